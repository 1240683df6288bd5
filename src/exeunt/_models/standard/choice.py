"""When people think about their way, and what a change of it entails."""

import math

from exeunt._compiled import Record, helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.moves import change_course
from exeunt._engine.world import World
from exeunt._fire.air import TOO_THICK
from exeunt._lattice.lattice import NONE
from exeunt._models.shared.slots import ALL_SLOTS
from exeunt._models.standard import constants
from exeunt._models.standard.delays import delay_at
from exeunt._models.standard.forecast import renew_forecast, shut_for
from exeunt._models.standard.judging import exit_beyond, manner_of, own_wait
from exeunt._models.standard.memory import is_stranger
from exeunt._models.standard.queues import join_queue
from exeunt._models.standard.routes import (
    local_routes,
    route_to,
    shortest_route,
    table_of,
)
from exeunt._models.standard.shunning import is_on_a_way_round, is_put_off, way_from_smoke
from exeunt._models.standard.smoke import may_see
from exeunt._models.standard.state import BY_SIGHT, Terrain, Traffic
from exeunt._models.standard.weighing import best_portal, common_field


@helper
def set_out(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Take the shortest route to the present goal, among the doors that are not shut for good.

    Someone whose own portal still leads there keeps to it.
    """
    walker, site = traffic.walkers[person], known(world.people[person].site)
    while terrain.epoch_ends[walker.epoch] < world.clock[0].horizon:
        walker.epoch += 1
    field = walker.field = _field_for(world, terrain, traffic, person)
    route, label = shortest_route(terrain, field, site), wide(walker.queue_label)
    walker.is_for_zone = terrain.network.beyond[field, len(terrain.headway) - 2] == 0
    walker.is_on_a_wish = manner_of(world, terrain, person).wish != 0
    if walker.route == NONE or label == NONE:
        walker.came_by, walker.changes, walker.is_undecided = NONE, 0, True
    elif terrain.network.beyond[field, label] < math.inf:
        route = route_to(terrain, field, site, label)
    else:
        is_by_sight = table_of(terrain, known(walker.route)) == BY_SIGHT
        world.people[person].exit_changes += terrain.routes[route].label != NONE and not is_by_sight
        walker.is_undecided = True
    walker.route = route if terrain.routes[route].label != NONE else NONE
    walker.next_review = world.clock[0].now + constants.REVIEW * uniform(world) / 2
    if may_see(world, terrain, TOO_THICK):  # nobody sets off into smoke without a look
        walker.next_review = 0
    change_course(world, person)
    join_queue(world, terrain, traffic, person)


@helper
def review(world: World, terrain: Terrain, traffic: Traffic, person: int, empty: int) -> None:
    """Change to a route that is clearly quicker, if one of the `empty` slots leads there."""
    entry, walker = world.people[person], traffic.walkers[person]
    site, goal = known(entry.site), known(world.legs[entry.leg])
    walker.next_review = world.clock[0].now + constants.REVIEW * (0.5 + uniform(world))
    _mind_the_crowd(world, terrain, traffic, person)
    join_queue(world, terrain, traffic, person)
    slots = wide(ALL_SLOTS) if walker.is_undecided else empty
    has_choice = slots != 0 and len(local_routes(terrain, site)) > 0
    if (
        has_choice
        and terrain.smoke.is_avoided
        and _turns_from_smoke(world, terrain, traffic, person)
    ):
        return
    shortest = known(terrain.routes[shortest_route(terrain, known(walker.field), site)].label)
    if shortest != walker.queue_label and _is_getting_nowhere(world, terrain, traffic, person):
        walker.route = shortest_route(terrain, known(walker.field), site)
        change_course(world, person)
        join_queue(world, terrain, traffic, person)
    elif has_choice:
        field = common_field(world, terrain, traffic, person)
        renew_forecast(world, terrain, traffic, goal, field)
        label = best_portal(world, terrain, traffic, person, slots)
        if label != walker.queue_label:
            _turn_to(world, terrain, traffic, person, label)
    walker.is_undecided = False


@helper
def _turns_from_smoke(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """True if that is all the thinking that someone does for now."""
    entry, walker = world.people[person], traffic.walkers[person]
    label, turns = wide(NONE), walker.smoke_turns
    if is_stranger(traffic, person) and not walker.is_for_zone:
        if not is_put_off(world, terrain, traffic, person):
            return False
        mind = traffic.strangers.minds[person]
        mind.has_found, mind.next_look = False, 0
    else:
        label = way_from_smoke(world, terrain, traffic, person)
        if label == NONE:
            return False
    if walker.is_on_a_wish:
        entry.leg += 1  # given up
        walker.field, walker.is_on_a_wish = _field_for(world, terrain, traffic, person), False
    walker.route = route_to(terrain, known(walker.field), known(entry.site), label)
    is_under_way = not walker.is_undecided or walker.came_by != NONE
    entry.exit_changes += walker.smoke_turns > turns and is_under_way
    walker.is_undecided = False
    change_course(world, person)
    join_queue(world, terrain, traffic, person)
    return True


@helper
def _is_getting_nowhere(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """Detours that nobody has thought through can close into a ring. Shortest ways cannot."""
    patience = constants.GETTING_NOWHERE * (1 + is_on_a_way_round(traffic, person))
    return bool(
        world.clock[0].now - world.people[person].ready > patience
        and not manner_of(world, terrain, person).knows_all
        and shut_for(world, known(traffic.walkers[person].queue_label), 0.0) == 0
    )


@helper
def _turn_to(world: World, terrain: Terrain, traffic: Traffic, person: int, label: int) -> None:
    entry, walker, is_other_exit = world.people[person], traffic.walkers[person], True
    if len(terrain.network.legs):
        prospects = traffic.forecast.prospects[world.legs[entry.leg]]
        prospects[walker.queue_label].drift -= 1
        prospects[label].drift += 1
        is_other_exit = prospects[walker.queue_label].last != prospects[label].last
    # On the way from a portal, one is bound for the exit that it led to.
    is_under_way = walker.came_by != NONE and not walker.is_on_a_detour
    if not walker.is_undecided or (is_under_way and not _is_last(terrain, walker, label)):
        walker.changes += 1
        entry.exit_changes += is_other_exit
    if not manner_of(world, terrain, person).knows_all:
        _remember_queue(world, terrain, traffic, person, label)
    walker.route = route_to(terrain, known(walker.field), known(entry.site), label)
    change_course(world, person)
    join_queue(world, terrain, traffic, person)


@helper
def _remember_queue(
    world: World, terrain: Terrain, traffic: Traffic, person: int, label: int
) -> None:
    """Out of sight, the queue that one leaves for another portal would soon draw one back."""
    walker = traffic.walkers[person]
    until = world.clock[0].now + own_wait(world, terrain, traffic, person)
    if until > max(walker.left_until, world.clock[0].now):
        left = exit_beyond(world, terrain, traffic, person, known(walker.queue_label))
        is_other = left != exit_beyond(world, terrain, traffic, person, label)
        walker.left_exit, walker.left_until = left if is_other else NONE, until


@helper
def _is_last(terrain: Terrain, walker: Record, label: int) -> bool:
    return bool(terrain.network.beyond[walker.field, label] == 0)


@helper
def _mind_the_crowd(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Go over to the field that now applies, and keep to one's portal if there is a route to it."""
    entry, walker = world.people[person], traffic.walkers[person]
    site = known(entry.site)
    if delay_at(world, traffic, site) + entry.turn - entry.ready > constants.CROWDED:
        walker.crowded_until = entry.turn + constants.CROWD_MEMORY
    field = _field_for(world, terrain, traffic, person)
    route = route_to(terrain, field, site, known(terrain.routes[walker.route].label))
    if route != walker.route:
        change_course(world, person)
    walker.field, walker.route = field, route


@helper
def _field_for(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    entry, walker = world.people[person], traffic.walkers[person]
    kind = wide(walker.swings_wide and entry.turn < walker.crowded_until)
    return known(terrain.field_of[walker.epoch, world.legs[entry.leg], kind])
