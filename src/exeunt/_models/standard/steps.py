"""One step: how long it takes, and what it leaves behind."""

import math
from typing import NamedTuple

from exeunt._compiled import Record, helper, known, wide
from exeunt._engine.agenda import schedule
from exeunt._engine.breathing import breathe, has_fire
from exeunt._engine.doors import passes
from exeunt._engine.moves import change_course, fall, leave, move, note_progress
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard import constants
from exeunt._models.standard.bonds import vacate
from exeunt._models.standard.climbing import step_by_stair
from exeunt._models.standard.delays import learn_delay
from exeunt._models.standard.judging import manner_of
from exeunt._models.standard.lanes import hesitation, leave_trace
from exeunt._models.standard.merging import count_merging
from exeunt._models.standard.meters import charge_meters, earliest_start
from exeunt._models.standard.queues import leave_queue
from exeunt._models.standard.routes import (
    is_shortest,
    kind_of,
    route_from,
    route_to,
    shortest_route,
)
from exeunt._models.standard.smoke import slowing
from exeunt._models.standard.state import DOWN, LEVEL, UP, Terrain, Traffic


class Step(NamedTuple):
    """A step that someone considers."""

    slot: int
    route: int  # the one that goes on from the new site; NONE past the end of a local one
    exit: int  # by which it leaves, or NONE
    climb: int
    progress: float  # metres in plan
    length: float
    free_duration: float  # of its progress, for someone alone
    slowing: float  # by smoke
    start: float
    duration: float


@helper
def plan_step(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int, start: float
) -> Step:
    """A step takes the time of its progress, so that walking is as fast at every angle."""
    origin, walker = known(world.people[person].site), traffic.walkers[person]
    site, route = known(world.links[origin, slot]), terrain.routes[known(walker.route)]
    here, there = terrain.spots[origin], terrain.spots[site]
    length = math.sqrt(float(there.x - here.x) ** 2 + float(there.y - here.y) ** 2)
    onward, exit_ = _onward_route(world, terrain, walker, origin, slot), wide(NONE)
    progress = length * route.slope[slot] / STEEPEST
    shortest = terrain.routes[shortest_route(terrain, known(walker.field), site)]
    if onward != NONE:
        kind = kind_of(terrain, known(walker.field), onward)
        fall = route.distance - max(terrain.routes[onward].distance, 0.0)
        progress = fall * 2 / (here.effort[kind] + there.effort[kind])
    elif shortest.label == NONE:  # the doorway of others
        start = math.inf
    if world.exit_of[site] != NONE and shortest.distance <= 0 and not walker.is_for_zone:
        exit_ = wide(world.exit_of[site])  # even if they were heading for another
    progress = max(progress, 0.0)
    length = max(progress, constants.SIDESTEP * length) if exit_ == NONE else progress
    climb = wide(walker.climb)
    if abs(there.elevation - here.elevation) > 0.02:
        climb = UP if there.elevation > here.elevation else DOWN
    pace = (_time_per_metre(here, walker, climb) + _time_per_metre(there, walker, climb)) / 2
    slower = slowing(world, terrain, walker.speed[LEVEL], origin, site)
    pace *= slower
    if terrain.has_streams:
        pause = hesitation(world, terrain, traffic, origin, site)
        start = max(start, world.people[person].ready + pause)
    start, duration = max(start, world.sites[site].free_at), length * pace
    if world.sites[site].free_at > 0 and not there.is_flight:  # where treads set the stride
        duration *= 1 + terrain.caution * max(
            0.0, 1 - (start - world.sites[site].free_at) / constants.CLOSE_BEHIND
        )
    start = earliest_start(world, traffic, origin, slot, exit_, start, duration)
    return Step(
        slot, onward, exit_, climb, progress, length, progress * pace, slower, start, duration
    )


