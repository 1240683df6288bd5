"""Who did not get out of a run, where they are, and why."""

import math
from collections import Counter

import numpy as np
import shapely

from exeunt._crowd.population import Population
from exeunt._engine.stage import Outcome
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._results.casualties import overcome
from exeunt._simulation.setup import Setup

_NEIGHBOURHOOD = 5.0  # metres; people in one square of this size are named together
_MOST_PLACES = 3


def explain(setup: Setup, outcome: Outcome, population: Population | None = None) -> str | None:
    """A sentence or two for an incomplete run. `population` is its own, if not the set-up's."""
    if outcome.status == "complete":
        return None
    population = population or setup.population
    fallen = overcome(setup, outcome, population)
    is_left = outcome.exit == NONE
    if outcome.exposure is not None:
        is_left &= ~(outcome.exposure.overcome_at <= outcome.end_time)
    left = _left(setup, outcome, population, np.flatnonzero(is_left)) if is_left.any() else None
    return " ".join(filter(None, (fallen, left)))


def _left(setup: Setup, outcome: Outcome, population: Population, left: np.ndarray) -> str:
    who = f"{len(left):,} of {len(outcome.exit):,} people"
    where = _where(setup.lattice, population, outcome, left)
    if outcome.status == "timeout":
        waiting = int((~(outcome.start_time[left] <= outcome.end_time)).sum())
        return (
            f"{who} were not out when run.max_time ({outcome.end_time:g} s) was reached"
            + f", {waiting:,} of them not yet started" * bool(waiting)
            + f": {where}. Raise run.max_time."
        )
    return f"{who} were stuck by {outcome.end_time:.0f} s: {where}. {_cause(setup, outcome, left)}"


def _where(lattice: Lattice, population: Population, outcome: Outcome, left: np.ndarray) -> str:
    sites = outcome.last_site[left]
    squares = np.floor(lattice.sites.xy[sites] / _NEIGHBOURHOOD).astype(int)
    keys = np.column_stack([population.group[left], lattice.sites.surface[sites], squares])
    _, firsts, counts = np.unique(keys, axis=0, return_index=True, return_counts=True)
    parts = [
        f"{count:,} of group '{population.cohorts[keys[first, 0]].name}' "
        f"near {lattice.place(sites[first])}"
        for first, count in Counter(dict(zip(firsts, counts, strict=True))).most_common(
            _MOST_PLACES
        )
    ]
    return ", ".join(parts) + ", and others elsewhere" * (len(counts) > _MOST_PLACES)


def _cause(setup: Setup, outcome: Outcome, left: np.ndarray) -> str:
    doors = [*setup.spec.exits.values(), *setup.spec.doors.values()]
    someone = shapely.Point(setup.lattice.sites.xy[outcome.last_site[left[0]]])
    closed = sorted(
        (passage.line.distance(someone), f"'{passage.name}' at {periods[-1][1]:g} s")
        for door, passage in zip(doors, setup.layout.passages, strict=False)
        if (periods := door.open_periods()) and periods[-1][1] < math.inf
    )
    if closed:
        return f"Closed for good: {', '.join(text for _, text in closed[:_MOST_PLACES])}."
    return f"Nobody had come any nearer to an exit for {setup.rule.patience:.0f} s."
