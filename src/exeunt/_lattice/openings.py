"""The narrowest places between walls, found in the geometry so that no grid can change them."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.layout import Kind, Passage, left_normal, middle, segments, wall_edges

WIDEST = 6.0  # metres; wider places have enough sites across to find their own capacity
_WIDEST_GATE, _GATE_NARROWING = 12.0, 0.4  # unless a crowd converges on them from a wide space
_NOISE = 0.002  # metres by which a straight wall may wobble
_SKEW = 0.06  # sine of the angle by which an opening may be off the shortest line
_SAME_PLACE = 1.0  # metres; both faces of an ordinary wall are one opening
_WIDEST_PORTAL = 4.0
_SEAT_ROW = (0.7, 3.0)  # metres wide and long; such ways would crowd real choices out
FURNITURE = 2.5  # metres; a smaller obstacle is walked round, and offers no choice of route
_NO_WAY_BETWEEN = 0.3  # metres
_DEPTH_STEP, _DEPTH_STEPS = 0.25, 24
_CORNERS_AT_ONCE = 500


def find_openings(polygon: BaseGeometry, cell_size: float) -> tuple[list[Passage], list[Passage]]:
    """The openings of one surface that can be passed, and those that are too narrow."""
    polygon = polygon.simplify(_NOISE)
    shapely.prepare(polygon)
    starts, ends, ring = wall_edges(polygon)
    walls = shapely.STRtree(segments(starts, ends))
    corner, wall, far = _candidates(starts, ends, ring, walls)
    near = starts[corner]
    width = np.hypot(*(far - near).T)
    # It is a narrowest place if the disc that it spans holds no other wall.
    is_open = _clearance(walls, (near + far) / 2) >= width / 2 * (1 - _SKEW**2)
    is_narrow = width < cell_size * 0.999
    gaps = [_opening(near[i], far[i]) for i in _distinct(near, far, is_open & is_narrow, None)]
    chosen = _distinct(near, far, is_open & ~is_narrow, polygon)
    near, far, width = near[chosen], far[chosen], width[chosen]
    depth, sides = _depth(near, far, polygon), ring[[corner[chosen], wall[chosen]]]
    is_seat_row = (width <= _SEAT_ROW[0]) & (depth >= _SEAT_ROW[1])
    is_furniture = _obstacle_extents(starts, ring) < FURNITURE
    is_furniture[sides[:, is_seat_row]] |= _is_block(starts, ring)[sides[:, is_seat_row]]
    is_portal = (
        (width <= _WIDEST_PORTAL)
        & ~is_seat_row
        & ~is_furniture[sides].any(axis=0)
        & _leads_into_room(near, far, walls, polygon)
    )
    openings = [_opening(*row) for row in zip(near, far, depth, is_portal, strict=True)]
    openings = [with_narrowing(opening, polygon) for opening in openings]
    return [o for o in openings if o.width <= WIDEST or o.narrowing >= _GATE_NARROWING], gaps


def outline_corners(polygon: BaseGeometry) -> tuple[Floats, Floats, Floats, Floats]:
    """Each corner, the directions of the wall before and after it, and its obstacle's extent."""
    starts, ends, ring = wall_edges(polygon.simplify(_NOISE))
    leaving = (ends - starts) / np.hypot(*(ends - starts).T)[:, None]
    return starts, leaving[_previous_edges(ring)], leaving, _obstacle_extents(starts, ring)[ring]


def juts(arriving: Floats, leaving: Floats, least_turn: float) -> Flags:
    """Where a wall turns away from the floor by this sine, or doubles back round a thin tip."""
    turn = arriving[:, 0] * leaving[:, 1] - arriving[:, 1] * leaving[:, 0]
    return np.asarray((turn < -least_turn) | ((turn < 0) & (_dot(arriving, leaving) < 0)))


