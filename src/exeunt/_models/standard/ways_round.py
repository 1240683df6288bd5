"""The ways on from each portal that keep clear of the smoke that people have turned from."""

import math

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import helper, known, wide
from exeunt._engine.world import World
from exeunt._heap import TAKEN, UNSEEN, pop, push
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants, state
from exeunt._models.standard.forecast import shut_for
from exeunt._models.standard.state import Terrain, Traffic, WaysRound


def new_ways_round(terrain: Terrain) -> WaysRound:
    """No smoke has been found yet."""
    goals, labels = terrain.field_of.shape[1], len(terrain.headway) * terrain.smoke.is_avoided
    editions = records(goals, **state.EDITION)
    editions["field"] = NONE
    return WaysRound(
        found=np.zeros(labels, np.float32),
        onward=np.zeros((goals, labels), np.float32),
        following=np.zeros((goals, labels), np.int32),
        editions=editions,
    )


@helper
def tell_of_smoke(traffic: Traffic, label: int, depth: float) -> None:
    """Someone has turned from the way to a portal. Nobody forgets that."""
    ways = traffic.ways_round
    if depth > ways.found[label]:
        ways.found[label] = depth
        for edition in ways.editions:
            edition.stale_at = -math.inf


@helper
def renew_ways_round(
    world: World, terrain: Terrain, traffic: Traffic, goal: int, field: int
) -> None:
    """By Dijkstra's method, from the goal, unless they are fresh."""
    ways, network, now = traffic.ways_round, terrain.network, world.clock[0].now
    edition, onward, heap = ways.editions[goal], ways.onward[goal], traffic.forecast.heap
    if edition.field == field and now < edition.stale_at:
        return
    edition.field = field
    edition.stale_at = now + constants.FORECAST_LIFE if terrain.has_timed_doors else math.inf
    for label in range(len(onward)):
        onward[label] = 0 if network.beyond[field, label] == 0 else math.inf
        ways.following[goal, label] = NONE
        if len(network.legs):
            heap.place[label] = UNSEEN
            if onward[label] == 0:
                push(heap, wide(label), 0.0)
    first = network.first_feeder[field]
    while heap.size[0]:
        label = pop(heap)
        through = onward[label] + constants.SMOKE_DETOUR * ways.found[label]
        through += shut_for(world, label, 0.0) * traffic.mean_speed
        for feeder in range(first[label], first[label + 1]):
            leg = network.legs[network.feeders[feeder]]
            if heap.place[leg.start] != TAKEN and through + leg.length < onward[leg.start]:
                onward[leg.start], ways.following[goal, leg.start] = through + leg.length, label
                push(heap, known(leg.start), float(through + leg.length))


@helper
def leads_back(terrain: Terrain, traffic: Traffic, goal: int, label: int) -> bool:
    """Whether the way through a portal is soon in the room before it again, as by a pillar."""
    before, onward = terrain.network.room_before, label
    for _ in range(constants.PORTALS_IN_MIND):
        onward = wide(traffic.ways_round.following[goal, onward])
        if onward == NONE:
            break
        if before[onward] == before[label] != NONE:
            return True
    return False
