"""The shape of the floor round a narrow place: how deep it is, and how much room lies beside it."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.chords import Chords
from exeunt._lattice.obstacles import turned, unit
from exeunt._lattice.regions import Region
from exeunt._lattice.walls import Room, Walls
from exeunt._memory import remembered

_DEPTH_STEP, _DEPTH_STEPS = 0.25, 24
_BATCHES = (2, 8)  # steps after which those that have come out are left off
_STRIDE, _STRIDES = 0.7, 4  # times the room that there is; together about one and a half widths
_MOST_STRIDES = 40
_THICKEST_WALL = 1.0  # metres, for which the room need not grow
_BEARINGS = np.radians([0, -30, 30, -60, 60])


def surroundings_of(chords: Chords, walls: Walls) -> Floats:
    """Three rows: each one's depth, and its widening both soon and in the end."""
    found = np.empty((3, chords.ends.shape[1]))
    # A changed exit moves only the chords that end on its wall, so the others are asked apart.
    has_jamb = ~(walls.before.any(axis=1) & walls.after.any(axis=1))
    is_by_mouth = has_jamb[chords.pieces].any(axis=0)
    for part in filter(np.any, (is_by_mouth, ~is_by_mouth)):
        found[:, part] = _surroundings(walls.polygon, chords[part].ends)
    return found


@remembered
def _surroundings(polygon: BaseGeometry, ends: Floats) -> Floats:
    return np.vstack([_depth_of(ends, Region(polygon)), _widening_of(ends, Room(polygon))])


def _depth_of(ends: Floats, floor: Region) -> Floats:
    """How far the walls go on, on both sides, along the way through."""
    half = (ends[1] - ends[0]) / 2
    reach, through = half + 0.1 * unit(half), turned(unit(half))
    middles, depth = ends.mean(axis=0), np.zeros(len(half))
    inside, sign = np.tile(np.arange(len(half)), 2), np.repeat([1, -1], len(half))
    for steps in np.split(np.arange(_DEPTH_STEPS), _BATCHES):
        ahead = (sign[:, None] * (steps + 0.5) * _DEPTH_STEP)[..., None] * through[inside, None]
        points = (middles[inside, None] + ahead).reshape(-1, 2)
        sides = np.repeat(reach[inside], len(steps), axis=0)
        is_walled = floor.contains(points)
        for side in (sides, -sides):
            asked = np.flatnonzero(is_walled)
            is_walled[asked] = ~floor.covers(points[asked], points[asked] + side[asked])
        is_inside = np.logical_and.accumulate(is_walled.reshape(-1, len(steps)), axis=1)
        np.add.at(depth, inside, _DEPTH_STEP * is_inside.sum(axis=1))
        inside, sign = inside[is_inside[:, -1]], sign[is_inside[:, -1]]
    return depth


def narrowing_of(ends: Floats, depth: Floats, walls: Walls) -> Floats:
    """1 less each line's length over the span of the tighter of the spaces on its sides."""
    across, middles = ends[1] - ends[0], ends.mean(axis=0)
    span = np.full(len(across), np.inf)
    aside = turned(unit(across)) * (depth + 2 * _DEPTH_STEP)[:, None]
    centres = np.concatenate([middles + aside, middles - aside])
    on = np.flatnonzero(walls.floor.contains(centres))
    line = np.tile(np.arange(len(across)), 2)[on]
    ways = np.concatenate([10 * across[line], -10 * across[line]])
    free = walls.edges.free_way(np.tile(centres[on], (2, 1)), ways)
    np.minimum.at(span, line, free[: len(on)] + free[len(on) :])
    return np.where(np.isinf(span), 0, np.maximum(1 - np.hypot(*across.T) / span, 0))


def _widening_of(ends: Floats, free: Room) -> Floats:
    """The most room that a walk from each chord leads to, over that in the chord itself.

    It goes on while the room grows. The first is after a few strides, and the second at its end.
    """
    through, middles = turned(ends[1] - ends[0]), ends.mean(axis=0)
    angles = np.arctan2(through[:, 1], through[:, 0])[:, None] + _BEARINGS
    ways = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    # The walks to both sides are taken together.
    ways, point = np.concatenate([ways, -ways]), np.tile(middles, (2, 1))
    going, room = np.arange(len(ways)), np.tile(free.at(middles), 2)
    most, (grown, walked) = np.zeros((2, 2, len(ways)))
    for _ in range(_MOST_STRIDES):
        ahead = point[:, None] + _STRIDE * room[:, None, None] * ways[going]
        there = free.at(ahead)
        best = np.arange(len(going)), np.argmax(there.round(3), axis=1)
        grows = there[best] >= 1.005 * room
        goes_on = grows | ((walked[going] < _THICKEST_WALL) & (there[best] >= 0.97 * room))
        walked[going] += _STRIDE * room
        grown[going] += grows
        going, point, room = going[goes_on], ahead[best][goes_on], there[best][goes_on]
        if not len(going):
            break
        most[:, going] = np.maximum(most[:, going], [room * (grown[going] <= _STRIDES), room])
    return np.asarray(2 * most.reshape(2, 2, -1).max(axis=1) / np.hypot(*(ends[1] - ends[0]).T))
