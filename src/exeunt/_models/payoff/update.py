"""A parallel update: all choose a cell; then the winners move, and pairs change places."""

from exeunt._compiled import helper, kernel, known, wide
from exeunt._engine.turns import next_turns
from exeunt._engine.world import World
from exeunt._lattice.lattice import SLOTS
from exeunt._models.payoff.choice import choose
from exeunt._models.payoff.counts import count_people
from exeunt._models.payoff.state import Rules, State
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import claim, has_claims, next_wanted, settle
from exeunt._models.shared.sorting import sort_turns


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock, tally = world.clock[0], state.tally[0]
    while next_turns(world):
        sort_turns(world, state.sorting)
        epoch = steps.present_epoch(world, rules.ways)
        for index in range(clock.due):
            person = known(world.due[index])
            walker = state.walkers[person]
            walker.chooses = _has_way(world, rules, state, person, epoch)
            walker.seeks = walker.pushes = False
        if rules.gamma > 0:
            count_people(world, rules, state, epoch)
        for index in range(clock.due):
            if state.walkers[known(world.due[index])].chooses:
                _decide(world, rules, state, known(world.due[index]), epoch)
        _list_choices(world, state)
        for index in range(tally.pushers):
            _swap_if_mutual(world, rules, state, known(state.pushers[index]))
        _settle_conflicts(world, rules, state)


@helper
def _has_way(world: World, rules: Rules, state: State, person: int, epoch: int) -> bool:
    """Those in exit cells leave before the others choose. True for who has a way to walk."""
    if not steps.is_in_step(world, person):
        return False
    if not steps.find_way(world, rules.ways, state.fields, person, epoch):
        steps.leave_from_here(world, rules.ways, person, known(state.fields[person]))
        return False
    steps.stay(world, person, 1)  # unless they move
    return True


@helper
def _decide(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    walker = state.walkers[person]
    site, field = known(world.people[person].site), known(state.fields[person])
    slots = wide(rules.ways.slots[field, site])
    for slot in range(SLOTS if rules.ways.is_by_gate[site] else 0):
        if slots >> slot & 1 and not _may_pass(world, rules, state, person, slot):
            slots &= ~(1 << slot)
    empty = steps.empty_slots(world, rules.ways, site)
    slot = walker.slot = choose(world, rules, state, person, slots, empty, epoch)
    walker.target = rules.ways.beside[site, slot & SLOTS - 1]
    walker.seeks, walker.pushes = empty >> slot & 1, (slots & ~empty) >> slot & 1


@helper
def _list_choices(world: World, state: State) -> None:
    """Each list is written, and grows only if someone belongs on it: a branch would be slow."""
    seekers, pushers = wide(0), wide(0)
    for index in range(world.clock[0].due):
        person = state.seekers[known(seekers)] = state.pushers[known(pushers)] = known(
            world.due[index]
        )
        seekers += state.walkers[person].seeks
        pushers += state.walkers[person].pushes
    state.tally[0].seekers, state.tally[0].pushers = seekers, pushers


@helper
def _settle_conflicts(world: World, rules: Rules, state: State) -> None:
    """Equation 5: each claim to an empty cell counts as much as the distances of all the others."""
    for index in range(state.tally[0].seekers):
        walker = state.walkers[known(state.seekers[index])]
        state.distances[walker.target] += steps.step_length(known(walker.slot))
    for index in range(state.tally[0].seekers):
        person = known(state.seekers[index])
        walker = state.walkers[person]
        others = state.distances[walker.target] - steps.step_length(known(walker.slot))
        claim(world, state.claims, known(walker.target), person, others)
    while has_claims(state.claims):
        site = next_wanted(state.claims)
        winner, state.distances[site] = known(settle(world, state.claims, site, 0.0)), 0
        if _may_pass(world, rules, state, winner, known(state.walkers[winner].slot)):
            _step(world, rules, state, winner)


@helper
def _swap_if_mutual(world: World, rules: Rules, state: State, person: int) -> None:
    walker = state.walkers[person]
    other = known(world.sites[walker.target].occupant)
    partner = state.walkers[other]
    is_mutual = partner.pushes & (partner.target == world.people[person].site) & (other > person)
    if is_mutual and _may_pass(world, rules, state, person, known(walker.slot)):
        for one in (person, other):
            _step(world, rules, state, one)


@helper
def _may_pass(world: World, rules: Rules, state: State, person: int, slot: int) -> bool:
    """An exit is passed a step after its cell is entered."""
    site, field = known(world.people[person].site), known(state.fields[person])
    if not rules.ways.is_by_gate[site]:
        return True
    ticks = 1 + steps.is_exit(rules.ways, field, known(rules.ways.beside[site, slot]))
    return steps.may_pass(world, rules.ways, field, site, slot, ticks)


@helper
def _step(world: World, rules: Rules, state: State, person: int) -> None:
    field, slot = known(state.fields[person]), known(state.walkers[person].slot)
    steps.step_inside(world, rules.ways, person, field, slot, 1)
