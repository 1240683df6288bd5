"""Where a door lies in the geometry."""

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._scenario.schema import Door

_SLIP = 0.4  # metres; a line that ends this near a wall is meant to reach it


def door_passage(name: str, table: Door, layout: Layout, warnings: list[str]) -> Passage:
    """The door's line, drawn on to the walls beside it so that nobody slips past uncounted."""
    surface = layout.floors[str(table.floor)]
    polygon = layout.surfaces[surface].polygon
    drawn = layout.to_local(table.line)
    if drawn.intersection(polygon).length < 0.01:
        raise ScenarioError(
            f"doors.{name}.line: it does not lie on the walkable area of floor '{table.floor}'. "
            "Draw it across an opening."
        )
    points = shapely.get_coordinates(drawn)
    ends = [_to_wall(end, polygon) for end in (points[0], points[-1])]
    if table.is_controlled() and any(end is None for end in ends):
        warnings.append(
            f"Door '{name}' does not reach from wall to wall, so people can walk round it."
        )
    first, last = ([] if end is None else [end] for end in ends)
    line = shapely.remove_repeated_points(LineString([*first, *points, *last]), 1e-9)
    width = round(line.intersection(polygon).length, 6)
    return Passage(Kind.DOOR, name, surface, line, width, is_portal=table.is_controlled())


def _to_wall(end: Floats, polygon: BaseGeometry) -> Floats | None:
    point = shapely.Point(end)
    if not polygon.contains(point):
        return end
    way = shapely.shortest_line(point, polygon.boundary)
    return np.array(way.coords[1]) if way.length <= _SLIP else None
