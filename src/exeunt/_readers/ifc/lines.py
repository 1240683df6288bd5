"""Straight lines in plan, as arrays of their two ends."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import single_parts


def length(line: Floats) -> float:
    return float(np.hypot(*(line[1] - line[0])))


def direction(line: Floats) -> Floats:
    return np.asarray((line[1] - line[0]) / max(length(line), 1e-9))


def normal_towards(line: Floats, point: Floats) -> Floats:
    """The unit vector across a line, on the side of a point."""
    normal = direction(line)[::-1] * (-1, 1)
    return np.asarray(normal if normal @ (point - line[0]) >= 0 else -normal)


def aligned(line: Floats, other: Floats) -> Floats:
    """The line, running the same way as the other."""
    return min(line, line[::-1], key=lambda ends: apart(ends, other))


def apart(line: Floats, other: Floats) -> float:
    """The mean distance between their matching ends."""
    return float(np.hypot(*(line - other).T).mean())


def strip(line: Floats, normal: Floats, start: float, end: float) -> BaseGeometry:
    """What the line sweeps between two distances."""
    return shapely.Polygon([*(line + start * normal), *(line[::-1] + end * normal)])


def edges_of(shape: BaseGeometry, tolerance: float) -> list[Floats]:
    """Of lines or outlines, with corners less sharp than `tolerance` metres left out."""
    lines = single_parts(shape.simplify(tolerance))
    rings = (shapely.get_coordinates(getattr(line, "exterior", line)) for line in lines)
    return [points[number : number + 2] for points in rings for number in range(len(points) - 1)]


def longest_clear(line: Floats, blocked: BaseGeometry) -> Floats:
    """The longest part of a line that no piece of `blocked` lies beside."""
    along = direction(line)
    spans = [(shapely.get_coordinates(part) - line[0]) @ along for part in single_parts(blocked)]
    start, free = 0.0, []
    for low, high in [*sorted((span.min(), span.max()) for span in spans), (length(line),) * 2]:
        free.append((start, max(low, start)))
        start = max(start, high)
    return np.asarray(line[0] + np.outer(max(free, key=lambda span: span[1] - span[0]), along))


def plan_hull(points: Floats) -> BaseGeometry:
    """The convex hull of points in plan or in space."""
    hull: BaseGeometry = shapely.convex_hull(shapely.multipoints(points[:, :2]))  # type: ignore[assignment]
    return hull
