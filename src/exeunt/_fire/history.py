"""One pass through a fire's frames, a few at a time, that keeps all that runs will need."""

import math
from collections.abc import Mapping

import numpy as np

from exeunt._arrays import Flags, Floats, records
from exeunt._errors import ScenarioError
from exeunt._fire.air import BREATH
from exeunt._fire.doses import GASES, Conditions, heat_rate, toxic_rate
from exeunt._readers.fire.frames import between
from exeunt._readers.fire.source import Quantity, Samples
from exeunt._scenario.fire import Fire

TOXIC, HEAT = "toxic", "heat"  # the doses of someone who stands still, beside the quantities

_FINEST = 0.5  # seconds
_FINE_BREATHS = 2_000_000  # up to which intervals are shorter than the frames
_MOST_BREATHS = 25_000_000  # 300 MB; beyond it they are longer, though no frame is skipped
_VALUES_AT_ONCE = 500_000


class History:
    """Arrays are by probe, and times are from ignition.

    `levels` has, by name, a quantity or dose and the value whose first reaching is wanted.
    Conditions change linearly between frames. But of a flow that `fluctuates` the rates do: the
    mean of two snapshots is calmer than the flow, and would give too low a dose.
    """

    def __init__(
        self,
        samples: Samples,
        settings: Fire,
        levels: Mapping[str, tuple[str, float]],
        *,
        fluctuates: bool,
    ) -> None:
        self._settings, self._levels = settings, levels
        self.probes = int(samples.probe.max(initial=-1)) + 1
        self._edges = _edges(samples.times, self.probes)
        self.interval = float(self._edges[1])
        self.breaths = records((len(self._edges) - 1, self.probes), **BREATH)
        self.reached = {name: np.full(self.probes, np.inf) for name in levels}
        self.known_until: dict[Quantity, Floats] = {}  # -inf where a probe never has it
        self.has_holes = np.zeros(self.probes, bool)
        self._lacked: dict[Quantity, np.ndarray] = {}
        self._doses = {name: np.zeros(self.probes) for name in (TOXIC, HEAT)}
        self._smoke = np.zeros(self.probes, np.float32)  # the last that was known
        frames = np.union1d([0.0] if fluctuates else self._edges, samples.times.clip(0))
        length = max(_VALUES_AT_ONCE // max(self.probes, 1), 1)
        for first in range(0, len(frames) - 1 if self.probes else 0, length):
            piece = frames[first : first + length + 1]
            self._take(piece, samples.at(piece))

    def _take(self, frames: Floats, air: Conditions) -> None:
        """Each piece starts with the frame with which the last ended."""
        unknown = np.full((len(frames), self.probes), np.nan, np.float32)
        lost = self._note_holes(frames, air)
        is_lost = np.zeros(unknown.shape, bool)
        for gas in lost.keys() & GASES[self._settings.toxic_dose]:
            is_lost |= lost[gas]
        lacks_heat = np.isnan(air.get(Quantity.TEMPERATURE, unknown))
        lacks_heat |= lost.get(Quantity.RADIATION, False)
        if Quantity.CO not in self._settings.absent:
            is_lost |= np.isnan(air.get(Quantity.CO, unknown))
        toxic = toxic_rate(air, self._settings.toxic_dose, self._settings.activity)
        heat = heat_rate(air, self._settings.heat_dose)
        rates = {
            TOXIC: np.where(is_lost, unknown, toxic),
            HEAT: np.where(lacks_heat, unknown, heat),
        }
        edges = self._edges
        times = np.union1d(frames, edges[(edges > frames[0]) & (edges < frames[-1])])
        rows, firsts = np.unique(np.searchsorted(edges, times[:-1], "right") - 1, return_index=True)
        among_frames = between(frames, times)
        series = {str(quantity): (frames, values) for quantity, values in air.items()}
        for name, by_frame in rates.items():
            rate = among_frames.of(by_frame)
            gains = (rate[:-1] + rate[1:]) * (np.diff(times)[:, None] / 120).astype(np.float32)
            self.breaths[name][rows] += np.add.reduceat(gains, firsts) / self.interval
            doses = np.cumsum(np.vstack([self._doses[name], np.fmax(gains, 0)]), axis=0)
            series[name], self._doses[name] = (times, doses), doses[-1]
        smoke = among_frames.of(self._held(air.get(Quantity.EXTINCTION, unknown)))
        most = np.maximum.reduceat(np.maximum(smoke[:-1], smoke[1:]), firsts)
        self.breaths["smoke"][rows] = np.maximum(self.breaths["smoke"][rows], most)
        for name, (measure, level) in self._levels.items():
            if measure in series:
                _note_reaching(self.reached[name], *series[measure], level)

    def _note_holes(self, times: Floats, air: Conditions) -> dict[Quantity, Flags]:
        """By time and probe: where a quantity that was known before is known no longer."""
        lost = {}
        for quantity, values in air.items():
            until = self.known_until.setdefault(quantity, np.full(self.probes, -np.inf))
            lacked = self._lacked.setdefault(quantity, np.zeros(self.probes, bool))
            lacks = np.isnan(values)
            if not lacks.any():
                self.has_holes |= lacked
                until[:] = times[-1]
                continue
            lost[quantity] = lacks & (np.logical_or.accumulate(~lacks) | (until >= 0))
            self.has_holes |= (~lacks & (np.logical_or.accumulate(lacks) | lacked)).any(axis=0)
            lacked |= lacks.any(axis=0)
            np.maximum(until, np.where(lacks, -np.inf, times[:, None]).max(axis=0), out=until)
        return lost

    def _held(self, smoke: Floats) -> Floats:
        """Smoke that is no longer known goes on slowing people."""
        if np.isnan(smoke).any():
            smoke = smoke.copy()
            for row in smoke:
                self._smoke = row[:] = np.where(np.isnan(row), self._smoke, row)
        self._smoke = smoke[-1]
        return smoke


def _edges(frames: Floats, probes: int) -> Floats:
    """Of equal intervals from ignition to the last frame."""
    end = float(frames[-1]) if len(frames) else 0.0
    if end <= 0:
        if probes:
            raise ScenarioError(
                "fire.results: the data have no time after ignition. Give a later row or frame."
            )
        return np.array([0.0, 1e-9])
    between = end / max(len(frames) - 1, 1)
    interval = min(between, max(_FINEST, end * probes / _FINE_BREATHS))
    count = min(math.ceil(end / interval - 1e-6), max(_MOST_BREATHS // max(probes, 1), 1))
    return np.linspace(0, end, count + 1)


def _note_reaching(reached: Floats, times: Floats, values: Floats, level: float) -> None:
    """Between two times by a straight line. What is over it when first known always was."""
    is_over = values >= level
    probes = np.flatnonzero(np.isinf(reached) & is_over.any(axis=0))
    after = is_over[:, probes].argmax(axis=0)
    before = np.maximum(after - 1, 0)
    low, high = values[before, probes], values[after, probes]
    share = np.divide(level - low, high - low, out=np.zeros(len(probes)), where=high > low)
    reached[probes] = np.where(
        np.isnan(low), 0.0, times[before] + share * (times[after] - times[before])
    )
