"""Everyone gets out, and no reported speed or density is impossible."""

import numpy as np
from buildings.finding import Finding

import exeunt

DENSEST = 8.0  # people per m²
ROUNDING = 1.001
RUNS_READ = 2  # of each variant: their seconds are many, and cost more than the runs


def check_complete(trial):
    left = [run for run in trial.runs if run.status != "complete"]
    figures = f"{len(left)} of {len(trial.runs)} runs"
    figures += "".join(f"; run {run.seed} ended as {run.status}" for run in left[:1])
    return Finding("incomplete runs", trial.name, not left, len(left) / len(trial.runs), figures)


def check_runs(trial):
    speeds, densities, paces = [], [], []
    for run in trial.first_runs(RUNS_READ):
        people, zones, fastest = run.people, run.zones, run.people.speed.max()
        speeds.append(zones.speed / fastest)
        densities.append(zones.density)
        paces.append(people.distance / (people.exit_time - people.start_time) / fastest)
    return [
        _at_most(ROUNDING, "zone speed / fastest", trial, np.concatenate(speeds)),
        _at_most(DENSEST, "zone density", trial, np.concatenate(densities)),
        _at_most(ROUNDING, "own pace / fastest", trial, np.concatenate(paces)),
    ]


def check_ensemble(trial):
    """Of one run, since means over several would hide a peak."""
    study = exeunt.ensemble(trial.scenario, runs=1, seed=trial.first_seed, jobs=1)
    zones, fastest = study.summary()["zones"].values(), study.run(0).people.speed.max()
    speeds = np.array([zone["speed"] for zone in zones], dtype=float) / fastest
    densities = [zone[key] for zone in zones for key in ("density", "peak_density")]
    return [
        _at_most(ROUNDING, "summary speed / fastest", trial, speeds),
        _at_most(DENSEST, "summary density", trial, densities),
        _at_most(DENSEST, "map density", trial, study.maps().density),
    ]


def _at_most(limit, check, trial, values):
    """An empty zone has no figures, so NaN is let pass."""
    values = np.array(values, dtype=float)
    least, most = np.nanmin(values, initial=0), np.nanmax(values, initial=0)
    figures = f"from {least:.3f} to {most:.3f}, where {limit:g} is the most"
    return Finding(check, trial.name, least >= 0 and most <= limit, most, figures)
