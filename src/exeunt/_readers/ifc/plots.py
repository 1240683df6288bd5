"""One level, surveyed: where people can stand, indoors and out."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import closed, united
from exeunt._readers.ifc.barriers import SILLS, Barriers
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.elements import Role
from exeunt._readers.ifc.envelope import CHINK, Envelope, envelope_of
from exeunt._readers.ifc.fitting import MOUTH, apron_to
from exeunt._readers.ifc.flights import Flight
from exeunt._readers.ifc.patches import Level
from exeunt._readers.ifc.sky import Sky
from exeunt._readers.ifc.solids import opened
from exeunt._readers.ifc.spaces import Space
from exeunt._readers.ifc.stairways import REACH

SLIVER = CHINK - 0.02
_JOINT = 0.2  # metres between two slabs or finishes
_THRESHOLD = 0.15  # metres to each side of a wall, by which slabs may stop short of it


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
    floor = united([floor, *(apron_to(slabs, flight, end) for flight, end in mouths)])
    walls = barriers.walls - united(f.apron(e, REACH / 2) for f, e in mouths if e in f.walled_ends)
    free = united([opened(floor - walls, SLIVER), *(f.apron(end, MOUTH) for f, end in mouths)])
    envelope = envelope_of(barriers, slabs, rooms, sky, level.height, is_upstairs=is_upstairs)
    has_no_slabs = any(p.element and p.element.role == Role.SPACE for p in level.patches)
    return Plot(level.height, slabs, has_no_slabs, free, barriers, envelope, spaces, doorways)
