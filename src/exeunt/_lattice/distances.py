"""How far points are from lines, rounded as Shapely does it, without a geometry for each point."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers
from exeunt._compiled import Array, helper, kernel


class Lines(NamedTuple):
    """The straight pieces of line n are `ends[first[n] : first[n + 1]]`."""

    ends: Array  # (piece, end, xy)
    first: Array

    def distances(self, which: Integers, points: Floats) -> Floats:
        """From each point to its own line."""
        found = np.full(len(points), np.inf)
        _measure(self, which.astype(np.int64), np.ascontiguousarray(points), found)
        return found


def lines_of(geometries: Sequence[BaseGeometry]) -> Lines:
    """Each may have bends, and several parts."""
    parts, line = shapely.get_parts(np.array(geometries, object), return_index=True)
    points, part = shapely.get_coordinates(parts, return_index=True)
    starts = np.flatnonzero(part[:-1] == part[1:])
    first = np.searchsorted(line[part[starts]], np.arange(len(geometries) + 1))
    return Lines(np.stack([points[starts], points[starts + 1]], axis=1), first)


@helper
def distance_to_edge(x: float, y: float, ends: Array, edge: int) -> float:
    """From a point to one of the straight lines `ends`."""
    ax, ay, bx, by = ends[edge, 0, 0], ends[edge, 0, 1], ends[edge, 1, 0], ends[edge, 1, 1]
    square = (bx - ax) * (bx - ax) + (by - ay) * (by - ay)
    share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / square
    if 0 < share < 1:
        aside = ((ay - y) * (bx - ax) - (ax - x) * (by - ay)) / square
        return float(abs(aside) * math.sqrt(square))
    dx, dy = (x - bx, y - by) if share >= 1 else (x - ax, y - ay)
    return math.sqrt(dx * dx + dy * dy)


@kernel
def _measure(lines: Lines, which: Array, points: Array, found: Array) -> None:
    for n in range(len(points)):
        for edge in range(lines.first[which[n]], lines.first[which[n] + 1]):
            found[n] = min(found[n], distance_to_edge(points[n, 0], points[n, 1], lines.ends, edge))
