"""True walking distances to exits and zones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array
from exeunt._lattice.front import Front
from exeunt._lattice.lattice import NONE, SLOTS, Lattice
from exeunt._lattice.marching import Ground, find_slopes, march

_MOST_TO_ONE_EXIT = 3  # routes at a site; so that many doors to one exit leave room for another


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
    routes = records(shape, label="i4", distance="f4", slope=("i1", SLOTS))
    routes.label, routes.distance = NONE, np.inf
    return routes


def portal_labels(lattice: Lattice) -> Integers:
    """By site and slot: the label of the portal that the link passes, or NONE."""
    is_portal = np.array([passage.is_portal for passage in lattice.layout.passages], bool)
    passing = lattice.crossings[is_portal[lattice.crossings.passage]]
    # Where a link passes two, both of its directions must name the same one.
    link = passing.site.astype(np.int64) * SLOTS + passing.slot
    order = np.lexsort((passing.passage, link))
    passing = passing[order[np.diff(link[order], prepend=-1) != 0]]
    portal = np.full(lattice.sites.links.shape, NONE, np.int32)
    portal[passing.site, passing.slot] = label_of(passing.passage, passing.direction)
    return portal


def ground_of(
    lattice: Lattice, portal: Integers, effort: Floats, shut: Sequence[int] = ()
) -> Ground:
    """The lattice as the front sees it, without the links through passages that are `shut`."""
    effort = np.where(lattice.sites.area > 0, effort, np.inf).astype(np.float32)
    return Ground(lattice.sites.xy, lattice.links_without(list(shut)), effort, portal)


def new_labels(lattice: Lattice, fields: int) -> Array:
    """By field and label, what lies beyond: the onward label, the distance, and the last label."""
    labels = records((fields, label_count(lattice)), onward="i4", last="i4", beyond="f4")
    labels.onward, labels.last = NONE, np.arange(labels.shape[1])
    return labels


def fill_routes(ground: Ground, target: Target, routes: Array, labels: Array) -> None:
    """Fill one field's `routes`, by site and rank, and its `labels`."""
    front = Front(routes, np.zeros(len(routes), np.int8), labels, _MOST_TO_ONE_EXIT)
    march(
        ground,
        front,
        target.sites.astype(np.int64),
        target.labels.astype(np.int64),
        target.distances,
    )
    find_slopes(ground, front)


def walking_distance(lattice: Lattice, target: Target, shut: Sequence[int] = ()) -> Floats:
    """Metres from each site to the nearest part of the target; infinite where there is no way."""
    no_portals = np.full(lattice.sites.links.shape, NONE, np.int32)
    routes = new_routes((len(lattice.sites), 1))
    as_one = target._replace(labels=np.zeros_like(target.labels))
    ground = ground_of(lattice, no_portals, lattice.stretch, shut)
    fill_routes(ground, as_one, routes, new_labels(lattice, 1)[0])
    return np.array(routes.distance[:, 0], float)
