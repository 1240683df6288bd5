"""A person's turn: step if a site is free; else get past; else sleep until a site is free."""

import math

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.agenda import schedule
from exeunt._engine.chance import uniform
from exeunt._engine.local_view import is_stranger
from exeunt._engine.turns import next_turns
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard.choice import go_by_sight, review, set_out
from exeunt._models.standard.delays import delay_at
from exeunt._models.standard.lanes import opposition
from exeunt._models.standard.passing import squeeze_past
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import leave_on_the_spot, plan_step, take_step

_DOWNHILL = STEEPEST // 4  # the least slope of a step forward
_SIDEWAYS = -STEEPEST // 5  # and of a step aside
_DIRECTNESS = 10.0  # a step's weight is exp(this × its slope + _IMPATIENCE × seconds saved)
_IMPATIENCE = 15.0
_LANE_KEEPING = 12.0  # less this × its opposition
_WORTH_A_SIDESTEP = 0.3  # seconds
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
    while True:
        if walker.route == NONE or terrain.epoch_ends[walker.epoch] < clock.horizon:
            set_out(world, terrain, traffic, person)
        if is_stranger(traffic.memory, person):
            go_by_sight(world, terrain, traffic, person)
        if walker.route == NONE:  # shut in for good
            return False
        if terrain.routes[walker.route].distance > 0:
            break
        if terrain.routes[walker.route].label >> 1 < len(world.gates):
            leave_on_the_spot(world, terrain, traffic, person)
            return False
        entry.leg += 1
        walker.route = NONE
    if clock.now >= walker.next_review and walker.field != terrain.local_field:
        review(world, terrain, traffic, person)
    return True


@helper
def _walk(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    entry, walker, clock = world.people[person], traffic.walkers[person], world.clock[0]
    free, bonds, alarm = _survey(world, terrain, traffic, person)
    if not free and squeeze_past(world, terrain, traffic, person, bonds):
        return
    while free:
        slot = _choose(world, terrain, traffic, person, free)
        step = plan_step(world, terrain, traffic, person, slot, entry.turn)
        if step.start < clock.horizon:
            take_step(world, terrain, traffic, person, step)
            return
        alarm = min(alarm, step.start)
        free &= ~(1 << slot)
    walker.bonds = bonds
    schedule(
        world, person, min(alarm, clock.now + _LONGEST_SLEEP, terrain.epoch_ends[walker.epoch])
    )


@helper
def _survey(
    world: World, terrain: Terrain, traffic: Traffic, person: int
) -> tuple[int, int, float]:
    """Bits for the slots worth taking and for those occupied, and the end of the first rest."""
    entry, walker = world.people[person], traffic.walkers[person]
    route, horizon = terrain.routes[walker.route], world.clock[0].horizon
    held_up = delay_at(world, traffic, wide(entry.site)) + entry.turn - entry.ready
    least_slope = _SIDEWAYS if held_up >= _WORTH_A_SIDESTEP else _DOWNHILL
    free, bonds, alarm = wide(0), wide(0), math.inf
    for slot in range(SLOTS):
        if route.slope[slot] < least_slope:
            continue
        other = wide(world.links[entry.site, slot])
        site, is_ahead = world.sites[other], route.slope[slot] >= _DOWNHILL
        if site.occupant != NONE:
            bonds |= is_ahead << slot
        elif site.free_at >= horizon:
            alarm = min(alarm, site.free_at) if is_ahead else alarm
        elif is_ahead or (
            other != walker.last_site
            and held_up - delay_at(world, traffic, other) >= _WORTH_A_SIDESTEP
        ):
            free |= 1 << slot
    return free, bonds, alarm


@helper
def _choose(world: World, terrain: Terrain, traffic: Traffic, person: int, free: int) -> int:
    """Draw one of the `free` slots: likelier the more direct it is, and the less delayed."""
    site, route = world.people[person].site, terrain.routes[traffic.walkers[person].route]
    chosen, best, total = NONE, -math.inf, 0.0
    for slot in range(SLOTS):
        if not free >> slot & 1:
            continue
        if free == 1 << slot:
            return slot
        other = wide(world.links[site, slot])
        appeal = _DIRECTNESS / STEEPEST * route.slope[slot] - _IMPATIENCE * delay_at(
            world, traffic, other
        )
        if terrain.has_goals:
            appeal -= _LANE_KEEPING * opposition(world, terrain, traffic, wide(site), other)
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
