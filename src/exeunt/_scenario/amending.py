"""A scenario's tables for the exits that its plans bring, or once brought."""

import re
from collections.abc import Mapping

import shapely

from exeunt._readers.flights import stair_flow
from exeunt._readers.plan import Plan, Table

_REACH = 1.0  # metres from an exit's `at` to its wall


def is_mere_guess(table: Table) -> bool:
    """Whether the table only repeats what a reader guessed, and so does not vouch for it."""
    return table.get("guessed") is True and table.get("closed") is not False


def is_point(value: object) -> bool:
    """The scenario's own tables have not been checked yet."""
    if not isinstance(value, list) or len(value) != 2:
        return False
    return all(isinstance(number, int | float) for number in value)


def outdated_exits(plans: dict[str, Plan], own: Mapping[str, Table]) -> list[str]:
    """The tables that repeat a guess, or only close one, which no plan makes any more."""
    floors = {name: plan.walkable for plan in plans.values() for name in plan.exits}
    has_drawing = any(len(plan.source) for plan in plans.values())

    def is_outdated(name: str, table: Table) -> bool:
        if name in floors:
            is_off = is_point(at := table.get("at")) and not floors[name].dwithin(
                shapely.Point(at or ()), _REACH
            )
            return is_off and is_mere_guess(table)
        only_closes = table.get("closed") is True and not table.keys() & {"at", "area"}
        is_readers = has_drawing and re.fullmatch(r"(.+-)?exit-\d+", str(name)) is not None
        return is_mere_guess(table) or (only_closes and is_readers)

    return [name for name, table in own.items() if is_outdated(name, table)]


def amendments(plans: dict[str, Plan], own: Mapping[str, Table]) -> dict[str, Table]:
    """The tables as they apply. A stair that is made narrower passes fewer people."""
    tables = {name: dict(table) for name, table in own.items()}
    for table in tables.values():
        if table.get("guessed") is True:
            del table["guessed"]
    for plan in plans.values():
        for name in plan.wells.keys() & plan.exits.keys() & tables.keys():
            if isinstance(width := tables[name].get("width"), int | float):
                flow = min(stair_flow(width), plan.exits[name]["max_flow"])
                tables[name].setdefault("max_flow", flow)
    return tables
