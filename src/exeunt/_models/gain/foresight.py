"""Turns come in random order, so in a large crowd each would wait for memory. This asks early."""

from exeunt._compiled import helper, known
from exeunt._engine.world import World
from exeunt._models.gain.state import Rules, State
from exeunt._models.shared.sorting import LARGE_CROWD
from exeunt._processor import prefetch

_AHEAD = 6  # turns between the stages, each of which needs what the one before has fetched


@helper
def foresee(world: World, rules: Rules, state: State, index: int) -> None:
    """Call before the turn `index`."""
    if world.clock[0].due < max(LARGE_CROWD, index + 3 * _AHEAD + 1):
        return
    ways, person = rules.ways, known(world.due[index + 3 * _AHEAD])
    prefetch(world.people, person)
    prefetch(state.fields, person)
    person = known(world.due[index + 2 * _AHEAD])
    site, field = known(world.people[person].site), max(state.fields[person], 0)
    prefetch(ways.beside, site)
    prefetch(ways.distance[field], site)
    prefetch(state.settled, site)
    prefetch(world.links, site)
    person = known(world.due[index + _AHEAD])
    site, field = known(world.people[person].site), max(state.fields[person], 0)
    for slot in (0, 2, 6):  # one in each of the three rows
        prefetch(world.sites, known(ways.beside[site, slot]))
        prefetch(ways.distance[field], known(ways.beside[site, slot]))
