"""Flights joined by their landings into the stairs from one storey to the next."""

import itertools
from dataclasses import dataclass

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
        along = (line[1] - line[0]) / flight.width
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


def stairways_of(flights: list[Flight], floor: BaseGeometry) -> list[Stairway]:
    """Those on the floor. Where flights meet at both ends, the floor lies at the roomier one."""
    flights = [flight for flight in flights if floor.intersects(flight.outline.centroid)]
    links: dict[_End, tuple[_End, BaseGeometry]] = {}
    group = list(range(len(flights)))
    possible = _possible_landings(flights, floor)
    for one, other, landing, is_dead_end in possible:
        is_first = not any((end[0], 1 - end[1]) in links for end in (one, other))
        is_free = one not in links and other not in links and group[one[0]] != group[other[0]]
        if is_free and (
            is_dead_end
            or is_first
            or flights[one[0]].outward(one[1]) @ flights[other[0]].outward(other[1]) < _FACING
        ):
            links[one], links[other] = (other, landing), (one, landing)
            group = [group[one[0]] if g == group[other[0]] else g for g in group]
    # The second arm of a stair that splits is no stair of its own.
    linked = {end[0] for end in links}
    seen = {a[0] for link in possible for a, b in (link[:2], link[1::-1]) if b in links} - linked
    stairways = []
    for end in itertools.product(range(len(flights)), (0, 1)):
        if end in links or end[0] in seen:
            continue
        chain, landings = [], []
        while True:
            seen.add(end[0])
            chain.append(flights[end[0]].turned() if end[1] else flights[end[0]])
            if (end[0], 1 - end[1]) not in links:
                break
            end, landing = links[end[0], 1 - end[1]]
            landings.append(landing)
        stairways.append(Stairway(tuple(chain), tuple(landings)))
    return sorted(stairways, key=lambda way: np.round(way.outline.centroid.coords[0]).tolist())


def _possible_landings(
    flights: list[Flight], floor: BaseGeometry
) -> list[tuple[_End, _End, BaseGeometry, bool]]:
    """The likeliest first: a dead end, then a short one, then one with a wall close behind."""
    treads = united(flight.outline for flight in flights)
    tree = shapely.STRtree([flight.outline for flight in flights])
    found = []
    for first, second in tree.query(tree.geometries, "dwithin", _LONGEST_LANDING).T.tolist():
        for ends in itertools.product((0, 1), repeat=2) if first < second else ():
            landing = _landing(flights[first], flights[second], ends, floor, treads)
            if landing is not None:
                middles = [
                    flights[n].ends[e].mean(axis=0)
                    for n, e in zip((first, second), ends, strict=True)
                ]
                before = middles[0] + 0.2 * flights[first].outward(ends[0])
                apart = round(2 * float(np.hypot(*(middles[0] - middles[1]))))
                strip = polygons_of(flights[first].apron(ends[0], 3 * _LONGEST_LANDING) & floor)
                ahead = min(strip, key=shapely.Point(before).distance)
                rank = round(_reach(floor, treads, before)), apart, ahead.area
                found.append(
                    (rank, (first, ends[0]), (second, ends[1]), landing, rank[0] < 4 * landing.area)
                )
    return [link[1:] for link in sorted(found, key=lambda link: link[0])]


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
