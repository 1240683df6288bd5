"""One run in full."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from exeunt._arrays import Floats, Integers
from exeunt._compiled import Array
from exeunt._engine.stage import Outcome
from exeunt._errors import ScenarioError
from exeunt._results.bodies import density_of
from exeunt._results.casualties import unassessed
from exeunt._results.left_behind import explain
from exeunt._results.presence import Presence, ZoneSeries, places_of
from exeunt._results.spots import Spots, spots_of
from exeunt._results.trajectories import Frame, Piece, frames, replayed_pieces
from exeunt._results.unused import unused_ways
from exeunt._scenario.schema import RunSettings
from exeunt._scenario.table import shown
from exeunt._simulation.scenario import Scenario
from exeunt._version import __version__

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_TRAJECTORY_ROWS = 200_000_000


def simulate(scenario: Scenario, *, seed: int | None = None) -> "Run":
    """Run a scenario once. `seed` defaults to the scenario's `run.seed`."""
    return watched_run(scenario, run_settings(scenario, seed=seed).seed, None)


def watched_run(scenario: Scenario, seed: int, watch: Callable[[Array], None] | None) -> "Run":
    """One run, whose moves are shown to `watch` piece by piece."""
    play = scenario._setup.play(seed, is_watched=watch is not None)
    for moves in play.pieces():
        if watch is not None:
            watch(moves)
    return Run(scenario, seed, play.outcome())


def run_settings(scenario: Scenario, **given: int | None) -> RunSettings:
    """The scenario's [run] table, with the arguments that were given checked and put in."""
    if not isinstance(scenario, Scenario):
        raise ScenarioError(
            f"{shown(scenario)} is not a scenario. Make one with exeunt.load or Scenario.from_dict."
        )
    changes = {key: value for key, value in given.items() if value is not None}
    return RunSettings.parse(dict(scenario._setup.spec.run) | changes)


