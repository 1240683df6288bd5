"""Which of the ways out that plans propose are open. A doubtful one needs the scenario's word."""

from collections.abc import Mapping
from dataclasses import replace

import shapely

from exeunt._readers.doubts import Doubt, Stake
from exeunt._readers.geometry import area_of
from exeunt._readers.plan import Plan, Table
from exeunt._scenario.schema import Floor, Spec


def with_exits_decided(
    plans: dict[str, Plan], outline: Spec, own: Mapping[str, Table], named: set[str]
) -> dict[str, Plan]:
    """`own` are the scenario's tables of exits; `named` all exits that it mentions."""
    brought = {name for plan in plans.values() for name in (*plan.exits, *plan.proposals)}
    first = next(iter(outline.floors))
    on = {
        floor: {n: t for n, t in own.items() if t.get("floor", first) == floor and n not in brought}
        for floor in outline.floors
    }
    decided, ground = {}, None
    for name, floor in sorted(outline.floors.items(), key=lambda item: item[1].elevation):
        if name in plans:
            is_upper = floor.upper_storey
            if is_upper is None:
                is_upper = ground is not None and floor.elevation > max(ground, 0)
            is_joined = any(name in (s.upper, s.lower) for s in outline.stairs.values())
            plan = _with_guesses_withheld(plans[name], floor, named, is_upper=is_upper)
            is_stranded = not (
                plan.exits or on[name] or named & (plan.proposals.keys() - plan.wells)
            )
            by_stairs = not is_joined and floor.guess_exits is not False
            by_stairs &= bool(floor.upper_storey) or (is_stranded and len(outline.floors) == 1)
            decided[name] = _with_accepted(plan, own, named, by_stairs=by_stairs)
        if ground is None and (on[name] or (name in decided and decided[name].exits)):
            ground = floor.elevation
    return {name: decided[name] for name in plans}


def _with_guesses_withheld(plan: Plan, floor: Floor, named: set[str], *, is_upper: bool) -> Plan:
    if floor.guess_exits or (floor.guess_exits is None and not is_upper):
        return plan
    withheld = {n: t for n, t in plan.exits.items() if n in plan.guessed and n not in named}
    doubts = [doubt for doubt in plan.doubts if doubt.exit not in withheld]
    if floor.guess_exits is None:
        doubts += [
            Doubt(
                "Shut, as it is on an upper storey",
                "If it leads to the ground",
                "closed",
                False,
                (table["at"][0], table["at"][1]),
                f"{table['width']:.1f} m",
                name,
                Stake(width=table["width"]),
            )
            for name, table in withheld.items()
        ]
    else:
        doubts = [doubt for doubt in doubts if doubt.exit not in plan.proposals]
    exits = {name: table for name, table in plan.exits.items() if name not in withheld}
    return replace(plan, exits=exits, proposals=plan.proposals | withheld, doubts=tuple(doubts))


def _with_accepted(
    plan: Plan, own: Mapping[str, Table], named: set[str], *, by_stairs: bool
) -> Plan:
    accepted = {
        name: table
        for name, table in plan.proposals.items()
        if name in named or (by_stairs and name in plan.wells)
    }
    settled = accepted.keys() | {name for name, table in own.items() if "closed" in table}
    wells = [plan.wells[name] for name in accepted if name in plan.wells]
    plan = replace(
        plan,
        walkable=area_of(plan.walkable.difference(shapely.union_all(wells)))
        if wells
        else plan.walkable,
        exits=plan.exits | accepted,
        proposals={name: t for name, t in plan.proposals.items() if name not in accepted},
        doubts=tuple(doubt for doubt in plan.doubts if doubt.exit not in settled),
    )
    return plan.noting(
        *[
            "Its stairs are its exits, as on an upper storey. The time ends at the stairs, and "
            "leaves out the way down and any queue from other floors."
        ]
        * bool(wells)
    )
