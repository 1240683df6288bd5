"""One step: how long it takes, and what it leaves behind."""

import math
from typing import NamedTuple

from exeunt._compiled import Record, helper
from exeunt._engine.agenda import schedule
from exeunt._engine.moves import leave, move, note_progress
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.standard.choice import leave_queue, route_after, route_at
from exeunt._models.standard.meters import charge_meters, earliest_start
from exeunt._models.standard.state import DOWN, LEVEL, UP, Terrain, Traffic

_SIDESTEP = 0.7  # a step counts at least this share of its length, so no free step is affected
_SLOWEST_PACE = 0.35
_STOPPING_TIME = 0.5  # seconds of waiting in which a pace falls to 1/e


class Step(NamedTuple):
    """A step that someone considers."""

    slot: int
    route: int  # the one that goes on from the new site
    exit: int  # by which it leaves, or NONE
    climb: int
    progress: float  # metres in plan
    length: float
    pace: float
    start: float
    duration: float


@helper
def plan_step(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int, start: float
) -> Step:
    """A step takes the time of its progress, so that walking is as fast at every angle."""
    entry, walker = world.people[person], traffic.walkers[person]
    site, route = world.links[entry.site, slot], terrain.routes[walker.route]
    here, there = terrain.spots[entry.site], terrain.spots[site]
    onward = _onward_route(world, terrain, walker, entry.site, slot)
    remaining = terrain.routes[onward].distance
    progress = (route.distance - max(remaining, 0.0)) * 2 / (here.effort + there.effort)
    exit_, length = NONE, progress
    if remaining <= 0 and terrain.routes[onward].label >> 1 < len(world.gates):
        exit_ = world.exit_of[site]
    else:
        dx, dy = there.x - here.x, there.y - here.y
        length = max(progress, _SIDESTEP * math.sqrt(dx * dx + dy * dy))
    climb = walker.climb
    if abs(there.elevation - here.elevation) > 0.02:
        climb = UP if there.elevation > here.elevation else DOWN
    start = max(start, world.sites[site].free_at)
    pace = walker.pace
    if terrain.recovery_time > 0 and start > entry.ready:
        pace = max(pace * math.exp((entry.ready - start) / _STOPPING_TIME), _SLOWEST_PACE)
    per_metre = (_time_per_metre(here, walker, climb) + _time_per_metre(there, walker, climb)) / 2
    duration = length * per_metre / pace
    start = earliest_start(world, traffic, entry.site, slot, exit_, start, duration)
    return Step(slot, onward, exit_, climb, max(progress, 0.0), length, pace, start, duration)


@helper
def take_step(world: World, terrain: Terrain, traffic: Traffic, person: int, step: Step) -> None:
    """Make the step. The site that it leaves rests, and then those who wait for it wake."""
    entry, walker = world.people[person], traffic.walkers[person]
    origin, end = entry.site, step.start + step.duration
    charge_meters(world, terrain, traffic, person, step.slot, step.exit, step.start, step.duration)
    if step.exit == NONE:
        move(world, person, step.slot, step.start, end, step.length)
        note_progress(world, person, terrain.routes[step.route].distance)
        schedule(world, person, end)
    else:
        leave(world, person, step.slot, step.start, end, step.length)
        leave_queue(traffic, person)
    if terrain.routes[step.route].label != terrain.routes[walker.route].label:
        walker.next_review = 0
    walker.route, walker.climb, walker.last_site, walker.bonds = step.route, step.climb, origin, 0
    if terrain.recovery_time > 0:
        walker.pace = 1 - (1 - step.pace) / (1 + step.duration / terrain.recovery_time)
    if terrain.has_streams:
        _leave_trace(world, terrain, traffic, person, origin)
    rest = step.progress * terrain.spots[origin].rest[int(step.climb == DOWN)]
    if world.sites[origin].occupant == NONE:
        vacate(world, traffic, origin, step.start + rest)


@helper
def vacate(world: World, traffic: Traffic, site: int, free_at: float) -> None:
    """Open a site again at `free_at`, and bring forward the turns of those bonded to it."""
    world.sites[site].free_at = free_at
    for slot in range(SLOTS):
        beside = world.links[site, slot]
        waiter = NONE if beside == NONE else world.sites[beside].occupant
        if waiter == NONE or traffic.walkers[waiter].bonds == 0:
            continue
        if world.people[waiter].turn > free_at and is_bonded(world, traffic, waiter, site):
            schedule(world, waiter, max(free_at, world.people[waiter].ready))


@helper
def is_bonded(world: World, traffic: Traffic, person: int, site: int) -> bool:
    """Whether someone sleeps until this neighbouring site is free."""
    return bool(
        traffic.walkers[person].bonds >> slot_to(world, world.people[person].site, site) & 1
    )


@helper
def slot_to(world: World, site: int, neighbour: int) -> int:
    """The slot in which `site` has its link to `neighbour`."""
    found = 0
    for slot in range(SLOTS):
        found += slot * (world.links[site, slot] == neighbour)
    return found


@helper
def _onward_route(world: World, terrain: Terrain, walker: Record, site: int, slot: int) -> int:
    label, other = terrain.routes[walker.route].label, world.links[site, slot]
    index = world.first_crossing[site, slot]
    while index != NONE:
        crossing = world.crossings[index]
        if 2 * crossing.passage + (crossing.direction < 0) == label:
            return route_after(terrain, walker.field, other, label)
        index = NONE if crossing.is_last else index + 1
    return route_at(terrain, walker.field, other, label)


@helper
def _time_per_metre(spot: Record, walker: Record, climb: int) -> float:
    return float(spot.slowness / walker.speed[climb if spot.is_flight else LEVEL])


@helper
def _leave_trace(
    world: World, terrain: Terrain, traffic: Traffic, person: int, origin: int
) -> None:
    entry, trace = world.people[person], traffic.traces[origin]
    here, there = terrain.spots[origin], terrain.spots[entry.site]
    trace.time, trace.goal = entry.ready, world.legs[entry.leg]
    trace.dx, trace.dy = there.x - here.x, there.y - here.y
