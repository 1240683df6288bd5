"""Named scenarios run on the same seeds, and their differences from the first."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from exeunt._arrays import Floats
from exeunt._errors import naming
from exeunt._results.fire_summary import NOT_ASSESSED
from exeunt._results.statistics import RUNS_FOR_P95, describe_times, number, p95_index, p95_interval
from exeunt._simulation.scenario import Scenario
from exeunt._studies import fire_notices
from exeunt._studies.execution import Bench, Execution, bench_for
from exeunt._studies.fire_runs import FireRuns
from exeunt._studies.jobs import Job, seeds_of
from exeunt._studies.measures import MARGIN, TIME, Measure
from exeunt._studies.run_figures import RunFigures, figures_and_exit_counts

NOISE, FASTER, SLOWER = "only noise", TIME.better, TIME.worse
BASELINE, UNKNOWN = "baseline", "cannot be told"
_RESAMPLES = 2000


class Trial(NamedTuple):
    """The runs of some variants, by name."""

    scenarios: Mapping[str, Scenario]
    seeds: list[int]
    measured: dict[str, RunFigures]
    by: Measure

    @property
    def fires(self) -> dict[str, FireRuns]:
        """Of the variants that have one."""
        return {name: runs.fire for name, runs in self.measured.items() if runs.fire is not None}

    def figures(self) -> dict[str, dict[str, Any]]:
        """Each variant's own. If any has a fire, all have the keys of a margin."""
        margins = {name: _margin_figures(fire) for name, fire in self.fires.items()}
        blank = dict.fromkeys(next(iter(margins.values()), ()))
        return {
            name: figures(runs.times) | margins.get(name, blank)
            for name, runs in self.measured.items()
        }

    def rows(self, objective: str = "mean") -> list[dict[str, Any]]:
        """A row per variant. The intervals of all differences hold together at 95 %."""
        rows = [
            {"name": name, **own, **self._difference(name, objective)}
            for name, own in self.figures().items()
        ]
        if rows[0]["verdict"] != self.by.missing:
            rows[0] |= _no_difference(BASELINE)
        if self.fires:
            return [row | {"caution": fire_notices.caution(row, rows[0])} for row in rows]
        return rows

    def _difference(self, name: str, objective: str) -> dict[str, Any]:
        """Neither of the two may win by what is not known of it."""
        own, baseline = self.measured[name], next(iter(self.measured.values()))
        by, others = self.by, max(len(self.measured) - 1, 1)
        change = difference(by.costs(own), by.costs(baseline), others, objective, by)
        if own.fire and baseline.fire and change["verdict"] in (by.better, by.worse):
            winner, loser = (own.fire, baseline.fire)[
                :: 1 if change["verdict"] == by.better else -1
            ]
            if winner.is_blinder_than(loser, by.flattered_by):
                return _no_difference(NOT_ASSESSED)
        return change

    def runs(self) -> pd.DataFrame:
        columns = {"run": range(len(self.seeds)), "seed": self.seeds}
        parts = [
            pd.DataFrame({"name": name, **columns, **runs.columns()})
            for name, runs in self.measured.items()
        ]
        return pd.concat(parts, ignore_index=True)

    def summary(self, seed: int) -> dict[str, Any]:
        incomplete = sum(int(np.isnan(runs.times).sum()) for runs in self.measured.values())
        warnings = self.fire_warnings()
        warnings += self._notices(lambda name: self.scenarios[name]._setup.warnings)
        if incomplete:
            warnings.append(
                f"In {incomplete:,} runs not everyone got out. Their variants have no mean"
                + " time" * bool(self.fires)
                + "; exeunt run on one of them says who was left, and why."
            )
        if (runs := len(self.seeds)) < RUNS_FOR_P95:
            which = self.by.percentile.removeprefix("p")
            warnings.append(f"With fewer than {RUNS_FOR_P95} runs {which}th percentiles are rough.")
        return {
            **({"by": self.by.name} if self.fires else {}),
            "seed": seed,
            "runs": runs,
            "incomplete_runs": incomplete,
            "assumptions": self._notices(lambda name: self.scenarios[name]._setup.assumptions),
            "warnings": warnings,
        }

    def fire_warnings(self) -> list[str]:
        """The gaps that were met, and which margins are only bounds."""
        fires = self.fires
        among = fire_notices.worst_gaps(fires.values())

        def of(name: str) -> list[str]:
            if name not in fires:
                return []
            gaps = fire_notices.not_assessed(self.scenarios[name]._setup, fires[name], among)
            return fire_notices.warnings(gaps, fires[name])

        return self._notices(of)

    def _notices(self, of: Callable[[str], list[str]]) -> list[str]:
        """Each once, with the variants that it is about unless that is all."""
        named: dict[str, list[str]] = {}
        for name in self.scenarios:
            for notice in of(name):
                named.setdefault(notice, []).append(name)
        return [
            text if len(names) == len(self.scenarios) else f"{'; '.join(names)}: {text}"
            for text, names in named.items()
        ]


def run_variants(
    scenarios: Mapping[str, Scenario], runs: int, seed: int, how: Execution, by: Measure = TIME
) -> Trial:
    """A whole study that is one trial."""
    _build(scenarios)
    identity = list(scenarios.items())
    with bench_for(how, runs * len(scenarios), identity, runs, seed) as bench:
        return trial(bench, scenarios, seeds_of(seed, runs), by)


