"""The lines of which every narrowest cut is made, at any width.

A cut between people and exits runs from wall to wall, or from one obstacle to the next. Each of its
lines is a chord: it cannot be made shorter by sliding its ends along their walls (Mitchell 1990).
One of those ends is a corner that juts into the floor, or a jamb.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice.grid import ranges
from exeunt._lattice.layout import segments, wall_edges
from exeunt._lattice.obstacles import dot, juts, previous_edges, turned, unit
from exeunt._lattice.walls import Room, Walls
from exeunt._memory import remembered

_SKEW = 0.06  # sine of the angle by which a chord may be off the shortest line
# A wall within this angle of a chord, seen from both ends, gives a cut at most 2 % longer.
_SPINDLE = math.radians(11)
_RAYS_APART = math.radians(8)
_LEAST_REACH = 3.0  # metres
_JAMB_REACH = 2.0  # times its mouth's width; farther off, the floor has only its own capacity
_CORNERS_AT_ONCE = 500


@dataclass(frozen=True, eq=False)
class Chords:
    """The first index of `ends` and `pieces` is the side."""

    ends: Floats
    pieces: Integers  # of the walls

    def __getitem__(self, which: Integers | Flags) -> "Chords":
        which = np.flatnonzero(which) if which.dtype == bool else which
        return Chords(self.ends.take(which, axis=1), self.pieces.take(which, axis=1))

    @property
    def width(self) -> Floats:
        return np.asarray(np.hypot(*(self.ends[1] - self.ends[0]).T))

    @property
    def middles(self) -> Floats:
        return np.asarray((self.ends[0] + self.ends[1]) / 2)


class _Pieces(NamedTuple):
    """Of walls, with the headings of those before and after them. A corner has no length."""

    starts: Array
    heading: Array
    length: Array
    before: Array
    after: Array


def find_chords(walls: Walls) -> Chords:
    """All that no other wall comes near enough to stand in for."""
    is_jamb = ~walls.before.any(axis=1)
    firsts = np.flatnonzero(is_jamb | juts(walls.before, walls.heading, 1e-3))
    lasts = np.flatnonzero(~walls.after.any(axis=1))
    piece, points = np.append(firsts, lasts), np.vstack([walls.starts[firsts], walls.ends[lasts]])
    arriving = np.vstack([walls.before[firsts], walls.heading[lasts]])
    leaving = np.vstack([walls.heading[firsts], walls.after[lasts]])
    corners = _Pieces(points, 0 * points, np.zeros(len(points)), arriving, leaving)
    pieces = _Pieces(walls.starts, walls.heading, walls.length, walls.before, walls.after)
    tree, regions = shapely.STRtree(segments(walls.starts, walls.ends)), _regions(walls, points)
    found = []
    for batch in np.array_split(np.arange(len(piece)), len(piece) // _CORNERS_AT_ONCE + 1):
        which, wall = tree.query(regions[batch])
        corner, far, is_shortest = batch[which], np.empty((len(wall), 2)), np.empty(len(wall), bool)
        _drop_perpendiculars(corners, pieces, corner, wall.copy(), far, is_shortest)
        corner, wall, far = corner[is_shortest], wall[is_shortest], far[is_shortest]
        chords = Chords(np.stack([points[corner], far]), np.stack([piece[corner], wall]))
        found.append(_clear_ones(walls, chords))
    return Chords(
        np.concatenate([chords.ends for chords in found], axis=1),
        np.concatenate([chords.pieces for chords in found], axis=1),
    )


@kernel
def _drop_perpendiculars(
    corners: _Pieces, walls: _Pieces, corner: Array, wall: Array, far: Array, is_shortest: Array
) -> None:
    """For each pair: the point of the wall nearest to the corner, and whether that is a chord."""
    for pair in range(len(corner)):
        own, piece = corner[pair], wall[pair]
        x, y = corners.starts[own, 0], corners.starts[own, 1]
        along = _dot(x - walls.starts[piece, 0], y - walls.starts[piece, 1], walls.heading, piece)
        foot = min(max(along, 0.0), walls.length[piece])
        for axis in range(2):
            far[pair, axis] = walls.starts[piece, axis] + foot * walls.heading[piece, axis]
        dx, dy = far[pair, 0] - x, far[pair, 1] - y
        play = _SKEW * math.hypot(dx, dy)
        if along < 0:  # the piece's end is nearest
            is_square = _dot(dx, dy, walls.before, piece) <= play
        elif along > walls.length[piece]:
            is_square = _dot(dx, dy, walls.after, piece) >= -play
        else:
            is_square = _dot(dy, -dx, walls.heading, piece) <= 0
        is_shortest[pair] = (
            is_square
            & (play > 1e-7)
            & (_dot(dx, dy, corners.before, own) >= -play)
            & (_dot(dx, dy, corners.after, own) <= play)
        )


@helper
def _dot(x: float, y: float, vectors: Array, row: int) -> float:
    return float(x * vectors[row, 0] + y * vectors[row, 1])


def _clear_ones(walls: Walls, chords: Chords) -> Chords:
    """Those that lie on the floor, with no wall in the spindle round them."""
    middles, half = chords.middles, (chords.ends[1] - chords.ends[0]) * (0.5 - 1e-3)
    aside = math.tan(_SPINDLE) * turned(half)
    spindles = np.stack([middles - half, middles - aside, middles + half, middles + aside], axis=1)
    clear = np.flatnonzero(~walls.edges.are_met_by(spindles))
    chords = chords[clear[walls.floor.contains_properly(spindles[clear, 0], spindles[clear, 2])]]
    jambs = shapely.STRtree(shapely.boundary(walls.mouths))
    chord, mouth = jambs.query(shapely.points(chords.ends[0]), "dwithin", 0.01)
    is_mouth = shapely.dwithin(shapely.points(chords.ends[1, chord]), jambs.geometries[mouth], 0.01)
    return chords[np.delete(np.arange(len(chords.width)), chord[is_mouth])]


def _regions(walls: Walls, points: Floats) -> np.ndarray:
    """For each corner, a box beyond which it has no chord."""
    reach = np.full(len(points), _LEAST_REACH)
    point, mouth = shapely.STRtree(walls.mouths).query(shapely.points(points), "dwithin", 0.02)
    np.maximum.at(reach, point, _JAMB_REACH * shapely.length(walls.mouths[mouth]))
    low, high = points - reach[:, None], points + reach[:, None]
    corners, lows, highs = _reach_of_corners(walls.polygon)
    same = KDTree(points).sparse_distance_matrix(KDTree(corners), 1e-6, output_type="ndarray")
    point, corner = same["i"], same["j"]
    np.minimum.at(low, point, lows[corner])
    np.maximum.at(high, point, highs[corner])
    return np.asarray(shapely.box(*low.T, *high.T))


@remembered
def _reach_of_corners(polygon: BaseGeometry) -> tuple[Floats, Floats, Floats]:
    """Those that jut out, and the two corners of a box round each one's spindles."""
    starts, ends, ring = wall_edges(polygon)
    leaving = unit(ends - starts)
    arriving = leaving[previous_edges(ring)]
    jutting = np.flatnonzero(juts(arriving, leaving, 1e-3))
    corners = starts[jutting]
    tips, which = _spindle_tips(polygon, corners, arriving[jutting], leaving[jutting])
    margin = _RAYS_APART * np.hypot(*(tips - corners[which]).T)[:, None]
    lows, highs = corners.copy(), corners.copy()
    np.minimum.at(lows, which, tips - margin)
    np.maximum.at(highs, which, tips + margin)
    return corners, lows, highs


