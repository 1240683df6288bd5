"""The corners of walls, and what kind of obstacle each outline belongs to."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._grouping import connected
from exeunt._lattice.layout import wall_edges
from exeunt._memory import remembered

NOISE = 0.002  # metres by which a straight wall may wobble
FURNITURE = 2.5  # metres; a smaller obstacle is walked round, and offers no choice of route
_NO_WAY_BETWEEN = 0.3  # metres


@remembered
def simplified(polygon: BaseGeometry) -> BaseGeometry:
    """With its wobbling walls made straight."""
    return polygon.simplify(NOISE)


def outline_corners(polygon: BaseGeometry) -> tuple[Floats, Floats, Floats, Floats]:
    """Each corner, the directions of the wall before and after it, and its obstacle's extent."""
    starts, ends, ring = wall_edges(simplified(polygon))
    leaving = unit(ends - starts)
    return starts, leaving[previous_edges(ring)], leaving, obstacle_extents(starts, ring)[ring]


def juts(arriving: Floats, leaving: Floats, least_turn: float) -> Flags:
    """Where a wall turns away from the floor by this sine, or doubles back round a thin tip."""
    turn = arriving[:, 0] * leaving[:, 1] - arriving[:, 1] * leaving[:, 0]
    return np.asarray((turn < -least_turn) | ((turn < 0) & (dot(arriving, leaving) < 0)))


def previous_edges(ring: Integers) -> Integers:
    previous = np.arange(len(ring)) - 1
    firsts = np.flatnonzero(np.diff(ring, prepend=-1))
    previous[firsts] = np.append(firsts[1:], len(ring)) - 1
    return previous


@remembered
def obstacle_extents(points: Floats, ring: Integers) -> Floats:
    """By ring: the size of all that it forms one obstacle with, since nobody can pass between."""
    rings = np.asarray(shapely.linearrings(points, indices=ring))
    near = shapely.STRtree(rings).query(rings, "dwithin", _NO_WAY_BETWEEN)
    obstacle = connected(len(rings), near[0], near[1])
    order = np.argsort(obstacle[ring], kind="stable")
    together = shapely.multipoints(points[order], indices=obstacle[ring][order])
    return np.take(2 * shapely.minimum_bounding_radius(together), obstacle)


def _is_block(points: Floats, ring: Integers) -> Flags:
    """By ring: whether it is a solid obstacle of plain shape, as a row of seats is."""
    rings = shapely.linearrings(points, indices=ring)
    solidity = shapely.area(shapely.polygons(rings)) / shapely.area(shapely.convex_hull(rings))
    return np.asarray((solidity > 0.5) & ~shapely.is_ccw(rings))


def furniture_rings(polygon: BaseGeometry, by_seat_rows: Integers) -> Flags:
    """By ring: whether it is small, or else a block that lies beside a row of seats."""
    starts, _, ring = wall_edges(polygon)
    is_furniture = obstacle_extents(starts, ring) < FURNITURE
    is_furniture[by_seat_rows] |= _is_block(starts, ring)[by_seat_rows]
    return is_furniture


def unit(vectors: Floats) -> Floats:
    """Each scaled to a length of 1."""
    return np.asarray(vectors / np.hypot(*vectors.T)[:, None])


def dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def turned(vectors: Floats) -> Floats:
    """A quarter turn to the left."""
    return np.column_stack([-vectors[:, 1], vectors[:, 0]])
