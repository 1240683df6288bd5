"""When each floor is clear of all but those who only pass its landing."""

from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice.lattice import NONE
from exeunt._memory import remembered
from exeunt._simulation.setup import Setup

_ADJOINING = 0.5  # metres; a wall or the eye of a well between two stairs


class Storeys(NamedTuple):
    """How a building's floors and stairs lie to each other."""

    surface: Integers  # by site; the floors have the first numbers
    stair: Integers  # by surface, or NONE
    share_a_well: Flags  # by stair and stair
    group: Integers  # by person
    has_errand: Flags  # by group and floor: whether it must pass a zone there


def storeys_of(setup: Setup) -> Storeys:
    """What is the same in all runs."""
    spec, layout = setup.spec, setup.layout
    numbers = {name: number for number, name in enumerate(spec.stairs)}
    stair = np.array([NONE if s.stair is None else numbers[s.stair] for s in layout.surfaces])
    parts = np.array([surface.polygon for surface in layout.surfaces], object)[stair != NONE]
    one, other = stair[stair != NONE][_adjoining(parts)]
    share_a_well = np.zeros((len(numbers), len(numbers)), bool)
    share_a_well[one, other] = True
    has_errand = np.zeros((len(spec.groups), len(spec.floors)), bool)
    for number, group in enumerate(spec.groups.values()):
        has_errand[number, [layout.floors[str(spec.zones[z].floor)] for z in group.via]] = True
    surface, group_of = setup.lattice.sites.surface, setup.population.group
    return Storeys(surface, stair, share_a_well, group_of, has_errand)


@remembered
def _adjoining(parts: np.ndarray) -> Integers:
    """Two rows: the pairs that do so in plan."""
    return np.asarray(shapely.STRtree(parts).query(parts, "dwithin", _ADJOINING))


class _State(NamedTuple):
    came_by: Integers  # by person: the stair by which they reached the floor that they are on
    used: Integers  # by person: the last floor on which they counted
    present: Integers  # by floor
    last: Floats  # by floor


class Clearing:
    """Watches one run. Someone leaves a floor in the middle of their step onto a stair."""

    def __init__(self, storeys: Storeys) -> None:
        people, floors = len(storeys.group), storeys.has_errand.shape[1]
        came_by, used = np.full((2, people), NONE)
        self._storeys = storeys
        self._state = _State(came_by, used, np.zeros(floors, int), np.full(floors, -np.inf))

    def watch(self, moves: Array) -> None:
        _follow(self._storeys, self._state, moves)

    def times(self) -> Floats:
        """By floor; NaN if nobody counted on it, or if anyone at all is left there."""
        last = self._state.last
        return np.where(np.isfinite(last) & (self._state.present == 0), last, np.nan)


@kernel
def _follow(storeys: Storeys, state: _State, moves: Array) -> None:
    for move in moves:
        person, here = move.person, storeys.surface[move.site]
        if move.origin == NONE:
            state.present[here] += 1
            state.used[person] = here
            continue
        before = storeys.surface[move.origin]
        if before != here and storeys.stair[here] == NONE:
            state.present[here] += 1
            state.came_by[person] = storeys.stair[before]
        elif before != here and storeys.stair[before] == NONE:
            state.present[before] -= 1
            if not _only_passed(storeys, state, person, before, storeys.stair[here]):
                state.used[person] = before
                state.last[before] = max(state.last[before], (move.start + move.end) / 2)
        if move.leaves:
            state.present[here] -= 1
            state.last[here] = max(state.last[here], move.end)


@helper
def _only_passed(storeys: Storeys, state: _State, person: int, floor: int, stair: int) -> bool:
    if state.used[person] == floor or storeys.has_errand[storeys.group[person], floor]:
        return False
    return bool(storeys.share_a_well[state.came_by[person], stair])
