"""A parallel update: all choose among the cells that are free, and then the winners move."""

from exeunt._compiled import helper, kernel, known, wide
from exeunt._engine.local_view import forget, is_stranger, remember
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.floor_field.choice import choose
from exeunt._models.floor_field.state import Rules, State
from exeunt._models.floor_field.strangers import go_by_sight, route_slots
from exeunt._models.floor_field.traces import age_traces, leave_trace
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import bid, claim, has_claims, next_wanted, settle
from exeunt._models.shared.slots import count_slots
from exeunt._models.shared.sorting import sort_turns


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock = world.clock[0]
    while next_turns(world):
        sort_turns(world, state.sorting)
        age_traces(rules.spread, state.traces, clock.tick)
        epoch = steps.present_epoch(world, rules.ways)
        for index in range(clock.due):
            _look_around(world, rules, state, known(world.due[index]), epoch)
        _choose_cells(world, rules, state)
        while has_claims(state.claims):
            site = next_wanted(state.claims)
            winner = settle(world, state.claims, site, rules.friction)
            if winner != NONE:
                _move(world, rules, state, known(winner))


@helper
def _look_around(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    ways, site, walker = rules.ways, known(world.people[person].site), state.walkers[person]
    walker.free = 0
    if not steps.is_in_step(world, person):
        return
    if not steps.find_way(world, ways, state.fields, person, epoch):
        forget(state.memory, person)
        steps.leave_from_here(world, ways, person, known(state.fields[person]))
        return
    diagonal_ticks = wide(walker.lag + rules.diagonal_time)
    free = steps.open_slots(world, ways, known(state.fields[person]), site, 1, diagonal_ticks)
    free &= steps.empty_slots(world, ways, site)
    rank = wide(NONE)
    if is_stranger(state.memory, person):
        rank = go_by_sight(world, rules, state, person)
        if rank != NONE:
            free &= route_slots(rules, site, rank)
    steps.stay(world, person, 1)  # unless they move
    walker.free, walker.rank = free, rank


@helper
def _choose_cells(world: World, rules: Rules, state: State) -> None:
    """People are taken by their number of options, which makes the processor's work regular."""
    for index in range(world.clock[0].due):
        person = known(world.due[index])
        options = count_slots(wide(state.walkers[person].free))
        state.choosers[options, known(state.counts[options])] = person
        state.counts[options] += 1
    seekers = wide(0)
    for options in range(1, SLOTS + 1):
        for index in range(state.counts[options]):
            person = known(state.choosers[options, index])
            walker = state.walkers[person]
            walker.slot, walker.probability = choose(world, rules, state, person, options)
        for index in range(state.counts[options]):
            person = state.seekers[known(seekers)] = known(state.choosers[options, index])
            seekers += state.walkers[person].slot < SLOTS
        state.counts[options] = 0
    state.counts[0] = 0
    for index in range(seekers):
        person = known(state.seekers[index])
        walker = state.walkers[person]
        target = known(rules.ways.beside[known(world.people[person].site), walker.slot])
        weight = walker.probability if rules.is_weighted else 1.0
        if rules.is_drawn:
            claim(world, state.claims, target, person, weight)
        else:
            bid(world, state.claims, target, person, weight)


@helper
def _move(world: World, rules: Rules, state: State, person: int) -> None:
    site, walker = known(world.people[person].site), state.walkers[person]
    field, slot = known(state.fields[person]), known(walker.slot)
    due_in = walker.lag + 1 + (rules.diagonal_time - 1) * (slot & 1)
    ticks = wide(due_in)
    if not steps.may_pass(world, rules.ways, field, site, slot, ticks):
        return
    steps.take_step(world, rules.ways, person, field, slot, ticks)
    walker.lag, walker.moved_at = due_in - ticks, world.clock[0].tick
    walker.last_site, walker.last_slot = site, slot
    if rules.k_dynamic > 0:
        leave_trace(rules.spread, state.traces, site)
    if is_stranger(state.memory, person):
        remember(world, rules.outlook, state.memory, person, site, slot)
        if world.people[person].status == OUT:
            forget(state.memory, person)
