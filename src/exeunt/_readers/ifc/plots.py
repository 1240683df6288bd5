"""One level, surveyed: where people can stand, indoors and out."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import area_of, united
from exeunt._readers.ifc.barriers import SILLS, Barriers, Obstructions
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.elements import Role
from exeunt._readers.ifc.envelope import CHINK, Envelope, envelope_of
from exeunt._readers.ifc.flights import BOTTOM, NARROWEST, TOP, Flight
from exeunt._readers.ifc.lines import length, longest_clear
from exeunt._readers.ifc.patches import STEP, Level
from exeunt._readers.ifc.sky import Sky
from exeunt._readers.ifc.solids import closed, opened
from exeunt._readers.ifc.spaces import Space
from exeunt._readers.ifc.stairways import REACH, Landing, Stairway

MOUTH = 0.12  # metres of floor that the lattice needs before a flight
SLIVER = CHINK - 0.02
_JOINT = 0.2  # metres between two slabs or finishes
_THRESHOLD = 0.15  # metres to each side of a wall, by which slabs may stop short of it
_PAST_THE_NEWEL = 0.35  # metres before a flight in which railings are taken not to block


@dataclass(frozen=True, eq=False)
class Plot:
    """In plan."""

    height: float
    slabs: BaseGeometry
    has_no_slabs: bool  # somewhere, so that spaces stand in for them
    free: BaseGeometry
    barriers: Barriers
    envelope: Envelope
    spaces: list[Space]
    doorways: list[Doorway]  # without those of lifts and shafts


def plot_of(
    level: Level,
    barriers: Barriers,
    mouths: list[tuple[Flight, int]],
    spaces: list[Space],
    sky: Sky,
    *,
    is_upstairs: bool,
) -> Plot:
    """`mouths` are the flights that meet the level, each with its end."""
    spaces = [space for space in spaces if space.reaches(level.height)]
    rooms = united(s.shape for s in spaces if s.is_room and s.starts_at(level.height))
    shafts = united(space.shape for space in spaces if space.is_shaft) - rooms
    slabs = closed(united(patch.shape for patch in level.patches), _JOINT)
    doorways = [
        doorway
        for doorway in barriers.doorways
        if slabs.intersects(doorway.passage(_THRESHOLD))
        and not any(shafts.intersects(doorway.before(side, CHINK)) for side in (-1, 1))
    ]
    sills = [d.passage(_THRESHOLD) for d in doorways if d.sill > level.height + SILLS[0]]
    shut = united(d.frame for d in barriers.doorways if d not in doorways)
    floor = united([slabs, *sills]) - united([shafts, shut, barriers.fittings, barriers.furniture])
    floor = united([floor, *(_apron(flight, end, slabs) for flight, end in mouths)])
    walls = barriers.walls - united(f.apron(e, REACH / 2) for f, e in mouths if e in f.walled_ends)
    free = united([opened(floor - walls, SLIVER), *(f.apron(end, MOUTH) for f, end in mouths)])
    envelope = envelope_of(barriers, slabs, rooms, sky, level.height, is_upstairs=is_upstairs)
    has_no_slabs = any(p.element and p.element.role == Role.SPACE for p in level.patches)
    return Plot(level.height, slabs, has_no_slabs, free, barriers, envelope, spaces, doorways)


def between_walls(
    stairway: Stairway, walls: tuple[BaseGeometry, BaseGeometry], obstructions: Obstructions
) -> Stairway:
    """Each flight as wide as `walls` at its floors, and those at its landings, leave it.

    A wall right across an end is a slip of the model's, since nobody builds a stair so.
    """
    at_landings = [obstructions.at(stop.height, stop.shape).walls for stop in stairway.landings]
    stops, flights = [walls[TOP], *at_landings, walls[BOTTOM]], []
    for flight, above, below in zip(stairway.flights, stops, stops[1:], strict=False):
        for end, blocked in ((TOP, above), (BOTTOM, below)):
            before = area_of(flight.apron(end, MOUTH).buffer(-0.01, join_style="mitre") & blocked)
            clear = longest_clear(flight.lines[end], before)
            if length(clear) >= NARROWEST:
                flight = flight.with_end(end, clear)
            else:
                flight = replace(flight, walled_ends=(*flight.walled_ends, end))
        flights.append(flight)
    landings = tuple(map(_landing, stairway.landings, at_landings, flights, flights[1:]))
    return replace(stairway, flights=tuple(flights), landings=landings)


def _landing(landing: Landing, walls: BaseGeometry, above: Flight, below: Flight) -> Landing:
    ends = (above, BOTTOM), (below, TOP)
    shape = closed(united([landing.shape, *(_apron(*end, landing.shape) for end in ends)]), STEP)
    shape = opened(shape - united([walls, above.outline, below.outline]), MOUTH)
    return replace(landing, shape=united([shape, *(f.apron(end, MOUTH) for f, end in ends)]))


def _apron(flight: Flight, end: int, floor: BaseGeometry) -> BaseGeometry:
    """From a flight to its floor, and a little way on to that."""
    corners = shapely.points(
        flight.lines[end][0] + np.outer((0.2, 0.8), np.diff(flight.lines[end], axis=0))
    )
    gap = shapely.distance(corners, area_of(floor & flight.apron(end, REACH)))
    return flight.apron(end, float(np.nan_to_num(gap).max()) + _PAST_THE_NEWEL)
