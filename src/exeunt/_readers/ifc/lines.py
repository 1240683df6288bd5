"""What doors and flights need of lines in plan."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import single_parts
from exeunt._readers.lines import direction, normal, seen_from, stretch, uncovered


def normal_towards(line: Floats, point: Floats) -> Floats:
    """The unit vector across a line, on the side of a point."""
    left = normal(direction(line))
    return np.asarray(left if left @ (point - line[0]) >= 0 else -left)


def aligned(line: Floats, other: Floats) -> Floats:
    """The line, running the same way as the other."""
    return min(line, line[::-1], key=lambda ends: apart(ends, other))


def apart(line: Floats, other: Floats) -> float:
    """The mean distance between their matching ends."""
    return float(np.hypot(*(line - other).T).mean())


def strip(line: Floats, way: Floats, start: float, end: float) -> BaseGeometry:
    """What the line sweeps between two distances in one direction."""
    return shapely.Polygon([*(line + start * way), *(line[::-1] + end * way)])


def edges_of(shape: BaseGeometry, tolerance: float) -> list[Floats]:
    """Of lines or outlines, with corners less sharp than `tolerance` metres left out."""
    lines = single_parts(shape.simplify(tolerance))
    rings = (shapely.get_coordinates(getattr(line, "exterior", line)) for line in lines)
    return [points[number : number + 2] for points in rings for number in range(len(points) - 1)]


def longest_clear(line: Floats, blocked: BaseGeometry) -> Floats:
    """The longest part of a line that no piece of `blocked` lies beside."""
    ends = []
    for points in map(shapely.get_coordinates, single_parts(blocked)):
        ends.append(points[seen_from(line, points)[0].argsort()[[0, -1]]])
    free = uncovered(line, np.reshape(ends, (-1, 2, 2)))
    return stretch(line, *max(free, key=lambda span: span[1] - span[0], default=(0, 0)))


def plan_hull(points: Floats) -> BaseGeometry:
    """The convex hull of points in plan or in space."""
    hull: BaseGeometry = shapely.convex_hull(shapely.multipoints(points[:, :2]))  # type: ignore[assignment]
    return hull