@helper
def take_step(world: World, terrain: Terrain, traffic: Traffic, person: int, step: Step) -> None:
    """Make the step. The site that it leaves rests, and then those who wait for it wake."""
    entry = world.people[person]
    origin, end = known(entry.site), step.start + step.duration
    stays_until = (step.start + end) / 2 if step.exit == NONE else end
    if is_overcome(world, terrain, traffic, person, stays_until):
        return
    ahead = known(world.links[origin, step.slot])
    stood = max(step.start - entry.ready, 0.0)
    learn_delay(world, traffic, origin, ahead, end - entry.ready - step.free_duration)
    charge_meters(world, terrain, traffic, person, step.slot, step.exit, step.start, step.duration)
    if step.exit == NONE:
        move(world, person, step.slot, step.start, end, step.length)
        schedule(world, person, end)
        _follow_route(world, terrain, traffic, person, origin, step)
    else:
        leave(world, person, step.slot, step.start, end, step.length)
        leave_queue(traffic, person)
    if terrain.spots[origin].is_by_stair:
        step_by_stair(world, terrain, traffic, person, origin, step.start, stood)
        count_merging(world, terrain, traffic, person, origin)
    if terrain.has_streams:
        leave_trace(world, terrain, traffic, origin, ahead)
    if world.sites[origin].occupant == NONE:
        rest = step.progress * step.slowing * terrain.spots[origin].rest[int(step.climb == DOWN)]
        rest *= 1 + terrain.restart * min(stood / constants.STANDSTILL, 1.0)
        vacate(world, terrain, traffic, origin, step.start + rest)


@helper
def leave_on_the_spot(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """For someone who finds themselves inside an exit's area."""
    entry, no_slot = world.people[person], wide(NONE)
    site, exit_ = wide(entry.site), wide(world.exit_of[entry.site])
    start = earliest_start(world, traffic, site, no_slot, exit_, entry.turn, 0.0)
    if start >= world.clock[0].horizon:
        schedule(world, person, min(start, terrain.epoch_ends[traffic.walkers[person].epoch]))
        return
    charge_meters(world, terrain, traffic, person, no_slot, exit_, start, 0.0)
    leave(world, person, no_slot, start, start, 0.0)
    _give_up_place(world, terrain, traffic, person, start)


@helper
def is_overcome(
    world: World, terrain: Terrain, traffic: Traffic, person: int, until: float
) -> bool:
    """Let someone breathe where they are. If that is too much, they fall and have no more turns."""
    if not has_fire(world) or not breathe(world, person, until):
        return False
    fall(world, person)
    _give_up_place(world, terrain, traffic, person, world.clock[0].now)
    return True


@helper
def _give_up_place(
    world: World, terrain: Terrain, traffic: Traffic, person: int, time: float
) -> None:
    site = wide(world.people[person].site)
    leave_queue(traffic, person)
    if terrain.spots[site].is_by_stair:
        step_by_stair(world, terrain, traffic, person, site, time, 0.0)
        count_merging(world, terrain, traffic, person, site)
    if world.sites[site].occupant == NONE:
        vacate(world, terrain, traffic, site, time)


@helper
def _follow_route(
    world: World, terrain: Terrain, traffic: Traffic, person: int, origin: int, step: Step
) -> None:
    """Past a portal one takes the shortest way, until the others have been weighed."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    label, route = wide(terrain.routes[known(walker.route)].label), step.route
    if route == NONE:
        route = shortest_route(terrain, known(walker.field), site)
        change_course(world, person)
    note_progress(world, person, terrain.routes[route].distance)
    if step.route == NONE or terrain.routes[route].label != label:
        walker.next_review = 0
        if step.route == NONE or passes(world, origin, step.slot, label):
            walker.came_by, walker.is_undecided = label, True
            walker.is_on_a_detour = step.route == NONE
        elif not manner_of(world, terrain, person).knows_all and label == walker.queue_label:
            route = route_to(terrain, known(walker.field), site, label)  # jostled, not persuaded
            change_course(world, person)
    walker.route, walker.climb, walker.last_site = route, step.climb, origin
    traffic.marks[site].bonds = 0  # those of one who was passed


@helper
def _onward_route(world: World, terrain: Terrain, walker: Record, site: int, slot: int) -> int:
    route, other = known(walker.route), known(world.links[site, slot])
    if is_shortest(terrain, route):
        return route + other - site
    if passes(world, site, slot, wide(terrain.routes[route].label)):
        return wide(NONE)
    return route_from(terrain, route, site, other)


@helper
def _time_per_metre(spot: Record, walker: Record, climb: int) -> float:
    return float(spot.slowness / walker.speed[climb if spot.is_flight else LEVEL])
