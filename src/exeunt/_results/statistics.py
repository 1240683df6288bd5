"""Estimates from a sample of runs, with their 95 % intervals."""

import math
from typing import Any

import numpy as np
from scipy import special

from exeunt._arrays import Floats

_TAIL = 0.025
RUNS_FOR_P95 = math.ceil(math.log(_TAIL) / math.log(0.95))  # with fewer, no run bounds it above


def mean_interval(values: Floats) -> list[float] | None:
    """Student's interval for the mean; None for fewer than two values."""
    if len(values) < 2:
        return None
    margin = (
        special.stdtrit(len(values) - 1, 1 - _TAIL) * values.std(ddof=1) / math.sqrt(len(values))
    )
    return [float(values.mean() - margin), float(values.mean() + margin)]


def quantile(times: Floats, share: float) -> float | None:
    """A quantile in which incomplete runs (NaN) count as the longest; None if it falls on them."""
    ordered, position = np.sort(times), share * (len(times) - 1)
    low, high = ordered[math.floor(position)], ordered[math.ceil(position)]
    return number(low + (high - low) * (position % 1))


def p95_interval(times: Floats) -> list[float | None] | None:
    """Two of the runs, chosen by the binomial law, so that no distribution is assumed.

    Below RUNS_FOR_P95 runs the upper end is the longest run or the bound for normal times,
    whichever is more.
    """
    count = len(times)
    if count < 2:
        return None
    ordered = np.sort(times)
    at_most = special.bdtr(np.arange(count), count, 0.95)  # of so many runs lying below the p95
    low, high = np.searchsorted(at_most, [_TAIL, 1 - _TAIL])
    if high < count:
        return [number(ordered[max(low - 1, 0)]), number(ordered[high])]
    root = math.sqrt(count)
    factor = special.nctdtrit(count - 1, special.ndtri(0.95) * root, 1 - _TAIL) / root
    bound = np.maximum(ordered[-1], times.mean() + factor * times.std(ddof=1))
    return [number(ordered[max(low - 1, 0)]), number(bound)]


def describe_times(times: Floats) -> dict[str, Any]:
    """Mean, sd and min are those of the complete runs; the rest count the others as longest."""
    complete = times[~np.isnan(times)]
    return {
        "mean": mean_of(times),
        "mean_interval": mean_interval(complete),
        "sd": float(complete.std(ddof=1)) if len(complete) > 1 else None,
        "min": quantile(times, 0),
        "median": quantile(times, 0.5),
        "p95": quantile(times, 0.95),
        "p95_interval": p95_interval(times) if len(complete) else None,
        "max": quantile(times, 1),
    }


def mean_of(values: Floats) -> float | None:
    """The mean of the values that exist."""
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else None


def number(value: Any) -> float | None:
    """A plain float, or None for what JSON cannot hold."""
    return float(value) if np.isfinite(value) else None
