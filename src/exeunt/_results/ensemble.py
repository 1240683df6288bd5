"""Many runs of one scenario."""

import copy
import math
import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ResultsError
from exeunt._results.folder import read_results, write_results
from exeunt._results.run import Run, simulate
from exeunt._results.tally import Tally
from exeunt._simulation.scenario import Scenario
from exeunt._version import __version__


class Ensemble:
    """The result of `ensemble` or `open_results`: a row for each run, and any run on request."""

    def __init__(self, scenario: Scenario, tally: Tally, summary: dict[str, Any]) -> None:
        self.scenario = scenario
        self._tally, self._columns, self._summary = tally, tally.by_column(), summary

    @property
    def times(self) -> Floats:
        """The evacuation time of each run; NaN where someone was left inside."""
        return self._columns["time"].copy()

    def summary(self) -> dict[str, Any]:
        """The same as summary.json."""
        return copy.deepcopy(self._summary)

    def run(self, number: int) -> Run:
        """One run in full, replayed from its seed. Runs are numbered from 0."""
        if not isinstance(number, int | np.integer) or not 0 <= number < len(self._tally):
            raise ResultsError(f"There is no run {number}. Give 0 to {len(self._tally) - 1}.")
        run = simulate(self.scenario, seed=int(self._columns["seed"][number]))
        stored, replayed = self._columns["time"][number], run.evacuation_time
        if not np.isclose(stored, np.nan if replayed is None else replayed, equal_nan=True):
            warnings.warn(
                f"Run {number} took {stored:.1f} s with Exeunt {self._summary['version']}, but its "
                f"replay with {__version__} on this machine is {run.status} at "
                f"{run._outcome.end_time:.1f} s. Run the scenario again for figures that agree.",
                stacklevel=2,
            )
        return run

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the results folder. Files in it that Exeunt did not write are never replaced."""
        people = self.run(self._p95_run()).people
        write_results(Path(folder), self.scenario, self._tally, self._summary, people)

    def _p95_run(self) -> int:
        """The run at or just above the 95th percentile; incomplete runs count as the longest."""
        order = np.argsort(self._columns["time"], kind="stable")
        return int(order[math.ceil(0.95 * (len(order) - 1))])

    def __len__(self) -> int:
        return len(self._tally)

    def __repr__(self) -> str:
        mean, incomplete = (
            self._summary["evacuation_time"]["mean"],
            self._summary["incomplete_runs"],
        )
        time = "no time" if mean is None else f"mean {mean:.1f} s"
        return f"<Ensemble of {len(self)} runs: {time}, {incomplete} incomplete>"


def open_results(folder: str | os.PathLike[str]) -> Ensemble:
    """The ensemble that was saved in a results folder."""
    return Ensemble(*read_results(Path(folder)))
