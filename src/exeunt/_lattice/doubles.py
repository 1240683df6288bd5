"""Openings that stand for the same place, of which one is enough."""

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array, kernel
from exeunt._lattice.chords import Chords
from exeunt._lattice.layout import Passage, segments
from exeunt._lattice.walls import Places, Walls, wall_between

SAME_PLACE = 1.0  # metres; both faces of an ordinary wall are one opening


def repeats_any(openings: list[Passage], others: list[Passage]) -> Flags:
    """Which openings lie where one of `others` does, and are about as wide."""
    result = np.zeros(len(openings), bool)
    if openings and others:
        middles = shapely.centroid([opening.line for opening in openings])
        tree = shapely.STRtree([other.line for other in others])
        width, theirs = (np.array([p.width for p in some]) for some in (openings, others))
        opening, other = tree.query(middles, "dwithin", np.minimum(width * 0.49, SAME_PLACE))
        result[opening[np.abs(width[opening] / theirs[other] - 1) < 0.1]] = True
    return result


def distinct(walls: Walls, chords: Chords, apart: float) -> Integers:
    """The narrowest of those that have only a short piece of wall between them on either side."""
    # Ties go by something that does not change when the plan is turned.
    centre = shapely.get_coordinates(walls.polygon.centroid)
    remoteness: Floats = np.hypot(*(chords.middles - centre).T)
    order = np.lexsort((remoteness.round(3), chords.width.round(4)))
    chords, keep = chords[order], np.ones(len(order), bool)
    places, middles = (
        walls.places(chords.pieces.ravel(), chords.ends.reshape(-1, 2)),
        chords.middles,
    )
    eastwards = np.argsort(middles[:, 0])
    beside = np.searchsorted(middles[eastwards, 0], middles[:, :1] + (-apart - 0.01, apart + 0.01))
    _drop_later(places, np.ascontiguousarray(middles), eastwards, beside, apart + 1e-3, keep)
    return order[keep]


@kernel
def _drop_later(
    places: Places, middles: Array, eastwards: Array, beside: Array, apart: float, keep: Array
) -> None:
    """Each chord that stays removes those later ones that are near it at both ends."""
    count = len(keep)
    for one in range(count):
        for index in range(beside[one, 0], beside[one, 1] if keep[one] else 0):
            other = eastwards[index]
            dx, dy = middles[one, 0] - middles[other, 0], middles[one, 1] - middles[other, 1]
            if other <= one or dx * dx + dy * dy > apart * apart:
                continue
            for facing in (0, count):
                near = wall_between(places, one, other + facing)
                far = wall_between(places, one + count, other + count - facing)
                keep[other] &= max(near, far) > apart


def uncrossed(chords: Chords) -> Flags:
    """Of chords that cross, the narrowest. They come in order of width."""
    inner = segments(*(0.99 * chords.ends + 0.01 * chords.ends[::-1]))
    pairs = shapely.STRtree(inner).query(inner, "intersects").T
    keep = np.ones(len(inner), bool)
    for earlier, later in sorted(pairs[pairs[:, 0] < pairs[:, 1]].tolist()):
        keep[later] &= ~keep[earlier]
    return keep
