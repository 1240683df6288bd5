"""Who gets a cell that several want."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import Array, helper, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE


class Claims(NamedTuple):
    """A waiting list for each site."""

    first: Array  # by site: a person, or NONE
    entries: Array  # by person: the `following` one on the list, and their own `weight`


def new_claims(sites: int, people: int) -> Claims:
    """All lists are empty."""
    return Claims(np.full(sites, NONE, np.int32), records(people, weight="f8", following="i4"))


@helper
def claim(claims: Claims, site: int, person: int, weight: float) -> None:
    """Join a site's waiting list."""
    entry = claims.entries[person]
    entry.following, entry.weight = claims.first[site], weight
    claims.first[site] = person


@helper
def is_contested(claims: Claims, site: int) -> bool:
    """Whether two or more are on a list."""
    first = claims.first[site]
    return bool(first != NONE and claims.entries[first].following != NONE)


@helper
def settle(world: World, claims: Claims, site: int, friction: float, is_drawn: bool) -> int:
    """Empty a list and name its winner: drawn in proportion to weight, or else the heaviest.

    Of two or more, nobody wins with probability `friction`. The lists are in random order, as
    turns are, so the first of equals is a fair choice.
    """
    person, has_rivals = wide(claims.first[site]), is_contested(claims, site)
    claims.first[site] = NONE
    if not has_rivals:
        return person
    if friction > 0 and uniform(world) < friction:
        return NONE
    winner, total = person, 0.0
    while person != NONE:
        weight = claims.entries[person].weight
        total += weight
        if uniform(world) * total < weight if is_drawn else weight > claims.entries[winner].weight:
            winner = person
        person = wide(claims.entries[person].following)
    return winner
