"""A hand estimate of the queue at the entrance, which often lasts longer than all the others."""

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._lattice.lattice import NONE
from exeunt._simulation.doubts.blocks import Blocks
from exeunt._simulation.doubts.rough_time import SPEED, WayOut

_PIER = 1.0  # metres; exits no farther apart than this, or than their width, are in one row


def entrance_time(
    blocks: Blocks, ways: list[WayOut], favouring: Floats, scale: float, *, is_marked: bool
) -> float:
    """Seconds for those who favour the entrance, by block, to walk there and get through.

    Where none `is_marked` it is the exit nearest for most, as in a run. So it may change with the
    exits, and one more exit can make the time longer.
    """
    candidates = [n for n, way in enumerate(ways) if way.entrance is (True if is_marked else None)]
    if not candidates or not favouring.any():
        return 0.0
    if is_marked:
        entrances = _with_their_rows(blocks, ways, candidates)
    else:
        nearest = blocks.nearest_of([way.blocks for way in ways])
        votes = np.bincount(nearest[nearest != NONE], favouring[nearest != NONE], len(ways))
        entrances = _with_their_rows(blocks, ways, [max(candidates, key=lambda n: votes[n])])
        # A mere guess draws nobody out of a room that has another exit.
        served = blocks.room[np.concatenate([way.blocks for way in ways])]
        favouring = favouring * (np.isin(nearest, entrances) | ~np.isin(blocks.room, served))
    walks = blocks.walks_from(np.concatenate([ways[n].blocks for n in entrances]))
    is_bound = (favouring > 0) & np.isfinite(walks)
    if not is_bound.any():
        return 0.0
    walk = scale * np.average(walks[is_bound], weights=favouring[is_bound])
    flow = sum(ways[n].flow(scale) for n in entrances)
    return float(walk / SPEED + favouring[is_bound].sum() / flow)


def _with_their_rows(blocks: Blocks, ways: list[WayOut], chosen: list[int]) -> Integers:
    middles = np.array([blocks.xy[way.blocks].mean(axis=0) for way in ways])
    piece = blocks.piece[[way.blocks[0] for way in ways]]
    width = np.array([way.width for way in ways])
    is_free = np.array([way.entrance is None for way in ways])
    found = list(chosen)
    for one in found:  # it grows as it is gone through
        piers = np.hypot(*(middles - middles[one]).T) - (width + width[one]) / 2
        is_beside = piers <= np.maximum(np.minimum(width, width[one]), _PIER)
        beside = np.flatnonzero(is_beside & is_free & (piece == piece[one])).tolist()
        found.extend(n for n in beside if n not in found)
    return np.array(found)
