"""The tables of a draft as things on a plan: the user's own, and those that its files bring."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._editor.fields import holdings, named_kinds
from exeunt._editor.meaning import Meaning
from exeunt._readers.geometry import single_parts
from exeunt._readers.plan import TABLE_KINDS, Table
from exeunt._scenario import schema, shapes
from exeunt._scenario.repeats import storey_elevations
from exeunt._scenario.table import Table as Schema
from exeunt._simulation.loading import FLOOR
from exeunt._simulation.scenario import Scenario

_PARSERS = {
    "point": shapes.parse_place,
    "place": shapes.parse_place,
    "line": shapes.parse_line,
    "shape": shapes.parse_shape,
}
_NO_PLACES = ("offset", "people")  # a shift, and a list that may be very long


def items_of(meaning: Meaning) -> list[dict[str, Any]]:
    """They come from the text, so that they can be shown and mended whatever is wrong with it."""
    brought = _brought(meaning.scenario, meaning.data) if meaning.scenario else {}
    items = []
    for kind, table in named_kinds():
        own, given = _tables(meaning.data.get(kind)), brought.get(kind, {})
        if kind == "floors" and not own and not given:
            own = {FLOOR: {}}
        for name in given | own:
            values = given.get(name, {}) | own.get(name, {})
            items.append(
                {
                    "kind": kind,
                    "name": name,
                    "own": as_json(own.get(name)),
                    "brought": as_json(_briefly(table, given[name])) if name in given else None,
                    "pieces": list(_pieces(table, values, [])),
                }
            )
    return items


def storeys_in(items: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """From the lowest up, each with the name of the table that describes it."""
    storeys = []
    for item in (item for item in items if item["kind"] == "floors"):
        values = (item["brought"] or {}) | (item["own"] or {})
        keys = values.keys() & {"elevation", "repeat", "storey_height"}
        floor = schema.Floor.model_construct()
        with suppress(ValueError):
            floor = schema.Floor.model_validate({"map": ""} | {key: values[key] for key in keys})
        for suffix, elevation in storey_elevations(floor).items():
            name = item["name"] + suffix
            storeys.append({"name": name, "table": item["name"], "elevation": round(elevation, 6)})
    return sorted(storeys, key=lambda storey: storey["elevation"])


def as_json(value: Any) -> Any:
    """TOML also has dates and numbers that are not finite."""
    if isinstance(value, Mapping):
        return {str(key): as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    is_finite = isinstance(value, float) and math.isfinite(value)
    return value if is_finite or isinstance(value, int | str | None) else str(value)


def _tables(value: Any) -> dict[str, Table]:
    named = value.items() if isinstance(value, dict) else ()
    return {name: table for name, table in named if isinstance(table, dict)}


def _brought(scenario: Scenario, data: dict[str, Any]) -> dict[str, dict[str, Table]]:
    """By kind and name. A proposal is an exit that is closed."""
    setup = scenario._setup
    tables: dict[str, dict[str, Table]] = {kind: {} for kind in TABLE_KINDS}
    for floor, plan in setup.review.plans.items():
        for kind in TABLE_KINDS:
            tables[kind] |= {n: t | {"floor": floor} for n, t in getattr(plan, kind).items()}
        shut = {"floor": floor, "closed": True}
        tables["exits"] |= {name: table | shut for name, table in plan.proposals.items()}
    for name, (floor, count) in setup.review.seated.items():
        tables["groups"][name] = {"floor": floor, "count": count}
    if "building" in data:
        is_furnished = bool(data.get("furniture"))
        building = scenario._files.building(data["building"], with_furniture=is_furnished)
        tables["stairs"] = building.stairs
        tables["floors"] = {name: {"elevation": z} for name, z in building.elevations.items()}
    return tables


def _briefly(table: type[Schema], values: Table) -> Table:
    """Without the shapes, which the pieces have."""
    own = holdings(table)
    return {
        key: value
        for key, value in values.items()
        if key == "at" or not (own[key].is_geometry or own[key].table)
    }


def _pieces(table: type[Schema], values: Table, path: list[str | int]) -> Iterator[dict[str, Any]]:
    for key, holding in holdings(table).items():
        if key not in values or key in _NO_PLACES:
            continue
        entries = holding.entries(values[key]) if holding.is_list else [values[key]]
        for number, entry in enumerate(entries):
            own = [*path, key, *[number] * holding.is_list]
            if holding.table is not None and isinstance(entry, dict):
                yield from _pieces(holding.table, entry, own)
            elif holding.is_geometry:
                with suppress(ValueError):  # the draft's error tells of it
                    yield {"path": own} | outlines(_PARSERS[holding.sort](entry))


def outlines(geometry: BaseGeometry) -> dict[str, Any]:
    """A shape's rings do not repeat their first point. `holes` tells which of them are holes."""
    if not geometry.area:
        sort = "line" if geometry.length else "point"
        return {"sort": sort, "rings": [shapely.get_coordinates(geometry).tolist()], "holes": []}
    rings, part = shapely.get_rings(single_parts(geometry), return_index=True)
    return {
        "sort": "shape",
        "rings": [shapely.get_coordinates(ring)[:-1].tolist() for ring in rings],
        "holes": [n for n in range(1, len(rings)) if part[n] == part[n - 1]],
    }
