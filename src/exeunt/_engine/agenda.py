"""Whose turn is when: a wheel of buckets, one for each tick, so that cost follows turns."""

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE

BUCKETS = 1 << 12  # a turn further ahead than this is met, and put back, once in each lap
ROUNDING = 1e-6  # ticks; a time that is a multiple of the tick belongs to the tick that it starts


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
    after = world.agenda[bucket]
    entry.turn, entry.bucket, entry.before, entry.after = time, bucket, NONE, after
    if after != NONE:
        world.people[after].before = person
    world.agenda[bucket] = person


@helper
def unschedule(world: World, person: int) -> None:
    """Take away someone's next turn, if they have one."""
    entry = world.people[person]
    if entry.bucket == NONE:
        return
    if entry.before == NONE:
        world.agenda[entry.bucket] = entry.after
    else:
        world.people[entry.before].after = entry.after
    if entry.after != NONE:
        world.people[entry.after].before = entry.before
    entry.bucket = NONE
