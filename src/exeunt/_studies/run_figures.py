"""The few figures by which studies judge a run: its time, its fire's, and some counts."""

from threading import Event
from typing import Any, NamedTuple, Self

import numpy as np

from exeunt._arrays import Floats
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES
from exeunt._results.margins import COLUMNS, NEEDED
from exeunt._results.record import Recorder
from exeunt._simulation.scenario import Scenario
from exeunt._studies.fire_runs import WIDTH, FireGauge, FireRuns
from exeunt._studies.jobs import Runner


class RunFigures(NamedTuple):
    """By run. Gauges give them in this order."""

    times: Floats  # NaN where someone is left inside
    fire: FireRuns | None
    counts: Floats  # by run, and exit or passage

    @classmethod
    def of(cls, scenario: Scenario, values: Floats) -> Self:
        times = values[:, 0]
        if scenario._setup.spec.fire is None:
            return cls(times, None, values[:, 1:])
        return cls(times, FireRuns(times, values[:, 1 : 1 + WIDTH]), values[:, 1 + WIDTH :])

    def columns(self) -> dict[str, Any]:
        """For a study's table of runs."""
        if self.fire is None:
            return {"time": self.times}
        fire = self.fire
        verdicts = np.select([fire.fails, fire.passes], [FAILS, PASSES], NOT_ASSESSED)
        own = {"margin": fire.margins, "overcome": fire.overcome, "fire_verdict": verdicts}
        return {"time": self.times, **own}


def figures_and_exit_counts(scenario: Scenario) -> Runner:
    """The gauge of variants. The counts are how many left by each exit."""
    setup = scenario._setup
    recorder, people = Recorder(setup, with_maps=False), len(setup.population)
    names = ["time", *(f"exits.{name}.count" for name in setup.spec.exits)]
    columns = [recorder.columns.index(name) for name in names]
    gauge = None if setup.spec.fire is None else FireGauge(setup)

    def run(seed: int, stop: Event | None) -> list[float]:
        record = recorder.record(seed, stop)
        time, *counts = record.row[columns].tolist()
        if gauge is None:
            return [time, *counts]
        row = record.row[-len(COLUMNS) :].tolist()
        return [time, *gauge.figures(row, record.totals[NEEDED], time, people), *counts]

    return run
