"""In a queue on a stair people leave treads free, and they tire on the way up."""

import math

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import helper, known, wide
from exeunt._crowd.draw import Crowd
from exeunt._engine.world import INSIDE, World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants, state
from exeunt._models.standard.bonds import vacate
from exeunt._models.standard.routes import shortest_route
from exeunt._models.standard.state import UP, Climbing, Stairways, Terrain, Traffic
from exeunt._processor import lowest_bit


def new_climbing(stairways: Stairways, crowd: Crowd, tiring: float) -> Climbing:
    """Nobody is on a stair yet."""
    merges = records(len(stairways.busy), **state.MERGE)
    merges["waiter"] = NONE
    climbers = records(len(crowd.site) * bool(len(stairways.treads)), **state.CLIMBER)
    if len(climbers):
        climbers["behind"] = climbers["merge"] = climbers["joined"] = NONE
        climbers["room"] = crowd.trait(2)
        climbers["fresh_speed"], climbers["tiring"] = crowd.speeds[UP], tiring * crowd.tires
    return Climbing(climbers, np.full(len(stairways.treads), NONE, np.int32), merges)


@helper
def kept_free(world: World, terrain: Terrain, traffic: Traffic, person: int, slots: int) -> int:
    """Those of `slots` whose sites lie in the room behind someone who goes ahead and is held up."""
    site, kept = known(world.people[person].site), wide(0)
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        keeper = traffic.climbing.keeper[world.links[site, slot]]
        if keeper != NONE and _is_held_up(world, traffic, known(keeper)):
            kept |= _goes_ahead(world, terrain, traffic, known(keeper), person) << slot
    return kept


@helper
def step_by_stair(
    world: World,
    terrain: Terrain,
    traffic: Traffic,
    person: int,
    origin: int,
    start: float,
    stood: float,
) -> None:
    """Someone has left `origin` at `start`. The farthest of the sites behind them is set free."""
    climber, keeper = traffic.climbing.climbers[person], traffic.climbing.keeper
    site, treads = known(world.people[person].site), terrain.stairways.treads
    climber.stood += constants.STAIR_LEARNING * (stood - climber.stood)
    is_on = treads[site].sites > 0 and world.people[person].status == INSIDE
    kept = min(wide(treads[origin].sites - 1 + climber.room), 2) * is_on
    free_at = start + constants.TREAD_REACTION * _is_held_up(world, traffic, person)
    carried = wide(origin)
    for rank in range(3):  # each site moves one place back in `behind`
        older = wide(climber.behind[rank]) if rank < 2 else wide(NONE)
        if rank < kept and carried != NONE and (rank == 0 or keeper[carried] == person):
            keeper[carried] = person
        elif carried != NONE and keeper[carried] == person:
            keeper[carried] = NONE
            if world.sites[carried].occupant == NONE:
                vacate(world, terrain, traffic, carried, max(world.sites[carried].free_at, free_at))
        if rank < 2:
            climber.behind[rank] = carried if rank < kept else NONE
        carried = older if older != origin else wide(NONE)
    _tire(traffic, person, terrain.spots[site].elevation - terrain.spots[origin].elevation)


@helper
def _is_held_up(world: World, traffic: Traffic, person: int) -> bool:
    """Now, or over their last steps. Behind someone who walks freely, the sites' rests will do."""
    standing = world.clock[0].now - world.people[person].ready
    return bool(max(standing, traffic.climbing.climbers[person].stood) > constants.HELD_ON_A_STAIR)


@helper
def _goes_ahead(world: World, terrain: Terrain, traffic: Traffic, one: int, other: int) -> bool:
    """Nearer to the goals of both, so that no two can wait for each other."""
    there, here = known(world.people[one].site), known(world.people[other].site)
    is_ahead = True
    for field in (traffic.walkers[one].field, traffic.walkers[other].field):
        is_ahead &= (
            terrain.routes[shortest_route(terrain, known(field), there)].distance
            < terrain.routes[shortest_route(terrain, known(field), here)].distance
        )
    return is_ahead


@helper
def _tire(traffic: Traffic, person: int, rise: float) -> None:
    """Nobody recovers on the way, which errs on the slow side."""
    climber = traffic.climbing.climbers[person]
    if rise > 0:
        climber.climbed += rise
        strain = max(climber.climbed - constants.FRESH_CLIMB, 0.0) / constants.TIRING_HEIGHT
        lost = climber.tiring * (1 - math.exp(-strain))
        traffic.walkers[person].speed[UP] = climber.fresh_speed * (1 - lost)
