"""How near to the measurements the model has to come. These limits are ours."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import Flags, Floats
from exeunt._evidence.findings import OURS, Check, ours, reported
from exeunt._evidence.validate.comparison import Comparison
from exeunt._readers.cases import SpeedBand

_MEAN_FLOW_ERROR, _WORST_FLOW_ERROR, _MEAN_SPEED_ERROR = 0.07, 0.20, 0.12
_BINS_IN_BAND = 0.8
_FEWEST_SAMPLES = 5


class Curve(NamedTuple):
    """Simulated means in each bin of a band; NaN where a bin has too few samples."""

    band: SpeedBand
    density: Floats
    speed: Floats
    is_judged: Flags  # the runs reach it, or ought to, since the measured cases do

    @property
    def is_inside(self) -> Flags:
        return (self.band.speed_p10 <= self.speed) & (self.speed <= self.band.speed_p90)


def speed_curve(comparisons: list[Comparison], band: SpeedBand | None) -> Curve | None:
    """From the 2 s samples of adults in one-way corridors, if there are any and a band for them."""
    corridors = [c for c in comparisons if c.case.kind == "corridor" and c.judged_by]
    if band is None or not corridors:
        return None
    samples = np.hstack([run.samples for corridor in corridors for run in corridor.runs])
    samples = samples[:, ~np.isnan(samples[1])]
    means = np.full((len(band.density_from), 2), np.nan)
    for row, (low, high) in enumerate(zip(band.density_from, band.density_to, strict=True)):
        own = samples[:, (low <= samples[0]) & (samples[0] < high)]
        if own.shape[1] >= _FEWEST_SAMPLES:
            means[row] = own.mean(axis=1)
    density, speed = means.T
    measured = np.array([corridor.measured.density for corridor in corridors])[:, None]
    is_between = (band.density_from <= measured).any(axis=0) & (measured < band.density_to).any(
        axis=0
    )
    return Curve(band, density, speed, is_between | ~np.isnan(speed))


def judge(comparisons: list[Comparison], curve: Curve | None) -> list[Check]:
    """A check for each kind of case that is there. A figure that no run gave fails it."""
    flows = [c for c in comparisons if c.judged_by == "flow"]
    speeds = [c for c in comparisons if c.judged_by == "speed"]
    checks = []
    if flows:
        errors = _sizes(flows, "flow")
        worst = f"{_percent(errors.max())} in {flows[errors.argmax()].case.name}"
        checks += [
            ours(
                f"Flow at capacity: mean absolute error at most {_percent(_MEAN_FLOW_ERROR, 0)}",
                _mean_error(errors),
                errors.mean() <= _MEAN_FLOW_ERROR,
            ),
            ours(
                f"Flow at capacity: no error above {_percent(_WORST_FLOW_ERROR, 0)}",
                worst,
                errors.max() <= _WORST_FLOW_ERROR,
            ),
        ]
    if speeds:
        checks += _speed_checks(speeds)
    if curve is not None:
        checks.append(_curve_check(curve))
    checks += [_apart(c) for c in comparisons if c.judged_by is None]
    left, runs = sum(c.incomplete_runs for c in comparisons), sum(len(c.runs) for c in comparisons)
    return [
        *checks,
        ours("Everyone leaves in every run", f"{runs - left:,} of {runs:,} runs", not left),
    ]


def _speed_checks(cases: list[Comparison]) -> list[Check]:
    errors = _sizes(cases, "speed")
    criterion = f"Speed in the area: mean absolute error at most {_percent(_MEAN_SPEED_ERROR, 0)}"
    checks = [ours(criterion, _mean_error(errors), errors.mean() <= _MEAN_SPEED_ERROR)]
    for figure, subject in (
        ("density", "Density in the area"),
        ("time_to_line", "Time to the line"),
    ):
        if known := [c for c in cases if not np.isnan(getattr(c.measured, figure))]:
            checks.append(
                reported(
                    f"{subject}: mean absolute error", _mean_error(_sizes(known, figure)), OURS
                )
            )
    return checks


def _curve_check(curve: Curve) -> Check:
    judged, inside = int(curve.is_judged.sum()), int(curve.is_inside.sum())
    missed = int(np.isnan(curve.speed[curve.is_judged]).sum())
    return ours(
        f"Speed against density: within the measured 10 to 90 % band "
        f"in {_percent(_BINS_IN_BAND, 0)} of the bins",
        f"{inside} of {judged}" + f"; {missed} are never reached" * bool(missed),
        judged and inside >= _BINS_IN_BAND * judged,
    )


def _apart(comparison: Comparison) -> Check:
    reason = "Children" if comparison.case.has_children else "Lacks the figure that is judged"
    error = comparison.errors.flow
    figure = "see its table" if np.isnan(error) else f"flow {100 * error:+.1f} %"
    return reported(f"{reason}, so kept apart: {comparison.case.name}", figure, OURS)


def _sizes(comparisons: list[Comparison], figure: str) -> Floats:
    return np.abs([getattr(comparison.errors, figure) for comparison in comparisons])


def _mean_error(sizes: Floats) -> str:
    return f"{_percent(sizes.mean())} over {len(sizes)} case{'s' * (len(sizes) > 1)}"


def _percent(share: float, decimals: int = 1) -> str:
    return "no figure" if np.isnan(share) else f"{100 * share:.{decimals}f} %"
