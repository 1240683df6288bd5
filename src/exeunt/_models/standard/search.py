"""Where a stranger looks next: at the edge of what they have seen, as in frontier exploration.

An exit in sight draws most, then a stair towards the exits' level, then a corridor, then a door.
Between two arms of a corridor, chance decides far more than their lengths.
"""

import math

from exeunt._compiled import Record, helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._heap import TAKEN, UNSEEN, pop, push
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants
from exeunt._models.standard.forecast import NEVER, shut_for
from exeunt._models.standard.memory import has
from exeunt._models.standard.queues import wait_at
from exeunt._models.standard.smoke import is_thick
from exeunt._models.standard.state import Terrain, Traffic


@helper
def search(world: World, terrain: Terrain, traffic: Traffic, person: int) -> int:
    """Set a stranger's target, and give the first border on the way there; NONE if none is left."""
    strangers, vistas = traffic.strangers, terrain.vistas
    mind, trials, heap = strangers.minds[person], strangers.trials, strangers.heap
    start = trials[mind.sector]
    start.distance = start.walked = start.effort = start.obstacles = 0
    start.first, start.is_by_stair = NONE, False
    push(heap, known(mind.sector), 0.0)
    target, least, count, is_over = wide(NONE), math.inf, 0, False
    while heap.size[0]:
        node = strangers.tried[count] = pop(heap)
        count += 1
        if is_over:  # only tidying up is left
            continue
        against = _against(world, terrain, traffic, person, node)
        if against < least:
            target, least = node, against
        is_over = (
            _is_way_out(terrain, traffic, person, node)
            and trials[node].obstacles < constants.WRONG_STAIR
        )
        for border in range(vistas.first_border[node], vistas.first_border[node + 1]):
            if against == math.inf:
                _try(world, terrain, traffic, person, wide(border))
    for index in range(count):
        heap.place[strangers.tried[index]] = UNSEEN
    mind.target = target
    return wide(NONE if target == NONE else trials[target].first)


@helper
def _against(world: World, terrain: Terrain, traffic: Traffic, person: int, node: int) -> float:
    """What speaks against a node as a target; infinite if it is only a place on the way."""
    mind, trial = traffic.strangers.minds[person], traffic.strangers.trials[node]
    if _is_way_out(terrain, traffic, person, node):
        return float(constants.WAY_OUT + trial.obstacles)
    if has(traffic.strangers.seen[mind.row], node):
        return math.inf
    if node == mind.target:
        return float(constants.KEEPING_ON + trial.obstacles)
    return float(trial.obstacles + trial.effort + constants.WHIM * uniform(world))


@helper
def _is_way_out(terrain: Terrain, traffic: Traffic, person: int, node: int) -> bool:
    """An exit that was seen; or what lies unseen along a stair, which may still lead to one."""
    if has(traffic.strangers.seen[traffic.strangers.minds[person].row], node):
        return node >= len(terrain.vistas.first_seen) - 1
    return bool(traffic.strangers.trials[node].is_by_stair)


@helper
def _try(world: World, terrain: Terrain, traffic: Traffic, person: int, number: int) -> None:
    """Carry the search over a border, if that is the best way to what lies behind it."""
    strangers, border = traffic.strangers, terrain.vistas.borders[number]
    here, there, end = (
        strangers.trials[border.start],
        strangers.trials[border.end],
        known(border.end),
    )
    length, place = border.length, strangers.heap.place[end]
    if here.first == NONE:
        spot = terrain.spots[world.people[person].site]
        length = math.sqrt((border.x - spot.x) ** 2 + (border.y - spot.y) ** 2) + border.after
    to_border = float(max(here.walked + length - border.after, 0.0))
    obstacles = _wait(world, terrain, traffic, person, border, to_border)
    obstacles += constants.WRONG_STAIR * (border.stair < 0)
    if terrain.smoke.is_avoided:
        whence = known(world.people[person].site if here.first == NONE else border.viewpoints[0])
        is_entered = is_thick(world, known(border.viewpoints[1])) and not is_thick(world, whence)
        obstacles += constants.INTO_SMOKE * is_entered
    # The way is measured between viewpoints, so that it is the same from all of a sector.
    distance = (
        here.distance + border.length * (constants.ONWARD if here.is_by_stair else 1) + obstacles
    )
    if obstacles >= NEVER or place == TAKEN or (place != UNSEEN and distance >= there.distance):
        return
    is_old = has(strangers.visited[strangers.minds[person].row], end)
    there.effort = here.effort + (length if is_old else constants.ONWARD * length)
    there.effort += (constants.UNKNOWN_DOOR + to_border) * (border.is_doorway and not is_old)
    there.distance, there.walked = distance, here.walked + length
    there.obstacles, there.is_by_stair = (
        here.obstacles + obstacles,
        here.is_by_stair or (border.stair > 0 and not is_old),  # or both ends would draw by turns
    )
    there.first = number if here.first == NONE else here.first
    push(strangers.heap, end, float(distance))


@helper
def _wait(
    world: World, terrain: Terrain, traffic: Traffic, person: int, border: Record, metres: float
) -> float:
    """Seconds, for a border so many metres off."""
    if border.portal == NONE:
        return 0.0
    label, walker = known(border.portal), traffic.walkers[person]
    is_exit = border.end >= len(terrain.vistas.first_seen) - 1
    if is_exit and terrain.network.beyond[walker.field, label] > 0:
        return NEVER  # it is for others
    if traffic.strangers.trials[border.start].is_by_stair:  # no queue shows on another level
        return shut_for(world, label, 0.0)
    share = constants.OWN_QUEUE if label == walker.queue_label else 1.0
    return shut_for(world, label, 0.0) + wait_at(traffic, label, metres) * share
