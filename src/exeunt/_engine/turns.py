"""The clock: it goes from tick to tick, lets people in, and tells when a run is over."""

from exeunt._compiled import helper, kernel, wide
from exeunt._engine.agenda import BUCKETS, ROUNDING, schedule
from exeunt._engine.chance import one_of
from exeunt._engine.moves import place
from exeunt._engine.world import COMPLETE, EXPECTED, RUNNING, STALLED, TIMEOUT, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._processor import prefetch

LOG_CHUNK = 1 << 16  # entries, after which the kernel returns to have its logs read
_TURNS_AT_ONCE = 1 << 20  # and turns, so that Python can see a Ctrl-C
_TRIES_TO_ENTER = 8
_RETRY = 0.3  # seconds


@kernel
def begin(world: World) -> None:
    """Place those who are there from the start, and expect the others."""
    for person in range(len(world.people)):
        entry = world.people[person]
        if (
            entry.turn == 0
            and world.sites[entry.site].occupant == NONE
            and _has_own_site(world, person)
        ):
            _enter(world, person, entry.site, 0.0)
    for person in range(len(world.people)):
        if world.people[person].status == EXPECTED:
            schedule(world, person, world.people[person].turn)


@helper
def next_turns(world: World) -> bool:
    """Go on to the next tick with any turns: those of the first `clock.due` in `world.due`.

    False means that the kernel must return. A model schedules the next turn of all who stay inside.
    """
    clock = world.clock[0]
    clock.due = 0
    if clock.turns <= _TURNS_AT_ONCE and max(clock.moves, clock.passes) <= LOG_CHUNK:
        while clock.due == 0 and _next_tick(world):
            clock.due = _take_due(world)
    clock.turns += clock.due
    return bool(clock.due)


@helper
def _next_tick(world: World) -> bool:
    clock = world.clock[0]
    if clock.remaining == 0:
        clock.status = COMPLETE
    elif clock.now > clock.last_progress + clock.patience:
        clock.status = STALLED
    elif clock.horizon > clock.max_time:
        clock.status = TIMEOUT
    else:
        clock.tick += 1
        clock.now = clock.tick * clock.tick_length
        clock.horizon = (clock.tick + 1 - 2 * ROUNDING) * clock.tick_length
    return bool(clock.status == RUNNING)


@helper
def _take_due(world: World) -> int:
    """Empty this tick's bucket, taking from its chains in turn."""
    bucket, chains = world.clock[0].tick & (BUCKETS - 1), world.agenda.shape[1]
    for chain in range(chains):  # set aside, since some go back into the same bucket
        world.agenda[BUCKETS, chain] = world.agenda[bucket, chain]
        world.agenda[bucket, chain] = NONE
    count, has_more = wide(0), True
    while has_more:
        has_more = False
        for chain in range(chains):
            person = wide(world.agenda[BUCKETS, chain])
            if person != NONE:
                following = world.agenda[BUCKETS, chain] = world.people[person].after
                prefetch(world.people, following)
                has_more |= following != NONE
                count = _call(world, person, count)
    return count


@helper
def _call(world: World, person: int, count: int) -> int:
    """Add someone to the `count` who are due. The random order is what makes conflicts fair."""
    entry = world.people[person]
    entry.bucket = NONE
    if entry.turn >= world.clock[0].horizon:
        schedule(world, person, entry.turn)
    elif entry.status == EXPECTED:
        _try_to_enter(world, person)
    else:
        swapped = one_of(world, count + 1)
        world.due[count] = world.due[swapped]
        world.due[swapped] = person
        count += 1
    return count


@helper
def _has_own_site(world: World, person: int) -> bool:
    return bool(world.entry_range[person, 0] == world.entry_range[person, 1])


@helper
def _try_to_enter(world: World, person: int) -> None:
    """Appear at one's site or another of the group's; or else beside it; or else wait outside."""
    entry = world.people[person]
    first, end = world.entry_range[person, 0], world.entry_range[person, 1]
    site, turn = entry.site, one_of(world, SLOTS)
    for attempt in range(_TRIES_TO_ENTER + 1):
        if (
            site != NONE
            and world.sites[site].occupant == NONE
            and world.sites[site].free_at <= entry.turn
        ):
            _enter(world, person, site, entry.turn)
            return
        if end > first:
            site = world.entries[first + one_of(world, end - first)]
        else:
            slot = (turn + attempt) % SLOTS
            site = world.links[entry.site, slot]
            if world.first_crossing[entry.site, slot] != NONE or world.exit_of[site] != NONE:
                site = NONE
    entry.wait += _RETRY
    schedule(world, person, entry.turn + _RETRY)


@helper
def _enter(world: World, person: int, site: int, time: float) -> None:
    place(world, person, site, time)
    entry, clock = world.people[person], world.clock[0]
    entry.ready = time + world.premovement[person]
    clock.last_progress = max(clock.last_progress, entry.ready)
    schedule(world, person, entry.ready)
