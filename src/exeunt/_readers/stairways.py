"""Flights joined by their landings into the stairs from one storey to the next."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.flights import Flight
from exeunt._readers.geometry import polygons_of, united

LEAST_RISERS = 8  # fewer are steps within a storey
_LONGEST_LANDING = 3.2  # metres from one flight to the next
_FACING = -0.9  # the cosine between the ways off two flights in line
_WIDEST = 3.0
_NARROWEST_MOUTH = 0.6
_FIRST_STEP = 0.3
_WIDEST_WELL = 0.9  # between two flights

_End = tuple[int, int]  # a flight's number, and which end
_Links = dict[_End, tuple[_End, BaseGeometry]]  # the next flight's end, and the landing to it


@dataclass(frozen=True, eq=False)
class Stairway:
    """Each flight is entered at its end 0 and left at its end 1, whichever way is down."""

    flights: tuple[Flight, ...]
    landings: tuple[BaseGeometry, ...]

    @property
    def outline(self) -> BaseGeometry:
        return united([*(flight.outline for flight in self.flights), *self.landings])

    @property
    def risers(self) -> int:
        return sum(flight.risers for flight in self.flights)

    @property
    def width(self) -> float:
        return min(flight.width for flight in self.flights)

    @property
    def is_sure(self) -> bool:
        """Shelves, slats and rows of seats have the pattern of treads too."""
        is_shown = len(self.flights) > 1 or self.flights[0].is_marked
        return is_shown and self.width <= _WIDEST

    def turned(self) -> "Stairway":
        """The same, from its other end."""
        return Stairway(tuple(f.turned() for f in self.flights[::-1]), self.landings[::-1])

    def mouth(self, floor: BaseGeometry) -> tuple[Floats, float] | None:
        """The stretch of its first tread that has floor before it, and the area of that floor."""
        flight = self.flights[0]
        line, apron = flight.ends[0], flight.apron(0, _FIRST_STEP)
        along = flight.across
        missing = polygons_of(apron.difference(floor).difference(flight.apron(0, 0.01)))
        spans = [(shapely.get_coordinates(part) - line[0]) @ along for part in missing]
        start, reached = 0.0, (0.0, 0.0)
        for first, last in [*sorted((s.min(), s.max()) for s in spans), (flight.width,) * 2]:
            reached = max(reached, (start, first), key=lambda span: span[1] - span[0])
            start = max(start, last)
        if reached[1] - reached[0] < max(_NARROWEST_MOUTH, flight.width / 2):
            return None
        free = line[0] + np.outer(reached, along)
        return free, _reach(floor, self.outline, free.mean(axis=0) + 0.2 * flight.outward(0))


class _Link(NamedTuple):
    """A landing that might join two ends."""

    ends: tuple[_End, _End]
    landing: BaseGeometry
    is_plain: bool  # a dead end, or a pause in a straight run: no part of the storey's floor
    rank: tuple[float, ...]


def stairways_of(flights: list[Flight], floor: BaseGeometry) -> list[Stairway]:
    """Those on the floor. Where flights meet at both ends, the floor lies at the roomier one."""
    flights = [flight for flight in flights if floor.intersects(flight.outline.centroid)]
    possible = sorted(_possible_links(flights, floor), key=lambda link: link.rank)
    links = _chosen(possible, len(flights))
    # The second arm of a stair that splits is no stair of its own.
    arms = {a[0] for link in possible for a, b in (link.ends, link.ends[::-1]) if b in links}
    seen = arms - {number for number, _ in links}
    stairways = []
    for end in itertools.product(range(len(flights)), (0, 1)):
        if end not in links and end[0] not in seen:
            entries, landings = _chain(end, links)
            seen.update(number for number, _ in entries)
            chain = (flights[n].turned() if entry else flights[n] for n, entry in entries)
            stairways.append(Stairway(tuple(chain), tuple(landings)))
    return sorted(stairways, key=lambda way: np.round(way.outline.centroid.coords[0]).tolist())


def _chosen(possible: list[_Link], flights: int) -> _Links:
    """Each end once, and no ring. A stair has at most one landing that is not plainly one."""
    links: _Links = {}
    group = list(range(flights))
    for (one, other), landing, is_plain, _ in possible:
        is_first = _far(one) not in links and _far(other) not in links
        is_free = one not in links and other not in links and group[one[0]] != group[other[0]]
        if is_free and (is_plain or is_first):
            links[one], links[other] = (other, landing), (one, landing)
            group = [group[one[0]] if g == group[other[0]] else g for g in group]
    return links


def _chain(start: _End, links: _Links) -> tuple[list[_End], list[BaseGeometry]]:
    """The ends at which its flights are entered, and the landings between."""
    entries, landings = [start], []
    while _far(entries[-1]) in links:
        entry, landing = links[_far(entries[-1])]
        entries.append(entry)
        landings.append(landing)
    return entries, landings


def _far(end: _End) -> _End:
    return end[0], 1 - end[1]


def _possible_links(flights: list[Flight], floor: BaseGeometry) -> Iterator[_Link]:
    """A dead end ranks first, then a short landing, then one with a wall close behind."""
    treads = united(flight.outline for flight in flights)
    tree = shapely.STRtree([flight.outline for flight in flights])
    for first, second in tree.query(tree.geometries, "dwithin", _LONGEST_LANDING).T.tolist():
        one, other = flights[first], flights[second]
        for own, its in itertools.product((0, 1), repeat=2) if first < second else ():
            if (landing := _landing(one, other, (own, its), floor, treads)) is None:
                continue
            middle = one.ends[own].mean(axis=0)
            before = middle + 0.2 * one.outward(own)
            reach = round(_reach(floor, treads, before))
            apart = round(2 * math.dist(middle, other.ends[its].mean(axis=0)))
            strip = polygons_of(one.apron(own, 3 * _LONGEST_LANDING) & floor)
            ahead = min(strip, key=shapely.Point(before).distance).area
            is_plain = reach < 4 * landing.area or one.outward(own) @ other.outward(its) < _FACING
            yield _Link(
                ((first, own), (second, its)), landing, bool(is_plain), (reach, apart, ahead)
            )


def _landing(
    one: Flight, other: Flight, ends: tuple[int, ...], floor: BaseGeometry, treads: BaseGeometry
) -> BaseGeometry | None:
    """The level part between two ends, if one can walk straight from the one to the other."""
    pairs = list(zip((one, other), ends, strict=True))
    lines = [shapely.LineString(flight.ends[end]) for flight, end in pairs]
    width = min(one.width, other.width)
    if lines[0].distance(lines[1]) > _LONGEST_LANDING or width < 0.6 * max(one.width, other.width):
        return None
    is_straight = one.outward(ends[0]) @ other.outward(ends[1]) < _FACING
    aprons = [flight.apron(end, 0.01 if is_straight else width) for flight, end in pairs]
    hull = united(aprons).convex_hull
    steps = [flight.apron(end, _FIRST_STEP).centroid for flight, end in pairs]
    for landing in polygons_of(hull.difference(one.outline | other.outline)):
        ways = polygons_of((landing & floor).difference(treads).buffer(-0.1))
        if any(all(way.dwithin(step, 0.1) for step in steps) for way in ways):
            # A flight's side is no place for a landing: it lies before both ends.
            ahead = [
                (np.array(landing.centroid.coords[0]) - f.ends[e, 0]) @ f.outward(e)
                for f, e in pairs
            ]
            return landing if min(ahead) > 0 else None
    return None


def _reach(floor: BaseGeometry, taken: BaseGeometry, point: Floats) -> float:
    """The area of floor that can be reached from a point without crossing what is taken."""
    part = min(polygons_of(floor), key=shapely.Point(point).distance)
    pieces = polygons_of(part.difference(_with_wells(taken)))
    return float(min(pieces, key=shapely.Point(point).distance).area) if pieces else 0.0


def _with_wells(flights: BaseGeometry) -> BaseGeometry:
    grown = flights.buffer(_WIDEST_WELL / 2, join_style="mitre")
    return grown.buffer(_FIRST_STEP / 2 - _WIDEST_WELL / 2, join_style="mitre")
