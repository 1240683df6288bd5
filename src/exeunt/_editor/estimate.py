"""The runs of one state of the draft, and what can be said after each few of them."""

import time
from collections.abc import Iterator
from contextlib import closing
from threading import Event
from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._editor.cautions import shunned_area
from exeunt._editor.fire_answer import Findings, against_fire, fire_answer, fire_overlay
from exeunt._editor.review import notices, spots
from exeunt._report import wording
from exeunt._report.atlas import LEAST_SECONDS
from exeunt._report.playback import overcome_later
from exeunt._report.player import crowd_data
from exeunt._results.fire_maps import fire_maps
from exeunt._results.kept_run import KeptRun, keepsake_of
from exeunt._results.maps import has_maps, maps_of
from exeunt._results.record import Recorder, run_seed
from exeunt._results.statistics import p95_index
from exeunt._results.summary import summarise
from exeunt._results.tally import Tally
from exeunt._simulation.scenario import Scenario
from exeunt._studies.jobs import Job
from exeunt._studies.threads import Threads
from exeunt._studies.variants import difference, figures

_MOST_JAMS = 4
_A_ROOM = 2.0  # m²
_FIRST_PAUSE, _LONGEST_PAUSE = 0.1, 2.0  # seconds from one look at the runs to the next


class Estimate:
    """Its runs are those of `exeunt run`, in the same order, so the last figures are too."""

    def __init__(self, scenario: Scenario, stop: Event) -> None:
        """The first run is made at once, without the maps that take time to set up."""
        self._scenario, self._setup = scenario, scenario._setup
        self._seed, self.planned = self._setup.spec.run.seed, self._setup.spec.run.runs
        recorder = Recorder(self._setup, with_maps=False)
        self._shunned = shunned_area(self._setup)
        self._first, self._tally = Tally(recorder.columns), Tally(recorder.columns)
        self._first.add(recorder.record(run_seed(self._seed, 0), stop))
        self._summed_up: tuple[int, dict[str, Any]] | None = None

    @property
    def times(self) -> Floats:
        return (self._tally or self._first).by_column()["time"]

    def sharpen(self, stop: Event) -> Iterator[None]:
        """Make the runs that are missing, pausing now and then, and after the last."""
        if len(self._tally) == self.planned:
            return
        record = Recorder(self._setup).record
        seeds = (run_seed(self._seed, run) for run in range(len(self._tally), self.planned))
        job = Job(self._scenario, lambda _: lambda seed, _: record(seed, stop), seeds)
        pause, last = _FIRST_PAUSE, time.monotonic()
        with closing(Threads(None).results([job])) as records:
            for each in records:
                self._tally.add(each)
                if time.monotonic() > last + pause or len(self._tally) == self.planned:
                    yield
                    pause, last = min(2 * pause, _LONGEST_PAUSE), time.monotonic()

    def answer(self, baseline: "Estimate | None") -> dict[str, Any]:
        """With an incomplete run there is no mean, as that of the others would flatter it."""
        setup, tally = self._setup, self._tally or self._first
        summary, time = self._summary(), figures(self.times)
        is_done = len(self._tally) == self.planned
        fire = self._fire()
        reviewed = set(setup.warnings)
        found = [text for text in summary["warnings"] if text not in reviewed]
        return {
            "runs": len(tally),
            "planned": self.planned,
            "isDone": is_done,
            "people": summary["people"],
            "incomplete": time["incomplete_runs"],
            "mean": time["mean"],
            "meanRange": [time["mean_low"], time["mean_high"]],
            "p95": time["p95"],
            "fire": fire and fire_answer(setup, fire),
            "baseline": baseline and self._against(baseline),
            "exits": [
                {"name": name, "count": own["count"], "last": own["last"]}
                for name, own in summary["exits"].items()
            ],
            "jams": self._jams(summary) if has_maps(tally) else None,
            "heat": self._heat() if has_maps(tally) else {},
            "warnings": notices(found if is_done or time["incomplete_runs"] else (), setup.layout),
        }

    def playback(self, stop: Event) -> dict[str, Any]:
        """Of the run at the 95th percentile of those so far, as in the report."""
        number = int(np.argsort(self.times, kind="stable")[p95_index(len(self.times))])
        kept = keepsake_of(self._scenario, run_seed(self._seed, number), stop)
        run, floors = KeptRun(self._scenario, kept), list(self._setup.layout.floors)
        which = "A first run" if len(self.times) == 1 else "The run at the 95th percentile"
        overlay = None
        if (fire := self._fire()) and (maps := fire_maps((self._tally or self._first).totals)):
            overlay = fire_overlay(self._setup, fire, maps, floors, kept.outcome.end_time)
        return crowd_data(run, floors) | {
            "fire": overlay,
            "floors": floors,
            "origin": self._setup.layout.origin.tolist(),
            "caption": f"{which} {wording.outcome(run)}.{overcome_later(run)}",
        }

    def _summary(self) -> dict[str, Any]:
        """Of the runs so far."""
        if self._summed_up is None or self._summed_up[0] != len(self._tally):
            summary = summarise(self._setup, self._seed, self._tally or self._first)
            self._summed_up = len(self._tally), summary
        return self._summed_up[1]

    def _fire(self) -> Findings | None:
        if (settings := self._setup.spec.fire) is None:
            return None
        margins = (self._tally or self._first).by_column()["fire.margin"]
        return Findings(settings, self._summary()["fire"], margins)

    def _against(self, baseline: "Estimate") -> dict[str, Any]:
        """Run by run, as far as both have got."""
        count = min(len(self.times), len(baseline.times))
        own, other = self.times[:count], baseline.times[:count]
        change, rough = difference(own, other, 1, "mean"), float((own - other).mean())
        shunned = self._shunned - baseline._shunned
        return {
            "shunned": shunned if shunned >= _A_ROOM else None,
            "isSame": baseline is self,
            "mean": figures(baseline.times)["mean"],
            "difference": None if np.isnan(rough) else rough,
            "range": [change["difference_low"], change["difference_high"]],
            "verdict": change["verdict"],
            "fire": against_fire(self._fire(), baseline._fire()),
        }

    def _jams(self, summary: dict[str, Any]) -> list[dict[str, Any]]:
        return [
            {"text": wording.place(summary, jam), "at": (jam["x"], jam["y"])}
            | {key: jam[key] for key in ("floor", "first", "last", "duration", "held")}
            for jam in summary["jams"][:_MOST_JAMS]
        ]

    def _heat(self) -> dict[str, list[float]]:
        maps = maps_of(self._setup.lattice, self._tally)
        seconds, patches = maps.mean("jammed"), maps.patches
        is_shown = seconds >= LEAST_SECONDS
        layout = self._setup.layout
        return spots(layout, patches.surface[is_shown], patches.xy[is_shown], seconds[is_shown])
