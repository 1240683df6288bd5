"""Inside and outside, where walls need not be closed.

The free space is triangulated, and the outside spreads through it by the widest passages first.
It stops at a passage that is narrow for the space behind it: that is a gap in an outer wall.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._memory import remembered
from exeunt._readers.drawing.doorway import NARROWEST
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.lines import cross, normal

_SPACING = 0.15  # metres between the points that stand for a wall
_END_REACHES = (0.9, 2.0)  # for thin walls and for thick ones
# The widest gap in metres, and the least area behind it as a multiple of its square.
_AT_WALL_END = (12.0, 1.0)
_BETWEEN_CORNERS = (3.0, 6.0)  # less is a recess in the facade, or a lane between buildings
_BEFORE_DOORS = (3.0, 2.0)  # where several doors open on it, it is a hall whose wall is missing


@dataclass(frozen=True)
class Envelope:
    """All that is not outside, walls included, and the lines that close its gaps."""

    area: BaseGeometry
    gaps: list[Floats]


@remembered
def find_envelope(
    walls: Segments, doors: Segments, open_air: BaseGeometry, indoors: Floats
) -> Envelope:
    """The doors count as shut. The area is known to be open air, and the points indoors."""
    points = _points_along(walls + doors)
    mesh = Delaunay(points - points.mean(axis=0))
    corners = points[mesh.simplices]
    is_outside = (mesh.simplices < 4).any(axis=1)
    is_outside |= shapely.contains_xy(open_air, *corners.mean(axis=1).T)
    areas = np.abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2
    middles, across = doors.ends.mean(axis=1), _SPACING * normal(doors.directions)
    triangles = shapely.STRtree(np.asarray(shapely.polygons(corners)))
    known, at_doors = (
        triangles.query(np.asarray(shapely.points(places)), "intersects")[1]
        for places in (indoors, np.concatenate([middles + across, middles - across]))
    )
    flood = _Flood(areas, is_outside, known, np.bincount(at_doors, minlength=len(areas)), points)
    sides, ends = _passages(mesh, points)
    is_outside = flood.spread(sides, ends)
    gaps = list(points[ends[is_outside[sides[:, 0]] != is_outside[sides[:, 1]]]])
    inner = triangles.geometries[~is_outside]
    return Envelope(shapely.simplify(shapely.coverage_union_all(inner), 1e-3).buffer(0), gaps)


def _points_along(lines: Segments) -> Floats:
    """The first four are far corners. A slight scatter spares the triangulation its ties."""
    points = shapely.get_coordinates(shapely.segmentize(lines.lines, _SPACING))
    points = np.unique(points.round(4), axis=0)
    points += np.random.default_rng(0).uniform(-1e-5, 1e-5, points.shape)
    margin = np.ptp(points, axis=0).max() + 2 * _AT_WALL_END[0]
    frame = shapely.box(*points.min(axis=0) - margin, *points.max(axis=0) + margin)
    return np.concatenate([shapely.get_coordinates(frame)[:4], points])


def _passages(mesh: Delaunay, points: Floats) -> tuple[Integers, Integers]:
    """The triangles on both sides of each edge that one could pass, and its ends; widest first."""
    own, corner = np.nonzero(mesh.neighbors > np.arange(len(mesh.simplices))[:, None])
    sides = np.column_stack([own, mesh.neighbors[own, corner]])
    ends = np.column_stack([mesh.simplices[own, (corner + step) % 3] for step in (1, 2)])
    widths = np.hypot(*(points[ends[:, 0]] - points[ends[:, 1]]).T)
    sides, ends, widths = (values[widths >= NARROWEST] for values in (sides, ends, widths))
    # Of a passage of even width, the outer end comes last and so is the gap.
    rim = shapely.LineString(points[4:]).convex_hull.boundary
    depths = shapely.distance(shapely.points(points[ends].mean(axis=1)), rim)
    order = np.argsort(-(widths + 0.02 * depths), kind="stable")
    return sides[order], ends[order]


class _Flood:
    """Sets of triangles that merge. What is outside from the start is one more, numbered last."""

    def __init__(
        self, areas: Floats, is_outside: Flags, indoors: Integers, doors: Integers, points: Floats
    ) -> None:
        start = len(areas)
        self._parents: list[int] = [*np.where(is_outside, start, np.arange(start)).tolist(), start]
        self._areas: list[float] = [*areas.tolist(), 0.0]
        self._doors: list[int] = [*doors.tolist(), 0]
        self._inside = set(indoors[~is_outside[indoors]].tolist())
        # Each flooded set, in order, with the set that it was flooded from and the width between.
        self._flooded: dict[int, tuple[int, float]] = {start: (start, np.inf)}
        self._points, self._tree = points, KDTree(points)

    def spread(self, sides: Integers, ends: Integers) -> Flags:
        """Merge across the passages, and return which triangles are outside."""
        widths = np.hypot(*(self._points[ends[:, 0]] - self._points[ends[:, 1]]).T).tolist()
        stops = []
        for (first, second), pair, width in zip(sides.tolist(), ends, widths, strict=True):
            part, other = self._root(first), self._root(second)
            if part in self._flooded:
                part, other = other, part
            if part == other or part in self._flooded:
                continue
            if other not in self._flooded:
                self._parents[part] = other
                self._areas[other] += self._areas[part]
                self._doors[other] += self._doors[part]
                if part in self._inside:
                    self._inside.add(other)
            elif part in self._inside or self._is_gap(pair, width, part):
                self._inside.add(part)
                stops.append((other, width))
            else:
                self._flooded[part] = other, width
        outside = self._flooded.keys() - self._corridors(stops)
        return np.array([self._root(n) in outside for n in range(len(self._parents) - 1)])

    def _corridors(self, stops: list[tuple[int, float]]) -> set[int]:
        """The narrow ways by which the outside came to a gap. They belong to the building."""
        behind = {part: self._areas[part] for part in self._flooded}
        for part, (source, _) in reversed(self._flooded.items()):
            behind[source] += behind[part]
        found = set()
        for part, gap in stops:
            while (width := self._flooded[part][1]) <= min(2 * gap, _BETWEEN_CORNERS[0]):
                if behind[part] >= width**2:
                    found.add(part)
                part = self._flooded[part][0]
        for part, (source, _) in self._flooded.items():
            if source in found:
                found.add(part)
        return found

    def _root(self, member: int) -> int:
        parents = self._parents
        while parents[member] != member:
            parents[member] = parents[parents[member]]
            member = parents[member]
        return member

    def _is_gap(self, pair: Integers, width: float, part: int) -> bool:
        def fits(widest: float, least_area: float) -> bool:
            return width <= widest and self._areas[part] >= least_area * width**2

        return (
            fits(*_BETWEEN_CORNERS)
            or (fits(*_BEFORE_DOORS) and self._doors[part] > 1)
            or (fits(*_AT_WALL_END) and any(map(self._is_wall_end, self._points[pair])))
        )

    def _is_wall_end(self, point: Floats) -> bool:
        """Whether, at some distance from the point, there is wall in one direction only."""
        for reach in _END_REACHES:
            steps = self._points[self._tree.query_ball_point(point, reach)] - point
            distances = np.hypot(*steps.T)
            is_far = distances > reach - _SPACING * 4 / 3
            bearings = steps[is_far] / distances[is_far, None]
            if len(bearings) > 0 and (bearings @ bearings.T).min() > 0.35:
                return True
        return False
