"""All that is worked out once for a scenario, however often it is run."""

from functools import cached_property
from pathlib import Path
from typing import Any

from exeunt._crowd.draw import CrowdSource
from exeunt._crowd.population import Population, populate, zone_sites
from exeunt._engine.contract import Feature, Model, Rule, Setting
from exeunt._engine.stage import Play, Stage
from exeunt._errors import ScenarioError, naming
from exeunt._fire.air import no_air
from exeunt._fire.hazard import Hazard, hazard_of
from exeunt._fire.placing import place_heads, with_stairs_up
from exeunt._lattice.build import build_lattice, without_stairs
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Layout
from exeunt._lattice.survey import survey
from exeunt._readers.fire.formats import read_fire
from exeunt._readers.fire.source import Fire
from exeunt._scenario.profiles import Profile
from exeunt._scenario.resolve import Review
from exeunt._scenario.room_groups import said_once
from exeunt._scenario.schema import Spec
from exeunt._simulation.assumptions import assumptions
from exeunt._simulation.features import ignored_facts

NO_EXITS = (
    "exits: there are none, so nobody has a way out. Add an [exits.NAME] table with at = [x, y] "
    "and width."
)
NO_PEOPLE = (
    "groups: there are no people. Add a [groups.NAME] table with a count, or give --people N."
)


class Setup:
    """Each part is built when first asked for, so that `check` can show a plan with problems."""

    def __init__(self, spec: Spec, model: Model, parameters: Any, review: Review) -> None:
        self.spec, self.model, self.parameters, self.review = spec, model, parameters, review
        self.cell_size = spec.model.cell_size or model.cell_size

    @cached_property
    def layout(self) -> Layout:
        return survey(self.spec, self.cell_size, fitted=self.model.fitted)

    @cached_property
    def open_lattice(self) -> Lattice:
        return build_lattice(self.layout, self.cell_size, fitted=self.model.fitted)

    @cached_property
    def lattice(self) -> Lattice:
        closed = {name for name, stair in self.spec.stairs.items() if stair.closed}
        return without_stairs(self.open_lattice, closed)

    @cached_property
    def population(self) -> Population:
        has_habits = Feature.EXIT_CHOICE in self.model.honours and self.parameters.habit > 0
        return populate(self.spec, self.lattice, has_habits=has_habits)

    @property
    def profile(self) -> Profile:
        """That of the groups which name none."""
        return self.model.default_profile(self.parameters, self.cell_size)

    @cached_property
    def crowds(self) -> CrowdSource:
        return CrowdSource(self.population, self.lattice, self.profile)

    @cached_property
    def fire(self) -> Fire:
        """The index of the fire's files, for a scenario that has one."""
        assert self.spec.fire is not None
        with naming("fire.results"):
            factor = self.spec.fire.limits.criteria().visibility_factor
            return read_fire(Path(self.spec.fire.results), factor)

    @cached_property
    def hazard(self) -> Hazard:
        settings, lattice = self.spec.fire, self.open_lattice
        assert settings is not None
        zones = zone_sites(self.spec, lattice)
        cohorts = self.population.cohorts if self._listed() else ()
        placing = place_heads(
            self.fire,
            settings,
            lattice,
            with_stairs_up(zones, self.spec, lattice),
            [c for c in cohorts if c.is_fixed],
        )
        return hazard_of(self.fire, settings, lattice, zones, placing)

    def _listed(self) -> list[Any]:
        """The floor and places of each group that has its own."""
        return [(g.floor, places) for g in self.spec.groups.values() if (places := g.places())]

    @cached_property
    def rule(self) -> Rule:
        """It needs no fire's files, which stored results may have lost."""
        for omission in self.omissions():
            raise ScenarioError(omission)
        if not len(self.population):
            raise ScenarioError("groups: their densities give no people. Raise one.")
        self.crowds.draw(0)  # groups that fit only one at a time show here
        setting = Setting(self.spec, self.lattice, self.population)
        return self.model.prepare(setting, self.parameters)

    @cached_property
    def stage(self) -> Stage:
        """Ask for this before sharing the set-up among threads: it builds all the rest."""
        rule, fire = self.rule, self.spec.fire
        air = no_air() if fire is None else self.hazard.air._replace(alarm=float(fire.alarm))
        return Stage(Setting(self.spec, self.lattice, self.population, air), rule)

    def has(self, part: str) -> bool:
        """Whether a part has been built."""
        return part in vars(self)

    def omissions(self) -> list[str]:
        """What a plan lacks to be a scenario."""
        groups = self.spec.groups.values()
        has_people = any(g.count or g.density or g.use or g.positions or g.people for g in groups)
        problems = self.review.problems if self.spec.exits else [NO_EXITS]
        return problems + [NO_PEOPLE] * (not has_people and not self.review.problems)

    @property
    def warnings(self) -> list[str]:
        """What the user should know about any result of this scenario."""
        return [
            *self.review.notes,
            *self.layout.warnings,
            *self.crowd_warnings,
            *self.rule.warnings,
            *(f"fire: {note}" for note in (self.hazard.notes if self.spec.fire else ())),
            *ignored_facts(self.spec, self.model),
        ]

    @cached_property
    def crowd_warnings(self) -> list[str]:
        """Each once for a group, however many rooms it is spread over."""
        return said_once(self.population.warnings, self.spec.groups, self.spec.zones)

    @property
    def assumptions(self) -> list[str]:
        """What was taken for granted where the scenario is silent."""
        return assumptions(self.spec, self.population)

    def play(self, seed: int, *, is_watched: bool = False) -> Play:
        """A run that has not yet begun. Only a watched one logs its moves."""
        return Play(self.stage, self.crowds.draw(seed), seed, is_watched=is_watched)

    def share_lattice_of(self, other: "Setup") -> None:
        """Take over the lattice of a scenario with the same geometry, if that has built it."""
        if other.has("open_lattice") and self._geometry() == other._geometry():
            self.layout, self.open_lattice = other.layout, other.open_lattice
            if other.has("hazard") and self._conditions() == other._conditions():
                self.fire, self.hazard = other.fire, other.hazard

    def _conditions(self) -> tuple[Any, ...]:
        """All that a hazard rests on, beside the lattice."""
        fire = self.spec.fire and self.spec.fire.model_dump(
            exclude={
                "alarm": True,
                "walking": True,
                "avoid_smoke": True,
                "limits": {"margin", "ratio"},
            }
        )
        zones = [(name, zone.floor, zone.area) for name, zone in self.spec.zones.items()]
        return fire, zones, self._listed()

    def _geometry(self) -> tuple[Any, ...]:
        spec = self.spec
        tables = (
            list(spec.floors.items()),
            [(name, e.floor, e.at, e.width, e.area) for name, e in spec.exits.items()],
            [(name, d.floor, d.line, d.is_controlled()) for name, d in spec.doors.items()],
            [(name, s.model_copy(update={"closed": None})) for name, s in spec.stairs.items()],
        )
        # What floor is laid or kept at a stair depends on where people start.
        groups = spec.groups.values() if spec.stairs else ()
        starts = [(group.floor, group.area, group.positions, group.people) for group in groups]
        return *tables, starts, self.cell_size, spec.model.grid_offset, self.model.fitted
