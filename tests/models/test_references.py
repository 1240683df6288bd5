"""Each kernel gives the same distributions as a plain rendering of its paper."""

import random
from functools import cache

import numpy as np
import pytest
from models.paper import bonds, floor_field, gain, payoff
from models.paper.room import Room

import exeunt

ROOM = Room("""
###E#####
#.PPP...#
#PP.P...#
#.PP....E
#.P.P...E
#PP..P..#
#########
""")
PLAIN_RUNS, KERNEL_RUNS = 400, 1600
MOST_ERRORS = 4.2  # standard errors; there are about 400 comparisons in all

FIELD = {"k_static": 2, "k_dynamic": 2, "decay": 0.3, "diffusion": 0.3, "friction": 0}
FIELD |= {"neighbours": 8, "conflict": "relative"}
GAIN = {"w_distance": 1, "w_density": 0, "w_fragrance": 0, "w_throughput": 0, "radius": 2}
BONDS = {"strength": 3, "beta": 0.2, "gamma": 0.7, "friction": 0.9}
PAYOFF = {"alpha": 0.4, "beta": 0.4, "gamma": 0.2}
REFERENCES = {"floor-field": floor_field, "gain": gain, "payoff": payoff, "bonds": bonds}
CASES = [
    ("floor-field", FIELD),
    ("floor-field", FIELD | {"neighbours": 4, "conflict": "random", "friction": 0.4}),
    ("floor-field", FIELD | {"conflict": "highest", "k_dynamic": 4, "decay": 0.1}),
    ("floor-field", FIELD | {"k_static": 1, "k_dynamic": 0, "inertia_threshold": 1}),
    ("gain", GAIN),
    ("gain", GAIN | {"w_distance": 3, "w_throughput": 1}),
    ("gain", GAIN | {"w_density": 1}),
    ("gain", GAIN | {"w_fragrance": 0.7, "w_density": 0.3}),
    ("payoff", PAYOFF),
    ("payoff", {"alpha": 0.5, "beta": 0.5, "gamma": 0}),
    ("payoff", {"alpha": 0.5, "beta": 0.2, "gamma": 0.3}),
    ("bonds", BONDS),
    ("bonds", {"strength": 2, "beta": 0.7, "gamma": 0.1, "friction": 0.3}),
]


def figures(runs):
    """By run: each person's exit and time, then the mean and the last time."""
    exits, times = np.array(runs, float).transpose(2, 0, 1)
    return np.column_stack([exits, times, times.mean(axis=1), times.max(axis=1)])


@cache
def plain(model, **rule):
    chance = random.Random(0)
    return figures([REFERENCES[model].evacuate(ROOM, chance, **rule) for _ in range(PLAIN_RUNS)])


def compiled(model, rule):
    scenario = ROOM.scenario(model, field="moore" if model == "gain" else "euclidean", **rule)
    step = 0.32 if model == "bonds" else 0.3
    outcomes = [exeunt.simulate(scenario, seed=seed)._outcome for seed in range(KERNEL_RUNS)]
    return figures([np.column_stack([one.exit, one.exit_time / step]) for one in outcomes])


def errors_apart(one, other):
    """The greatest difference of any mean, in standard errors."""
    variance = np.concatenate([one, other]).var(axis=0) * (1 / len(one) + 1 / len(other))
    return (np.abs(one.mean(axis=0) - other.mean(axis=0)) / np.sqrt(variance + 1e-9)).max()


@pytest.mark.parametrize(("model", "rule"), CASES)
def test_a_kernel_agrees_with_its_paper(model, rule):
    theirs, ours = plain(model, **rule), compiled(model, rule)

    assert errors_apart(theirs, ours) < MOST_ERRORS
    assert ours[:, -1].std() == pytest.approx(theirs[:, -1].std(), rel=0.2, abs=0.02)


@pytest.mark.parametrize(
    ("model", "rule", "change"),
    [
        ("floor-field", FIELD, {"k_static": 2.5}),
        ("gain", GAIN, {"w_throughput": 0.1}),
        ("payoff", PAYOFF, {"beta": 0.35, "gamma": 0.25}),
        ("bonds", BONDS, {"friction": 0.85}),
    ],
)
def test_that_comparison_notices_a_small_change(model, rule, change):
    assert errors_apart(plain(model, **rule), compiled(model, rule | change)) > MOST_ERRORS
