"""What a model gives to the engine, and what it is given."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Protocol

import numpy as np

from exeunt._arrays import Floats
from exeunt._crowd.draw import Crowd
from exeunt._crowd.population import Population
from exeunt._engine.world import World
from exeunt._fire.air import Air, no_air
from exeunt._lattice.lattice import Lattice
from exeunt._scenario.profiles import Profile
from exeunt._scenario.schema import Spec
from exeunt._scenario.table import Table


@dataclass(frozen=True, eq=False)
class Setting:
    """A scenario on its lattice."""

    spec: Spec
    lattice: Lattice
    population: Population
    air: Air = field(default_factory=no_air)  # for the engine: a rule is prepared without it

    def slowness(self) -> Floats:
        """By site: how much longer a metre in plan takes. Of two zones, the slower holds."""
        factor = np.full(len(self.lattice.sites), np.inf)
        for name, zone in self.spec.zones.items():
            if zone.speed_factor != 1:
                np.minimum.at(factor, self.population.zones[name], zone.speed_factor)
        return self.lattice.stretch / np.where(np.isinf(factor), 1, factor)


class Rule(Protocol):
    """A model made ready for one setting. Threads share it, so it must not change."""

    @property
    def tick(self) -> float:
        """Seconds; those whose turns fall into one tick decide together."""

    @property
    def patience(self) -> float:
        """Seconds in which nobody gets any nearer, after which a run has stalled."""

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the user should know before running."""

    def start(self, crowd: Crowd) -> Any:
        """The model's own state for one run."""

    def advance(self, world: World, state: Any) -> None:
        """Call a kernel that gives people their turns for as long as `next_turns` finds any."""


class Feature(StrEnum):
    """The parts of a scenario that a model may be unable to honour."""

    SPEEDS = "people's own speeds"
    STAIRS = "stairs"
    SLOW_ZONES = "speed factors"
    VIA = "routes by way of zones"
    OWN_EXITS = "a choice of allowed exits"
    EXIT_CHOICE = "rules and shares for the choice of exit"
    STRANGERS = "familiarity below 1"
    FIRE = "people in smoke"


@dataclass(frozen=True)
class Model:
    """A named rule. Pre-movement, inflow and door controls are the engine's, and work with all."""

    name: str
    summary: str
    parameters: type[Table]
    prepare: Callable[[Setting, Any], Rule]  # given the checked parameters
    default_profile: Callable[[Any, float], Profile]  # given those and the cell size
    cell_size: float = 0.4
    fitted: bool = False  # sites fitted to the walls, rather than whole cells
    honours: frozenset[Feature] = frozenset()
    counts_exit_changes: bool = False  # whether people hold to an exit until they choose another
    group_parameters: tuple[str, ...] = ()  # those that [groups.NAME.model] may set
