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
from exeunt._models.standard.smoke import is_thick, may_see, smoke_ahead
from exeunt._models.standard.state import IN_A_CROWD, Terrain, Traffic
from exeunt._models.standard.ways_round import leads_back, renew_ways_round, tell_of_smoke


@helper
def is_on_a_way_round(traffic: Traffic, person: int) -> bool:
    """Whether someone has turned from smoke, knows the plan, and has not given up."""
    walker = traffic.walkers[person]
    has_turned = walker.smoke_turns > 0 and walker.setbacks < constants.SETBACKS
    return bool(has_turned and not is_stranger(traffic, person))


@helper
def way_from_smoke(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    """The portal to head for instead of one's own, or NONE. It may be no way to one's wish."""
    entry, walker = world.people[person], traffic.walkers[person]
    own, own_field, chosen = known(walker.route), known(walker.field), wide(NONE)
    goal = known(world.legs[entry.leg + walker.is_on_a_wish])
    field = known(terrain.field_of[walker.epoch, goal, IN_A_CROWD])
    # Past a portal on a way round, they first recall where it goes on; and then they look.
    recalls = is_on_a_way_round(traffic, person) and walker.is_undecided
    may_turn = walker.smoke_turns < constants.TURNS_FROM_SMOKE and may_see(
        world, terrain, TOO_THICK
    )
    may_turn &= walker.is_undecided or world.clock[0].now >= walker.presses_on_until
    for looks in range(1 - recalls, 1 + (may_turn and walker.setbacks < constants.SETBACKS)):
        label, depth, to_beat = wide(walker.came_by ^ 1), 0.0, math.inf
        if looks:
            label, length = wide(terrain.routes[own].label), _length(terrain, own_field, own)
            depth, _ = smoke_ahead(world, terrain, known(entry.site), own, length, math.inf)
            if depth <= TOO_THICK:
                break
            to_beat = length + constants.SMOKE_DETOUR * depth / 2
        renew_ways_round(world, terrain, traffic, goal, field)
        best = _best_way(world, terrain, traffic, person, goal, field, label, looks, to_beat)
        if best == NONE:
            walker.presses_on_until = looks * (world.clock[0].now + constants.PRESSING_ON)
            continue
        own, own_field, chosen = best, field, wide(terrain.routes[best].label)
        to_go = traffic.ways_round.onward[goal, chosen]
        to_go += constants.SMOKE_DETOUR * traffic.ways_round.found[chosen]
        if looks:
            tell_of_smoke(traffic, label, depth)
            walker.smoke_turns += 1
        elif to_go >= walker.round_to_go and walker.came_by != NONE:
            walker.setbacks += 1
        walker.round_to_go = to_go
    return chosen


@helper
def _best_way(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    goal: int,
    field: int,
    barred: int,
    looks: int,
    to_beat: float,
) -> int:
    """The shortest in metres, where smoke counts as a long detour; NONE if none is short enough."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    others, best = local_routes(terrain, site), wide(NONE)
    for turn in range(-1, len(others)):
        route = shortest_route(terrain, field, site) if turn < 0 else others.start + turn
        label = wide(terrain.routes[route].label)
        if label in (NONE, barred) or (looks and leads_back(terrain, traffic, goal, label)):
            continue
        metres = way_to_portal(terrain, field, route) + traffic.ways_round.onward[goal, label]
        metres += shut_for(world, label, 0.0) * traffic.mean_speed
        depth = float(traffic.ways_round.found[label] * (walker.smoke_turns > 0))
        if looks and metres < to_beat:
            length = _length(terrain, field, route)
            enough = max((to_beat - metres) / constants.SMOKE_DETOUR, TOO_THICK / 2)
            seen, is_whole = smoke_ahead(world, terrain, site, route, length, enough)
            seen *= seen > TOO_THICK / 2
            depth = seen if is_whole else max(seen, depth)
        if metres + constants.SMOKE_DETOUR * depth < to_beat:
            best, to_beat = route, metres + constants.SMOKE_DETOUR * depth
    return best


@helper
def is_no_smokier(
    world: World, terrain: Terrain, traffic: Traffic, person: int, route: int, allowed: float
) -> tuple[bool, float]:
    """Than one's own way: nobody changes to another for its queue unless it is.

    With it comes the depth that is `allowed`, which is 0 until one's own way has been looked at.
    """
    entry, walker, ways = world.people[person], traffic.walkers[person], traffic.ways_round
    field, label = known(walker.field), known(terrain.routes[route].label)
    if is_on_a_way_round(traffic, person):
        # Queues are weighed as if the shortest way led on from there, so it must.
        detour = ways.onward[world.legs[entry.leg], label] - terrain.network.beyond[field, label]
        if ways.found[label] > 0 or not detour < constants.ON_THE_SHORTEST:
            return False, allowed
    depth = 0.0
    # One loop, since a helper is compiled anew for each call.
    for turn in range(wide(allowed > 0), 2 * may_see(world, terrain, TOO_THICK / 2)):
        way, enough = (route, allowed) if turn else (known(walker.route), math.inf)
        length = _length(terrain, field, way)
        depth, _ = smoke_ahead(world, terrain, known(entry.site), way, length, enough)
        allowed = allowed if turn else max(depth, TOO_THICK / 2)
    return depth <= allowed, allowed


@helper
def is_put_off(world: World, terrain: Terrain, traffic: Traffic, person: int) -> bool:
    """Whether a stranger, who knows no way round, sees from clear air that they need one."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    if walker.smoke_turns >= constants.TURNS_FROM_SMOKE or is_thick(world, site):
        return False
    if not may_see(world, terrain, TOO_THICK):
        return False
    length = _length(terrain, known(walker.field), known(walker.route))
    depth, _ = smoke_ahead(world, terrain, site, known(walker.route), length, math.inf)
    walker.smoke_turns += depth > TOO_THICK
    return depth > TOO_THICK


@helper
def _length(terrain: Terrain, field: int, route: int) -> float:
    """Metres to the goal."""
    beyond = terrain.network.beyond[field, terrain.routes[route].label]
    return float(way_to_portal(terrain, field, route) + beyond)
