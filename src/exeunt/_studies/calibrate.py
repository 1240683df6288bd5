"""Parameters fitted to measurements, on response surfaces that smooth the noise of runs."""

import itertools
import math
import os
from collections.abc import Mapping, Sequence
from typing import Any, Unpack

import numpy as np
import pandas as pd
from scipy import optimize, special

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError, naming
from exeunt._results.run import run_settings
from exeunt._results.statistics import number
from exeunt._studies.execution import Bench, Execution, bench_for
from exeunt._studies.jobs import Job, seeds_of
from exeunt._studies.observations import Drill, Observation, observations
from exeunt._studies.study import Study

_BOXES = (1.0, 0.5, 0.25)  # the side of each round's box, as a share of the ranges
_MOST_PARAMETERS = 6
_FOLDS = 5
_FINAL_RUNS = 30


def calibrate(
    cases: Sequence[Drill | str | os.PathLike[str]],
    fit: Mapping[str, tuple[float, float]],
    *,
    changes: Mapping[str, Any] | None = None,
    runs: int = 3,
    seed: int | None = None,
    **how: Unpack[Execution],
) -> Study:
    """Fit the dotted paths in `fit`, each within its range, to drills or folders of cases.

    `changes` go into every scenario first. `runs` are made of each case at each trial point.
    """
    _check_ranges(fit)
    seen, notes = observations([cases] if isinstance(cases, Drill | str | os.PathLike) else cases)
    if _figure_count(seen) < len(fit):
        raise ScenarioError("fit: there are more parameters than measured figures. Fit fewer.")
    seen = [each._replace(scenario=each.scenario.replace(changes or {})) for each in seen]
    notes += [
        f"{each.name} has a fire, so the fit rests on its smoke and on fire.walking too. Nothing "
        "is said here of its margin or of gaps in its data: exeunt run gives those."
        for each in seen
        if each.scenario._setup.spec.fire is not None
    ]
    seed = run_settings(seen[0].scenario, runs=runs, seed=seed).seed
    folds = _folds(seen, len(fit))
    identity = [(o.series, o.scenario, o.values.tolist()) for o in seen], fit, runs, seed
    fits = max(len(folds), 1) * len(_BOXES) * _point_count(len(fit)) * runs
    with bench_for(how, len(seen) * (fits + _FINAL_RUNS * (1 + bool(folds))), identity) as bench:
        fitter = _Fitter(bench, fit, runs, seed)
        best, slopes = fitter.fit(seen)
        errors = fitter.fresh_errors(seen, best)
        held_out: list[float | None] = [None] * len(seen)
        for fold in folds:
            point, _ = fitter.fit([each for n, each in enumerate(seen) if n not in fold])
            for n, own in zip(
                fold, fitter.fresh_errors([seen[n] for n in fold], point), strict=True
            ):
                held_out[n] = _error(own)
    margin = np.minimum(_margins(slopes, errors), 1)
    ends = (fitter.values(np.clip(best + side * margin, 0, 1)) for side in (0, -1, 1))
    rows = [
        {"parameter": path, "value": value, "low": low, "high": high}
        for path, value, low, high in zip(fit, *(end.values() for end in ends), strict=True)
    ]
    table = [
        {"case": each.name, "series": each.series, "error": _error(own), "held_out_error": held}
        for each, own, held in zip(seen, errors, held_out, strict=True)
    ]
    notes += [
        f"{path}: its interval reaches the end of its range. Widen that, or add measurements."
        for path, centre, reach in zip(fit, best, margin, strict=True)
        if not reach < centre < 1 - reach
    ]
    summary = _summary(table, notes, bool(folds)) | {"rows": rows, "seed": seed, "runs": runs}
    summary["incomplete_runs"] = sum(int(np.isnan(own).any(axis=1).sum()) for own in errors)
    return Study("calibrate", summary, pd.DataFrame(table))


def _check_ranges(fit: Mapping[str, tuple[float, float]]) -> None:
    if not 1 <= len(fit) <= _MOST_PARAMETERS:
        raise ScenarioError(f"fit: give 1 to {_MOST_PARAMETERS} parameters, each with its range.")
    for path, ends in fit.items():
        is_pair = np.shape(ends) == (2,) and all(isinstance(end, int | float) for end in ends)
        if not is_pair or not -math.inf < ends[0] < ends[1] < math.inf:
            raise ScenarioError(f"{path}: its range cannot be used. Give a low and a high number.")


def _figure_count(seen: Sequence[Observation]) -> int:
    return sum(len(each.values) for each in seen)


def _folds(seen: list[Observation], parameters: int) -> list[list[int]]:
    """Whole series are held out, if enough is always left to fit."""
    series = list(dict.fromkeys(each.series for each in seen))
    folds = [
        [n for n, each in enumerate(seen) if each.series in series[first::_FOLDS]]
        for first in range(min(len(series), _FOLDS))
    ]
    largest = max(_figure_count([seen[n] for n in fold]) for fold in folds)
    return folds if _figure_count(seen) - largest >= parameters else []


def _summary(table: list[dict[str, Any]], notes: list[str], has_folds: bool) -> dict[str, Any]:
    means = {
        key: number(np.abs(np.array([row[key] for row in table], float)).mean())
        for key in ("error", "held_out_error")
    }
    fitted, held = ("unknown" if m is None else f"{100 * m:.1f} %" for m in means.values())
    if not has_folds:
        notes.append("There are too few series to hold one out, so the fit is untested.")
    if means["error"] is None or (has_folds and means["held_out_error"] is None):
        notes.append("Some runs left people inside or lacked a figure; their cases have no error.")
    finding = f"The mean absolute error is {fitted} as fitted, and {held} in cases held out."
    return {"finding": finding, **means, "cases": table, "warnings": notes}


