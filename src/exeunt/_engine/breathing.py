"""Each person's doses, along their own way."""

import math
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._compiled import Record, helper, kernel, known, wide
from exeunt._engine.world import FALLEN, INSIDE, World
from exeunt._fire.gaps import Gap
from exeunt._lattice.lattice import NONE

_ENDED = int(Gap.ENDED)
_ROUNDING = 1e-3  # seconds


@dataclass(frozen=True, eq=False)
class Exposure:
    """What a run's fire did, by person. A dose with `unassessed` seconds is a lower bound."""

    fed: Floats  # NaN where there is nothing to tell but gaps
    heat_fed: Floats
    overcome_at: Floats
    unassessed: Floats
    gaps: Integers
    left_at: Floats  # by site; NaN where nobody was. A stored run lacks it

    def concerned(self) -> dict[Gap, int]:
        """How many people met each gap."""
        met = self.gaps[self.gaps != 0]
        return {gap: int(np.count_nonzero(met & gap)) for gap in Gap}


@helper
def has_fire(world: World) -> bool:
    """Whether there is anything to breathe."""
    return len(world.doses) > 0


@helper
def breathe(world: World, person: int, until: float) -> bool:
    """Add to someone's doses at the site that they hold. True if they are overcome by then.

    Those who are there at the alarm have been there since ignition.
    """
    air, dose, site = world.air, world.doses[person], known(world.people[person].site)
    place, start = air.places[site], dose.until
    if start == -math.inf:
        start = world.entered[person] if world.entered[person] > 0 else -air.alarm
    until = dose.until = max(until, start)
    world.left_at[site] = max(world.left_at[site], until)
    interval = wide((start + air.alarm) / air.interval)
    while start < until and interval < len(air.breaths) and place.probe != NONE:
        end = max(min((interval + 1) * air.interval - air.alarm, until), start)
        _inhale(dose, air.breaths[known(interval), known(place.probe)], start, end - start)
        start, interval = end, interval + 1
    dose.gaps |= place.gaps
    if dose.overcome_at > until:  # or else no more data could change the answer
        dose.gaps |= _ENDED * (until + air.alarm > place.known_until + _ROUNDING)
        dose.without_toxic += until - start
        dose.without_heat += until - start
    return bool(dose.overcome_at <= until)


@helper
def _inhale(dose: Record, breath: Record, start: float, seconds: float) -> None:
    toxic, heat = dose.toxic + breath.toxic * seconds, dose.heat + breath.heat * seconds
    if dose.toxic < 1 <= toxic:
        dose.overcome_at = min(dose.overcome_at, start + (1 - dose.toxic) / breath.toxic)
    if dose.heat < 1 <= heat:
        dose.overcome_at = min(dose.overcome_at, start + (1 - dose.heat) / breath.heat)
    if math.isnan(toxic):
        dose.without_toxic += seconds
    else:
        dose.toxic = toxic
    if math.isnan(heat):
        dose.without_heat += seconds
    else:
        dose.heat = heat


@kernel
def _stay(world: World, data_end: float, run_end: float) -> None:
    for person in range(len(world.people)):
        is_inside = world.people[person].status in (INSIDE, FALLEN)
        for turn in range(2 if is_inside else 0):
            if breathe(world, person, run_end if turn else data_end):
                break


def exposure_of(world: World, end_time: float) -> Exposure:
    """Nobody fetches those who are left inside: they breathe on until the data or the time end."""
    _stay(world, min(world.air.end, float(world.clock["max_time"][0])), end_time)
    doses = world.doses
    unassessed = np.maximum(doses["without_toxic"], doses["without_heat"])
    fed, heat_fed = (
        np.where(
            np.isnan(world.entered) | (doses[name] == 0) & (doses[f"without_{name}"] > _ROUNDING),
            np.nan,
            doses[name],
        )
        for name in ("toxic", "heat")
    )
    overcome_at, left_at = (
        np.where(np.isinf(times), np.nan, times) for times in (doses["overcome_at"], world.left_at)
    )
    return Exposure(fed, heat_fed, overcome_at, unassessed.round(3), doses["gaps"].copy(), left_at)
