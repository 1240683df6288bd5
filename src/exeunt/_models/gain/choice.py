"""The choice of an exit, and the counts of people on which it rests."""

import math

from exeunt._compiled import Array, helper, known, wide
from exeunt._engine.chance import one_of
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.gain.state import EQUAL, Rules, State


@helper
def field_to_follow(world: World, rules: Rules, state: State, person: int, epoch: int) -> int:
    """That of the exit which someone chooses now, or of the zone that they must pass first."""
    entry, goal = world.people[person], known(state.fields[person])
    settled = state.settled[known(entry.site)]
    if settled.goal == goal:
        return known(settled.field)
    if not rules.ways.leads_out[goal]:
        return goal
    fields = rules.ways.exit_field[epoch, known(world.legs[known(entry.leg)])]
    chosen, equals = _best_exit(world, rules, state, fields, known(entry.site))
    if rules.w_fragrance > 0:
        head_for(state, person, chosen)
    elif rules.w_density == 0 and equals == 1:
        settled.goal, settled.field = goal, fields[chosen]
    return known(fields[chosen])


@helper
def _best_exit(
    world: World, rules: Rules, state: State, fields: Array, site: int
) -> tuple[int, int]:
    """Equation 2, among the exits that have one of `fields`: one of the best, and their number."""
    to_share, to_unit, best = 1 / state.tally[0].inside, 1 / rules.largest_distance, -math.inf
    for number in range(len(fields)):
        door, crowd = rules.exits[number], state.crowds[number]
        distance = rules.ways.distance[known(max(fields[number], 0)), site]
        gain = (
            rules.w_distance * (1 - distance * to_unit)
            + rules.w_density * (1 - crowd.around * door.cell_share)
            + rules.w_fragrance * crowd.heading * to_share
            + rules.w_throughput * door.throughput
        )
        state.gains[number] = gain if fields[number] != NONE and distance < math.inf else -math.inf
        best = max(best, state.gains[number])
    chosen, equals = wide(0), wide(0)
    for number in range(len(fields)):
        chosen += number * (state.gains[number] > best - EQUAL)
        equals += state.gains[number] > best - EQUAL
    if equals > 1:
        chosen, lot = NONE, one_of(world, equals)
        while lot >= 0:
            chosen += 1
            lot -= state.gains[chosen] > best - EQUAL
    return chosen, equals


@helper
def head_for(state: State, person: int, number: int) -> None:
    """Count someone among those who head for an exit; with NONE, for none."""
    walker = state.walkers[person]
    if walker.exit != number:
        if walker.exit != NONE:
            state.crowds[walker.exit].heading -= 1
        if number != NONE:
            state.crowds[number].heading += 1
        walker.exit = number


@helper
def count_at(rules: Rules, state: State, person: int, site: int) -> None:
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
        head_for(state, person, wide(NONE))


@helper
def count_newcomers(world: World, rules: Rules, state: State) -> None:
    """Those who have appeared take up room even before their first turn."""
    tally = state.tally[0]
    for index in range(tally.seen, world.clock[0].appeared):
        person = known(world.appeared[index])
        count_at(rules, state, person, wide(world.people[person].site))
    tally.seen = world.clock[0].appeared
