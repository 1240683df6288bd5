"""A measured case as a scenario, and its runs measured in the way that the case itself was."""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._readers.cases import Case, Figures
from exeunt._results.bodies import density_of
from exeunt._results.run import Run
from exeunt._scenario.shapes import to_wkt
from exeunt._simulation.scenario import Scenario

LINE = "measuring-line"
_FPS = 10
_HALF_WINDOW = 5  # frames before and after, between which a speed is taken
_SAMPLE_FRAMES = 2 * _FPS
_STRAY = 1.0  # metres by which a tracked head may lie outside the plan


class Measurement(NamedTuple):
    """One run of a case."""

    figures: Figures
    crossings: Floats  # each person's first time at the line, in order
    samples: Floats  # two rows: density and speed in each 2 s of the steady time
    is_complete: bool


def case_scenario(case: Case) -> Scenario:
    """The case with the `measured` preset and that preset's own population."""
    if case.holding_area is not None:
        group: dict[str, Any] = {"count": case.people, "area": to_wkt(case.holding_area)}
    else:
        group = {"people": [_on_plan(person, case) for person in case.starts]}
    tables = {
        "title": case.title,
        "floors": {"ground": {"walkable": to_wkt(case.walkable)}},
        "exits": {name: {"area": to_wkt(area)} for name, area in case.exits.items()},
        "doors": {} if case.line is None else {LINE: {"line": to_wkt(case.line)}},
        "zones": {} if case.area is None else {"measuring-area": {"area": to_wkt(case.area)}},
        "groups": {"people": group},
        "model": {"preset": "measured"},
    }
    return Scenario.from_dict({key: table for key, table in tables.items() if table})


def _on_plan(person: dict[str, Any], case: Case) -> dict[str, Any]:
    point = shapely.Point(person["x"], person["y"])
    if not 0 < case.walkable.distance(point) <= _STRAY:
        return person
    x, y = shapely.shortest_line(point, case.walkable).coords[1]
    return person | {"x": x, "y": y}


def observed(case: Case) -> Figures:
    """What was measured. Flow and span come from the crossing times where they are not given."""
    derived = Figures(steady_flow(case.crossings), _span(case.crossings))
    return Figures(*np.where(np.isnan(case.measured), derived, case.measured).tolist())


def judged_figure(case: Case) -> str:
    """The one of `Figures` by which a model is judged in this case."""
    return "flow" if case.tests_capacity else "speed"


def measure(case: Case, run: Run, *, with_area: bool = True) -> Measurement:
    """The figures of a run. Density and speed cost a replay, which `with_area` can spare."""
    passes = run.crossings if case.line is None else run.crossings[run.crossings["name"] == LINE]
    first = passes.groupby("id")["time"].min()
    times = np.sort(first.to_numpy(float))
    figures = Figures(steady_flow(times), _span(times))
    samples: Floats = np.zeros((2, 0))
    if case.holding_area is None and len(times):  # else nobody appears where they really did
        appeared = np.array([person.get("t", 0.0) for person in case.starts])[first.index]
        figures = figures._replace(time_to_line=float((first - appeared).mean()))
    if with_area and case.area is not None and not math.isnan(figures.flow):
        by_frame = _in_area(run, case.area, *np.percentile(times, [10, 90]))
        limits = case.area.area, _top_speed(run)
        density, speed = _density_and_speed(by_frame[:, None, :], *limits)[:, 0].tolist()
        figures = figures._replace(density=density, speed=speed)
        whole = by_frame.shape[1] // _SAMPLE_FRAMES
        samples = _density_and_speed(
            by_frame[:, : whole * _SAMPLE_FRAMES].reshape(3, whole, _SAMPLE_FRAMES), *limits
        )
    return Measurement(figures, times, samples, run.status == "complete")


def steady_flow(times: Floats) -> float:
    """The crossings from the 10th to the 90th percentile of their times, over that interval."""
    if len(times) < 2:
        return math.nan
    start, end = np.percentile(times, [10, 90])
    return (
        float(((start <= times) & (times <= end)).sum() / (end - start))
        if end > start
        else math.nan
    )


def _span(times: Floats) -> float:
    return float(np.ptp(times)) if len(times) > 1 else math.nan


def _in_area(run: Run, area: shapely.Geometry, start: float, end: float) -> Floats:
    """Three rows by frame: the people, how many of them have a speed, and the sum of those."""
    track = run.trajectories(fps=_FPS)
    by_person = track.groupby("id")[["x", "y"]]
    shift = (by_person.shift(-_HALF_WINDOW) - by_person.shift(_HALF_WINDOW)).to_numpy()
    speed = np.hypot(*shift.T) * _FPS / (2 * _HALF_WINDOW)
    first, last = math.ceil(start * _FPS), math.floor(end * _FPS)
    # Sites often lie on the area's very edge. The nudge counts those of one side and not the other.
    is_inside = shapely.contains_xy(area, track["x"] + 1e-5, track["y"] + 2e-5)
    chosen = np.flatnonzero(is_inside & track["frame"].between(first, last))
    frame, speed = track["frame"].to_numpy()[chosen] - first, speed[chosen]
    weights = np.ones(len(frame)), ~np.isnan(speed), np.nan_to_num(speed)
    return np.array([np.bincount(frame, weight, last + 1 - first) for weight in weights])


def _top_speed(run: Run) -> float:
    """That of the fastest person, who in some models outruns their free speed on diagonals."""
    people = run.people
    walking = people["exit_time"] - people["start_time"] - people["wait"]
    return float(np.fmax(people["speed"], people["distance"] / walking).max())


def _density_and_speed(by_frame: Floats, area: float, top_speed: float) -> Floats:
    """Means over the last axis; NaN for a speed where nobody was.

    Tracks jump from site to site, so a few frames can show a speed that nobody has.
    """
    people, timed, speeds = by_frame.sum(axis=-1)
    with np.errstate(invalid="ignore"):
        speed = np.minimum(speeds / timed, top_speed)
    return np.array([density_of(people / by_frame.shape[-1], area), speed])
