"""Names that stay apart when the plans of several floors come together."""

from collections import Counter
from dataclasses import replace
from typing import Any

from exeunt._readers.plan import Plan
from exeunt._scenario.repeats import ON_FLOORS


def with_unique_names(plans: dict[str, Plan]) -> dict[str, Plan]:
    """A name that several plans use gets its floor's before it. Proposals count as exits."""
    uses = {k: Counter(n for plan in plans.values() for n in getattr(plan, k)) for k in ON_FLOORS}
    uses["exits"].update(name for plan in plans.values() for name in plan.proposals)
    return {floor: _renamed(plan, floor, uses) for floor, plan in plans.items()}


def _renamed(plan: Plan, floor: str, uses: dict[str, Counter[str]]) -> Plan:
    def unique(name: str, kind: str = "exits") -> str:
        return name if uses[kind][name] == 1 else f"{floor}-{name}"

    tables: dict[str, Any] = {
        kind: {
            unique(name, kind): table
            | {
                key: [unique(used, of) for used in table[key]]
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
        guessed=frozenset(map(unique, plan.guessed & plan.exits.keys())),
        proposals={unique(name): table for name, table in plan.proposals.items()},
        wells={unique(name): well for name, well in plan.wells.items()},
        doubts=tuple(replace(d, exit=d.exit and unique(d.exit)) for d in plan.doubts),
    )
