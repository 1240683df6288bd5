"""Whether one can walk straight from one point to another."""

from typing import Any

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats
from exeunt._lattice.layout import Layout, Passage, left_normal, segments

_OFF_THE_WALL = 1e-3  # metres; lines to a doorway or joint stop this short of it


class Sight:
    """Lines of sight on one surface. Gaps too narrow to pass count as walls."""

    def __init__(self, layout: Layout, surface: int) -> None:
        self.polygon = layout.surfaces[surface].polygon
        self.gaps: list[Any] = [gap.line for gap in layout.gaps if gap.surface == surface]
        self._gap_tree = shapely.STRtree(self.gaps)

    @property
    def walls(self) -> shapely.MultiLineString:
        return shapely.MultiLineString([*shapely.get_parts(self.polygon.boundary), *self.gaps])

    def is_clear(self, starts: Floats, ends: Floats, *, may_graze: bool = False) -> Flags:
        """Whether each line stays on the floor, and clear of corners unless `may_graze`."""
        lines = segments(starts, ends + 1e-12)
        if may_graze:
            polygon = self.polygon.buffer(1e-6, join_style="mitre")
            shapely.prepare(polygon)
            clear = shapely.covers(polygon, lines)
        else:
            # A line through a corner must fail whichever way the rounding goes.
            beside = (ends - starts)[:, ::-1] * (-1e-6, 1e-6)
            clear = shapely.covers(self.polygon, segments(starts + beside, ends + beside + 1e-12))
            clear &= shapely.covers(self.polygon, segments(starts - beside, ends - beside + 1e-12))
        clear[self._gap_tree.query(lines, predicate="intersects")[0]] = False
        return np.asarray(clear)


def just_inside(line: shapely.Geometry, points: Floats) -> Floats:
    """Points of a doorway, moved off the wall to the floor on its left."""
    along = shapely.line_locate_point(line, shapely.points(points))  # type: ignore[call-overload]
    before, after = (
        shapely.get_coordinates(shapely.line_interpolate_point(line, np.maximum(along + step, 0)))  # type: ignore[call-overload]
        for step in (-0.01, 0.01)
    )
    tangent = (after - before) / np.hypot(*(after - before).T)[:, None]
    return np.asarray(points + _OFF_THE_WALL * tangent[:, ::-1] * (-1, 1))


def is_clear_across(layout: Layout, joint: Passage, above: Floats, below: Floats) -> Flags:
    """Whether lines from the upper side of a joint to its lower side pass through it."""
    assert joint.lower_surface is not None
    normal, anchor = left_normal(joint.line), shapely.get_coordinates(joint.line)[0]
    before, beyond = (above - anchor) @ normal, (anchor - below) @ normal
    share = before / np.maximum(before + beyond, 1e-12)
    meeting = above + share[:, None] * (below - above)
    along = (meeting - anchor) @ (normal[1], -normal[0])
    clear = (before > -1e-5) & (beyond > -1e-5) & (along > 1e-4) & (along < joint.width - 1e-4)
    for surface, points, side in ((joint.surface, above, 1), (joint.lower_surface, below, -1)):
        off = side * _OFF_THE_WALL * normal
        clear &= Sight(layout, surface).is_clear(points + off / 100, meeting + off)
    return np.asarray(clear)
