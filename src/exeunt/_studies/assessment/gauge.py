"""What workers keep of the run of a draw."""

from dataclasses import dataclass, field
from threading import Event

import numpy as np

from exeunt._results.record import StoppedError
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.variation import Variation, Varier
from exeunt._studies.fire_runs import FireGauge
from exeunt._studies.jobs import Runner


@dataclass(frozen=True)
class Varied:
    """A gauge that gives `RunFigures`; `with_counts`, those of the crossings of each passage."""

    variations: dict[int, Variation]  # by seed
    counts: tuple[int, ...] | None = None  # by group, in place of the scenario's
    widths: dict[int, float] = field(default_factory=dict)  # by passage, likewise
    with_counts: bool = False

    def __call__(self, scenario: Scenario) -> Runner:
        counts = None if self.counts is None else np.array(self.counts)
        varier = Varier(scenario._setup, counts, self.widths)
        passages = len(scenario._setup.layout.passages)
        fire = None if scenario._setup.spec.fire is None else FireGauge(scenario._setup)

        def run(seed: int, stop: Event | None) -> list[float]:
            play, _ = varier.play(seed, self.variations[seed], counts_all=self.with_counts)
            for _ in play.pieces():
                if stop is not None and stop.is_set():
                    raise StoppedError
            outcome = play.outcome()
            figures = [outcome.time]
            if fire is not None:
                needed = fire.margins.needed(outcome)
                row = fire.margins.row(outcome, needed)
                figures += fire.figures(row, needed, outcome.time, len(outcome.exit))
            if self.with_counts:
                figures += np.bincount(outcome.passes["passage"], minlength=passages).tolist()
            return figures

        return run
