"""Elements in plan: their sections, their shadows, and the faces that look up."""

from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers
from exeunt._grouping import connected
from exeunt._readers.geometry import area_of, mitred
from exeunt._readers.ifc.elements import Element
from exeunt._readers.ifc.lines import plan_hull

GRID = 1e-4  # metres to which shapes are rounded as they are joined
_SHEET = 0.005  # metres to each side of a surface that has no thickness
_SLENDER = 0.15  # metres; a narrower piece is taken for its convex hull
_SMALL = 0.7  # and so is a shorter one
_FEW = 60  # triangles, which are joined as they are


def shadow(element: Element, low: float, high: float) -> BaseGeometry:
    """Where in plan any of it lies between two heights."""
    return _shadow(element.triangles, low, high)


def rough_shadow(element: Element, low: float, high: float) -> BaseGeometry:
    """Like `shadow`, and far quicker for things of many bars, whose details do not matter."""
    is_within = _reach_into(element.triangles, low, high)
    if is_within.sum() <= _FEW:
        return shadow(element, low, high)
    points, which = _clipped(element.triangles[is_within], low, high)
    if _is_slight(whole := plan_hull(points)):
        return whole.buffer(_SHEET, 1)
    piece = pieces_of_mesh(element.faces)
    numbers, of_point = np.unique(piece[is_within][which], return_inverse=True)
    order = np.argsort(of_point, kind="stable")
    hulls = _hulls(points[order], of_point[order])
    is_slight = _is_slight(hulls)
    large = [_shadow(element.triangles[piece == n], low, high) for n in numbers[~is_slight]]
    return joined([*shapely.buffer(hulls[is_slight], _SHEET, quad_segs=1), *large])


def footprint(element: Element) -> BaseGeometry:
    """All of it, seen from above."""
    return shadow(element, element.bottom - 1, element.top + 1)


def upward(element: Element) -> tuple[Floats, Floats]:
    """The triangles that face up, and the slope of each as rise over run."""
    corners = element.triangles - element.points.mean(axis=0)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    volume = np.sum(normals * corners[:, 0]) / 6  # negative if it is inside out
    up = np.abs(normals[:, 2]) if abs(volume) < 1e-6 else np.sign(volume) * normals[:, 2]
    is_up = up > 1e-8
    return element.triangles[is_up], np.hypot(*normals[is_up, :2].T) / up[is_up]


def in_plan(triangles: Floats) -> BaseGeometry:
    """What they cover."""
    return joined(np.asarray(shapely.polygons(triangles[..., :2])))


def joined(shapes: list[BaseGeometry] | np.ndarray) -> BaseGeometry:
    """Their union, without the cracks that rounding leaves."""
    shapes = np.asarray(shapes, object)
    shapes = shapes[shapely.area(shapes) > GRID**2]
    return area_of(shapely.set_precision(shapely.union_all(shapes, grid_size=GRID), 0))


def opened(shape: BaseGeometry, width: float) -> BaseGeometry:
    """Without its parts that are narrower than this."""
    return area_of(area_of(shape) & mitred(mitred(shape, -width / 2), width / 2 + GRID, limit=5))


def tidied(shape: BaseGeometry) -> BaseGeometry:
    """To the millimetre, and without the corners that only meshing made."""
    return area_of(shapely.set_precision(shapely.set_precision(shape.simplify(1e-3), 1e-3), 0))


def breadth(shape: BaseGeometry) -> float:
    """The diameter of the largest disc in it."""
    return 2 * float(shapely.maximum_inscribed_circle(shape, 0.01).length)  # type: ignore[call-overload]


def cuts(triangles: Floats, height: float) -> Floats:
    """The straight pieces in which they cut a level plane."""
    is_above = triangles[..., 2] > height
    crossing = is_above.any(axis=1) & ~is_above.all(axis=1)
    starts, is_above = triangles[crossing], is_above[crossing]
    ends, crosses = np.roll(starts, -1, axis=1), is_above != np.roll(is_above, -1, axis=1)
    return _at_height(starts[crosses], ends[crosses], height).reshape(-1, 2, 2)


def pieces_of_mesh(faces: Integers) -> Integers:
    """By face: a number that is the same for those that hang together."""
    corners = connected(int(faces.max()) + 1, faces[:, [0, 0]].ravel(), faces[:, 1:].ravel())
    return corners[faces[:, 0]]


def _shadow(triangles: Floats, low: float, high: float) -> BaseGeometry:
    triangles = triangles[_reach_into(triangles, low, high)]
    sides = triangles[:, 1:, :2] - triangles[:, :1, :2]
    areas = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]) / 2
    points, which = _clipped(triangles[areas > 1e-6], low, high)
    faces = _hulls(points, which)
    # Whatever is within leads up to one of those faces, or to the top of the band.
    section = _section(cuts(triangles, high))
    if not len(faces):
        return section or _section(cuts(triangles, low))
    return joined([*faces, section])


def _section(pieces: Floats) -> BaseGeometry:
    pieces = np.round(pieces / GRID) * GRID
    pieces = pieces[(pieces[:, 0] != pieces[:, 1]).any(axis=1)]
    if not len(pieces):
        return shapely.Polygon()
    lines = shapely.union_all(shapely.linestrings(pieces), grid_size=GRID)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    solid = joined(faces[_is_enclosed(inner, pieces)])
    loose = lines.difference(solid.buffer(_SHEET, join_style="mitre"))
    return joined([solid, shapely.line_merge(loose).buffer(_SHEET, 1)]) if loose else solid


def _is_enclosed(points: Floats, pieces: Floats) -> np.ndarray:
    """Whether a ray from each point crosses an odd number of pieces."""
    (x, y), (x0, y0), (x1, y1) = points.T[..., None], pieces[:, 0].T, pieces[:, 1].T
    is_beside = (y0 > y) != (y1 > y)
    is_ahead = ((x1 - x0) * (y - y0) > (x - x0) * (y1 - y0)) == (y1 > y0)
    return np.asarray((is_beside & is_ahead).sum(axis=1) % 2 == 1)


def _reach_into(triangles: Floats, low: float, high: float) -> np.ndarray:
    heights = triangles[..., 2]
    return np.asarray((heights.max(axis=1) > low) & (heights.min(axis=1) <= high))


def _clipped(triangles: Floats, low: float, high: float) -> tuple[Floats, np.ndarray]:
    """The corners in plan of what lies between two heights, and the triangle of each, in order."""
    heights, ends = triangles[..., 2], np.roll(triangles, -1, axis=1)
    masks = [(heights >= low) & (heights <= high)]
    points = [triangles[masks[0]][:, :2]]
    for height in (low, high):
        masks.append((heights > height) != (ends[..., 2] > height))
        points.append(_at_height(triangles[masks[-1]], ends[masks[-1]], height))
    which = np.concatenate([np.nonzero(mask)[0] for mask in masks])
    order = np.argsort(which, kind="stable")
    return np.concatenate(points)[order], which[order]


def _at_height(starts: Floats, ends: Floats, height: float) -> Floats:
    share = (height - starts[:, 2:]) / (ends[:, 2:] - starts[:, 2:])
    return np.asarray(starts[:, :2] + share * (ends[:, :2] - starts[:, :2]))


def _is_slight(hulls: Any) -> np.ndarray:
    girth = shapely.length(hulls)
    return np.asarray((2 * shapely.area(hulls) <= _SLENDER * girth) | (girth < 3 * _SMALL))


def _hulls(points: Floats, which: Integers) -> np.ndarray:
    if not len(which):
        return np.zeros(0, object)
    return np.asarray(shapely.convex_hull(shapely.multipoints(points, indices=which)))
