"""Whose turn is when: a wheel of buckets, one for each tick, so that cost follows turns."""

import numpy as np

from exeunt._arrays import Integers
from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE

BUCKETS = 1 << 12  # a turn further ahead than this is met, and put back, once in each lap
ROUNDING = 1e-6  # ticks; a time that is a multiple of the tick belongs to the tick that it starts
_LARGE_CROWD, _CHAINS = 5_000, 16


def new_agenda(people: int) -> Integers:
    """With a spare bucket. A large crowd's have several chains, which memory can serve at once."""
    return np.full((BUCKETS + 1, _CHAINS if people > _LARGE_CROWD else 1), NONE, np.int32)


@helper
def schedule(world: World, person: int, time: float) -> None:
    """Set someone's next turn, in place of any that they have. It is never in this tick."""
    clock = world.clock[0]
    tick = int(min(time, 2 * clock.max_time + 1) / clock.tick_length + ROUNDING)
    _book(world, person, time, max(tick, clock.tick + 1))


@helper
def schedule_in(world: World, person: int, ticks: int) -> None:
    """A faster `schedule`, for the start of the tick that is one or more `ticks` ahead."""
    tick = world.clock[0].tick + ticks
    _book(world, person, tick * world.clock[0].tick_length, tick)


@helper
def _book(world: World, person: int, time: float, tick: int) -> None:
    unschedule(world, person)
    entry, bucket = world.people[person], tick & (BUCKETS - 1)
    after = world.agenda[bucket, _chain(world, person)]
    entry.turn, entry.bucket, entry.before, entry.after = time, bucket, NONE, after
    if after != NONE:
        world.people[after].before = person
    world.agenda[bucket, _chain(world, person)] = person


@helper
def unschedule(world: World, person: int) -> None:
    """Take away someone's next turn, if they have one."""
    entry = world.people[person]
    if entry.bucket == NONE:
        return
    if entry.before == NONE:
        world.agenda[entry.bucket, _chain(world, person)] = entry.after
    else:
        world.people[entry.before].after = entry.after
    if entry.after != NONE:
        world.people[entry.after].before = entry.before
    entry.bucket = NONE


@helper
def _chain(world: World, person: int) -> int:
    return int(person & (world.agenda.shape[1] - 1))
