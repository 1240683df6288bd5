"""The walls of one surface. Where an exit or a flight meets its outline, there is none."""

import itertools
from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers
from exeunt._lattice.layout import left_normal, segments, wall_edges
from exeunt._lattice.obstacles import (
    FURNITURE,
    NOISE,
    dot,
    obstacle_extents,
    previous_edges,
    turned,
    unit,
)

_ON_THE_OUTLINE = 0.01  # metres
_SPACING = 0.1  # metres between the points that stand for the outline


class Walls:
    """Straight pieces in order round each ring, with the floor on their left, as mouths have."""

    def __init__(self, polygon: BaseGeometry, mouths: Sequence[BaseGeometry] = ()) -> None:
        self.polygon, self.mouths = polygon.simplify(NOISE), np.array(mouths, object)
        shapely.prepare(self.polygon)
        self.starts, self.ends, self.ring = _without(*wall_edges(self.polygon), self.mouths)
        self.length = np.hypot(*(self.ends - self.starts).T)
        self.heading = unit(self.ends - self.starts)
        self.tree = shapely.STRtree(segments(self.starts, self.ends))
        previous = previous_edges(self.ring)
        is_joined = (self.starts == self.ends[previous]).all(axis=1)
        # The heading of the piece on either side; zero at a jamb, where the wall ends.
        self.before, self.after = self.heading[previous] * is_joined[:, None], 0 * self.heading
        self.after[previous[is_joined]] = self.heading[is_joined]
        self._along = np.cumsum(self.length) - self.length
        self._jambs_before = np.cumsum(~is_joined)
        self._round = np.bincount(self.ring, self.length)
        self._jambs = np.bincount(self.ring, ~is_joined)
        outline = shapely.get_coordinates(shapely.segmentize(self.polygon, _SPACING))
        self._outline = KDTree(outline, balanced_tree=False)

    def without_furniture(self) -> "Walls":
        """As if pillars and other small things were not there; itself if there are none."""
        points, _, ring = wall_edges(self.polygon)
        rings = np.asarray(shapely.linearrings(points, indices=ring))
        is_small = (obstacle_extents(points, ring) < FURNITURE) & ~shapely.is_ccw(rings)
        is_small[shapely.STRtree(self.mouths).query(rings, "dwithin", _ON_THE_OUTLINE)[0]] = False
        if not is_small.any():
            return self
        return Walls(
            shapely.union_all([self.polygon, *np.asarray(shapely.polygons(rings[is_small]))]),
            list(self.mouths),
        )

    def jambs(self) -> tuple[Floats, Integers]:
        """The points at which walls end, and their pieces."""
        firsts, lasts = (
            np.flatnonzero(~beside.any(axis=1)) for beside in (self.before, self.after)
        )
        return np.vstack([self.starts[firsts], self.ends[lasts]]), np.append(firsts, lasts)

    def room_at(self, points: Floats) -> Floats:
        """Quickly, and a little too much: how far points are from the outline."""
        return np.asarray(self._outline.query(points)[0])

    def clearance(self, points: Floats) -> Floats:
        """How far points are from the nearest wall."""
        found = self.tree.query_nearest(
            shapely.points(points), return_distance=True, all_matches=False
        )
        return found[1]

    def free_way(self, starts: Floats, ways: Floats) -> Floats:
        """How far each of these straight ways goes before it meets a wall."""
        rays, length = segments(starts, starts + ways), np.hypot(*ways.T)
        ray, wall = self.tree.query(rays, predicate="intersects")
        hits = shapely.intersection(rays[ray], self.tree.geometries[wall])
        np.fmin.at(length, ray, shapely.distance(shapely.points(starts[ray]), hits))
        return np.asarray(length)

    def apart(self, pieces: Integers, points: Floats) -> Floats:
        """For two rows of points on these pieces: metres along the wall from one to the other."""
        along = self._along[pieces] + np.linalg.norm(points - self.starts[pieces], axis=-1)
        ring, direct = self.ring[pieces], np.abs(along[0] - along[1])
        jambs = np.abs(np.diff(self._jambs_before[pieces], axis=0)[0])
        one_way = np.where(jambs == 0, direct, np.inf)
        other_way = np.where(jambs == self._jambs[ring[0]], self._round[ring[0]] - direct, np.inf)
        return np.where(ring[0] == ring[1], np.minimum(one_way, other_way), np.inf)


def _without(
    starts: Floats, ends: Floats, ring: Integers, mouths: np.ndarray
) -> tuple[Floats, Floats, Integers]:
    """The edges, less their parts along `mouths`."""
    edges, tree = segments(starts, ends), shapely.STRtree(mouths)
    cuts: dict[int, list[float]] = {}
    for edge, mouth in tree.query(edges, "dwithin", _ON_THE_OUTLINE).T.tolist():
        points = shapely.points(shapely.get_coordinates(mouths[mouth])[[0, -1]])
        along = shapely.line_locate_point(edges[edge], points, normalized=True)
        cuts.setdefault(edge, []).extend(along.tolist())
    rows = [(edge, 0.0, 1.0) for edge in range(len(edges)) if edge not in cuts]
    for edge, shares in cuts.items():
        margin = _ON_THE_OUTLINE / edges[edge].length
        inner = sorted({share for share in shares if margin < share < 1 - margin})
        rows += [(edge, *pair) for pair in itertools.pairwise([0.0, *inner, 1.0])]
    number, low, high = np.array(sorted(rows)).T[:, :, None]
    edge = number[:, 0].astype(int)
    first, last = (starts[edge] * (1 - share) + ends[edge] * share for share in (low, high))
    is_wall = np.hypot(*(last - first).T) > 1e-9
    # The back of a cupboard may be as near to a mouth, but it runs the other way.
    piece, mouth = tree.query(shapely.points((first + last) / 2), "dwithin", _ON_THE_OUTLINE)
    across = np.array([turned(left_normal(line)[None])[0] for line in mouths]).reshape(-1, 2)
    is_wall[piece[dot((last - first)[piece], across[mouth]) < 0]] = False
    return first[is_wall], last[is_wall], ring[edge][is_wall]
