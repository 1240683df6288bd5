"""How many people are in each zone and on each floor, and how fast they walk, second by second."""

import math
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice.lattice import NONE
from exeunt._simulation.setup import Setup


class Places(NamedTuple):
    """Zones, then floors. Those of a site are `members[starts[site] : starts[site + 1]]`."""

    starts: Integers
    members: Integers
    area: Floats


def places_of(setup: Setup) -> Places:
    """A zone's area is that of its sites, so that its density has no bias from the grid."""
    lattice = setup.lattice
    floors = [lattice.within(surface) for surface in lattice.layout.floors.values()]
    parts = [*setup.population.zones.values(), *floors]
    sites = np.concatenate(parts)
    members = np.repeat(np.arange(len(parts), dtype=np.int32), [len(part) for part in parts])
    starts = np.cumsum(np.bincount(sites + 1, minlength=len(lattice.sites) + 1)).astype(np.int32)
    area = np.array([lattice.sites.area[part].sum(dtype=float) for part in parts])
    return Places(starts, members[np.argsort(sites, kind="stable")], area)


class Presence:
    """Watches one run. Someone is at a site from the middle of one step to that of the next."""

    def __init__(self, places: Places) -> None:
        self.places = places
        self._seconds = self._blank(1)
        self._spans = np.tile([np.inf, -np.inf], (len(places.area), 1))

    def watch(self, moves: Array) -> None:
        needed = int(moves["end"].max(initial=0)) + 1
        if needed > len(self._seconds):
            longer = self._blank(2 * needed)
            longer[: len(self._seconds)] = self._seconds
            self._seconds = longer
        _count(self.places, moves, self._seconds, self._spans)

    def series(self, end_time: float) -> tuple[Floats, Floats]:
        """By second and place: person-seconds spent there, and metres walked in plan."""
        seconds = self._blank(max(math.ceil(end_time), 1))
        known = min(len(seconds), len(self._seconds))
        seconds[:known] = self._seconds[:known]
        at_start = np.cumsum(seconds.change, axis=0) - seconds.change
        return np.maximum(at_start + seconds.part, 0).round(9), np.array(seconds.walked)

    def in_use(self) -> tuple[Floats, Floats]:
        """By place: the first and last moment with someone in it; NaN for never."""
        first, last = np.where(np.isfinite(self._spans), self._spans, np.nan).T
        return first, np.where(self._seconds.change.sum(axis=0) == 0, last, np.nan)

    def _blank(self, length: int) -> Array:
        return records((length, len(self.places.area)), change="i4", part="f8", walked="f8")


@kernel
def _count(places: Places, moves: Array, seconds: Array, spans: Array) -> None:
    for move in moves:
        if move.origin == NONE:
            _note(places, seconds, spans, move.site, move.start, 1, 0.0)
        elif move.leaves:
            _note(places, seconds, spans, move.origin, move.end, -1, move.length)
        else:
            middle = (move.start + move.end) / 2
            _note(places, seconds, spans, move.origin, middle, -1, move.length / 2)
            _note(places, seconds, spans, move.site, middle, 1, move.length / 2)


@helper
def _note(
    places: Places, seconds: Array, spans: Array, site: int, time: float, change: int, walked: float
) -> None:
    for index in range(places.starts[site], places.starts[site + 1]):
        place = places.members[index]
        second = seconds[int(time), place]
        second.change += change
        second.part += change * (int(time) + 1 - time)
        second.walked += walked
        spans[place, 0], spans[place, 1] = min(spans[place, 0], time), max(spans[place, 1], time)
