"""What an ensemble keeps of each run: one row of numbers, and its share of some totals."""

from dataclasses import dataclass
from threading import Event
from typing import Any

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._engine.stage import Outcome
from exeunt._engine.world import STATUS_NAMES
from exeunt._results.bodies import density_of
from exeunt._results.clearing import Clearing, storeys_of
from exeunt._results.crowding import Crowding
from exeunt._results.curves import flow_counts, out_counts
from exeunt._results.left_behind import explain
from exeunt._results.margins import COLUMNS as FIRE_COLUMNS
from exeunt._results.margins import NEEDED, Margins
from exeunt._results.neighbourhoods import neighbourhoods_of
from exeunt._results.patches import patches_of
from exeunt._results.presence import Presence, places_of
from exeunt._simulation.setup import Setup

RUN_COLUMNS = ("seed", "status", "time", "left_inside", "mean_wait", "max_wait")
PASSAGE_COLUMNS = ("count", "first", "last", "flow")
ZONE_COLUMNS = ("density", "peak_density", "speed", "clear_time")


@dataclass(frozen=True, eq=False)
class RunRecord:
    """`row` follows `Recorder.columns`. Totals are whole numbers, so any order sums alike."""

    row: Floats
    totals: dict[str, Integers]
    explanation: str | None  # of an incomplete run


class StoppedError(Exception):
    """The run was given up because its result is no longer wanted."""


def run_seed(seed: int, run: int) -> int:
    """The seed of one run of an ensemble; short enough for a spreadsheet to keep every digit."""
    return int(np.random.SeedSequence(seed, spawn_key=(run,)).generate_state(1, np.uint64)[0] >> 16)


class Recorder:
    """Makes the records of one scenario's runs. Threads may share it.

    Without maps a record has the same row, but no totals but a fire's, and is made a little sooner.
    """

    def __init__(self, setup: Setup, *, with_maps: bool = True) -> None:
        self._setup, spec = setup, setup.spec
        passages = setup.stage.setting.lattice.layout.passages
        self._counted = np.flatnonzero([passage.name is not None for passage in passages])
        self._places = places_of(setup) if spec.zones else None
        self._storeys = storeys_of(setup) if len(spec.floors) > 1 else None
        self._patches = patches_of(setup.lattice) if with_maps else None
        if self._patches is not None:
            neighbourhoods_of(self._patches)  # now, or each thread would make its own
        self._margins = None if spec.fire is None else Margins(setup)
        self.columns = (
            *RUN_COLUMNS,
            *(
                f"{kind}.{name}.{key}"
                for kind in ("exits", "doors", "stairs")
                for name in getattr(spec, kind)
                for key in PASSAGE_COLUMNS
            ),
            *(f"zones.{name}.{key}" for name in spec.zones for key in ZONE_COLUMNS),
            *(f"floors.{name}.clear_time" for name in spec.floors),
            *(() if spec.fire is None else FIRE_COLUMNS),
        )

    def record(self, seed: int, stop: Event | None = None) -> RunRecord:
        """Do one run. Setting `stop` ends it within moments."""
        presence = None if self._places is None else Presence(self._places)
        clearing = None if self._storeys is None else Clearing(self._storeys)
        is_watched = any(part is not None for part in (presence, clearing, self._patches))
        play = self._setup.play(seed, is_watched=is_watched)
        crowding = None
        if self._patches is not None:
            crowding = Crowding(self._patches, play._crowd.premovement)
        watchers = [watcher for watcher in (presence, clearing, crowding) if watcher is not None]
        for moves in play.pieces():
            if stop is not None and stop.is_set():
                raise StoppedError
            for watcher in watchers:
                watcher.watch(moves)
        outcome = play.outcome()
        left = np.isnan(outcome.exit_time).sum()
        parts: list[Any] = [
            [
                seed,
                STATUS_NAMES.index(outcome.status),
                outcome.time,
                left,
                outcome.wait.mean(),
                outcome.wait.max(),
            ],
            self._passage_figures(outcome).ravel(),
            [] if presence is None else self._zone_figures(presence, outcome).ravel(),
            [outcome.time] if clearing is None else clearing.times(),
        ]
        totals = {} if crowding is None else self._totals(crowding, outcome)
        if self._margins is not None:
            totals[NEEDED] = self._margins.needed(outcome)
            parts.append(self._margins.row(outcome, totals[NEEDED]))
        return RunRecord(np.concatenate(parts), totals, explain(self._setup, outcome))

    def _totals(self, crowding: Crowding, outcome: Outcome) -> dict[str, Integers]:
        which = np.searchsorted(self._counted, outcome.passes["passage"])
        return crowding.totals(outcome.end_time) | {
            "out": out_counts(outcome),
            "flows": flow_counts(outcome.passes["time"], which, len(self._counted)),
        }

    def _passage_figures(self, outcome: Outcome) -> Floats:
        """Crossings count in either direction. Flow is (count - 1) / (last - first)."""
        which, time = (
            np.searchsorted(self._counted, outcome.passes["passage"]),
            outcome.passes["time"],
        )
        count = np.bincount(which, minlength=len(self._counted))
        first, last = np.full((2, len(count)), np.nan)
        first[which[::-1]], last[which] = time[::-1], time
        flow = np.divide(
            count - 1, last - first, out=np.full(len(count), np.nan), where=last > first
        )
        return np.column_stack([count, first, last, flow])

    def _zone_figures(self, presence: Presence, outcome: Outcome) -> Floats:
        people, walked = presence.series(outcome.end_time)
        first, last = presence.in_use()
        spent, area = people.sum(axis=0), presence.places.area
        span = np.nan_to_num(last, nan=outcome.end_time) - first
        with np.errstate(invalid="ignore", divide="ignore"):
            figures = [
                density_of(spent / span, area),
                density_of(people.max(axis=0), area),
                walked.sum(axis=0) / spent,
                last,
            ]
        return np.column_stack(figures)
