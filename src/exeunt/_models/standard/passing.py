"""Streams that meet, and queues that stand in the way of others: people squeeze past."""

import math

from exeunt._compiled import helper, known, wide
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import BARRED
from exeunt._models.standard import constants
from exeunt._models.standard.bonds import destination, is_bonded
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import Step, plan_step, take_step
from exeunt._processor import lowest_bit


@helper
def squeeze_past(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slots: int
) -> float:
    """Change places with someone in one of `slots` who waits too, and is bound somewhere else.

    The result is when that starts: now if it is done, and else when to try again, if ever.
    """
    earliest = math.inf
    while slots and earliest >= world.clock[0].horizon:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        start = _willing_from(world, terrain, traffic, person, slot)
        if start < world.clock[0].horizon:
            start = _change_places(world, terrain, traffic, person, slot, start)
        earliest = min(earliest, start)
    return earliest


@helper
def _willing_from(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int
) -> float:
    """At once if each wants the other's place. Who waits for another portal gives way if asked."""
    entry, site = world.people[person], known(world.people[person].site)
    beside, own = known(world.links[site, slot]), destination(traffic.walkers[person])
    is_mutual = traffic.marks[site].waiters >> slot & 1 and is_bonded(
        world, terrain, traffic, site, slot
    )
    if not is_mutual and (
        traffic.marks[beside].bound_for == own or not traffic.marks[beside].bonds
    ):
        return math.inf
    other = known(world.sites[beside].occupant)
    blocker = traffic.walkers[other]
    if blocker.route == NONE:
        return math.inf
    route = terrain.routes[known(blocker.route)]
    if route.distance <= 0 or route.slope[terrain.spots[site].back[slot]] == BARRED:
        return math.inf
    if is_mutual:
        return float(max(entry.turn, world.people[other].ready))
    return float(
        max(entry.turn, max(entry.ready, world.people[other].ready) + constants.INSISTENCE)
    )


@helper
def _change_places(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int, start: float
) -> float:
    """When meters and doors allow it. If that is now, it is done."""
    site = known(world.people[person].site)
    other, back = (
        known(world.sites[world.links[site, slot]].occupant),
        terrain.spots[site].back[slot],
    )
    mine = plan_step(world, terrain, traffic, person, slot, start)
    theirs = plan_step(world, terrain, traffic, other, wide(back), start)
    start = max(mine.start, theirs.start)
    for turn in range(2 if start < world.clock[0].horizon else 0):
        who, step = (other, theirs) if turn else (person, mine)
        take_step(world, terrain, traffic, who, _squeezed(step, start))
    return start


@helper
def _squeezed(step: Step, start: float) -> Step:
    return Step(
        step.slot,
        step.route,
        step.exit,
        step.climb,
        step.progress,
        step.length,
        step.free_duration,
        step.slowing,
        start,
        constants.SQUEEZE * step.duration,
    )
