"""In a large crowd a turn mostly waits for memory, so its data is asked for some turns ahead."""

from exeunt._compiled import helper, wide
from exeunt._engine.world import World
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard.routes import slots_down
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._processor import lowest_bit, prefetch

_LEAD = 4  # turns between the stages, each of which needs what the one before has loaded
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
    prefetch(terrain.spots, site)
    _load_site(world, traffic, site)

    person = wide(world.due[min(index + _LEAD, last)])
    site = world.people[person].site
    for slot in (_NORTH, _SOUTH):
        _load_site(world, traffic, wide(world.links[site, slot]))

    # Only for a step that is likely: one that leads well downhill.
    person = wide(world.due[min(index + _LEAD // 2, last)])
    site, walker = world.people[person].site, traffic.walkers[person]
    field, ahead = terrain.fields[walker.field], slots_down(terrain, walker.route, STEEPEST // 2)
    while ahead:
        slot, ahead = lowest_bit(ahead), ahead & (ahead - 1)
        beside = wide(world.links[site, slot])
        prefetch(terrain.routes, field.first + beside * field.width)
        prefetch(terrain.spots, beside)


@helper
def _load_site(world: World, traffic: Traffic, site: int) -> None:
    prefetch(world.sites, site - 1)  # with its neighbours in the row
    prefetch(world.sites, site + 1)
    prefetch(traffic.marks, site)
