"""A plan from GeoJSON features."""

from collections import defaultdict
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers import limits
from exeunt._readers.geojson.features import Feature, features_of, in_metres
from exeunt._readers.geojson.roles import on_one_level, roles_of
from exeunt._readers.geometry import area_of, polygons_of, require_valid, single_parts, united
from exeunt._readers.numerals import parse_number
from exeunt._readers.plan import Plan, PlanOptions, Table
from exeunt._readers.records import parse_json
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.units import given_scale
from exeunt._readers.wording import counted, listed, place, quoted

_WALL = 0.1  # metres, for an obstacle that is a line with no width


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a GeoJSON file."""
    data, name = parse_json(read_text(path), str(path)), str(path)
    # All levels are projected together, so that they share an origin.
    features, notes = in_metres(
        features_of(data, name), data.get("crs"), given_scale(options), name
    )
    features = on_one_level(features, options, name)
    by_role: defaultdict[str | None, list[Feature]] = defaultdict(list)
    for feature, role in zip(features, roles_of(features, options), strict=True):
        by_role[role].append(feature)
    starts = [feature for feature in by_role["people"] if feature.geometry.area]
    if max(map(len, (by_role["exits"], by_role["zones"], starts))) > limits.MARKED_PATCHES:
        raise ScenarioError(
            f"{name} marks more than the limit of {limits.MARKED_PATCHES:,} exits or areas. "
            "Join or remove some."
        )
    walkable = _walkable(by_role, name, notes)
    exits = _exits(by_role["exits"], notes)
    groups, start = _people(by_role["people"])
    zones = {
        key: {"area": _area(feature), "speed_factor": _number(feature, "speed_factor", 1)}
        for key, feature in _named("zone", [f for f in by_role["zones"] if _area(f)]).items()
    }
    unused = [f for role in (None, "walkable", "zones") for f in by_role[role] if not _area(f)]
    unused += [f for f in by_role["people"] if not _area(f) and not _points(f)]
    unused += [f for f in by_role["obstacles"] if not _obstacle(f)]
    if unused:
        numbers = listed(feature.where.rpartition(" ")[2] for feature in unused)
        notes.append(f"These features are left out, having no area or no role: {numbers}.")
    return noting_sealed_parts(Plan(walkable, exits, {}, zones, groups, start, tuple(notes)))


def _walkable(
    by_role: dict[str | None, list[Feature]], name: str, notes: list[str]
) -> BaseGeometry:
    floors = [area for feature in by_role["walkable"] if (area := _area(feature))]
    unknown = [area for feature in by_role[None] if (area := _area(feature))]
    if unknown and len(floors + unknown) > 1:
        notes.append(
            f"Taken as floor, having no known role: {counted(len(unknown), 'polygon')}. Give an "
            'obstacle the property role = "obstacle", or list it in layers.'
        )
    whole = united(floors + unknown)
    if len(polygons_of(whole)) < sum(len(polygons_of(area)) for area in floors + unknown):
        notes.append("Floor polygons that touch or overlap are joined, with no wall between them.")
    if any(f.geometry.area == 0 and "width" not in f.properties for f in by_role["obstacles"]):
        notes.append(f"Obstacles that are lines with no width are taken as {_WALL} m thick.")
    walkable = area_of(whole.difference(united(map(_obstacle, by_role["obstacles"]))))
    if walkable.is_empty:
        raise ScenarioError(f"{name} leaves no walkable area. Give it as a Polygon.")
    return walkable


def _obstacle(feature: Feature) -> BaseGeometry:
    lines = [part for part in single_parts(feature.geometry) if part.geom_type == "LineString"]
    half = _number(feature, "width", _WALL) / 2 if lines else 0
    walls = [line.buffer(half, cap_style="square", join_style="mitre") for line in lines]
    return united([_area(feature), *walls])


def _exits(features: list[Feature], notes: list[str]) -> dict[str, Table]:
    exits: dict[str, Table] = {}
    narrow = []
    for name, feature in _named("exit", features).items():
        if area := _area(feature):
            exits[name] = {"area": area}
            continue
        parts = single_parts(feature.geometry)
        for number, part in enumerate(parts, 1):
            x, y = part.centroid.coords[0]
            if width := _number(feature, "width", round(part.length, 3)):
                exits[f"{name}-{number}" if parts[1:] else name] = {"at": [x, y], "width": width}
            else:
                narrow.append(place(x, y))
    if narrow:
        notes.append(f"Exits with no width are left out; give them one: {listed(narrow)}.")
    return exits


def _people(features: list[Feature]) -> tuple[dict[str, Table], BaseGeometry | None]:
    """An area with a count is a group, and so are all points together."""
    areas = [feature for feature in features if _area(feature)]
    groups: dict[str, Table] = {
        name: {"count": round(_number(feature, "count", 0)), "area": _area(feature)}
        for name, feature in _named("start", areas).items()
        if "count" in feature.properties
    }
    if points := [point for feature in features for point in _points(feature)]:
        groups["positions" if "people" in groups else "people"] = {"positions": points}
    return groups, united(map(_area, areas)) or None


def _named(noun: str, features: list[Feature]) -> dict[str, Feature]:
    """By their own names, if each has one of its own."""
    names = [feature.properties.get("name", "") for feature in features]
    if "" in names or len(set(names)) < len(names):
        names = [f"{noun}-{number}" for number in range(1, len(names) + 1)]
    return dict(zip(names, features, strict=True))


def _area(feature: Feature) -> BaseGeometry:
    polygons = [part for part in single_parts(feature.geometry) if part.geom_type == "Polygon"]
    return united(require_valid(polygon, feature.where) for polygon in polygons)


def _points(feature: Feature) -> list[list[float]]:
    return [[p.x, p.y] for p in single_parts(feature.geometry) if isinstance(p, shapely.Point)]


def _number(feature: Feature, key: str, default: float) -> float:
    if (text := feature.properties.get(key)) is None:
        return default
    try:
        if 0 <= (value := parse_number(text.removesuffix(" m"), None)) <= 1e6:
            return value
        raise ValueError(f"{quoted(text)} cannot be used. Give 0 to 1,000,000.")
    except ValueError as error:
        raise ScenarioError(f"{feature.where}, {key}: {error}") from None
