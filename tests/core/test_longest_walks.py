"""What is known of a zone before any run: its longest walk, and who starts in it."""

from math import hypot, pi

import pytest
import shapely
from offices import offices
from plans import room, turned

import exeunt
from exeunt._simulation import longest_walks
from exeunt._simulation.inspection import inspect

# Two rooms of 10 × 8 m, joined by a door from y = 6 to 7, with an exit at either end.
TWO_ROOMS = {
    "floors": {
        "ground": {"walkable": [0, 0, 20.2, 8], "obstacles": [[10, 0, 10.2, 6], [10, 7, 10.2, 8]]}
    },
    "doors": {"inner": {"line": [[10.1, 6], [10.1, 7]]}},
    "exits": {"west": {"at": [0, 1], "width": 1.2}, "east": {"at": [20.2, 1], "width": 1.2}},
    "zones": {
        "west": {"area": [0, 0, 10, 8], "use": "adb-office"},
        "east": {"area": [10.2, 0, 20.2, 8]},
        "both": {"area": [0, 0, 20.2, 8]},
    },
    "groups": {"all": {"count": 8, "area": [11, 0, 20, 8]}},
}
ACROSS = hypot(10, 6.4)


def facts(scenario, key="longest_walk"):
    return {name: zone[key] for name, zone in inspect(scenario)["zones"].items()}


def about(metres, cells=1):
    """Never shorter, and at most so many cells longer."""
    return pytest.approx(metres + 0.2 * cells, abs=0.2 * cells + 0.01)


def two_rooms(**changes):
    return exeunt.Scenario.from_dict(TWO_ROOMS).replace(changes)


@pytest.mark.parametrize("angle", [0, 17, 45])
def test_the_walk_starts_in_the_farthest_corner(angle):
    floor, at = turned(shapely.box(0, 0, 12, 7), angle), turned(shapely.Point(2, 7), angle)
    scenario = room(
        floors={"ground": {"walkable": floor}},
        exits={"door": {"at": at.coords[0], "width": 1.2}},
        zones={"all": {"area": floor.buffer(3)}},
    )

    assert facts(scenario)["all"] == about(hypot(12 - 2.6, 7))


@pytest.mark.parametrize("model", ["floor-field", "gain", "payoff", "bonds"])
def test_models_of_whole_cells_have_it_too(model):
    scenario = room(size=(12, 8), width=1.2, zones={"all": {"area": [0, 0, 12, 8]}})

    walk = facts(scenario.replace({"model.name": model}))["all"]

    assert walk == about(hypot(5.4, 8), cells=1.5)


def test_it_reaches_into_a_corner_too_sharp_for_sites():
    wedge = [[0, 0], [20, 0], [0, 3]]
    scenario = room(
        floors={"ground": {"walkable": wedge}},
        exits={"door": {"at": [0, 0.7], "width": 1.2}},
        zones={"all": {"area": wedge}},
    )

    assert facts(scenario)["all"] == about(20)


def test_it_leads_to_the_nearest_exit_that_is_ever_open():
    round_the_jamb = hypot(10, 6) + 0.2 + hypot(10, 4.4)
    assert facts(two_rooms()) == dict.fromkeys(("west", "east", "both"), about(ACROSS))
    assert facts(two_rooms(**{"exits.west.opens": 60}))["west"] == about(ACROSS)
    assert facts(two_rooms(**{"exits.west.closed": True}))["west"] == about(
        round_the_jamb, cells=1.5
    )


def test_a_closed_door_is_a_wall_even_for_people_who_are_shut_in():
    sealed = two_rooms(**{"exits.west.closed": True, "doors.inner.closed": True})
    walks = {"west": None, "east": about(ACROSS), "both": about(ACROSS)}

    assert facts(sealed) == walks
    shut_in = sealed.replace({"groups.all.area": [0, 0, 10, 8]})
    assert facts(shut_in) == walks
    assert set(facts(shut_in, "people").values()) == {None}


def test_it_follows_the_slope_of_a_stair_unless_that_is_closed():
    ends = {"top": [[10, 0], [10, 2]], "bottom": [[14, 0], [14, 2]]}
    scenario = room(
        floors={
            "low": {"walkable": [14, 0, 20, 2]},
            "up": {"walkable": [0, 0, 10, 2], "elevation": 3},
        },
        stairs={"steps": {"upper": "up", "lower": "low", **ends}},
        exits={"out": {"floor": "low", "at": [20, 1], "width": 2}},
        zones={
            "up": {"floor": "up", "area": [0, 0, 14, 2]},
            "steps": {"floor": "up", "area": [10, 0, 14, 2]},
        },
        groups={"all": {"floor": "low", "count": 3}},
    )

    # A step on to a flight counts half as level, wherever in it the flight begins.
    assert facts(scenario) == pytest.approx({"up": 10 + 5 + 6, "steps": 5 + 6}, abs=0.1)
    assert facts(scenario.replace({"stairs.steps.closed": True})) == {"up": None, "steps": None}


def test_it_goes_round_the_turns_of_stairs_at_half_a_cell_from_the_wall():
    walks = facts(exeunt.Scenario.from_dict(offices(3, 2)))
    # From (3.9, 6.2) past the jamb at (1.4, 1.2) to the west stair, down four flights, and out.
    to_the_stair = hypot(2.5, 5) + hypot(0.9, 0.2) + 0.5 + hypot(2, 0.8)
    taut = (
        to_the_stair + 3 * hypot(2.5, 1.5) + 3 * 0.2 + hypot(hypot(2.5, 1.2), 1.5) + hypot(0.4, 1.4)
    )

    assert taut < walks["300 OPEN OFFICE"] < taut + 0.2 * 4 * pi  # it turns twice round in all


def test_people_are_exact_within_a_zone_and_else_expected():
    groups = {
        "inside": {"count": 7, "area": [1, 1, 5, 5]},
        "anywhere": {"count": 30},
        "seated": {"positions": [[2, 7], [15, 7], [16, 7]]},
    }

    people = facts(two_rooms(groups=groups), "people")

    assert people["both"] == 40
    assert (people["west"], people["east"]) == pytest.approx((7 + 15 + 1, 15 + 2), abs=0.1)


def test_a_plan_without_exits_has_its_zones_but_no_figures():
    assert inspect(two_rooms(exits={}))["zones"]["west"] == {
        "floor": "ground",
        "area": 80,
        "use": "adb-office",
        "people": None,
        "longest_walk": None,
    }


def test_the_summary_has_the_same_from_one_march_and_a_run_needs_none(monkeypatch):
    marches, march = [], longest_walks.walking_distance
    monkeypatch.setattr(
        longest_walks, "walking_distance", lambda *args: marches.append(1) or march(*args)
    )
    scenario = two_rooms()

    exeunt.simulate(scenario)
    assert not marches
    zones = exeunt.ensemble(scenario, runs=2, jobs=1).summary()["zones"]

    for key in ("floor", "use", "people", "longest_walk"):
        assert {name: zone[key] for name, zone in zones.items()} == facts(scenario, key)
    assert len(marches) == 1
