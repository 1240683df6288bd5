"""The study itself: docs/assess.md."""

from contextlib import closing
from functools import partial
from typing import Any, Unpack

import numpy as np
import pandas as pd

from exeunt._arrays import Floats
from exeunt._crowd.goals import Wish
from exeunt._errors import ScenarioError
from exeunt._results.ensemble import Ensemble
from exeunt._results.record import Recorder
from exeunt._results.run import run_settings
from exeunt._results.statistics import number
from exeunt._results.summary import summarise
from exeunt._results.tally import Tally
from exeunt._scenario.table import Positive, Table
from exeunt._simulation.assumptions import has_premovement
from exeunt._simulation.fire_facts import fire_method
from exeunt._simulation.scenario import Scenario
from exeunt._studies.assessment import findings, notices, widening
from exeunt._studies.assessment.cases import TO_THE_ENTRANCE, cases_of, row_of
from exeunt._studies.assessment.draws import RUNS, UNKNOWNS, Draw, draws_of
from exeunt._studies.assessment.drivers import drivers_of
from exeunt._studies.assessment.ends import ends_of, middle_of
from exeunt._studies.assessment.fire import demands, fire_figures, margin_drivers, verdict_against
from exeunt._studies.assessment.most_people import most_people
from exeunt._studies.assessment.result import Assessment
from exeunt._studies.assessment.spreads import Spread, spreads_of
from exeunt._studies.assessment.versions import Versions
from exeunt._studies.by_hand.calculation import by_hand
from exeunt._studies.ensemble import full_record
from exeunt._studies.execution import Bench, Execution, bench_for
from exeunt._studies.jobs import Job, seeds_of
from exeunt._studies.run_figures import RunFigures
from exeunt._studies.study import Study

_FEWEST_RUNS, _MOST_RUNS = 32, 2**14
_PART = 8  # each case, and the scenario as written, gets one in so many of the runs


class _Limit(Table):
    within: Positive | None = None


