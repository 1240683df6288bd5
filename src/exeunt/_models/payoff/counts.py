"""The count areas: a histogram of everyone's distance from each exit, summed outwards."""

import math

from exeunt._compiled import helper, wide
from exeunt._engine.world import INSIDE, World
from exeunt._lattice.lattice import NONE
from exeunt._models.payoff.state import Rules, State


@helper
def count_people(world: World, rules: Rules, state: State, epoch: int) -> None:
    """Count afresh, at a cost that grows with people times exits."""
    _call_the_roll(world, state)
    for number in range(len(state.last_ring)):
        field, within, last = rules.count_field[epoch, number], state.within[number], 0
        if field == NONE:
            continue
        for ring in range(state.last_ring[number] + 1):
            within[ring] = 0
        for index in range(state.tally[0].inside):
            ring = rules.ring[field, world.people[state.roster[index]].site]
            if ring != NONE:
                within[ring] += 1
                last = max(last, ring)
        total = 0
        for ring in range(last + 1):
            total += within[ring]
            within[ring] = total
        state.last_ring[number] = last


@helper
def cognition(rules: Rules, state: State, number: int, field: int, site: int) -> float:
    """The room's density over that of the half disc about an exit through someone's site."""
    half_disc = math.pi / 2 * rules.ways.distance[field, site] ** 2
    counted = state.within[number, rules.ring[field, site]]
    return float(state.tally[0].inside * half_disc / (rules.floor_cells * counted))


@helper
def _call_the_roll(world: World, state: State) -> None:
    tally, kept = state.tally[0], wide(0)
    for index in range(tally.inside):
        state.roster[kept] = state.roster[index]
        kept += world.people[state.roster[index]].status == INSIDE
    for index in range(tally.seen, world.clock[0].appeared):
        state.roster[kept] = world.appeared[index]
        kept += 1
    tally.inside, tally.seen = kept, world.clock[0].appeared
