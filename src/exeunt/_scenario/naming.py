"""Names that stay apart when the plans of several floors come together."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exeunt._readers.plan import Plan, Table
from exeunt._scenario.repeats import ON_FLOORS

_SAME_PLACE = 0.5  # metres between the middles of two doorways


def with_unique_names(plans: dict[str, Plan]) -> dict[str, Plan]:
    """A name that several plans use gets its floor's before it. Proposals count as exits."""
    uses = {k: Counter(n for plan in plans.values() for n in getattr(plan, k)) for k in ON_FLOORS}
    uses["exits"].update(name for plan in plans.values() for name in plan.proposals)
    return {
        floor: _renamed(
            plan, {k: {n: f"{floor}-{n}" for n in uses[k] if uses[k][n] > 1} for k in uses}
        )
        for floor, plan in plans.items()
    }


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
