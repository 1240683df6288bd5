"""A scenario's tables for what its `building` brings."""

from collections.abc import Mapping
from typing import Any

from exeunt._errors import ScenarioError, suggest
from exeunt._readers.building import Building
from exeunt._readers.plan import Plan, Table, Tables
from exeunt._scenario.schema import ALTERNATIVES

_FOR_PLANS = ("units", "scale", "layers", "crop", "offset", "page", "repeat", "map", "plan")
# A table with any of these keys adds something; one with none can only amend.
_OWN_SHAPE = {
    "floors": ALTERNATIVES["floors"],
    "stairs": ("top", "bottom"),
    "exits": ALTERNATIVES["exits"],
    "doors": ("line",),
    "zones": ("area",),
}


def floors_and_stairs(building: Building, file: str, own: Tables) -> dict[str, Any]:
    """The building's own, amended, and then those that the scenario adds."""
    brought: dict[str, Mapping[str, Table]] = {"stairs": building.stairs}
    brought["floors"] = {
        name: {"plan": file, "elevation": elevation, "upper_storey": False}
        for name, elevation in building.elevations.items()
    }
    for name in building.floors.keys() & own["floors"].keys():
        for key in own["floors"][name].keys() & {*_FOR_PLANS, "walkable"}:
            raise ScenarioError(
                f"floors.{name}.{key}: this floor comes from the building. Remove the key; "
                "inside, outside, walls, doorways and obstacles change its shape."
            )
    for kind, tables in brought.items():
        _check_kind(kind, own[kind], tables, file)
    brought["stairs"] = {
        name: _unless_redrawn(table, own["stairs"].get(name, {}))
        for name, table in building.stairs.items()
    }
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
        if name not in brought and not (all(has) if kind == "stairs" else any(has)):
            # Digits that are nearly the same belong to quite another element.
            hint = f" {suggest(str(name), brought)}" * (kind in ("floors", "zones"))
            raise ScenarioError(
                f"{kind}.{name}: {file} has no such {kind[:-1]}; it may have gone in a new version."
                f"{hint} Remove the table, or give it a name that exeunt check {file} lists."
            )
