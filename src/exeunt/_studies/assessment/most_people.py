"""The largest crowd whose whole range lies within a limit, and which passes its fire."""

from typing import Any

import numpy as np

from exeunt import _limits
from exeunt._arrays import Floats, Integers
from exeunt._crowd.numbers import counts_of, room_for, scaled
from exeunt._results.crowding import CONGESTED_DENSITY
from exeunt._studies.assessment.bracketing import largest_within
from exeunt._studies.assessment.draws import Draw
from exeunt._studies.assessment.ends import upper_end
from exeunt._studies.assessment.fire import demands
from exeunt._studies.assessment.versions import Versions
from exeunt._studies.execution import Bench
from exeunt._studies.run_figures import RunFigures

BY_TIME, BY_MARGIN, BY_ROOM, BY_LIST, BY_SEARCH = "time", "margin", "room", "list", "search"
_STEP = 0.02  # the share of the crowd to which the answer is sought
_SUSPECTS = 8  # one in so many draws is repeated while searching
_MOST_GROWTH, _FAR_ENOUGH = 10, 10_000  # times the crowd, and people; the search ends past both


class _Crowds:
    """All groups grow or shrink by one factor, and each stops when its area is full."""

    def __init__(self, versions: Versions) -> None:
        setup = versions.setup
        self.own = counts_of(setup.population)
        self.room = room_for(setup.population, setup.lattice, CONGESTED_DENSITY)
        total = self.own.sum()
        when_full = (self.room / np.maximum(self.own, 1)).max()
        farthest = min(max(_MOST_GROWTH, _FAR_ENOUGH / total), _limits.PEOPLE / total)
        is_listed = all(cohort.is_fixed for cohort in setup.population.cohorts if cohort.count)
        self.largest = min(when_full, farthest)
        self.ends_by = BY_LIST if is_listed else BY_ROOM if when_full <= farthest else BY_SEARCH

    def at(self, size: float) -> Integers:
        return scaled(self.own, size, self.room)

    def step(self, size: float) -> float:
        """The least change that is worth a trial."""
        return float(max(_STEP * size, 1 / self.own.sum()))


def most_people(
    versions: Versions, bench: Bench, draws: list[Draw], runs: RunFigures, limit: float
) -> dict[str, Any] | None:
    """None if the limit is missed with one person in each group.

    The search repeats only the slowest draws, and then all are run to confirm its answer.
    """
    crowds, times = _Crowds(versions), demands(runs, limit)
    reasons = {1.0: _reason(runs, limit)}  # by size

    def times_at(size: float, chosen: Integers) -> Floats:
        """Zero for the draws that are not chosen."""
        found, counts = np.zeros(len(draws)), tuple(crowds.at(size).tolist())
        own = versions.measure(bench, [draws[n] for n in chosen], counts=counts)
        found[chosen], reasons[size] = demands(own, limit), _reason(own, limit)
        return found

    def by_the_slowest(size: float) -> float:
        return upper_end(times_at(size, np.argsort(times)[-len(draws) // _SUSPECTS :]))

    size, end = 1.0, upper_end(times)
    confirmed = {size: end} if end <= limit else {}
    ceiling = crowds.largest if confirmed else size - crowds.step(size)
    while True:
        known = confirmed | {size: end}
        size = largest_within(by_the_slowest, known, limit, ceiling, crowds.step)
        if size not in known:
            times = times_at(size, np.arange(len(draws)))
            end = upper_end(times)
        if size in confirmed or end <= limit:
            next_larger = min((tried for tried in reasons if tried > size), default=size)
            return _answer(crowds, size, reasons[next_larger], list(versions.setup.spec.groups))
        if size == 0:
            return None
        ceiling = size - crowds.step(size)


def _reason(runs: RunFigures, limit: float) -> str:
    """Which of the time and the fire is nearer to its limit, or further beyond it."""
    if runs.fire is None:
        return BY_TIME
    is_fire = runs.fire.overcome.any() or upper_end(demands(runs, limit)) > upper_end(runs.times)
    return BY_MARGIN if is_fire else BY_TIME


def _answer(crowds: _Crowds, size: float, reason: str, names: list[str]) -> dict[str, Any]:
    counts = crowds.at(size)
    is_full = (counts >= crowds.room) & (counts < crowds.own * size - 1)
    return {
        "people": int(counts.sum()),
        "set_by": reason if size < crowds.largest else crowds.ends_by,
        "groups": dict(zip(names, counts.tolist(), strict=True)),
        "full": [name for name, full in zip(names, is_full, strict=True) if full],
    }
