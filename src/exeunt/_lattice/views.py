"""The ways out of each room that lie nearest to a site, and which of them it has in sight."""

from typing import Any

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array
from exeunt._lattice import routes as ways
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind
from exeunt._lattice.marching import STEEPEST
from exeunt._lattice.sight import Sight

_EXITS_AND_STAIRS, _DOORWAYS = 2, 4  # how many of each a site keeps


def local_routes(lattice: Lattice, effort: Floats) -> Array:
    """By site and rank: routes that end at a portal, with no knowledge of what lies behind it."""
    portal = ways.portal_labels(lattice)
    ground = ways.ground_of(lattice, np.full_like(portal, NONE), effort)
    ground = ground._replace(links=np.where(portal == NONE, ground.links, NONE))
    site, slot = np.nonzero(portal != NONE)
    labels = portal[site, slot]
    distance, squareness = _approaches(lattice, site, slot, labels)
    kinds = np.array([passage.kind for passage in lattice.layout.passages])
    exits = ways.exit_target(lattice, np.flatnonzero(kinds == Kind.EXIT).tolist())
    is_stair = kinds[labels >> 1] == Kind.JOINT
    seeds = ways.Target(site, labels, distance * effort[site])
    stairs = ways.Target(*(column[is_stair & _leads_out(lattice)[labels]] for column in seeds))
    joined: list[Any] = [np.concatenate(pair) for pair in zip(exits, stairs, strict=True)]
    targets = (
        (ways.Target(*joined), _EXITS_AND_STAIRS),
        (ways.Target(*(column[~is_stair] for column in seeds)), _DOORWAYS),
    )
    routes = ways.new_routes((len(lattice.sites), _EXITS_AND_STAIRS + _DOORWAYS))
    first = 0
    for target, width in targets:
        part = ways.new_routes((len(lattice.sites), width))
        ways.fill_routes(ground, target, part, ways.new_labels(lattice, 1)[0])
        routes[:, first : first + width] = part
        first += width
    link, rank = np.nonzero(routes.label[site] == labels[:, None])
    routes.slope[site[link], rank, slot[link]] = STEEPEST * np.maximum(squareness[link], 0.5)
    return routes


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


def _approaches(
    lattice: Lattice, site: Integers, slot: Integers, labels: Integers
) -> tuple[Floats, Floats]:
    """For links through portals: how far the site is from it, and how squarely the link passes."""
    lines = np.array([passage.line for passage in lattice.layout.passages], object)[labels >> 1]
    here, there = lattice.sites.xy[site], lattice.sites.xy[lattice.sites.links[site, slot]]
    before, beyond = (shapely.distance(lines, shapely.points(end)) for end in (here, there))
    return before + 0.01, np.minimum((before + beyond) / np.hypot(*(there - here).T), 1)


def _leads_out(lattice: Lattice) -> Flags:
    """By label: even a stranger takes a stair only towards a level that has an exit."""
    layout = lattice.layout
    levels = [layout.surfaces[p.surface].elevation for p in layout.passages if p.kind == Kind.EXIT]
    leads_out = np.zeros((ways.label_count(lattice) // 2, 2), bool)
    for number, joint in enumerate(layout.passages):
        if joint.lower_surface is not None:
            ends = (layout.surfaces[joint.surface], layout.surfaces[joint.lower_surface])
            flight = ends[0] if ends[0].flight else ends[1]
            leads_out[number] = (
                min(levels) <= flight.elevation + 1e-6,
                max(levels) > flight.elevation + 1e-6,
            )
    return leads_out.ravel()
