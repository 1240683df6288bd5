"""How a stranger finds the way by sight, after Zeng, Leng, Xiong and Qin (2011).

A model keeps one `View` and makes a `Memory` for each run. At a stranger's turn it calls `look`,
and walks down the slopes of the route that this gives, or else down its own field. It calls
`remember` for every step that they take, and `forget` when they leave. Numba allows no field
named `view` in a tuple, so keep it under another name.
"""

import math
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, records
from exeunt._compiled import Array, helper
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Setting
from exeunt._engine.doors import opens_at
from exeunt._engine.moves import change_course
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.layout import Kind
from exeunt._lattice.routes import new_routes
from exeunt._lattice.views import in_sight, nearest_ways_out, temporary_goals

# What draws a stranger most comes first. Within one rank, the cost in metres decides.
_EXIT_SEEN, _STAIR_SEEN, _OPENING_SEEN, _UNSEEN, _NOTHING = range(5)
_CROWDING = 0.7  # metres of detour for each person per metre of width who heads there too
_FOLLOWING = 3.0  # metres that it is worth to go where all the others go
_RELUCTANCE = 3.0  # metres that a new goal must gain; each change makes the next dearer
_MOST_REMEMBERED = 48  # openings, after which a stranger has learnt the plan
_EXIT, _JOINT = int(Kind.EXIT), int(Kind.JOINT)


class View(NamedTuple):
    """The same in every run. It is empty where everyone knows the way."""

    routes: Array  # by site and rank; see `routes.new_routes`
    is_seen: Array
    portals: Array  # by passage
    may_use: Array  # by goal and passage: false for the exits of others, and on the way to a zone


class Memory(NamedTuple):
    """One run's own."""

    minds: Array  # by person
    passed: Array  # by stranger: the portals that they have been through
    heading: Array  # by label: how many strangers head there


def build_view(setting: Setting, effort: Floats) -> View:
    """`effort` is what a metre in plan counts at each site."""
    lattice, passages = setting.lattice, setting.lattice.layout.passages
    portals = records(len(passages), width="f4", kind="i1", is_portal="?")
    portals[:] = [(passage.width, passage.kind, False) for passage in passages]
    portals.is_portal = temporary_goals(lattice.layout)
    may_use = np.zeros((len(setting.population.goals), len(passages)), bool)
    for row, goal in zip(may_use, setting.population.goals, strict=True):
        row[:] = (portals.kind != Kind.EXIT) & (goal.zone is None)
        row[list(goal.exits)] = True
    if all(cohort.table.familiarity == 1 for cohort in setting.population.cohorts):
        return View(new_routes((0, 0)), np.zeros((0, 0), bool), portals, may_use)
    routes = nearest_ways_out(lattice, effort)
    return View(routes, in_sight(lattice, routes), portals, may_use)


def new_memory(view: View, crowd: Crowd) -> Memory:
    """Nobody has been anywhere yet."""
    strangers = np.flatnonzero(~crowd.knows_way)
    minds = records(len(crowd.site), row="i4", label="i4", changes="i2", passed="i1", rank="i1")
    minds["row"] = minds["label"] = NONE
    minds["row"][strangers] = np.arange(len(strangers))
    passed = np.zeros((len(strangers), _MOST_REMEMBERED), np.int32)
    return Memory(minds, passed, np.zeros(2 * len(view.portals), np.int32))


@helper
def is_stranger(memory: Memory, person: int) -> bool:
    """Whether someone still goes by sight."""
    return bool(len(memory.passed) > 0 and memory.minds[person].row != NONE)


@helper
def look(world: World, view: View, memory: Memory, person: int) -> int:
    """The rank of the route that a stranger takes from their site.

    NONE means that nothing here is left to try: they go back by the true way until something is.
    """
    mind, site = memory.minds[person], world.people[person].site
    others = 0
    for rank in range(view.routes.shape[1]):
        if view.routes[site, rank].label != NONE:
            others += memory.heading[view.routes[site, rank].label]
    chosen, best_draw, best_cost = NONE, _NOTHING, math.inf
    for rank in range(view.routes.shape[1]):
        route = view.routes[site, rank]
        draw = _draw_of(world, view, memory, person, rank)
        if draw == _NOTHING:
            continue
        cost = _cost(world, view, memory, route.label, others) + route.distance
        if route.label == mind.label:
            draw, cost = min(draw, mind.rank), cost - _RELUCTANCE * (1 + mind.changes)
        if draw < best_draw or (draw == best_draw and cost < best_cost):
            chosen, best_draw, best_cost = rank, draw, cost
    label = NONE if chosen == NONE else view.routes[site, chosen].label
    if label != mind.label:
        forget(memory, person)
        mind.label, mind.changes = label, min(mind.changes + 1, 1000)
        if label != NONE:
            memory.heading[label] += 1
        change_course(world, person)
    mind.rank = best_draw
    return chosen


@helper
def remember(world: World, view: View, memory: Memory, person: int, site: int, slot: int) -> None:
    """Note the portals on the link that a stranger has just taken from `site`."""
    mind, index = memory.minds[person], world.first_crossing[site, slot]
    while index != NONE and mind.row != NONE:
        crossing = world.crossings[index]
        if view.portals[crossing.passage].is_portal and not _has_passed(
            memory, person, crossing.passage
        ):
            _note_tried(world, memory, person, crossing.passage)
        index = NONE if crossing.is_last else index + 1


@helper
def give_up(world: World, view: View, memory: Memory, person: int) -> None:
    """Count the present temporary goal as tried, unless it is an exit."""
    label = memory.minds[person].label
    if label != NONE and view.portals[label >> 1].kind != _EXIT:
        forget(memory, person)
        _note_tried(world, memory, person, label >> 1)


@helper
def forget(memory: Memory, person: int) -> None:
    """Give up the present temporary goal."""
    mind = memory.minds[person]
    if mind.label != NONE:
        memory.heading[mind.label] -= 1
        mind.label = NONE


@helper
def _note_tried(world: World, memory: Memory, person: int, passage: int) -> None:
    mind = memory.minds[person]
    memory.passed[mind.row, mind.passed] = passage
    mind.passed, mind.changes = mind.passed + 1, 0
    if mind.passed == _MOST_REMEMBERED:
        forget(memory, person)
        mind.row = NONE
        change_course(world, person)


@helper
def _draw_of(world: World, view: View, memory: Memory, person: int, rank: int) -> int:
    entry = world.people[person]
    label = view.routes[entry.site, rank].label
    if label == NONE or not view.may_use[world.legs[entry.leg], label >> 1]:
        return _NOTHING
    if (
        _has_passed(memory, person, label >> 1)
        or opens_at(world, label >> 1, entry.turn) == math.inf
    ):
        return _NOTHING
    if not view.is_seen[entry.site, rank]:
        return _UNSEEN
    kind = view.portals[label >> 1].kind
    return _EXIT_SEEN if kind == _EXIT else _STAIR_SEEN if kind == _JOINT else _OPENING_SEEN


@helper
def _cost(world: World, view: View, memory: Memory, label: int, others: int) -> float:
    """Metres; a second before a shut door counts as one."""
    now, heading = world.clock[0].now, memory.heading[label]
    crowding = _CROWDING * heading / view.portals[label >> 1].width
    return float(
        opens_at(world, label >> 1, now) - now + crowding - _FOLLOWING * heading / (others + 1)
    )


@helper
def _has_passed(memory: Memory, person: int, passage: int) -> bool:
    mind, found = memory.minds[person], False
    for index in range(mind.passed):
        found |= memory.passed[mind.row, index] == passage
    return found
