"""Pieces from which the tests' scenarios are put together."""

import math
from collections.abc import Sequence

import shapely
from shapely import affinity

from exeunt._evidence.verify.bench import Tables

STAIR_SLOPE = math.radians(30)  # where the guidelines give none


def joined(*boxes: Sequence[float]) -> str:
    """The outline of rectangles [x0, y0, x1, y1] that touch or overlap, as WKT."""
    parts = [shapely.box(x0, y0, x1, y1) for x0, y0, x1, y1 in boxes]
    outline = shapely.union_all(parts, grid_size=0.001).simplify(0)
    return str(shapely.to_wkt(outline, rounding_precision=3))


def floor(*boxes: Sequence[float]) -> Tables:
    """The table of floors for a single one."""
    return {"ground": {"walkable": list(boxes[0]) if len(boxes) == 1 else joined(*boxes)}}


def doorway(x: float, y: float, width: float, **more: object) -> Tables:
    """An exit in a wall."""
    return {"at": [x, y], "width": width, **more}


def across(x: float, low: float, high: float) -> list[list[float]]:
    """A line from south to north. Walking east crosses it in the positive direction."""
    return [[x, low], [x, high]]


def corridor(length: float, width: float) -> Tables:
    """A plain corridor that is open at its east end."""
    return {
        "floors": floor([0, 0, length, width]),
        "exits": {"out": doorway(length, width / 2, width)},
    }


def small_room(degrees: float = 0) -> Tables:
    """8 × 5 m, with a 1 m exit in the middle of a short wall."""
    outline = turned([[0, 0], [8, 0], [8, 5], [0, 5]], degrees)
    ((x, y),) = turned([[8, 2.5]], degrees)
    return {"floors": {"ground": {"walkable": outline}}, "exits": {"door": doorway(x, y, 1)}}


def flight(west: str, east: str, start: float, end: float, low: float, *, is_up: bool) -> Tables:
    """The floors and stair of a 2 m wide flight that runs east from x = `start` to `end`."""
    rise = round((end - start) * math.tan(STAIR_SLOPE), 4)
    upper, lower = ("after", "before") if is_up else ("before", "after")
    top, bottom = (end, start) if is_up else (start, end)
    return {
        "floors": {
            "before": {"walkable": west, "elevation": 0 if is_up else rise},
            "after": {"walkable": east, "elevation": rise if is_up else 0},
        },
        "stairs": {
            "stair": {
                "upper": upper,
                "lower": lower,
                "top": across(top, low, low + 2),
                "bottom": across(bottom, low, low + 2),
            }
        },
    }


def turned(points: Sequence[Sequence[float]], degrees: float) -> list[list[float]]:
    """The points, turned anticlockwise about the origin."""
    result = affinity.rotate(shapely.MultiPoint(points), degrees, origin=(0, 0))
    return list(shapely.get_coordinates(result).round(4).tolist())
