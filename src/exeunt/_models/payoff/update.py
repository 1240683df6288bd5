"""A parallel update: all choose a cell; then the winners move, and pairs change places."""

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.turns import next_turns
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.payoff.choice import choose
from exeunt._models.payoff.counts import count_people
from exeunt._models.payoff.state import Rules, State
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import claim, settle

_LEAVING = SLOTS  # in place of a slot: no way to walk


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock = world.clock[0]
    while next_turns(world):
        epoch = steps.present_epoch(world, rules.ways)
        if rules.gamma > 0:
            count_people(world, rules, state, epoch)
        for index in range(clock.due):
            _decide(world, rules, state, wide(world.due[index]), epoch)
        for index in range(clock.due):
            person = wide(world.due[index])
            if state.slots[person] == _LEAVING:
                state.slots[person] = NONE
                steps.leave_from_here(world, rules.ways, person, wide(state.fields[person]))
            elif state.slots[person] != NONE:
                _act(world, rules, state, person)


@helper
def _decide(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    if not steps.is_in_step(world, person):
        return
    if not steps.find_way(world, rules.ways, state.fields, person, epoch):
        state.slots[person] = _LEAVING
        return
    site, field = wide(world.people[person].site), wide(state.fields[person])
    slots = wide(rules.ways.slots[field, site])
    for slot in range(SLOTS if rules.ways.is_by_gate[site] else 0):
        if slots >> slot & 1 and not _may_pass(world, rules, state, person, slot):
            slots &= ~(1 << slot)
    slot = state.slots[person] = choose(world, rules, state, person, slots, epoch)
    if slot == NONE:
        steps.stay(world, person, 1)
    elif world.sites[world.links[site, slot]].occupant == NONE:
        claim(state.claims, wide(world.links[site, slot]), person, steps.step_length(slot))


@helper
def _act(world: World, rules: Rules, state: State, person: int) -> None:
    """Deal with someone's choice, and with those of all others that bear on it."""
    slot = wide(state.slots[person])
    target = wide(world.links[world.people[person].site, slot])
    other, rival = wide(world.sites[target].occupant), wide(state.claims.first[target])
    if rival == NONE:  # the cell was occupied when they chose it
        is_swap = other != NONE and state.slots[other] == slot ^ SLOTS // 2
        is_swap = is_swap and _may_pass(world, rules, state, person, slot)
        _finish(world, rules, state, person, is_swap)
        if is_swap:
            _finish(world, rules, state, other, is_swap)
        return
    _weigh_by_nearness(state, target)
    winner = settle(world, state.claims, target, 0.0, True)
    while rival != NONE:
        moves = rival == winner and _may_pass(world, rules, state, rival, wide(state.slots[rival]))
        _finish(world, rules, state, rival, moves)
        rival = wide(state.claims.entries[rival].following)


@helper
def _weigh_by_nearness(state: State, site: int) -> None:
    """Equation 5: each claim counts as much as the distances of all the others."""
    entries, total = state.claims.entries, 0.0
    person = state.claims.first[site]
    while person != NONE:
        total += entries[person].weight
        person = entries[person].following
    person = state.claims.first[site]
    while person != NONE:
        entries[person].weight = total - entries[person].weight
        person = entries[person].following


@helper
def _may_pass(world: World, rules: Rules, state: State, person: int, slot: int) -> bool:
    """An exit is passed a step after its cell is entered."""
    site, field = wide(world.people[person].site), wide(state.fields[person])
    ticks = 1 + steps.is_exit(rules.ways, field, wide(world.links[site, slot]))
    return steps.may_pass(world, rules.ways, field, site, slot, ticks)


@helper
def _finish(world: World, rules: Rules, state: State, person: int, moves: bool) -> None:
    slot, state.slots[person] = wide(state.slots[person]), NONE
    if moves:
        steps.step_inside(world, rules.ways, person, wide(state.fields[person]), slot, 1)
    else:
        steps.stay(world, person, 1)
