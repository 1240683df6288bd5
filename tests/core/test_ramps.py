"""Ramps: level speeds less a loss, and the flow of a corridor."""

import math

import pytest
import shapely
from plans import stair_flow, steady_flow, times_at
from winding import building, seconds_on_the_stair, spiral

import exeunt
from exeunt._report.drawing import stair_lines
from exeunt._results.patches import patches_of
from exeunt._studies.by_hand.building import building_of
from exeunt._studies.by_hand.elements import elements_of

RAMP = {"kind": "ramp", "top": [[-4, 0], [-4, 1.5]], "bottom": [[4, 0], [4, 1.5]]}
WEST, EAST = shapely.box(-14, -5, -4, 5), shapely.box(4, -5, 14, 5)
OUT = {"out": {"floor": "ground", "at": [14, 0], "width": 4}}


def seconds_straight_along(ramp, rise, *, is_up=False):
    start, goal, floor = (10, -14, "up") if is_up else (-10, 14, "ground")
    walker = {"positions": [[start, 0.75]], "speed": 1}
    exits = {"out": {"floor": floor, "at": [goal, 0.75], "width": 4}}
    floors = {"upper": WEST, "lower": EAST}
    return seconds_on_the_stair(
        building(ramp, rise, is_up=is_up, group=walker, exits=exits, **floors)
    )


@pytest.mark.parametrize(("slope", "loss"), [(0.05, 0.04), (0.1, 0.11), (0.15, 0.2), (0.25, 0.48)])
@pytest.mark.parametrize("is_up", [False, True])
def test_people_lose_some_of_their_level_speed_either_way(slope, loss, is_up):
    by_hand = 8 * math.hypot(1, slope) / (1 - loss)
    seconds = seconds_straight_along(RAMP, 8 * slope, is_up=is_up)
    assert seconds == pytest.approx(by_hand, rel=0.025)


def test_the_inside_of_a_winding_ramp_is_no_shortcut():
    run = math.radians(300) * 2
    seconds = seconds_on_the_stair(building(spiral(1, 3, 300) | {"kind": "ramp"}, run / 10))
    assert 1 < seconds / (math.hypot(run, run / 10) / 0.89) < 1.15


def test_a_landing_is_walked_at_the_level_speed():
    landing = {
        "area": [-1, 0, 1, 1.5],
        "arrives": [[-1, 0], [-1, 1.5]],
        "leaves": [[1, 0], [1, 1.5]],
    }
    seconds = seconds_straight_along(RAMP | {"landings": [landing]}, 0.9)
    assert seconds == pytest.approx(2 + math.hypot(6, 0.9) / 0.8, rel=0.025)


def test_a_crowd_flows_as_in_a_corridor():
    crowd = {"count": 200, "area": WEST}
    ramp = building(RAMP, 0.4, upper=WEST, lower=EAST, exits=OUT, group=crowd)
    corridor = building(
        {},
        floors={"ground": {"walkable": WEST | shapely.box(-4, 0, 4, 1.5) | EAST}},
        stairs={},
        doors={"s": {"line": RAMP["bottom"]}},
        exits=OUT,
        groups={"all": crowd},
    )
    sloped, level = (
        steady_flow(times_at(exeunt.simulate(each, seed=1), "s")) for each in (ramp, corridor)
    )
    assert 0.93 < sloped / level < 1.02
    assert sloped > 1.05 * stair_flow(1.5)


def test_by_hand_it_is_a_level_corridor():
    seen = building_of(building(RAMP, 0.8)._setup)
    passages = seen.lattice.layout.passages
    ends = [e for e, p in zip(elements_of(seen), passages, strict=True) if p.is_ramp]
    assert [(end.kind, end.flow) for end in ends] == [("corridor", pytest.approx(1.3 * 1.1))] * 2
    assert seen.effort.max() == pytest.approx(math.hypot(1, 0.1))


@pytest.mark.parametrize(("kind", "has_steps"), [("ramp", False), ("stair", True)])
def test_only_a_stair_has_treads_and_its_own_levels_of_service(kind, has_steps):
    lattice = building(RAMP | {"kind": kind}, 1.6)._setup.lattice
    assert bool(len(stair_lines(lattice.layout.surfaces[-1])[1])) == has_steps
    assert patches_of(lattice).is_stair.any() == has_steps


def test_a_steep_ramp_is_refused():
    with pytest.raises(exeunt.ScenarioError, match=r'stairs\.s: .*1 in 4\. .*kind = "stair"'):
        exeunt.simulate(building(RAMP, 2.1))