def repeats_any(openings: list[Passage], others: list[Passage]) -> Flags:
    """Which openings lie where one of `others` does."""
    result = np.zeros(len(openings), bool)
    if openings and others:
        middles = shapely.centroid([opening.line for opening in openings])
        tree = shapely.STRtree([other.line for other in others])
        reach = np.minimum([opening.width * 0.49 for opening in openings], _SAME_PLACE)
        result[tree.query(middles, predicate="dwithin", distance=reach)[0]] = True
    return result


def with_narrowing(passage: Passage, polygon: BaseGeometry) -> Passage:
    """The passage, told how much narrower it is than the tighter of the spaces on its two sides."""
    normal = left_normal(passage.line)
    reach = normal[::-1] * (1, -1) * 10 * passage.width
    spans = []
    for side in (1, -1):
        centre = middle(passage.line) + side * normal * (passage.depth + 2 * _DEPTH_STEP)
        across = shapely.LineString([centre - reach, centre + reach]).intersection(polygon)
        point = shapely.Point(centre)
        spans += [chord.length for chord in shapely.get_parts(across) if chord.dwithin(point, 1e-6)]
    return replace(passage, narrowing=max(0.0, 1 - passage.width / min(spans or [passage.width])))


def _opening(near: Floats, far: Floats, depth: float = 0.0, is_portal: bool = False) -> Passage:
    line = shapely.LineString([near, far])
    return Passage(
        Kind.OPENING, None, 0, line, line.length, float(depth), is_portal=bool(is_portal)
    )


