"""Those who go by sight. Nobody can squeeze past here, so streams that meet must give way."""

import math

from exeunt._compiled import helper, wide
from exeunt._engine.local_view import give_up, is_stranger, look
from exeunt._engine.moves import note_progress
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import BARRED
from exeunt._models.floor_field.state import Rules, State

_PATIENT_STEPS = 30  # without getting nearer, after which an opening counts as tried


@helper
def go_by_sight(world: World, rules: Rules, state: State, person: int) -> int:
    """The rank of a stranger's route, or NONE for the true way."""
    walker, tick = state.walkers[person], world.clock[0].tick
    if tick > walker.gained_at + _PATIENT_STEPS:
        give_up(world, rules.outlook, state.memory, person)
        walker.gained_at = tick
    if not is_stranger(state.memory, person):  # that was all that they could remember
        return NONE
    rank = look(world, rules.outlook, state.memory, person)
    if rank != NONE:
        route = rules.outlook.routes[world.people[person].site, rank]
        if route.label != walker.label:
            walker.label, walker.nearest = route.label, math.inf
        if route.distance < walker.nearest:
            walker.nearest, walker.gained_at = route.distance, tick
        note_progress(world, person, route.distance / rules.ways.cell_size)
    return rank


@helper
def route_slots(rules: Rules, site: int, rank: int) -> int:
    """The steps that are part of a stranger's route."""
    slots = wide(0)
    for slot in range(SLOTS):
        slots |= (rules.outlook.routes[site, rank].slope[slot] != BARRED) << slot
    return slots
