"""What there is to breathe at each site and moment, as kernels see it."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import Array, helper, known, wide
from exeunt._lattice.lattice import NONE

# An exit is of no use at this optical depth: FDS+Evac's rule of half the visibility, 3 / K.
TOO_THICK = 6.0
THICK = TOO_THICK / 10  # 1/m; smoke that hides a way of ten metres

# Doses are per second, and NaN without data. Smoke is the most of the interval, in 1/m.
BREATH = {"smoke": "f4", "toxic": "f4", "heat": "f4"}
PLACE = {
    "probe": "i4",  # a column of the breaths, or NONE
    "smoke_probe": "i4",  # where its own has no smoke, that of a site nearby; or NONE
    "gaps": "i4",  # what is never known here: `gaps.Gap`
    "thick_from": "f4",  # seconds from ignition
    "known_until": "f8",
}


class Air(NamedTuple):
    """Empty without a fire."""

    places: Array  # by site
    breaths: Array  # by interval and probe
    thickest: Array  # by interval: the most smoke anywhere
    interval: float  # seconds
    alarm: float  # seconds from ignition
    haze: float  # smoke up to this stands for clean air, in which visibility was capped

    @property
    def end(self) -> float:
        """Of the data, in seconds from the alarm."""
        return len(self.breaths) * self.interval - self.alarm


def no_air() -> Air:
    """For a scenario without a fire."""
    return Air(
        records(0, **PLACE), records((0, 0), **BREATH), np.zeros(0, np.float32), 1.0, 0.0, 0.0
    )


@helper
def smoke_at(air: Air, site: int, time: float) -> float:
    """The extinction coefficient, so many seconds from the alarm. The last that is known stays."""
    probe = air.places[site].smoke_probe
    if probe == NONE:
        return 0.0
    return float(air.breaths[_interval_at(air, time), known(probe)].smoke)


@helper
def thickest_at(air: Air, time: float) -> float:
    """The most that `smoke_at` gives for any site."""
    return float(air.thickest[_interval_at(air, time)])


@helper
def _interval_at(air: Air, time: float) -> int:
    return known(min(wide((time + air.alarm) / air.interval), len(air.breaths) - 1))
