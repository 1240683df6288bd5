"""Looking up the routes that lead on from a site."""

import math

from exeunt._compiled import helper, wide
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.standard.state import Terrain


@helper
def route_at(terrain: Terrain, field: int, site: int, label: int) -> int:
    """The route that goes on from `site` for someone who heads for, or has just passed, `label`."""
    for route in routes_at(terrain, field, site):
        if terrain.routes[route].label == label:
            return route
    return NONE


@helper
def route_after(terrain: Terrain, field: int, site: int, passed: int) -> int:
    """The route from `site` that seems shortest, and does not turn back through `passed`."""
    chosen, least = NONE, math.inf
    for route in routes_at(terrain, field, site):
        label = terrain.routes[route].label
        if (
            label != NONE
            and label >> 1 != passed >> 1
            and seeming_length(terrain, field, route) < least
        ):
            chosen, least = route, seeming_length(terrain, field, route)
    return chosen


@helper
def slots_down(terrain: Terrain, route: int, least_slope: int) -> int:
    """A bit for each slot whose link leads down a route at least so steeply."""
    slots = wide(0)
    for slot in range(SLOTS):
        slots |= (terrain.routes[route].slope[slot] >= least_slope) << slot
    return slots


@helper
def routes_at(terrain: Terrain, field: int, site: int) -> range:
    width = wide(terrain.fields[field].width)
    first = terrain.fields[field].first + site * width
    return range(first, first + width)


@helper
def seeming_length(terrain: Terrain, field: int, route: int) -> float:
    """Metres, as they seem; infinite for an empty route."""
    way = terrain.routes[route]
    return float(way.distance - terrain.overlooked[field, way.label])
