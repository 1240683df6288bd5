"""Where all choose at once, order does not matter, and a large crowd is faster place by place."""

from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, helper, known
from exeunt._engine.world import World

LARGE_CROWD = 4000  # turns in a tick; fewer fit into the processor's caches
_BANDS = 2048


class Sorting(NamedTuple):
    """Room to sort in."""

    ends: Array  # by band of sites
    people: Array
    bands: Array


def new_sorting(people: int) -> Sorting:
    """For one run."""
    return Sorting(np.zeros(_BANDS, np.int64), *np.zeros((2, people), np.uint32))


@helper
def sort_turns(world: World, sorting: Sorting) -> None:
    """Put this tick's turns roughly into the order of their sites, in linear time."""
    due, ends, scale = world.clock[0].due, sorting.ends, _BANDS / len(world.sites)
    if due < LARGE_CROWD:
        return
    for index in range(due):
        person = sorting.people[index] = known(world.due[index])
        sorting.bands[index] = world.people[person].site * scale
    for band in range(_BANDS):
        ends[band] = 0
    for index in range(due):
        ends[sorting.bands[index]] += 1
    for band in range(1, _BANDS):
        ends[band] += ends[band - 1]
    for index in range(due):
        ends[sorting.bands[index]] -= 1
        world.due[ends[sorting.bands[index]]] = sorting.people[index]
