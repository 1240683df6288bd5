"""The standard model, as the engine meets it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import records
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.standard import state
from exeunt._models.standard.parameters import DEFAULT_PROFILES, Parameters
from exeunt._models.standard.terrain import build_terrain
from exeunt._models.standard.turn import advance
from exeunt._scenario.profiles import PROFILES


@dataclass(frozen=True, eq=False)
class _Rule:
    terrain: state.Terrain
    tick: float = 0.1
    patience: float = 120.0
    warnings: tuple[str, ...] = ()

    def start(self, crowd: Crowd) -> state.Traffic:
        walkers = records(len(crowd.site), **state.WALKER)
        walkers["speed"], walkers["pace"], walkers["climb"] = crowd.speeds.T, 1, state.DOWN
        for field in ("route", "queue_label", "last_site", "epoch"):
            walkers[field] = NONE
        labels = len(self.terrain.headway)
        return state.Traffic(
            walkers=walkers,
            meters=np.full(labels // 2, -np.inf),
            queues=np.zeros((labels, state.QUEUE_BINS), np.int32),
            traces=records(len(self.terrain.spots) * self.terrain.has_streams, **state.TRACE),
            weights=np.zeros(SLOTS),
        )

    def advance(self, world: World, traffic: state.Traffic) -> None:
        advance(world, self.terrain, traffic)


def _prepare(setting: Setting, parameters: Parameters) -> _Rule:
    return _Rule(build_terrain(setting, parameters))


MODEL = Model(
    name="standard",
    summary="For decisions about real buildings: true widths, measured flows, route choice.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, _: PROFILES[DEFAULT_PROFILES[parameters.preset]],
    fitted=True,
    honours=frozenset(Feature) - {Feature.STRANGERS},
)
