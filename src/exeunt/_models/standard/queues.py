"""How many head for each portal, from within each distance."""

import math

from exeunt._compiled import helper, known, wide
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard.routes import table_of, way_to_portal
from exeunt._models.standard.state import BY_SIGHT, QUEUE_BINS, Terrain, Traffic


@helper
def join_queue(world: World, terrain: Terrain, traffic: Traffic, person: int) -> None:
    """Count someone, at their present distance, among those who head for their portal."""
    walker = traffic.walkers[person]
    label, place = wide(NONE), wide(0)
    if walker.route != NONE:
        route = known(walker.route)
        label = wide(terrain.routes[route].label)
        place = queue_bin(way_to_portal(terrain, known(walker.field), route))
        if table_of(terrain, route) == BY_SIGHT:
            label = wide(terrain.vistas.borders[label - len(terrain.headway)].portal)
    if label != walker.queue_label:
        walker.joined = world.clock[0].now
    if label != walker.queue_label or place != walker.queue_bin:
        leave_queue(traffic, person)
        if label != NONE:
            _count(traffic, label, place, wide(1))
        walker.queue_label, walker.queue_bin = label, place


@helper
def leave_queue(traffic: Traffic, person: int) -> None:
    """Count someone no longer."""
    walker = traffic.walkers[person]
    if walker.queue_label != NONE:
        _count(traffic, wide(walker.queue_label), wide(walker.queue_bin), wide(-1))
        walker.queue_label = NONE


@helper
def heading_for(traffic: Traffic, label: int) -> int:
    """How many head for a portal, from any distance."""
    return wide(traffic.queues[label, QUEUE_BINS - 1])


@helper
def wait_at(traffic: Traffic, label: int, metres: float) -> float:
    """Roughly: the seconds of standing for someone who heads for a portal so far off."""
    ahead = traffic.queues[label, queue_bin(metres)]
    return float(max(ahead * traffic.service[label] - metres / traffic.mean_speed, 0.0))


@helper
def queue_bin(metres: float) -> int:
    """Bins widen with distance, to reach about 100 m."""
    return min(wide(3 * math.sqrt(metres)), QUEUE_BINS - 1)


@helper
def _count(traffic: Traffic, label: int, place: int, change: int) -> None:
    for farther in range(QUEUE_BINS):
        traffic.queues[label, farther] += change * (farther >= place)
