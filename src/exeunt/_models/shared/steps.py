"""Steps from cell to cell: where someone is bound, which steps doors allow, and taking one.

A step starts with its tick and takes a whole number of them.
"""

import math

from exeunt._compiled import Array, helper, known, wide
from exeunt._engine.agenda import schedule_in
from exeunt._engine.doors import link_passable_at, passable_at
from exeunt._engine.moves import change_course, leave, move, note_progress
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.shared.ways import Ways

_SLACK = 1e-5  # seconds; sums of steps are not exact
_DIAGONAL = math.sqrt(2)


@helper
def step_length(slot: int) -> float:
    """In cells."""
    return 1 + (_DIAGONAL - 1) * (slot & 1)


@helper
def is_in_step(world: World, person: int) -> bool:
    """Whether someone was ready as this tick began. If not, they wait for the next."""
    if world.people[person].turn <= world.clock[0].now + _SLACK:
        return True
    stay(world, person, 1)
    return False


@helper
def stay(world: World, person: int, ticks: int) -> None:
    """Stand for so many ticks."""
    schedule_in(world, person, ticks)


@helper
def present_epoch(world: World, ways: Ways) -> int:
    """How many times doors have closed for good."""
    epoch = 0
    while ways.epoch_ends[epoch] <= world.clock[0].now + _SLACK:
        epoch += 1
    return known(epoch)


@helper
def find_way(world: World, ways: Ways, fields: Array, person: int, epoch: int) -> bool:
    """Bring `fields[person]` up to date. Unless they now have a way to walk, their turn is over."""
    entry = world.people[person]
    field = known(ways.field_of[epoch, known(world.legs[known(entry.leg)])])
    while not ways.leads_out[field] and not 0 < ways.distance[field, known(entry.site)] < math.inf:
        entry.leg += 1  # the zone is reached, or shut off for good
        field = known(ways.field_of[epoch, known(world.legs[known(entry.leg)])])
    if field != fields[person]:
        fields[person] = field
        change_course(world, person)
    return bool(0 < ways.distance[field, known(entry.site)] < math.inf)


@helper
def leave_from_here(world: World, ways: Ways, person: int, field: int) -> None:
    """For those with no way to walk: they leave if they stand in an exit, and else are shut in."""
    site, clock = world.people[person].site, world.clock[0]
    if ways.distance[field, site] > 0:
        return
    start = passable_at(world, wide(world.exit_of[site]), clock.now, clock.tick_length)
    if start > clock.now + _SLACK:
        stay(world, person, 1)
    else:
        leave(world, person, wide(NONE), clock.now, _time_in(world, 1), 0.0)


@helper
def is_exit(ways: Ways, field: int, site: int) -> bool:
    """Whether those who follow a field leave by this site."""
    return bool(ways.distance[field, site] <= 0 and ways.leads_out[field])


@helper
def may_pass(world: World, ways: Ways, field: int, site: int, slot: int, ticks: int) -> bool:
    """Whether door controls allow a step. Ask just before it: another may have used up a cap."""
    if not ways.is_by_gate[site]:
        return True
    other, clock = wide(world.links[site, slot]), world.clock[0]
    duration = ticks * clock.tick_length
    start = link_passable_at(world, site, slot, clock.now, duration)
    if is_exit(ways, field, other):
        start = passable_at(world, wide(world.exit_of[other]), start, duration)
    return bool(start <= clock.now + _SLACK)


@helper
def open_slots(
    world: World, ways: Ways, field: int, site: int, ticks: int, diagonal_ticks: int
) -> int:
    """A bit for each step from a site that neither wall nor door bars."""
    slots = wide(ways.slots[field, site])
    for slot in range(SLOTS if ways.is_by_gate[site] else 0):
        own_ticks = diagonal_ticks if slot & 1 else ticks
        if slots >> slot & 1 and not may_pass(world, ways, field, site, slot, own_ticks):
            slots &= ~(1 << slot)
    return slots


@helper
def empty_slots(world: World, ways: Ways, site: int) -> int:
    """A bit for each neighbour of an occupied site on which nobody stands."""
    slots = wide(0)
    for slot in range(SLOTS):
        slots |= (world.sites[ways.beside[site, slot]].occupant == NONE) << slot
    return slots


@helper
def take_step(world: World, ways: Ways, person: int, field: int, slot: int, ticks: int) -> None:
    """Step to an empty cell and have the next turn on arriving; or be out, if it is an exit."""
    if is_exit(ways, field, known(ways.beside[known(world.people[person].site), slot])):
        length = step_length(slot) * ways.cell_size
        leave(world, person, slot, world.clock[0].now, _time_in(world, ticks), length)
    else:
        step_inside(world, ways, person, field, slot, ticks)


@helper
def step_inside(world: World, ways: Ways, person: int, field: int, slot: int, ticks: int) -> None:
    """Like `take_step`, but who enters an exit cell stands in it until their next turn."""
    end = _time_in(world, ticks)
    move(world, person, slot, world.clock[0].now, end, step_length(slot) * ways.cell_size)
    note_progress(world, person, ways.distance[field, known(world.people[person].site)])
    if world.people[person].turn != end:
        schedule_in(world, person, ticks)


@helper
def _time_in(world: World, ticks: int) -> float:
    return float((world.clock[0].tick + ticks) * world.clock[0].tick_length)
