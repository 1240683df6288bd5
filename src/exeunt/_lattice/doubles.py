"""Openings that stand for the same place, of which one is enough."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.chords import Chords
from exeunt._lattice.layout import Passage, segments
from exeunt._lattice.walls import Walls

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
    chords = chords[order]
    pairs = KDTree(chords.middles).query_pairs(apart + 1e-3, output_type="ndarray")
    one, other = chords[pairs[:, 0]], chords[pairs[:, 1]]

    def is_near(side: int, facing: int) -> Flags:
        pieces = np.stack([one.pieces[side], other.pieces[facing]])
        return walls.apart(pieces, np.stack([one.ends[side], other.ends[facing]])) <= apart + 1e-3

    pairs = pairs[(is_near(0, 0) & is_near(1, 1)) | (is_near(0, 1) & is_near(1, 0))]
    return order[_first_of_each(pairs, len(order))]


def uncrossed(chords: Chords) -> Flags:
    """Of chords that cross, the narrowest. They come in order of width."""
    inner = segments(*(0.99 * chords.ends + 0.01 * chords.ends[::-1]))
    pairs = shapely.STRtree(inner).query(inner, "intersects").T
    return _first_of_each(pairs[pairs[:, 0] < pairs[:, 1]], len(inner))


def _first_of_each(pairs: Integers, count: int) -> Flags:
    """What is left when each that stays removes those later ones that it is paired with."""
    keep = np.ones(count, bool)
    for earlier, later in sorted(pairs.tolist()):
        keep[later] &= ~keep[earlier]
    return keep
