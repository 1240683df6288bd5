"""Fast marching on the lattice, for several routes at once.

A route is named by its label: the portal and direction that it passes next. Each site keeps its
few shortest routes, so memory does not grow with the number of exits.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, allocating_kernel, helper, kernel, known, wide
from exeunt._lattice.front import Front, offer, onward_rank, settle, settled_rank
from exeunt._lattice.lattice import NONE, SLOTS

STEEPEST = 120  # a link's slope when it leads straight downhill
BARRED = -128  # the slope of a link that is no part of the route


class Ground(NamedTuple):
    """What the front travels over."""

    xy: Array
    links: Array
    effort: Array  # what a metre in plan costs at each site; infinite where the front may not go
    portal: Array  # by site and slot: the label that the link passes, or NONE


@allocating_kernel
def march(ground: Ground, front: Front, seeds: Array, labels: Array, distances: Array) -> None:
    """Spread the routes outwards from `seeds`, nearest first."""
    heap = [(0.0, wide(0), wide(0)) for _ in range(0)]
    for n in range(len(seeds)):
        if offer(front, seeds[n], labels[n], distances[n]):
            heap.append((distances[n], seeds[n], labels[n]))
    heapq.heapify(heap)
    offers = np.empty((SLOTS, 3))
    while heap:
        distance, site, label = heapq.heappop(heap)
        for n in range(_spread(ground, front, known(site), label, distance, offers)):
            heapq.heappush(heap, (offers[n, 0], wide(offers[n, 1]), wide(offers[n, 2])))


@helper
def _spread(
    ground: Ground, front: Front, site: int, label: int, distance: float, offers: Array
) -> int:
    """Settle a route and offer it to the neighbours. Count those that take it, as `offers`."""
    count = 0
    for slot in range(SLOTS if settle(front, site, label, distance) else 0):
        if ground.links[site, slot] == NONE:
            continue
        other = known(ground.links[site, slot])
        if ground.effort[other] == math.inf or front.routes[other, 0].distance <= 0:
            continue
        if front.settled[other] == front.routes.shape[1]:
            continue
        passed = _label_behind(ground, front, site, slot, label, distance)
        if passed == NONE or settled_rank(front, other, passed) != NONE:
            continue
        offered = _distance_by(ground, front, other, site, passed, distance)
        if offer(front, other, passed, offered):
            offers[count, 0], offers[count, 1], offers[count, 2] = offered, other, passed
            count += 1
    return count


@kernel
def find_slopes(ground: Ground, front: Front) -> None:
    """Note for each route at each site how steeply each link leads down it."""
    for site in range(len(front.settled)):
        for rank in range(front.routes.shape[1]):
            route = front.routes[site, rank]
            if rank >= front.settled[site]:
                route.label, route.distance = NONE, math.inf
                continue
            for slot in range(SLOTS):
                beyond = _distance_across(ground, front, site, slot, route.label)
                if beyond == math.inf:
                    route.slope[slot] = BARRED
                    continue
                cost = _cost(ground, site, ground.links[site, slot])
                slope = STEEPEST * (route.distance - beyond) / max(cost, 1e-9)
                route.slope[slot] = round(max(-STEEPEST, min(STEEPEST, slope)))


@helper
def _label_behind(
    ground: Ground, front: Front, site: int, slot: int, label: int, distance: float
) -> int:
    """The label that this route has at the other end of the link, or NONE if it ends here."""
    outward = ground.portal[site, slot]
    if outward == NONE:
        return label
    inward: int = outward ^ 1
    rank = onward_rank(front, site, inward)
    if rank == NONE or front.routes[site, rank].label != label:
        return NONE
    if front.labels[inward].onward == NONE:
        front.labels[inward].onward = label
        front.labels[inward].last = front.labels[label].last
        front.labels[inward].beyond = distance
    return inward


@helper
def _distance_across(ground: Ground, front: Front, site: int, slot: int, label: int) -> float:
    """How far the route still goes from the other end of a link."""
    other, passed, rank = ground.links[site, slot], ground.portal[site, slot], NONE
    if other != NONE and passed == NONE:
        rank = settled_rank(front, other, label)
    elif other != NONE and passed == label:
        rank = onward_rank(front, other, passed)
    return math.inf if rank == NONE else float(front.routes[other, rank].distance)


@helper
def _effort(ground: Ground, site: int, other: int) -> float:
    there = ground.effort[other]
    return float(ground.effort[site] if there == math.inf else (ground.effort[site] + there) / 2)


@helper
def _cost(ground: Ground, site: int, other: int) -> float:
    dx, dy = ground.xy[other, 0] - ground.xy[site, 0], ground.xy[other, 1] - ground.xy[site, 1]
    return math.sqrt(dx * dx + dy * dy) * _effort(ground, site, other)


@helper
def _distance_by(
    ground: Ground, front: Front, site: int, source: int, label: int, at_source: float
) -> float:
    """The distance of `site`: straight to `source`, or between it and the link on either side."""
    slot = 0
    while ground.links[site, slot] != source:
        slot += 1
    best = at_source + _cost(ground, site, source)
    for turn in (1, SLOTS - 1):
        beside = (slot + turn) % SLOTS
        while ground.links[site, beside] == NONE:
            beside = (beside + turn) % SLOTS
        also = _distance_across(ground, front, site, beside, label)
        if also < math.inf:
            best = min(
                best, _between(ground, site, source, ground.links[site, beside], at_source, also)
            )
    return max(best, 1e-3)


@helper
def _between(
    ground: Ground, site: int, one: int, other: int, at_one: float, at_other: float
) -> float:
    """The distance of `site` under a plane front that comes from between two neighbours."""
    ax, ay = ground.xy[one, 0] - ground.xy[site, 0], ground.xy[one, 1] - ground.xy[site, 1]
    bx, by = ground.xy[other, 0] - ground.xy[site, 0], ground.xy[other, 1] - ground.xy[site, 1]
    ex, ey = bx - ax, by - ay
    edge = math.sqrt(ex * ex + ey * ey)
    effort = _effort(ground, site, one)
    # Links more than a right angle apart may have the end of a wall between them.
    if ax * bx + ay * by < -1e-4 or abs(at_other - at_one) >= edge * effort:
        return math.inf
    gradient = (at_other - at_one) / (edge * effort)
    height = abs(ax * ey - ay * ex) / edge
    cosine = math.sqrt(1 - gradient * gradient)
    along = -(ax * ex + ay * ey) / edge - height * gradient / cosine
    if not 0 <= along <= edge:
        return math.inf
    return float(at_one + effort * (gradient * along + height / cosine))
