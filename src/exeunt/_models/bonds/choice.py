"""The choice of a cell, by equation 5, and the time that a step to it takes."""

from exeunt._compiled import helper, known, wide
from exeunt._engine.chance import uniform
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.bonds.state import DOWN, LEVEL, UP, Rules, State

_FLAT = 1e-4  # metres of height between two cells


@helper
def choose(world: World, rules: Rules, state: State, person: int, slots: int) -> int:
    """One of the open `slots`; NONE only if all have weight zero."""
    site, walker, total = known(world.people[person].site), state.walkers[person], 0.0
    appeal = rules.appeal[walker.temper, known(state.fields[person]), site]
    factors, own_prediction = rules.factors[walker.group], walker.predicted
    for slot in range(SLOTS):
        other = rules.ways.beside[site, slot]
        is_occupied = world.sites[other].occupant != NONE
        is_predicted = state.predictions[other] > (other == own_prediction)
        is_barred = ~slots >> slot & 1
        total += appeal[slot] * factors[is_occupied + 2 * is_predicted + 4 * is_barred]
        state.weights[slot] = total
    lot, chosen = uniform(world) * total, wide(0)
    for slot in range(SLOTS):
        chosen += state.weights[slot] <= lot
    return chosen if chosen < SLOTS else NONE


@helper
def period(rules: Rules, state: State, person: int, site: int) -> float:
    """Ticks from an attempt to the next."""
    return float(state.walkers[person].period[LEVEL] * rules.slowness[site])


@helper
def step_time(world: World, rules: Rules, state: State, person: int, slot: int) -> float:
    """Ticks from a step to the next turn."""
    site = known(world.people[person].site)
    other = rules.ways.beside[site, slot]
    rise = rules.elevation[other] - rules.elevation[site]
    own = state.walkers[person].period[UP if rise > _FLAT else DOWN if rise < -_FLAT else LEVEL]
    slowness = (rules.slowness[site] + rules.slowness[other]) / 2
    return float(own * slowness * (1 + (rules.diagonal_time - 1) * (slot & 1)))


@helper
def whole_ticks(state: State, person: int, ticks: float) -> int:
    """The ticks until a turn, with what earlier turns were rounded off by."""
    return max(wide(state.walkers[person].lag + ticks), 1)
