"""A parallel update: all choose among the cells that are free, and then the winners move."""

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.local_view import forget, is_stranger, look, remember
from exeunt._engine.moves import note_progress
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE
from exeunt._models.floor_field.choice import choose, known_slots
from exeunt._models.floor_field.state import Rules, State
from exeunt._models.floor_field.traces import age_traces, leave_trace
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import claim, settle


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock = world.clock[0]
    while next_turns(world):
        age_traces(rules.spread, state.traces, clock.tick)
        epoch = steps.present_epoch(world, rules.ways)
        for index in range(clock.due):
            _decide(world, rules, state, wide(world.due[index]), epoch)
        for index in range(clock.due):
            person = wide(world.due[index])
            if state.walkers[person].slot != NONE:
                _contest(world, rules, state, person)


@helper
def _decide(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    site, walker = wide(world.people[person].site), state.walkers[person]
    if not steps.is_in_step(world, person):
        return
    if not steps.find_way(world, rules.ways, state.fields, person, epoch):
        forget(state.memory, person)
        steps.leave_from_here(world, rules.ways, person, wide(state.fields[person]))
        return
    diagonal_ticks = wide(walker.lag + rules.diagonal_time)
    free = steps.open_slots(world, rules.ways, wide(state.fields[person]), site, 1, diagonal_ticks)
    free &= steps.empty_slots(world, site)
    rank = wide(NONE)
    if is_stranger(state.memory, person):
        rank = look(world, rules.outlook, state.memory, person)
        if rank != NONE:
            free &= known_slots(rules, site, rank)
            way = rules.outlook.routes[site, rank].distance / rules.ways.cell_size
            note_progress(world, person, way)
    if free:
        slot, probability = choose(world, rules, state, person, free, rank)
        if slot != NONE:
            walker.slot, other = slot, wide(world.links[site, slot])
            claim(state.claims, other, person, probability if rules.is_weighted else 1.0)
            return
    steps.stay(world, person, 1)


@helper
def _contest(world: World, rules: Rules, state: State, person: int) -> None:
    """Settle the cell that someone has chosen, for all who chose it."""
    target = wide(world.links[world.people[person].site, state.walkers[person].slot])
    rival = wide(state.claims.first[target])
    winner = settle(world, state.claims, target, rules.friction, rules.is_drawn)
    while rival != NONE:
        if rival != winner or not _move(world, rules, state, rival):
            steps.stay(world, rival, 1)
        state.walkers[rival].slot = NONE
        rival = wide(state.claims.entries[rival].following)


@helper
def _move(world: World, rules: Rules, state: State, person: int) -> bool:
    site, walker, clock = wide(world.people[person].site), state.walkers[person], world.clock[0]
    field, slot = wide(state.fields[person]), wide(walker.slot)
    due_in = walker.lag + (rules.diagonal_time if slot & 1 else 1.0)
    ticks = wide(due_in)
    if not steps.may_pass(world, rules.ways, field, site, slot, ticks):
        return False
    steps.take_step(world, rules.ways, person, field, slot, ticks)
    walker.lag = due_in - ticks
    walker.last_site, walker.last_slot = site, slot
    if rules.k_dynamic > 0:
        leave_trace(rules.spread, state.traces, site)
        walker.own_trace, walker.seen_at = 1.0, clock.tick
    if is_stranger(state.memory, person):
        remember(world, rules.outlook, state.memory, person, site, slot)
        if world.people[person].status == OUT:
            forget(state.memory, person)
    return True
