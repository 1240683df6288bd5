"""How dense each patch is in one run, and for how long people stand in it."""

import math
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array, Record, helper, kernel
from exeunt._lattice.lattice import NONE
from exeunt._results.bodies import MOST_DENSITY
from exeunt._results.patches import Patches

# Fruin, Pedestrian Planning and Design (1971): people per m² at which levels A to E end.
LEVELS = "ABCDEF"
WALKWAY_LEVELS = (0.31, 0.43, 0.72, 1.08, 2.17)
STAIR_LEVELS = (0.54, 0.72, 1.08, 1.54, 2.69)

# IMO MSC.1/Circ.1533: more than so many people per m², for more than this share of the time.
CONGESTED_DENSITY, CONGESTED_SHARE = 4.0, 0.1

WINDOW = 10.0  # seconds over which density is averaged, for levels of service and for jams
JAM_DENSITY = 1.0  # people per m² who stand and want to go on
UNITS = 1000  # totals are whole thousandths

_PATCH = {
    "count": "i4",
    "limit": "i4",  # the most people with whom it is not congested
    "since": "f8",  # it has been accounted for until this moment
    "window_end": "f8",
    "present": "f8",  # person-seconds in this window
    "stood": "f8",
    "area": "f8",
    "is_stair": "i4",
}
_RESULT = dict.fromkeys(
    ("density", "occupied_until", "congested", "congested_from", "congested_until"), "f8"
) | dict.fromkeys(("jammed", "jammed_from", "jammed_until", "delay"), "f8")


class _State(NamedTuple):
    of_site: Integers
    starts: Integers
    members: Integers
    patches: Array
    results: Array  # by patch
    holder: Integers  # by site: who is there, or NONE
    ready: Floats  # by person: from when they want to go on
    level_ends: Floats  # for walkways, then stairs
    level_times: Floats  # person-seconds at each level


class Crowding:
    """Watches one run. Someone holds a site from the start of one step to that of the next."""

    def __init__(self, patches: Patches, premovement: Floats) -> None:
        own = records(len(patches), **_PATCH).view(np.ndarray)
        own["limit"] = CONGESTED_DENSITY * patches.area + 1e-3
        own["area"], own["is_stair"] = patches.area, patches.is_stair
        self._state = _State(
            patches.of_site,
            patches.starts,
            patches.members,
            own,
            records(len(patches), **_RESULT).view(np.ndarray),
            np.full(len(patches.of_site), NONE, np.int32),
            premovement.copy(),
            np.array([WALKWAY_LEVELS, STAIR_LEVELS]),
            np.zeros(len(LEVELS)),
        )

    def watch(self, moves: Array) -> None:
        _follow(self._state, moves)

    def totals(self, end_time: float) -> dict[str, Integers]:
        """This run's share of the ensemble's maps: docs/results.md."""
        _finish(self._state, end_time)
        results = self._state.results
        is_significant = results["congested"] > CONGESTED_SHARE * end_time
        results["congested_from"] *= is_significant
        results["congested_until"] *= is_significant
        figures = {f"patches.{name}": results[name] for name in _RESULT} | {
            "patches.occupied_runs": results["density"] > 0,
            "patches.jammed_runs": results["jammed"] > 0,
            "patches.significant_runs": is_significant,
            "patches.significant": results["congested"] * is_significant,
            "significant_runs": is_significant.any(keepdims=True),
            "levels": self._state.level_times,
        }
        return {
            name: np.rint(UNITS * values).astype(np.int64) if values.dtype == float else values
            for name, values in figures.items()
        }


@kernel
def _follow(state: _State, moves: Array) -> None:
    for move in moves:
        person, origin, site, time = move.person, move.origin, move.site, move.start
        left = NONE if origin == NONE else state.of_site[origin]
        entered = NONE if move.leaves else state.of_site[site]
        if left != NONE:
            patch = state.patches[left]
            if left != entered or time >= patch.window_end:
                _advance(state, left, time)
            patch.stood += max(time - max(state.ready[person], patch.window_end - WINDOW), 0.0)
        if entered != left:
            if left != NONE:
                state.patches[left].count -= 1
            if entered != NONE:
                _advance(state, entered, time)
                state.patches[entered].count += 1
        if origin == NONE:
            state.ready[person] += time
        else:
            state.ready[person] = move.end
            if state.holder[origin] == person:  # not so for the second of two who change places
                state.holder[origin] = NONE
        if not move.leaves:
            state.holder[site] = person


@kernel
def _finish(state: _State, end_time: float) -> None:
    for number in range(len(state.patches)):
        _advance(state, number, end_time)
        patch = state.patches[number]
        _close_window(state, number, patch.window_end - WINDOW, end_time)


@helper
def _advance(state: _State, number: int, time: float) -> None:
    """Account for a patch until `time`. Nobody has come or gone since it was last done."""
    patch, result = state.patches[number], state.results[number]
    time = max(time, patch.since)  # the log is in order only to within a tick
    if patch.count > 0:
        result.occupied_until = time
    if patch.count > patch.limit:
        if result.congested == 0:
            result.congested_from = patch.since
        result.congested += time - patch.since
        result.congested_until = time
    while time >= patch.window_end:
        patch.present += patch.count * (patch.window_end - patch.since)
        _close_window(state, number, patch.window_end - WINDOW, patch.window_end)
        patch.since = patch.window_end if patch.count else math.floor(time / WINDOW) * WINDOW
        patch.window_end = patch.since + WINDOW
    patch.present += patch.count * (time - patch.since)
    patch.since = time


@helper
def _close_window(state: _State, number: int, start: float, end: float) -> None:
    patch, result = state.patches[number], state.results[number]
    if patch.present <= 0:
        return
    if patch.count > 0:
        for index in range(state.starts[number], state.starts[number + 1]):
            person = state.holder[state.members[index]]
            if person != NONE:
                patch.stood += max(end - max(state.ready[person], start), 0.0)
    density = min(patch.present / (WINDOW * patch.area), MOST_DENSITY)
    result.density = max(result.density, density)
    state.level_times[_level(state, patch, density)] += patch.present
    if patch.stood >= JAM_DENSITY * WINDOW * patch.area:
        if result.jammed == 0:
            result.jammed_from = start
        result.jammed += end - start
        result.jammed_until = end
        result.delay += patch.stood
    patch.present = patch.stood = 0.0


@helper
def _level(state: _State, patch: Record, density: float) -> int:
    level = 0
    for end in state.level_ends[patch.is_stair]:
        level += density > end
    return level
