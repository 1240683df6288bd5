"""The features of a GeoJSON file, in metres."""

import json
import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.geometry import check_coordinates, scaled
from exeunt._readers.wording import quoted

# WGS 84
_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137.0, 6.694_379_990_14e-3
_WIDEST_DEGREES = 0.5  # no site is wider in degrees, nor narrower in metres
_WEB_MERCATOR = re.compile(r"\b(3857|3785|900913|102100)\b")
_MALFORMED = (shapely.errors.ShapelyError, ArithmeticError, LookupError, RecursionError)
_MISTYPED = (AttributeError, TypeError, ValueError)


@dataclass(frozen=True)
class Feature:
    """A geometry, with the properties that have a plain value under keys in lower case."""

    where: str
    geometry: BaseGeometry
    properties: dict[str, str]


def features_of(data: dict[str, Any], name: str) -> list[Feature]:
    """From a collection, one feature or a bare geometry."""
    items = data.get("features") if data.get("type") == "FeatureCollection" else [data]
    if not isinstance(items, list) or not items:
        raise ScenarioError(f"{name} has no features. Give the walkable area as a Polygon.")
    return [_feature(item, f"{name}, feature {number}") for number, item in enumerate(items, 1)]


def _feature(item: Any, where: str) -> Feature:
    try:
        drawn = item.get("geometry") if item.get("type") == "Feature" else item
        with np.errstate(all="ignore"):
            geometry = shapely.Point() if drawn is None else shapely.force_2d(shape(drawn))
        given = item.get("properties") or {}
        # Some exports of OpenStreetMap keep its tags one level down.
        given = given | given["tags"] if isinstance(given.get("tags"), dict) else given
    except (*_MALFORMED, *_MISTYPED) as error:
        raise ScenarioError(
            f"{where}: it is not a GeoJSON feature or geometry ({str(error)[:100]}). Correct it, "
            "or export again."
        ) from None
    properties = {
        key.lower(): _text(value)
        for key, value in given.items()
        if isinstance(value, str | int | float) and value != ""
    }
    return Feature(where, geometry, properties)


def _text(value: str | float) -> str:
    text = value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
    return text.strip().encode(errors="replace").decode()


def in_metres(
    features: list[Feature], crs: Any, scale: float | None, name: str
) -> tuple[list[Feature], list[str]]:
    """Degrees are projected; other coordinates are metres unless `scale` says otherwise."""
    geometries = np.array([feature.geometry for feature in features])
    points: Floats = shapely.get_coordinates(geometries)
    check_coordinates(points, name, scale or 1.0)
    if scale is not None or not len(points):
        return [replace(f, geometry=scaled(f.geometry, scale or 1.0)) for f in features], []
    system = " ".join(re.findall(r"EPSG\W*\d+|CRS84", str(crs), re.IGNORECASE))
    if _WEB_MERCATOR.search(system):  # its metres are too long by 1 / cos(latitude)
        points = _from_web_mercator(points)
    elif np.any(np.abs(points) > (180, 90)) or np.ptp(points, axis=0).max() > _WIDEST_DEGREES:
        told = f" of {quoted(system)}" if system else ""
        return features, [f"The coordinates{told} are taken as metres; if they are not, set units."]
    west, south = points.min(axis=0)
    projected = shapely.set_coordinates(geometries, _on_tangent_plane(points))
    note = (
        f"Longitude and latitude are projected to metres east of {west:.7f}° and north of "
        f"{south:.7f}°. If the file is not in degrees, set units."
    )
    return [replace(f, geometry=g) for f, g in zip(features, projected, strict=True)], [note]


def _from_web_mercator(points: Floats) -> Floats:
    x, y = points.T / _RADIUS
    return np.asarray(np.degrees(np.column_stack([x, np.arctan(np.sinh(y))])))


def _on_tangent_plane(degrees: Floats) -> Floats:
    """By the ellipsoid's two radii of curvature, which is true to 0.02 % over 1 km up to 60°."""
    latitude = np.radians(degrees[:, 1].min() + degrees[:, 1].max()) / 2
    squeeze = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
    east = _RADIUS * np.cos(latitude) / squeeze**0.5
    north = _RADIUS * (1 - _ECCENTRICITY_SQUARED) / squeeze**1.5
    return np.asarray((np.radians(degrees - degrees.min(axis=0)) * (east, north)).round(4))
