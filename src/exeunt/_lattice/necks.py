"""The shape of the floor round a narrow place: how deep it is, and how much room lies beside it."""

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._lattice.chords import Chords
from exeunt._lattice.layout import segments
from exeunt._lattice.obstacles import turned, unit
from exeunt._lattice.walls import Walls

_DEPTH_STEP, _DEPTH_STEPS = 0.25, 24
_STRIDE, _STRIDES = 0.7, 4  # times the room that there is; together about one and a half widths
_MOST_STRIDES = 40
_THICKEST_WALL = 1.0  # metres, for which the room need not grow
_BEARINGS = np.radians([0, -30, 30, -60, 60])


def depth_of(chords: Chords, walls: Walls) -> Floats:
    """How far the walls go on, on both sides, along the way through."""
    half = (chords.ends[1] - chords.ends[0]) / 2
    reach, through = half + 0.1 * unit(half), turned(unit(half))
    depth = np.zeros(len(half))
    for sign in (1, -1):
        inside = np.arange(len(half))
        for step in range(_DEPTH_STEPS):
            point = chords.middles[inside] + sign * (step + 0.5) * _DEPTH_STEP * through[inside]
            is_walled = np.asarray(shapely.contains_xy(walls.polygon, *point.T))
            for side in (reach[inside], -reach[inside]):
                is_walled &= ~shapely.covers(walls.polygon, segments(point, point + side))
            if not len(inside := inside[is_walled]):
                break
            depth[inside] += _DEPTH_STEP
    return depth


def narrowing_of(ends: Floats, depth: Floats, walls: Walls) -> Floats:
    """1 less each line's length over the span of the tighter of the spaces on its sides."""
    across, middles = ends[1] - ends[0], ends.mean(axis=0)
    span = np.full(len(across), np.inf)
    for side in (1, -1):
        centre = middles + side * turned(unit(across)) * (depth + 2 * _DEPTH_STEP)[:, None]
        on = np.flatnonzero(shapely.contains_xy(walls.polygon, *centre.T))
        chord = sum(walls.free_way(centre[on], way * across[on]) for way in (10, -10))
        span[on] = np.minimum(span[on], chord)
    return np.where(np.isinf(span), 0, np.maximum(1 - np.hypot(*across.T) / span, 0))


def widening_of(chords: Chords, walls: Walls) -> tuple[Floats, Floats]:
    """The most room that a walk from each chord leads to, over that in the chord itself.

    It goes on while the room grows. The first is after a few strides, and the second at its end.
    """
    through = turned(chords.ends[1] - chords.ends[0])
    angles = np.arctan2(through[:, 1], through[:, 0])[:, None] + _BEARINGS
    ways, most = np.stack([np.cos(angles), np.sin(angles)], axis=-1), np.zeros((2, len(through)))
    for sign in (1, -1):
        going, point, room = np.arange(len(through)), chords.middles, walls.room_at(chords.middles)
        grown, walked = np.zeros((2, len(through)))
        for _ in range(_MOST_STRIDES):
            ahead = point[:, None] + sign * _STRIDE * room[:, None, None] * ways[going]
            there = walls.room_at(ahead)
            best = np.arange(len(going)), np.argmax(there.round(3), axis=1)
            grows = there[best] >= 1.005 * room
            goes_on = grows | ((walked[going] < _THICKEST_WALL) & (there[best] >= 0.97 * room))
            walked[going] += _STRIDE * room
            grown[going] += grows
            going, point, room = going[goes_on], ahead[best][goes_on], there[best][goes_on]
            if not len(going):
                break
            most[:, going] = np.maximum(most[:, going], [room * (grown[going] <= _STRIDES), room])
    return 2 * most[0] / chords.width, 2 * most[1] / chords.width
