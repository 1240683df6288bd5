"""Where a door lies in the geometry."""

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._memory import remembered
from exeunt._scenario.schema import Door

_SLIP = 0.4  # metres; a line that ends this near a wall is meant to reach it


def door_passage(name: str, table: Door, layout: Layout, warnings: list[str]) -> Passage:
    """The door's line, drawn on to the walls beside it so that nobody slips past uncounted."""
    surface = layout.floors[str(table.floor)]
    polygon = layout.surfaces[surface].polygon
    placed = _between_walls(layout.to_local(table.line), polygon)
    if placed is None:
        raise ScenarioError(
            f"doors.{name}.line: it does not lie on the walkable area of floor '{table.floor}'. "
            "Draw it across an opening."
        )
    line, width, reaches_both = placed
    if table.is_controlled() and not reaches_both:
        warnings.append(
            f"Door '{name}' does not reach from wall to wall, so people can walk round it."
        )
    return Passage(Kind.DOOR, name, surface, line, width, is_portal=table.is_controlled())


@remembered
def _between_walls(
    drawn: BaseGeometry, polygon: BaseGeometry
) -> tuple[BaseGeometry, float, bool] | None:
    """The line, its width, and whether it reaches both walls. None if it is off the floor."""
    if drawn.intersection(polygon).length < 0.01:
        return None
    points = shapely.get_coordinates(drawn)
    ends = [_to_wall(end, polygon) for end in (points[0], points[-1])]
    first, last = ([] if end is None else [end] for end in ends)
    line = shapely.remove_repeated_points(LineString([*first, *points, *last]), 1e-9)
    return line, round(line.intersection(polygon).length, 6), bool(first and last)


def _to_wall(end: Floats, polygon: BaseGeometry) -> Floats | None:
    point = shapely.Point(end)
    if not polygon.contains(point):
        return end
    way = shapely.shortest_line(point, polygon.boundary)
    return np.array(way.coords[1]) if way.length <= _SLIP else None
