"""Single choices, against probabilities worked out by hand."""

from collections import Counter
from math import e, exp, sqrt

import numpy as np
import pytest
from models.paper.room import Room

import exeunt
from exeunt._evidence.reproduce import bonds_probes
from exeunt._evidence.reproduce.bench import Bench
from exeunt._evidence.reproduce.bonds import figure_5

RUNS = 2000
STAY, N, NE, E, SE, S, SW, W, NW = (
    (0, 0), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)
)  # fmt: skip


def steps_at(tick, text, model, **parameters):
    """For each run, everyone's step in one tick."""
    setup = Room(text).scenario(model, **parameters).replace({"run.max_time": 1})._setup
    cells, runs = setup.lattice.sites.cell, []
    for seed in range(RUNS):
        moves = next(setup.play(seed, is_watched=True).pieces()).view(np.ndarray)
        moves = moves[moves["origin"] >= 0]
        steps = np.zeros((len(setup.population), 2), int)
        now = moves[np.isclose(moves["start"], tick * setup.stage.rule.tick)]
        steps[now["person"]] = cells[now["site"]] - cells[now["origin"]]
        runs.append(tuple(map(tuple, steps.tolist())))
    return runs


def first_steps(text, model, person=0, **parameters):
    return [run[person] for run in steps_at(0, text, model, **parameters)]


def assert_drawn_by(weights, outcomes):
    counts = Counter(outcomes)
    assert set(counts) <= set(weights)
    for outcome, weight in weights.items():
        share = weight / sum(weights.values())
        error = sqrt(share * (1 - share) / len(outcomes))
        assert counts[outcome] / len(outcomes) == pytest.approx(share, abs=4 * error + 1e-3), (
            outcome
        )


OPEN = "##E## #...# #.P.# #...# #####"
BLOCKED = "##E## #.P.# #.P.# #...# #####"
RIVALS = "###E### ###.### ##P.P## ####.## #######"


def test_floor_field_weighs_staying_and_each_free_neighbour():
    rule = {"field": "manhattan", "k_static": 1}
    sides = {STAY: 1, E: 1 / e, W: 1 / e, S: 1 / e}

    assert_drawn_by(sides | {N: e}, first_steps(OPEN, "floor-field", neighbours=4, **rule))
    corners = {NE: 1, NW: 1, SE: e**-2, SW: e**-2}
    assert_drawn_by(sides | corners, first_steps(BLOCKED, "floor-field", 1, **rule))


@pytest.mark.parametrize(
    ("rule", "west_wins", "east_wins"),
    [
        ({"conflict": "random"}, 1 / 2, 1 / 2),
        ({"conflict": "relative"}, 3 / 5, 2 / 5),
        ({"conflict": "highest"}, 1, 0),
        ({"conflict": "random", "friction": 0.6}, 0.2, 0.2),
    ],
)
def test_floor_field_conflicts(rule, west_wins, east_wins):
    """With no pull, the western person wants the middle with chance 1/2, and the other with 1/3."""
    runs = steps_at(0, RIVALS, "floor-field", neighbours=4, k_static=0, **rule)
    west, east = 1 / 2 * 2 / 3 + west_wins / 6, 1 / 2 * 1 / 3 + east_wins / 6
    entered = ["west" if one == E else "east" if other == W else "none" for one, other in runs]

    assert_drawn_by({"west": west, "east": east, "none": 1 - west - east}, entered)


LANE = "####### #..P..E #######"


def test_floor_field_ignores_ones_own_last_trace_but_not_what_spread_from_it():
    """Of a trace, 0.5 × 0.4 / 4 spreads ahead, and the walls keep twice that in the cell left."""
    rule = {"neighbours": 4, "k_static": 0, "k_dynamic": 8, "decay": 0.5, "diffusion": 0.4}
    runs = zip(*(steps_at(tick, LANE, "floor-field", **rule) for tick in (0, 1)), strict=True)
    second = [then[0] for first, then in runs if first[0] == E]

    assert_drawn_by({E: 1, STAY: exp(8 * 0.05), W: exp(8 * 0.1)}, second)


