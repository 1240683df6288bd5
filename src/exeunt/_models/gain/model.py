"""The gain model, as the engine meets it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import records
from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._models.gain.exits import exit_clusters, surroundings
from exeunt._models.gain.parameters import Parameters
from exeunt._models.gain.state import EQUAL, Rules, State
from exeunt._models.gain.update import advance
from exeunt._models.shared.pace import one_speed, pace_warnings, patience
from exeunt._models.shared.slots import slot_sets
from exeunt._models.shared.ways import build_ways, falls


@dataclass(frozen=True, eq=False)
class _Rule:
    rules: Rules
    tick: float
    patience: float
    warnings: tuple[str, ...]

    def start(self, crowd: Crowd) -> State:
        walkers = records(len(crowd.site), exit="i4", counted="i4")
        walkers["exit"] = walkers["counted"] = NONE
        settled = records(len(self.rules.ways.beside), goal="i4", field="i4")
        settled["goal"] = NONE
        return State(
            fields=np.full(len(walkers), NONE, np.int32),
            walkers=walkers,
            crowds=records(len(self.rules.exits), around="i4", heading="i4"),
            settled=settled,
            gains=np.zeros(len(self.rules.exits)),
            tally=records(1, inside="i8", seen="i8"),
        )

    def advance(self, world: World, state: State) -> None:
        advance(world, self.rules, state)


def _prepare(setting: Setting, parameters: Parameters) -> _Rule:
    lattice, step = setting.lattice, parameters.time_step
    clusters = exit_clusters(lattice, len(setting.spec.exits))
    ways, warnings = build_ways(setting, parameters.field, clusters=clusters)
    cells = [np.flatnonzero(np.isin(lattice.sites.exit, cluster)) for cluster in clusters]
    around = [surroundings(lattice, own, parameters.radius) for own in cells]
    exits = records(len(clusters), throughput="f8", cell_share="f8")
    exits.throughput = np.array([len(own) for own in cells]) / max(map(len, cells))
    exits.cell_share = [1 / max(len(sites), 1) for sites in around]
    near = np.repeat(np.arange(len(around), dtype=np.int32), [len(sites) for sites in around])
    sites = np.concatenate(around)
    is_on_floor = np.isfinite(ways.distance) & (lattice.sites.area > 0)
    lower, level = np.empty_like(ways.slots), np.empty_like(ways.slots)
    for field in range(len(ways.slots)):
        fall = falls(lattice, ways, field)
        lower[field], level[field] = slot_sets(fall > EQUAL), slot_sets(np.abs(fall) <= EQUAL)
    rules = Rules(
        ways=ways,
        lower=lower,
        level=level,
        exits=exits,
        first_near=np.cumsum(np.bincount(sites + 1, minlength=len(lattice.sites) + 1)),
        near=near[np.argsort(sites, kind="stable")],
        largest_distance=float(ways.distance.max(where=is_on_floor, initial=1)),
        w_distance=parameters.w_distance,
        w_density=parameters.w_density,
        w_fragrance=parameters.w_fragrance,
        w_throughput=parameters.w_throughput,
    )
    return _Rule(rules, step, patience(ways, step), (*warnings, *pace_warnings(setting, step)))


MODEL = Model(
    name="gain",
    summary="Gudowski and Wąs: exit choice by distance, density, fragrance and throughput.",
    parameters=Parameters,
    prepare=_prepare,
    default_profile=lambda parameters, size: one_speed(size / parameters.time_step),
    honours=frozenset({Feature.STAIRS, Feature.VIA, Feature.OWN_EXITS}),
)
