"""Whether straight lines stay within a polygon."""

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._lattice.edges import APART, TOUCHES, Edges, edges_between
from exeunt._lattice.layout import wall_edges
from exeunt._memory import remembered


class Region:
    """Shapely's answers, for lines that are given by their ends."""

    def __init__(self, polygon: BaseGeometry) -> None:
        self.polygon, self.outline = polygon, _outline_of(polygon)
        shapely.prepare(polygon)

    def contains(self, points: Floats) -> Flags:
        return np.asarray(shapely.contains_xy(self.polygon, *points.T))

    def covers(self, starts: Floats, ends: Floats) -> Flags:
        """A line may touch the outline."""
        return self._holds(np.stack([starts, ends], axis=1), shapely.covers)

    def contains_properly(self, starts: Floats, ends: Floats) -> Flags:
        """A line may not."""
        return self._holds(np.stack([starts, ends], axis=1), shapely.contains_properly)

    def _holds(self, lines: Floats, predicate: Callable[[Any, Any], Any]) -> Flags:
        contact = self.outline.contacts(lines)
        holds = contact == APART
        ends = lines[holds, 1]
        is_new = (np.diff(ends, axis=0, prepend=np.nan) != 0).any(axis=1)  # many lead to one point
        holds[holds] = self.contains(ends[is_new])[np.cumsum(is_new) - 1]
        if (touches := contact == TOUCHES).any():
            holds[touches] = predicate(self.polygon, shapely.linestrings(lines[touches]))
        return np.asarray(holds)


@remembered
def _outline_of(polygon: BaseGeometry) -> Edges:
    return edges_between(*wall_edges(polygon)[:2])