@pytest.mark.parametrize(("threshold", "weights"), [(1.9, {E: 1}), (2, {E: 1, STAY: 1, W: 1})])
def test_inertia_holds_only_beyond_its_threshold(threshold, weights):
    rule = {"k_static": 0, "k_dynamic": 0, "inertia_threshold": threshold, "field": "moore"}
    runs = zip(*(steps_at(tick, LANE, "floor-field", **rule) for tick in (0, 1)), strict=True)

    assert_drawn_by(weights, [then[0] for first, then in runs if first[0] == E])


def test_gain_takes_any_lower_neighbour_and_else_a_level_one():
    walled = "##E## ##P## #.P.# #...# #####"

    assert_drawn_by({NW: 1, N: 1, NE: 1}, first_steps(OPEN, "gain"))
    # In half of the runs, the one ahead has gone first.
    assert_drawn_by({N: 2, W: 1, E: 1}, first_steps(walled, "gain", 1))


@pytest.mark.parametrize(("weight", "east"), [(1.9, 0), (2, 0.5), (2.1, 1)])
def test_gain_weighs_distance_against_throughput(weight, east):
    """West: 7 (1 - 3/7) + w/2. East: 7 (1 - 4/7) + w. They are equal at w = 2."""
    text = "######## E..P...E ######.E ########"
    steps = first_steps(text, "gain", w_distance=7, w_throughput=weight)

    assert_drawn_by({W: 1 - east, E: east}, steps)


def test_payoff_takes_the_steepest_empty_cell_and_draws_among_equals():
    rule = {"field": "euclidean", "gamma": 0}

    assert_drawn_by({N: 1}, first_steps(OPEN, "payoff", **rule))
    assert_drawn_by({NW: 1, NE: 1}, first_steps(BLOCKED, "payoff", 1, **rule))


def test_payoff_ties_favour_the_cell_nearer_the_exit():
    """With beta alone all empty cells are equal. They lie 1 and 3 cells from the exit."""
    text = "###### #.P.E# ######"

    assert_drawn_by({E: 3, W: 1}, first_steps(text, "payoff", alpha=0, beta=1, field="moore"))


def test_payoff_conflicts_favour_the_nearer_person():
    text = "##E## ##.## ##.## #PP## #####"
    runs = steps_at(0, text, "payoff", field="euclidean")

    assert_drawn_by({(NE, STAY): 1, (STAY, N): sqrt(2)}, runs)


def test_payoff_swaps_two_who_choose_each_others_cell():
    groups = {
        "west": {"positions": [[1.0, 0.6]], "exits": ["exit-2"]},
        "east": {"positions": [[1.4, 0.6]], "exits": ["exit-1"]},
    }
    scenario = Room("###### E....E ######").scenario("payoff", alpha=0.7, beta=0.3)
    run = exeunt.simulate(scenario.replace({"groups": groups}))

    assert list(run.people.exit_time) == pytest.approx([1.2, 1.2])


def test_bonds_weighs_field_diagonals_occupation_and_prediction():
    """Manhattan distances fall by 1 ahead, and rise by 1 beside and behind, and by 2 aslant."""
    text = "##E## #...# #.P.# #.P.# #####"
    scenario = Room(text).scenario("bonds", field="manhattan", strength=1, alpha=0.5)
    up = exp(-0.5)
    weights = np.array([up, 0.2, 0.3 / up, 0.2, up, 0.2 * up**2, 0.8 * up, 0.2 * up**2])

    shares = bonds_probes.decisions(scenario, 0, [N], 200_000)

    assert shares == pytest.approx(weights / weights.sum(), abs=0.004)


def test_bonds_groups_have_their_own_sensitivities():
    scenario = Room(BLOCKED.replace("P", ".")).scenario("bonds", field="manhattan")
    groups = {
        "shy": {"positions": [[1.25, 1.25]], "model": {"alpha": 0, "beta": 1}},
        "other": {"positions": [[1.25, 1.75]]},
    }
    weights = np.array([1, 0.2, 0, 0.2, 1, 0.2, 1, 0.2])

    shares = bonds_probes.decisions(scenario.replace({"groups": groups}), 0, [], 200_000)

    assert shares == pytest.approx(weights / weights.sum(), abs=0.004)


def test_bonds_follows_figure_5_exactly():
    """Who, when, to which cell, and their next turn."""
    assert figure_5(Bench("bonds")) == [
        (1, 0, (0, 0), 3 / 2),
        (1, 5 / 2, (1, 0), 5 / 2 + 1),
        (2, 5 / 2, (0, 0), 5 / 2 + 2 * 3 / 2),
    ]
