"""Which door, stair or exit to head for: by distance, queue, width and where others go."""

from exeunt._compiled import helper, wide
from exeunt._engine.chance import uniform
from exeunt._engine.doors import opens_at
from exeunt._engine.local_view import look
from exeunt._engine.moves import change_course
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard.delays import delay_at
from exeunt._models.standard.queues import join_queue, queue_bin_of
from exeunt._models.standard.routes import (
    route_after,
    route_at,
    routes_at,
    seeming_length,
    slots_down,
)
from exeunt._models.standard.state import LEVEL, QUEUE_BINS, Terrain, Traffic

_REVIEW = 4.0  # mean seconds between two looks at the alternatives
_RELUCTANCE = 2.0  # seconds that a change of mind must gain; each change makes the next dearer
_RELUCTANCE_SHARE = 0.05  # and this share of the time that remains
_LOYALTY = 0.05  # and this share of the time already spent on the way to that portal
_PORTALS_AHEAD = 4
_NEWCOMER_BINS = 2
_CROWDED = 0.5  # seconds of delay ahead, from which one gives corners a wide berth
_CROWD_MEMORY = 15.0  # seconds for which one goes on doing so


@helper
def set_out(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Take the shortest route to the present goal, among the doors that are not shut for good."""
    walker = traffic.walkers[person]
    while terrain.epoch_ends[walker.epoch] < world.clock[0].horizon:
        walker.epoch += 1
    _change_field(world, terrain, traffic, person)
    walker.next_review = world.clock[0].now + _REVIEW * uniform(world) / 2
    walker.changes = 0
    join_queue(world, terrain, traffic, person)


@helper
def go_by_sight(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """A stranger takes the route that the local view gives, and else the true one."""
    entry, walker = world.people[person], traffic.walkers[person]
    rank = look(world, terrain.outlook, traffic.memory, person)
    if rank != NONE:
        field = terrain.fields[terrain.local_field]
        walker.field, walker.route = (
            terrain.local_field,
            field.first + entry.site * field.width + rank,
        )
    elif walker.field == terrain.local_field:
        walker.route = NONE
        _change_field(world, terrain, traffic, person)
    join_queue(world, terrain, traffic, person)


@helper
def review(world: World, terrain: Terrain, traffic: Traffic, person: int, empty: int) -> None:
    """Change to a route that is clearly quicker, if one of the `empty` slots leads there."""
    entry, walker = world.people[person], traffic.walkers[person]
    walker.next_review = world.clock[0].now + _REVIEW * (0.5 + uniform(world))
    if delay_at(world, traffic, wide(entry.site)) + entry.turn - entry.ready > _CROWDED:
        walker.crowded_until = entry.turn + _CROWD_MEMORY
    if walker.field != _field_for(world, terrain, traffic, person):
        _change_field(world, terrain, traffic, person)
    join_queue(world, terrain, traffic, person)
    if not empty or terrain.fields[walker.field].width == 1:
        return
    heading = 0
    for route in routes_at(terrain, walker.field, entry.site):
        if terrain.routes[route].label != NONE:
            heading += traffic.queues[terrain.routes[route].label, QUEUE_BINS - 1]
    present = _expected_time(world, terrain, traffic, person, walker.route, heading)
    best = present - (1 + walker.changes) * (_RELUCTANCE + _RELUCTANCE_SHARE * abs(present))
    best -= _LOYALTY * (world.clock[0].now - walker.joined)
    chosen = walker.route
    for route in routes_at(terrain, walker.field, entry.site):
        could_win = (
            seeming_length(terrain, walker.field, route)
            < (best + terrain.following) * walker.speed[LEVEL]
        )
        if (
            route != walker.route
            and could_win
            and empty & slots_down(terrain, route, STEEPEST // 2)
        ):
            time = _expected_time(world, terrain, traffic, person, route, heading)
            if time < best:
                best, chosen = time, route
    if chosen != walker.route:
        walker.route = chosen
        walker.changes += 1
        change_course(world, person)
        join_queue(world, terrain, traffic, person)


@helper
def _field_for(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    entry, walker = world.people[person], traffic.walkers[person]
    in_crowd = wide(walker.swings_wide and entry.turn < walker.crowded_until)
    return wide(terrain.field_of[walker.epoch, world.legs[entry.leg], in_crowd])


@helper
def _change_field(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Go over to the field that now applies, and keep to one's portal if it has a route there."""
    site, walker = wide(world.people[person].site), traffic.walkers[person]
    field, route = _field_for(world, terrain, traffic, person), wide(NONE)
    if walker.route != NONE:
        route = route_at(terrain, field, site, wide(terrain.routes[walker.route].label))
    walker.field = field
    walker.route = route if route != NONE else route_after(terrain, field, site, route)
    change_course(world, person)


@helper
def _expected_time(
    world: World, terrain: Terrain, traffic: Traffic, person: int, route: int, heading: int
) -> float:
    """The walk, and the longest hold-up at any of the next few portals."""
    walker, now = traffic.walkers[person], world.clock[0].now
    label, distance = terrain.routes[route].label, terrain.routes[route].distance
    speed, place = walker.speed[LEVEL], queue_bin_of(terrain, walker.field, route)
    if route != walker.route:  # a newcomer is served after those who are about as near
        place = min(place + _NEWCOMER_BINS, QUEUE_BINS - 1)
    others = traffic.queues[label, QUEUE_BINS - 1] - (route == walker.route)
    company = terrain.following * others / max(heading - 1, 1)
    ahead = (traffic.queues[label, place] + (traffic.queues[label, place - 1] if place else 0)) / 2
    delay = 0.0
    for _ in range(_PORTALS_AHEAD):
        if label >> 1 == len(world.gates):  # a zone
            break
        beyond = terrain.labels[walker.field, label]
        walk = (distance - beyond.beyond) / speed
        shut = min(opens_at(world, label >> 1, now + walk) - now - walk, 1e7)
        queue = max(ahead * terrain.service[label] - (walk if shut == 0 else 0), 0.0)
        delay = max(delay, shut + terrain.queue_weight * queue)
        label = beyond.onward
        if label == NONE:
            break
        ahead += traffic.queues[label, QUEUE_BINS - 1]
    return float(seeming_length(terrain, walker.field, route) / speed + delay - company)
