"""A person's turn: step if a site is free; else get past; else sleep until a site is free."""

import math

from exeunt._compiled import helper, kernel, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.turns import next_turns
from exeunt._engine.world import INSIDE, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import STEEPEST
from exeunt._models.shared.sorting import sort_turns_fairly
from exeunt._models.standard import constants
from exeunt._models.standard.bonds import sleep
from exeunt._models.standard.choice import review, set_out
from exeunt._models.standard.climbing import kept_free
from exeunt._models.standard.delays import delay_at
from exeunt._models.standard.foresight import load_ahead
from exeunt._models.standard.lanes import opposition
from exeunt._models.standard.memory import is_stranger, show_the_way
from exeunt._models.standard.merging import giving_way
from exeunt._models.standard.passing import squeeze_past
from exeunt._models.standard.routes import shortest_route, slots_down
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import is_overcome, leave_on_the_spot, plan_step, take_step
from exeunt._models.standard.strangers import go_by_sight, is_searching
from exeunt._models.standard.wishes import gives_up
from exeunt._processor import lowest_bit

_FORWARD = math.floor(constants.FORWARD * STEEPEST)
_SIDEWAYS = math.floor(constants.SIDEWAYS * STEEPEST)
_BUSY_TICK = 64  # turns


@kernel
def advance(world: World, terrain: Terrain, traffic: Traffic) -> None:
    """Give people their turns."""
    while next_turns(world):
        sort_turns_fairly(world, traffic.sorting)
        for index in range(world.clock[0].due):
            if world.clock[0].due > _BUSY_TICK:
                load_ahead(world, terrain, traffic, index)
            person = known(world.due[index])
            # A neighbour may have changed places with them since the tick began.
            entry = world.people[person]
            is_due = entry.turn < world.clock[0].horizon and entry.status == INSIDE
            is_due = is_due and not is_overcome(world, terrain, traffic, person, entry.turn)
            if is_due and _has_way(world, terrain, traffic, person):
                _walk(world, terrain, traffic, person)


@helper
def _has_way(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """Bring someone's route up to date. Without one to walk, their turn is over."""
    entry, walker, clock = world.people[person], traffic.walkers[person], world.clock[0]
    while True:
        if walker.route == NONE or terrain.epoch_ends[walker.epoch] < clock.horizon:
            set_out(world, terrain, traffic, person)
        if walker.is_for_zone:
            route = shortest_route(terrain, known(walker.field), known(entry.site))
            if 0 < terrain.routes[route].distance < math.inf:
                return True  # even a stranger knows the way to a zone
        elif not (walker.is_on_a_wish and gives_up(world, terrain, traffic, person)):
            break
        entry.leg += 1  # the zone is reached or shut off for good, or the wish is given up
        walker.route = NONE
    if walker.route == NONE:  # shut in for good
        return False
    if terrain.routes[known(walker.route)].distance <= 0:
        leave_on_the_spot(world, terrain, traffic, person)
        return False
    if is_stranger(traffic, person) and not walker.is_on_a_wish:
        return go_by_sight(world, terrain, traffic, person)
    if len(traffic.strangers.minds):
        show_the_way(world, terrain, traffic, person)
    return True


@helper
def _walk(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    entry, walker, clock = world.people[person], traffic.walkers[person], world.clock[0]
    empty, rested = _surroundings(world, known(entry.site))
    if clock.now >= walker.next_review and not is_searching(traffic, person):
        review(world, terrain, traffic, person, empty)
    ahead = slots_down(terrain, known(walker.route), _FORWARD)
    is_by_stair = terrain.spots[entry.site].is_by_stair
    kept = kept_free(world, terrain, traffic, person, empty) if is_by_stair else 0
    rested &= ~kept
    free = (ahead & rested) | _sidesteps(world, terrain, traffic, person, rested & ~ahead)
    alarm = clock.now + (constants.LONGEST_SLEEP if empty else constants.HEMMED_IN_SLEEP)
    barred = giving_way(world, terrain, traffic, person, ahead, free) if is_by_stair else 0
    if barred:
        free, alarm = free & ~barred, clock.now + constants.MERGE_LOOK
    if not free:
        alarm = min(alarm, squeeze_past(world, terrain, traffic, person, ahead & ~empty))
        if alarm < clock.horizon:
            return
    while free:
        slot = _choose(world, terrain, traffic, person, free)
        step = plan_step(world, terrain, traffic, person, slot, entry.turn)
        if step.start < clock.horizon:
            take_step(world, terrain, traffic, person, step)
            return
        alarm = min(alarm, step.start)
        free &= ~(1 << slot)
    resting = ahead & empty & ~rested & ~kept
    while resting:
        slot, resting = lowest_bit(resting), resting & (resting - 1)
        alarm = min(alarm, world.sites[world.links[entry.site, slot]].free_at)
    alarm = min(alarm, terrain.epoch_ends[walker.epoch])
    sleep(world, terrain, traffic, person, ahead & (~empty | kept), alarm)


@helper
def _surroundings(world: World, site: int) -> tuple[int, int]:
    """A bit for each slot whose site is empty, and for each whose site has also had its rest."""
    empty, rested = wide(0), wide(0)
    for slot in range(SLOTS):
        other = world.links[site, slot]
        beside = world.sites[known(max(other, 0))]
        empty |= ((other != NONE) & (beside.occupant == NONE)) << slot
        rested |= (beside.free_at < world.clock[0].horizon) << slot
    return empty, empty & rested


@helper
def _sidesteps(world: World, terrain: Terrain, traffic: Traffic, person: int, slots: int) -> int:
    """Those of `slots` that lie to the side, and beyond which people are clearly less delayed."""
    entry, walker, worth = world.people[person], traffic.walkers[person], wide(0)
    slots &= slots_down(terrain, known(walker.route), _SIDEWAYS)
    held_up = delay_at(world, traffic, known(entry.site)) + entry.turn - entry.ready
    slots *= held_up >= constants.WORTH_A_SIDESTEP
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        other = known(world.links[entry.site, slot])
        gain = held_up - delay_at(world, traffic, other)
        worth |= ((other != walker.last_site) & (gain >= constants.WORTH_A_SIDESTEP)) << slot
    return worth


@helper
def _choose(world: World, terrain: Terrain, traffic: Traffic, person: int, free: int) -> int:
    """Draw one of the `free` slots: likelier the more direct it is, and the less delayed."""
    site, route = world.people[person].site, terrain.routes[traffic.walkers[person].route]
    chosen, best, total = NONE, -math.inf, 0.0
    if free & (free - 1) == 0:
        return lowest_bit(free)
    while free:
        slot, free = lowest_bit(free), free & (free - 1)
        other = known(world.links[site, slot])
        appeal = constants.DIRECTNESS / STEEPEST * route.slope[slot]
        appeal -= constants.IMPATIENCE * delay_at(world, traffic, other)
        if terrain.has_streams:
            against = opposition(world, terrain, traffic, wide(site), other)
            appeal -= constants.LANE_KEEPING * against
        # Weights are kept relative to the best so far, so that none can overflow.
        if chosen == NONE:
            chosen, best, total = slot, appeal, 1.0
            continue
        ratio = math.exp(-abs(appeal - best))
        weight, total = (1.0, total * ratio + 1) if appeal > best else (ratio, total + ratio)
        best = max(best, appeal)
        if uniform(world) * total < weight:
            chosen = slot
    return chosen
