"""Openings let people through at the rate of their true width, however the grid lies."""

from exeunt._compiled import helper, known
from exeunt._engine.doors import first_crossing, link_passable_at, passable_at
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants
from exeunt._models.standard.smoke import slowing
from exeunt._models.standard.state import LEVEL, Terrain, Traffic


@helper
def earliest_start(
    world: World, traffic: Traffic, site: int, slot: int, exit_: int, start: float, duration: float
) -> float:
    """When a step may start, as far as meters and doors go. It leaves by `exit_`, if not NONE."""
    index = first_crossing(world, site, slot) if slot != NONE else NONE
    if index != NONE:
        while index != NONE:
            crossing = world.crossings[index]
            start = max(start, traffic.meters[crossing.passage].due - crossing.share * duration)
            index = NONE if crossing.is_last else index + 1
        start = link_passable_at(world, site, slot, start, duration)
    if exit_ != NONE:
        start = passable_at(
            world, exit_, max(start, traffic.meters[exit_].due - duration), duration
        )
    return start


@helper
def charge_meters(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    slot: int,
    exit_: int,
    start: float,
    duration: float,
) -> None:
    """Book a step at each meter that it passes."""
    site = known(world.people[person].site)
    index = first_crossing(world, site, slot) if slot != NONE else NONE
    while index != NONE:
        crossing = world.crossings[index]
        label = 2 * crossing.passage + (crossing.direction < 0)
        _charge(world, terrain, traffic, person, slot, label, start + crossing.share * duration)
        index = NONE if crossing.is_last else index + 1
    if exit_ != NONE:
        _charge(world, terrain, traffic, person, slot, 2 * exit_, start + duration)


@helper
def _charge(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    slot: int,
    label: int,
    time: float,
) -> None:
    meter = traffic.meters[label >> 1]
    stood = max(world.clock[0].now - world.people[person].ready, 0.0)
    meter.pace += constants.PACE_LEARNING * (min(time - meter.passed, stood) - meter.pace)
    meter.passed = time
    if terrain.headway[label] == 0:
        return
    is_busy = time - meter.due < 2 * constants.CATCH_UP
    since = max(meter.due, time - constants.CATCH_UP) if is_busy else time
    bulk = _bulk(world, terrain, traffic, person, slot)
    bulk += constants.TURNABOUT * (meter.label == label ^ 1)
    meter.due, meter.label = since + terrain.headway[label] * bulk, label


@helper
def _bulk(world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int) -> float:
    """Someone's headway over the mean. The slow take longer: by nature, by a zone or in smoke."""
    walker, site = traffic.walkers[person], known(world.people[person].site)
    other = site if slot == NONE else known(world.links[site, slot])
    zone = terrain.spots[site].slowness / world.stretch[site]
    if world.exit_of[other] == NONE:
        zone = max(zone, terrain.spots[other].slowness / world.stretch[other])
    slowness = zone * terrain.nominal_speed / walker.speed[LEVEL]
    bulk = walker.spacing * (1 + constants.BODY_SHARE * max(slowness - 1, 0.0))
    bulk *= slowing(world, terrain, walker.speed[LEVEL], site, other)
    if slot != NONE and not terrain.spots[site].is_by_stair:
        bulk *= 1 + terrain.hindrance * _is_in_the_way(world, other, slot)
    return float(bulk)


@helper
def _is_in_the_way(world: World, site: int, slot: int) -> bool:
    """Whether anyone is straight ahead of a step to `site`. Beyond an exit there is nobody."""
    for _ in range(constants.JUST_BEYOND):
        if world.exit_of[site] != NONE or world.links[site, slot] == NONE:
            break
        site = known(world.links[site, slot])
        if world.sites[site].occupant != NONE:
            return True
    return False
