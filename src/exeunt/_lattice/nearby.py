"""The sites near each of many lines."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers, filled
from exeunt._compiled import Array, kernel
from exeunt._lattice.grid import ranges
from exeunt._lattice.lattice import NONE, Sites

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
    # Sites are sorted by square metre, row after row, so that a disc lies in a few runs of them.
    column, row = (np.floor(along).astype(np.int64) for along in sites.xy.T)
    least, most = (column.min(), row.min()), (column.max(), row.max())
    columns, rows = np.subtract(most, least) + 1
    keys = (sites.surface * rows + row) * columns + column
    order, radius = np.argsort(keys, kind="stable"), reach[line, None]
    low, high = (
        np.floor(points + side * (radius + 1e-6)).astype(np.int64).clip(least, most)
        for side in (-1, 1)
    )
    point, own_row = ranges(low[:, 1], high[:, 1] + 1)
    start = (surfaces[line[point]] * rows + own_row) * columns
    bounds = np.searchsorted(keys[order], [start + low[point, 0], start + high[point, 0] + 1])
    runs, xy = np.column_stack([line[point], *bounds]), sites.xy.take(order, axis=0)
    discs = np.hstack([points, radius]).take(point, axis=0)
    found = filled(
        lambda pairs: _gather(xy, runs, discs, np.full(len(xy), NONE), pairs),
        _SITES_BY_A_LINE * len(lines),
        2,
    )
    return found[:, 0], order[found[:, 1]]


@kernel
def _gather(xy: Array, runs: Array, discs: Array, last_line: Array, pairs: Array) -> int:
    count = 0
    for run in range(len(runs)):
        line = runs[run, 0]
        for site in range(runs[run, 1], runs[run, 2]):
            dx, dy = xy[site, 0] - discs[run, 0], xy[site, 1] - discs[run, 1]
            if last_line[site] != line and dx * dx + dy * dy <= discs[run, 2] * discs[run, 2]:
                last_line[site] = line
                if count < len(pairs):
                    pairs[count, 0], pairs[count, 1] = line, site
                count += 1
    return count
