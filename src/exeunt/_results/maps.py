"""The ensemble's figures for each patch."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from exeunt._arrays import Floats, Integers
from exeunt._errors import ResultsError
from exeunt._lattice.lattice import Lattice
from exeunt._results.crowding import LEVELS, STAIR_LEVELS, UNITS, WALKWAY_LEVELS
from exeunt._results.patches import Patches, patches_of
from exeunt._results.tally import Tally


@dataclass(frozen=True, eq=False)
class Maps:
    """Means over the runs of what `Crowding` measured."""

    lattice: Lattice
    patches: Patches
    tally: Tally

    def runs(self, name: str) -> Integers:
        """In how many runs each patch was 'occupied', 'jammed' or 'significant'."""
        return self.tally.totals[f"patches.{name}_runs"]

    def mean(self, name: str, among: str | None = None) -> Floats:
        """Over all runs, or those `among` which the patch counts; NaN if there are none."""
        runs = np.full(len(self.patches), len(self.tally)) if among is None else self.runs(among)
        total = self.tally.totals[f"patches.{name}"] / UNITS
        return np.asarray(np.divide(total, runs, out=np.full(len(runs), np.nan), where=runs > 0))

    def levels(self) -> Integers:
        """The level of service, from 0 for A, of the mean density in the busiest window."""
        density = self.mean("density")
        walking, climbing = (np.searchsorted(e, density) for e in (WALKWAY_LEVELS, STAIR_LEVELS))
        return np.where(self.patches.is_stair, climbing, walking)

    def table(self) -> pd.DataFrame:
        """A row for each patch that anyone ever stood in."""
        layout, sites, centre = self.lattice.layout, self.lattice.sites, self.patches.centre
        floors = np.array([surface.floor for surface in layout.surfaces], object)
        x, y = (sites.xy[centre] + layout.origin).round(6).T
        columns = {
            "floor": floors[sites.surface[centre]],
            "x": x,
            "y": y,
            "area": self.patches.area.round(4),
            "is_stair": self.patches.is_stair,
            "density": self.mean("density"),
            "level": np.array(list(LEVELS), object)[self.levels()],
            "congested": self.mean("congested"),
            "significant_runs": self.runs("significant"),
            "jammed": self.mean("jammed"),
            "last_occupied": self.mean("occupied_until", "occupied"),
        }
        return pd.DataFrame(columns)[self.runs("occupied") > 0].reset_index(drop=True)


def has_maps(tally: Tally) -> bool:
    """Whether the runs were recorded with maps and curves."""
    return "levels" in tally.totals


def totals_of(tally: Tally) -> dict[str, Integers]:
    """The sums from which maps and curves are made."""
    if not has_maps(tally):
        raise ResultsError("These results were recorded without maps. Run the scenario again.")
    return tally.totals


def maps_of(lattice: Lattice, tally: Tally) -> Maps:
    """The maps of a tally. Stored ones may be of a version that divided the plan differently."""
    totals = totals_of(tally)
    if tally.places is not None and not np.array_equal(tally.places, here := patch_places(lattice)):
        apart = (1e6, 1, 1)  # so that no patch is taken from another floor or flight
        nearest = KDTree(tally.places * apart).query(here * apart)[1]
        moved = {key: totals[key][nearest] for key in totals if key.startswith("patches.")}
        tally = replace(tally, totals=totals | moved)
    return Maps(lattice, patches_of(lattice), tally)


def patch_places(lattice: Lattice) -> Floats:
    """By patch: its surface, and the x and y of its centre."""
    centre = patches_of(lattice).centre
    points = lattice.sites.xy[centre] + lattice.layout.origin
    return np.column_stack([lattice.sites.surface[centre], points])
