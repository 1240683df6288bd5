"""Fast marching on the lattice: true walking distances, at any angle to the grid."""

import math
from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, Record, helper, kernel, known, wide
from exeunt._heap import TAKEN, UNSEEN, Heap, new_heap, pop, push
from exeunt._lattice.lattice import NONE, SLOTS

STEEPEST = 120  # a link's slope when it leads straight downhill
BARRED = -128  # the slope of a link that is no part of the route


class Ground(NamedTuple):
    """What the front travels over."""

    xy: Array
    links: Array
    effort: Array  # what a metre in plan costs at each site; infinite where the front may not go


class Front(NamedTuple):
    """Room to march in. After `clear` it serves again, so a march costs only what it reaches."""

    distance: Array  # by site; infinite if it has not been reached
    limit: Array  # by site: the distance from which the front leaves it alone
    reached: Array  # sites, nearest first
    heap: Heap


def new_front(sites: int) -> Front:
    """With nothing reached, and no limits."""
    distance, limit = np.full((2, sites), np.inf, np.float32)
    return Front(distance, limit, np.empty(sites, np.int32), new_heap(sites))


@kernel
def march(ground: Ground, front: Front, seeds: Array, distances: Array, reach: float) -> int:
    """Spread from `seeds` for less than `reach`, and count the sites that are reached."""
    for n in range(len(seeds)):
        if distances[n] < front.distance[seeds[n]]:
            front.distance[seeds[n]] = distances[n]
            push(front.heap, known(seeds[n]), float(distances[n]))
    count = 0
    while front.heap.size[0]:
        site = front.reached[count] = pop(front.heap)
        count += 1
        for slot in range(SLOTS):
            if ground.links[site, slot] == NONE:
                continue
            other = known(ground.links[site, slot])
            if front.heap.place[other] == TAKEN or ground.effort[other] == math.inf:
                continue
            offered = _distance_by(ground, front, other, site)
            if offered < min(front.distance[other] - 1e-5, front.limit[other], reach):
                front.distance[other] = offered
                push(front.heap, other, offered)
    return count


@kernel
def clear(front: Front, sites: Array) -> None:
    """Forget that these sites were reached."""
    for site in sites:
        front.distance[site], front.heap.place[site] = math.inf, UNSEEN


@helper
def describe(ground: Ground, front: Front, site: int, route: Record) -> None:
    """Give a route the site's distance, and how steeply each of its links leads down."""
    route.distance = front.distance[site]
    for slot in range(SLOTS):
        other = wide(ground.links[site, slot])
        if other == NONE or front.distance[other] == math.inf:
            route.slope[slot] = BARRED
            continue
        fall = route.distance - front.distance[other]
        slope = STEEPEST * fall / max(_cost(ground, site, other), 1e-9)
        route.slope[slot] = round(max(-STEEPEST, min(STEEPEST, slope)))


@helper
def _effort(ground: Ground, site: int, other: int) -> float:
    there = ground.effort[other]
    return float(ground.effort[site] if there == math.inf else (ground.effort[site] + there) / 2)


@helper
def _cost(ground: Ground, site: int, other: int) -> float:
    dx, dy = ground.xy[other, 0] - ground.xy[site, 0], ground.xy[other, 1] - ground.xy[site, 1]
    return math.sqrt(dx * dx + dy * dy) * _effort(ground, site, other)


@helper
def _distance_by(ground: Ground, front: Front, site: int, source: int) -> float:
    """The distance of `site`: straight to `source`, or between it and the link on either side."""
    slot = 0
    while ground.links[site, slot] != source:
        slot += 1
    best = front.distance[source] + _cost(ground, site, source)
    for turn in (1, SLOTS - 1):
        beside = (slot + turn) & (SLOTS - 1)
        while ground.links[site, beside] == NONE:
            beside = (beside + turn) & (SLOTS - 1)
        other = known(ground.links[site, beside])
        if front.heap.place[other] == TAKEN:
            best = min(best, _between(ground, front, site, source, other))
    return float(max(best, 1e-3))


@helper
def _between(ground: Ground, front: Front, site: int, one: int, other: int) -> float:
    """The distance of `site` under a plane front that comes from between two neighbours."""
    ax, ay = ground.xy[one, 0] - ground.xy[site, 0], ground.xy[one, 1] - ground.xy[site, 1]
    bx, by = ground.xy[other, 0] - ground.xy[site, 0], ground.xy[other, 1] - ground.xy[site, 1]
    ex, ey = bx - ax, by - ay
    edge, rise = math.sqrt(ex * ex + ey * ey), front.distance[other] - front.distance[one]
    # With the greater effort a link leads well downhill even at the edge of a slow zone.
    effort = max(_effort(ground, site, one), _effort(ground, site, other))
    # Links more than a right angle apart may have the end of a wall between them.
    if ax * bx + ay * by < -1e-4 or abs(rise) >= edge * effort:
        return math.inf
    gradient = rise / (edge * effort)
    height = abs(ax * ey - ay * ex) / edge
    cosine = math.sqrt(1 - gradient * gradient)
    along = -(ax * ex + ay * ey) / edge - height * gradient / cosine
    if not 0 <= along <= edge:
        return math.inf
    return float(front.distance[one] + effort * (gradient * along + height / cosine))
