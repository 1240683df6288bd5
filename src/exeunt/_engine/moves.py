"""The only functions that change who stands where."""

import math

from exeunt._compiled import helper, known
from exeunt._engine.agenda import unschedule
from exeunt._engine.doors import pass_link, pass_through
from exeunt._engine.world import FALLEN, INSIDE, OUT, World
from exeunt._lattice.lattice import NONE


@helper
def place(world: World, person: int, site: int, time: float) -> None:
    """Someone appears on an empty site."""
    entry = world.people[person]
    entry.site, entry.status = site, INSIDE
    world.sites[site].occupant = person
    world.appeared[world.clock[0].appeared] = person
    world.clock[0].appeared += 1
    world.entered[person], world.entry_site[person] = time, site
    _log(world, person, NONE, time, time, 0.0)


@helper
def move(world: World, person: int, slot: int, start: float, end: float, length: float) -> None:
    """Step along a link to a site that is empty, or whose occupant steps the other way at once.

    The new site is taken, and the old one given up, from `start` on. `length` is in plan.
    """
    origin = _step(world, person, slot, start, end, length)
    world.sites[known(world.people[person].site)].occupant = person
    _log(world, person, origin, start, end, length)


@helper
def leave(world: World, person: int, slot: int, start: float, end: float, length: float) -> None:
    """Step into a site of an exit and be out at `end`. With slot NONE, leave from where one is."""
    origin = _step(world, person, slot, start, end, length)
    entry = world.people[person]
    entry.status, entry.exit = OUT, world.exit_of[entry.site]
    unschedule(world, person)
    pass_through(world, person, entry.exit, 1, end)
    world.clock[0].remaining -= 1
    note_progress(world, person, -math.inf)
    _log(world, person, origin, start, end, length)


@helper
def fall(world: World, person: int) -> None:
    """Someone is overcome, and stays where they are. Others step over them."""
    entry = world.people[person]
    if world.sites[entry.site].occupant == person:
        world.sites[entry.site].occupant = NONE
    entry.status = FALLEN
    entry.wait += max(world.doses[person].overcome_at - entry.ready, 0.0)
    unschedule(world, person)
    world.clock[0].remaining -= 1


@helper
def note_progress(world: World, person: int, remaining: float) -> None:
    """Tell the engine how far someone still has to go. A run in which this never falls stalls."""
    entry, clock = world.people[person], world.clock[0]
    if remaining < entry.nearest - 1e-3:
        entry.nearest = remaining
        clock.last_progress = max(clock.last_progress, entry.ready)


@helper
def change_course(world: World, person: int) -> None:
    """Someone has a new way, on which their progress is measured afresh."""
    world.people[person].nearest = math.inf


@helper
def _step(world: World, person: int, slot: int, start: float, end: float, length: float) -> int:
    entry = world.people[person]
    origin = known(entry.site)
    if world.sites[origin].occupant == person:
        world.sites[origin].occupant = NONE
    if slot != NONE:
        pass_link(world, person, origin, slot, start, end)
        entry.site = world.links[origin, slot]
    entry.wait += max(start - entry.ready, 0.0)
    entry.ready = end
    if world.sites[origin].is_sloped | world.sites[known(entry.site)].is_sloped:
        length *= (world.stretch[origin] + world.stretch[entry.site]) / 2
    entry.distance += length
    return origin


@helper
def _log(world: World, person: int, origin: int, start: float, end: float, length: float) -> None:
    if len(world.move_log):
        clock = world.clock[0]
        entry = world.move_log[clock.moves]
        entry.start, entry.end, entry.length = start, end, length
        entry.person, entry.origin, entry.site = person, origin, world.people[person].site
        entry.leaves = world.people[person].status == OUT
        clock.moves += 1
