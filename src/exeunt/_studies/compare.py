"""Scenarios side by side, on the same crowds."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any, Unpack

from exeunt._errors import ScenarioError
from exeunt._results.fire_summary import NOT_ASSESSED
from exeunt._results.run import run_settings
from exeunt._simulation.scenario import Scenario
from exeunt._studies.execution import Execution
from exeunt._studies.measures import MARGIN, Measure, measure_for
from exeunt._studies.study import Study
from exeunt._studies.trapping import who_is_trapped
from exeunt._studies.variants import Trial, in_words, of_baseline, run_variants

_ALL_OPEN = "all open"


def compare(
    scenarios: Mapping[str, Scenario] | Scenario,
    *,
    each_exit_closed: bool = False,
    by: str = "time",
    runs: int | None = None,
    seed: int | None = None,
    **how: Unpack[Execution],
) -> Study:
    """Compare named scenarios with the first of them, run by run.

    With `each_exit_closed`, give one scenario: its exits are ranked by what their loss costs.
    They are judged `by` their "time", or with a fire by their "margin".
    """
    if each_exit_closed and isinstance(scenarios, Scenario):
        return _rank_exits(scenarios, measure_for(by, {_ALL_OPEN: scenarios}), runs, seed, how)
    if each_exit_closed or not isinstance(scenarios, Mapping) or len(scenarios) < 2:
        raise ScenarioError(
            "compare: give two or more scenarios or models, or one scenario with each exit closed."
        )
    settings, *_ = (run_settings(each, runs=runs, seed=seed) for each in scenarios.values())
    trial = run_variants(scenarios, settings.runs, settings.seed, how, measure_for(by, scenarios))
    rows, summary = _with_loads(trial), trial.summary(settings.seed)
    if len(counts := {len(each._setup.population) for each in scenarios.values()}) > 1:
        summary["warnings"].append(f"The crowds differ: {min(counts):,} to {max(counts):,} people.")
    finding = " ".join(in_words(row, rows[0]["name"], trial.by) for row in rows[1:])
    finding += of_baseline(rows[0])
    return Study("compare", {"finding": finding, "rows": rows, **summary}, trial.runs())


def _rank_exits(
    scenario: Scenario, by: Measure, runs: int | None, seed: int | None, how: Execution
) -> Study:
    settings = run_settings(scenario, runs=runs, seed=seed)
    _ = scenario._setup.stage
    variants, refusals = {_ALL_OPEN: scenario}, {}
    for name, table in scenario._setup.spec.exits.items():
        if table.closed:
            continue
        try:
            variant = scenario.replace({f"exits.{name}.closed": True})
            _ = variant._setup.stage
            if trapped := who_is_trapped(scenario._setup, variant._setup):
                raise ScenarioError(trapped)
            variants[f"{name} closed"] = variant
        except ScenarioError as error:
            refusals[f"{name} closed"] = str(error)
    trial = run_variants(variants, settings.runs, settings.seed, how, by)
    (baseline, *rows), summary = _with_loads(trial), trial.summary(settings.seed)
    rows.sort(key=partial(_cost, by), reverse=True)
    blank = dict.fromkeys(baseline)
    rows[:0] = [blank | {"name": name, "verdict": "no way out for some"} for name in refusals]
    summary["warnings"] += [f"{name}: {text}" for name, text in refusals.items()]
    finding = (
        f"The costliest loss is {in_words(rows[0], _ALL_OPEN, by)}" if rows else "None is open."
    )
    finding += of_baseline(baseline)
    return Study(
        "compare", {"finding": finding, "rows": [baseline, *rows], **summary}, trial.runs()
    )


def _with_loads(trial: Trial) -> list[dict[str, Any]]:
    """The rows, with the mean count at each exit; None where a variant has no such exit."""
    loads = {
        name: {
            f"exits.{exit_}.count": float(counts.mean())
            for exit_, counts in zip(
                each._setup.spec.exits, trial.measured[name].counts.T, strict=True
            )
        }
        for name, each in trial.scenarios.items()
    }
    blank = {column: None for own in loads.values() for column in own}
    return [row | blank | loads[row["name"]] for row in trial.rows()]


def _cost(by: Measure, row: dict[str, Any]) -> tuple[float, ...]:
    """A loss that cannot be assessed may be the costliest."""
    mean = row["margin_mean" if by is MARGIN else "mean"]
    cost = math.inf if mean is None or row["verdict"] == NOT_ASSESSED else by.sign * mean
    return row["incomplete_runs"], row.get("overcome", 0), cost
