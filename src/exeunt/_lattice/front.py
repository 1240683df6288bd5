"""Which few routes each site keeps, of all that the marching front offers it."""

import math
from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, helper
from exeunt._lattice.lattice import NONE

_LOOK_AHEAD = 6  # portals; how far two routes are compared to see whether they are the same


class Front(NamedTuple):
    """What is known so far."""

    routes: Array  # by site: label, distance, slopes; the settled ones first, shortest first
    settled: Array  # by site: how many
    labels: Array  # onward label, distance beyond the portal, and last label
    most_to_one_goal: int


@helper
def settled_rank(front: Front, site: int, label: int) -> int:
    for rank in range(front.settled[site]):
        if front.routes[site, rank].label == label:
            return rank
    return NONE


@helper
def onward_rank(front: Front, site: int, passed: int) -> int:
    """The shortest route that does not turn straight back through the portal just passed."""
    for rank in range(front.settled[site]):
        if front.routes[site, rank].label >> 1 != passed >> 1:
            return rank
    return NONE


@helper
def _is_worth_keeping(front: Front, site: int, label: int) -> bool:
    """Not if it only leads the long way round to a portal that the site has a route to."""
    if front.settled[site] == 0:
        return True
    alike = 0
    for rank in range(front.settled[site]):
        alike += front.labels[front.routes[site, rank].label].last == front.labels[label].last
    onward = front.labels[label].onward
    for _ in range(_LOOK_AHEAD):
        if onward == NONE:
            break
        if settled_rank(front, site, onward) != NONE:
            return False
        onward = front.labels[onward].onward
    return alike < front.most_to_one_goal


@helper
def offer(front: Front, site: int, label: int, distance: float) -> bool:
    """Keep a tentative distance, if need be in place of the site's longest one."""
    chosen = front.settled[site]
    for rank in range(front.settled[site], front.routes.shape[1]):
        if front.routes[site, rank].label == label:
            chosen = rank
            break
        if front.routes[site, rank].distance > front.routes[site, chosen].distance:
            chosen = rank
    route = front.routes[site, chosen]
    if distance >= route.distance - 1e-5 or not _is_worth_keeping(front, site, label):
        return False
    route.label, route.distance = label, distance
    return True


@helper
def settle(front: Front, site: int, label: int, offered: float) -> bool:
    """Make a tentative route final, unless it has been settled or displaced since."""
    first = front.settled[site]
    for rank in range(first, front.routes.shape[1]):
        route = front.routes[site, rank]
        if route.label != label or route.distance != np.float32(offered):
            continue
        if not _is_worth_keeping(front, site, label):
            route.label, route.distance = NONE, math.inf
            return False
        distance, displaced = route.distance, front.routes[site, first]
        route.label, route.distance = displaced.label, displaced.distance
        displaced.label, displaced.distance = label, distance
        front.settled[site] += 1
        return True
    return False
