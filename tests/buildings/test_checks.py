"""Each check fails where it should, and chance alone does not make it fail."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from buildings.bounds import check_bounds, least_time
from buildings.by_hand import room
from buildings.comparisons import RUNS, check_not_slower, check_same_time
from buildings.cuts import Cut, tightest_cuts
from buildings.description import Zone
from buildings.drawing import Drawing
from buildings.physics import check_complete, check_ensemble, check_runs
from buildings.trial import Trial
from buildings.variants import Variant
from buildings.walks import longest_walk
from shapely import box


def trial_of(building, number=0, **model):
    return Trial(Variant("room", building, Drawing(angle=30, model=model)), number)


def failed(findings):
    return {finding.check for finding in findings if not finding.holds}


def drawn_times(chance, mean, sd):
    """Stands in for a trial whose true mean is known."""
    times = chance.normal(mean, sd, RUNS[-1])
    return SimpleNamespace(name="drawn", times=lambda count: times[:count])


@pytest.mark.parametrize(
    ("share", "failures"), [(1, set()), (1.2, {"time / bound"}), (0.6, {"time / (bound + walk)"})]
)
def test_another_capacity_than_the_oracles_breaks_a_bound(share, failures):
    building = room(people=200)
    trial = trial_of(building, capacity=1.2 * share, doorway_capacity=1.27 * share)
    trial.first_runs(RUNS[0])
    assert failed(check_bounds(trial, tightest_cuts(building), longest_walk(building))) == failures


@pytest.mark.parametrize("people", [10, 60, 500])
def test_the_allowance_covers_the_luckiest_of_many_queues_and_little_more(people):
    headways = np.random.default_rng(0).uniform(0.7, 1.3, (10_000, people - 1)) / 1.27
    times = headways.sum(axis=1) - 1
    least = least_time(Cut(1.27, people, openings=1, behind={}), people)
    assert times.min() - 3 * times.std() < least < times.min()


@pytest.mark.parametrize(
    ("width", "is_not_slower", "is_same"),
    [(0.85, False, False), (1, True, True), (1.2, True, False)],
)
def test_a_door_of_another_width_shows_in_the_comparisons(width, is_not_slower, is_same):
    original, other = trial_of(room()), trial_of(room(width), number=1)
    assert check_not_slower(original, other).holds == is_not_slower
    assert check_same_time(original, other).holds == is_same


@pytest.mark.parametrize(("mean", "least", "most"), [(105, 0, 0), (112, 490, 500)])
def test_noise_raises_no_alarm_at_the_limit_and_hides_no_clear_excess(mean, least, most):
    chance = np.random.default_rng(0)
    pairs = [(drawn_times(chance, 100, 4), drawn_times(chance, mean, 4)) for _ in range(500)]
    assert least <= sum(not check_same_time(*pair).holds for pair in pairs) <= most


def test_people_who_are_sped_up_show_impossible_speeds():
    trial = trial_of(replace(room(people=3), zones=[Zone(box(0, 0, 10, 10))]))
    trial.scenario = trial.scenario.replace({"zones.zone0.speed_factor": 2})
    assert failed(check_runs(trial) + check_ensemble(trial)) == {
        "zone speed / fastest",
        "own pace / fastest",
        "summary speed / fastest",
    }


def test_a_lower_limit_shows_too_high_densities(monkeypatch):
    monkeypatch.setattr("buildings.physics.DENSEST", 7.9)  # tiny cells fill places to the limit
    building = replace(room(people=900), zones=[Zone(box(3, 0, 6, 2))])
    trial = trial_of(building, cell_size=0.25)
    found = failed(check_runs(trial) + check_ensemble(trial))
    assert found >= {"zone density", "summary density", "map density"}


def test_a_run_that_is_cut_short_is_found():
    trial = trial_of(room())
    trial.scenario = trial.scenario.replace({"run.max_time": 10})
    trial.first_runs(1)
    assert not check_complete(trial).holds
