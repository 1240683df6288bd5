"""The count areas: a histogram of everyone's distance from each exit, summed outwards."""

import numpy as np

from exeunt._compiled import Record, helper, known, wide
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
            ring = rules.cells[state.places[index], known(field)].ring
            if ring != NONE:
                within[known(ring)] += 1
                last = max(last, ring)
        total = 0
        for ring in range(last + 1):
            total += within[ring]
            within[ring] = total
        state.last_ring[number] = last


@helper
def cognition(state: State, number: int, cell: Record) -> np.float32:
    """The room's density over that of the half disc about an exit through someone's cell."""
    counted = np.float32(state.within[number, known(cell.ring)])
    return np.float32(np.float32(state.tally[0].inside) * cell.half_disc / counted)


@helper
def _call_the_roll(world: World, state: State) -> None:
    tally, kept = state.tally[0], wide(0)
    for index in range(tally.seen, world.clock[0].appeared):
        state.inside[tally.inside] = world.appeared[index]
        tally.inside += 1
    for index in range(tally.inside):
        person = known(state.inside[index])
        state.inside[known(kept)], state.places[known(kept)] = person, world.people[person].site
        kept += world.people[person].status == INSIDE
    tally.inside, tally.seen = kept, world.clock[0].appeared
