"""The shortest way from every site to exits or to a zone.

A route is named by its label: the portal that it passes next, and the direction.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array, kernel, known
from exeunt._lattice.lattice import NONE, SLOTS, Lattice
from exeunt._lattice.marching import BARRED, Front, Ground, describe, march, new_front

ROUTE = {"label": "i4", "distance": "f4", "slope": ("i1", SLOTS)}


class Target(NamedTuple):
    """Where routes end."""

    sites: Integers
    labels: Integers
    distances: Floats  # zero, or less by as much as a site lies beyond the edge of an exit area


def label_of(passage: Integers, direction: Integers | int = 1) -> Integers:
    """The name of the route through a passage. The other direction differs in the last bit."""
    return 2 * passage + (np.asarray(direction) < 0)


def label_count(lattice: Lattice) -> int:
    """Two labels for each passage, and two more of which the first names the way to a zone."""
    return 2 * len(lattice.layout.passages) + 2


def exit_target(lattice: Lattice, exits: Sequence[int]) -> Target:
    """The sites of these exits."""
    sites = np.flatnonzero(np.isin(lattice.sites.exit, exits))
    which = lattice.sites.exit[sites]
    lines = np.array([passage.line for passage in lattice.layout.passages], object)
    depth = shapely.distance(lines[which], shapely.points(lattice.sites.xy[sites]))
    return Target(sites, label_of(which), np.where(lattice.sites.area[sites] > 0, -depth, 0.0))


def zone_target(lattice: Lattice, sites: Integers) -> Target:
    """The sites of a zone that is to be passed."""
    return Target(sites, np.full(len(sites), label_count(lattice) - 2), np.zeros(len(sites)))


def new_routes(shape: tuple[int, ...]) -> Array:
    """Empty routes. A slope is the fall in distance along a link, in `marching.STEEPEST` parts."""
    routes = records(shape, **ROUTE)
    routes.label, routes.distance = NONE, np.inf
    return routes


def ground_of(lattice: Lattice, effort: Floats, links: Integers) -> Ground:
    """The lattice as the front sees it, with these links alone. No way leads through a doorway."""
    effort = np.where(lattice.sites.area > 0, effort, np.inf).astype(np.float32)
    return Ground(lattice.sites.xy, links, effort)


def march_from(ground: Ground, front: Front, target: Target) -> Integers:
    """The sites that the front reaches, nearest first. They are valid until the next march."""
    seeds, distances = target.sites.astype(np.int32), target.distances.astype(np.float32)
    return front.reached[: march(ground, front, seeds, distances, np.inf)]  # type: ignore[no-any-return]


def fill_routes(ground: Ground, portal: Integers, target: Target, routes: Array) -> None:
    """Give each site its shortest route. `portal` has the label that each link passes."""
    front = new_front(len(routes))
    reached = march_from(ground, front, target)
    routes.label[target.sites] = target.labels
    _trace(ground, front, portal, reached, routes)


def walking_distance(lattice: Lattice, target: Target, shut: Sequence[int] = ()) -> Floats:
    """Metres from each site to the nearest part of the target; infinite where there is no way."""
    front = new_front(len(lattice.sites))
    march_from(
        ground_of(lattice, lattice.stretch, lattice.links_without(list(shut))), front, target
    )
    return np.array(front.distance, float)


@kernel
def _trace(ground: Ground, front: Front, portal: Array, reached: Array, routes: Array) -> None:
    """A route passes the portal on its steepest link, or else that of the site at its end."""
    for site in range(len(routes)):
        if front.distance[site] < np.inf:
            describe(ground, front, site, routes[site])
    for site in reached:
        route, steepest = routes[site], BARRED
        for slot in range(SLOTS if route.distance > 0 else 0):
            onward = routes[known(max(ground.links[site, slot], 0))].label
            if route.slope[slot] > steepest and onward != NONE:
                steepest = route.slope[slot]
                route.label = onward if portal[site, slot] == NONE else portal[site, slot]
        for slot in range(SLOTS):
            if portal[site, slot] != NONE and portal[site, slot] != route.label:
                route.slope[slot] = BARRED
