"""The spaces that walls and doors enclose, so that a click can mean one."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._lattice.layout import Kind, Layout
from exeunt._readers.geometry import area_of, polygons_of

_LEAST = 1.0  # m²
_HAIR = 0.002  # metres


def spaces_of(layout: Layout) -> dict[str, list[BaseGeometry]]:
    """By floor, in the user's coordinates."""
    found = {}
    for floor, number in layout.floors.items():
        doors = [p.line for p in layout.passages if p.kind == Kind.DOOR and p.surface == number]
        shut = shapely.buffer(shapely.GeometryCollection(doors), _HAIR, cap_style="square")
        parts = polygons_of(layout.surfaces[number].polygon.difference(shut))
        spaces = [part for part in parts if part.area >= _LEAST]
        found[floor] = [layout.to_plan(_plain(space, spaces)) for space in spaces]
    return found


def _plain(space: Polygon, spaces: list[Polygon]) -> BaseGeometry:
    """With only those holes that have other spaces in them."""
    holes = [Polygon(ring) for ring in space.interiors]
    points = shapely.point_on_surface(np.array(spaces * bool(holes), object))
    kept = [hole.exterior for hole in holes if shapely.contains(hole, points).any()]
    return area_of(shapely.set_precision(Polygon(space.exterior, kept).simplify(_HAIR), 0.001))
