"""Square cells over a polygon, at a cost that follows its area and not its bounding box."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers
from exeunt._grouping import grouped
from exeunt._lattice.layout import wall_edges
from exeunt._memory import remembered

# Counter-clockwise from the east. Whole-cell lattices keep their links in this order.
DIRECTIONS = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)])

# A cell is one integer, row then column, so that sorted cells can be searched.
_ROW, _BIAS = 1 << 32, 1 << 31
KEY_STEPS = DIRECTIONS[:, 1] * _ROW + DIRECTIONS[:, 0]
_TILE = 24  # cells; walls are clipped to tiles first, since clipping costs by their length


def cell_keys(cells: Integers) -> Integers:
    """Keys of (column, row) pairs."""
    return cells[:, 1].astype(np.int64) * _ROW + cells[:, 0] + _BIAS


def key_cells(keys: Integers) -> Integers:
    """(column, row) pairs of keys."""
    return np.column_stack([keys % _ROW - _BIAS, keys // _ROW])


def centres(keys: Integers, size: float) -> Floats:
    """The middle of each cell."""
    return (key_cells(keys) + 0.5) * size


def find(sorted_keys: Integers, keys: Integers) -> Integers:
    """Where each key stands among `sorted_keys`, or -1."""
    if not len(sorted_keys):
        return np.full(len(keys), -1)
    index = np.minimum(np.searchsorted(sorted_keys, keys), len(sorted_keys) - 1)
    return np.where(sorted_keys[index] == keys, index, -1)


def cells_inside(polygon: BaseGeometry, size: float) -> Integers:
    """The sorted cells whose centres lie inside. A centre on a wall goes to one side of it."""
    starts, ends, _ = wall_edges(polygon)
    starts, ends = starts / size - 0.5 - (1e-6, 2e-6), ends / size - 0.5 - (1e-6, 2e-6)
    low, high = np.sort(np.ceil([starts[:, 1], ends[:, 1]]).astype(np.int64), axis=0)
    edge, row = ranges(low, high)
    run = ends[edge] - starts[edge]
    column = np.ceil(starts[edge, 0] + (row - starts[edge, 1]) * run[:, 0] / run[:, 1])
    crossings = np.sort(cell_keys(np.column_stack([column.astype(np.int64), row])))
    return ranges(crossings[::2], crossings[1::2])[1]


def cells_touched(lines: BaseGeometry, size: float) -> Integers:
    """The sorted cells that lines touch, and perhaps a few beside them."""
    parts = shapely.get_parts(shapely.segmentize(lines, size / 2))
    points, part = shapely.get_coordinates(parts, return_index=True)
    pieces = np.stack([points[:-1], points[1:]])[:, part[:-1] == part[1:]] / size
    low = np.floor(pieces.min(axis=0) - 1e-4).astype(np.int64)
    high = np.floor(pieces.max(axis=0) + 1e-4).astype(np.int64)
    corners = [np.column_stack([x[:, 0], y[:, 1]]) for x in (low, high) for y in (low, high)]
    return np.unique(cell_keys(np.concatenate(corners)))


def pieces_within(polygon: BaseGeometry, keys: Integers, size: float) -> tuple[Floats, Floats]:
    """The area of each connected piece of floor in these cells, and a point in its middle."""
    cells = key_cells(keys)
    tiles, tile_of = np.unique(cell_keys(cells // _TILE), return_inverse=True)
    corner = key_cells(tiles) * _TILE
    floors = shapely.intersection(polygon, _boxes(corner - 0.37, corner + _TILE + 0.37, size))
    found = [
        _pieces_in_tile(floor, keys[own], size)
        for floor, own in zip(floors, grouped(tile_of), strict=True)
    ]
    key, area, xy = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(key, kind="stable")
    return area[order], xy[order]


@remembered
def _pieces_in_tile(
    floor: BaseGeometry, keys: Integers, size: float
) -> tuple[Integers, Floats, Floats]:
    cells = key_cells(keys)
    clipped = shapely.intersection(floor, _boxes(cells, cells + 1, size))
    pieces, cell = shapely.get_parts(clipped, return_index=True)
    has_area = shapely.area(pieces) > 1e-9
    pieces, cell = pieces[has_area], cell[has_area]
    points = shapely.centroid(pieces)
    is_outside = ~shapely.contains(pieces, points)
    points[is_outside] = shapely.point_on_surface(pieces[is_outside])
    return keys[cell], shapely.area(pieces), shapely.get_coordinates(points)


def _boxes(low: np.ndarray, high: np.ndarray, size: float) -> np.ndarray:
    return np.asarray(shapely.box(*(low * size).T, *(high * size).T))


def ranges(starts: Integers, stops: Integers) -> tuple[Integers, Integers]:
    """Every integer of each range, after the number of its range."""
    lengths = stops - starts
    which = np.repeat(np.arange(len(starts)), lengths)
    return which, np.arange(lengths.sum()) + (starts - np.cumsum(lengths) + lengths)[which]
