"""Which of the ways out that plans propose are open. A doubtful one needs the scenario's word."""

import itertools
from collections.abc import Mapping
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import ON_UPPER_STOREY, Doubt, Stake, guessed_exit, shut_exit
from exeunt._readers.geometry import area_of, united
from exeunt._readers.plan import Plan, Table, Tables
from exeunt._scenario.amending import is_mere_guess
from exeunt._scenario.missing_storeys import noting_missing_storeys
from exeunt._scenario.repeats import storey_suffixes
from exeunt._scenario.schema import Floor, Spec, Stair

_AT_EDGE = 0.01  # metres
_BY_STAIRS = (
    "Its stairs are its exits, as on an upper storey. The time ends at the stairs, and leaves out "
    "the way down and any queue from other floors."
)


def with_exits_decided(plans: dict[str, Plan], outline: Spec, own: Tables) -> dict[str, Plan]:
    """The ground is at the lowest floor that has an exit, or at 0 if that is higher."""
    added = _floors_with_own_exits(plans, outline, own["exits"])
    decided, ground = {}, None
    for name, floor in sorted(outline.floors.items(), key=lambda item: item[1].elevation):
        if name in plans:
            is_above = ground is not None and floor.elevation > max(ground, 0)
            decided[name] = _decided(
                plans[name], name, outline, own, is_above=is_above, has_own=name in added
            )
        if ground is None and (name in added or (name in decided and decided[name].exits)):
            ground = floor.elevation
    return {name: noting_missing_storeys(decided[name], outline) for name in plans}


def repeated_guesses(plans: dict[str, Plan], outline: Spec, own: Tables) -> list[str]:
    """The guessed exits on those storeys of a repeated floor that lie above its first."""
    named = _exits_named(own)
    return [
        name + suffix
        for floor, plan in plans.items()
        if not outline.floors[floor].guess_exits
        for name in plan.exits
        if name in plan.guessed - named - plan.wells.keys()
        for suffix in storey_suffixes(outline, floor)[1:]
    ]


def _decided(
    plan: Plan, name: str, outline: Spec, own: Tables, *, is_above: bool, has_own: bool
) -> Plan:
    """An upper storey brings no guessed exits. With no stairs joined to it, it ends at its own."""
    floor, named, is_alone = outline.floors[name], _exits_named(own), len(outline.floors) == 1
    stairs = [stair for stair in outline.stairs.values() if name in (stair.upper, stair.lower)]
    may_guess, is_upper = floor.guess_exits is not False, floor.upper_storey
    if is_upper is None:
        is_upper = is_above or (is_alone and plan.seems_upstairs)
        if is_alone and may_guess and plan.wells and not has_own and not plan.storeys:
            plan = replace(plan, doubts=(_storey_doubt(plan, is_upper=is_upper), *plan.doubts))
    plan = _with_guesses_withheld(plan, floor, named, is_upper=is_upper)
    accepted = named & plan.proposals.keys()
    is_stranded = is_alone and not (plan.exits or has_own or accepted - plan.wells.keys())
    if is_upper and may_guess and not stairs and (floor.upper_storey or is_stranded):
        plan = replace(plan, doubts=(*plan.doubts, *_stair_doubts(plan)))
        accepted |= plan.wells.keys() & plan.guessed
    else:
        unused = plan.wells.keys() - accepted
        plan = replace(plan, proposals={n: t for n, t in plan.proposals.items() if n not in unused})
    return _with_accepted(plan, accepted, stairs, own)


def _stair_doubts(plan: Plan) -> list[Doubt]:
    return [
        guessed_exit(name, plan.proposals[name], "lines like the treads of a stair")
        if name in plan.guessed
        else shut_exit(name, plan.proposals[name], "these treads may be shelves, slats or seats")
        for name in plan.wells
    ]


def _exits_named(own: Tables) -> set[str]:
    """Those with a table, and those that a group is sent to."""
    named = {name for name, table in own["exits"].items() if not is_mere_guess(table)}
    for group in own["groups"].values():
        for names in (group.get("exits"), group.get("exit_shares")):
            named.update(map(str, names if isinstance(names, list | Mapping) else [names]))
    return named


def _floors_with_own_exits(
    plans: dict[str, Plan], outline: Spec, exits: Mapping[str, Table]
) -> set[str]:
    brought = {name for plan in plans.values() for name in plan.openings}
    first = next(iter(outline.floors))
    return {
        str(table.get("floor", first))
        for name, table in exits.items()
        if name not in brought and table.keys() & {"at", "area"} and not is_mere_guess(table)
    }


def _with_guesses_withheld(plan: Plan, floor: Floor, named: set[str], *, is_upper: bool) -> Plan:
    if floor.guess_exits or (floor.guess_exits is None and not is_upper):
        return plan
    withheld = {n: t for n, t in plan.exits.items() if n in plan.guessed and n not in named}
    plan = replace(
        plan,
        exits={name: table for name, table in plan.exits.items() if name not in withheld},
        proposals=plan.proposals | withheld,
    )
    if floor.guess_exits is False:
        return replace(plan, doubts=tuple(d for d in plan.doubts if d.exit not in plan.proposals))
    doubts = [doubt for doubt in plan.doubts if doubt.exit not in withheld]
    doubts += [shut_exit(name, table, ON_UPPER_STOREY) for name, table in withheld.items()]
    return replace(plan, doubts=tuple(doubts))


def _storey_doubt(plan: Plan, *, is_upper: bool) -> Doubt:
    doors = sum(table.get("width", 0) for name, table in plan.exits.items() if name in plan.guessed)
    change = sum(plan.proposals[name]["width"] for name in plan.wells.keys() & plan.guessed) - doors
    if is_upper:
        finding = "Taken for an upper storey, by its title or as no door swings to the open"
        return Doubt(finding, "If it is not", "upper_storey", False, stake=Stake(width=-change))
    finding = "Taken for the ground floor, so that its stairs are no way out"
    return Doubt(finding, "If it is not", "upper_storey", True, stake=Stake(width=change))


def _with_accepted(plan: Plan, accepted: set[str], stairs: list[Stair], own: Tables) -> Plan:
    """Where there is a stair, the plan has no floor, and so no door."""
    wells = united(well for name, well in plan.wells.items() if name in accepted)
    taken = united([wells, *map(_outline, stairs)])
    settled = {name for name, table in own["exits"].items() if "closed" in table}
    settled |= {d.exit for d in plan.doubts if d.exit and d.exit in accepted and d.value is False}
    plan = replace(
        plan,
        walkable=area_of(plan.walkable.difference(wells)) if wells else plan.walkable,
        exits=plan.exits | {name: t for name, t in plan.proposals.items() if name in accepted},
        proposals={name: t for name, t in plan.proposals.items() if name not in accepted},
        doors={
            name: table
            for name, table in plan.doors.items()
            if name in own["doors"] or not taken.dwithin(table["line"], _AT_EDGE)
        },
        doubts=tuple(doubt for doubt in plan.doubts if doubt.exit not in settled),
    )
    return plan.noting(_BY_STAIRS) if wells else plan


def _outline(stair: Stair) -> BaseGeometry:
    flights = [
        (one | other).convex_hull
        for lines in stair.flights()
        for one, other in itertools.pairwise(lines)
    ]
    return united([*flights, *(landing.area for landing in stair.landings)])
