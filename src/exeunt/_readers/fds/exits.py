"""Which openings are exits. FDS marks none, so each is a guess, and a doubtful one is shut."""

import itertools
from dataclasses import replace

from exeunt._readers.doubts import guessed_exit, shut_exit
from exeunt._readers.fds.openings import NARROWEST, Opening
from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Plan
from exeunt._readers.wording import listed, place

_WIDEST_DOOR = 4.0  # metres
_WHOLE_SIDE = (
    "An OPEN vent is wider than a door. If open air lies before it, people start there too and "
    "the time is too short: give that part as outside, and add the building's own exits."
)


def with_exits(plan: Plan, openings: list[Opening], *, is_lowest: bool) -> Plan:
    """Named by the ID of their vent, or else numbered from the north-west."""
    narrow = [opening.line.centroid for opening in openings if opening.line.length < NARROWEST]
    named = _by_name([opening for opening in openings if opening.line.length >= NARROWEST])
    sure = [opening.line for opening in openings if opening.is_sure]
    served = [p for p in polygons_of(plan.walkable) if any(p.dwithin(line, 0.01) for line in sure)]
    exits, proposals, doubts = {}, {}, []
    for name, opening in named.items():
        is_spare = opening.is_switched and any(p.dwithin(opening.line, 0.01) for p in served)
        if reason := opening.objection or "a device or control switches it" * is_spare:
            proposals[name] = opening.table
            doubts.append(shut_exit(name, opening.table, reason))
            continue
        exits[name] = opening.table
        if sign := _doubtful_sign(opening, is_lowest=is_lowest):
            doubts.append(guessed_exit(name, opening.table, sign))
    is_side = any(named[name].is_vent and named[name].line.length > _WIDEST_DOOR for name in exits)
    places = listed(place(point.x, point.y) for point in narrow)
    return replace(
        plan,
        exits=exits,
        guessed=frozenset(exits),
        proposals=proposals,
        doubts=(*doubts, *plan.doubts),
    ).noting(
        *[_WHOLE_SIDE] * is_side,
        *[f"Too narrow for exits: the openings at {places}."] * bool(narrow),
    )


def _doubtful_sign(opening: Opening, *, is_lowest: bool) -> str:
    """Nothing for an OPEN vent of a door's size on the lowest storey."""
    if opening.is_switched:
        return "an opening that a device or control switches, where there is no other"
    if not opening.is_vent:
        return "a gap between the building and the open air"
    if not is_lowest:
        return "an OPEN vent, though there is a storey below"
    return "a wide OPEN vent" if opening.line.length > _WIDEST_DOOR else ""


def _by_name(openings: list[Opening]) -> dict[str, Opening]:
    ids = [opening.name for opening in openings]
    named: dict[str, Opening] = {}
    for opening in sorted(openings, key=lambda o: (-o.line.centroid.y, o.line.centroid.x)):
        name = opening.name
        if not name or ids.count(name) > 1:
            numbered = (f"{name or 'exit'}-{number}" for number in itertools.count(1))
            name = next(each for each in numbered if each not in named and each not in ids)
        named[name] = opening
    return named
