"""In a large crowd a turn mostly waits for memory, so its data is asked for some turns ahead."""

from exeunt._compiled import helper, wide
from exeunt._engine.world import World
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._processor import prefetch

_LEAD = 3  # turns between the stages, each of which needs what the one before has loaded
_NORTH, _SOUTH = 2, 6  # the slots of a square site that lead to the rows beside its own


@helper
def load_ahead(world: World, terrain: Terrain, traffic: Traffic, index: int) -> None:
    """`index` is that of the present turn in `world.due`."""
    last = world.clock[0].due - 1
    person = wide(world.due[min(index + 3 * _LEAD, last)])
    prefetch(world.people, person)
    prefetch(traffic.walkers, person)

    person = wide(world.due[min(index + 2 * _LEAD, last)])
    site = wide(world.people[person].site)
    prefetch(world.links, site)
    prefetch(terrain.routes, wide(traffic.walkers[person].route))
    _load_site(world, terrain, traffic, site)

    person = wide(world.due[min(index + _LEAD, last)])
    site, field = world.people[person].site, terrain.fields[traffic.walkers[person].field]
    for slot in (_NORTH, _SOUTH):
        beside = wide(world.links[site, slot])
        prefetch(terrain.routes, field.first + beside * field.width)
        _load_site(world, terrain, traffic, beside)


@helper
def _load_site(world: World, terrain: Terrain, traffic: Traffic, site: int) -> None:
    prefetch(world.sites, site - 1)  # with its neighbours in the row
    prefetch(world.sites, site + 1)
    prefetch(terrain.spots, site)
    prefetch(traffic.marks, site)
