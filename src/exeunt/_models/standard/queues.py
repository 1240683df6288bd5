"""How many head for each portal, from within each distance."""

import math

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard.state import QUEUE_BINS, Terrain, Traffic


@helper
def join_queue(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Count someone, at their present distance, among those who head for their portal."""
    walker = traffic.walkers[person]
    label, place = NONE, 0
    if walker.route != NONE:
        label = terrain.routes[walker.route].label
        place = queue_bin_of(terrain, walker.field, walker.route)
    if label != walker.queue_label:
        walker.joined = world.clock[0].now
    if label != walker.queue_label or place != walker.queue_bin:
        leave_queue(traffic, person)
        if label != NONE:
            _count(traffic, label, place, 1)
        walker.queue_label, walker.queue_bin = label, place


@helper
def leave_queue(traffic: Traffic, person: int) -> None:
    """Count someone no longer."""
    walker = traffic.walkers[person]
    if walker.queue_label != NONE:
        _count(traffic, walker.queue_label, walker.queue_bin, -1)
        walker.queue_label = NONE


@helper
def queue_bin_of(terrain: Terrain, field: int, route: int) -> int:
    """Bins widen with distance, to reach about 100 m."""
    beyond = terrain.labels[field, terrain.routes[route].label].beyond
    return min(
        int(3 * math.sqrt(max(terrain.routes[route].distance - beyond, 0.0))), QUEUE_BINS - 1
    )


@helper
def _count(traffic: Traffic, label: int, place: int, change: int) -> None:
    for farther in range(QUEUE_BINS):
        traffic.queues[label, farther] += change * (farther >= place)
