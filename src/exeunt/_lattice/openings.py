"""The narrowest places between walls, found in the geometry so that no grid can change them."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.layout import Kind, Passage, left_normal, middle, segments, wall_edges
from exeunt._lattice.obstacles import (
    FURNITURE,
    NOISE,
    dot,
    is_block,
    juts,
    obstacle_extents,
    previous_edges,
    turned,
)

WIDEST = 6.0  # metres; wider places have enough sites across to find their own capacity
_WIDEST_GATE, _GATE_NARROWING = 12.0, 0.4  # unless a crowd converges on them from a wide space
_SKEW = 0.06  # sine of the angle by which an opening may be off the shortest line
_SAME_PLACE = 1.0  # metres; both faces of an ordinary wall are one opening
_WIDEST_PORTAL = 4.0
_SEAT_ROW = (0.7, 3.0)  # metres wide and long; such ways would crowd real choices out
_DEPTH_STEP, _DEPTH_STEPS = 0.25, 24
_CORNERS_AT_ONCE = 500


def find_openings(polygon: BaseGeometry, cell_size: float) -> tuple[list[Passage], list[Passage]]:
    """The openings of one surface that can be passed, and those that are too narrow."""
    polygon = polygon.simplify(NOISE)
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
    is_furniture = obstacle_extents(starts, ring) < FURNITURE
    is_furniture[sides[:, is_seat_row]] |= is_block(starts, ring)[sides[:, is_seat_row]]
    is_portal = (
        (width <= _WIDEST_PORTAL)
        & ~is_seat_row
        & ~is_furniture[sides].any(axis=0)
        & _leads_into_room(near, far, walls, polygon)
    )
    openings = [_opening(*row) for row in zip(near, far, depth, is_portal, strict=True)]
    openings = with_narrowing(openings, polygon)
    return [o for o in openings if o.width <= WIDEST or o.narrowing >= _GATE_NARROWING], gaps


def repeats_any(openings: list[Passage], others: list[Passage]) -> Flags:
    """Which openings lie where one of `others` does."""
    result = np.zeros(len(openings), bool)
    if openings and others:
        middles = shapely.centroid([opening.line for opening in openings])
        tree = shapely.STRtree([other.line for other in others])
        reach = np.minimum([opening.width * 0.49 for opening in openings], _SAME_PLACE)
        result[tree.query(middles, predicate="dwithin", distance=reach)[0]] = True
    return result


def with_narrowing(passages: list[Passage], polygon: BaseGeometry) -> list[Passage]:
    """Each passage, told how much narrower it is than the tighter of the spaces on its sides."""
    if not passages:
        return []
    walls = shapely.STRtree(segments(*wall_edges(polygon)[:2]))
    width, depth = np.array([(passage.width, passage.depth) for passage in passages]).T
    middles = np.array([middle(passage.line) for passage in passages])
    normal = np.array([left_normal(passage.line) for passage in passages])
    reach, span = turned(normal) * 10 * width[:, None], np.full(len(passages), np.inf)
    for side in (1, -1):
        centre = middles + side * normal * (depth + 2 * _DEPTH_STEP)[:, None]
        chord = _free_way(walls, centre, reach) + _free_way(walls, centre, -reach)
        span = np.minimum(span, np.where(shapely.contains_xy(polygon, *centre.T), chord, np.inf))
    narrowing = np.where(np.isinf(span), 0, np.maximum(1 - width / span, 0)).tolist()
    return [replace(p, narrowing=share) for p, share in zip(passages, narrowing, strict=True)]


def _free_way(walls: shapely.STRtree, starts: Floats, ways: Floats) -> Floats:
    """How far each of these straight ways goes before it meets a wall."""
    rays, length = segments(starts, starts + ways), np.hypot(*ways.T)
    ray, wall = walls.query(rays, predicate="intersects")
    hits = shapely.intersection(rays[ray], walls.geometries[wall])
    np.fmin.at(length, ray, shapely.distance(shapely.points(starts[ray]), hits))
    return np.asarray(length)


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
    arriving = leaving[previous_edges(ring)]
    jutting = np.flatnonzero(juts(arriving, leaving, 1e-3))
    found = []
    for corners in np.array_split(jutting, len(jutting) // _CORNERS_AT_ONCE + 1):
        which, wall = walls.query(
            shapely.box(*(starts[corners] - _WIDEST_GATE).T, *(starts[corners] + _WIDEST_GATE).T)
        )
        corner = corners[which]
        along = np.clip(dot(starts[corner] - starts[wall], leaving[wall]), 0, length[wall])
        far = starts[wall] + along[:, None] * leaving[wall]
        across = far - starts[corner]
        width = np.hypot(*across.T)
        faces = (
            (width > 1e-6)
            & (width <= _WIDEST_GATE)
            & (dot(across, arriving[corner]) >= -_SKEW * width)
            & (dot(across, leaving[corner]) <= _SKEW * width)
            & (
                dot(
                    across,
                    turned(leaving[corner] + arriving[corner]) + arriving[corner] - leaving[corner],
                )
                > 0
            )
            & (dot(across, turned(leaving[wall])) <= 0)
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
    pairs = pairs[np.abs(dot(across[pairs[:, 0]], across[pairs[:, 1]])) > 0.9]
    # Two that lie side by side, as the ends of seat rows do, are not one.
    aside = np.abs(dot(middles[pairs[:, 0]] - middles[pairs[:, 1]], across[pairs[:, 0]]))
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
    reach, through = half * (1 + 0.1 / half_width), turned(half) / half_width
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
    through = turned(far - near) / width[:, None]
    opens = np.zeros(len(near), bool)
    for distance in (width / 2 + 0.5, width + 1, -width / 2 - 0.5, -width - 1):
        point = middles + through * distance[:, None]
        is_seen = shapely.covers(polygon, segments(middles, point))
        opens |= is_seen & (_clearance(walls, point) >= 1.4 * width / 2)
    return opens


def _clearance(walls: shapely.STRtree, points: Floats) -> Floats:
    return walls.query_nearest(shapely.points(points), return_distance=True, all_matches=False)[1]
