"""Holes in the floor, known by the cross or the bent line that is drawn over them."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.drawing.segments import Segments, covered_share
from exeunt._readers.lines import cross

_SHORTEST = 1.4  # metres, of a diagonal or a leg
_OFF_CENTRE = 0.08  # as a share of a diagonal
_BEND = (92, 135)  # degrees between the legs: the corner is drawn a little into the hole
_DOUBLE = 0.35


def crossed_areas(lines: Segments) -> list[BaseGeometry]:
    """The rectangles whose two diagonals are drawn."""
    long = lines[lines.lengths > _SHORTEST]
    own, other = long.tree.query(long.lines, "crosses")
    middles, slack = long.ends.mean(axis=1), _OFF_CENTRE * long.lengths[own]
    is_cross = (
        (own < other)
        & (np.hypot(*(middles[own] - middles[other]).T) < slack)
        & (np.abs(long.lengths[own] - long.lengths[other]) < slack)
        & (np.abs(cross(long.directions[own], long.directions[other])) > 0.25)
    )
    areas = (
        shapely.MultiPoint(long.ends[[one, two]].reshape(-1, 2)).convex_hull
        for one, two in zip(own[is_cross], other[is_cross], strict=True)
    )
    return [area for area in areas if _is_outlined(area, lines)]


def bent_lines(lines: Segments) -> list[BaseGeometry]:
    """Two single legs that meet at a little more than a right angle, among double walls."""
    long = lines[lines.lengths > _SHORTEST]
    if long.lengths[long.are_double(_DOUBLE)].sum() < long.lengths.sum() / 2:
        return []
    legs = np.concatenate([long.ends, long.ends[:, ::-1]])
    is_single = np.tile(~long.are_double(_DOUBLE / 10), 2)
    starts = np.asarray(shapely.points(legs[:, 0]))
    own, other = shapely.STRtree(starts).query(starts, "dwithin", 1e-3)
    bearings = np.concatenate([long.directions, -long.directions])
    angles = np.degrees(np.arccos((bearings[own] * bearings[other]).sum(axis=1).clip(-1, 1)))
    is_bend = (own < other) & (angles > _BEND[0]) & (angles < _BEND[1])
    is_bend &= is_single[own] & is_single[other] & (np.bincount(own)[own] == 2)
    return [
        shapely.LineString([legs[one, 1], *legs[two]])
        for one, two in zip(own[is_bend], other[is_bend], strict=True)
    ]


def _is_outlined(area: BaseGeometry, lines: Segments) -> bool:
    """Two walls or axes that cross have no lines between their ends."""
    sides = Segments.along([shapely.get_coordinates(area)]).ends
    return sum(covered_share(s, lines.ends[lines.beside(s, _DOUBLE)]) > 0.7 for s in sides) >= 3
