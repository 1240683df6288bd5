"""The walls of one surface. Where an exit or a flight meets its outline, there is none."""

import itertools
import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array, helper
from exeunt._lattice.edges import Edges, edges_between
from exeunt._lattice.layout import left_normal, segments, wall_edges
from exeunt._lattice.obstacles import (
    FURNITURE,
    dot,
    obstacle_extents,
    previous_edges,
    simplified,
    turned,
    unit,
)
from exeunt._lattice.regions import Region
from exeunt._memory import remembered

_ON_THE_OUTLINE = 0.01  # metres
_SPACING = 0.1  # metres between the points that stand for the outline


class Walls:
    """Straight pieces in order round each ring, with the floor on their left, as mouths have."""

    def __init__(self, polygon: BaseGeometry, mouths: Sequence[BaseGeometry] = ()) -> None:
        self.polygon, self.mouths = simplified(polygon), np.array(mouths, object)
        self.starts, self.ends, self.ring = _without(*wall_edges(self.polygon), self.mouths)
        self.length = np.hypot(*(self.ends - self.starts).T)
        self.heading = unit(self.ends - self.starts)
        previous = previous_edges(self.ring)
        is_joined = (self.starts == self.ends[previous]).all(axis=1)
        # The heading of the piece on either side; zero at a jamb, where the wall ends.
        self.before, self.after = self.heading[previous] * is_joined[:, None], 0 * self.heading
        self.after[previous[is_joined]] = self.heading[is_joined]
        self._along = np.cumsum(self.length) - self.length
        self._jambs_before = np.cumsum(~is_joined)
        self._round = np.bincount(self.ring, self.length)
        self._jambs = np.bincount(self.ring, ~is_joined)

    def __getstate__(self) -> dict[str, Any]:
        """The rest follows from these, and must not tell equal walls apart."""
        return {"polygon": self.polygon, "mouths": self.mouths}

    @cached_property
    def edges(self) -> Edges:
        return edges_between(self.starts, self.ends)

    @cached_property
    def floor(self) -> Region:
        return Region(self.polygon)

    def without_furniture(self) -> "Walls":
        """As if pillars and other small things were not there; itself if there are none."""
        small = _small_things(self.polygon)
        is_free = np.ones(len(small), bool)
        is_free[shapely.STRtree(self.mouths).query(small, "dwithin", _ON_THE_OUTLINE)[0]] = False
        if not is_free.any():
            return self
        return Walls(_filled_in(self.polygon, is_free), list(self.mouths))

    def jambs(self) -> tuple[Floats, Integers]:
        """The points at which walls end, and their pieces."""
        firsts, lasts = (
            np.flatnonzero(~beside.any(axis=1)) for beside in (self.before, self.after)
        )
        return np.vstack([self.starts[firsts], self.ends[lasts]]), np.append(firsts, lasts)

    def places(self, pieces: Integers, points: Floats) -> "Places":
        """Where on their rings these points of these pieces lie."""
        along = self._along[pieces] + np.linalg.norm(points - self.starts[pieces], axis=-1)
        ring = self.ring[pieces]
        return Places(along, ring, self._jambs_before[pieces], self._jambs, self._round)


class Places(NamedTuple):
    """Points on walls."""

    along: Array  # metres from the start of the first ring
    ring: Array
    jambs_before: Array
    jambs_of_ring: Array
    length_of_ring: Array


@helper
def wall_between(places: Places, one: int, other: int) -> float:
    """Metres along the wall from one place to another; infinite if it is not all wall."""
    ring, direct = places.ring[one], abs(places.along[one] - places.along[other])
    if ring != places.ring[other]:
        return math.inf
    jambs = abs(places.jambs_before[one] - places.jambs_before[other])
    is_closed = jambs == places.jambs_of_ring[ring]
    other_way = places.length_of_ring[ring] - direct if is_closed else math.inf
    return float(min(direct, other_way) if jambs == 0 else other_way)


class Room:
    """Quickly, and a little too much: how far points are from an outline."""

    def __init__(self, polygon: BaseGeometry) -> None:
        self._outline = _points_along(polygon)

    def at(self, points: Floats) -> Floats:
        return np.asarray(self._outline.query(points)[0])


@remembered
def _points_along(polygon: BaseGeometry) -> KDTree:
    points = shapely.get_coordinates(shapely.segmentize(polygon, _SPACING))
    return KDTree(points, balanced_tree=False)


def _small_things(polygon: BaseGeometry) -> np.ndarray:
    """The rings round pillars and the like."""
    points, _, ring = wall_edges(polygon)
    rings = np.asarray(shapely.linearrings(points, indices=ring))
    return np.asarray(rings[(obstacle_extents(points, ring) < FURNITURE) & ~shapely.is_ccw(rings)])


@remembered
def _filled_in(polygon: BaseGeometry, which: Flags) -> BaseGeometry:
    holes = np.asarray(shapely.polygons(_small_things(polygon)[which]))
    return shapely.union_all([polygon, *holes])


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
    rows = []
    for edge, shares in cuts.items():
        margin = _ON_THE_OUTLINE / edges[edge].length
        inner = sorted({share for share in shares if margin < share < 1 - margin})
        rows += [(edge, *pair) for pair in itertools.pairwise([0.0, *inner, 1.0])]
    whole = np.delete(np.arange(len(edges)), list(cuts))[:, None] * (1, 0, 0) + (0.0, 0.0, 1.0)
    table = np.vstack([whole, *rows])
    number, low, high = table[np.argsort(table[:, 0], kind="stable")].T[:, :, None]
    edge = number[:, 0].astype(int)
    first, last = (starts[edge] * (1 - share) + ends[edge] * share for share in (low, high))
    is_wall = np.hypot(*(last - first).T) > 1e-9
    # The back of a cupboard may be as near to a mouth, but it runs the other way.
    piece, mouth = tree.query(shapely.points((first + last) / 2), "dwithin", _ON_THE_OUTLINE)
    across = np.array([turned(left_normal(line)[None])[0] for line in mouths]).reshape(-1, 2)
    is_wall[piece[dot((last - first)[piece], across[mouth]) < 0]] = False
    return first[is_wall], last[is_wall], ring[edge][is_wall]
