"""The bonds model's own functions, driven by hand as figures 4 and 5 of its paper ask."""

from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._compiled import Array, kernel, known, wide
from exeunt._engine.turns import begin, next_turns
from exeunt._engine.world import RUNNING, World
from exeunt._lattice.grid import DIRECTIONS
from exeunt._lattice.lattice import SLOTS
from exeunt._models.bonds.choice import choose
from exeunt._models.bonds.state import Rules, State
from exeunt._models.bonds.update import activate, attempt, resolve
from exeunt._simulation.scenario import Scenario

Step = tuple[int, int]  # cells east and north


def decisions(scenario: Scenario, seed: int, expected_at: list[Step], count: int) -> Floats:
    """By slot, the share of the first person's choices, when others are expected at these cells."""
    world, rule, state = _opening(scenario, seed)
    for step in expected_at:
        state.predictions[world.links[world.people["site"][0], _slot(step)]] += 1
    state.fields[0] = 0
    counts = np.zeros(SLOTS, np.int64)
    _decide_often(world, rule.rules, state, counts, count)
    return counts / count


def timeline(scenario: Scenario, seed: int, choices: list[list[Step]]) -> Array:
    """The moves (world.MOVE) that follow if people make these choices, one at each turn."""
    world, rule, state = _opening(scenario, seed)
    script = np.full((len(choices), max(map(len, choices)) + 1), -1)
    for row, steps in zip(script, choices, strict=True):
        row[: len(steps)] = [_slot(step) for step in steps]
    _follow(world, rule.rules, state, script, np.zeros(len(choices), np.int64))
    moves = world.move_log[: world.clock["moves"][0]]
    return moves[moves["origin"] >= 0]


def conflict_counts(scenario: Scenario, seed: int) -> tuple[int, int, int]:
    """A run's waiting lists, those with two or more on them, and those of which nobody moved."""
    world, rule, state = _opening(scenario, seed)
    while world.clock["status"][0] == RUNNING:
        world.clock["turns"] = world.clock["moves"] = world.clock["passes"] = 0
        rule.advance(world, state)
    tally = state.tally[0]
    return int(tally.lists), int(tally.conflicts), int(tally.unresolved)


def _opening(scenario: Scenario, seed: int) -> tuple[World, Any, State]:
    stage, crowd = scenario._setup.stage, scenario._setup.crowds.draw(seed)
    world = stage.new_world(crowd, seed, is_watched=True)
    begin(world)
    return world, stage.rule, stage.rule.start(crowd)


def _slot(step: Step) -> int:
    return int(DIRECTIONS.tolist().index(list(step)))


@kernel
def _decide_often(world: World, rules: Rules, state: State, counts: Array, count: int) -> None:
    slots = wide(rules.ways.slots[0, world.people[0].site])
    for _ in range(count):
        counts[choose(world, rules, state, wide(0), slots)] += 1


@kernel
def _follow(world: World, rules: Rules, state: State, script: Array, turns: Array) -> None:
    """Those whose script has ended get no further turn."""
    while next_turns(world):
        for index in range(world.clock[0].due):
            person = known(world.due[index])
            slot = script[person, turns[person]]
            if activate(world, rules, state, person, wide(0)) and slot >= 0:
                attempt(world, rules, state, person, slot)
                turns[person] += 1
        resolve(world, rules, state)
