"""The choice of a cell: by inertia, or else by equation 3."""

import numpy as np

from exeunt._compiled import helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import STEEPEST
from exeunt._models.floor_field.state import Rules, State
from exeunt._models.shared.slots import nth_slot
from exeunt._models.shared.steps import step_length

_LEAST_GAIN = 0.3  # per unit length, for which a step is repeated
_PARTS, _DEEPEST = 64, 40  # of a table of exp(-x); beyond its end a weight is zero
_FALLING = np.append(np.exp(-np.arange(_PARTS * _DEEPEST) / _PARTS), 0)


@helper
def choose(world: World, rules: Rules, state: State, person: int, count: int) -> tuple[int, float]:
    """One of someone's `count` free slots, or SLOTS for staying; and its probability."""
    site, walker = known(world.people[person].site), state.walkers[person]
    field, weights = known(state.fields[person]), state.weights
    free, rank = wide(walker.free), wide(walker.rank)
    if rules.inertia_threshold < np.inf and _keeps_going(rules, state, person, site, free, rank):
        return wide(walker.last_slot), 1.0
    own_trace = rules.own_trace[
        min(world.clock[0].tick - walker.moved_at, len(rules.own_trace) - 1)
    ]
    top = staying = rules.k_dynamic * state.traces.strength[site]
    for option in range(count):
        slot = nth_slot(free, option)
        other = rules.ways.beside[site, slot]
        trace = state.traces.strength[other] - own_trace * (other == walker.last_site)
        exponent = rules.k_static * _fall(rules, field, rank, site, slot) + rules.k_dynamic * trace
        weights[option], top = exponent, max(top, exponent)
    # Relative to the top one, no weight can overflow.
    total = weights[count] = _exp_of_minus(top - staying)
    for option in range(count):
        weights[option] = _exp_of_minus(top - weights[option])
        total += weights[option]
    lot, chosen = uniform(world) * total, wide(0)
    for option in range(count):
        lot -= weights[option]
        chosen += lot >= 0
    return nth_slot(free, known(chosen)), weights[known(chosen)] / total


@helper
def _keeps_going(rules: Rules, state: State, person: int, site: int, free: int, rank: int) -> bool:
    field, last = known(state.fields[person]), wide(state.walkers[person].last_slot)
    remaining = rules.ways.distance[field, site]
    if rank != NONE:
        remaining = rules.outlook.routes[site, rank].distance / rules.ways.cell_size
    if last == NONE or not free >> last & 1 or remaining <= rules.inertia_threshold:
        return False
    return _fall(rules, field, rank, site, last) >= _LEAST_GAIN * step_length(last)


@helper
def _fall(rules: Rules, field: int, rank: int, site: int, slot: int) -> float:
    """By how many cells a step brings someone nearer to their goal."""
    if rank != NONE:
        return float(rules.outlook.routes[site, rank].slope[slot] / STEEPEST * step_length(slot))
    distance = rules.ways.distance
    return float(distance[field, site] - distance[field, rules.ways.beside[site, slot]])


@helper
def _exp_of_minus(x: float) -> float:
    """Good to one part in a million, and several times faster than the library's."""
    x = min(x, _DEEPEST)
    part = known(x * _PARTS)
    rest = x - part / _PARTS
    return float(_FALLING[part] * (1 - rest * (1 - rest / 2)))
