"""Whether one can walk straight from one point to another."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._lattice.edges import Edges, edges_between
from exeunt._lattice.layout import Layout, left_normal
from exeunt._lattice.regions import Region
from exeunt._memory import remembered

_OFF_THE_WALL = 1e-3  # metres; lines to a doorway or joint stop this short of it


class Sight:
    """Lines of sight on one surface. Gaps too narrow to pass count as walls."""

    def __init__(self, layout: Layout, surface: int) -> None:
        self.polygon = layout.surfaces[surface].polygon
        self.gaps: list[Any] = [gap.line for gap in layout.gaps if gap.surface == surface]

    def __getstate__(self) -> dict[str, Any]:
        """The rest follows from these, and must not tell two equal surfaces apart."""
        return {"polygon": self.polygon, "gaps": self.gaps}

    @property
    def walls(self) -> shapely.MultiLineString:
        return shapely.MultiLineString([*shapely.get_parts(self.polygon.boundary), *self.gaps])

    def is_clear(self, starts: Floats, ends: Floats, *, may_graze: bool = False) -> Flags:
        """Whether each line stays on the floor, and clear of corners unless `may_graze`."""
        if not len(starts):
            return np.zeros(0, bool)
        if may_graze:
            clear = self._grown_floor.covers(starts, ends + 1e-12)
        else:
            # A line through a corner must fail whichever way the rounding goes.
            beside = (ends - starts)[:, ::-1] * (-1e-6, 1e-6)
            clear = self._floor.covers(starts + beside, ends + beside + 1e-12)
            clear &= self._floor.covers(starts - beside, ends - beside + 1e-12)
        if self.gaps:
            clear &= ~self._gap_edges.are_met_by(np.stack([starts, ends + 1e-12], axis=1))
        return clear

    @cached_property
    def _floor(self) -> Region:
        return Region(self.polygon)

    @cached_property
    def _grown_floor(self) -> Region:
        return Region(_grown(self.polygon))

    @cached_property
    def _gap_edges(self) -> Edges:
        ends = shapely.get_coordinates(self.gaps)
        return edges_between(ends[::2], ends[1::2])


@remembered
def _grown(polygon: BaseGeometry) -> BaseGeometry:
    return polygon.buffer(1e-6, join_style="mitre")


def just_inside(line: shapely.Geometry, points: Floats) -> Floats:
    """Points of a doorway, moved off the wall to the floor on its left."""
    along = shapely.line_locate_point(line, shapely.points(points))  # type: ignore[call-overload]
    before, after = (
        shapely.get_coordinates(shapely.line_interpolate_point(line, np.maximum(along + step, 0)))  # type: ignore[call-overload]
        for step in (-0.01, 0.01)
    )
    tangent = (after - before) / np.hypot(*(after - before).T)[:, None]
    return np.asarray(points + _OFF_THE_WALL * tangent[:, ::-1] * (-1, 1))


def is_clear_across(
    line: BaseGeometry, width: float, sights: tuple[Sight, Sight], above: Floats, below: Floats
) -> Flags:
    """Whether lines from the upper side of a joint to its lower side pass through it."""
    normal, anchor = left_normal(line), shapely.get_coordinates(line)[0]
    before, beyond = (above - anchor) @ normal, (anchor - below) @ normal
    share = before / np.maximum(before + beyond, 1e-12)
    meeting = above + share[:, None] * (below - above)
    along = (meeting - anchor) @ (normal[1], -normal[0])
    clear = (before > -1e-5) & (beyond > -1e-5) & (along > 1e-4) & (along < width - 1e-4)
    for sight, points, side in zip(sights, (above, below), (1, -1), strict=True):
        off = side * _OFF_THE_WALL * normal
        clear &= sight.is_clear(points + off / 100, meeting + off)
    return np.asarray(clear)
