"""The choice of a cell: the greatest payoff of equation 4, with ties by equation 6."""

import numpy as np

from exeunt._compiled import helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.payoff.counts import cognition
from exeunt._models.payoff.state import BARRED, Rules, State
from exeunt._models.shared.slots import MEMBERSHIP, any_slot, count_slots, nth_slot

_EQUAL = 1e-6  # payoffs that differ by less
# By set and slot. Looking these up is faster than branching.
_SIGNS = np.where(MEMBERSHIP, 1, -1).astype(np.float32)
_BARS = np.where(MEMBERSHIP, 0, -np.inf).astype(np.float32)


@helper
def choose(
    world: World, rules: Rules, state: State, person: int, slots: int, empty: int, epoch: int
) -> int:
    """One of the open `slots`, or SLOTS for staying."""
    site, field = known(world.people[person].site), known(state.fields[person])
    cell, payoffs = rules.cells[site, field], state.payoffs
    _fill_cognition(world, rules, state, person, epoch)
    steepest = cell.steepest
    if slots != rules.ways.slots[field, site]:
        steepest = np.float32(0)
        for slot in range(SLOTS):
            steepest = max(steepest, cell.direction[slot] * np.float32(slots >> slot & 1))
    best = np.float32(0)
    for slot in range(SLOTS):
        payoffs[slot] = (
            rules.alpha * cell.direction[slot]
            + rules.beta * steepest * _SIGNS[empty, slot]
            + rules.gamma * payoffs[slot]
            + _BARS[slots, slot]
        )
        best = max(best, payoffs[slot])
    equals, least = wide(0), best - np.float32(_EQUAL) * max(best, np.float32(1))
    for slot in range(SLOTS):
        equals |= (payoffs[slot] >= least) << slot
    if count_slots(equals) + (least <= 0) == 1:
        return nth_slot(equals, 0)
    return _break_tie(world, rules, field, site, equals, bool(least <= 0))


@helper
def _fill_cognition(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    """For each step, the greatest over the exits of their cognition times its direction."""
    site, payoffs = known(world.people[person].site), state.payoffs
    goal = known(world.legs[known(world.people[person].leg)])
    has_exits = rules.gamma > 0 and rules.ways.leads_out[known(state.fields[person])]
    for slot in range(SLOTS):
        payoffs[slot] = BARRED if has_exits else 0.0
    for number in range(len(state.last_ring) if has_exits else 0):
        field = rules.ways.exit_field[epoch, goal, number]
        cell = rules.cells[site, known(max(field, 0))]
        if field != NONE and cell.ring != NONE:
            weight = rules.width_share[epoch, goal, number] * cognition(state, number, cell)
            for slot in range(SLOTS):
                payoffs[slot] = max(payoffs[slot], weight * cell.direction[slot])


@helper
def _break_tie(world: World, rules: Rules, field: int, site: int, slots: int, stays: bool) -> int:
    """Each cell counts as much as the distances of all the others from the exit."""
    distance, beside, count = (
        rules.ways.distance[field],
        rules.ways.beside[site],
        count_slots(slots),
    )
    total = distance[site] * stays
    for rank in range(count):
        total += distance[beside[nth_slot(slots, rank)]]
    if total == 0:  # all are cells of an exit
        return any_slot(world, slots)
    lot = uniform(world) * total * (count + stays - 1)
    for rank in range(count):
        lot -= total - distance[beside[nth_slot(slots, rank)]]
        if lot < 0:
            return nth_slot(slots, rank)
    return SLOTS
