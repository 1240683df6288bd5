"""The lines of which every narrowest cut is made, at any width.

A cut between people and exits runs from wall to wall, or from one obstacle to the next. Each of its
lines is a chord: it cannot be made shorter by sliding its ends along their walls (Mitchell 1990).
One of those ends is a corner that juts into the floor, or a jamb.
"""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.grid import ranges
from exeunt._lattice.layout import segments, wall_edges
from exeunt._lattice.obstacles import dot, juts, previous_edges, turned, unit
from exeunt._lattice.walls import Walls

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
        return Chords(self.ends[:, which], self.pieces[:, which])

    @property
    def width(self) -> Floats:
        return np.asarray(np.hypot(*(self.ends[1] - self.ends[0]).T))

    @property
    def middles(self) -> Floats:
        return np.asarray(self.ends.mean(axis=0))


def find_chords(walls: Walls) -> Chords:
    """All that no other wall comes near enough to stand in for."""
    is_jamb = ~walls.before.any(axis=1)
    firsts = np.flatnonzero(is_jamb | juts(walls.before, walls.heading, 1e-3))
    lasts = np.flatnonzero(~walls.after.any(axis=1))
    piece, points = np.append(firsts, lasts), np.vstack([walls.starts[firsts], walls.ends[lasts]])
    arriving = np.vstack([walls.before[firsts], walls.heading[lasts]])
    leaving = np.vstack([walls.heading[firsts], walls.after[lasts]])
    regions, found = _regions(walls, points), []
    for batch in np.array_split(np.arange(len(piece)), len(piece) // _CORNERS_AT_ONCE + 1):
        which, wall = walls.tree.query(regions[batch])
        corner = batch[which]
        along = dot(points[corner] - walls.starts[wall], walls.heading[wall])
        far = walls.starts[wall] + along.clip(0, walls.length[wall])[:, None] * walls.heading[wall]
        across = far - points[corner]
        play = _SKEW * np.hypot(*across.T)
        is_before, is_after = along < 0, along > walls.length[wall]  # the piece's end is nearest
        is_shortest = (
            (play > 1e-7)
            & (dot(across, arriving[corner]) >= -play)
            & (dot(across, leaving[corner]) <= play)
            & ((dot(across, turned(walls.heading[wall])) <= 0) | is_before | is_after)
            & (~is_before | (dot(across, walls.before[wall]) <= play))
            & (~is_after | (dot(across, walls.after[wall]) >= -play))
        )
        chords = Chords(np.stack([points[corner], far]), np.stack([piece[corner], wall]))
        found.append(_clear_ones(walls, chords[is_shortest]))
    ends, pieces = zip(*((chords.ends, chords.pieces) for chords in found), strict=True)
    return Chords(np.concatenate(ends, axis=1), np.concatenate(pieces, axis=1))


def _clear_ones(walls: Walls, chords: Chords) -> Chords:
    """Those that lie on the floor, with no wall in the spindle round them."""
    half = (chords.ends[1] - chords.ends[0]) * (0.5 - 1e-3)
    tips = np.stack([chords.middles - half, chords.middles + half])
    is_clear = shapely.contains_properly(walls.polygon, segments(*tips))
    jambs = shapely.STRtree(shapely.boundary(walls.mouths))
    near, far = (
        {*map(tuple, jambs.query(shapely.points(end), "dwithin", 0.01).T)} for end in chords.ends
    )
    is_clear[[chord for chord, _ in near & far]] = False  # it is the mouth itself
    chords, tips, aside = (
        chords[is_clear],
        tips[:, is_clear],
        math.tan(_SPINDLE) * turned(half[is_clear]),
    )
    outline = [tips[0], chords.middles - aside, tips[1], chords.middles + aside]
    spoilt = walls.tree.query(shapely.polygons(np.stack(outline, axis=1)), "intersects")[0]
    return chords[np.setdiff1d(np.arange(len(aside)), spoilt)]


def _regions(walls: Walls, points: Floats) -> np.ndarray:
    """For each corner, a box beyond which it has no chord."""
    reach = np.full(len(points), _LEAST_REACH)
    point, mouth = shapely.STRtree(walls.mouths).query(shapely.points(points), "dwithin", 0.02)
    np.maximum.at(reach, point, _JAMB_REACH * shapely.length(walls.mouths[mouth]))
    low, high = points - reach[:, None], points + reach[:, None]
    starts, ends, ring = wall_edges(walls.polygon)
    leaving = unit(ends - starts)
    arriving = leaving[previous_edges(ring)]
    jutting = np.flatnonzero(juts(arriving, leaving, 1e-3))
    tips, which = _spindle_tips(walls, starts[jutting], arriving[jutting], leaving[jutting])
    margin = _RAYS_APART * np.hypot(*(tips - starts[jutting][which]).T)[:, None]
    lows, highs = starts[jutting], starts[jutting]
    np.minimum.at(lows, which, tips - margin)
    np.maximum.at(highs, which, tips + margin)
    tree = shapely.STRtree(np.asarray(shapely.points(starts[jutting])))
    point, corner = tree.query(shapely.points(points), "dwithin", 1e-6)
    np.minimum.at(low, point, lows[corner])
    np.maximum.at(high, point, highs[corner])
    return np.asarray(shapely.box(*low.T, *high.T))


def _spindle_tips(
    walls: Walls, corners: Floats, arriving: Floats, leaving: Floats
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
    longest = np.hypot(*np.ptp(np.reshape(walls.polygon.bounds, (2, 2)), axis=0))
    while len(going):
        room = walls.room_at(corners[which[going]] + gone[going, None] * way[going])
        is_free = room >= np.maximum(gone[going] * math.sin(_SPINDLE - _RAYS_APART / 2), 0.07)
        gone[going[is_free]] += 0.9 * room[is_free]
        going = going[is_free & (gone[going] < longest)]
    return corners[which] + 2 * gone[:, None] * way, which
