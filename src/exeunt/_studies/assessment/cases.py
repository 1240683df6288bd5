"""The cases that an authority asks for: a way lost, or everyone making the same choice."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.stats.mstats import hdquantiles

from exeunt._arrays import Floats
from exeunt._errors import naming
from exeunt._results.fire_summary import FAILS
from exeunt._simulation.setup import Setup
from exeunt._studies.assessment.draws import Draw
from exeunt._studies.assessment.ends import NOT_MET, ends_of, middle_of, verdict_on
from exeunt._studies.assessment.fire import fire_figures, verdict_against
from exeunt._studies.assessment.stairways import named, stairways_of
from exeunt._studies.assessment.versions import Versions, rows_of_exits
from exeunt._studies.execution import Bench
from exeunt._studies.run_figures import RunFigures
from exeunt._studies.trapping import who_is_trapped

TO_THE_NEAREST, TO_THE_ENTRANCE = "everyone to the nearest exit", "everyone to the entrance"
_LEVELS = (0.05, 0.5, 0.95)
_CLOSE = 0.85  # of the limit; the first few draws have misjudged an upper end by up to 8 %
_RARELY_SLOWER = 3  # times the upper end; no run is expected to take longer
_NO_WAY_OUT = {"verdict": FAILS, "chance": 0.0} | dict.fromkeys(
    (
        "range",
        "median",
        "failing_runs",
        "margin",
        "bound",
        "overcome",
        "overcome_runs",
        "unassessed_runs",
        "open_runs",
    )
)


class Case(NamedTuple):
    """A change to the scenario."""

    name: str
    lost: list[str]  # the exits or stairs
    changes: Callable[[Setup], dict[str, Any]]


def cases_of(setup: Setup) -> list[Case]:
    """Doors side by side are lost together, and so are the stairs of one well."""
    ways = [("exits", named("exit", row), row) for row in rows_of_exits(setup)]
    ways += [("stairs", name, own) for name, own in stairways_of(setup).items()]
    return [
        *(Case(f"{name} lost", own, partial(_closing, kind, own)) for kind, name, own in ways),
        Case(TO_THE_NEAREST, [], partial(_choosing, "nearest")),
        Case(TO_THE_ENTRANCE, [], partial(_choosing, "entrance")),
    ]


def _closing(kind: str, names: list[str], _: Setup) -> dict[str, Any]:
    return {f"{kind}.{name}.closed": True for name in names}


def _choosing(choice: str, setup: Setup) -> dict[str, Any]:
    """A group that may not use the entrance keeps its own choice."""
    exits = setup.spec.exits
    return {
        f"groups.{name}.{key}": value
        for name, group in setup.spec.groups.items()
        if choice != "entrance" or any(exits[own].entrance for own in group.exits or exits)
        for key, value in (("exit_choice", choice), ("exit_shares", None))
    }


def row_of(
    case: Case,
    base: Versions,
    bench: Bench,
    draws: list[Draw],
    base_times: Floats,
    few: int,
    limit: float | None,
) -> dict[str, Any]:
    """From the first `few` draws; or from all, where the others could change the finding.

    With a fire `few` must be all: a margin does not scale, and harm lies in the rare slow runs.
    """
    versions = base.changed(case.changes)
    row: dict[str, Any] = {"name": case.name, "lost": case.lost}
    row |= {"time": None, "range": None, "traps": False}
    has_fire = base.setup.spec.fire is not None
    if trapped := who_is_trapped(base.setup, versions.setup):
        row |= {"fire": _NO_WAY_OUT | {"not_assessed": []}} if has_fire else {}
        return row | {"traps": True, "verdict": limit and NOT_MET, "problem": trapped}
    if case.name == TO_THE_ENTRANCE and not versions.setup.spec.has_entrance():
        row |= {"fire": None} if has_fire else {}
        return row | {"verdict": None, "problem": "The scenario rules out every exit as entrance."}
    for scenario in versions.scenarios:
        with naming(case.name):
            _ = scenario._setup.stage
    runs = versions.measure(bench, draws[:few])
    times = runs.times
    low, middle, high = _as_if_all_were_run(times, base_times)
    if draws[few:] and (np.isnan(high) or _is_near_a_deadline(versions.setup, high, limit)):
        times = np.append(times, versions.measure(bench, draws[few:]).times)
    if len(times) == len(draws):
        (low, high), middle = ends_of(times), middle_of(times)
    if len(left := np.flatnonzero(np.isnan(times))):
        problem = f"In {len(left)} of {len(times)} runs not everyone gets out. In the first, "
        problem += versions.who_is_left(draws[left[0]])
        verdict = limit and verdict_on(middle, np.inf, limit)
        row |= {"traps": True, "verdict": verdict, "problem": problem}
    else:
        verdict = limit and verdict_on(middle, high, limit)
        row |= {"time": middle, "range": [low, high], "verdict": verdict, "problem": None}
    return row | _in_the_fire(versions.setup, runs, limit)


def _in_the_fire(setup: Setup, runs: RunFigures, limit: float | None) -> dict[str, Any]:
    if runs.fire is None:
        return {}
    return {
        "fire": fire_figures(setup, runs.fire),
        "verdict": limit and verdict_against(runs, limit),
    }


def _is_near_a_deadline(setup: Setup, high: float, limit: float | None) -> bool:
    """The limit is met only narrowly, or a rare slow run might leave someone inside."""
    spec = setup.spec
    closes = any(door.closes for door in spec.controls())
    is_narrow = limit is not None and _CLOSE * limit < high <= limit
    return closes or is_narrow or spec.run.max_time < _RARELY_SLOWER * high


def _as_if_all_were_run(times: Floats, base_times: Floats) -> list[float]:
    """Low, middle and high: those of the base, times the case's change on the draws of both.

    So a case that changes nothing has the base's range, and the luck of a few draws cancels.
    NaN if any run is incomplete.
    """
    if np.isnan(times).any() or np.isnan(base_times).any():
        return [np.nan] * 3
    low, high = ends_of(base_times)
    own, paired = (hdquantiles(t, _LEVELS).data for t in (times, base_times[: len(times)]))
    change = np.divide(own, paired, out=np.ones(3), where=paired > 0)
    return sorted((change * (low, middle_of(base_times), high)).tolist())
