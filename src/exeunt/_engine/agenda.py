"""Whose turn is when: a wheel of buckets, one for each tick, so that cost follows turns."""

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE

BUCKETS = 1 << 12  # a turn further ahead than this is met, and put back, once in each lap
ROUNDING = 1e-6  # ticks; a time that is a multiple of the tick belongs to the tick that it starts


@helper
def schedule(world: World, person: int, time: float) -> None:
    """Set someone's next turn, in place of any that they have. It is never in this tick."""
    clock, entry = world.clock[0], world.people[person]
    unschedule(world, person)
    tick = int(min(time, 2 * clock.max_time + 1) / clock.tick_length + ROUNDING)
    entry.turn = time
    entry.bucket = max(tick, clock.tick + 1) & (BUCKETS - 1)
    entry.before, entry.after = NONE, world.agenda[entry.bucket]
    if entry.after != NONE:
        world.people[entry.after].before = person
    world.agenda[entry.bucket] = person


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
