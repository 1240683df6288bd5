"""The maps of a fire, and its smoke over time. Results keep them, and so open without the fire."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._fire.gaps import Gap, deciding
from exeunt._fire.hazard import LIMITS, OPEN
from exeunt._lattice.lattice import NONE
from exeunt._results.margins import NEEDED, Margins, seconds_needed
from exeunt._results.patches import patches_of
from exeunt._scenario.fire import Fire
from exeunt._simulation.setup import Setup

_AVAILABLE, _LIMIT, _GAPS = "patches.available", "patches.limit", "patches.gaps"
_SMOKE, _SMOKE_TIMES = "patches.smoke", "smoke_times"

UNKNOWN_SMOKE = 255
SMOKE_STEPS = 50  # a byte of smoke is this many times the root of the extinction, rounded up
_MOST_FRAMES, _FEWEST_FRAMES, _MOST_BYTES = 120, 12, 4_000_000


@dataclass(frozen=True, eq=False)
class FireMaps:
    """Arrays are by patch, and times are seconds from the alarm."""

    available: Floats  # NaN without data, and in exempt zones
    limit: Integers  # which of `hazard.LIMITS` ends that time
    gaps: Integers  # all that any of its sites has
    needed: Floats  # the latest of all runs; NaN where nobody went
    smoke: Integers  # by patch and frame: a byte
    smoke_times: Floats  # of the frames. Each holds until the next; the last is the end

    @property
    def margin(self) -> Floats:
        return self.available - self.needed

    @property
    def is_open(self) -> Flags:
        """Whether it is still tenable when the data end: its time and margin are lower bounds."""
        return np.asarray((self.limit == OPEN) & ~np.isnan(self.available))

    @property
    def fails(self) -> Flags:
        return (self.margin < 0) & ~self.is_open

    def lacks_data(self, settings: Fire) -> Flags:
        """Whether any that its limits need are missing."""
        return np.asarray(self.gaps & deciding(settings) != 0)

    def columns(self) -> dict[str, np.ndarray]:
        """For the table of maps."""
        names = np.array(LIMITS, object)[self.limit]
        return {
            "available": self.available,
            "needed": self.needed,
            "margin": self.margin,
            "limit": np.where(np.isnan(self.available), None, names),  # type: ignore[call-overload]
        }


def fire_maps(totals: Mapping[str, np.ndarray]) -> FireMaps | None:
    """None for results without a fire."""
    if _AVAILABLE not in totals:
        return None
    needed = seconds_needed(totals[NEEDED])
    return FireMaps(
        totals[_AVAILABLE],
        totals[_LIMIT],
        totals[_GAPS],
        needed,
        totals[_SMOKE],
        totals[_SMOKE_TIMES],
    )


def fire_totals(setup: Setup, needed: Integers) -> dict[str, np.ndarray]:
    """What is kept beside an ensemble's totals, given that of the time needed."""
    margins = Margins(setup)
    patches, places = margins.patches, setup.hazard.air.places
    smoke, times = smoke_film(setup, float(np.fmax.reduce(seconds_needed(needed), initial=1.0)))
    return {
        _AVAILABLE: margins.available,
        _LIMIT: margins.limit,
        _GAPS: np.bitwise_or.reduceat(places.gaps[patches.members], patches.starts[:-1]),
        _SMOKE: smoke,
        _SMOKE_TIMES: times,
    }


def smoke_film(setup: Setup, until: float) -> tuple[Integers, Floats]:
    """By patch and frame, from the alarm on: its thickest. Clean air is that of all its sites."""
    air, patches = setup.stage.setting.air, patches_of(setup.lattice)
    places, firsts = air.places[patches.members], patches.starts[:-1]
    count = int(np.clip(_MOST_BYTES // len(patches), _FEWEST_FRAMES, _MOST_FRAMES))
    times = np.linspace(0, until, min(count, int(np.ceil(until / air.interval))) + 1)
    has_smoke = (places.probe != NONE) & (places.gaps & Gap.SMOKE == 0)
    film = np.empty((len(patches), len(times) - 1), np.uint8)
    for frame, (start, end) in enumerate(itertools.pairwise(times + air.alarm)):
        is_known = has_smoke & (start < places.known_until)
        smoke = np.full(len(places), np.nan)
        if is_known.any():
            rows = slice(int(start / air.interval), math.ceil(end / air.interval - 1e-6))
            smoke[is_known] = air.breaths["smoke"][rows].max(axis=0, initial=0)[
                places.probe[is_known]
            ]
        most = np.fmax.reduceat(smoke * (smoke > air.haze), firsts)
        most[(most == 0) & ~np.logical_and.reduceat(is_known, firsts)] = np.nan
        steps = np.minimum(np.ceil(SMOKE_STEPS * np.sqrt(most) - 0.1), UNKNOWN_SMOKE - 1)
        film[:, frame] = np.nan_to_num(steps, nan=UNKNOWN_SMOKE)
    return film, times