def assess(
    scenario: Scenario,
    *,
    within: float | None = None,
    runs: int | None = None,
    seed: int | None = None,
    **how: Unpack[Execution],
) -> Study:
    """The range in which the real evacuation time will probably lie, and what it depends on.

    With a limit of `within` seconds, also the verdict, the most people and the best widening.
    With a fire, also the range of the margin, and its verdict.
    `runs` are those of the range: 256 by default, and rounded up to a power of two.
    """
    settings = run_settings(scenario, runs=RUNS if runs is None else runs, seed=seed)
    limit, count = _Limit.parse({"within": within}).within, _checked(scenario, settings.runs)
    setup, few = scenario._setup, max(count // _PART, _FEWEST_RUNS)
    spreads = spreads_of(setup)
    draws, cases = draws_of(spreads, count, settings.seed), cases_of(setup)
    versions = Versions.of(scenario, needs_entrance=setup.population.lacks_entrance)
    each = few if setup.spec.fire is None else count
    planned = count * (1 + 2 * bool(limit)) + few + each * len(cases)
    with bench_for(how, planned, scenario, count, settings.seed, limit) as bench:
        measured = versions.measure(bench, draws)
        times = measured.times
        rows = []
        for case in cases:
            base = versions
            if case.name == TO_THE_ENTRANCE and not versions.entrances:
                base = Versions.of(scenario, needs_entrance=True)
            rows.append(row_of(case, base, bench, draws, times, each, limit))
        against_limit = _against(limit, versions, bench, draws, measured)
        as_written = _as_written(scenario, bench, few, settings.seed)
    varied = _varied(versions, spreads)
    drivers = partial(drivers_of, varied, spreads, versions, draws)
    summary: dict[str, Any] = {
        "title": setup.spec.title,
        "people": len(setup.population),
        "seed": settings.seed,
        "runs": count,
        "incomplete_runs": int(np.isnan(times).sum()),
        **_range(times),
        **against_limit,
        "drivers": drivers(times),
        "cases": sorted(rows, key=_harm, reverse=True),
        **_beside_the_hand(scenario, as_written),
        "unknowns": {name: spreads[name]._asdict() for name in varied if name in spreads},
        "entrances": dict(versions.entrances),
        "is_travel_alone": not _has_premovement(scenario),
        "assumptions": notices.assumptions(versions),
        "warnings": notices.warnings(setup, versions, draws, times),
    }
    if (fire := measured.fire) is not None:
        summary["fire"] = fire_figures(setup, fire) | {
            "drivers": margin_drivers(fire.margins, drivers),
            "as_written": as_written._summary["fire"]["verdict"],
            "method": fire_method(setup),
        }
        summary["warnings"][:0] = notices.of_the_fire(summary, fire)
    summary = {
        "finding": findings.headline(summary),
        "findings": findings.details(summary),
        **summary,
    }
    return Assessment(summary, _runs_table(versions, varied, draws, measured), as_written)


def _checked(scenario: Scenario, runs: int) -> int:
    if (name := scenario._setup.model.name) != "standard":
        raise ScenarioError(
            f"model.name: '{name}' has no flows that could be varied, so its range would be far "
            "too narrow. Assess the scenario with the standard model."
        )
    if runs > _MOST_RUNS:
        raise ScenarioError(f"runs: {runs:,} cannot be used. Give at most {_MOST_RUNS:,}.")
    _ = scenario._setup.stage
    return max(1 << (runs - 1).bit_length(), _FEWEST_RUNS)


def _range(times: Floats) -> dict[str, Any]:
    low, high = ends_of(times)
    return {"range": None if np.isnan(high) else [low, high], "median": number(middle_of(times))}


def _against(
    limit: float | None, versions: Versions, bench: Bench, draws: list[Draw], runs: RunFigures
) -> dict[str, Any]:
    if limit is None:
        return {"within": None}
    times, crowd = runs.times, most_people(versions, bench, draws, runs, limit)
    is_hopeless = crowd is None and not (times <= limit).any()
    tried = [] if is_hopeless else widening.widenings(versions, bench, draws, times)
    return {
        "within": limit,
        **_verdict(runs, limit),
        **({"time_alone": _verdict(runs._replace(fire=None), limit)} if runs.fire else {}),
        "most_people": crowd and crowd["people"],
        "largest_crowd": crowd,
        "widening": tried[0] if tried and tried[0]["gain_interval"][0] > 0 else None,
        "widenings": tried,
    }


def _verdict(runs: RunFigures, limit: float) -> dict[str, Any]:
    chance = float(np.mean(demands(runs, limit) <= limit))
    return {"verdict": verdict_against(runs, limit), "chance": chance}


def _as_written(scenario: Scenario, bench: Bench, runs: int, seed: int) -> Ensemble:
    """The first runs of `exeunt run`, for the jams and for the ratio to the hand calculation."""
    tally = Tally(Recorder(scenario._setup, with_maps=False).columns)
    job = Job(scenario, full_record, seeds_of(seed, runs))
    with closing(bench.executor.results([job])) as records:
        for record in records:
            tally.add(record)
            bench.advance(1)
    return Ensemble(scenario, tally, summarise(scenario._setup, seed, tally))


def _beside_the_hand(scenario: Scenario, as_written: Ensemble) -> dict[str, Any]:
    ours, hand = number(as_written.times.mean()), by_hand(scenario)
    return {
        "as_written": ours,
        "by_hand": hand["seconds"],
        "by_hand_ratio": hand["seconds"] / ours if ours and hand["seconds"] else None,
        "hand_calculation": hand,
    }


def _has_premovement(scenario: Scenario) -> bool:
    return any(has_premovement(c.table) for c in scenario._setup.population.cohorts if c.count)


def _varied(versions: Versions, spreads: dict[str, Spread]) -> list[str]:
    """The unknowns that have a spread, and something to act on."""
    setup, populations = versions.setup, (each._setup.population for each in versions.scenarios)
    acts = {
        "stair_flow": any(stair.kind != "ramp" for stair in setup.spec.stairs.values()),
        "premovement": _has_premovement(versions.scenarios[0]),
        "head_count": any(c.count and not c.is_fixed for c in setup.population.cohorts),
        "habit": any(goal.wish == Wish.ENTRANCE for own in populations for goal in own.goals),
        "entrance": len(versions.scenarios) > 1,
    }
    known = {name for name, spread in spreads.items() if spread.low == spread.high}
    return [name for name in UNKNOWNS if acts.get(name, True) and name not in known]


def _harm(row: dict[str, Any]) -> tuple[float, ...]:
    """Cases that trap people come first, and one that could not be made last."""
    time = row["range"][1] if row["range"] else np.inf if row["traps"] else -np.inf
    if not (fire := row.get("fire")):
        return -1, time
    return row["traps"], -fire["range"][0] if fire["range"] else np.inf, time


def _runs_table(
    versions: Versions, varied: list[str], draws: list[Draw], runs: RunFigures
) -> pd.DataFrame:
    table = pd.DataFrame([{"seed": draw.seed, **draw.variation._asdict()} for draw in draws])
    if "entrance" in varied:
        chosen = versions.chosen(np.array([draw.entrance for draw in draws]))
        table["entrance"] = np.array(list(versions.entrances), object)[chosen]
    return table[["seed", *varied]].assign(**runs.columns()).rename_axis("run").reset_index()
