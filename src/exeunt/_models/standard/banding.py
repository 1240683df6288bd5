"""A very large crowd takes its turns band by band, so that memory is read in one sweep.

Within a band the order stays random. The bands' edges and the sweep's direction are drawn anew in
each tick, so that no conflict favours one side.
"""

from exeunt._compiled import Array, helper, known
from exeunt._engine.chance import one_of
from exeunt._engine.world import World

BANDS = 1024


@helper
def sort_into_bands(world: World, ends: Array, room: Array) -> None:
    """`ends` holds a number for each band, and `room` two for each person."""
    due, sites = world.clock[0].due, len(world.sites)
    shift, flip = one_of(world, sites), one_of(world, 2) * (BANDS - 1)
    for band in range(BANDS):
        ends[band] = 0
    for index in range(due):
        person = known(world.due[index])
        band = (known((world.people[person].site + shift) * (BANDS / sites)) & (BANDS - 1)) ^ flip
        room[index, 0], room[index, 1] = person, band
        ends[band] += 1
    for band in range(1, BANDS):
        ends[band] += ends[band - 1]
    for index in range(due):
        ends[room[index, 1]] -= 1
        world.due[ends[room[index, 1]]] = room[index, 0]
