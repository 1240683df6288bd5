"""Lanes: people keep out of sites through which others have lately come the opposite way."""

import math

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._models.standard.state import Terrain, Traffic

_NEWEST = 0.3  # the weight of the last person in a site's mean heading
_MEMORY = 20.0  # seconds after which an unused site's heading counts half
_KEEP_RIGHT = 3.5  # in an oncoming lane, what a step to the right makes up for
_IN_PASSING = 0.1  # opposition up to this holds nobody up
_IN_USE = 3.0  # seconds since someone left a site
_GIVING_WAY = 0.5  # seconds for which people would rather stand than step against a settled lane


@helper
def opposition(world: World, terrain: Terrain, traffic: Traffic, origin: int, site: int) -> float:
    """What speaks against a step: 1 if it goes squarely into a settled oncoming lane."""
    here, there = traffic.traces[origin], traffic.traces[site]
    dx, dy = _heading(terrain, origin, site)
    against = max(-(there.dx * dx + there.dy * dy), 0.0) * _freshness(world, traffic, site)
    if here.dx * dx + here.dy * dy < 0:
        against -= _KEEP_RIGHT * (here.dx * dy - here.dy * dx) * _freshness(world, traffic, origin)
    return float(against)


@helper
def hesitation(world: World, terrain: Terrain, traffic: Traffic, origin: int, site: int) -> float:
    """Seconds of standing before that step. Nobody gives way to a stream that has gone by."""
    against = max(opposition(world, terrain, traffic, origin, site) - _IN_PASSING, 0.0)
    is_in_use = world.clock[0].now - traffic.traces[site].time < _IN_USE
    return float(_GIVING_WAY * against * is_in_use)


@helper
def leave_trace(world: World, terrain: Terrain, traffic: Traffic, origin: int, site: int) -> None:
    """Someone has stepped from `origin` to `site`."""
    trace, (dx, dy) = traffic.traces[origin], _heading(terrain, origin, site)
    kept = (1 - _NEWEST) * _freshness(world, traffic, origin)
    trace.dx, trace.dy = kept * trace.dx + _NEWEST * dx, kept * trace.dy + _NEWEST * dy
    trace.time = world.clock[0].now


@helper
def _freshness(world: World, traffic: Traffic, site: int) -> float:
    age = (world.clock[0].now - traffic.traces[site].time) / _MEMORY
    return float(1 / (1 + age * age))


@helper
def _heading(terrain: Terrain, origin: int, site: int) -> tuple[float, float]:
    here, there = terrain.spots[origin], terrain.spots[site]
    dx, dy = float(there.x - here.x), float(there.y - here.y)
    length = max(math.sqrt(dx * dx + dy * dy), 1e-6)
    return dx / length, dy / length
