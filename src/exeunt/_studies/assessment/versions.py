"""A scenario once for each exit that may be its entrance, and the runs of draws in it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any, Self

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._crowd.access import Access
from exeunt._lattice.banks import banks_of
from exeunt._results.left_behind import explain
from exeunt._scenario.edits import edited
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import Setup
from exeunt._simulation.variation import Varier
from exeunt._studies.assessment.draws import Draw
from exeunt._studies.assessment.gauge import Varied
from exeunt._studies.execution import Bench
from exeunt._studies.jobs import Job
from exeunt._studies.run_figures import RunFigures

_MOST_ENTRANCES = 4


@dataclass(frozen=True, eq=False)
class Versions:
    """Where the entrance is known, or nobody minds it, there is one."""

    scenarios: tuple[Scenario, ...]
    entrances: Mapping[str, float]  # by exit, its chance of being that; empty for one version

    @classmethod
    def of(cls, scenario: Scenario, *, needs_entrance: bool) -> Self:
        """The scenario itself, unless it `needs_entrance` and has exits that may be that."""
        entrances = _likely_entrances(scenario._setup) if needs_entrance else {}
        marked = tuple(_changed(scenario, {f"exits.{name}.entrance": True}) for name in entrances)
        return cls(marked or (scenario,), entrances)

    @property
    def setup(self) -> Setup:
        """For all that the versions share."""
        return self.scenarios[0]._setup

    def changed(self, changes: Callable[[Setup], Mapping[str, Any]]) -> Self:
        """Each with the changes that are made for it."""
        return replace(
            self, scenarios=tuple(_changed(s, changes(s._setup)) for s in self.scenarios)
        )

    def chosen(self, ranks: Floats) -> Integers:
        """The version at each rank."""
        return np.searchsorted(np.cumsum(list(self.entrances.values()))[:-1], ranks)

    def measure(self, bench: Bench, draws: Sequence[Draw], **changes: Any) -> RunFigures:
        """By draw. `changes` are those of `Varied`."""
        chosen, jobs = self.chosen(np.array([draw.entrance for draw in draws])), []
        for number, scenario in enumerate(self.scenarios):
            if own := {d.seed: d.variation for d in compress(draws, chosen == number)}:
                jobs.append(Job(scenario, Varied(own, **changes), list(own)))
        measured = np.concatenate(bench.measure(jobs))
        in_order = measured[np.argsort(np.argsort(chosen, kind="stable"))]
        return RunFigures.of(self.scenarios[0], in_order)

    def who_is_left(self, draw: Draw) -> str:
        """In a draw that ends with people inside."""
        setup = self.scenarios[self.chosen(np.array([draw.entrance]))[0]]._setup
        play, population = Varier(setup, None, {}).play(draw.seed, draw.variation)
        for _ in play.pieces():
            pass
        return explain(setup, play.outcome(), population) or ""


def _changed(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """With repeats written out, so that changes can name each storey's tables."""
    whole = Scenario.from_dict(edited(scenario.to_dict(), changes))
    whole._setup.share_lattice_of(scenario._setup)
    return whole


def rows_of_exits(setup: Setup) -> list[list[str]]:
    """The exits that ever open. Doors side by side are together."""
    names, shut = list(setup.spec.exits), set(setup.spec.never_open())
    rows = [
        sorted({number for number in bank.members.tolist() if number < len(names)} - shut)
        for bank in banks_of(setup.layout)
    ]
    in_a_row = {number for row in rows for number in row}
    rows += [[number] for number in range(len(names)) if number not in in_a_row | shut]
    return [[names[number] for number in row] for row in sorted(filter(None, rows))]


def _likely_entrances(setup: Setup) -> dict[str, float]:
    """Rows of exits, each by its first door. Chances follow width, and how many can use it."""
    tables, widths = setup.spec.exits, {p.name: p.width for p in setup.layout.passages}
    if setup.spec.has_entrance():
        return {}
    access, weights = Access(setup.spec, setup.lattice, setup.population.zones), {}
    for row in rows_of_exits(setup):
        if own := [name for name in row if tables[name].entrance is None]:
            users = max(_users(setup, access, name) for name in own)
            weights[own[0]] = users * sum(widths[name] for name in own)
    likeliest = sorted(filter(weights.get, weights), key=lambda name: -weights[name])
    del likeliest[_MOST_ENTRANCES:]
    return {name: weights[name] / sum(weights[each] for each in likeliest) for name in likeliest}


def _users(setup: Setup, access: Access, exit_: str) -> float:
    """How many people may use an exit, and can reach it."""
    return sum(
        c.count * float(np.mean(~access.is_stranded(c.name, c.sites, np.full(len(c.sites), exit_))))
        for c in setup.population.cohorts
        if c.count and exit_ in (c.table.exits or [exit_])
    )
