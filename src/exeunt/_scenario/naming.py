"""Names that stay apart when the plans of several floors come together."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exeunt._readers.plan import Plan, Table, Tables
from exeunt._scenario.repeats import ON_FLOORS

_SAME_PLACE = 0.5  # metres between the middles of two doorways


def with_unique_names(plans: dict[str, Plan], own: Tables) -> dict[str, Plan]:
    """A name gets its floor's before it if several plans use it, or the scenario does so."""
    names = {
        floor: {
            kind: [*getattr(plan, kind), *(plan.proposals if kind == "exits" else ())]
            for kind in ON_FLOORS
        }
        for floor, plan in plans.items()
    }
    uses = Counter((kind, n) for kinds in names.values() for kind in kinds for n in kinds[kind])

    def prefixed(floor: str, kind: str) -> dict[str, str]:
        long = {name: f"{floor}-{name}" for name in names[floor][kind]}
        return {n: long[n] for n in long if uses[kind, n] > 1 or long[n] in own[kind]}

    return {
        floor: _renamed(plan, {kind: prefixed(floor, kind) for kind in ON_FLOORS})
        for floor, plan in plans.items()
    }


def outdated_exits(plans: dict[str, Plan], own: Mapping[str, Table]) -> list[str]:
    """The tables that only close an exit which a plan was once guessed to have."""
    brought = {name for plan in plans.values() for name in (*plan.exits, *plan.proposals)}
    return [
        name
        for name, table in own.items()
        if any(len(plan.source) for plan in plans.values())
        and name not in brought
        and re.fullmatch(r"(.+-)?exit-\d+", str(name))
        and table.get("closed") is True
        and not table.keys() & {"at", "area"}
    ]


def named_as_placed(plans: dict[str, Plan], own: Mapping[str, Table]) -> dict[str, Plan]:
    """A guessed exit takes the name of the scenario's own that lies in its place.

    So a scenario that lists its exits keeps its meaning when a plan comes to be read otherwise.
    """
    floors = {n: floor for floor, plan in plans.items() for n in (*plan.exits, *plan.proposals)}
    renamed = {}
    for floor, plan in plans.items():
        places = {
            name: table["at"]
            for name, table in own.items()
            if _is_point(table.get("at")) and table.get("floor", floors.get(name, floor)) == floor
        }
        tables, names = plan.exits | plan.proposals, dict[str, str]()
        for old, table in tables.items():
            is_free = old in places or old not in own
            if "at" in table and is_free and (old in plan.guessed or old in plan.proposals):
                near = [n for n, at in places.items() if math.dist(at, table["at"]) < _SAME_PLACE]
                if near and near[0] not in names.values():
                    names[old] = near[0]
        freed = iter(sorted(names.keys() - names.values()))
        names |= {old: next(freed) for old in tables if old not in names and old in names.values()}
        renamed[floor] = _renamed(plan, {"exits": names})
    return renamed


def _is_point(value: Any) -> bool:
    """The scenario's own tables have not been checked yet."""
    is_pair = isinstance(value, list) and len(value) == 2
    return is_pair and all(isinstance(number, int | float) for number in value)


def _renamed(plan: Plan, names: dict[str, dict[str, str]]) -> Plan:
    """`names` has the new names by the old, for each kind of table."""

    def new(name: str, kind: str = "exits") -> str:
        return names.get(kind, {}).get(name, name)

    tables: dict[str, Any] = {
        kind: {
            new(name, kind): table
            | {
                key: [new(used, of) for used in table[key]]
                for key, of in (("exits", "exits"), ("via", "zones"))
                if key in table
            }
            for name, table in getattr(plan, kind).items()
        }
        for kind in ON_FLOORS
    }
    return replace(
        plan,
        **tables,
        guessed=frozenset(map(new, plan.guessed)),
        proposals={new(name): table for name, table in plan.proposals.items()},
        wells={new(name): well for name, well in plan.wells.items()},
        doubts=tuple(replace(d, exit=d.exit and new(d.exit)) for d in plan.doubts),
    )
