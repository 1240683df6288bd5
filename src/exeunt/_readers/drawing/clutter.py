"""Paving and furniture among the walls, known by their pattern."""

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats
from exeunt._grouping import connected, grouped
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.swings import swings_among
from exeunt._readers.lines import cross

_TILE = (0.15, 1.3)  # metres
_UNEVEN = 0.02
_LEAST_JOINTS = 3
SHORT = 0.3  # a longer piece is never thinned out
_TOUCHING = 0.05
_LARGEST_THING = 2.2  # across a table with its chairs
_DETAIL = 0.01


def paving(lines: Segments) -> Flags:
    """The lines of a grid: each crosses several others at even steps, as walls do not."""
    long = np.flatnonzero(lines.lengths > 2 * _TILE[0])
    pieces = lines[long]
    own, other = pieces.tree.query(pieces.lines, "crosses")
    is_square = np.abs(cross(pieces.directions[own], pieces.directions[other])) > 0.8
    own, other = own[is_square], other[is_square]
    places = cross(pieces.ends[other, 0] - pieces.ends[own, 0], pieces.directions[other])
    places /= cross(pieces.directions[own], pieces.directions[other])
    steps = np.zeros(len(pieces))
    for pairs in grouped(own):
        steps[own[pairs[0]]] = _even_step(places[pairs])
    joints = np.bincount(own[(steps[own] > 0) & (steps[other] > 0)], minlength=len(pieces))
    is_tiled = joints >= _LEAST_JOINTS
    found = np.zeros(len(lines), bool)
    found[long] = is_tiled | _borders(pieces, is_tiled) if is_tiled.any() else False
    return found


def thinned(lines: Segments) -> Segments:
    """Small things that are finely drawn become their outlines. What may be a door's arc stays."""
    is_fine = lines.lengths < SHORT
    for arc in swings_among(lines):
        is_fine[arc.pieces] = False
    fine = lines[is_fine]
    rings: list[Floats] = []
    rest = np.ones(len(fine), bool)
    for thing in _things(fine):
        points = fine.ends[thing].reshape(-1, 2)
        if len(thing) > 12 and np.ptp(points, axis=0).max() < _LARGEST_THING:
            hull = shapely.LineString(points).convex_hull
            if fine.lengths[thing].sum() > 1.5 * hull.length:
                rings.append(shapely.get_coordinates(hull.simplify(_DETAIL)))
                rest[thing] = False
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(fine.lines[rest])))
    rings += map(
        shapely.get_coordinates, shapely.simplify(merged, _DETAIL / 2, preserve_topology=False)
    )
    return lines[~is_fine] + Segments.along(rings)


def _even_step(places: Floats) -> float:
    """The step between most of the places, if it is a tile's; else 0."""
    gaps = np.diff(np.unique(places.round(3)))
    if len(gaps) < _LEAST_JOINTS - 1:
        return 0.0
    step = float(np.median(gaps))
    is_even = (np.abs(gaps - step) < _UNEVEN).sum() >= max(0.7 * len(gaps), _LEAST_JOINTS - 1)
    return step if is_even and _TILE[0] < step < _TILE[1] else 0.0


def _borders(pieces: Segments, is_tiled: Flags) -> Flags:
    """The outermost lines of a grid, which nothing crosses: single, and as long as the next."""
    own, other = pieces.side_by_side(_TILE[1])
    apart = np.abs(cross(pieces.directions[own], pieces.ends[other, 0] - pieces.ends[own, 0]))
    steps = np.full(len(pieces), np.inf)
    among = is_tiled[own] & is_tiled[other] & (apart > _UNEVEN)
    np.minimum.at(steps, own[among], apart[among])
    is_next = (np.abs(apart - steps[other]) < _UNEVEN) & (
        np.abs(pieces.lengths[own] - pieces.lengths[other]) < _UNEVEN
    )
    is_border = np.zeros(len(pieces), bool)
    is_border[own[is_next]] = True
    is_border[own[~is_tiled[other] & (apart > _UNEVEN) & (apart < 0.5)]] = False
    return is_border


def _things(fine: Segments) -> list[np.ndarray]:
    """The pieces that hang together, by the squares of their ends: pairs would be too many."""
    if not len(fine):
        return []
    pieces = np.arange(len(fine)).repeat(2)
    rows, columns, count = [], [], len(fine)
    for shift in (0, 0.5):
        squares = np.floor(fine.ends.reshape(-1, 2) / _TOUCHING + shift)
        numbers = np.unique(squares[:, 0] + 1j * squares[:, 1], return_inverse=True)[1]
        rows.append(pieces)
        columns.append(count + numbers)
        count += int(numbers.max()) + 1
    labels = connected(count, np.concatenate(rows), np.concatenate(columns))
    return grouped(labels[: len(fine)])