def _error(log_ratios: Floats) -> float | None:
    """The mean size of a case's relative errors, with the sign of their sum."""
    errors = np.exp(log_ratios).mean(axis=0) - 1
    return number(np.copysign(np.abs(errors).mean(), errors.sum()))


def _margins(slopes: Floats, errors: list[Floats]) -> Floats:
    """Half of each 95 % interval: a drill scatters as runs do, or more if the misfit says so."""
    size = slopes.shape[1]
    if any(np.isnan(own).any() for own in errors):
        return np.full(size, np.inf)
    weighted = [own / math.sqrt(own.shape[1]) for own in errors]
    misfit = np.concatenate([own.mean(axis=0) for own in weighted])
    inverse = np.linalg.inv(slopes.T @ slopes + 1e-12 * np.eye(size))
    effects = np.split(inverse @ slopes.T, np.cumsum([own.shape[1] for own in errors])[:-1], axis=1)
    scatter = sum(
        (own @ to.T).var(axis=0, ddof=1) for own, to in zip(weighted, effects, strict=True)
    )
    margin = 2.1 * np.sqrt(scatter)  # a little above Student's factor, for the surface's own noise
    if (spare := len(misfit) - size) > 0:
        spread = np.sqrt(misfit @ misfit / spare * np.diag(inverse))
        margin = np.maximum(margin, special.stdtrit(spare, 0.975) * spread)
    return np.where(np.diag(inverse) > 1e8, np.inf, margin)  # nothing measured depends on it


def _terms(points: Floats) -> Floats:
    """The terms of a quadratic, by point."""
    columns = [np.ones(len(points)), *points.T]
    return np.array([a * b for a, b in itertools.combinations_with_replacement(columns, 2)]).T


def _point_count(parameters: int) -> int:
    return (parameters + 1) * (parameters + 2) + 4


class _Fitter:
    """It works in the unit cube of the ranges, on logarithms of simulated over measured."""

    def __init__(
        self, bench: Bench, ranges: Mapping[str, tuple[float, float]], runs: int, seed: int
    ) -> None:
        self._bench, self._ranges, self._runs, self._seed = bench, ranges, runs, seed

    def values(self, point: Floats) -> dict[str, float]:
        return {
            path: float(low + share * (high - low))
            for (path, (low, high)), share in zip(self._ranges.items(), point, strict=True)
        }

    def fit(self, seen: list[Observation]) -> tuple[Floats, Floats]:
        """The best point, and there the slope of each weighted figure by each parameter."""
        from scipy.stats import qmc

        size = len(self._ranges)
        best, first = np.full(size, 0.5), _FINAL_RUNS
        design = qmc.LatinHypercube(size, seed=np.random.default_rng(self._seed))
        for side in _BOXES:
            corner = np.clip(best - side / 2, 0, 1 - side)
            points, misfits = corner + side * design.random(_point_count(size)), []
            for point in points:
                errors = self._errors(seen, point, seeds_of(self._seed, self._runs, first))
                misfits.append(np.concatenate([e.mean(axis=0) / e.shape[1] ** 0.5 for e in errors]))
                first += self._runs
            best, slopes = _least(points, np.array(misfits), corner, side)
        return best, slopes

    def fresh_errors(self, seen: list[Observation], point: Floats) -> list[Floats]:
        """By case, run and figure, on seeds that no fit uses."""
        return self._errors(seen, point, seeds_of(self._seed, _FINAL_RUNS))

    def _errors(self, seen: list[Observation], point: Floats, seeds: list[int]) -> list[Floats]:
        jobs = []
        for each in seen:
            with naming(each.name):
                scenario = each.scenario.replace(self.values(point))
                _ = scenario._setup.stage
                each.scenario._setup.share_lattice_of(scenario._setup)
            jobs.append(Job(scenario, each.gauge, seeds))
        return [
            np.log(np.maximum(values, 1e-9) / each.values)
            for each, values in zip(seen, self._bench.measure(jobs), strict=True)
        ]


def _least(points: Floats, misfits: Floats, corner: Floats, side: float) -> tuple[Floats, Floats]:
    is_known = np.isfinite(misfits).all(axis=1)
    points, misfits, terms = points[is_known], misfits[is_known], _terms(points[is_known])
    if len(points) <= terms.shape[1]:
        raise ScenarioError(
            "fit: in much of these ranges people are left inside, or nobody passes where times "
            "were measured. Narrow the ranges, or check the scenarios with exeunt run."
        )
    surface = np.linalg.lstsq(terms, misfits)[0]
    start = points[np.argmin((misfits**2).sum(axis=1))]

    def misfit(point: Floats) -> Any:
        return (_terms(point[None]) @ surface)[0]

    found = optimize.least_squares(misfit, start, bounds=(corner, corner + side))
    return found.x, _real_slopes(terms, misfits, surface, found.x)


def _real_slopes(terms: Floats, misfits: Floats, surface: Floats, point: Floats) -> Floats:
    """Slopes by figure and parameter; zero for a parameter whose effect may be only noise."""
    steps = 0.01 * np.eye(len(point))
    gradient = (_terms(point + steps) - _terms(point - steps)) / 0.02  # exact for a quadratic
    slopes, spare = (gradient @ surface).T, len(terms) - terms.shape[1]
    noise = np.sqrt(((misfits - terms @ surface) ** 2).sum(axis=0) / spare)
    errors = np.outer(noise, np.linalg.norm(gradient @ np.linalg.pinv(terms), axis=1))
    factor = special.stdtrit(spare, 1 - 0.005 / len(slopes))
    return np.asarray(slopes * (np.abs(slopes) > factor * errors + 1e-9).any(axis=0))
