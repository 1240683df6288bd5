"""The four phases of an update: selection, decision, conflicts and motion, and new times."""

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.bonds.choice import choose, period, step_time, whole_ticks
from exeunt._models.bonds.state import Rules, State
from exeunt._models.shared import steps
from exeunt._models.shared.conflicts import claim, is_contested, settle


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    clock = world.clock[0]
    while next_turns(world):
        epoch = steps.present_epoch(world, rules.ways)
        for index in range(clock.due):
            person = wide(world.due[index])
            if steps.is_in_step(world, person):
                decide(world, rules, state, person, epoch)
        resolve(world, rules, state)


@helper
def decide(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    """An active person drops any bond, and chooses anew."""
    site, walker = wide(world.people[person].site), state.walkers[person]
    walker.lag, walker.bond = walker.next_lag, NONE
    if not steps.find_way(world, rules.ways, state.fields, person, epoch):
        steps.leave_from_here(world, rules.ways, person, wide(state.fields[person]))
        return
    field = wide(state.fields[person])
    slots = wide(rules.ways.slots[field, site])
    for slot in range(SLOTS if rules.ways.is_by_gate[site] else 0):
        if slots >> slot & 1 and not _may_pass(world, rules, state, person, slot):
            slots &= ~(1 << slot)
    attempt(world, rules, state, person, choose(world, rules, state, person, slots))


@helper
def attempt(world: World, rules: Rules, state: State, person: int, slot: int) -> None:
    """Join the waiting list of an empty cell, or bond to the blocker in an occupied one."""
    site, walker = wide(world.people[person].site), state.walkers[person]
    ticks = period(rules, state, person, site)
    steps.stay(world, person, _keep_remainder(state, person, ticks))  # unless they move
    if slot != NONE:
        target, walker.slot = wide(world.links[site, slot]), slot
        walker.is_listed = world.sites[target].occupant == NONE
        if walker.is_listed:
            claim(state.claims, target, person, 1.0)
        else:
            walker.bond = target


@helper
def resolve(world: World, rules: Rules, state: State) -> None:
    """Settle each waiting list, and then each cell that this vacates, for as long as any does."""
    for index in range(world.clock[0].due):
        _predict(state, wide(world.due[index]), wide(NONE))
    for index in range(world.clock[0].due):
        person = wide(world.due[index])
        if not state.walkers[person].is_listed:
            continue
        site = wide(world.links[world.people[person].site, state.walkers[person].slot])
        while site != NONE:
            site = _fill(world, rules, state, site)


@helper
def _fill(world: World, rules: Rules, state: State, site: int) -> int:
    """Let one of those who wait for a site enter it. Gives the site that they left, or NONE."""
    rival, tally = wide(state.claims.first[site]), state.tally[0]
    while rival != NONE:
        state.walkers[rival].is_listed = False
        rival = wide(state.claims.entries[rival].following)
    is_conflict = is_contested(state.claims, site)
    winner = settle(world, state.claims, site, rules.friction, True)
    tally.conflicts += is_conflict
    tally.unresolved += is_conflict and winner == NONE
    if winner == NONE or not _may_pass(
        world, rules, state, winner, wide(state.walkers[winner].slot)
    ):
        return NONE
    vacated = wide(world.people[winner].site)
    _move(world, rules, state, winner)
    for slot in range(SLOTS):
        other = world.links[vacated, slot]
        follower = NONE if other == NONE else wide(world.sites[other].occupant)
        if follower != NONE and state.walkers[follower].bond == vacated:
            state.walkers[follower].bond = NONE
            claim(state.claims, vacated, follower, 1.0)
    return vacated


@helper
def _move(world: World, rules: Rules, state: State, person: int) -> None:
    entry, slot = world.people[person], wide(state.walkers[person].slot)
    ticks = _keep_remainder(state, person, step_time(world, rules, state, person, slot))
    steps.take_step(world, rules.ways, person, wide(state.fields[person]), slot, ticks)
    _predict(state, person, NONE if entry.status == OUT else wide(world.links[entry.site, slot]))


@helper
def _may_pass(world: World, rules: Rules, state: State, person: int, slot: int) -> bool:
    site = wide(world.people[person].site)
    if not rules.ways.is_by_gate[site]:
        return True
    ticks = whole_ticks(state, person, step_time(world, rules, state, person, slot))
    return steps.may_pass(world, rules.ways, wide(state.fields[person]), site, slot, ticks)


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
