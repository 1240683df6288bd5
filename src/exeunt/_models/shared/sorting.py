"""A large crowd takes its turns band by band of sites, so that memory is read in one sweep."""

from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, helper, known, wide
from exeunt._engine.chance import one_of
from exeunt._engine.world import World

LARGE_CROWD = 4000  # turns in a tick; fewer fit into the processor's caches


class Sorting(NamedTuple):
    """Room to sort in."""

    ends: Array  # by band of sites
    people: Array
    bands: Array


def new_sorting(people: int, bands: int = 2048) -> Sorting:
    """For one run. `bands` is a power of two."""
    return Sorting(np.zeros(bands, np.int64), *np.empty((2, people), np.uint32))


@helper
def sort_turns(world: World, sorting: Sorting) -> None:
    """For models in which all choose at once, so that their order does not matter."""
    if world.clock[0].due >= LARGE_CROWD:
        _sort(world, sorting, wide(0), wide(0))


@helper
def sort_turns_fairly(world: World, sorting: Sorting) -> None:
    """For models in which the earlier turn wins. Within a band the order stays random.

    The bands' edges and the sweep's direction are drawn anew, so that no side is favoured.
    """
    if world.clock[0].due > len(sorting.ends):
        shift = one_of(world, len(world.sites))
        _sort(world, sorting, shift, one_of(world, 2) * (len(sorting.ends) - 1))


@helper
def _sort(world: World, sorting: Sorting, shift: int, flip: int) -> None:
    """By counting. The bands start `shift` sites early, and run backwards if `flip` is the last."""
    due, ends, bands = world.clock[0].due, sorting.ends, len(sorting.ends)
    for band in range(bands):
        ends[band] = 0
    for index in range(due):
        person = sorting.people[index] = known(world.due[index])
        place = known((world.people[person].site + shift) * (bands / len(world.sites)))
        sorting.bands[index] = (place & (bands - 1)) ^ flip
        ends[sorting.bands[index]] += 1
    for band in range(1, bands):
        ends[band] += ends[band - 1]
    for index in range(due):
        ends[sorting.bands[index]] -= 1
        world.due[ends[sorting.bands[index]]] = sorting.people[index]
