"""Checked geometry from untrusted numbers and text."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._errors import ScenarioError
from exeunt._readers import limits

_SLIVER = 1e-6  # m²


def parse_wkt(text: str) -> BaseGeometry:
    """Flat geometry from WKT, or a ValueError that gives the cause."""
    letters = np.frombuffer(text.encode(errors="replace"), np.uint8)
    brackets = letters[(letters == ord("(")) | (letters == ord(")"))]
    # GEOS parses by recursion, and would overflow the stack.
    if np.cumsum(np.where(brackets == ord("("), 1, -1)).max(initial=0) > limits.WKT_DEPTH:
        raise ValueError(f"it is nested more than {limits.WKT_DEPTH} deep")
    try:
        with np.errstate(all="ignore"):
            geometry = shapely.from_wkt(text)
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError) as error:
        raise ValueError(str(error).strip()[:200]) from None
    # Newer versions of Shapely read curves, on which few operations work.
    if any(shapely.get_type_id(part) > 7 for part in single_parts(geometry)):
        raise ValueError("it has curves, which must be given as short straight pieces")
    return shapely.force_2d(geometry)


def check_coordinates(coordinates: ArrayLike, where: str, metres_per_unit: float = 1.0) -> None:
    """Refuse what is not a number, or too large to compute with."""
    if not np.all(np.abs(coordinates) <= _limits.COORDINATE_METRES / metres_per_unit):
        raise ScenarioError(
            f"{where}: a coordinate is not a finite number within "
            f"±{_limits.COORDINATE_METRES:,.0f} m. Correct it."
        )


def single_parts(geometry: BaseGeometry) -> list[BaseGeometry]:
    """The points, lines and polygons in a geometry, however they are nested."""
    if hasattr(geometry, "geoms"):
        return [single for part in geometry.geoms for single in single_parts(part)]
    return [] if geometry.is_empty else [geometry]


def polygons_of(geometry: BaseGeometry) -> list[Polygon]:
    """The parts that have some area."""
    return [p for p in single_parts(geometry) if isinstance(p, Polygon) and p.area > _SLIVER]


def area_of(geometry: BaseGeometry) -> BaseGeometry:
    """A valid geometry without the lines, points and slivers that cutting leaves."""
    parts = polygons_of(geometry)
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def united(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    """The area that valid shapes cover together."""
    return area_of(shapely.union_all(list(shapes)))


def repaired(shape: BaseGeometry) -> BaseGeometry:
    """The area that an outline encloses, even if it touches or crosses itself."""
    if shape.is_valid:
        return area_of(shape)
    return area_of(shapely.make_valid(shape, method="structure", keep_collapsed=False))


def require_valid(shape: BaseGeometry, where: str) -> BaseGeometry:
    """The shape, unless its outline crosses itself so that its meaning is in doubt."""
    mended = repaired(shape)
    if not shape.is_valid and not abs(mended.area - shape.area) < 1e-3 * mended.area:
        raise ScenarioError(
            f"{where}: a polygon is invalid ({shapely.is_valid_reason(shape)}). List its corners "
            "in order round the outline, with no edges that cross and with holes inside it."
        )
    return mended


def scaled(geometry: BaseGeometry, factor: float) -> BaseGeometry:
    """Rounded to nanometres, so that three cells of 0.4 m end at 1.2."""
    if factor == 1:
        return geometry
    return shapely.transform(geometry, lambda points: (points * factor).round(9))


def mitred(shape: BaseGeometry, distance: float, limit: float = 2) -> BaseGeometry:
    """Grown or shrunk with sharp corners, which GEOS does not always leave valid."""
    return repaired(shape.buffer(distance, join_style="mitre", mitre_limit=limit))


def closed(shape: BaseGeometry, gap: float) -> BaseGeometry:
    """With gaps up to this wide filled."""
    return united([shape, mitred(mitred(shape, gap / 2), -gap / 2)])
