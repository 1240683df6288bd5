"""The ensemble's figures for each patch."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from exeunt._arrays import Flags, Floats, Integers
from exeunt._errors import ResultsError
from exeunt._lattice.lattice import Lattice
from exeunt._results.crowding import LEVELS, SMOOTH_RUNS, STAIR_LEVELS, UNITS, WALKWAY_LEVELS
from exeunt._results.fire_maps import FireMaps, fire_maps
from exeunt._results.patches import SIDE, Patches, patches_of
from exeunt._results.stored_patches import stored_patches
from exeunt._results.tally import Tally

_MOST_ROWS = 200_000  # a longer table is made coarser
_COARSE_SIDE = 3 * SIDE


@dataclass(frozen=True, eq=False)
class Maps:
    """Means over the runs of what `Crowding` measured."""

    lattice: Lattice
    patches: Patches
    tally: Tally

    @property
    def is_smooth(self) -> bool:
        """False for results of release 0.1: blocks of 2 m, in which all counted from the alarm."""
        return SMOOTH_RUNS in self.tally.totals

    @property
    def fire(self) -> FireMaps | None:
        return fire_maps(self.tally.totals)

    def runs(self, name: str) -> Integers:
        """In how many runs each patch was 'occupied', 'jammed' or 'significant'."""
        return self.tally.totals[f"patches.{name}_runs"]

    def mean(self, name: str, among: str | None = None) -> Floats:
        """Over all runs, or those `among` which the patch counts; NaN if there are none."""
        return _mean(self.tally, name, among)

    def levels(self) -> Integers:
        """The level of service, from 0 for A, of the mean density in the busiest window."""
        return levels_at(self.mean("density"), self.patches.is_stair)


def maps_table(lattice: Lattice, tally: Tally) -> pd.DataFrame:
    """A row for each patch that anyone ever came near. Stored results keep their own patches."""
    totals, surfaces = totals_of(tally), lattice.layout.surfaces
    places = patch_places(lattice) if tally.places is None else tally.places
    area = patches_of(lattice).area if tally.areas is None else tally.areas
    surface, density = places[:, 0].astype(int), _mean(tally, "density")
    is_stair = np.array([own.is_stair for own in surfaces])[surface]
    columns = {
        "floor": np.array([own.floor for own in surfaces], object)[surface],
        "x": places[:, 1].round(6),
        "y": places[:, 2].round(6),
        "area": area.round(4),
        "is_stair": is_stair,
        "density": density,
        "level": np.array(list(LEVELS), object)[levels_at(density, is_stair)],
        "congested": _mean(tally, "congested"),
        "significant_runs": totals["patches.significant_runs"],
        "jammed": _mean(tally, "jammed"),
        "last_occupied": _mean(tally, "occupied_until", "occupied"),
    }
    if (fire := fire_maps(totals)) is not None:
        columns |= fire.columns()
    rows, here = np.arange(len(places)), patch_places(lattice)
    stored, present = np.lexsort(places.T), np.lexsort(here.T)
    if np.array_equal(
        places[stored], here[present]
    ):  # the same patches, perhaps numbered otherwise
        rows[present], columns["area"] = stored, np.empty(len(rows))
        columns["area"][rows] = patches_of(lattice).area.round(4)
    if fire is None:  # the time available is of interest everywhere
        rows = rows[totals["patches.occupied_runs"][rows] > 0]
    table = pd.DataFrame(columns).iloc[rows].reset_index(drop=True)
    if len(table) > _MOST_ROWS and SMOOTH_RUNS in totals:
        return _coarser(table, surface[rows], places[rows, 1:] - lattice.layout.origin)
    return table


def _coarser(table: pd.DataFrame, surface: Integers, xy: Floats) -> pd.DataFrame:
    """A row for each larger square: its densest patch, with the area and worst times of all."""
    squares = table.groupby([surface, *(xy // _COARSE_SIDE).T[::-1]])
    coarse = table.loc[squares["density"].idxmax()].reset_index(drop=True)
    coarse["area"] = squares["area"].sum().round(4).to_numpy()
    for name in ("congested", "significant_runs", "jammed", "last_occupied"):
        coarse[name] = squares[name].max().to_numpy()
    if "margin" in table:
        least = table["margin"].fillna(np.inf).groupby(squares.ngroup()).idxmin()
        for name in ("available", "needed", "margin", "limit"):
            coarse[name] = table.loc[least, name].to_numpy()
    return coarse


def _mean(tally: Tally, name: str, among: str | None = None) -> Floats:
    total = tally.totals[f"patches.{name}"] / UNITS
    runs = (
        np.full(len(total), len(tally)) if among is None else tally.totals[f"patches.{among}_runs"]
    )
    return np.asarray(np.divide(total, runs, out=np.full(len(runs), np.nan), where=runs > 0))


def levels_at(density: Floats, is_stair: Flags) -> Integers:
    """The level of service, from 0 for A."""
    walking, climbing = (np.searchsorted(e, density) for e in (WALKWAY_LEVELS, STAIR_LEVELS))
    return np.where(is_stair, climbing, walking)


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
    if tally.places is None or np.array_equal(tally.places, patch_places(lattice)):
        return Maps(lattice, patches_of(lattice), tally)
    patches, stored = stored_patches(lattice, tally.places)
    moved = {key: totals[key][stored] for key in totals if key.startswith("patches.")}
    return Maps(lattice, patches, replace(tally, totals=totals | moved))


def patch_places(lattice: Lattice) -> Floats:
    """By patch: its surface, and the x and y of its middle."""
    patches = patches_of(lattice)
    return np.column_stack([patches.surface, patches.xy + lattice.layout.origin])
