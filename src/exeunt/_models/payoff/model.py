"""The payoff model, as the engine meets it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import Array
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import World
from exeunt._lattice.grid import DIRECTIONS
from exeunt._lattice.lattice import NONE, SLOTS, Lattice
from exeunt._models.payoff.parameters import Parameters
from exeunt._models.payoff.state import BARRED, CELL, RINGS_TO_A_CELL, TALLY, WALKER, Rules, State
from exeunt._models.payoff.update import advance
from exeunt._models.shared.conflicts import new_claims
from exeunt._models.shared.pace import one_speed, pace_warnings, patience
from exeunt._models.shared.sorting import new_sorting
from exeunt._models.shared.ways import Ways, build_ways, falls

_LARGEST_AREA = 4  # times the floor's; in a square room a half disc reaches π


@dataclass(frozen=True, eq=False)
class _Rule:
    rules: Rules
    rings: int
    tick: float
    patience: float
    warnings: tuple[str, ...]

    def start(self, crowd: Crowd) -> State:
        people, exits = len(crowd.site), self.rules.count_field.shape[1]
        sites, walkers = len(self.rules.ways.beside), records(people, **WALKER)
        return State(
            walkers=walkers,
            fields=np.full(people, NONE, np.int32),
            payoffs=np.zeros(SLOTS, np.float32),
            sorting=new_sorting(people),
            claims=new_claims(sites, people),
            distances=np.zeros(sites),
            seekers=np.zeros(people, np.int32),
            pushers=np.zeros(people, np.int32),
            inside=np.zeros(people, np.int32),
            places=np.zeros(people, np.uint32),
            within=np.zeros((exits, self.rings), np.int32),
            last_ring=np.zeros(exits, np.int64),
            tally=records(1, **TALLY),
        )

    def advance(self, world: World, state: State) -> None:
        advance(world, self.rules, state)


def _prepare(setting: Setting, parameters: Parameters) -> _Rule:
    lattice, step = setting.lattice, parameters.time_step
    exits = range(len(setting.spec.exits) if parameters.gamma > 0 else 0)
    ways, warnings = build_ways(setting, parameters.field, clusters=[[one] for one in exits])
    widths = (ways.exit_field != NONE) * [lattice.layout.passages[one].width for one in exits]
    rules = Rules(
        ways=ways,
        cells=_cells(lattice, ways),
        count_field=ways.exit_field.max(axis=1),
        width_share=(widths / np.maximum(widths.sum(2, keepdims=True), 1e-9)).astype(np.float32),
        alpha=np.float32(parameters.alpha),
        beta=np.float32(parameters.beta),
        gamma=np.float32(parameters.gamma),
    )
    rings = int(rules.cells.ring.max(initial=0)) + 1
    warnings += pace_warnings(setting, step)
    areas = rules.cells.half_disc[rules.cells.ring != NONE]
    if len(exits) > 1 and areas.max(initial=0) > _LARGEST_AREA:
        warnings += (
            "Cognition is meant for one open room. Here a far exit's count area is many times the "
            "floor, which can keep people walking to and fro. If runs stall, lower model.gamma.",
        )
    return _Rule(rules, rings, step, patience(ways, step), warnings)


def _cells(lattice: Lattice, ways: Ways) -> Array:
    cells, floor = records(ways.distance.T.shape, **CELL), (lattice.sites.exit == NONE).sum()
    for field, distance in enumerate(ways.distance):
        own = cells[:, field]
        own.direction = np.maximum(falls(lattice, ways, field) / np.hypot(*DIRECTIONS.T), BARRED)
        own.steepest = own.direction.max(axis=1, initial=0)
        own.half_disc = np.pi / 2 * distance**2 / floor
        own.ring = np.where(np.isinf(distance), NONE, np.ceil(RINGS_TO_A_CELL * distance - 1e-4))
    return cells


MODEL = Model(
    name="payoff",
    summary="Zhu: the best cell by direction, emptiness and the crowds before unequal exits.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, size: one_speed(size / parameters.time_step),
    honours=frozenset({Feature.STAIRS, Feature.VIA, Feature.OWN_EXITS}),
)