def trial(bench: Bench, scenarios: Mapping[str, Scenario], seeds: list[int], by: Measure) -> Trial:
    """A part of a study."""
    _build(scenarios)
    jobs = [Job(each, figures_and_exit_counts, seeds) for each in scenarios.values()]
    measured = map(RunFigures.of, scenarios.values(), bench.measure(jobs))
    return Trial(scenarios, seeds, dict(zip(scenarios, measured, strict=True)), by)


def _build(scenarios: Mapping[str, Scenario]) -> None:
    """So that a variant that cannot run is named before any is run."""
    first = next(iter(scenarios.values()))._setup
    for name, scenario in scenarios.items():
        with naming(name):
            if scenario._setup.spec.fire and not scenario._setup.has("open_lattice"):
                scenario._setup.share_lattice_of(first)
            _ = scenario._setup.stage


def figures(times: Floats) -> dict[str, Any]:
    """With an incomplete run there is no mean: that of the others would flatter the variant."""
    incomplete, time = int(np.isnan(times).sum()), describe_times(times)
    if incomplete:
        time |= {"mean": None, "mean_interval": None, "sd": None}
    row: dict[str, Any] = {"incomplete_runs": incomplete}
    for key in ("mean", "p95"):
        low, high = time[f"{key}_interval"] or (None, None)
        row |= {key: time[key], f"{key}_low": low, f"{key}_high": high}
    return row | {"sd": time["sd"]}


def _margin_figures(fire: FireRuns) -> dict[str, Any]:
    """A run without a margin counts as the worst, so there is then no mean."""
    costs, row = figures(-fire.margins), {}
    for own, key in (("margin_mean", "mean"), ("margin_p5", "p95")):
        for end, mirrored in (("", ""), ("_low", "_high"), ("_high", "_low")):
            cost = costs[key + mirrored]
            row[own + end] = None if cost is None else 0 - cost
    return row | fire.worst() | {"fire_verdict": fire.verdict()}


def difference(
    costs: Floats, baseline: Floats, others: int, objective: str, by: Measure = TIME
) -> dict[str, Any]:
    """Paired by run: Student's interval for means, a bootstrap for the cautious percentile."""
    if np.isnan(costs).any():
        return _no_difference(by.missing)
    if np.isnan(baseline).any() or len(costs) < 2:
        return _no_difference(UNKNOWN)
    tail, count = 0.025 / others, len(costs)
    if objective == "mean":
        change = (costs - baseline).mean()
        error = (costs - baseline).std(ddof=1) / math.sqrt(count)
        low, high = change + special.stdtrit(count - 1, 1 - tail) * error * np.array([-1, 1])
    else:
        change, low, high = _p95_difference(np.array([baseline, costs]), tail)
    verdict = by.worse if low > 0 else by.better if high < 0 else NOISE
    change, low, high = by.sign * np.array([change, *(low, high)[:: by.sign]]) + 0.0
    return {
        "difference": number(change),
        "difference_low": number(low),
        "difference_high": number(high),
        "verdict": verdict,
    }


def _p95_difference(pair: Floats, tail: float) -> tuple[float, float, float]:
    """The second row's less the first's, and the ends of its interval."""
    count, random = pair.shape[1], np.random.default_rng(0)

    def change(runs: Floats) -> float:
        return float(np.diff(np.sort(runs)[:, p95_index(count)])[0])

    if count < RUNS_FOR_P95:  # a bootstrap would never look beyond the longest run
        before, after = np.array([p95_interval(times) for times in pair], float)
        low, high = after - before[::-1]
    else:
        picks = (random.integers(count, size=count) for _ in range(_RESAMPLES))
        low, high = np.quantile([change(pair[:, pick]) for pick in picks], [tail, 1 - tail])
    return change(pair), low, high


def _no_difference(verdict: str) -> dict[str, Any]:
    return dict.fromkeys(("difference", "difference_low", "difference_high")) | {"verdict": verdict}


def in_words(row: Mapping[str, Any], baseline: str, by: Measure) -> str:
    """What a row says, in a sentence, and then what it must not be read without."""
    said = f"{row['name']}: {_verdict_in_words(row, baseline, by)}."
    return " ".join(filter(None, (said, row.get("caution"))))


def of_baseline(row: Mapping[str, Any]) -> str:
    """What must be said of it, as the end of a finding."""
    return f" The baseline, {row['name']}: {row['caution']}" if row.get("caution") else ""


def _verdict_in_words(row: Mapping[str, Any], baseline: str, by: Measure) -> str:
    if row["verdict"] == NOT_ASSESSED:
        return (
            f"the difference from {baseline} is not assessed, since the one that looks better "
            "meets more gaps in the fire's data"
        )
    if row["difference"] is None:
        return str(row["verdict"])
    span = f"95 % interval {row['difference_low']:+.1f} to {row['difference_high']:+.1f} s"
    if row["verdict"] == NOISE:
        what = "difference in margin" if by is MARGIN else "difference"
        return f"the {what} from {baseline} may be only noise ({span})"
    return f"{abs(row['difference']):.1f} s {row['verdict']} than {baseline} ({span})"
