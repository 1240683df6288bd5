"""What the draws say of a fire: the range of the margin, the verdict, and its part in a limit."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special, stats

from exeunt._arrays import Floats
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES
from exeunt._results.statistics import number
from exeunt._simulation.setup import Setup
from exeunt._studies.assessment.ends import (
    IN_DOUBT,
    NOT_MET,
    ends_of,
    middle_of,
    upper_end,
    verdict_on,
)
from exeunt._studies.fire_notices import not_assessed, worst_gaps
from exeunt._studies.fire_runs import FireRuns
from exeunt._studies.run_figures import RunFigures

_LOG_SD = 0.3  # about that of evacuation times
Drivers = list[dict[str, Any]]


def fire_figures(setup: Setup, fire: FireRuns) -> dict[str, Any]:
    """Runs without a margin count as the worst; a figure that falls on one is None."""
    high, low = (0 - end for end in ends_of(-fire.margins))
    return {
        "verdict": _verdict(fire),
        "range": None if np.isnan(low) else [low, high],
        "median": number(0 - middle_of(-fire.margins)),
        "chance": float(fire.passes.mean()),
        "failing_runs": int(fire.fails.sum()),
        **fire.worst(),
        "not_assessed": not_assessed(setup, fire, worst_gaps([fire])),
    }


def _verdict(fire: FireRuns) -> str:
    """Nothing makes up for a run that leaves someone inside, or for one with a gap."""
    if np.isnan(fire.times).any() or ends_of(1.0 * fire.fails)[1]:
        return IN_DOUBT if fire.passes.mean() > 0.5 else FAILS
    return NOT_ASSESSED if fire.is_unassessed.any() else PASSES


def demands(runs: RunFigures, limit: float) -> Floats:
    """By run, a time that is within the limit only if the run's is, and it passes its fire."""
    if runs.fire is None:
        return runs.times
    return np.asarray(np.maximum(runs.times, limit * runs.fire.strain))


def verdict_against(runs: RunFigures, limit: float) -> str:
    """By the time and the fire together."""
    is_unassessed = runs.fire is not None and _verdict(runs.fire) == NOT_ASSESSED
    if is_unassessed and verdict_against(runs._replace(fire=None), limit) != NOT_MET:
        return NOT_ASSESSED
    own = demands(runs, limit)
    return verdict_on(middle_of(own), upper_end(own), limit)


def margin_drivers(margins: Floats, drivers_of: Callable[[Floats], Drivers]) -> Drivers:
    """The margins' ranks are fitted as if they were times.

    No smooth function fits the margins themselves, which leap where someone is overcome.
    """
    ranks = (stats.rankdata(-margins) - 0.5) / len(margins)
    times = np.exp(_LOG_SD * special.ndtri(ranks))
    order = np.argsort(times)

    def as_margins(ends: list[float]) -> list[float]:
        return sorted(np.interp(ends, times[order], margins[order]).tolist())

    return [row | {"range": row["range"] and as_margins(row["range"])} for row in drivers_of(times)]
