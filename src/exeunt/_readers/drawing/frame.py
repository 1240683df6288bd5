"""The frame of a sheet, and its dimensions and axes, where they are drawn among the walls."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Integers
from exeunt._readers.drawing.doorway import Doorway, thresholds
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.space import Barriers, Space, find_space
from exeunt._readers.geometry import area_of, united

_BORDERS = 2  # a sheet's is often double
_LIKE = 0.75  # the least share of the outer border that the inner one encloses
_TOUCHING = 0.05  # metres
_THICKEST = 0.45  # of a wall; the lines of a double border are further apart


def without_remarks(walls: Segments, fittings: Segments, hints: Hints) -> tuple[Segments, int]:
    """Less single lines that lie apart from a building of double ones, and the number of those."""
    is_double = walls.are_double(_THICKEST)
    if walls.lengths[is_double].sum() < walls.lengths.sum() / 3 or hints.options.inside:
        return walls, 0
    is_met = np.zeros(len(walls), bool)
    is_met[walls.tree.query(fittings.lines, "dwithin", _TOUCHING)[1]] = True
    built: list[tuple[Integers, BaseGeometry]] = []
    loose: list[tuple[Integers, BaseGeometry]] = []
    for cluster in walls.clusters(_TOUCHING):
        lengths = walls.lengths[cluster] * (walls.lengths[cluster] > _THICKEST)
        is_built = is_met[cluster].any() or lengths[is_double[cluster]].sum() >= lengths.sum() / 4
        hull = shapely.LineString(walls.ends[cluster].reshape(-1, 2)).convex_hull
        (built if is_built else loose).append((cluster, hull))
    hulls = shapely.STRtree([hull for _, hull in built])
    # What surrounds the building may be its outer wall, and is judged as a frame.
    dropped = [
        piece
        for cluster, hull in loose
        if not len(
            hulls.query(shapely.multilinestrings(walls.lines[cluster]), "dwithin", _TOUCHING)
        )
        and not len(hulls.query(hull, "contains"))
        for piece in cluster
    ]
    return walls.without(dropped), len(dropped)


def space_within_frame(
    barriers: Barriers, named: Segments, doorways: list[Doorway], hints: Hints
) -> tuple[Space, BaseGeometry | None]:
    """The space, and what is left out as lying between it and a frame.

    Lines without an opening round a building with doors are a frame, unless they are anything like
    a wall: on a layer that is `named` so, double, or met by a door or window.
    """
    whole = space = find_space(barriers, doorways, hints)
    rest, borders = barriers.walls, list[BaseGeometry]()
    fittings = thresholds(doorways) + barriers.windows
    while not space.outer and len(borders) < _BORDERS:
        westmost = rest.ends[..., 0].min(axis=1).argmin()
        cluster = next(c for c in rest.clusters(_TOUCHING) if westmost in c)
        border = shapely.MultiLineString(list(rest.lines[cluster]))
        is_inner = bool(borders) and border.envelope.area < _LIKE * borders[0].envelope.area
        is_most = rest.lengths.sum() - border.length < barriers.walls.lengths.sum() / 5
        if is_inner or is_most or _is_like_a_wall(rest[cluster], named, fittings):
            break
        rest = rest.without(cluster)
        borders.append(border)
        space = find_space(replace(barriers, walls=rest), doorways, hints)
    if not borders or not ((space.outer or space.inner) and space.parts):
        return whole, None
    margin = area_of(united(whole.parts).difference(united(space.parts).convex_hull))
    has_title_block = any(border.length > 1.02 * border.envelope.length for border in borders)
    # The doors of a bare core lead to the floor round it.
    is_core = bool(doorways) and not (space.inner or has_title_block or len(barriers.windows))
    return (whole, None) if is_core or not margin or hints.is_inside(margin) else (space, margin)


def _is_like_a_wall(frame: Segments, named: Segments, fittings: Segments) -> bool:
    middles = shapely.points(frame.ends.mean(axis=1))
    is_wall = frame.are_double(_THICKEST)
    is_wall[named.tree.query(middles, "dwithin", 1e-3)[0]] = True
    is_met = len(fittings.tree.query(frame.lines, "dwithin", _TOUCHING)[0]) > 0
    return is_met or bool(frame.lengths[is_wall].sum() > 0.6 * frame.lengths.sum())
