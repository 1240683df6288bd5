"""Doors or turnstiles side by side, on which a crowd converges as on one wide opening."""

from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers
from exeunt._grouping import connected, grouped
from exeunt._lattice.layout import Kind, Layout
from exeunt._lattice.obstacles import dot, unit

_WIDEST_PIER = 1.0  # metres, or the width of the narrower opening beside it
_IN_LINE = 0.9  # cosine


class Bank(NamedTuple):
    """One or more passages."""

    members: Integers
    surface: int
    width: float
    ends: Floats  # its two outermost jambs


def banks_of(layout: Layout) -> list[Bank]:
    """Every exit's doorway, and every opening that is a portal, is in one."""
    numbers = np.flatnonzero(
        [p.is_portal and p.kind in (Kind.EXIT, Kind.OPENING) for p in layout.passages]
    )
    numbers = numbers[
        [layout.passages[n].area is None or layout.passages[n].narrowing > 0 for n in numbers]
    ]
    passages = [layout.passages[number] for number in numbers]
    if not passages:
        return []
    lines = np.array([passage.line for passage in passages], object)
    width, surface = np.array([(passage.width, passage.surface) for passage in passages]).T
    ends = np.cumsum(counts := shapely.get_num_coordinates(lines))
    jambs = shapely.get_coordinates(lines)[np.column_stack([ends - counts, ends - 1])]
    across, middles = unit(jambs[:, 1] - jambs[:, 0] + 1e-9), jambs.mean(axis=1)
    reach = np.maximum(width, _WIDEST_PIER)
    boxes = shapely.box(*(shapely.bounds(lines) + (reach[:, None] + 1e-6) * (-1, -1, 1, 1)).T)
    one, other = shapely.STRtree(lines).query(boxes)
    is_pair = (surface[one] == surface[other]) & (one != other)
    one, other = one[is_pair], other[is_pair]
    aside = unit(middles[other] - middles[one] + 1e-9)
    is_beside = shapely.distance(lines[one], lines[other]) <= np.minimum(reach[one], reach[other])
    for heading in (across[one], across[other]):
        is_beside &= np.abs(dot(aside, heading)) > _IN_LINE
    banks = []
    for own in grouped(connected(len(lines), one[is_beside], other[is_beside])):
        points = jambs[own].reshape(-1, 2)
        along = points @ across[own[0]]
        outermost = points[[along.argmin(), along.argmax()]]
        banks.append(Bank(numbers[own], int(surface[own[0]]), float(width[own].sum()), outermost))
    return banks
