"""Which door, stair or exit to head for: by distance, queue, width and where others go."""

import math

from exeunt._compiled import Record, helper, known, wide
from exeunt._engine.world import World
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard import constants
from exeunt._models.standard.forecast import at_moment, shut_for
from exeunt._models.standard.judging import (
    comes_back,
    exit_beyond,
    manner_of,
    own_wait,
    queue_before,
    remembered_wait,
    supposed_wait,
)
from exeunt._models.standard.memory import knows_of
from exeunt._models.standard.queues import heading_for
from exeunt._models.standard.routes import (
    is_shortest,
    local_routes,
    shortest_route,
    slots_down,
    way_to_portal,
)
from exeunt._models.standard.shunning import is_no_smokier
from exeunt._models.standard.state import IN_A_CROWD, LEVEL, Terrain, Traffic


@helper
def best_portal(world: World, terrain: Terrain, traffic: Traffic, person: int, slots: int) -> int:
    """One's own, the shortest way's, or any other that the site has a route to."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    own, shortest = known(walker.route), shortest_route(terrain, known(walker.field), site)
    others, heading = local_routes(terrain, site), wide(0)
    for route in others:
        heading += heading_for(traffic, known(terrain.routes[route].label))
    chosen, best, smoke, manner = own, math.inf, 0.0, manner_of(world, terrain, person)
    wait = 0.0 if manner.knows_all else own_wait(world, terrain, traffic, person)
    for turn in range(-2, len(others)):  # one loop, since a helper is compiled anew for each call
        route = own if turn == -2 else shortest if turn == -1 else others.start + turn
        if turn > -2 and not _is_open_to(world, terrain, traffic, person, route, slots):
            continue
        time = _expected_time(world, terrain, traffic, person, route, heading, wait, best)
        if turn == -2:
            time -= _reluctance(world, walker, manner, time, terrain.routes[shortest].distance)
        is_better = time < best
        if is_better and turn > -2 and terrain.smoke.is_avoided:
            is_better, smoke = is_no_smokier(world, terrain, traffic, person, route, smoke)
        if is_better:
            chosen, best = route, time
    return known(terrain.routes[chosen].label)


@helper
def _reluctance(
    world: World, walker: Record, manner: Record, expected: float, shortest: float
) -> float:
    """Seconds that another way must gain."""
    doubt = manner.doubt * max(expected - shortest / walker.speed[LEVEL], 0.0)
    if walker.is_undecided:
        changes = 0 if walker.is_on_a_detour else walker.changes
        return float(constants.FIRST_CHOICE + doubt * (1 + constants.SECOND_THOUGHTS * changes))
    waited = world.clock[0].now - walker.joined
    return float((1 + walker.changes) * (constants.RELUCTANCE + doubt) + manner.loyalty * waited)


@helper
def _is_open_to(
    world: World, terrain: Terrain, traffic: Traffic, person: int, route: int, slots: int
) -> bool:
    """Nobody leaves the shortest way for a portal that others are coming through."""
    walker, label = traffic.walkers[person], known(terrain.routes[route].label)
    if label == walker.queue_label or not slots & slots_down(terrain, route, STEEPEST // 2):
        return False
    manner = manner_of(world, terrain, person)
    if not knows_of(terrain, traffic, person, label):
        return False
    if manner.keeps_exit:
        exit_ = exit_beyond(world, terrain, traffic, person, known(walker.queue_label))
        is_other = exit_beyond(world, terrain, traffic, person, label) != exit_
        if is_other and shut_for(world, exit_, 0.0) == 0:
            return False
    if is_shortest(terrain, route):
        return True
    is_opposed = heading_for(traffic, label ^ 1) > 0
    if manner.knows_all:
        return not (is_opposed and terrain.has_one_goal)
    # Who knows no queues beyond would take it to get past a jam, and join that from its other side.
    return not is_opposed and not comes_back(world, terrain, traffic, person, label)


@helper
def _expected_time(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    route: int,
    heading: int,
    own: float,
    to_beat: float,
) -> float:
    """The walk, the wait at the next portal, and the forecast. `own` is the wait at one's own."""
    entry, walker = world.people[person], traffic.walkers[person]
    site, field = known(entry.site), common_field(world, terrain, traffic, person)
    label, speed = known(terrain.routes[route].label), walker.speed[LEVEL]
    near, beyond = way_to_portal(terrain, known(walker.field), route), terrain.network.beyond
    least = terrain.routes[shortest_route(terrain, field, site)].distance
    length = least if is_shortest(terrain, route) else max(near + beyond[field, label], least)
    manner = manner_of(world, terrain, person)
    time = length / speed
    if time - terrain.following >= to_beat:
        return math.inf
    is_own = label == walker.queue_label
    walk, service = near / speed, traffic.service[label]
    shut = shut_for(world, label, walk)
    queue = queue_before(traffic, person, label, near, manner.knows_all)
    queue = max(queue - walk * (shut == 0), 0.0)
    if not manner.knows_all and shut == 0:
        queue = own if is_own else supposed_wait(terrain, site, route, queue, own)
        queue = max(queue, remembered_wait(world, terrain, traffic, person, label) - walk)
    time += shut + manner.queue_weight * queue
    if beyond[field, label] > 0 and len(terrain.network.legs):
        goal = known(world.legs[entry.leg])
        prospect = traffic.forecast.prospects[goal, label]
        if prospect.to_go == math.inf:
            return float(time) if is_own else math.inf
        time += at_moment(traffic.forecast.delays[goal, label], walk + shut + queue)
        # Those who have turned to it since may be ahead; those who have turned from it were not.
        time += manner.foresight * max(prospect.drift, 0) * (prospect.service - service)
    time += constants.TURNING_BACK * (1 + walker.changes) * (label ^ 1 == walker.came_by)
    company = (heading_for(traffic, label) - is_own) / max(heading - 1, 1)
    return float(time - terrain.following * min(company, 1.0))


@helper
def common_field(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    """The one in which all ways are compared, since local routes are made for crowds too."""
    goal = world.legs[world.people[person].leg]
    return known(terrain.field_of[traffic.walkers[person].epoch, goal, IN_A_CROWD])