def _spindle_tips(
    polygon: BaseGeometry, corners: Floats, arriving: Floats, leaving: Floats
) -> tuple[Floats, Integers]:
    """Along a fan of rays from each corner: the farthest that a clear spindle could reach."""
    turn = np.arccos(dot(arriving, leaving).clip(-1, 1))
    count = np.ceil(turn / _RAYS_APART).astype(int) + 1
    which, step = ranges(0 * count, count)
    first = np.arctan2(arriving[:, 0], -arriving[:, 1])
    angle = first[which] - turn[which] * step / np.maximum(count[which] - 1, 1)
    way = np.column_stack([np.cos(angle), np.sin(angle)])
    # Each ray goes on by the room that there is, so that it cannot pass a wall.
    gone, going = np.full(len(way), 0.15), np.arange(len(way))
    longest = np.hypot(*np.ptp(np.reshape(polygon.bounds, (2, 2)), axis=0))
    free = Room(polygon)
    while len(going):
        room = free.at(corners[which[going]] + gone[going, None] * way[going])
        is_free = room >= np.maximum(gone[going] * math.sin(_SPINDLE - _RAYS_APART / 2), 0.07)
        gone[going[is_free]] += 0.9 * room[is_free]
        going = going[is_free & (gone[going] < longest)]
    return corners[which] + 2 * gone[:, None] * way, which
