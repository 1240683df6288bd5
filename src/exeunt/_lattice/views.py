"""The ways out of each room that lie nearest to a site, and which of them it has in sight."""

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats
from exeunt._compiled import Array
from exeunt._lattice import local_routes
from exeunt._lattice import routes as ways
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind, Layout
from exeunt._lattice.marching import Ground
from exeunt._lattice.rooms import rooms_of
from exeunt._lattice.sight import Sight

_EXITS_AND_STAIRS, _DOORWAYS = 2, 4  # how many of each a site keeps
_WIDEST_DOORWAY = 4.0  # metres


def temporary_goals(layout: Layout) -> Flags:
    """By passage: whether someone who goes by sight may head for it."""
    return np.array(
        [
            passage.is_portal
            and not passage.is_by_furniture
            and (passage.kind != Kind.OPENING or passage.width <= _WIDEST_DOORWAY)
            for passage in layout.passages
        ]
    )


def nearest_ways_out(lattice: Lattice, effort: Floats) -> Array:
    """By site and rank: routes that end at a portal, with no knowledge of what lies behind it."""
    rooms = rooms_of(lattice, temporary_goals(lattice.layout))
    ground = ways.ground_of(lattice, effort, rooms.links)
    kinds = np.array([passage.kind for passage in lattice.layout.passages])
    exits = ways.exit_target(lattice, np.flatnonzero(kinds == Kind.EXIT).tolist())
    portals, outwards = local_routes.by_label(rooms.approaches(effort)), leads_out(lattice)
    stairs = [target for label, target in portals.items() if outwards[label]]
    doorways = [target for label, target in portals.items() if kinds[label >> 1] != Kind.JOINT]
    first = [*local_routes.by_label(exits).values(), *stairs]
    routes = ways.new_routes((len(lattice.sites), _EXITS_AND_STAIRS + _DOORWAYS))
    _fill_nearest(ground, first, rooms.gateways, routes[:, :_EXITS_AND_STAIRS])
    _fill_nearest(ground, doorways, rooms.gateways, routes[:, _EXITS_AND_STAIRS:])
    return routes


def _fill_nearest(
    ground: Ground, targets: list[ways.Target], gateways: local_routes.Gateways, routes: Array
) -> None:
    sites, ranks = routes.shape
    shuffled = [targets[n] for n in np.random.default_rng(0).permutation(len(targets))]
    marched = local_routes.Table(
        ground, local_routes.spread(ground, shuffled, np.full(sites, ranks)), gateways
    )
    first = marched.firsts(0)
    table = ways.new_routes((first[-1],))
    marched.write(first, table)
    site = np.repeat(np.arange(sites), np.diff(first))
    order, rank = np.lexsort((table.distance, site)), np.arange(len(site)) - first[site]
    routes[site[rank < ranks], rank[rank < ranks]] = table[order[rank < ranks]]


def in_sight(lattice: Lattice, routes: Array) -> Flags:
    """By site and rank: whether a straight line from the site reaches the route's portal."""
    layout, xy = lattice.layout, lattice.sites.xy
    lines = np.array([passage.line for passage in layout.passages], object)
    seen = np.zeros(routes.shape, bool)
    for surface in range(len(layout.surfaces)):
        on, sight = lattice.on_surface(surface), Sight(layout, surface)
        site, rank = np.nonzero(routes.label[on] != NONE)
        site += on.start
        line = lines[routes.label[site, rank] >> 1]
        nearest = shapely.line_locate_point(line, shapely.points(xy[site]), normalized=True)
        for share in (np.clip(nearest, 0.1, 0.9), np.where(nearest < 0.5, 0.9, 0.1)):
            todo = ~seen[site, rank]
            ends = shapely.line_interpolate_point(line[todo], share[todo], normalized=True)
            is_clear = sight.is_clear(xy[site[todo]], shapely.get_coordinates(ends), may_graze=True)
            seen[site[todo], rank[todo]] = is_clear
    return seen


def leads_out(lattice: Lattice) -> Flags:
    """By label: even a stranger takes a stair only towards a level that has an exit."""
    layout = lattice.layout
    levels = [layout.surfaces[p.surface].elevation for p in layout.passages if p.kind == Kind.EXIT]
    outwards = np.zeros((ways.label_count(lattice) // 2, 2), bool)
    for number, joint in enumerate(layout.passages):
        if joint.lower_surface is not None:
            ends = (layout.surfaces[joint.surface], layout.surfaces[joint.lower_surface])
            flight = ends[0] if ends[0].flight else ends[1]
            outwards[number] = (
                min(levels) <= flight.elevation + 1e-6,
                max(levels) > flight.elevation + 1e-6,
            )
    return outwards.ravel()
