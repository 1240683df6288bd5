"""The standard model, as the engine meets it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats, records
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.shared.sorting import new_sorting
from exeunt._models.standard import constants, state
from exeunt._models.standard.capacity import Service, service_of
from exeunt._models.standard.climbing import new_climbing
from exeunt._models.standard.forecast import new_forecast
from exeunt._models.standard.memory import new_strangers
from exeunt._models.standard.parameters import PRESETS, Parameters
from exeunt._models.standard.terrain import build_terrain
from exeunt._models.standard.turn import advance
from exeunt._models.standard.ways_round import new_ways_round
from exeunt._scenario.profiles import PROFILES


@dataclass(frozen=True, eq=False)
class StandardRule:
    """The model, made ready for one setting."""

    terrain: state.Terrain
    service: Service
    parameters: Parameters
    warnings: tuple[str, ...]
    tick: float = constants.TICK
    patience: float = constants.STALL

    def start(self, crowd: Crowd) -> state.Traffic:
        terrain, walkers = self.terrain, records(len(crowd.site), **state.WALKER)
        walkers["speed"], walkers["climb"] = crowd.speeds.T, state.DOWN
        walkers["spacing"] = 1 + constants.SCATTER * (crowd.temper - 0.5)
        walkers["swings_wide"] = crowd.trait(1) < constants.SWINGING_WIDE
        walkers["attachment"] = _attachments(crowd.trait(3), self.parameters.habit)
        for field in ("route", "queue_label", "came_by", "left_exit", "last_site"):
            walkers[field] = NONE
        labels, speed = len(terrain.headway), 1 / np.mean(1 / crowd.speeds[state.LEVEL])
        meters = records(labels // 2, **state.METER)
        meters["due"], meters["label"], meters["found_shut"] = -np.inf, NONE, np.inf
        return state.Traffic(
            walkers=walkers,
            meters=meters,
            queues=np.zeros((labels, state.QUEUE_BINS), np.int32),
            service=self.service.at(terrain.nominal_speed / speed),
            mean_speed=speed,
            traces=records(len(terrain.spots) * terrain.has_streams, **state.TRACE),
            marks=records(len(terrain.spots), **state.MARK),
            sorting=new_sorting(len(walkers), bands=1024),
            forecast=new_forecast(terrain),
            climbing=new_climbing(terrain.stairways, crowd, self.parameters.tiring),
            strangers=new_strangers(terrain.vistas, crowd),
            ways_round=new_ways_round(terrain),
        )

    def advance(self, world: World, traffic: state.Traffic) -> None:
        advance(world, self.terrain, traffic)


def _attachments(ranks: Floats, habit: float) -> Floats:
    """Exponential among those with the habit, so that fewer stay the longer the queue."""
    return np.asarray(constants.ATTACHMENT * np.log(max(habit, 1e-12) / (1 - ranks)))


def _prepare(setting: Setting, parameters: Parameters) -> StandardRule:
    size = setting.lattice.cell_size
    warning = (
        f"The standard model was checked with cells of 0.4 m. With {size:g} m, queues stand at up "
        f"to {size**-2:.1f} people per m², and their density and extent cannot be trusted."
    )
    warnings = () if 0.35 <= size <= 0.5 else (warning,)
    terrain = build_terrain(setting, parameters)
    return StandardRule(
        terrain, service_of(setting, parameters, terrain.headway), parameters, warnings
    )


MODEL = Model(
    name="standard",
    summary="For decisions about real buildings: true widths, measured flows, route choice.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, _: PROFILES[PRESETS[parameters.preset].profile],
    fitted=True,
    honours=frozenset(Feature),
    counts_exit_changes=True,
)
