"""One run against its fire: the time available less the time needed, and the doses."""

from typing import NamedTuple

import numpy as np
from scipy import special

from exeunt._arrays import Floats, Integers
from exeunt._engine.stage import Outcome
from exeunt._fire.gaps import Gap, deciding
from exeunt._fire.hazard import OPEN
from exeunt._lattice.lattice import NONE
from exeunt._results.crowding import UNITS
from exeunt._results.patches import patches_of
from exeunt._simulation.setup import Setup

NEEDED = "patches.needed.most"  # a total: thousandths of a second, and 0 where nobody was


class FireFigures(NamedTuple):
    """Of one run. NaN is where nothing was assessed."""

    margin: float  # also NaN if someone is left in a place that stays tenable
    failing_area: float
    max_fed: float
    max_heat_fed: float
    over_limit: int  # people whose own dose reached a limit
    overcome: int
    expected_overcome: float  # if what overcomes people is log-normal about 1, with σ = 1
    unassessed: int  # people who met a gap that stands in the way of a pass


GAP_COLUMNS = {gap: f"fire.gaps.{str(gap.name).lower()}" for gap in Gap}
COLUMNS = (*(f"fire.{name}" for name in FireFigures._fields), *GAP_COLUMNS.values())


class Margins:
    """Arrays are by patch: its earliest site sets the time available, its latest that needed.

    Threads may share it.
    """

    def __init__(self, setup: Setup) -> None:
        assert setup.spec.fire is not None
        self._fire, self._end = setup.spec.fire, setup.stage.setting.air.end
        self._limits, self._deciding = self._fire.limits.criteria(), deciding(self._fire)
        self.patches = patches = patches_of(setup.lattice)
        hazard = setup.hazard
        members, patch = patches.members, patches.of_site[patches.members]
        first = members[np.lexsort((hazard.available[members], patch))][patches.starts[:-1]]
        self.available: Floats = hazard.available[first] - self._fire.alarm  # from the alarm
        self.limit: Integers = hazard.limit[first]

    def needed(self, outcome: Outcome) -> Integers:
        """A share of the total NEEDED. Who is left inside stays until the data end."""
        assert outcome.exposure is not None
        left_at = outcome.exposure.left_at.copy()
        is_left = (outcome.exit == NONE) & ~np.isnan(outcome.entry_time)
        left_at[outcome.last_site[is_left]] = max(self._end, outcome.end_time)
        last = np.fmax.reduceat(left_at[self.patches.members], self.patches.starts[:-1])
        return np.nan_to_num(np.maximum(np.ceil(last * UNITS - 1e-6), 1)).astype(np.int64)

    def figures(self, outcome: Outcome, needed: Integers) -> FireFigures:
        exposure = outcome.exposure
        assert exposure is not None
        margins = self.available - seconds_needed(needed)
        margin = float(np.fmin.reduce(margins))
        is_over = exposure.fed >= (self._limits.fed or np.inf)
        is_over |= exposure.heat_fed >= (self._limits.heat_fed or self._limits.fed or np.inf)
        dose = np.fmax(exposure.fed, exposure.heat_fed)
        return FireFigures(
            margin=np.nan if margin >= 0 and outcome.status != "complete" else margin,
            failing_area=float(self.patches.area[(margins < 0) & (self.limit != OPEN)].sum()),
            max_fed=float(np.fmax.reduce(exposure.fed)),
            max_heat_fed=float(np.fmax.reduce(exposure.heat_fed)),
            over_limit=int(is_over.sum()),
            overcome=int((~np.isnan(exposure.overcome_at)).sum()),
            expected_overcome=float(special.ndtr(np.log(dose[dose > 0])).sum()),
            unassessed=int(np.count_nonzero(exposure.gaps & self._deciding)),
        )

    def row(self, outcome: Outcome, needed: Integers) -> list[float]:
        """It follows COLUMNS."""
        assert outcome.exposure is not None
        return [*self.figures(outcome, needed), *outcome.exposure.concerned().values()]


def seconds_needed(needed: Integers) -> Floats:
    """From the alarm; NaN where nobody was."""
    return np.where(needed > 0, needed / UNITS, np.nan)
