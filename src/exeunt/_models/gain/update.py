"""A sequential update: one after the other, people choose an exit and step towards it."""

from exeunt._compiled import helper, kernel, known, wide
from exeunt._engine.turns import next_turns
from exeunt._engine.world import OUT, World
from exeunt._lattice.lattice import NONE
from exeunt._models.gain.choice import count_at, count_newcomers, field_to_follow, head_for
from exeunt._models.gain.foresight import foresee
from exeunt._models.gain.state import Rules, State
from exeunt._models.shared import steps
from exeunt._models.shared.slots import any_slot


@kernel
def advance(world: World, rules: Rules, state: State) -> None:
    """Give people their turns."""
    is_counting = rules.w_density > 0 or rules.w_fragrance > 0
    while next_turns(world):
        epoch = steps.present_epoch(world, rules.ways)
        count_newcomers(world, rules, state)
        for index in range(world.clock[0].due):
            foresee(world, rules, state, index)
            person = known(world.due[index])
            if steps.is_in_step(world, person):
                _take_turn(world, rules, state, person, epoch)
            if is_counting:
                entry = world.people[person]
                count_at(rules, state, person, NONE if entry.status == OUT else wide(entry.site))


@helper
def _take_turn(world: World, rules: Rules, state: State, person: int, epoch: int) -> None:
    ways, entry = rules.ways, world.people[person]
    has_way = steps.find_way(world, ways, state.fields, person, epoch)
    site, goal = known(entry.site), known(state.fields[person])
    if not has_way:
        head_for(state, person, wide(NONE))
        steps.leave_from_here(world, ways, person, goal)
        return
    field = field_to_follow(world, rules, state, person, epoch)
    free = steps.open_slots(world, ways, field, site, 1, 1) & steps.empty_slots(world, ways, site)
    lower, level = free & rules.lower[field, site], free & rules.level[field, site]
    if lower | level:
        slot = any_slot(world, lower | level * (lower == 0))
        if steps.may_pass(world, ways, goal, site, slot, 1):
            steps.take_step(world, ways, person, goal, slot, 1)
            return
    steps.stay(world, person, 1)
