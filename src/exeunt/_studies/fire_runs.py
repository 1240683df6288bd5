"""What studies keep of each run against its fire, and what some such runs show together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._fire.gaps import NO_DATA, Gap, deciding
from exeunt._fire.hazard import OPEN
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES, required_time
from exeunt._results.margins import FireFigures, Margins, seconds_needed
from exeunt._results.statistics import number
from exeunt._simulation.setup import Setup

AT_LEAST, AT_MOST = "at least", "at most"
_NAMES = ("margin", "overcome", "is_open", "fails", "is_unproven", "strain", "wanted", "people")
WIDTH = len(_NAMES) + 1 + len(Gap)  # then the area without data, and the people who met each gap
_OVERDOSED = 1.1  # the least strain of a run in which someone's dose reaches a limit
_ALIKE = 0.1  # the share by which gaps may differ, if chance explains that


class FireGauge:
    """Makes the rows of `FireRuns`. Threads may share it."""

    def __init__(self, setup: Setup) -> None:
        assert setup.spec.fire is not None
        self._fire, self.margins = setup.spec.fire, Margins(setup)
        self._decides = [gap in deciding(self._fire) for gap in Gap]
        patches = self.margins.patches
        blank = setup.lattice.sites.area * (setup.hazard.air.places.gaps & NO_DATA != 0)
        self._blank_area = np.add.reduceat(blank[patches.members], patches.starts[:-1])

    def figures(
        self, row: Sequence[float], needed: Integers, time: float, people: int
    ) -> list[float]:
        """`row` and `needed` are those of `Margins`."""
        count = len(FireFigures._fields)
        own, available = FireFigures._make(row[:count]), self.margins.available
        seconds, is_open = seconds_needed(needed), self.margins.limit == OPEN
        margins, required = available - seconds, required_time(self._fire, seconds)
        is_short, has_margin = available < required, not np.isnan(own.margin)
        with np.errstate(divide="ignore"):
            strain = np.fmax.reduce(required / available.clip(0))
        figures = {
            "margin": own.margin,
            "overcome": own.overcome,
            "is_open": has_margin and is_open[np.nanargmin(margins)],
            "fails": np.isnan(time) or own.over_limit > 0 or (is_short & ~is_open).any(),
            "is_unproven": (is_short & is_open).any(),
            "strain": max(strain, _OVERDOSED) if own.over_limit else strain,
            "wanted": np.fmax.reduce(required) + self._fire.alarm,
            "people": people,
        }
        return [
            *(float(figures[name]) for name in _NAMES),
            float(self._blank_area[needed > 0].sum()),
            *np.multiply(row[count:], self._decides).tolist(),
        ]


@dataclass(frozen=True, eq=False)
class FireRuns:
    """Arrays are by run. Only the gaps that stand in the way of a pass are counted."""

    times: Floats
    values: Floats

    def _column(self, name: str) -> Floats:
        return self.values[:, _NAMES.index(name)]

    @property
    def margins(self) -> Floats:
        """NaN counts as the worst."""
        return self._column("margin")

    @property
    def overcome(self) -> Integers:
        return self._column("overcome").astype(np.int64)

    @property
    def is_open(self) -> Flags:
        """Whether the margin's place is still tenable when the data end."""
        return self._column("is_open") > 0

    @property
    def fails(self) -> Flags:
        return self._column("fails") > 0

    @property
    def is_unassessed(self) -> Flags:
        has_gap = (self._gaps > 0).any(axis=1) | (self._column("is_unproven") > 0)
        return np.asarray(has_gap | np.isnan(self._column("strain")))

    @property
    def passes(self) -> Flags:
        return ~self.fails & ~self.is_unassessed

    @property
    def strain(self) -> Floats:
        """The time that the limits ask for over that available: above 1 fails. NaN with gaps."""
        return np.where(self.is_unassessed, np.nan, self._column("strain"))

    @property
    def _gaps(self) -> Floats:
        return self.values[:, -len(Gap) :]

    def concerned(self) -> dict[Gap, int]:
        """The most people who met each gap in one run."""
        return {gap: int(most) for gap, most in zip(Gap, self._gaps.max(axis=0), strict=True)}

    def gaps_met(self) -> Gap:
        return Gap(sum(gap for gap, people in self.concerned().items() if people))

    def data_wanted(self) -> float | None:
        """Until when after ignition the data would have to go on, if they end too soon."""
        is_short = self._column("is_unproven").any() or Gap.ENDED in self.gaps_met()
        return float(np.fmax.reduce(self._column("wanted"))) if is_short else None

    def verdict(self) -> str:
        """That of an ensemble of these runs."""
        return FAILS if self.fails.any() else PASSES if self.passes.all() else NOT_ASSESSED

    def worst(self) -> dict[str, Any]:
        """Floor without data may be worse than any with, so its margin is no lower bound."""
        least = int(np.argmin(self.margins))  # the first NaN, if there is any
        is_lower_bound = self.is_open[least] and not self.gaps_met()
        bound = AT_MOST if np.isnan(self.times[least]) else AT_LEAST if is_lower_bound else None
        margin = number(self.margins[least])
        return {
            "margin": margin,
            "bound": None if margin is None else bound,
            "overcome": int(self.overcome.max()),
            "overcome_runs": int(np.count_nonzero(self.overcome)),
            "unassessed_runs": int(self.is_unassessed.sum()),
            "open_runs": int((self.is_open & ~np.isnan(self.times)).sum()),
        }

    def blindness(self, kinds: Gap) -> Floats:
        """By run: the area without data that was walked on, and the share who met each gap."""
        shares = self._gaps[:, [gap in kinds for gap in Gap]].T / self._column("people")
        return np.column_stack([self.values[:, len(_NAMES)], *shares])

    def is_blinder_than(self, other: "FireRuns", kinds: Gap) -> bool:
        """Whether more of what people meet is unknown than in the same runs of another variant."""
        own, others = self.blindness(kinds), other.blindness(kinds)
        by_chance = 2 * (own - others).std(axis=0) / np.sqrt(len(own))
        allowed = np.minimum(by_chance, _ALIKE * others.mean(axis=0))
        return bool(((own - others).mean(axis=0) > allowed + 1e-6).any())
