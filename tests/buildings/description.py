"""A building as plain geometry, which says nothing of how a scenario draws it."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import LineString, Polygon

GROUND = "ground"
STOREY_HEIGHT = 3.0
HAIR = 1e-4  # far above rounding errors, far below anything that is built


def band(line, reach):
    """All that lies within `reach` to either side of a line."""
    return line.buffer(reach, cap_style="flat", join_style="mitre")


def extruded(line, start, end):
    """The rectangle between two distances to the left of a straight line."""
    ends = np.array(line.coords)
    along = (ends[1] - ends[0]) / line.length
    left = np.array([-along[1], along[0]])
    return Polygon([*(ends + start * left), *(ends[::-1] + end * left)])


@dataclass
class Floor:
    outline: Polygon
    walls: list = field(default_factory=list)  # doors are cut out of these
    furniture: list = field(default_factory=list)
    elevation: float = 0.0


@dataclass(frozen=True)
class Door:
    line: LineString  # from jamb to jamb, halfway through the wall
    depth: float
    floor: str = GROUND


@dataclass(frozen=True)
class Landing:
    area: Polygon
    arrives: LineString
    leaves: LineString


@dataclass(frozen=True)
class Stair:
    """Its flights and its landing are all as wide as its top."""

    upper: str
    lower: str
    top: LineString
    bottom: LineString
    landing: Landing | None = None

    @property
    def flights(self):
        if self.landing:
            return [(self.top, self.landing.arrives), (self.landing.leaves, self.bottom)]
        return [(self.top, self.bottom)]

    @property
    def footprint(self):
        flights = [upper.union(lower).convex_hull for upper, lower in self.flights]
        return shapely.union_all([*flights, self.landing and self.landing.area])


@dataclass(frozen=True)
class Group:
    count: int
    area: Polygon
    floor: str = GROUND


@dataclass(frozen=True)
class Zone:
    area: Polygon
    floor: str = GROUND


@dataclass
class Building:
    floors: dict[str, Floor]
    exits: list[LineString] = field(default_factory=list)  # the ground floor is on their left
    doors: list[Door] = field(default_factory=list)
    stairs: list[Stair] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    zones: list[Zone] = field(default_factory=list)

    @property
    def ground(self):
        return self.floors[GROUND]

    @property
    def people(self):
        return sum(group.count for group in self.groups)

    def stairs_at(self, floor):
        return [stair for stair in self.stairs if floor in (stair.upper, stair.lower)]

    def openings(self, floor):
        """The lines at which people leave or enter a floor, by kind and number."""
        lines = {("exit", k): line for k, line in enumerate(self.exits) if floor == GROUND}
        lines |= {("top", k): s.top for k, s in enumerate(self.stairs) if s.upper == floor}
        return lines | {
            ("bottom", k): s.bottom for k, s in enumerate(self.stairs) if s.lower == floor
        }

    def plan(self, floor):
        """A floor as it is drawn, before its stairs are cut out."""
        parts = self.floors[floor]
        doorways = [band(d.line, d.depth / 2 + HAIR) for d in self.doors if d.floor == floor]
        walls = shapely.union_all([Polygon(), *parts.walls])
        walls = walls.difference(shapely.union_all([Polygon(), *doorways]))
        return parts.outline.difference(shapely.union_all([walls, *parts.furniture]))

    def walkable(self, floor):
        wells = [stair.footprint for stair in self.stairs_at(floor)]
        return self.plan(floor).difference(shapely.union_all([Polygon(), *wells]))

    def wall_faces(self, floor):
        """The edge of a floor, without its openings."""
        gaps = [band(line, HAIR) for line in self.openings(floor).values()]
        return self.walkable(floor).boundary.difference(shapely.union_all([Polygon(), *gaps]))
