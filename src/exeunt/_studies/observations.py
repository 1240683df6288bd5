"""What was measured in reality, and the same figures in a simulated run."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.cases import Case, read_cases
from exeunt._results.run import simulate
from exeunt._simulation.scenario import Scenario
from exeunt._studies.cases import case_scenario, judged_figure, measure, observed
from exeunt._studies.jobs import Gauge, Runner

_SHARES = (0.25, 0.5, 0.75, 1.0)  # of the people who have crossed


@dataclass(frozen=True, eq=False)
class Drill:
    """A scenario and what was measured in it, in seconds from the alarm.

    `crossings` has everyone's time at some exits or doors, by name. Drills of one `series` are
    held out together.
    """

    scenario: Scenario
    evacuation_time: float | None = None
    crossings: Mapping[str, Sequence[float]] | None = None
    name: str = ""
    series: str = ""


class Observation(NamedTuple):
    """`gauge` gives for a run what `values` are for reality; NaN if the run is incomplete."""

    name: str
    series: str
    scenario: Scenario
    gauge: Gauge
    values: Floats


@dataclass(frozen=True)
class _Times:
    has_total: bool
    passages: tuple[str, ...]

    def __call__(self, scenario: Scenario) -> Runner:
        _ = scenario._setup.stage
        return lambda seed, stop: self._figures(scenario, seed)

    def _figures(self, scenario: Scenario, seed: int) -> Floats:
        run = simulate(scenario, seed=seed)
        times = [run.crossings["time"][run.crossings["name"] == name] for name in self.passages]
        values = _marks([run.evacuation_time or math.nan] * self.has_total, times)
        return values if run.status == "complete" else values * math.nan


@dataclass(frozen=True, repr=False)
class _CaseFigure:
    case: Case

    def __call__(self, scenario: Scenario) -> Runner:
        _ = scenario._setup.stage
        return lambda seed, stop: self._figures(scenario, seed)

    def _figures(self, scenario: Scenario, seed: int) -> list[float]:
        figure = judged_figure(self.case)
        found = measure(self.case, simulate(scenario, seed=seed), with_area=figure == "speed")
        return [getattr(found.figures, figure) if found.is_complete else math.nan]

    def __repr__(self) -> str:
        return judged_figure(self.case)  # the journal's key: the scenario holds all the rest


def observations(sources: Sequence[Any]) -> tuple[list[Observation], list[str]]:
    """Those of drills and of folders of cases; and notes on the cases that were left out."""
    found, notes = [], []
    for number, source in enumerate(sources, 1):
        if isinstance(source, Drill):
            found.append(_of_drill(source, source.name or f"drill {number}"))
            continue
        if not isinstance(source, str | os.PathLike):
            raise ScenarioError("calibrate: give each case as a Drill, or as a folder of cases.")
        cases = read_cases(Path(source))
        for case in cases:
            value = getattr(observed(case), judged_figure(case))
            if case.has_children and not all(other.has_children for other in cases):
                notes.append(f"{case.name} is left out: it has children, and the others adults.")
            elif not value > 0:
                notes.append(f"{case.name} is left out: it has no measured {judged_figure(case)}.")
            else:
                parts = case_scenario(case), _CaseFigure(case), np.array([value])
                found.append(Observation(case.name, case.series or case.name, *parts))
    return found, notes


def _of_drill(drill: Drill, name: str) -> Observation:
    spec, crossings = drill.scenario._setup.spec, drill.crossings or {}
    known = [*spec.exits, *spec.doors, *spec.stairs]
    for passage in crossings:
        if passage not in known:
            remedy = suggest(passage, known)
            raise ScenarioError(f"{name}: there is no exit, door or stair '{passage}'. {remedy}")
    total = [] if drill.evacuation_time is None else [drill.evacuation_time]
    values = _marks(total, list(crossings.values()))
    if not len(values) or not np.all(np.isfinite(values) & (values > 0)):
        raise ScenarioError(
            f"{name}: measured times are missing or not above 0. Give an evacuation time or "
            "crossing times, in seconds from the alarm."
        )
    gauge = _Times(bool(total), tuple(crossings))
    return Observation(name, drill.series or name, drill.scenario, gauge, values)


def _marks(total: list[float], crossings: list[Any]) -> Floats:
    unknown = [math.nan] * len(_SHARES)
    parts = (np.quantile(times, _SHARES) if len(times) else unknown for times in crossings)
    return np.concatenate([total, *parts], dtype=float)
