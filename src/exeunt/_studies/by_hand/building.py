"""The geometry and the people as the hand calculation sees them, whatever the model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exeunt._arrays import Floats
from exeunt._crowd.population import Population, populate
from exeunt._lattice.build import build_lattice
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.survey import survey
from exeunt._scenario.schema import Spec
from exeunt._simulation.setup import Setup
from exeunt._studies.by_hand.hydraulics import LEVEL, Going, stair_going

_CELL_SIZE = 0.4  # metres


class CannotCalculateError(Exception):
    """The method does not apply. The message says why."""


@dataclass(frozen=True, eq=False)
class Building:
    """On a lattice that is fitted to the walls."""

    spec: Spec
    lattice: Lattice
    population: Population

    @cached_property
    def slopes(self) -> dict[str | None, float]:
        """By stair: riser over tread."""
        surfaces = self.lattice.layout.surfaces
        return {each.stair: each.slope for each in surfaces if each.flight and each.is_stair}

    @cached_property
    def goings(self) -> list[Going]:
        """By surface. As in the Handbook, a landing is part of its stair and a ramp is level."""
        return [
            stair_going(self.slopes[surface.stair]) if surface.is_stair else LEVEL
            for surface in self.lattice.layout.surfaces
        ]

    @cached_property
    def speed_factor(self) -> Floats:
        """By site, from the zones. None makes people quicker than the Handbook has them."""
        factor = np.ones(len(self.lattice.sites))
        for name, sites in self.population.zones.items():
            factor[sites] = np.minimum(factor[sites], self.spec.zones[name].speed_factor)
        return factor

    @cached_property
    def effort(self) -> Floats:
        """By site: the metres of level floor that take as long as a metre in plan there."""
        k = np.array([going.k for going in self.goings])[self.lattice.sites.surface]
        return np.asarray(self.lattice.stretch * LEVEL.k / k / self.speed_factor)


def building_of(setup: Setup) -> Building:
    """Whole cells do not keep the true widths, so such a lattice is built again."""
    for omission in setup.omissions():
        raise CannotCalculateError(omission)
    if setup.model.fitted:
        return Building(setup.spec, setup.lattice, setup.population)
    size = setup.spec.model.cell_size or min(setup.cell_size, _CELL_SIZE)
    lattice = build_lattice(survey(setup.spec, size, fitted=True), size, fitted=True)
    return Building(setup.spec, lattice, populate(setup.spec, lattice, has_habits=False))
