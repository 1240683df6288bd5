"""The lines that block: opened at their doors, and closed where they were left open."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._readers.drawing.doorway import NARROWEST, Doorway, thresholds
from exeunt._readers.drawing.segments import Segments, covered_share, strip
from exeunt._readers.lines import direction, length, normal, seen_from, stretch, uncovered

HALF_LINE = 0.005  # metres; a single line is a wall of twice this thickness
SMALL_GAP = 0.4  # nobody passes a narrower one
_THICKEST = 0.7  # two lines further apart are two walls
_DEPTH = _THICKEST - 0.1  # to either side of a door, within which its wall is cut
_REVEAL = 0.3  # to either side of a door, where its jambs set its width
_SPECK = 0.05  # a shorter line is the stipple of concrete or grass
_NEIGHBOURS = 8
_BLOCKED = 0.7  # the share of a door that a wall covers if it was drawn through it


def distinct(doorways: list[Doorway]) -> list[Doorway]:
    """The first of those that lie in the same opening."""
    lines = thresholds(doorways)
    kept = np.zeros(len(doorways), bool)
    for number, doorway in enumerate(doorways):
        earlier = lines.beside(doorway.line, _REVEAL + 0.15)
        kept[number] = covered_share(doorway.line, lines.ends[earlier[kept[earlier]]]) < 0.5
    return [doorway for doorway, is_kept in zip(doorways, kept, strict=True) if is_kept]


def opened(walls: Segments, doorways: list[Doorway]) -> tuple[Segments, int]:
    """The walls without what runs through a door, and the number of doors where some did."""
    pieces: dict[int, BaseGeometry] = {}
    jambs: list[Floats] = []
    for line in (doorway.line for doorway in doorways if doorway.may_cut):
        if covered_share(line, walls.ends[walls.beside(line, _REVEAL)]) < _BLOCKED:
            continue
        through, cut = walls.beside(line, _DEPTH), strip(line, _DEPTH)
        offsets = seen_from(line, walls.ends[through])[1].mean(axis=1).clip(-_DEPTH, _DEPTH)
        jambs += _jambs(line, offsets)
        # What lies between the faces goes too, such as hatching and tick marks.
        within = strip(line, float(np.abs(offsets).max()) + 0.1, -0.01)
        for number in {*through.tolist(), *walls.tree.query(within, "contains").tolist()}:
            pieces[number] = pieces.get(number, walls.lines[number]).difference(cut)
    rests = shapely.get_parts(np.array(list(pieces.values()), object))
    added = Segments.along([*map(shapely.get_coordinates, rests), *jambs])
    return walls.without(pieces) + added, len(jambs) // 2


def pierced(walls: Segments, lines: Floats) -> Segments:
    """The walls without all that lies in the doorways that the scenario gives."""
    if not len(lines):
        return walls
    jambs = []
    for line in lines:
        through = walls.beside(stretch(line, 0.01, length(line) - 0.01), _DEPTH)
        if len(through):
            jambs += _jambs(line, seen_from(line, walls.ends[through])[1].mean(axis=1))
    holes = shapely.union_all([strip(line, _DEPTH) for line in lines])
    return walls.outside(holes) + Segments.along(jambs)


def _jambs(line: Floats, faces: Floats) -> list[Floats]:
    """Across the wall at both ends of a doorway. Its faces lie so far to the left of that."""
    return [end + np.outer([faces.min(), faces.max()], normal(direction(line))) for end in line]


def between_jambs(doorways: list[Doorway], walls: Segments) -> list[Doorway]:
    """Each doorway's clear stretches: a leaf may overlap the wall, and posts may divide a door."""
    clear = []
    for doorway in doorways:
        line, sill = doorway.line, strip(doorway.line, 2 * HALF_LINE)
        posts = shapely.intersection(walls.lines[walls.tree.query(sill, "intersects")], sill)
        pieces = walls[walls.beside(line, _REVEAL)] + Segments.along(
            map(shapely.get_coordinates, posts)
        )
        clear += [
            replace(doorway, line=stretch(line, start, end))
            for start, end in uncovered(line, pieces.ends)
            if end - start >= NARROWEST
        ]
    return clear


def capped(walls: Segments) -> tuple[Segments, int]:
    """With the open ends of double lines closed, and the number of small gaps at loose ends."""
    points = walls.ends.reshape(-1, 2)
    outwards = np.stack([-walls.directions, walls.directions], axis=1).reshape(-1, 2)
    is_loose = ~_touch_another(walls, points, 1e-4) & (walls.lengths.repeat(2) > _SPECK)
    points, outwards = points[is_loose], outwards[is_loose]
    apart, nearest = KDTree(points).query(points, _NEIGHBOURS, distance_upper_bound=_THICKEST)
    first, column = np.nonzero(np.isfinite(apart) & (apart > 0))
    second = np.asarray(nearest)[first, column]
    steps = points[second] - points[first]
    are_faces = ((outwards[first] * outwards[second]).sum(axis=1) > 0.98) & (
        np.abs((steps * outwards[first]).sum(axis=1)) < 0.3 * np.hypot(*steps.T)
    )
    caps = Segments(points[np.unique(np.sort([first, second], axis=0).T[are_faces], axis=0)])
    ahead = shapely.linestrings(
        np.stack([points + 1e-4 * outwards, points + SMALL_GAP * outwards], 1)
    )
    own, other = walls.tree.query(ahead, "dwithin", 5e-5)
    ways = shapely.shortest_line(shapely.points(points[own]), walls.lines[other])
    gaps = shapely.get_coordinates(shapely.centroid(ways)).round(2)
    return walls + caps, len(np.unique(gaps, axis=0))


def _touch_another(walls: Segments, points: Floats, reach: float) -> Flags:
    own, _ = walls.tree.query(shapely.points(points), "dwithin", reach)
    return np.bincount(own, minlength=len(points)) > 1


def body(walls: Segments) -> BaseGeometry:
    """The area of the lines themselves."""
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(walls.lines)))
    lines = shapely.simplify(merged, HALF_LINE / 5)
    return shapely.union_all(
        shapely.buffer(lines, HALF_LINE, cap_style="flat", join_style="mitre", mitre_limit=2)
    )


def is_glazed(gap: Floats, unknown: Segments) -> bool:
    """Whether lines of no known layer fill a gap as a window's do: two or more, side by side."""
    pieces = unknown.ends[unknown.beside(gap, _REVEAL + 0.15)]
    along, across = seen_from(gap, pieces)
    is_within = (along.min(axis=1) > -_REVEAL) & (along.max(axis=1) < length(gap) + _REVEAL)
    pieces, levels = pieces[is_within], across[is_within].mean(axis=1).round(2)
    return sum(covered_share(gap, pieces[levels == level]) > 0.7 for level in set(levels)) > 1
