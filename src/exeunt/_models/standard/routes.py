"""Looking up the routes that lead on from a site."""

from exeunt._compiled import helper, known, wide
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.local_routes import find_route
from exeunt._models.standard.state import ALONE, IN_A_CROWD, Terrain


@helper
def shortest_route(terrain: Terrain, field: int, site: int) -> int:
    """The route of a goal's own field. Its label is NONE where no way leads to the goal."""
    return known(field) * len(terrain.spots) + site


@helper
def is_shortest(terrain: Terrain, route: int) -> bool:
    """Whether a route goes all the way to a goal. Any other ends with the room or sector."""
    return bool(route < terrain.first_route[0, 0])


@helper
def table_of(terrain: Terrain, route: int) -> int:
    """For a route that is not the shortest."""
    return wide(route >= terrain.first_route[1, 0]) + wide(route >= terrain.first_route[2, 0])


@helper
def kind_of(terrain: Terrain, field: int, route: int) -> int:
    """The effort by which a route was marched."""
    if is_shortest(terrain, route):
        return wide(terrain.field_kind[field])
    return wide(IN_A_CROWD if table_of(terrain, route) == IN_A_CROWD else ALONE)


@helper
def local_routes(terrain: Terrain, site: int) -> range:
    """Those to the portals of a room that has more than one worth taking."""
    first = terrain.first_route[IN_A_CROWD]
    return range(wide(first[site]), wide(first[site + 1]))


@helper
def route_to(terrain: Terrain, field: int, site: int, label: int) -> int:
    """A route through this portal, or the shortest if the site has none."""
    shortest = shortest_route(terrain, field, site)
    if terrain.routes[shortest].label == label:
        return shortest
    for table in range(terrain.field_kind[field], IN_A_CROWD + 1):
        local = find_route(terrain.first_route[table], terrain.routes, site, label)
        if local != NONE:
            return local
    return shortest


@helper
def route_from(terrain: Terrain, route: int, site: int, other: int) -> int:
    """The same route as that of a site, from another; NONE if a local one does not reach there."""
    if is_shortest(terrain, route):
        return route + other - site
    label, first = wide(terrain.routes[route].label), terrain.first_route[table_of(terrain, route)]
    likely = known(route + first[other] - first[site])  # neighbours mostly keep the same routes
    if likely < first[other + 1] and terrain.routes[likely].label == label:
        return likely
    return find_route(first, terrain.routes, other, label)


@helper
def way_to_portal(terrain: Terrain, field: int, route: int) -> float:
    """Metres."""
    way = terrain.routes[known(route)]
    beyond = terrain.network.beyond[field, way.label] if is_shortest(terrain, route) else 0.0
    return float(max(way.distance - beyond, 0.0))


@helper
def slots_down(terrain: Terrain, route: int, least_slope: int) -> int:
    """A bit for each slot whose link leads down a route at least so steeply."""
    slots = wide(0)
    for slot in range(SLOTS):
        slots |= (terrain.routes[route].slope[slot] >= least_slope) << slot
    return slots
