"""The sites near each of many lines."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers, filled
from exeunt._compiled import Array, kernel
from exeunt._lattice.grid import ranges
from exeunt._lattice.lattice import Sites

_SITES_BY_A_LINE = 200  # a first guess


def sites_near(
    sites: Sites, lines: Sequence[BaseGeometry], surfaces: Integers, reach: Floats, spacing: float
) -> tuple[Integers, Integers]:
    """Pairs of a line, in order, and a site on its surface within its `reach` of a point of it.

    Those points are its corners, and others at most `spacing` apart.
    """
    if not len(lines) or not len(sites):
        return np.zeros(0, int), np.zeros(0, int)
    points, line = shapely.get_coordinates(shapely.segmentize(lines, spacing), return_index=True)
    # Sites are sorted into strips from west to east, so that a disc is a few runs of them.
    (west, south), (east, north) = (
        [bound(sites.xy[:, axis]) for axis in (0, 1)] for bound in (np.min, np.max)
    )
    strips, length = int(north - south) + 1, east - west + 1
    strip = sites.surface.astype(np.int64) * strips + (sites.xy[:, 1] - south).astype(np.int64)
    keys = strip * length + (sites.xy[:, 0] - west)
    order = np.argsort(keys, kind="stable")
    radius, keys, xy = reach[line], keys[order], sites.xy[order]
    low, high = (
        np.clip(points + side * (radius[:, None] + 1e-3) - (west, south), 0, (length, strips - 1))
        for side in (-1, 1)
    )
    point, strip = ranges(low[:, 1].astype(np.int64), high[:, 1].astype(np.int64) + 1)
    start = (surfaces[line[point]].astype(np.int64) * strips + strip) * length
    first, stop = (
        np.searchsorted(keys, start + np.minimum(x[point, 0], length - 0.5) - 1e-4)
        for x in (low, high + 1e-3)
    )
    runs = np.column_stack([line[point], first, stop])
    discs = np.column_stack([points, radius])[point]
    found = filled(
        lambda rows: _gather(xy, runs, discs, np.full(len(xy), -1), rows),
        _SITES_BY_A_LINE * len(lines),
        2,
    )
    return found[:, 0], order[found[:, 1]]


@kernel
def _gather(xy: Array, runs: Array, discs: Array, last_line: Array, rows: Array) -> int:
    count = 0
    for run in range(len(runs)):
        line = runs[run, 0]
        for site in range(runs[run, 1], runs[run, 2]):
            dx, dy = xy[site, 0] - discs[run, 0], xy[site, 1] - discs[run, 1]
            if last_line[site] != line and dx * dx + dy * dy <= discs[run, 2] * discs[run, 2]:
                last_line[site] = line
                if count < len(rows):
                    rows[count, 0], rows[count, 1] = line, site
                count += 1
    return count
