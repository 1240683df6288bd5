"""People turn from smoke that they see ahead, and then keep to a way round it.

Each turns twice at most, and only for a way with about half the smoke, so nobody dithers.
"""

import math

from exeunt._compiled import helper, known, wide
from exeunt._engine.world import World
from exeunt._fire.air import TOO_THICK
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants
from exeunt._models.standard.forecast import shut_for
from exeunt._models.standard.memory import is_stranger
from exeunt._models.standard.routes import local_routes, shortest_route, way_to_portal
from exeunt._models.standard.smoke import is_thick, smoke_ahead
from exeunt._models.standard.state import IN_A_CROWD, Terrain, Traffic
from exeunt._models.standard.ways_round import renew_ways_round, tell_of_smoke


@helper
def way_from_smoke(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    """The portal to head for instead of one's own, or NONE. A wish that it ends is given up."""
    entry, walker = world.people[person], traffic.walkers[person]
    own, chosen = known(walker.route), wide(NONE)
    goal = known(world.legs[entry.leg + walker.is_on_a_wish])
    field = known(terrain.field_of[walker.epoch, goal, IN_A_CROWD])
    # Past a portal on a way round, they first recall where it goes on; and then they look.
    is_under_way = walker.smoke_turns > 0 and walker.is_undecided
    for looks in range(1 - is_under_way, 1 + (walker.smoke_turns < constants.TURNS_FROM_SMOKE)):
        label, depth, to_beat = known(terrain.routes[own].label), 0.0, math.inf
        if looks:
            own_field = field if chosen != NONE else known(walker.field)
            length = _length(terrain, own_field, own)
            depth, _ = smoke_ahead(world, terrain, known(entry.site), own, length)
            if depth <= TOO_THICK:
                break
            to_beat = length + constants.SMOKE_DETOUR * depth / 2
        renew_ways_round(world, terrain, traffic, goal, field)
        best = _best_way(world, terrain, traffic, person, goal, field, label, looks, to_beat)
        if best != NONE:
            own, chosen = best, wide(terrain.routes[best].label)
            if looks:
                tell_of_smoke(traffic, label, depth)
                walker.smoke_turns += 1
    return chosen


@helper
def _best_way(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    goal: int,
    field: int,
    own_label: int,
    looks: int,
    to_beat: float,
) -> int:
    """The shortest in metres, where smoke counts as a long detour; NONE if none is short enough."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    others, best = local_routes(terrain, site), wide(NONE)
    for turn in range(-1, len(others)):
        route = shortest_route(terrain, field, site) if turn < 0 else others.start + turn
        label = wide(terrain.routes[route].label)
        if label == NONE or label == (own_label if looks else walker.came_by ^ 1):
            continue
        metres = way_to_portal(terrain, field, route) + traffic.ways_round.onward[goal, label]
        metres += shut_for(world, label, 0.0) * traffic.mean_speed
        depth = float(traffic.ways_round.found[label] * (walker.smoke_turns > 0))
        if metres < to_beat and walker.smoke_turns < constants.TURNS_FROM_SMOKE:
            seen, is_whole = smoke_ahead(
                world, terrain, site, route, _length(terrain, field, route)
            )
            seen *= (looks and seen > TOO_THICK / 2) or (is_whole and depth > 0)
            depth = seen if is_whole else max(seen, depth)
        if metres + constants.SMOKE_DETOUR * depth < to_beat:
            best, to_beat = route, metres + constants.SMOKE_DETOUR * depth
    return best


@helper
def is_no_smokier(
    world: World, terrain: Terrain, traffic: Traffic, person: int, route: int
) -> bool:
    """Than one's own way: nobody changes to another for its queue unless it is."""
    entry, walker, ways = world.people[person], traffic.walkers[person], traffic.ways_round
    field, goal = known(walker.field), known(world.legs[entry.leg])
    is_on_a_way_round = walker.smoke_turns > 0 and not is_stranger(traffic, person)
    allowed = TOO_THICK / 2
    for turn in range(2):
        way = route if turn else known(walker.route)
        label = known(terrain.routes[way].label)
        depth, _ = smoke_ahead(world, terrain, known(entry.site), way, _length(terrain, field, way))
        if is_on_a_way_round and turn:
            # Queues are weighed as if the shortest way led on from there, so it must.
            detour = ways.onward[goal, label] - terrain.network.beyond[field, label]
            if ways.found[label] > 0 or not detour < constants.SMOKE_SIGHT:
                return False
        if turn:
            return depth <= allowed
        allowed = max(allowed, depth)
    return True


@helper
def is_put_off(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """Whether a stranger, who knows no way round, sees from clear air that they need one."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    if walker.smoke_turns >= constants.TURNS_FROM_SMOKE or is_thick(world, site):
        return False
    length = _length(terrain, known(walker.field), known(walker.route))
    depth, _ = smoke_ahead(world, terrain, site, known(walker.route), length)
    walker.smoke_turns += depth > TOO_THICK
    return depth > TOO_THICK


@helper
def _length(terrain: Terrain, field: int, route: int) -> float:
    """Metres to the goal."""
    beyond = terrain.network.beyond[field, terrain.routes[route].label]
    return float(way_to_portal(terrain, field, route) + beyond)
