"""PDFium's paths as lines of points, and the areas that they fill."""

import math
from collections.abc import Iterable
from ctypes import c_float
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from pypdfium2 import raw as pdfium
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import area_of, repaired, united
from exeunt._readers.lines import cross

_TURN = math.radians(6)  # from one piece of a curve to the next, so that a door's arc is found
_SAG = 0.1  # points, between a piece and its curve
_SPECK = 4.0  # points; a shorter curve is no door, even at 1:500
_MOST_PIECES = 32


def placed(points: Floats, matrix: Floats) -> Floats:
    """A matrix has the shape (3, 3), and its last row shifts."""
    return np.asarray(points @ matrix[:2, :2] + matrix[2, :2])


def lines_along(segments: Iterable[Any], matrix: Floats) -> list[Floats]:
    """Each subpath, with its curves flattened. A closed one ends where it began."""
    (a, b, _), (c, d, _), (e, f, _) = matrix.tolist()
    x, y = c_float(), c_float()
    lines: list[list[complex]] = []
    controls: list[complex] = []
    for segment in segments:
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        point = complex(a * x.value + c * y.value + e, b * x.value + d * y.value + f)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not lines:
            lines.append([point])
        elif kind != pdfium.FPDF_SEGMENT_BEZIERTO:
            lines[-1].append(point)
        elif len(controls) < 2:
            controls.append(point)
        else:
            lines[-1] += _curve([lines[-1][-1], *controls, point])
            controls = []
        if pdfium.FPDFPathSegment_GetClose(segment):
            lines[-1].append(lines[-1][0])
            lines.append([lines[-1][0]])
    distinct = ([p for n, p in enumerate(line) if not n or p != line[n - 1]] for line in lines)
    return [np.array(line).view(float).reshape(-1, 2) for line in distinct if len(line) > 1]


def _curve(controls: list[complex]) -> list[complex]:
    """A cubic Bézier curve without its first point."""
    legs = [leg for leg in np.diff(controls).tolist() if abs(leg) > 1e-6]
    length = sum(map(abs, legs))
    if not 0 < length < math.inf:
        return controls[-1:]
    turn = sum(abs(np.angle(after / before)) for before, after in pairwise(legs))
    for_turn = turn / _TURN if length > _SPECK else 0
    pieces = min(max(for_turn, math.sqrt(length * turn / (8 * _SAG)), 1), _MOST_PIECES)
    return [*(_weights(math.ceil(pieces)) @ controls).tolist(), controls[-1]]


@cache
def _weights(pieces: int) -> Floats:
    t = np.arange(1, pieces) / pieces
    return np.column_stack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])


def filled(lines: list[Floats], *, is_even_odd: bool) -> BaseGeometry:
    """The area that lines enclose under one of PDF's two rules."""
    rings = [np.vstack([line, line[:1]]) for line in lines if len(line) > 2]
    if len(rings) == 1 and (polygon := shapely.Polygon(rings[0])).is_valid:
        return area_of(polygon)
    if not rings:
        return shapely.Polygon()
    edges = shapely.node(shapely.MultiLineString(rings))
    faces = shapely.get_parts(shapely.polygonize([edges]))
    starts, ends = (np.concatenate([r[side] for r in rings]) for side in (np.s_[:-1], np.s_[1:]))
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    windings = np.array([_winding(starts - point, ends - point) for point in inner], int)
    return united(map(repaired, faces[windings % 2 == 1 if is_even_odd else windings != 0]))


def _winding(starts: Floats, ends: Floats) -> int:
    """How often the edges go round the origin."""
    side = cross(starts, ends)
    upwards = (starts[:, 1] <= 0) & (ends[:, 1] > 0) & (side > 0)
    downwards = (starts[:, 1] > 0) & (ends[:, 1] <= 0) & (side < 0)
    return int(upwards.sum() - downwards.sum())
