"""Flights and landings fitted between their walls."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import area_of, closed, united
from exeunt._readers.ifc.barriers import Obstructions
from exeunt._readers.ifc.flights import BOTTOM, NARROWEST, TOP, Flight, simplified
from exeunt._readers.ifc.lines import longest_clear
from exeunt._readers.ifc.patches import STEP
from exeunt._readers.ifc.solids import opened
from exeunt._readers.ifc.stairways import REACH, Landing, Stairway
from exeunt._readers.lines import length

MOUTH = 0.12  # metres of floor that the lattice needs before a flight
_PAST_THE_NEWEL = 0.55  # metres before a flight in which railings are taken not to block
_SECTIONS = (0.2, 0.5, 0.8)  # shares of a straight flight, at which its walls are looked for
_OVERLAP = 0.01  # metres


def between_walls(
    stairway: Stairway, walls: tuple[BaseGeometry, BaseGeometry], obstructions: Obstructions
) -> Stairway:
    """Each flight as wide as `walls` at its floors, and those at its landings, leave it.

    A wall right across an end is a slip of the model's, since nobody builds a stair so.
    """
    at_landings = [obstructions.walls_at(stop.height, stop.shape) for stop in stairway.landings]
    stops, flights = [walls[TOP], *at_landings, walls[BOTTOM]], []
    for flight, above, below in zip(stairway.flights, stops, stops[1:], strict=False):
        flight = _narrowed(flight, obstructions)
        for end, blocked in ((TOP, above), (BOTTOM, below)):
            before = area_of(
                flight.apron(end, MOUTH).buffer(-_OVERLAP, join_style="mitre") & blocked
            )
            clear = longest_clear(flight.lines[end], before)
            if length(clear) >= NARROWEST:
                flight = flight.with_end(end, clear)
            else:
                flight = replace(flight, walled_ends=(*flight.walled_ends, end))
        flights.append(flight)
    landings = tuple(map(_landing, stairway.landings, at_landings, flights, flights[1:]))
    return replace(stairway, flights=tuple(flights), landings=landings)


def _narrowed(flight: Flight, obstructions: Obstructions) -> Flight:
    """Treads often run into the walls beside them. What lies right across one is overhead."""
    lines = flight.lines
    if len(lines) == 2:
        lines = lines[TOP] + np.array([0, *_SECTIONS, 1])[:, None, None] * np.diff(lines, axis=0)
    walked = np.cumsum([0, *np.hypot(*np.diff(lines.mean(axis=1), axis=0).T)])
    heights, clear = np.interp(walked, walked[[0, -1]], flight.heights), lines.copy()
    for number in range(1, len(lines) - 1):
        line = shapely.LineString(lines[number])
        walls = obstructions.walls_at(heights[number], line).buffer(-_OVERLAP / 2)
        if length(free := longest_clear(lines[number], line & walls)) >= NARROWEST:
            clear[number] = free
    if np.abs(clear - lines).max() < _OVERLAP:
        return flight
    return replace(flight, lines=simplified(clear) if len(flight.lines) == 2 else clear)


def _landing(landing: Landing, walls: BaseGeometry, above: Flight, below: Flight) -> Landing:
    ends = (above, BOTTOM), (below, TOP)
    shape = closed(united([landing.shape, *(apron_to(landing.shape, *end) for end in ends)]), STEP)
    shape = opened(shape - united([walls, above.outline, below.outline]), MOUTH)
    return replace(landing, shape=united([shape, *(f.apron(end, MOUTH) for f, end in ends)]))


def apron_to(floor: BaseGeometry, flight: Flight, end: int) -> BaseGeometry:
    """From a flight to its floor, and a little way on to that."""
    corners = shapely.points(
        flight.lines[end][0] + np.outer((0.2, 0.8), np.diff(flight.lines[end], axis=0))
    )
    gap = shapely.distance(corners, area_of(floor & flight.apron(end, REACH)))
    return flight.apron(end, float(np.nan_to_num(gap).max()) + _PAST_THE_NEWEL)
