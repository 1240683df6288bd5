"""Who counts towards the time at which a floor is clear."""

from pathlib import Path

import pytest
from plans import room

import exeunt

TOWER = Path(__file__).parents[2] / "examples" / "tower.toml"


def flight(upper, lower, top, bottom, south):
    ends = {key: [[x, south], [x, south + 1.2]] for key, x in (("top", top), ("bottom", bottom))}
    return {"upper": upper, "lower": lower, **ends}


def clear_times(lower_flight, *, late=None, early=1, exit_floor="ground", **tables):
    """One person is on the middle floor at the start; another comes down from 100 s on."""
    floors = {"ground": 0, "middle": 3, "top": 6}
    scenario = room(
        floors={name: {"walkable": [0, 0, 20, 10], "elevation": z} for name, z in floors.items()},
        stairs={
            "high": flight("top", "middle", 5, 10, 2),
            "low": flight("middle", "ground", *lower_flight),
        },
        exits={"out": {"floor": exit_floor, "at": [20, 5], "width": 2}},
        groups={
            "early": {"floor": "middle", "count": early, "speed": 1},
            "late": {"floor": "top", "count": 1, "speed": 1, "premovement": 100, **(late or {})},
        },
        **tables,
    )
    summary = exeunt.ensemble(scenario, runs=2).summary()
    times = {name: floor["clear_time"] for name, floor in summary["floors"].items()}
    return times | {"all": summary["evacuation_time"]["mean"]}


STACKED, BESIDE, APART = (5, 10, 2), (10, 5, 3.4), (10, 5, 8)


@pytest.mark.parametrize("lower_flight", [STACKED, BESIDE])
def test_those_who_go_on_by_the_same_stairwell_do_not_count(lower_flight):
    times = clear_times(lower_flight)

    assert times["middle"] < 20
    assert 100 < times["top"] < times["ground"] == pytest.approx(times["all"])


def test_those_who_cross_to_another_stairwell_count():
    times = clear_times(APART)

    assert times["top"] + 10 < times["middle"] < times["ground"]


def test_those_who_leave_by_an_exit_of_the_floor_count():
    times = clear_times(STACKED, exit_floor="middle")

    assert times["middle"] == pytest.approx(times["all"])
    assert times["ground"] is None


def test_those_who_must_pass_a_zone_of_the_floor_count():
    desk = {"desk": {"floor": "middle", "area": [18, 8, 20, 10]}}

    assert clear_times(STACKED, late={"via": ["desk"]}, zones=desk)["middle"] > 125


def test_a_floor_that_is_only_passed_has_no_time():
    assert clear_times(BESIDE, early=0)["middle"] is None


def test_a_tower_with_people_at_top_and_bottom_clears_its_first_storey_at_once():
    groups = {name: {"floor": f"office-{n}", "count": 10} for name, n in (("a", 1), ("b", 19))}
    floors = exeunt.ensemble(exeunt.load(TOWER).replace({"groups": groups}), runs=2).summary()[
        "floors"
    ]

    assert floors["office-1"]["clear_time"] < 30
    assert floors["lobby"]["clear_time"] > 150
