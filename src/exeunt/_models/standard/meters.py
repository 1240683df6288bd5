"""Openings let people through at the rate of their true width, however the grid lies."""

from exeunt._compiled import helper, known
from exeunt._engine.doors import first_crossing, link_passable_at, passable_at
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard.state import Terrain, Traffic

_CATCH_UP = 1.0  # seconds; a busy opening makes up for a gap this long in those who reach it


@helper
def earliest_start(
    world: World, traffic: Traffic, site: int, slot: int, exit_: int, start: float, duration: float
) -> float:
    """When a step may start, as far as meters and doors go. It leaves by `exit_`, if not NONE."""
    index = first_crossing(world, site, slot) if slot != NONE else NONE
    if index != NONE:
        while index != NONE:
            crossing = world.crossings[index]
            start = max(start, traffic.meters[crossing.passage] - crossing.share * duration)
            index = NONE if crossing.is_last else index + 1
        start = link_passable_at(world, site, slot, start, duration)
    if exit_ != NONE:
        start = passable_at(world, exit_, max(start, traffic.meters[exit_] - duration), duration)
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
        _charge(world, terrain, traffic, person, label, start + crossing.share * duration)
        index = NONE if crossing.is_last else index + 1
    if exit_ != NONE:
        _charge(world, terrain, traffic, person, 2 * exit_, start + duration)


@helper
def _charge(
    world: World, terrain: Terrain, traffic: Traffic, person: int, label: int, time: float
) -> None:
    if terrain.headway[label] == 0:
        return
    headway = terrain.headway[label] * traffic.walkers[person].bulk
    due = traffic.meters[label >> 1]
    traffic.meters[label >> 1] = (
        max(due, time - _CATCH_UP) if time - due < 2 * _CATCH_UP else time
    ) + headway
