"""The choice of a cell: by inertia, or else by equation 3."""

import math

from exeunt._compiled import helper, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import BARRED, STEEPEST
from exeunt._models.floor_field.state import Rules, State
from exeunt._models.shared.steps import step_length

_LEAST_GAIN = 0.3  # per unit length, for which a step is repeated


@helper
def choose(
    world: World, rules: Rules, state: State, person: int, free: int, rank: int
) -> tuple[int, float]:
    """One of the `free` slots or NONE, and its probability. `rank` is a stranger's route."""
    site, walker = wide(world.people[person].site), state.walkers[person]
    field, weights = wide(state.fields[person]), state.weights
    remaining = rules.ways.distance[field, site]
    if rank != NONE:
        remaining = rules.outlook.routes[site, rank].distance / rules.ways.cell_size
    last = wide(walker.last_slot)
    if (
        remaining > rules.inertia_threshold
        and last != NONE
        and free >> last & 1
        and _fall(world, rules, field, rank, site, last) >= _LEAST_GAIN * step_length(last)
    ):
        return last, 1.0
    _fade_own_trace(world, rules, state, person)
    top = weights[SLOTS] = rules.k_dynamic * state.traces.strength[site]
    for slot in range(SLOTS):
        if free >> slot & 1:
            other = world.links[site, slot]
            trace = state.traces.strength[other] - walker.own_trace * (other == walker.last_site)
            fall = _fall(world, rules, field, rank, site, slot)
            weights[slot] = rules.k_static * fall + rules.k_dynamic * trace
            top = max(top, weights[slot])
    return _draw(world, state, free | 1 << SLOTS, top)


@helper
def known_slots(rules: Rules, site: int, rank: int) -> int:
    """A bit for each step that is part of a stranger's route."""
    slots = wide(0)
    for slot in range(SLOTS):
        slots |= (rules.outlook.routes[site, rank].slope[slot] != BARRED) << slot
    return slots


@helper
def _fall(world: World, rules: Rules, field: int, rank: int, site: int, slot: int) -> float:
    """By how many cells a step brings someone nearer to their goal."""
    if rank != NONE:
        return float(rules.outlook.routes[site, rank].slope[slot] / STEEPEST * step_length(slot))
    distance = rules.ways.distance
    return float(distance[field, site] - distance[field, world.links[site, slot]])


@helper
def _fade_own_trace(world: World, rules: Rules, state: State, person: int) -> None:
    walker, tick = state.walkers[person], world.clock[0].tick
    while walker.seen_at < tick and walker.own_trace > 1e-12:
        walker.own_trace *= rules.spread.kept
        walker.seen_at += 1


@helper
def _draw(world: World, state: State, options: int, top: float) -> tuple[int, float]:
    """The weights are still exponents; taken relative to the `top` one, none can overflow."""
    weights, total = state.weights, 0.0
    for option in range(SLOTS + 1):
        weights[option] = math.exp(weights[option] - top) if options >> option & 1 else 0.0
        total += weights[option]
    lot = uniform(world) * total
    for slot in range(SLOTS):
        lot -= weights[slot]
        if lot < 0:
            return slot, weights[slot] / total
    return NONE, weights[SLOTS] / total
