"""The floor field model, as the engine meets it."""

import math
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import records
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.local_view import build_view, new_memory
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.floor_field.parameters import Parameters
from exeunt._models.floor_field.state import WALKER, Rules, State
from exeunt._models.floor_field.traces import build_spread, new_traces
from exeunt._models.floor_field.update import advance
from exeunt._models.shared.conflicts import new_claims
from exeunt._models.shared.pace import one_speed, pace_warnings, patience
from exeunt._models.shared.sorting import new_sorting
from exeunt._models.shared.ways import build_ways

_OLDEST_TRACE = 4096  # steps; one's own trace fades no further


@dataclass(frozen=True, eq=False)
class _Rule:
    rules: Rules
    tick: float
    patience: float
    warnings: tuple[str, ...]

    def start(self, crowd: Crowd) -> State:
        people = len(crowd.site)
        walkers = records(people, **WALKER)
        walkers["last_site"] = walkers["last_slot"] = walkers["label"] = NONE
        walkers["lag"] = 0.5  # so that the time walked is rounded to the nearest step
        return State(
            walkers=walkers,
            fields=np.full(people, NONE, np.int32),
            weights=np.zeros(SLOTS + 1),
            choosers=np.zeros((SLOTS + 1, people), np.int32),
            counts=np.zeros(SLOTS + 1, np.int64),
            seekers=np.zeros(people, np.int32),
            sorting=new_sorting(people),
            claims=new_claims(len(self.rules.ways.is_by_gate), people),
            traces=new_traces(self.rules.spread),
            memory=new_memory(self.rules.outlook, crowd),
        )

    def advance(self, world: World, state: State) -> None:
        advance(world, self.rules, state)


def _prepare(setting: Setting, parameters: Parameters) -> _Rule:
    lattice, step, threshold = setting.lattice, parameters.time_step, parameters.inertia_threshold
    ways, warnings = build_ways(setting, parameters.field, diagonals=parameters.neighbours == 8)
    spread = build_spread(lattice, parameters.decay, parameters.diffusion, parameters.k_dynamic)
    rules = Rules(
        ways=ways,
        spread=spread,
        own_trace=spread.kept ** np.arange(_OLDEST_TRACE),
        outlook=build_view(setting, lattice.stretch),
        k_static=parameters.k_static,
        k_dynamic=parameters.k_dynamic,
        friction=parameters.friction,
        inertia_threshold=math.inf if threshold is None else threshold,
        diagonal_time=math.sqrt(2) if parameters.slow_diagonals else 1.0,
        is_weighted=parameters.conflict != "random",
        is_drawn=parameters.conflict != "highest",
    )
    may_wander = parameters.k_static < max(1, parameters.k_dynamic)
    warnings += pace_warnings(setting, step)
    return _Rule(rules, step, patience(ways, step, may_wander=may_wander), warnings)


MODEL = Model(
    name="floor-field",
    summary="Yang, Wang and Qin 2015: static and dynamic fields, inertia and a local view.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, size: one_speed(size / parameters.time_step),
    honours=frozenset({Feature.STAIRS, Feature.VIA, Feature.OWN_EXITS, Feature.STRANGERS}),
)
