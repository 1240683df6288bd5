"""People out, and flows, against time: as counts that sum over runs."""

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._engine.stage import Outcome

_STEPS = 40  # of the curve of people out
_BINS_PER_E = 200  # times are binned to 0.5 %, so that a long run needs few more than a short one


def marks(people: int) -> Integers:
    """The numbers of people out whose times are kept: the first, the last, and some between."""
    return np.unique(np.ceil(np.arange(_STEPS + 1) * people / _STEPS).clip(1).astype(int))


def out_counts(outcome: Outcome) -> Integers:
    """By bin of time and mark: 1 where this run reached the mark."""
    times = np.sort(outcome.exit_time)[marks(len(outcome.exit_time)) - 1]
    bins = (_BINS_PER_E * np.log1p(times[~np.isnan(times)])).astype(int)
    counts = np.zeros((bins.max(initial=0) + 1, len(times)), np.int8)
    counts[bins, np.arange(len(bins))] = 1
    return counts


def out_times(counts: Integers, runs: int, share: float) -> Floats:
    """By mark: when `share` of the runs had reached it; NaN if they never did."""
    has_reached = np.cumsum(counts, axis=0) >= max(share * runs - 1e-9, 1)
    times = np.expm1((has_reached.argmax(axis=0) + 0.5) / _BINS_PER_E)
    return np.where(has_reached[-1], times, np.nan)


def flow_counts(times: Floats, passage: Integers, passages: int) -> Integers:
    """By second and passage: how many crossed, in either direction."""
    seconds = int(times.max(initial=0)) + 1
    cells = times.astype(np.int64) * passages + passage
    return np.bincount(cells, minlength=seconds * passages).reshape(seconds, passages)


def flows(counts: Integers, runs: int, interval: int) -> tuple[Floats, Floats]:
    """The start of each interval; and by interval and passage, the mean flow in people a second."""
    starts = np.arange(0, len(counts), interval)
    return starts.astype(float), np.add.reduceat(counts, starts) / (runs * interval)