def _candidates(
    starts: Floats, ends: Floats, ring: Integers, walls: shapely.STRtree
) -> tuple[Integers, Integers, Floats]:
    """From each corner that juts into the floor, the nearest point of every wall that it faces."""
    length = np.hypot(*(ends - starts).T)
    leaving = (ends - starts) / length[:, None]
    arriving = leaving[_previous_edges(ring)]
    jutting = np.flatnonzero(juts(arriving, leaving, 1e-3))
    found = []
    for corners in np.array_split(jutting, len(jutting) // _CORNERS_AT_ONCE + 1):
        which, wall = walls.query(
            shapely.box(*(starts[corners] - _WIDEST_GATE).T, *(starts[corners] + _WIDEST_GATE).T)
        )
        corner = corners[which]
        along = np.clip(_dot(starts[corner] - starts[wall], leaving[wall]), 0, length[wall])
        far = starts[wall] + along[:, None] * leaving[wall]
        across = far - starts[corner]
        width = np.hypot(*across.T)
        faces = (
            (width > 1e-6)
            & (width <= _WIDEST_GATE)
            & (_dot(across, arriving[corner]) >= -_SKEW * width)
            & (_dot(across, leaving[corner]) <= _SKEW * width)
            & (
                _dot(
                    across,
                    _turned(leaving[corner] + arriving[corner])
                    + arriving[corner]
                    - leaving[corner],
                )
                > 0
            )
            & (_dot(across, _turned(leaving[wall])) <= 0)
        )
        found.append((corner[faces], wall[faces], far[faces]))
    corner, wall, far = (np.concatenate(column) for column in zip(*found, strict=True))
    return corner, wall, far


def _distinct(near: Floats, far: Floats, eligible: Flags, polygon: BaseGeometry | None) -> Integers:
    """The narrowest of each cluster; without a polygon, only exact repeats form a cluster."""
    order = np.flatnonzero(eligible)
    width = np.hypot(*(far - near)[order].T)
    # Ties go by something that does not change when the plan is turned.
    centre = shapely.get_coordinates(polygon.centroid) if polygon else 0.0
    remoteness = np.hypot(*((near + far)[order] / 2 - centre).T)
    order = order[np.lexsort((remoteness.round(3), width.round(4)))]
    middles, across = (near + far)[order] / 2, (far - near)[order]
    across /= np.hypot(*across.T)[:, None]
    pairs = KDTree(middles).query_pairs(
        _SAME_PLACE + 1e-3 if polygon else 1e-3, output_type="ndarray"
    )
    pairs = pairs[np.abs(_dot(across[pairs[:, 0]], across[pairs[:, 1]])) > 0.9]
    # Two that lie side by side, as the ends of seat rows do, are not one.
    aside = np.abs(_dot(middles[pairs[:, 0]] - middles[pairs[:, 1]], across[pairs[:, 0]]))
    pairs = pairs[aside <= np.sort(width)[pairs[:, 1]] / 2]
    if polygon is not None:
        pairs = pairs[
            shapely.covers(polygon, segments(middles[pairs[:, 0]], middles[pairs[:, 1]] + 1e-9))
        ]
    keep = np.ones(len(order), bool)
    for narrower, wider in sorted(pairs.tolist()):
        keep[wider] &= ~keep[narrower]
    return order[keep]


def _depth(near: Floats, far: Floats, polygon: BaseGeometry) -> Floats:
    """How far the walls go on, on both sides, along the way through."""
    half = (far - near) / 2
    half_width = np.hypot(*half.T)[:, None]
    reach, through = half * (1 + 0.1 / half_width), _turned(half) / half_width
    depth = np.zeros(len(near))
    for sign in (1, -1):
        inside = np.arange(len(near))
        for step in range(_DEPTH_STEPS):
            point = (near + half + sign * (step + 0.5) * _DEPTH_STEP * through)[inside]
            is_walled = shapely.contains_xy(polygon, *point.T)
            for side in (reach[inside], -reach[inside]):
                is_walled &= ~shapely.covers(polygon, segments(point, point + side))
            inside = inside[is_walled]
            depth[inside] += _DEPTH_STEP
    return depth


def _leads_into_room(
    near: Floats, far: Floats, walls: shapely.STRtree, polygon: BaseGeometry
) -> Flags:
    """Whether it is a doorway, rather than one more place along a corridor."""
    middles, width = (near + far) / 2, np.hypot(*(far - near).T)
    through = _turned(far - near) / width[:, None]
    opens = np.zeros(len(near), bool)
    for distance in (width / 2 + 0.5, width + 1, -width / 2 - 0.5, -width - 1):
        point = middles + through * distance[:, None]
        is_seen = shapely.covers(polygon, segments(middles, point))
        opens |= is_seen & (_clearance(walls, point) >= 1.4 * width / 2)
    return opens


def _previous_edges(ring: Integers) -> Integers:
    previous = np.arange(len(ring)) - 1
    firsts = np.flatnonzero(np.diff(ring, prepend=-1))
    previous[firsts] = np.append(firsts[1:], len(ring)) - 1
    return previous


def _obstacle_extents(points: Floats, ring: Integers) -> Floats:
    """By ring: the size of all that it forms one obstacle with, since nobody can pass between."""
    rings = np.asarray(shapely.linearrings(points, indices=ring))
    near = shapely.STRtree(rings).query(rings, "dwithin", _NO_WAY_BETWEEN)
    _, obstacle = connected_components(coo_array((np.ones(near.shape[1]), tuple(near))))
    order = np.argsort(obstacle[ring], kind="stable")
    together = shapely.multipoints(points[order], indices=obstacle[ring][order])
    return np.take(2 * shapely.minimum_bounding_radius(together), obstacle)


def _is_block(points: Floats, ring: Integers) -> Flags:
    """By ring: whether it is a solid obstacle of plain shape, as a row of seats is."""
    rings = shapely.linearrings(points, indices=ring)
    solidity = shapely.area(shapely.polygons(rings)) / shapely.area(shapely.convex_hull(rings))
    return np.asarray((solidity > 0.5) & ~shapely.is_ccw(rings))


def _clearance(walls: shapely.STRtree, points: Floats) -> Floats:
    return walls.query_nearest(shapely.points(points), return_distance=True, all_matches=False)[1]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def _turned(vectors: Floats) -> Floats:
    """A quarter turn to the left."""
    return np.column_stack([-vectors[:, 1], vectors[:, 0]])
