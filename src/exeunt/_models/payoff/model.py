"""The payoff model, as the engine meets it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import records
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import World
from exeunt._lattice.grid import DIRECTIONS
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.payoff.parameters import Parameters
from exeunt._models.payoff.state import RINGS_TO_A_CELL, Rules, State
from exeunt._models.payoff.update import advance
from exeunt._models.shared.conflicts import new_claims
from exeunt._models.shared.pace import one_speed, pace_warnings, patience
from exeunt._models.shared.ways import build_ways, falls

_BARRED = -1e30  # finite, since it may be multiplied by zero


@dataclass(frozen=True, eq=False)
class _Rule:
    rules: Rules
    rings: int
    tick: float
    patience: float
    warnings: tuple[str, ...]

    def start(self, crowd: Crowd) -> State:
        people, exits = len(crowd.site), self.rules.count_field.shape[1]
        return State(
            fields=np.full(people, NONE, np.int32),
            slots=np.full(people, NONE, np.int8),
            payoffs=np.zeros(SLOTS),
            claims=new_claims(len(self.rules.ways.is_by_gate), people),
            roster=np.zeros(people, np.int32),
            within=np.zeros((exits, self.rings), np.int32),
            last_ring=np.zeros(exits, np.int64),
            tally=records(1, inside="i8", seen="i8"),
        )

    def advance(self, world: World, state: State) -> None:
        advance(world, self.rules, state)


def _prepare(setting: Setting, parameters: Parameters) -> _Rule:
    lattice, step = setting.lattice, parameters.time_step
    exits = range(len(setting.spec.exits) if parameters.gamma > 0 else 0)
    ways, warnings = build_ways(setting, parameters.field, clusters=[[one] for one in exits])
    direction = np.empty((*ways.distance.shape, SLOTS), np.float32)
    ring = np.empty(ways.distance.shape, np.int32)
    for field, distance in enumerate(ways.distance):
        direction[field] = np.maximum(
            falls(lattice, ways, field) / np.hypot(*DIRECTIONS.T), _BARRED
        )
        ring[field] = np.where(np.isinf(distance), NONE, np.ceil(RINGS_TO_A_CELL * distance - 1e-4))
    widths = (ways.exit_field != NONE) * [lattice.layout.passages[one].width for one in exits]
    rules = Rules(
        ways=ways,
        direction=direction,
        ring=ring,
        count_field=ways.exit_field.max(axis=1),
        width_share=widths / np.maximum(widths.sum(axis=2, keepdims=True), 1e-9),
        floor_cells=int((lattice.sites.exit == NONE).sum()),
        alpha=parameters.alpha,
        beta=parameters.beta,
        gamma=parameters.gamma,
    )
    warnings = (*warnings, *pace_warnings(setting, step))
    return _Rule(rules, int(ring.max(initial=0)) + 1, step, patience(lattice, step), warnings)


MODEL = Model(
    name="payoff",
    summary="Zhu: the best cell by direction, emptiness and the crowds before unequal exits.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, size: one_speed(size / parameters.time_step),
    honours=frozenset({Feature.STAIRS, Feature.VIA, Feature.OWN_EXITS}),
)
