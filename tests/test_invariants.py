"""What must hold on any plan, with any model."""

from collections import Counter

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from plans import moves_of, turned
from shapely import affinity

import exeunt
from exeunt._models.registry import find_model, model_names


def between(low, high):
    return st.integers(round(low * 1000), round(high * 1000)).map(lambda number: number / 1000)


@st.composite
def scenarios(draw, model):
    """A turned room far from the origin, cut by walls of any thickness and angle."""
    width, depth = draw(between(5, 14)), draw(between(5, 12))
    angle = draw(st.sampled_from([0, 45]) | between(0, 360))
    shift = draw(st.sampled_from([(0, 0), (395_000.123, 5_268_000.456), (-70.7, -33.3)]))

    def placed(geometry):
        return affinity.translate(turned(geometry, angle), *shift)

    walls = []
    for _ in range(draw(st.integers(0, 5))):
        length, thickness = draw(between(0.5, 9)), draw(st.just(0.002) | between(0.002, 1))
        wall = turned(shapely.box(-length / 2, 0, length / 2, thickness), draw(between(0, 180)))
        wall = affinity.translate(wall, draw(between(0, width)), draw(between(0, depth)))
        wall = wall.intersection(shapely.box(-1, 1, width + 1, depth - 1))
        if wall.area > 1e-4:
            walls.append(placed(wall))
    exits = {}
    for name, y in list({"north": depth, "south": 0}.items())[: draw(st.integers(1, 2))]:
        x = draw(between(1.5, width - 1.5))
        if draw(st.booleans()):
            at = placed(shapely.Point(x, y)).coords[0]
            exits[name] = {"at": at, "width": draw(between(0.6, 2.5))}
        else:
            exits[name] = {"area": placed(shapely.box(x - 0.6, y - 0.7, x + 0.6, y + 0.7))}
    honoured = {feature.name for feature in find_model(model).honours}
    groups = {
        "early": {"count": draw(st.integers(1, 25))},
        "late": {"count": draw(st.integers(0, 10))},
    }
    groups["late"] |= draw(
        st.sampled_from([{"arrive": [0, 8]}, {"premovement": {"uniform": [0, 9]}}])
    )
    if "OWN_EXITS" in honoured and draw(st.booleans()):
        groups["late"]["exits"] = [list(exits)[-1]]
    if "STRANGERS" in honoured:
        groups["early"]["familiarity"] = draw(st.sampled_from([1, 0.5, 0]))
    scenario = exeunt.Scenario.from_dict(
        {
            "floors": {
                "ground": {"walkable": placed(shapely.box(0, 0, width, depth)), "obstacles": walls}
            },
            "exits": exits,
            "groups": groups,
            "model": {"name": model},
        }
    )
    try:
        _ = scenario._setup.stage
    except exeunt.ScenarioError as error:
        assume("do not fit" not in str(error) and "way" not in str(error))
        raise
    return scenario, shapely.union_all(walls)


@pytest.mark.parametrize("model", model_names())
@settings(max_examples=80)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_everyone_leaves_once_through_no_wall_and_no_other_person(model, data, seed):
    scenario, walls = data.draw(scenarios(model))
    run = exeunt.simulate(scenario, seed=seed)
    moves, setup = moves_of(run), scenario._setup

    assert run.status == "complete", run.warnings
    everyone = list(range(len(setup.population)))
    assert sorted(moves["person"][moves["origin"] < 0]) == everyone
    assert sorted(moves["person"][moves["leaves"]]) == everyone
    assert sorted(run.crossings.id) == everyone

    _assert_one_to_a_site(moves)
    assert not run.trajectories(fps=7).duplicated(["frame", "x", "y"]).any()
    steps = moves[(moves["origin"] >= 0) & (moves["origin"] != moves["site"])]
    xy = setup.lattice.sites.xy + setup.layout.origin
    lines = shapely.linestrings(np.stack([xy[steps["origin"]], xy[steps["site"]]], axis=1))
    assert not shapely.intersects(walls.buffer(-1e-5), lines).any()


def _assert_one_to_a_site(moves):
    """Judged after all the moves of each moment, since two may change places."""
    moves = moves[np.argsort(moves["start"], kind="stable")]
    where, held = {}, Counter()
    for moment in np.split(moves, np.flatnonzero(np.diff(moves["start"]) > 1e-9) + 1):
        for move in moment:
            assert where.pop(move["person"], -1) == move["origin"]
            held[move["origin"]] -= 1
            if not move["leaves"]:
                where[move["person"]] = move["site"]
                held[move["site"]] += 1
        assert max(held[site] for site in moment["site"]) <= 1


@pytest.mark.parametrize("model", model_names())
@settings(max_examples=8)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_results_do_not_depend_on_workers_or_on_the_number_of_runs(model, data, seed):
    scenario, _ = data.draw(scenarios(model))
    alone = exeunt.ensemble(scenario, runs=6, seed=seed, jobs=1)
    shared = exeunt.ensemble(scenario, runs=6, seed=seed, jobs=2)
    fewer = exeunt.ensemble(scenario, runs=2, seed=seed, jobs=2)

    assert alone.summary() == shared.summary()
    assert list(fewer.times) == list(alone.times[:2])
    assert shared.run(4).evacuation_time == alone.times[4]
