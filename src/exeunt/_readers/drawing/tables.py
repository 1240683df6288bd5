"""A building's floor, exits and doors, as a scenario has them."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.building import Building, area_within
from exeunt._readers.drawing.doorway import NARROWEST, Doorway, Sign, opens_onto, thresholds
from exeunt._readers.drawing.segments import (
    Segments,
    direction,
    length,
    normal,
    seen_from,
    stretch,
    strip,
)
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.drawing.space import Space
from exeunt._readers.geometry import single_parts
from exeunt._readers.plan import Table

_SMALLEST_ROOM = 2.2  # metres across; a narrower space without a door is a shaft or a pier
_SMALLEST_EXIT_AREA = 0.5  # m²; a smaller shape is a sign
_APART = 2.0  # between plans that are drawn side by side
_AT_DOOR = 0.05


def rooms_of(building: Building) -> tuple[list[Polygon], list[Polygon]]:
    """The parts of the space that are floor, and those that are the inside of something."""
    space = building.space
    fills = shapely.STRtree(building.fills)
    widest = max(space.parts, key=lambda part: part.area)
    rooms: list[Polygon] = []
    voids: list[Polygon] = []
    for part in space.parts:
        is_wide = not part.buffer(-_SMALLEST_ROOM / 2).is_empty
        is_filled = len(fills.query(part.point_on_surface(), "within")) > 0
        is_room = (
            part is widest
            or opens_onto(space.outer + space.inner, part)
            or (is_wide and not is_filled)
        )
        (rooms if is_room else voids).append(part)
    return rooms, voids


def separate_plans(rooms: list[Polygon]) -> list[BaseGeometry]:
    """The outlines of the groups of rooms that lie well apart."""
    return single_parts(shapely.union_all([r.convex_hull.buffer(_APART / 2) for r in rooms]))


def other_views(rooms: list[Polygon], space: Space) -> list[BaseGeometry]:
    """Beside a plan with door symbols, a smaller one without any is a section or a legend."""
    doors = thresholds([door for door in space.outer + space.inner if door.sign != Sign.GAP])
    plans = separate_plans(rooms)
    largest = max((plan.area for plan in plans if len(doors.near(plan, 0))), default=0)
    return [plan for plan in plans if plan.area < largest and not len(doors.near(plan, 0))]


def on_outline(doorways: list[Doorway], floor: BaseGeometry) -> list[Doorway]:
    """The outer doorways as straight stretches of the floor's outline."""
    rings = shapely.get_rings(shapely.get_parts(floor))
    outline = Segments.along(map(shapely.get_coordinates, rings))
    found = []
    for doorway in doorways:
        line = doorway.line
        for edge in outline.ends[outline.beside(line, _AT_DOOR)]:
            start, end = np.sort(seen_from(edge, line)[0]).clip(0, length(edge))
            if end - start >= NARROWEST:
                found.append(Doorway(stretch(edge, start, end), doorway.sign))
    return _in_reading_order(found)


def across_floor(doorways: list[Doorway], floor: BaseGeometry) -> list[Doorway]:
    """The inner doorways that people can walk through."""
    shapely.prepare(floor)
    found = []
    for doorway in doorways:
        middle, step = doorway.line.mean(axis=0), normal(direction(doorway.line)) * 0.4
        if floor.contains(strip(np.array([middle - step, middle + step]), 0.2)):
            found.append(doorway)
    return _in_reading_order(found)


def exit_table(line: Floats) -> Table:
    """The width is rounded down to centimetres, so that it fits."""
    return {"at": line.mean(axis=0).round(3).tolist(), "width": int(length(line) * 100 + 0.1) / 100}


def marked_exits(
    marks: list[Stroke], outer: list[Doorway], floor: BaseGeometry
) -> tuple[list[BaseGeometry], list[Doorway]]:
    """What a layer of exits marks: areas on the floor, and outer doorways at its other lines."""
    areas: list[BaseGeometry] = []
    lines: list[Floats] = []
    for mark in marks:
        is_closed = np.allclose(mark.rings[0][0], mark.rings[0][-1], rtol=0, atol=1e-3)
        area = area_within(mark).intersection(floor) if is_closed else Polygon()
        if area.area >= _SMALLEST_EXIT_AREA and area.area < floor.area / 4:
            areas.append(area_within(mark))
        else:
            lines += mark.rings
    covered, pointers = shapely.union_all(areas), Segments.along(lines)
    doorways = [
        doorway
        for doorway in outer
        if len(pointers.near(shapely.Point(doorway.line.mean(axis=0)), 0.6))
        and not covered.dwithin(shapely.LineString(doorway.line), NARROWEST)
    ]
    return single_parts(covered), doorways


def _in_reading_order(doorways: list[Doorway]) -> list[Doorway]:
    """From west to east, so that names do not depend on the order of drawing."""
    return sorted(doorways, key=lambda doorway: doorway.line.mean(axis=0).round(1).tolist())
