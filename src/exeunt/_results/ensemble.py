"""Many runs of one scenario."""

import copy
import math
import os
import warnings
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from exeunt._arrays import Floats
from exeunt._errors import ResultsError
from exeunt._files.tables import csv_text
from exeunt._results.curves import flows
from exeunt._results.folder import PEOPLE, TRAJECTORY, ShownFiles, read_results, write_results
from exeunt._results.kept_run import OtherRunWarning
from exeunt._results.maps import has_maps, maps_table, totals_of
from exeunt._results.run import Run, simulate
from exeunt._results.showing import Recorded, Showing
from exeunt._results.statistics import p95, p95_index
from exeunt._results.tally import Tally
from exeunt._scenario.table import shown
from exeunt._simulation.scenario import Scenario

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Ensemble:
    """The result of `ensemble` or `open_results`: a row for each run, and any run on request."""

    def __init__(
        self,
        scenario: Scenario,
        tally: Tally,
        summary: dict[str, Any],
        files: ShownFiles | None = None,
    ) -> None:
        self.scenario, self._files = scenario, files
        self._tally, self._columns, self._summary = tally, tally.by_column(), summary

    @property
    def times(self) -> Floats:
        """The evacuation time of each run; NaN where someone was left inside."""
        return self._columns["time"].copy()

    def summary(self) -> dict[str, Any]:
        """The same as summary.json."""
        return copy.deepcopy(self._summary)

    def flows(self, interval: int = 5) -> pd.DataFrame:
        """A row per exit, door and stair, and `interval` of seconds from `time` on: mean flow."""
        if isinstance(interval, bool) or not isinstance(interval, int | np.integer) or interval < 1:
            raise ResultsError(f"interval: {shown(interval)} cannot be used. Give whole seconds.")
        starts, flow = flows(totals_of(self._tally)["flows"], len(self), interval)
        names = [p.name for p in self.scenario._setup.layout.passages if p.name is not None]
        return pd.DataFrame(
            {
                "name": np.repeat(np.array(names, object), len(starts)),
                "time": np.tile(starts, len(names)),
                "flow": flow.T.ravel(),
            }
        )

    def maps(self) -> pd.DataFrame:
        """A row per patch of floor: level of service, congestion, when last occupied."""
        return maps_table(self.scenario._setup.lattice, self._tally)

    def run(self, number: int) -> Run:
        """One run in full. Runs are numbered from 0.

        A results folder has the run at the 95th percentile stored. Any other is replayed from its
        seed, with a warning if the replay differs.
        """
        recorded = self._recorded(number)
        run: Run
        if self._files is not None and number == self._p95_run():
            run, doubt = self._showing.run(), self._showing.doubt
        else:
            run = simulate(self.scenario, seed=recorded.seed)
            doubt = recorded.doubt_about(run)
        if doubt:
            warnings.warn(doubt, OtherRunWarning, stacklevel=2)
        return run

    def plot(
        self, ax: "Axes | None" = None, *, kind: str = "out", floor: str | None = None
    ) -> "Axes":
        """Draw a chart or a map of the report.

        Charts are 'out', 'times', 'convergence', 'loads' and 'flows'. Maps, of one `floor` or all,
        are 'jams', 'level-of-service', 'congestion' and 'last-occupied'. 'building' has the jams
        on all floors, stacked. A fire has the maps 'available', 'needed' and 'margin'.
        """
        from exeunt._report.plots import plot_ensemble

        return plot_ensemble(self, ax, kind, floor)

    def save(self, folder: str | os.PathLike[str], *, report: bool = True) -> None:
        """Write the results folder. Files in it that Exeunt did not write are never replaced."""
        more: dict[str, str | bytes] = {}
        if has_maps(self._tally):
            more["flows.csv"] = csv_text(self.flows().round(4))
            more["maps.csv"] = csv_text(self.maps().round(3))
        if report and has_maps(self._tally):
            from exeunt._report.report import make_report

            more |= make_report(self)
        files = self._showing.files()
        write_results(Path(folder), self.scenario, self._tally, self._summary, files, more)
        if doubt := self._showing.doubt:
            lacks = TRAJECTORY + f" and no {PEOPLE}" * (files.people is None)
            left_out = f" {folder} gets no {lacks}." * self._showing.is_other_run
            warnings.warn(doubt + left_out, OtherRunWarning, stacklevel=2)

    @cached_property
    def _showing(self) -> Showing:
        return Showing(self.scenario, self._recorded(self._p95_run()), self._files)

    def _seed_of(self, number: int) -> int:
        if not isinstance(number, int | np.integer) or not 0 <= number < len(self._tally):
            raise ResultsError(f"There is no run {number}. Give 0 to {len(self._tally) - 1}.")
        return int(self._columns["seed"][int(number)])

    def _recorded(self, number: int) -> Recorded:
        seed = self._seed_of(number)
        figures = {name: float(values[int(number)]) for name, values in self._columns.items()}
        return Recorded(int(number), seed, figures, self._summary["version"])

    def _p95_run(self) -> int:
        """The run at the 95th percentile; incomplete ones count as the longest, by their harm."""
        times, stated = self._columns["time"], self._summary["evacuation_time"]["p95"]
        harm = self._columns.get("fire.overcome", np.zeros(len(times)))
        order = np.lexsort((harm, np.nan_to_num(times, nan=np.inf)))
        # Release 0.1 stored an interpolated figure, and the people of the next run.
        is_interpolated = stated is not None and stated != p95(times)
        index = math.ceil(0.95 * (len(times) - 1)) if is_interpolated else p95_index(len(times))
        return int(order[index])

    def __len__(self) -> int:
        return len(self._tally)

    def _repr_html_(self) -> str:
        from exeunt._report.plots import ensemble_html

        return ensemble_html(self)

    def __repr__(self) -> str:
        mean, incomplete = (
            self._summary["evacuation_time"]["mean"],
            self._summary["incomplete_runs"],
        )
        time = "no time" if mean is None else f"mean {mean:.1f} s"
        fire = f"; fire: {self._summary['fire']['verdict']}" if "fire" in self._summary else ""
        return f"<Ensemble of {len(self)} runs: {time}, {incomplete} incomplete{fire}>"


def open_results(folder: str | os.PathLike[str]) -> Ensemble:
    """The ensemble that was saved in a results folder."""
    return Ensemble(*read_results(Path(folder)))
