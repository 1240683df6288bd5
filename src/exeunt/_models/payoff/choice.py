"""The choice of a cell: the greatest payoff of equation 4, with ties by equation 6."""

import math

from exeunt._compiled import helper, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.payoff.counts import cognition
from exeunt._models.payoff.state import Rules, State
from exeunt._models.shared.steps import any_slot, empty_slots

_EQUAL = 1e-6  # payoffs that differ by less


@helper
def choose(world: World, rules: Rules, state: State, person: int, slots: int, epoch: int) -> int:
    """One of the open `slots`, or NONE for staying."""
    site, field = wide(world.people[person].site), wide(state.fields[person])
    payoffs, empty, steepest, best = state.payoffs, empty_slots(world, site), 0.0, 0.0
    _fill_cognition(world, rules, state, person, epoch)
    for slot in range(SLOTS):
        steepest = max(steepest, rules.direction[field, site, slot] if slots >> slot & 1 else 0.0)
    for slot in range(SLOTS):
        payoff = (
            rules.alpha * rules.direction[field, site, slot]
            + rules.beta * steepest * (2 * (empty >> slot & 1) - 1)
            + rules.gamma * payoffs[slot]
        )
        payoffs[slot] = payoff if slots >> slot & 1 else -math.inf
        best = max(best, payoffs[slot])
    equals, last = wide(best < _EQUAL) << SLOTS, wide(NONE)
    for slot in range(SLOTS):
        is_best = payoffs[slot] > best - _EQUAL
        equals |= is_best << slot
        last = slot if is_best else last
    if equals & (equals - 1) == 0:
        return last
    return _break_tie(world, rules, field, site, equals)


@helper
def _fill_cognition(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    """For each step, the greatest over the exits of their cognition times its direction."""
    site, goal = wide(world.people[person].site), world.legs[world.people[person].leg]
    has_exits = rules.gamma > 0 and rules.ways.leads_out[state.fields[person]]
    for slot in range(SLOTS):
        state.payoffs[slot] = -math.inf if has_exits else 0.0
    for number in range(len(state.last_ring) if has_exits else 0):
        field = wide(rules.ways.exit_field[epoch, goal, number])
        if field != NONE and rules.ring[field, site] != NONE:
            weight = rules.width_share[epoch, goal, number]
            weight *= cognition(rules, state, number, field, site)
            for slot in range(SLOTS):
                pull = weight * rules.direction[field, site, slot]
                state.payoffs[slot] = max(state.payoffs[slot], pull)


@helper
def _break_tie(world: World, rules: Rules, field: int, site: int, equals: int) -> int:
    """Each cell counts as much as the distances of all the others from the exit."""
    total, count = 0.0, 0
    for option in range(SLOTS + 1):
        if equals >> option & 1:
            total += _distance(world, rules, field, site, option)
            count += 1
    if total == 0:  # all are cells of an exit
        return any_slot(world, equals)
    lot = uniform(world) * total * (count - 1)
    for slot in range(SLOTS):
        if equals >> slot & 1:
            lot -= total - _distance(world, rules, field, site, slot)
            if lot < 0:
                return slot
    return NONE


@helper
def _distance(world: World, rules: Rules, field: int, site: int, option: int) -> float:
    return float(rules.ways.distance[field, site if option == SLOTS else world.links[site, option]])
