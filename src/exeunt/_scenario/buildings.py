"""A scenario's tables for what its `building` brings."""

import re
from collections.abc import Mapping
from typing import Any

from exeunt._errors import ScenarioError, naming, suggest
from exeunt._readers.building import Building
from exeunt._readers.plan import Plan, Table, Tables
from exeunt._scenario.edits import own_tables
from exeunt._scenario.files import Files
from exeunt._scenario.schema import ALTERNATIVES, Spec

_FOR_PLANS = ("units", "scale", "layers", "crop", "offset", "page", "repeat", "map", "plan")
# A table with any of these keys adds something; one with none can only amend.
_OWN_SHAPE = {
    "floors": (*ALTERNATIVES["floors"], "rooms"),
    "stairs": ("top", "bottom"),
    "exits": ALTERNATIVES["exits"],
    "doors": ("line",),
    "zones": ("area",),
}
_TAGGED = re.compile(r"(exit|door|stair|ramp)-([0-9a-f]{5}){1,2}")  # always an amendment


def with_building(data: Mapping[str, Any], files: Files) -> tuple[Mapping[str, Any], Building, str]:
    """The tables with the floors and stairs of the building; that; and the name of its file."""
    keys = {key: data[key] for key in ("building", "furniture") if key in data}
    if not keys:
        return data, Building(), ""
    head = Spec.parse(keys | {"floors": {"any": {"plan": ""}}})
    if head.building is None:
        raise ScenarioError("furniture says how to read a building. Give building, or remove it.")
    with naming("building"):
        building = files.building(head.building, with_furniture=bool(head.furniture))
    own = {kind: own_tables(kind, data.get(kind, {})) for kind in ("floors", "stairs")}
    rest = {key: value for key, value in data.items() if key not in keys}
    return rest | _floors_and_stairs(building, head.building, own), building, head.building


def _floors_and_stairs(building: Building, file: str, own: Tables) -> dict[str, Any]:
    """The building's own, amended, and then those that the scenario adds."""
    brought: dict[str, Mapping[str, Table]] = {}
    brought["stairs"] = {
        name: _unless_redrawn(table, own["stairs"].get(name, {}))
        for name, table in building.stairs.items()
    }
    brought["floors"] = {
        name: {"plan": file, "elevation": elevation, "upper_storey": False}
        for name, elevation in building.elevations.items()
    }
    for name in building.floors.keys() & own["floors"].keys():
        for key in own["floors"][name].keys() & {*_FOR_PLANS, "walkable", "traced"}:
            raise ScenarioError(
                f"floors.{name}.{key}: this floor comes from the building. Remove the key; "
                "inside, outside, walls, doorways and obstacles change its shape."
            )
    for kind, tables in brought.items():
        _check_kind(kind, own[kind], tables, file)
    return {
        kind: {
            name: {**tables.get(name, {}), **own[kind].get(name, {})}
            for name in {**tables, **own[kind]}
        }
        for kind, tables in brought.items()
    }


def _unless_redrawn(stair: Table, own: Table) -> Table:
    """With both ends new, the landings and winders between the old ones mean nothing."""
    is_redrawn = own.keys() >= {"top", "bottom"}
    return {k: v for k, v in stair.items() if not (is_redrawn and k in ("landings", "winders"))}


def check_amendments(plans: Mapping[str, Plan], file: str, own: Tables) -> None:
    """An amendment must not lapse in silence when the model changes."""
    for kind in ("exits", "doors", "zones"):
        tables = (
            plan.openings if kind == "exits" else getattr(plan, kind) for plan in plans.values()
        )
        _check_kind(kind, own[kind], {name: {} for table in tables for name in table}, file)


def _check_kind(
    kind: str, own: Mapping[str, Table], brought: Mapping[str, Table], file: str
) -> None:
    for name, table in own.items():
        has = [key in table for key in _OWN_SHAPE[kind]]
        is_own = (all(has) if kind == "stairs" else any(has)) and not _TAGGED.fullmatch(str(name))
        if name not in brought and not is_own:
            # Digits that are nearly the same belong to quite another element.
            hint = f" {suggest(str(name), brought)}" * (kind in ("floors", "zones"))
            raise ScenarioError(
                f"{kind}.{name}: {file} has no such {kind[:-1]}; it may have gone in a new version."
                f"{hint} Remove the table, or give it a name that exeunt check {file} lists."
            )
