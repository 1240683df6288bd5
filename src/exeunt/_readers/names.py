"""Other names for what a plan brings."""

import itertools
from dataclasses import replace
from typing import Any

from exeunt._readers.plan import TABLE_KINDS, Plan, Table, shape_of

SAME_PLACE = 0.5  # metres between the middles of two doorways


def numbered_as(plan: Plan, earlier: Plan) -> Plan:
    """Exits and doors keep the names that they had in the same places. New ones count on."""
    exits = _kept_names(plan.openings, earlier.openings)
    return renamed(plan, {"exits": exits, "doors": _kept_names(plan.doors, earlier.doors)})


def _kept_names(tables: dict[str, Table], earlier: dict[str, Table]) -> dict[str, str]:
    left = {name: shape_of(table).centroid for name, table in earlier.items()}
    names: dict[str, str] = {}
    for name, table in tables.items():
        stem, middle = name.partition("-")[0], shape_of(table).centroid
        same = (
            n for n, at in left.items() if n.startswith(stem) and at.dwithin(middle, SAME_PLACE)
        )
        fresh = (f"{stem}-{number}" for number in itertools.count(1))
        free = (n for n in fresh if n not in earlier and n not in names.values())
        names[name] = next(itertools.chain(same, free))
        left.pop(names[name], None)
    return names


def renamed(plan: Plan, names: dict[str, dict[str, str]]) -> Plan:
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
        for kind in TABLE_KINDS
    }
    return replace(
        plan,
        **tables,
        guessed=frozenset(map(new, plan.guessed)),
        proposals={new(name): table for name, table in plan.proposals.items()},
        wells={new(name): well for name, well in plan.wells.items()},
        doubts=tuple(replace(d, exit=d.exit and new(d.exit)) for d in plan.doubts),
    )
