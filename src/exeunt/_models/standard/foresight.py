"""In a large crowd a turn mostly waits for memory, so its data is asked for some turns ahead."""

from exeunt._compiled import helper, known, wide
from exeunt._engine.world import World
from exeunt._lattice.marching import STEEPEST
from exeunt._models.standard.routes import local_routes, shortest_route, slots_down
from exeunt._models.standard.state import IN_A_CROWD, Terrain, Traffic
from exeunt._processor import lowest_bit, prefetch

_LEAD = 4  # turns between the stages, each of which needs what the one before has loaded
_IN_A_LINE = 4  # routes in a line of the cache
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
    prefetch(terrain.first_route[IN_A_CROWD], site)

    person = wide(world.due[min(index + _LEAD, last)])
    site = world.people[person].site
    for slot in (_NORTH, _SOUTH):
        _load_site(world, traffic, wide(world.links[site, slot]))
    if traffic.walkers[person].next_review <= world.clock[0].now:
        others = local_routes(terrain, known(site))
        for route in range(others.start, others.stop + _IN_A_LINE - 1, _IN_A_LINE):
            prefetch(terrain.routes, route)
        field = known(traffic.walkers[person].field)
        prefetch(terrain.routes, shortest_route(terrain, field, known(site)))

    # Only for a step that is likely: one that leads well downhill.
    person = wide(world.due[min(index + _LEAD // 2, last)])
    site, walker = world.people[person].site, traffic.walkers[person]
    ahead = slots_down(terrain, known(max(walker.route, 0)), STEEPEST // 2)
    while ahead:
        slot, ahead = lowest_bit(ahead), ahead & (ahead - 1)
        beside = wide(world.links[site, slot])
        prefetch(terrain.routes, walker.route + beside - site)
        prefetch(terrain.spots, beside)


@helper
def _load_site(world: World, traffic: Traffic, site: int) -> None:
    prefetch(world.sites, site - 1)  # with its neighbours in the row
    prefetch(world.sites, site + 1)
    prefetch(traffic.marks, site)
