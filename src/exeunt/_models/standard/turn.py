"""A person's turn: step downhill if a site is free; else get past; else sleep until one is."""

import math

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.agenda import schedule
from exeunt._engine.chance import uniform
from exeunt._engine.moves import leave
from exeunt._engine.turns import next_turns
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard.choice import leave_queue, review, set_out
from exeunt._models.standard.meters import charge_meters, earliest_start
from exeunt._models.standard.passing import lane_weight, squeeze_past
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import plan_step, take_step, vacate

_DOWNHILL = STEEPEST // 4  # the least slope of a step forward
_SIDEWAYS = -STEEPEST // 5  # and of a step aside
_SIDESTEP_CHANCE = 0.5
_LONGEST_SLEEP = 4.0  # seconds


@kernel
def advance(world: World, terrain: Terrain, traffic: Traffic) -> None:
    """Give people their turns."""
    while next_turns(world):
        for index in range(world.clock[0].due):
            person = wide(world.due[index])
            # A neighbour may have changed places with them since the tick began.
            is_due = world.people[person].turn < world.clock[0].horizon
            if is_due and _has_way(world, terrain, traffic, person):
                _walk(world, terrain, traffic, person)


@helper
def _has_way(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """Bring someone's route up to date. Without one to walk, their turn is over."""
    entry, walker, clock = world.people[person], traffic.walkers[person], world.clock[0]
    is_lost = walker.epoch == NONE or terrain.epoch_ends[walker.epoch] < clock.horizon
    while True:
        if is_lost:
            set_out(world, terrain, traffic, person)
        if walker.route == NONE:  # shut in for good
            return False
        if terrain.routes[walker.route].distance > 0:
            break
        if terrain.routes[walker.route].label >> 1 < len(world.gates):
            _leave_on_the_spot(world, terrain, traffic, person)
            return False
        entry.leg += 1
        walker.route, is_lost = NONE, True
    if clock.now >= walker.next_review:
        review(world, terrain, traffic, person)
    return True


@helper
def _walk(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    entry, walker, clock = world.people[person], traffic.walkers[person], world.clock[0]
    bonds, alarm, total = _weigh_steps(world, terrain, traffic, person)
    is_boxed_in = total == 0 and alarm == math.inf
    if is_boxed_in and squeeze_past(world, terrain, traffic, person, bonds):
        return
    if total == 0 and uniform(world) < _SIDESTEP_CHANCE:
        total = _weigh_sidesteps(world, terrain, traffic, person)
    while total > 0:
        slot = _draw(world, traffic, total)
        step = plan_step(world, terrain, traffic, person, slot, entry.turn)
        if step.start < clock.horizon:
            take_step(world, terrain, traffic, person, step)
            return
        alarm = min(alarm, step.start)
        traffic.weights[slot] = 0
        total = _sum(traffic)
    walker.bonds = bonds
    schedule(
        world, person, min(alarm, clock.now + _LONGEST_SLEEP, terrain.epoch_ends[walker.epoch])
    )


@helper
def _weigh_steps(
    world: World, terrain: Terrain, traffic: Traffic, person: int
) -> tuple[int, float, float]:
    """Weigh the free sites downhill. Returns the occupied ones, the first rest's end, the sum."""
    site, route = world.people[person].site, terrain.routes[traffic.walkers[person].route]
    bonds, alarm, total = 0, math.inf, 0.0
    for slot in range(SLOTS):
        weight = 0.0
        if route.slope[slot] >= _DOWNHILL:
            other = world.links[site, slot]
            if world.sites[other].occupant != NONE:
                bonds |= 1 << slot
            elif world.sites[other].free_at >= world.clock[0].horizon:
                alarm = min(alarm, world.sites[other].free_at)
            else:
                weight = terrain.slope_weights[route.slope[slot]]
                if terrain.has_streams:
                    weight *= lane_weight(world, terrain, traffic, person, other)
        traffic.weights[slot] = weight
        total += weight
    return bonds, alarm, total


@helper
def _weigh_sidesteps(world: World, terrain: Terrain, traffic: Traffic, person: int) -> float:
    """Weigh the free sites to either side, by which a queue spreads over the width that it has."""
    walker, site = traffic.walkers[person], world.people[person].site
    route = terrain.routes[walker.route]
    for slot in range(SLOTS):
        if _SIDEWAYS <= route.slope[slot] < _DOWNHILL and world.first_crossing[site, slot] == NONE:
            other = world.links[site, slot]
            is_free = (
                world.sites[other].occupant == NONE
                and world.sites[other].free_at < world.clock[0].horizon
            )
            traffic.weights[slot] = is_free and other != walker.last_site
    return _sum(traffic)


@helper
def _sum(traffic: Traffic) -> float:
    total = 0.0
    for slot in range(SLOTS):
        total += traffic.weights[slot]
    return total


@helper
def _draw(world: World, traffic: Traffic, total: float) -> int:
    lot, chosen = uniform(world) * total, 0
    for slot in range(SLOTS):
        if traffic.weights[slot] > 0 and lot >= 0:
            chosen = slot
        lot -= traffic.weights[slot]
    return chosen


@helper
def _leave_on_the_spot(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """For someone who finds themselves inside an exit's area."""
    entry = world.people[person]
    exit_ = world.exit_of[entry.site]
    start = earliest_start(world, traffic, entry.site, NONE, exit_, entry.turn, 0.0)
    if start >= world.clock[0].horizon:
        schedule(world, person, min(start, world.clock[0].now + _LONGEST_SLEEP))
        return
    charge_meters(world, terrain, traffic, person, NONE, exit_, start, 0.0)
    leave(world, person, NONE, start, start, 0.0)
    leave_queue(traffic, person)
    vacate(world, traffic, entry.site, start)
