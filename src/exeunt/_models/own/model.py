"""A user's kernel, as the engine meets it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from pydantic import Field

from exeunt._crowd.draw import Crowd
from exeunt._engine.contract import Feature, Model, Setting
from exeunt._engine.world import RUNNING, World
from exeunt._errors import ExeuntError
from exeunt._lattice.lattice import NONE
from exeunt._models.own.turns import Grid
from exeunt._models.shared.conflicts import new_claims
from exeunt._models.shared.fields import FieldName
from exeunt._models.shared.pace import StepTime, one_speed, pace_warnings, patience
from exeunt._models.shared.ways import Ways, build_ways
from exeunt._scenario.table import Table


class Parameters(Table):
    """The keys of [model], as a Pydantic model. Derive a class from it to add your own."""

    field: FieldName = Field("geodesic", description="the static field")
    time_step: StepTime = Field(0.3, description="seconds in a step")


def define(
    name: str,
    summary: str,
    advance: Callable[[Any, Any, Any], None],
    *,
    parameters: type[Parameters] = Parameters,
    start: Callable[[Any, int, int], Any] = lambda *_: None,
    cell_size: float = 0.4,
) -> Model:
    """A model in which everyone takes at most one cell in a step.

    `advance(world, grid, own)` is its kernel. `start(parameters, people, cells)` is given the
    numbers of people and cells, and makes `own` for each run: a number, an array or a tuple.
    """

    def prepare(setting: Setting, values: Parameters) -> _Rule:
        ways, warnings = build_ways(setting, values.field)
        step = values.time_step
        return _Rule(
            name=name,
            kernel=advance,
            make_own=partial(start, values),
            ways=ways,
            tick=step,
            patience=patience(ways, step, may_wander=True),
            warnings=warnings + pace_warnings(setting, step),
        )

    return Model(
        name=name,
        summary=summary,
        parameters=parameters,
        prepare=prepare,
        default_profile=lambda values, size: one_speed(size / values.time_step),
        cell_size=cell_size,
        honours=frozenset({Feature.STAIRS, Feature.VIA, Feature.OWN_EXITS}),
    )


@dataclass(frozen=True, eq=False)
class _Rule:
    name: str
    kernel: Callable[[Any, Any, Any], None]
    make_own: Callable[[int, int], Any]
    ways: Ways
    tick: float
    patience: float
    warnings: tuple[str, ...]

    def start(self, crowd: Crowd) -> tuple[Grid, Any]:
        people, sites = len(crowd.site), len(self.ways.beside)
        grid = Grid(
            ways=self.ways,
            fields=np.full(people, NONE, np.int32),
            claims=new_claims(sites, people),
            claimed=np.zeros(people, np.uint8),
            may_act=np.full(people, NONE, np.int64),
        )
        return grid, self.make_own(people, sites)

    def advance(self, world: World, state: tuple[Grid, Any]) -> None:
        self.kernel(world, *state)
        clock = world.clock[0]
        if clock["due"] or (clock["status"] == RUNNING and not clock["turns"]):
            raise ExeuntError(
                f"The kernel of the model '{self.name}' returned too soon. It must go on for as "
                "long as next_turns(world) is true."
            )
