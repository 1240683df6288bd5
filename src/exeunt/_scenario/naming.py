"""Names that stay apart when the plans of several floors come together."""

import math
from collections import Counter
from collections.abc import Mapping

from exeunt._readers.names import SAME_PLACE, renamed
from exeunt._readers.plan import TABLE_KINDS, Plan, Table, Tables
from exeunt._scenario.amending import is_point


def with_unique_names(plans: dict[str, Plan], own: Tables) -> dict[str, Plan]:
    """A name gets its floor's before it if several plans use it, or the scenario does so."""
    names = {
        floor: {
            kind: plan.openings if kind == "exits" else getattr(plan, kind) for kind in TABLE_KINDS
        }
        for floor, plan in plans.items()
    }
    uses = Counter((kind, n) for kinds in names.values() for kind in kinds for n in kinds[kind])

    def prefixed(floor: str, kind: str) -> dict[str, str]:
        long = {name: f"{floor}-{name}" for name in names[floor][kind]}
        return {n: long[n] for n in long if uses[kind, n] > 1 or long[n] in own[kind]}

    return {
        floor: renamed(plan, {kind: prefixed(floor, kind) for kind in TABLE_KINDS})
        for floor, plan in plans.items()
    }


def named_as_placed(plans: dict[str, Plan], own: Mapping[str, Table]) -> dict[str, Plan]:
    """A guessed exit takes the name of the scenario's own that lies in its place.

    So a scenario that lists its exits keeps its meaning when a plan comes to be read otherwise.
    """
    floors = {n: floor for floor, plan in plans.items() for n in plan.openings}
    named = {}
    for floor, plan in plans.items():
        places = {
            name: table["at"]
            for name, table in own.items()
            if is_point(table.get("at")) and table.get("floor", floors.get(name, floor)) == floor
        }
        tables, names = plan.openings, dict[str, str]()
        for old, table in tables.items():
            is_free = old in places or old not in own
            if "at" in table and is_free and (old in plan.guessed or old in plan.proposals):
                near = [n for n, at in places.items() if math.dist(at, table["at"]) < SAME_PLACE]
                if near and near[0] not in names.values():
                    names[old] = near[0]
        freed = iter(sorted(names.keys() - names.values()))
        names |= {old: next(freed) for old in tables if old not in names and old in names.values()}
        named[floor] = renamed(plan, {"exits": names})
    return named
