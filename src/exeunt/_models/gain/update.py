"""A sequential update: one after the other, people choose an exit and step towards it."""

import math
from typing import NamedTuple

from exeunt._compiled import Array, helper, kernel, wide
from exeunt._engine.chance import one_of
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.shared import steps
from exeunt._models.shared.ways import Ways

_EQUAL = 1e-9  # gains, or values of a field, that differ by less


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    exits: Array  # by exit: `throughput`, and the `cells` of its surroundings
    first_near: Array  # by site: where its part of `near` starts
    near: Array  # the exits in whose surroundings each site lies
    largest_distance: float
    w_distance: float
    w_density: float
    w_fragrance: float
    w_throughput: float


class State(NamedTuple):
    """One run's own."""

    fields: Array  # by person: the field of all their exits together
    walkers: Array  # by person: their `exit`, and the site at which they are `counted`
    crowds: Array  # by exit: how many are `around` it, and `heading` for it
    tally: Array  # one record: how many are `inside`, and how many have been `seen` to appear


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    while next_turns(world):
        epoch = steps.present_epoch(world, rules.ways)
        _count_newcomers(world, rules, state)
        for index in range(world.clock[0].due):
            person = wide(world.due[index])
            if steps.is_in_step(world, person):
                _take_turn(world, rules, state, person, epoch)
                is_out = world.people[person].status == OUT
                _count_at(rules, state, person, NONE if is_out else wide(world.people[person].site))


@helper
def _take_turn(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    ways, entry = rules.ways, world.people[person]
    has_way = steps.find_way(world, ways, state.fields, person, epoch)
    site, goal = wide(entry.site), wide(state.fields[person])
    if not has_way:
        _head_for(state, person, wide(NONE))
        steps.leave_from_here(world, ways, person, goal)
        return
    field = goal
    if ways.leads_out[goal]:
        fields = ways.exit_field[epoch, world.legs[entry.leg]]
        _head_for(state, person, best_exit(world, rules, state, fields, site))
        field = wide(fields[state.walkers[person].exit])
    free = steps.open_slots(world, ways, field, site, 1, 1) & steps.empty_slots(world, site)
    options = _best_slots(world, ways, field, site, free)
    slot = steps.any_slot(world, options) if options else NONE
    if slot != NONE and steps.may_pass(world, ways, goal, site, slot, 1):
        steps.take_step(world, ways, person, goal, slot, 1)
    else:
        steps.stay(world, person, 1)


@helper
def best_exit(world: World, rules: Rules, state: State, fields: Array, site: int) -> int:
    """Equation 2, among the exits that have one of `fields`. Equals are drawn by lot."""
    chosen, best, equals = NONE, -math.inf, 0
    for number in range(len(fields)):
        if fields[number] == NONE or rules.ways.distance[fields[number], site] == math.inf:
            continue
        door, crowd = rules.exits[number], state.crowds[number]
        distance = rules.ways.distance[fields[number], site] / rules.largest_distance
        gain = (
            rules.w_distance * (1 - distance)
            + rules.w_density * (1 - crowd.around / door.cells)
            + rules.w_fragrance * crowd.heading / state.tally[0].inside
            + rules.w_throughput * door.throughput
        )
        if gain > best + _EQUAL:
            chosen, best, equals = number, gain, 1
        elif gain > best - _EQUAL:
            equals += 1
            chosen = number if one_of(world, equals) == 0 else chosen
    return chosen


@helper
def _best_slots(world: World, ways: Ways, field: int, site: int, free: int) -> int:
    """The free neighbours that are lower in the field, or else those that are level."""
    lower, level = wide(0), wide(0)
    for slot in range(SLOTS if free else 0):
        rise = ways.distance[field, world.links[site, slot]] - ways.distance[field, site]
        lower |= (rise < -_EQUAL) << slot
        level |= (rise < _EQUAL) << slot
    return lower & free or level & free


@helper
def _head_for(state: State, person: int, number: int) -> None:
    walker = state.walkers[person]
    if walker.exit != number:
        if walker.exit != NONE:
            state.crowds[walker.exit].heading -= 1
        if number != NONE:
            state.crowds[number].heading += 1
        walker.exit = number


@helper
def _count_at(rules: Rules, state: State, person: int, site: int) -> None:
    """Count someone in the surroundings of the exits near a site; with NONE, nowhere."""
    walker = state.walkers[person]
    if walker.counted == site:
        return
    for place, change in ((wide(walker.counted), -1), (site, 1)):
        if place != NONE:
            state.tally[0].inside += change
            for index in range(rules.first_near[place], rules.first_near[place + 1]):
                state.crowds[rules.near[index]].around += change
    walker.counted = site
    if site == NONE:
        _head_for(state, person, wide(NONE))


@helper
def _count_newcomers(world: World, rules: Rules, state: State) -> None:
    """Those who have appeared take up room even before their first turn."""
    tally = state.tally[0]
    for index in range(tally.seen, world.clock[0].appeared):
        person = wide(world.appeared[index])
        _count_at(rules, state, person, wide(world.people[person].site))
    tally.seen = world.clock[0].appeared
