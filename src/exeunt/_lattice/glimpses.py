"""From which sites the floor before each portal can be seen, and so a queue there."""

import math

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._compiled import Array, kernel
from exeunt._grouping import grouped
from exeunt._lattice.grid import cell_keys
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.local_routes import Table
from exeunt._lattice.sightlines import is_clear, over_furniture
from exeunt._memory import remembered

_BLOCK = 1.6  # metres; one site looks for all within a square of this size
_BEFORE = (1.0, 1.6)  # metres from a portal, where its queue is looked for


def queues_in_sight(lattice: Lattice, table: Table, reach: float) -> Flags:
    """By route, in the order in which `table` writes them. Nothing farther than `reach` is seen."""
    sites, free = lattice.sites, table.firsts(0)
    blocks = cell_keys(sites.cell // max(round(_BLOCK / lattice.cell_size), 1))
    blocks, block = np.unique(blocks, return_inverse=True)
    # A look is from one site to the head of a queue. Each route has one, or NONE.
    look_of, looks = np.full(free[-1], NONE, np.int32), [np.zeros((0, 2), np.int32)]
    latest, count = np.full(len(blocks), NONE), 0
    for _, own, distances in (route for route in table.reaches if len(route.sites)):
        queue = _head_of_queue(sites.xy, own, distances)
        is_near = (distances < reach) & (sites.surface[own] == sites.surface[queue])
        new = np.full((min(len(own), len(blocks)), 2), queue, np.int32)
        added = _share_looks(own, is_near, block, latest, count, new, free, look_of)
        looks.append(new[:added].copy())
        count += added
    ends, sees = np.concatenate(looks), np.zeros(count + 1, bool)  # the last is for NONE
    for here in grouped(surface := sites.surface[ends[:, 1]]):
        polygon = lattice.layout.surfaces[surface[here[0]]].polygon
        sees[here] = _sees(polygon, sites.xy.take(ends[here], axis=0))
    return sees[look_of]


@remembered
def _sees(floor: BaseGeometry, ends: Floats) -> Flags:
    return is_clear(over_furniture(floor), ends)


@kernel
def _head_of_queue(xy: Array, sites: Array, distances: Array) -> int:
    """A site a little before the middle of the portal."""
    least, greatest = math.inf, -math.inf
    for distance in distances:
        greatest = max(greatest, distance)
        if distance >= _BEFORE[0]:
            least = min(least, distance)
    least = min(least, greatest)
    most, x, y, count = least + (_BEFORE[1] - _BEFORE[0]), 0.0, 0.0, 0
    for n in range(len(sites)):
        if least <= distances[n] <= most:
            x, y, count = x + xy[sites[n], 0], y + xy[sites[n], 1], count + 1
    head, nearest = NONE, math.inf
    for n in range(len(sites)):
        if least <= distances[n] <= most:
            off = math.hypot(xy[sites[n], 0] - x / count, xy[sites[n], 1] - y / count)
            if off < nearest:
                head, nearest = sites[n], off
    return head


@kernel
def _share_looks(
    sites: Array,
    is_near: Array,
    block: Array,
    latest: Array,
    first: int,
    looks: Array,
    free: Array,
    look_of: Array,
) -> int:
    """Add a look for each block, numbered from `first`, and count them. `latest` is by block."""
    count = 0
    for n in range(len(sites)):
        site = sites[n]
        if is_near[n]:
            if latest[block[site]] < first:
                latest[block[site]], looks[count, 0] = first + count, site
                count += 1
            look_of[free[site]] = latest[block[site]]
        free[site] += 1
    return count