class Run:
    """The result of `simulate`. Lengths are metres, and times are seconds from the alarm."""

    def __init__(self, scenario: Scenario, seed: int, outcome: Outcome) -> None:
        self.scenario, self.seed = scenario, seed
        self._setup, self._outcome = scenario._setup, outcome
        self._version = __version__  # that simulated it

    @property
    def status(self) -> str:
        """'complete', 'timeout' or 'stalled'; or 'overcome', if all who are not out are so."""
        return self._outcome.status

    @property
    def evacuation_time(self) -> float | None:
        """When the last person was out; None unless the run is complete."""
        return self._outcome.end_time if self.status == "complete" else None

    @property
    def steps(self) -> int:
        """How many of the model's time steps the run took."""
        return self._outcome.steps

    @property
    def warnings(self) -> list[str]:
        """Who was left where, if anyone was; and what else to know about this result."""
        gaps = unassessed(self._setup, self._outcome)
        if left := explain(self._setup, self._outcome):
            return [left, *gaps, *self._setup.warnings]
        names = self._passages
        used = {names[number] for number in np.unique(self._outcome.passes["passage"])}
        return [*gaps, *self._setup.warnings, *unused_ways(self._setup, used)]

    @property
    def assumptions(self) -> list[str]:
        """What was taken for granted where the scenario is silent, such as no pre-movement."""
        return self._setup.assumptions

    @cached_property
    def people(self) -> pd.DataFrame:
        """A row per person. `x`, `y` and `floor` are where they started."""
        outcome = self._outcome
        return pd.DataFrame(
            {
                "id": np.arange(len(self._groups)),
                "group": _named(self._groups, list(self._setup.spec.groups)),
                **self._places(outcome.first_site),
                "speed": outcome.speed,
                "start_time": outcome.start_time,
                "exit": _named(outcome.exit, list(self._setup.spec.exits)),
                "exit_time": outcome.exit_time,
                "distance": outcome.distance,
                "wait": outcome.wait,
                "exit_changes": outcome.exit_changes if self._counts_exit_changes else np.nan,
                **self._doses(),
            }
        )

    def _doses(self) -> dict[str, object]:
        exposure = self._outcome.exposure
        if exposure is None:
            return {}
        has_fallen = ~np.isnan(exposure.overcome_at)
        places = self._places(self._outcome.last_site)
        return {
            **{name: getattr(exposure, name) for name in ("fed", "heat_fed", "overcome_at")},
            **{f"overcome_{key}": pd.Series(places[key]).where(has_fallen) for key in places},
            "unassessed": exposure.unassessed,
        }

    @cached_property
    def crossings(self) -> pd.DataFrame:
        """A row for each time that someone passes an exit, a door or the foot of a stair.

        `direction` is +1 for out, for down, and from the left of a door's line to its right.
        """
        passes = self._outcome.passes
        return pd.DataFrame(
            {
                "name": _named(passes["passage"], self._passages),
                "id": passes["person"].astype(int),
                "time": passes["time"],
                "direction": passes["direction"].astype(int),
            }
        )

    @cached_property
    def zones(self) -> pd.DataFrame:
        """A row per zone and second from `time` on: mean people, density and speed in plan."""
        names = list(self._setup.spec.zones)
        people, walked, area = self._zone_series()
        speed = np.divide(walked, people, out=np.full_like(walked, np.nan), where=people > 0)
        return pd.DataFrame(
            {
                "name": _named(np.repeat(np.arange(len(names)), len(people)), names),
                "time": np.tile(np.arange(len(people), dtype=float), len(names)),
                "people": people.T.ravel(),
                "density": density_of(people, area).T.ravel(),
                "speed": speed.T.ravel(),
            }
        )

    def trajectories(self, fps: float = 5) -> pd.DataFrame:
        """A row per person inside and frame, with the site that they hold."""
        if (
            isinstance(fps, bool)
            or not isinstance(fps, int | float | np.number)
            or not 0 < fps <= 1000
        ):
            raise ScenarioError(f"fps: {shown(fps)} cannot be used. Give more than 0, up to 1,000.")
        outcome = self._outcome
        stay = np.nan_to_num(outcome.exit_time, nan=outcome.end_time) - outcome.entry_time
        if (rows := np.nansum(stay) * fps) > _MOST_TRAJECTORY_ROWS:
            raise ScenarioError(
                f"fps: {fps:g} gives {rows:,.0f} rows; the limit is {_MOST_TRAJECTORY_ROWS:,}. "
                "Lower it, or use exeunt export."
            )
        run = self._with_everyone()
        taken = [
            (frame.people, frame.sites, frame.places(run._spots.xy))
            for frame in run._frames(fps, outcome.end_time)
        ]
        people, sites, points = (np.concatenate(column) for column in zip(*taken, strict=True))
        frame = np.repeat(np.arange(len(taken)), [len(present) for present, *_ in taken])
        return pd.DataFrame(
            {"id": people, "frame": frame, "time": frame / fps, **run._places(sites, points)}
        )

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        kind: str = "out",
        time: float = 0.0,
        floor: str | None = None,
    ) -> "Axes":
        """Draw people 'out' by exit against time, or their 'positions' at `time`."""
        from exeunt._report.plots import plot_run

        return plot_run(self, ax, kind, time, floor)

    def _repr_html_(self) -> str:
        from exeunt._report.plots import run_html

        return run_html(self)

    def _frames(self, fps: float, end_time: float) -> Iterator[Frame]:
        return frames(self._pieces(), len(self._groups), fps, end_time)

    def _places(self, sites: Integers, points: Floats | None = None) -> dict[str, np.ndarray]:
        spots, layout = self._spots, self._setup.layout
        points = spots.xy[sites] if points is None else points
        x, y = (points + layout.origin).round(6).T
        return {"floor": _named(spots.floor[sites], list(layout.floors)), "x": x, "y": y}

    # All that needs the model or the lattice is below, where a kept run has answers of its own.

    @cached_property
    def _spots(self) -> Spots:
        """What the sites of the outcome and of the moves stand for."""
        return spots_of(self._setup)

    @property
    def _groups(self) -> Integers:
        return self._setup.population.group

    @property
    def _passages(self) -> list[str | None]:
        return [passage.name for passage in self._setup.layout.passages]

    @property
    def _counts_exit_changes(self) -> bool:
        return self._setup.model.counts_exit_changes

    @property
    def _followed(self) -> int:
        """Of how many people it has the moves."""
        return len(self._groups)

    def _zone_series(self) -> ZoneSeries:
        presence = Presence(places_of(self._setup))
        for piece in self._pieces():
            presence.watch(piece.moves)
        return presence.zone_series(self._outcome.end_time)

    def _pieces(self) -> Iterator[Piece]:
        return replayed_pieces(self._setup, self.seed)

    def _with_everyone(self) -> "Run":
        """This run with everyone's moves; or, with a warning, with all that can be had."""
        return self

    def __repr__(self) -> str:
        return f"<Run seed {self.seed}: {self.status} at {self._outcome.end_time:.1f} s>"


def _named(numbers: Integers, names: list[str] | list[str | None]) -> np.ndarray:
    """Names for numbers, and None for NONE."""
    return np.array([*names, None], object)[numbers]
