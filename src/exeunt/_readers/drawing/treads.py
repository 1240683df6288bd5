"""Stairs, known by their treads: equal lines side by side, a step apart."""

from dataclasses import replace

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats, Integers
from exeunt._readers.drawing.segments import Segments, are_parallel, covered_share
from exeunt._readers.flights import Flight
from exeunt._readers.lines import cross, normal, seen_from, stretch

_WIDTH = (0.65, 8.0)  # metres
_GOING = (0.21, 0.43)
_USUAL_GOING = 0.36
_UNEVEN = 0.035  # by which one going may differ from the next
_RAGGED = 0.16  # by which the ends of treads may differ
_LEAST_TREADS = 5
_LONGEST_RUN = 12.0
_WELL = (0.03, 0.6)  # between the two lines that part flights whose treads are drawn as one
_AT_SIDE = 0.12  # within which a line is a flight's wall or handrail
_TRAIL = 3.0  # how far from a flight its arrow may lead


def find_flights(lines: Segments, named: Segments) -> list[Flight]:
    """Each flight once, however often it is drawn. The `named` lines are on layers of stairs."""
    treads = lines[(lines.lengths > _WIDTH[0] / 3) & (lines.lengths < 2 * _WIDTH[1])]
    flights: list[Flight] = []
    covered = np.zeros(len(treads), bool)
    for seed, going in _seeds(treads):
        if covered[seed] or (flight := _flight_through(treads, seed, going)) is None:
            continue
        covered[treads.tree.query(flight.outline.buffer(-_AT_SIDE), "intersects")] = True
        if not any(
            flight.outline.intersection(other.outline).area > 0.3 * flight.outline.area
            for other in flights
        ):
            flights += _parted(flight, lines)
    flights = [
        replace(
            f,
            is_marked=len(named.near(_tread_area(f, _AT_SIDE), 0)) > 2
            or len(_marks_on(f, lines)) > 0,
        )
        for f in flights
    ]
    return [f for f in flights if f.is_marked or f.run / (f.risers - 1) < _USUAL_GOING]


def without_stairs(lines: Segments, flights: list[Flight]) -> Segments:
    """Less the treads, and the arrows and break lines that are drawn over them."""
    if not flights or not len(lines):
        return lines
    is_mark = np.zeros(len(lines), bool)
    for flight in flights:
        is_mark[_marks_on(flight, lines)] = True
    area = shapely.union_all([_tread_area(flight, 0.02) for flight in flights])
    is_near = np.zeros(len(lines), bool)
    is_near[lines.tree.query(area.buffer(_TRAIL), "contains")] = True
    return lines[~_with_sequels(lines, is_mark & is_near, is_near)].outside(area)


def _marks_on(flight: Flight, lines: Segments) -> Integers:
    """What crosses the treads. The sides of a row of boxes do not."""
    over = lines.tree.query(_tread_area(flight, _AT_SIDE), "intersects")
    return np.asarray(over[~are_parallel(lines.directions[over], flight.across)])


def _seeds(treads: Segments) -> list[tuple[int, float]]:
    """The pieces with an equal one a step away on both sides, and that step; longest first."""
    own, other = treads.side_by_side(_GOING[1])
    middles = treads.ends.mean(axis=1)
    steps = middles[other] - middles[own]
    apart = cross(treads.directions[own], steps)
    is_step = (
        (np.abs(apart) > _GOING[0])
        & (np.abs((treads.directions[own] * steps).sum(axis=1)) < _RAGGED)
        & (np.abs(treads.lengths[own] - treads.lengths[other]) < 2 * _RAGGED)
    )
    left, right = np.full((2, len(treads)), np.inf)
    np.minimum.at(left, own[is_step & (apart > 0)], apart[is_step & (apart > 0)])
    np.minimum.at(right, own[is_step & (apart < 0)], -apart[is_step & (apart < 0)])
    seeds = np.flatnonzero(np.isfinite(left + right))
    seeds = seeds[np.abs(left[seeds] - right[seeds]) < 2 * _UNEVEN]
    seeds = seeds[(treads.lengths[seeds] >= _WIDTH[0]) & (treads.lengths[seeds] <= _WIDTH[1])]
    seeds = seeds[np.argsort(-treads.lengths[seeds].round(2), kind="stable")]
    return [(int(seed), float(max(left[seed], right[seed]))) for seed in seeds]


def _flight_through(treads: Segments, seed: int, going: float) -> Flight | None:
    line, width = treads.ends[seed], float(treads.lengths[seed])
    beside = treads.beside(stretch(line, _AT_SIDE, width - _AT_SIDE), _LONGEST_RUN)
    along, across = seen_from(line, treads.ends[beside])
    # A tread may be drawn across two flights, but a longer line is a wall.
    fits = (np.ptp(along, axis=1) < 2.3 * width + _WELL[1]) & (np.ptp(across, axis=1) < _UNEVEN)
    pieces, levels = treads.ends[beside[fits]], across[fits].mean(axis=1)
    is_equal = np.abs(np.sort(along[fits], axis=1) - (0, width)).max(axis=1) < _RAGGED
    found = [0.0]
    for step in (going, -going):
        level = 0.0
        while True:
            at = np.abs(levels - level - step) < _UNEVEN
            if covered_share(line, pieces[at]) < 0.5:
                break
            level = float(np.median(levels[at]))
            found.append(level)
    equals = sum(bool(np.any(is_equal & (np.abs(levels - level) < _UNEVEN))) for level in found)
    if len(found) < _LEAST_TREADS or equals < 3:
        return None
    side = normal(treads.directions[seed])
    return Flight(np.array([line + min(found) * side, line + max(found) * side]), len(found))


def _parted(flight: Flight, lines: Segments) -> list[Flight]:
    """Two lines along the whole flight are a well or a handrail. One is the walking line."""
    side = flight.ends[:, 0]
    along = lines.beside(flight.ends.mean(axis=1), flight.width / 2)
    places = seen_from(flight.ends[0], lines.ends[along].mean(axis=1))[0]
    inner = (places > _WIDTH[0]) & (places < flight.width - _WIDTH[0])
    full = [
        place
        for place in np.unique(places[inner].round(2))
        if covered_share(side, lines.ends[along[np.abs(places - place) < 0.01]]) > 0.7
    ]
    if len(full) < 2 or not _WELL[0] < full[-1] - full[0] < _WELL[1]:
        return [flight]
    return [
        Flight(np.array([stretch(end, *span) for end in flight.ends]), flight.risers)
        for span in ((0.0, full[0]), (full[-1], flight.width))
    ]


def _tread_area(flight: Flight, margin: float) -> shapely.Polygon:
    """A margin clear of the sides, and just past the first and last tread with its nosing."""
    ends = [
        stretch(flight.ends[end], margin, flight.width - margin) + 0.06 * flight.outward(end)
        for end in (0, 1)
    ]
    return Flight(np.array(ends), flight.risers).outline


def _with_sequels(lines: Segments, chosen: Flags, allowed: Flags) -> Flags:
    """The chosen pieces, those that alone continue them, and their arrowheads."""
    points: Floats = lines.ends.reshape(-1, 2).round(3)
    joints: Integers = np.unique(points, axis=0, return_inverse=True)[1].reshape(-1, 2)
    is_bend = (np.bincount(joints.ravel()) == 2)[joints] | (lines.lengths < 0.4)[:, None]
    for _ in range(4):
        reached = np.isin(joints, joints[chosen])
        chosen = chosen | (allowed & (reached & is_bend).any(axis=1))
    return chosen
