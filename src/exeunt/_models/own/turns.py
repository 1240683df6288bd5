"""What a user's kernel calls. None of it can put two people on a cell or past a shut door."""

from typing import NamedTuple

from exeunt._compiled import Array, helper, known, wide
from exeunt._engine.world import INSIDE, World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.shared import conflicts, steps
from exeunt._models.shared.ways import Ways


class Grid(NamedTuple):
    """A user's kernel only hands this on."""

    ways: Ways
    fields: Array  # by person
    claims: conflicts.Claims
    claimed: Array  # by person: the slot of their claim
    may_act: Array  # by person: the tick in which they have yet to step or claim


@helper
def turn_count(world: World) -> int:
    """How many people have a turn in this step."""
    return wide(world.clock[0].due)


@helper
def begin_turn(world: World, grid: Grid, index: int) -> int:
    """Whose turn it is, in random order; NONE if they have nothing to choose. Call it for each."""
    person = known(world.due[index])
    if not steps.is_in_step(world, person):
        return NONE
    if not steps.find_way(
        world, grid.ways, grid.fields, person, steps.present_epoch(world, grid.ways)
    ):
        steps.leave_from_here(world, grid.ways, person, known(grid.fields[person]))
        return NONE
    steps.stay(world, person, 1)
    grid.may_act[person] = world.clock[0].tick
    return person


@helper
def cell_of(world: World, person: int) -> int:
    """The number of the cell on which someone stands; NONE if they are not inside."""
    entry = world.people[person]
    return wide(entry.site) if entry.status == INSIDE else NONE


@helper
def neighbour(world: World, cell: int, direction: int) -> int:
    """The next cell, or NONE at a wall. Directions are 0 to 7, counter-clockwise from the east."""
    return wide(world.links[cell, direction % SLOTS])


@helper
def occupant(world: World, cell: int) -> int:
    """Who stands on a cell, or NONE."""
    return NONE if cell == NONE else wide(world.sites[cell].occupant)


@helper
def is_free(world: World, grid: Grid, person: int, direction: int) -> bool:
    """Whether someone can step that way now: no wall, door or other person bars it."""
    site, field, slot = (
        known(world.people[person].site),
        known(grid.fields[person]),
        wide(direction),
    )
    if not (0 <= slot < SLOTS and grid.ways.slots[field, site] >> slot & 1):
        return False
    is_empty = world.sites[grid.ways.beside[site, slot]].occupant == NONE
    return bool(is_empty and steps.may_pass(world, grid.ways, field, site, slot, 1))


@helper
def distance(grid: Grid, person: int, cell: int) -> float:
    """The static field of someone whose turn has begun: cells from `cell` to their goal."""
    return float(grid.ways.distance[grid.fields[person], cell])


@helper
def step(world: World, grid: Grid, person: int, direction: int) -> None:
    """Move someone at once, if that way is free and they have not yet acted in this turn."""
    if _acts(world, grid, person, direction):
        steps.take_step(world, grid.ways, person, known(grid.fields[person]), wide(direction), 1)


@helper
def claim(world: World, grid: Grid, person: int, direction: int, weight: float) -> None:
    """Instead of `step`: enter a draw for the cell, with a chance in proportion to `weight`."""
    if _acts(world, grid, person, direction):
        grid.claimed[person] = direction
        target = known(grid.ways.beside[world.people[person].site, direction])
        conflicts.claim(world, grid.claims, target, person, max(weight, 0.0))


@helper
def settle(world: World, grid: Grid, friction: float) -> None:
    """Move the winners of all claims. Of two or more, nobody wins with probability `friction`."""
    while conflicts.has_claims(grid.claims):
        winner = conflicts.settle(world, grid.claims, conflicts.next_wanted(grid.claims), friction)
        if winner != NONE and is_free(world, grid, winner, grid.claimed[winner]):
            field, slot = known(grid.fields[winner]), known(grid.claimed[winner])
            steps.take_step(world, grid.ways, winner, field, slot, 1)


@helper
def _acts(world: World, grid: Grid, person: int, direction: int) -> bool:
    if person == NONE or grid.may_act[person] != world.clock[0].tick:
        return False
    if not is_free(world, grid, person, direction):
        return False
    grid.may_act[person] = NONE
    return True
