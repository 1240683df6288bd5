"""Points, lines and shapes as a scenario writes them."""

from numbers import Real
from typing import Annotated, Any

import numpy as np
import shapely
from pydantic import PlainSerializer, PlainValidator
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._readers.geometry import parse_wkt, single_parts
from exeunt._scenario.table import shown

_SHAPE_FORMS = "Write [x0, y0, x1, y1], a list of points [[x, y], ...] or a WKT POLYGON."
_LINE_FORMS = "Write two points [[x0, y0], [x1, y1]] or a WKT LINESTRING."


def parse_point(value: Any) -> tuple[float, float]:
    """A point from `[x, y]`."""
    if not _is_numbers(value, 2):
        raise ValueError(f"{shown(value)} is not a point. Write [x, y].")
    _check_coordinates(value)
    return float(value[0]), float(value[1])


def parse_shape(value: Any) -> BaseGeometry:
    """A valid polygon or multipolygon with some area."""
    if _is_numbers(value, 4):
        _check_coordinates(value)
        west, south, east, north = map(float, value)
        geometry: BaseGeometry = shapely.box(west, south, east, north)
    elif _is_sequence(value) and len(value) >= 3 and all(map(_is_sequence, value)):
        geometry = Polygon([parse_point(point) for point in value])
    else:
        geometry = _from_wkt(value, _SHAPE_FORMS)
    parts = single_parts(geometry)
    if not parts or not all(isinstance(part, Polygon) for part in parts):
        raise ValueError(f"{shown(value)} is not a shape. {_SHAPE_FORMS}")
    for part in parts:
        if part.convex_hull.area == 0:
            raise ValueError("the shape has no area. Check its corners.")
        if not part.is_valid:
            raise ValueError(
                f"the polygon is invalid ({shapely.is_valid_reason(part)}). List its corners in "
                "order round the outline, with no edges that cross and with holes inside it."
            )
    if geometry.geom_type in ("Polygon", "MultiPolygon") and geometry.is_valid:
        return geometry
    return shapely.union_all(parts)


def parse_line(value: Any) -> LineString:
    """A line of some length."""
    if _is_sequence(value) and len(value) >= 2 and all(map(_is_sequence, value)):
        geometry: BaseGeometry = LineString([parse_point(point) for point in value])
    else:
        geometry = _from_wkt(value, _LINE_FORMS)
    if not isinstance(geometry, LineString):
        raise ValueError(f"{shown(value)} is not a line. {_LINE_FORMS}")
    if geometry.length == 0:
        raise ValueError("the line has no length. Give two different points.")
    return shapely.remove_repeated_points(geometry)


def listed_places(value: Any) -> list[Any]:
    """A list of points and shapes, or one alone. Pairs in the list are points, not corners."""
    is_one = not _is_sequence(value) or _is_numbers(value, 2) or _is_numbers(value, 4)
    return [value] if is_one else list(value)


def parse_places(value: Any) -> tuple[BaseGeometry, ...]:
    """Of either form."""
    return tuple(map(parse_place, listed_places(value)))


def parse_place(value: Any) -> BaseGeometry:
    """A point or a shape."""
    if _is_numbers(value, 2):
        return shapely.Point(parse_point(value))
    if not _is_sequence(value):
        value = _from_wkt(value, f"A point is [x, y]. {_SHAPE_FORMS}")
    return value if isinstance(value, shapely.Point) and value else parse_shape(value)


def listed_lines(value: Any) -> list[Any]:
    """A list of lines, or one alone."""
    is_one = not _is_sequence(value) or (len(value) > 0 and _is_numbers(value[0], 2))
    return [value] if is_one else list(value)


def parse_lines(value: Any) -> tuple[LineString, ...]:
    """Of either form."""
    return tuple(map(parse_line, listed_lines(value)))


def plainly(geometry: BaseGeometry) -> Any:
    """A point, line or shape as people write it."""
    points = shapely.get_coordinates(geometry).tolist()
    if isinstance(geometry, LineString | shapely.Point):
        return points if len(points) > 1 else points[0]
    return list(geometry.bounds) if geometry.equals(geometry.envelope) else to_wkt(geometry)


def _all_to_wkt(geometries: tuple[BaseGeometry, ...]) -> list[str]:
    return list(map(to_wkt, geometries))


def to_wkt(geometry: BaseGeometry) -> str:
    """WKT that reads back to the very same numbers, which Shapely's own does not always do."""
    if isinstance(geometry, LineString | shapely.Point):
        return f"{geometry.geom_type.upper()} {_nested(list(geometry.coords))}"
    return f"{geometry.geom_type.upper()} {_nested(geometry.__geo_interface__['coordinates'])}"


def _nested(coordinates: Any) -> str:
    if isinstance(coordinates[0], float):
        return " ".join(repr(number).removesuffix(".0") for number in coordinates)
    return f"({', '.join(map(_nested, coordinates))})"


def _from_wkt(value: Any, forms: str) -> BaseGeometry:
    if isinstance(value, str):
        try:
            value = parse_wkt(value)
        except ValueError as error:
            raise ValueError(f"{shown(value)} cannot be read ({error}). {forms}") from None
    if not isinstance(value, BaseGeometry):
        raise ValueError(f"{shown(value)} cannot be read. {forms}")
    _check_coordinates(shapely.get_coordinates(value))
    return shapely.force_2d(value)


def _is_sequence(value: Any) -> bool:
    return isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _is_numbers(value: Any, count: int) -> bool:
    return (
        _is_sequence(value)
        and len(value) == count
        and all(isinstance(item, Real) and not isinstance(item, bool) for item in value)
    )


def _check_coordinates(values: Any) -> None:
    if not np.all(np.abs(values) <= _limits.COORDINATE_METRES):
        raise ValueError(
            f"a coordinate is not a finite number within ±{_limits.COORDINATE_METRES:,.0f} m. "
            "Correct it."
        )


Point = Annotated[tuple[float, float], PlainValidator(parse_point), PlainSerializer(list)]
Shape = Annotated[BaseGeometry, PlainValidator(parse_shape), PlainSerializer(to_wkt)]
Line = Annotated[LineString, PlainValidator(parse_line), PlainSerializer(to_wkt)]
Places = Annotated[
    tuple[BaseGeometry, ...], PlainValidator(parse_places), PlainSerializer(_all_to_wkt)
]
Lines = Annotated[tuple[LineString, ...], PlainValidator(parse_lines), PlainSerializer(_all_to_wkt)]
