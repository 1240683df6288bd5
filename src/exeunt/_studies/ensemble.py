"""The plainest study: one scenario, many times."""

import time
from contextlib import closing
from typing import Literal, Unpack

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._results.ensemble import Ensemble
from exeunt._results.record import Recorder, run_seed
from exeunt._results.run import run_settings
from exeunt._results.statistics import p95, p95_interval
from exeunt._results.summary import summarise
from exeunt._results.tally import Tally
from exeunt._scenario.table import shown
from exeunt._simulation.scenario import Scenario
from exeunt._studies.execution import Bench, Execution, bench_for
from exeunt._studies.jobs import Job, Runner
from exeunt._studies.journal import Journal

_PRECISION = 0.02
# Precision is judged at these counts only, so that the workers have no say in where it stops.
_LOOKS = (100, 150, 200, 300, 500, 750, 1000, 1500, 2000, 3000, 5000, 7500, 10_000)
_SAVE_SECONDS = 2.0
_TOTAL = "total."


def ensemble(
    scenario: Scenario,
    *,
    runs: int | Literal["auto"] | None = None,
    seed: int | None = None,
    precision: float | None = None,
    **how: Unpack[Execution],
) -> Ensemble:
    """Run a scenario many times, on all cores unless `jobs` or `scheduler` says otherwise.

    `runs` and `seed` default to the scenario's [run] table. `runs="auto"` goes on until the
    interval of the 95th percentile lies within `precision` of it: a share, 0.02 by default.
    With a `checkpoint` folder progress is saved there, and `resume` goes on from it.
    `progress` is told after each run how many are done, and of how many.
    """
    settings = run_settings(scenario, runs=None if runs == "auto" else runs, seed=seed)
    target = _target(runs == "auto", precision)
    looks = (settings.runs,) if target is None else _LOOKS
    columns = Recorder(scenario._setup, with_maps=False).columns
    with bench_for(how, looks[0], scenario, settings.seed, looks, target) as bench:
        tally = _restored(bench.journal, columns)
        if len(tally):
            bench.advance(len(tally))
        for count in (look for look in looks if look >= len(tally)):
            bench.planned = count
            _extend(tally, bench, scenario, settings.seed)
            reached = None if target is None else _precision_of(tally)
            if reached is None or target is None or reached <= target:
                break
    summary = summarise(scenario._setup, settings.seed, tally)
    if target is not None:
        summary["precision"] = {"asked": target, "reached": reached}
        if reached is None or reached > target:
            summary["warnings"].append(
                f"After {len(tally):,} runs the 95th percentile is not known to {100 * target:g} %"
                + (": too many runs are incomplete." if reached is None else ". Give more runs.")
            )
    return Ensemble(scenario, tally, summary)


def full_record(scenario: Scenario) -> Runner:
    """The gauge of an ensemble."""
    return Recorder(scenario._setup).record


def _target(is_auto: bool, precision: float | None) -> float | None:
    if precision is None:
        return _PRECISION if is_auto else None
    if not is_auto:
        raise ScenarioError("precision: it applies only with runs auto. Give both or neither.")
    if not isinstance(precision, float) or not 0 < precision < 1:
        raise ScenarioError(
            f"precision: {shown(precision)} cannot be used. Give a share, such as 0.02 for 2 %."
        )
    return precision


def _precision_of(tally: Tally) -> float | None:
    """How far the interval reaches from the 95th percentile, as a share of it."""
    times = tally.by_column()["time"]
    estimate, (low, high) = p95(times), p95_interval(times) or (None, None)
    if estimate is None or low is None or high is None:
        return None
    return max(estimate - low, high - estimate) / estimate if estimate else 0.0


def _extend(tally: Tally, bench: Bench, scenario: Scenario, seed: int) -> None:
    seeds = (run_seed(seed, run) for run in range(len(tally), bench.planned))
    due = time.monotonic() + _SAVE_SECONDS
    with closing(bench.executor.results([Job(scenario, full_record, seeds)])) as records:
        for record in records:
            tally.add(record)
            if (now := time.monotonic()) >= due:
                totals = {_TOTAL + name: total for name, total in tally.totals.items()}
                explanations = np.array(tally.explanations, str)
                bench.journal.put("tally", {"rows": tally.rows, "left": explanations, **totals})
                # However large the tally grows, saving takes a small share of the time.
                due = now + max(_SAVE_SECONDS, 30 * (time.monotonic() - now))
            bench.advance(1)


def _restored(journal: Journal, columns: tuple[str, ...]) -> Tally:
    saved = journal.get("tally")
    if saved is None:
        return Tally(columns)
    totals = {key.removeprefix(_TOTAL): saved[key] for key in saved if key.startswith(_TOTAL)}
    return Tally(columns, list(saved["rows"]), totals, saved["left"].tolist())
