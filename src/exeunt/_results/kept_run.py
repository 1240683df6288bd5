"""A run that holds all that can be asked of it, and so needs neither model nor lattice."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from threading import Event

import numpy as np

from exeunt._arrays import Integers
from exeunt._compiled import Array
from exeunt._engine.stage import Outcome
from exeunt._errors import ScenarioError
from exeunt._results.presence import Presence, ZoneSeries, places_of
from exeunt._results.record import StoppedError
from exeunt._results.run import Run, simulate, watched_run
from exeunt._results.spots import Spots
from exeunt._results.steps import StepLog, Steps
from exeunt._results.trajectories import Piece
from exeunt._simulation.scenario import Scenario


class OtherRunWarning(UserWarning):
    """What is given is not, or not all of, the run that the figures are of."""


@dataclass(frozen=True, eq=False)
class Keepsake:
    """All but the steps is of everyone. The outcome's sites are among the spots."""

    version: str
    seed: int
    outcome: Outcome
    spots: Spots
    steps: Steps
    followed: int  # how many people were drawn to have their steps kept
    groups: Integers
    passages: list[str | None]
    zones: ZoneSeries
    counts_exit_changes: bool
    warnings: list[str]
    assumptions: list[str]


class KeptRun(Run):
    """Answers from a keepsake."""

    def __init__(self, scenario: Scenario, kept: Keepsake) -> None:
        super().__init__(scenario, kept.seed, kept.outcome)
        self._kept, self._version = kept, kept.version

    @property
    def warnings(self) -> list[str]:
        return list(self._kept.warnings)

    @property
    def assumptions(self) -> list[str]:
        return list(self._kept.assumptions)

    @cached_property
    def _spots(self) -> Spots:
        return self._kept.spots

    @property
    def _groups(self) -> Integers:
        return self._kept.groups

    @property
    def _passages(self) -> list[str | None]:
        return self._kept.passages

    @property
    def _counts_exit_changes(self) -> bool:
        return self._kept.counts_exit_changes

    @property
    def _followed(self) -> int:
        return self._kept.followed

    def _zone_series(self) -> ZoneSeries:
        return self._kept.zones

    def _pieces(self) -> Iterator[Piece]:
        return self._kept.steps.pieces(self._outcome)

    def _with_everyone(self) -> Run:
        people = len(self._groups)
        if self._followed == people:
            return self
        if self._same_replay is not None:
            return self._same_replay
        warnings.warn(
            f"Only {self._followed:,} of the {people:,} people, drawn at random, are given, so "
            "densities and flows taken from them are too low. The run was too large to store "
            "everyone's steps, and its replay now differs. Run the scenario again to have all.",
            OtherRunWarning,
            stacklevel=3,
        )
        return self

    @cached_property
    def _same_replay(self) -> Run | None:
        try:
            replay = simulate(self.scenario, seed=self.seed)
        except ScenarioError:
            return None
        kept = KeptRun(self.scenario, self._kept)  # its tables are as yet nobody's to change
        is_same = replay.people.equals(kept.people) and replay.crossings.equals(kept.crossings)
        return replay if is_same else None


def keepsake_of(scenario: Scenario, seed: int, stop: Event | None = None) -> Keepsake:
    """Do one run, and keep it. Setting `stop` ends it within moments."""
    setup = scenario._setup
    log, presence = StepLog(len(setup.population)), Presence(places_of(setup))

    def watch(moves: Array) -> None:
        if stop is not None and stop.is_set():
            raise StoppedError
        log.watch(moves)
        if setup.spec.zones:
            presence.watch(moves)

    run = watched_run(scenario, seed, watch)
    outcome, steps = run._outcome, log.steps()
    is_used = np.zeros(len(setup.lattice.sites), bool)
    for sites in (steps.spot, outcome.first_site, outcome.last_site):
        is_used[sites] = True
    spot = np.cumsum(is_used, dtype=np.int32) - 1
    return Keepsake(
        run._version,
        seed,
        replace(outcome, first_site=spot[outcome.first_site], last_site=spot[outcome.last_site]),
        run._spots.only(np.flatnonzero(is_used)),
        replace(steps, spot=spot[steps.spot]),
        log.kept,
        run._groups,
        [passage.name for passage in setup.layout.passages],
        presence.zone_series(outcome.end_time),
        run._counts_exit_changes,
        run.warnings,
        run.assumptions,
    )
