"""More sites for narrow places, whose cells may all be cut so that too few become sites."""

import numpy as np
from scipy.sparse import coo_array, csr_array, eye_array
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers

_ROOM_FOR_THREE = 2.501  # cells; the margin keeps rounding from deciding a tie
_STRETCH = 3  # links to either side, over which large and small sites may make up for each other


def fill_in(
    xy: Floats, area: Floats, is_square: Flags, pairs: Integers, size: float
) -> tuple[Floats, Floats, Integers]:
    """Put a site between linked ones where a stretch without whole cells is a site short.

    Returns the places of the new sites, all areas, and all pairs. A new site takes the place of
    the link that it lies on, so that nobody can step past it.
    """
    is_narrow = (area > 0) & ~is_square
    is_narrow[pairs[is_square[pairs].any(axis=1)]] = False
    narrow = np.flatnonzero(is_narrow[pairs].all(axis=1))
    roomy = narrow[area[pairs[narrow]].sum(axis=1) >= _ROOM_FOR_THREE * size**2]
    if not len(roomy):
        return np.zeros((0, 2)), area, pairs
    stretches = _stretches(pairs[narrow], len(xy))
    spare, left, split = area / size**2 - 1, area.copy(), []
    for number in _unobstructed(roomy, pairs, xy, is_narrow).tolist():
        pair = pairs[number]
        around = np.unique(stretches[pair].indices)
        if left[pair].sum() >= _ROOM_FOR_THREE * size**2 and spare[around].sum() >= 1:
            left[pair] -= area[pair] / 4  # the floor that is now nearer to the new site
            spare[pair] -= 0.5
            split.append(number)
    parents, new = pairs[split], np.arange(len(split)) + len(xy)
    halves = [np.column_stack([end, new]) for end in parents.T]
    return (
        xy[parents].mean(axis=1),
        np.concatenate([left, area[parents].sum(axis=1) / 4]),
        np.concatenate([np.delete(pairs, split, axis=0), *halves]),
    )


def _stretches(pairs: Integers, count: int) -> csr_array:
    """By site: the sites that are a few links away at most."""
    links = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    reach = step = csr_array(links + links.T + eye_array(count))
    for _ in range(_STRETCH - 1):
        reach = reach @ step
    return reach


def _unobstructed(numbers: Integers, pairs: Integers, xy: Floats, is_narrow: Flags) -> Integers:
    """Those of these pairs between which no site stands yet, in order along their rows."""
    middles = xy[pairs[numbers]].mean(axis=1)
    nearest = KDTree(xy[is_narrow]).query(middles)[0]
    is_free = nearest > np.hypot(*(middles - xy[pairs[numbers, 0]]).T) - 1e-6
    return np.asarray(numbers[is_free][np.lexsort(middles[is_free].round(6).T)])
