"""A floor as layers of shapes, which figures and the player paint alike."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.layout import Kind, Layout, Passage, Surface, left_normal, middle
from exeunt._report.style import BLUE, GREEN, INK

_TREAD = 0.28  # metres between the lines that mark a flight
_STEP = 0.33  # the same along the slope, on a winding one


class Pen(NamedTuple):
    """A fill; or a line of `width` points."""

    colour: str
    width: float = 0.0


PENS = {
    "solid": Pen("#ccd2da"),
    "floor": Pen("#f8f9fb"),
    "exit_areas": Pen("#bfe7dc"),
    "treads": Pen("#9aa4b1", 0.4),
    "walls": Pen(INK, 0.7),
    "doors": Pen(BLUE, 1.6),
    "exits": Pen(GREEN, 3.0),
}
SLAB, STAIR = Pen("#8d97a5"), Pen("#e4e9f0")  # in a view of the whole building


class Sign(NamedTuple):
    """The name of an exit or door, and the direction in which there is room for it."""

    text: str
    kind: Kind
    at: Floats
    side: Floats


@dataclass(frozen=True, eq=False)
class Drawing:
    """In local coordinates. A stair is drawn with its upper floor."""

    floor: str
    layers: dict[str, BaseGeometry]  # by pen, from the bottom up
    signs: list[Sign]
    frame: Floats | None = None  # bounds, if more than the floor is to be seen

    @property
    def bounds(self) -> Floats:
        return np.array(self.layers["floor"].bounds) if self.frame is None else self.frame


def drawing_of(layout: Layout, floor: str, *, with_stairs: bool = True) -> Drawing:
    """One floor."""
    numbers = {layout.floors[floor]}
    if with_stairs:
        numbers |= {n for n, surface in enumerate(layout.surfaces) if surface.floor == floor}
    surfaces = [layout.surfaces[number] for number in sorted(numbers)]
    passages = [p for p in layout.passages if numbers & {p.surface, p.lower_surface}]
    exits, doors, joints = (
        [passage for passage in passages if passage.kind == kind]
        for kind in (Kind.EXIT, Kind.DOOR, Kind.JOINT)
    )
    walkable = shapely.union_all([surface.polygon for surface in surfaces])
    walls = shapely.union_all([surface.polygon.boundary for surface in surfaces])
    gaps = [p.line.buffer(0.02, cap_style="flat") for p in (*exits, *joints) if p.area is None]
    layers = {
        "solid": solid_of(walkable),
        "floor": walkable,
        "exit_areas": shapely.GeometryCollection([p.area for p in exits if p.area is not None]),
        "treads": shapely.GeometryCollection(
            [line for surface in surfaces for line in _treads(surface)] + [p.line for p in joints]
        ),
        "walls": walls.difference(shapely.union_all(gaps)) if gaps else walls,
        "doors": shapely.GeometryCollection([door.line for door in doors]),
        "exits": shapely.GeometryCollection([passage.line for passage in exits]),
    }
    return Drawing(floor, layers, [sign_of(passage, walkable) for passage in (*exits, *doors)])


def solid_of(floor: BaseGeometry) -> BaseGeometry:
    """The floor with its holes filled."""
    outlines = shapely.get_exterior_ring(shapely.get_parts(floor))
    return shapely.union_all(shapely.polygons(outlines))


def strokes(shape: BaseGeometry, pen: Pen) -> list[Floats]:
    """The points of each line; or for a fill of each ring, with holes turning the other way."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    if pen.width:
        is_area = shapely.get_dimensions(parts) == 2
        parts = np.concatenate([parts[~is_area], shapely.get_rings(parts[is_area])])
    else:
        parts = shapely.get_rings(shapely.orient_polygons(parts))
    points, part = shapely.get_coordinates(parts, return_index=True)
    return list(np.split(points, np.flatnonzero(np.diff(part, prepend=-1)))[1:])


def stair_lines(surface: Surface) -> tuple[Floats, Floats]:
    """Of a flight or landing: its outline, and both ends of each tread."""
    largest = max(shapely.get_parts(surface.polygon), key=shapely.area)
    return shapely.get_coordinates(largest.exterior), shapely.get_coordinates(_treads(surface))


def _treads(surface: Surface) -> list[BaseGeometry]:
    if surface.flight is None or surface.is_ramp:
        return []
    if winding := surface.winding:
        count = max(round(surface.rise * winding.length_per_rise / _STEP), 2)
        return list(map(shapely.LineString, winding.lines_at(np.arange(1, count) / count)))
    top, bottom = (shapely.get_coordinates(end) for end in surface.flight)
    count = max(round(math.dist(top.mean(axis=0), bottom.mean(axis=0)) / _TREAD), 2)
    return [shapely.LineString(top + (bottom - top) * step / count) for step in range(1, count)]


def sign_of(passage: Passage, floor: BaseGeometry) -> Sign:
    """That of an exit or door of this floor."""
    name, north = str(passage.name), np.array([0.0, 1.0])
    if passage.area is not None:  # its name stands on the side away from the middle of the floor
        own, whole = (np.reshape(shape.bounds, (2, 2)) for shape in (passage.area, floor))
        away = (own.mean(axis=0) - whole.mean(axis=0)) / np.ptp(whole, axis=0)
        side = np.copysign(np.eye(2)[np.abs(away).argmax()], away)
        return Sign(name, passage.kind, own.mean(axis=0) + side * np.ptp(own, axis=0) / 2, side)
    if shapely.is_closed(passage.line):
        return Sign(name, passage.kind, middle(passage.line), north)
    outward = -left_normal(passage.line)
    is_turned = passage.kind == Kind.DOOR and outward.sum() < 0
    return Sign(name, passage.kind, middle(passage.line), -outward if is_turned else outward)
