"""Doors and exits: when they may be passed, and who has passed them."""

import math

from exeunt._compiled import helper, wide
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE


@helper
def first_crossing(world: World, site: int, slot: int) -> int:
    """A link's first row in `world.crossings`, or NONE."""
    return wide(world.first_crossing[site, slot] if world.sites[site].crosses >> slot & 1 else NONE)


@helper
def opens_at(world: World, passage: int, time: float) -> float:
    """The first moment from `time` on at which a passage is open; infinite if there is none."""
    gate = world.gates[passage]
    for period in range(gate.first_period, gate.end_period):
        if time < world.periods[period, 1]:
            return float(max(time, world.periods[period, 0]))
    return math.inf


@helper
def passable_at(world: World, passage: int, start: float, lead: float) -> float:
    """The earliest start, from `start` on, of a step that reaches the passage after `lead`."""
    start = max(start, world.gates[passage].free_at - lead)
    opening = opens_at(world, passage, start + lead)
    return opening if opening > start + lead else start


@helper
def link_passable_at(world: World, site: int, slot: int, start: float, duration: float) -> float:
    """The earliest start of a step along a link, as far as the doors on it go."""
    index = first_crossing(world, site, slot)
    while index != NONE:
        crossing = world.crossings[index]
        start = passable_at(world, crossing.passage, start, crossing.share * duration)
        index = NONE if crossing.is_last else index + 1
    return start


@helper
def pass_link(world: World, person: int, site: int, slot: int, start: float, end: float) -> None:
    """Count a step at every passage on its link."""
    index = first_crossing(world, site, slot)
    while index != NONE:
        crossing = world.crossings[index]
        time = start + crossing.share * (end - start)
        pass_through(world, person, crossing.passage, crossing.direction, time)
        index = NONE if crossing.is_last else index + 1


@helper
def pass_through(world: World, person: int, passage: int, direction: int, time: float) -> None:
    """Count one crossing, and keep the next one off for as long as the cap asks."""
    gate, clock = world.gates[passage], world.clock[0]
    if gate.headway > 0:
        # A model with whole steps is late by up to a tick, which must not lower the flow.
        is_busy = time - gate.free_at < clock.tick_length
        gate.free_at = (gate.free_at if is_busy else time) + gate.headway
        clock.last_progress = max(clock.last_progress, gate.free_at)
    if gate.is_counted:
        entry = world.pass_log[clock.passes]
        entry.time, entry.person, entry.passage, entry.direction = time, person, passage, direction
        clock.passes += 1


@helper
def passes(world: World, site: int, slot: int, label: int) -> bool:
    """Whether a link crosses a passage, in the direction that the label names."""
    index = first_crossing(world, site, slot)
    while index != NONE:
        crossing = world.crossings[index]
        if 2 * crossing.passage + (crossing.direction < 0) == label:
            return True
        index = NONE if crossing.is_last else index + 1
    return False
