"""The four phases of an update: selection, decision, conflicts and motion, and new times."""

from exeunt._compiled import helper, kernel, known, wide
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.bonds.choice import choose, period, step_time, whole_ticks
from exeunt._models.bonds.state import Rules, State
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import claim, has_claims, next_wanted, settle
from exeunt._models.shared.slots import count_slots, nth_slot
from exeunt._models.shared.sorting import sort_turns


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock = world.clock[0]
    while next_turns(world):
        sort_turns(world, state.sorting)
        epoch = steps.present_epoch(world, rules.ways)
        for index in range(clock.due):
            person = known(world.due[index])
            if activate(world, rules, state, person, epoch):
                slots = _open_slots(world, rules, state, person)
                attempt(world, rules, state, person, choose(world, rules, state, person, slots))
        resolve(world, rules, state)


@helper
def activate(world: World, rules: Rules, state: State, person: int, epoch: int) -> bool:
    """Someone whose time has come drops any bond. False if they have nothing to choose."""
    walker = state.walkers[person]
    if not steps.is_in_step(world, person):
        return False
    walker.lag, walker.bond = walker.next_lag, NONE
    if steps.find_way(world, rules.ways, state.fields, person, epoch):
        return True
    steps.leave_from_here(world, rules.ways, person, known(state.fields[person]))
    return False


@helper
def _open_slots(world: World, rules: Rules, state: State, person: int) -> int:
    site, field = known(world.people[person].site), known(state.fields[person])
    slots = wide(rules.ways.slots[field, site])
    for slot in range(SLOTS if rules.ways.is_by_gate[site] else 0):
        if slots >> slot & 1 and not _may_pass(world, rules, state, person, slot):
            slots &= ~(1 << slot)
    return slots


@helper
def attempt(world: World, rules: Rules, state: State, person: int, slot: int) -> None:
    """Join the waiting list of an empty cell, or bond to the blocker in an occupied one."""
    site, walker = known(world.people[person].site), state.walkers[person]
    ticks = period(rules, state, person, site)
    steps.stay(world, person, _keep_remainder(state, person, ticks))  # unless they move
    if slot != NONE:
        target, walker.slot = known(rules.ways.beside[site, slot]), slot
        if world.sites[target].occupant == NONE:
            claim(world, state.claims, target, person, 1.0)
        else:
            walker.bond = target


@helper
def resolve(world: World, rules: Rules, state: State) -> None:
    """Settle each waiting list. Those bonded to someone who moves make a new one."""
    tally = state.tally[0]
    for index in range(world.clock[0].due):
        _predict(state, known(world.due[index]), wide(NONE))
    while has_claims(state.claims):
        site = next_wanted(state.claims)
        tally.lists += 1
        tally.conflicts += state.claims.sites[site].claimants > 1
        winner = settle(world, state.claims, site, rules.friction)
        tally.unresolved += winner == NONE
        if winner != NONE and _may_pass(
            world, rules, state, winner, known(state.walkers[winner].slot)
        ):
            vacated = known(world.people[winner].site)
            _move(world, rules, state, known(winner))
            _call_bonded(world, rules, state, vacated)


@helper
def _call_bonded(world: World, rules: Rules, state: State, vacated: int) -> None:
    bonded = wide(0)
    for slot in range(SLOTS):
        other = world.sites[rules.ways.beside[vacated, slot]].occupant
        bonded |= ((other != NONE) & (state.walkers[other].bond == vacated)) << slot
    for rank in range(count_slots(bonded)):
        follower = known(world.sites[rules.ways.beside[vacated, nth_slot(bonded, rank)]].occupant)
        state.walkers[follower].bond = NONE
        claim(world, state.claims, vacated, follower, 1.0)


@helper
def _move(world: World, rules: Rules, state: State, person: int) -> None:
    entry, slot = world.people[person], known(state.walkers[person].slot)
    ticks = _keep_remainder(state, person, step_time(world, rules, state, person, slot))
    steps.take_step(world, rules.ways, person, known(state.fields[person]), slot, ticks)
    _predict(state, person, NONE if entry.status == OUT else wide(world.links[entry.site, slot]))


@helper
def _may_pass(world: World, rules: Rules, state: State, person: int, slot: int) -> bool:
    site = known(world.people[person].site)
    if not rules.ways.is_by_gate[site]:
        return True
    ticks = whole_ticks(state, person, step_time(world, rules, state, person, slot))
    return steps.may_pass(world, rules.ways, known(state.fields[person]), site, slot, ticks)


@helper
def _keep_remainder(state: State, person: int, ticks: float) -> int:
    walker, whole = state.walkers[person], whole_ticks(state, person, ticks)
    walker.next_lag = max(walker.lag + ticks - whole, 0.0)
    return whole


@helper
def _predict(state: State, person: int, site: int) -> None:
    walker = state.walkers[person]
    if walker.predicted != NONE:
        state.predictions[walker.predicted] -= 1
    if site != NONE:
        state.predictions[site] += 1
    walker.predicted = site
