"""How good a layout is in the search, as one number of which less is better."""

import math
from typing import NamedTuple

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._fire.gaps import Gap
from exeunt._results.statistics import p95_index
from exeunt._simulation.scenario import Scenario
from exeunt._studies.fire_runs import WIDTH
from exeunt._studies.jobs import Runner
from exeunt._studies.measures import Measure
from exeunt._studies.run_figures import RunFigures, figures_and_exit_counts

# Each outweighs all that follow it, and any time or margin.
FAILED, _BLIND, _LEFT_INSIDE = 1e12, 1e10, 1e5


class Score(NamedTuple):
    """`figure` is the time or margin; None if it has none, or owes it to gaps in the data."""

    cost: float
    figure: float | None


def figures_if_usable(scenario: Scenario) -> Runner:
    """The gauge of the search: in a layout that cannot be built, nobody gets out."""
    try:
        return figures_and_exit_counts(scenario)
    except ScenarioError:
        return lambda seed, stop: [math.nan] * (1 + WIDTH)


def score_of(runs: RunFigures, drawn: RunFigures | None, by: Measure, objective: str) -> Score:
    """With a fire, `drawn` has the same runs of the layout as drawn."""
    costs = by.costs(runs)
    if np.isnan(costs).any():
        return Score(FAILED * (1 + float(np.isnan(costs).mean())), None)
    if objective == "mean":
        cost = float(costs.mean())
    elif len(costs) > 100:
        cost = float(np.sort(costs)[p95_index(len(costs))])
    else:
        cost = float(costs.mean() + 1.645 * costs.std(ddof=1))  # steadier in few runs
    if runs.fire is None or drawn is None or drawn.fire is None:
        return Score(cost, cost)
    kinds = by.flattered_by & ~Gap.ENDED  # data that end too soon only lower a margin
    is_blinder = runs.fire.is_blinder_than(drawn.fire, kinds)
    penalty = _BLIND * (len(runs.fire.gaps_met() & kinds) + is_blinder)
    # A margin is much the same however many are overcome, so their number counts first.
    penalty += _LEFT_INSIDE * float((np.isnan(runs.times) + runs.fire.overcome).mean())
    return Score(cost + penalty, None if is_blinder else by.sign * cost)
