"""The true geometry in local coordinates: surfaces to walk on, and lines that people cross."""

import math
import re
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.winding import Winding

_PLACE = re.compile(r"\((-?\d+\.?\d*), (-?\d+\.?\d*)\)(?: on (floor|stair|ramp) '(.*?)')?")


@dataclass(frozen=True, eq=False)
class Surface:
    """A floor, a landing, a flight, or a piece of one that winds."""

    polygon: BaseGeometry
    floor: str  # a stair is shown with its upper floor
    elevation: float  # of a flight's foot
    stair: str | None = None
    flight: tuple[LineString, LineString] | None = None  # top and bottom
    rise: float = 0.0
    stretch: float = 1.0  # length along the slope over length in plan, up its middle
    winding: Winding | None = None
    is_ramp: bool = False  # a flight or landing of one

    @property
    def is_stair(self) -> bool:
        """Whether it is a flight of steps, or a landing between two."""
        return self.stair is not None and not self.is_ramp

    @property
    def stair_title(self) -> str:
        return f"{'ramp' if self.is_ramp else 'stair'} '{self.stair}'"

    @property
    def slope(self) -> float:
        """Rise over run, up its middle."""
        return math.sqrt(self.stretch**2 - 1)

    def elevation_at(self, points: Floats) -> Floats:
        if self.winding is not None:
            return self.elevation + self.winding.height_at(points)
        if self.flight is None:
            return np.full(len(points), self.elevation)
        to_top, to_bottom = (shapely.distance(end, shapely.points(points)) for end in self.flight)
        return np.asarray(self.elevation + self.rise * to_bottom / (to_top + to_bottom))


class Kind(IntEnum):
    """What a passage is."""

    EXIT = 0
    DOOR = 1
    JOINT = 2  # an end of a flight
    OPENING = 3  # a narrowest place between two walls, found in the geometry


@dataclass(frozen=True, eq=False)
class Passage:
    """A line that people cross. The positive direction is from its left to its right."""

    kind: Kind
    name: str | None  # crossings are counted where there is one
    surface: int
    line: BaseGeometry
    width: float
    depth: float = 0.0  # how long an opening stays narrow
    narrowing: float = 0.0  # 1 less its width over that of the space before it
    convergence: float = 1.0  # how far a crowd closes up towards it; 1 at a doorway
    is_portal: bool = False  # a place between which people choose their way
    is_by_furniture: bool = False
    opens_wide: bool = False  # into a room, as a doorway does and the mouth of a corridor need not
    mouth_of: int | None = None  # the exit, where this is one of several parts of its area's edge
    area: BaseGeometry | None = None  # of an exit that is not a doorway
    lower_surface: int | None = None  # where a joint leads, in its positive direction
    is_ramp: bool = False  # a joint of one
    pinch: float = 0.0  # metres by which a joint's winding flight is narrower elsewhere
    steep: float = 0.0  # metres of what is left that are too steep to walk on, by the newel

    @property
    def is_stair_joint(self) -> bool:
        return self.kind == Kind.JOINT and not self.is_ramp

    def width_within(self, layer: float, least_share: float) -> float:
        """Its width for flow, less a boundary layer on each side. A steep part lies in one."""
        width = self.width - self.pinch
        return max(width - (layer + max(layer, self.steep)), (width - self.steep) * least_share)

    @property
    def surfaces(self) -> tuple[int, ...]:
        return (self.surface,) if self.lower_surface is None else (self.surface, self.lower_surface)

    @property
    def centre(self) -> Floats:
        return middle(self.line) if self.area is None else np.array(self.area.centroid.coords[0])


@dataclass(frozen=True, eq=False)
class Layout:
    """Floors come first among the surfaces, and exits then doors among the passages."""

    origin: Floats  # local coordinates plus this are the user's
    floors: dict[str, int]
    surfaces: tuple[Surface, ...]
    passages: tuple[Passage, ...]
    gaps: tuple[Passage, ...]  # openings too narrow to pass
    warnings: tuple[str, ...]

    def to_local(self, geometry: BaseGeometry) -> BaseGeometry:
        return localised(geometry, self.origin)

    def to_plan(self, geometry: BaseGeometry) -> BaseGeometry:
        return shapely.transform(geometry, lambda points: points + self.origin)

    def stair_at(self, passage: Passage) -> Surface | None:
        """The flight or landing that a passage lies on or leads to."""
        ends = (self.surfaces[end] for end in passage.surfaces)
        return next((surface for surface in ends if surface.stair is not None), None)

    def place(self, surface: int, point: Floats) -> str:
        """A local point in the user's terms."""
        x, y = point + self.origin
        where = self.surfaces[surface]
        if where.stair is not None:
            return f"({x:.1f}, {y:.1f}) on {where.stair_title}"
        return f"({x:.1f}, {y:.1f})" + f" on floor '{where.floor}'" * (len(self.floors) > 1)

    def places_in(self, text: str) -> list[tuple[str, tuple[float, float]]]:
        """The floor and the user's coordinates of each `place` that a message names."""
        floors = {("floor", s.floor): s.floor for s in self.surfaces}
        floors |= {("ramp" if s.is_ramp else "stair", str(s.stair)): s.floor for s in self.surfaces}
        only_floor = self.surfaces[0].floor if len(self.floors) == 1 else None
        return [
            (floor, (float(x), float(y)))
            for x, y, kind, name in _PLACE.findall(text)
            if (floor := floors.get((kind, name), only_floor))
        ]


def localised(geometry: BaseGeometry, origin: Floats) -> BaseGeometry:
    """The geometry measured from `origin`."""
    return shapely.transform(geometry, lambda points: points - origin)


def segments(starts: Floats, ends: Floats) -> np.ndarray:
    """Straight lines between pairs of points."""
    return np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1)))


def wall_edges(polygon: BaseGeometry) -> tuple[Floats, Floats, np.ndarray]:
    """Start, end and ring of every edge, each with the floor on its left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(polygon)))
    points, ring = shapely.get_coordinates(shapely.remove_repeated_points(rings), return_index=True)
    same = ring[:-1] == ring[1:]
    return points[:-1][same], points[1:][same], ring[:-1][same]


def left_normal(line: BaseGeometry) -> Floats:
    """The unit vector to the left of a line, taken from end to end."""
    points = shapely.get_coordinates(line)
    dx, dy = points[-1] - points[0]
    return np.array([-dy, dx]) / math.hypot(dx, dy)


def middle(line: BaseGeometry) -> Floats:
    """The point half way along a line."""
    return np.asarray(middles([line])[0])


def middles(lines: list[BaseGeometry]) -> Floats:
    """The point half way along each."""
    points = shapely.line_interpolate_point(np.array(lines, object), 0.5, normalized=True)
    return shapely.get_coordinates(points)
