"""Routes that end at a portal, with no regard to what lies behind it.

Targets are taken in order, and a site keeps the route to one unless it already has `kept` nearer
ones. It then has its nearest few, the first few wherever they are, and between those ever fewer
with distance: their number grows with the logarithm of the targets'.
"""

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Integers
from exeunt._compiled import Array, helper, kernel, known, wide
from exeunt._grouping import grouped
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import STEEPEST, Front, Ground, clear, describe, new_front
from exeunt._lattice.routes import Target, march_from
from exeunt._memory import remembered


class Gateways(NamedTuple):
    """The links by which routes end."""

    sites: Integers
    slots: Integers
    labels: Integers
    distances: Array  # from the site to the portal
    squareness: Array  # 1 for a link that passes at a right angle


class Reach(NamedTuple):
    """The sites that keep the route to one target."""

    label: int
    sites: Integers
    distances: Array


def by_label(target: Target) -> dict[int, Target]:
    """The parts of a target that have one label each."""
    order = np.argsort(target.labels, kind="stable")
    labels, firsts = np.unique(target.labels[order], return_index=True)
    return {
        label: Target(target.sites[part], target.labels[part], target.distances[part])
        for label, part in zip(labels.tolist(), np.split(order, firsts[1:]), strict=False)
    }


def spread(ground: Ground, targets: Sequence[Target], kept: Integers) -> list[Reach]:
    """Where the route to each target is kept. A site whose `kept` is 0 keeps all."""
    reaches = {}
    for part, numbers in _parts(ground.links, targets):
        links, own = ground.links[part], [targets[number] for number in numbers]
        if start := part.start:
            links = np.where(links == NONE, NONE, links - start)
        found = _spread(
            Ground(ground.xy[part], links, ground.effort[part]),
            np.concatenate([target.sites for target in own]) - start,
            np.concatenate([target.distances for target in own]),
            [len(target.sites) for target in own],
            kept[part],
        )
        for number, (sites, distances) in zip(numbers, found, strict=True):
            sites += start
            reaches[number] = Reach(int(targets[number].labels[0]), sites, distances)
    return [reaches[number] for number in range(len(targets))]


def _parts(links: Integers, targets: Sequence[Target]) -> Iterator[tuple[slice, list[int]]]:
    """Rows of sites that no link or target joins to others, as storeys are; and their targets."""
    if not targets:
        return
    seeds = np.concatenate([target.sites for target in targets])
    firsts = np.cumsum([0, *(len(target.sites) for target in targets[:-1])])
    lowest, highest = np.minimum.reduceat(seeds, firsts), np.maximum.reduceat(seeds, firsts)
    farthest = functools.reduce(np.maximum, links.T)  # links are mutual, so one way is enough
    np.maximum.at(farthest, lowest, highest)
    stops = np.flatnonzero(np.maximum.accumulate(farthest) <= np.arange(len(links))) + 1
    bounds, part = [0, *stops.tolist()], np.searchsorted(stops, lowest, side="right")
    for own in grouped(part):
        yield slice(bounds[part[own[0]]], bounds[part[own[0]] + 1]), own.tolist()


@remembered
def _spread(
    ground: Ground, seeds: Integers, distances: Array, counts: list[int], kept: Integers
) -> list[tuple[Integers, Array]]:
    """The sites and distances for each target, which has so many of the `seeds`."""
    front, first = new_front(len(kept)), np.concatenate([[0], np.cumsum(kept, dtype=np.int64)])
    nearest = np.full(first[-1], np.inf, np.float32)
    found = []
    for start, stop in itertools.pairwise(itertools.accumulate(counts, initial=0)):
        own = seeds[start:stop]
        sites = np.sort(march_from(ground, front, Target(own, own, distances[start:stop])))
        found.append((sites, front.distance[sites]))
        _note_nearest(front, sites, first, nearest)
        clear(front, sites)
    return found


class Table(NamedTuple):
    """Routes that have been marched, and are yet to be written out site by site."""

    ground: Ground
    reaches: Sequence[Reach]
    gateways: Gateways

    def firsts(self, start: int) -> Integers:
        """By site, and one more: where its routes begin, if the first of all is at `start`."""
        counts = np.zeros(len(self.ground.links) + 1, np.int64)
        for reach in self.reaches:
            counts[1:][reach.sites] += 1
        return start + np.cumsum(counts)

    def write(self, first: Integers, routes: Array) -> None:
        """Each site's routes go into `routes` from its `first` on."""
        if not self.reaches:
            return
        front, free, gateways = new_front(len(first) - 1), first.copy(), self.gateways
        for reach in self.reaches:
            front.distance[reach.sites] = reach.distances
            _write(self.ground, front, reach.label, reach.sites, free, routes)
            clear(front, reach.sites)
        slopes = STEEPEST * np.maximum(gateways.squareness, 0.5)
        links = np.column_stack([gateways.sites, gateways.slots, gateways.labels, slopes])
        _open_gateways(links.astype(np.int64), first, routes)


@helper
def find_route(first: Array, routes: Array, site: int, label: int) -> int:
    """The index of a site's route to `label`, or NONE."""
    for route in range(first[site], first[site + 1]):
        if routes[known(route)].label == label:
            return wide(route)
    return wide(NONE)


@kernel
def _note_nearest(front: Front, sites: Array, first: Array, nearest: Array) -> None:
    for site in sites:
        distance = front.distance[site]
        for rank in range(first[site], first[site + 1]):
            if distance < nearest[rank]:
                nearest[rank], distance = distance, nearest[rank]
            front.limit[site] = nearest[rank]


@kernel
def _write(
    ground: Ground, front: Front, label: int, sites: Array, free: Array, routes: Array
) -> None:
    for site in sites:
        routes[free[site]].label = label
        describe(ground, front, wide(site), routes[free[site]])
        free[site] += 1


@kernel
def _open_gateways(links: Array, first: Array, routes: Array) -> None:
    for link in range(len(links)):
        route = find_route(first, routes, links[link, 0], links[link, 2])
        if route != NONE:
            routes[route].slope[links[link, 1]] = links[link, 3]
