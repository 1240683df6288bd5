"""Who gets a cell that several want. Each claim is weighed as it comes, against those before it."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import Array, helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE


class Claims(NamedTuple):
    """One run's own."""

    sites: (
        Array  # by site: how many `claimants` it has, their `weight`, and `picks`: winner and last
    )
    wanted: Array  # the first `waiting[0]` are the sites that have any
    waiting: Array


def new_claims(sites: int, people: int) -> Claims:
    """Nobody wants anything."""
    table = records(sites, weight="f8", picks=("i4", 2), claimants="i4")
    return Claims(table, np.zeros(people + 1, np.int32), np.zeros(1, np.int64))


@helper
def claim(world: World, claims: Claims, site: int, person: int, weight: float) -> None:
    """Enter a draw for a site, with a chance in proportion to `weight`."""
    entry = claims.sites[site]
    entry.weight += weight
    _enter(claims, site, person, uniform(world) * entry.weight <= weight)


@helper
def bid(world: World, claims: Claims, site: int, person: int, weight: float) -> None:
    """Instead of `claim`: the heaviest wins, and a tie is decided by lot."""
    entry = claims.sites[site]
    weight *= 1 + 1e-9 * uniform(world)
    _enter(claims, site, person, weight >= entry.weight)
    entry.weight = max(entry.weight, weight)


@helper
def has_claims(claims: Claims) -> bool:
    """Whether any site has yet to be settled."""
    return bool(claims.waiting[0] > 0)


@helper
def next_wanted(claims: Claims) -> int:
    """One of those sites."""
    claims.waiting[0] -= 1
    return known(claims.wanted[claims.waiting[0]])


@helper
def settle(world: World, claims: Claims, site: int, friction: float) -> int:
    """Who gets a wanted site. Of two or more, it is NONE with probability `friction`."""
    entry = claims.sites[site]
    is_blocked = friction > 0 and (entry.claimants > 1) & (uniform(world) < friction)
    entry.claimants, entry.weight = 0, 0.0
    return NONE if is_blocked else wide(entry.picks[0])


@helper
def _enter(claims: Claims, site: int, person: int, wins: bool) -> None:
    # Without branches, since a processor could not foresee them.
    entry = claims.sites[site]
    claims.wanted[known(claims.waiting[0])] = site
    claims.waiting[0] += entry.claimants == 0
    entry.claimants += 1
    entry.picks[1] = person
    entry.picks[0] = entry.picks[known(wins)]
