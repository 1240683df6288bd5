"""An open exit or stair that nobody uses is pointed out, with its likely cause."""

from pathlib import Path

import pytest
from plans import room

import exeunt

TOWER = Path(__file__).parents[2] / "examples" / "tower.toml"
TWO_EXITS = {"near": {"at": [0, 2], "width": 1.0}, "far": {"at": [40, 2], "width": 1.0}}


def unused(scenario, runs=2):
    warnings = exeunt.ensemble(scenario, runs=runs, jobs=1).summary()["warnings"]
    return [warning for warning in warnings if warning.startswith("Nobody used")]


@pytest.fixture(scope="module")
def corridor():
    return room(size=(40, 4), exits=TWO_EXITS, groups={"all": {"count": 5, "area": [1, 0, 5, 4]}})


@pytest.fixture(scope="module")
def tower():
    return exeunt.load(TOWER).replace({"floors.office.repeat": 1, "exits.yard.closed": True})


def test_an_exit_that_all_pass_over_is_named_by_an_ensemble_and_by_a_run(corridor):
    (warning,) = unused(corridor)
    assert warning.startswith("Nobody used exit 'far'. Everyone takes another way.")
    assert exeunt.simulate(corridor).warnings == [warning]


def test_one_use_in_one_run_is_enough(corridor):
    scenario = corridor.replace({"groups.all": {"count": 1}})
    counts = exeunt.ensemble(scenario, runs=12, jobs=1).summary()["exits"]
    assert 0 < counts["far"]["count"] < 1
    assert unused(scenario, runs=12) == []


@pytest.mark.parametrize("control", [{"closed": True}, {"closes": 1}, {"opens": 500}])
def test_what_the_scenario_closes_is_not_named(corridor, control):
    assert unused(corridor.replace({"exits.far": TWO_EXITS["far"] | control})) == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"floors.ground.obstacles": [[20, 0, 21, 4]]}, "No way leads there"),
        ({"groups.all.exits": ["near"]}, "kept to other exits"),
    ],
)
def test_the_cause_is_told(corridor, change, cause):
    (warning,) = unused(corridor.replace(change))
    assert "exit 'far'" in warning
    assert cause in warning


def test_runs_that_were_all_cut_short_prove_nothing(corridor):
    assert unused(corridor.replace({"run.max_time": 0.5})) == []


def test_a_false_exit_upstairs_is_blamed_for_idle_stairs(tower):
    window = {"floor": "office", "at": [15, 16], "width": 3.0}
    changes = {"exits.window": window, "groups.staff.area": [12, 13, 18, 16]}
    changes |= {"groups.staff.count": 5, "groups.staff.exit_choice": "nearest"}
    stairs, exits = unused(tower.replace(changes))
    assert stairs.startswith("Nobody used stairs 'west-1', 'east-1'.")
    assert "by exit 'window-1'" in stairs
    assert "too short" in stairs
    assert exits.startswith("Nobody used exit 'street'.")


def test_stairs_in_use_or_closed_are_not_named(tower):
    assert unused(tower) == []
    assert unused(tower.replace({"stairs.west.closed": True})) == []


def test_the_terminal_and_the_report_say_it_and_a_study_does_not(corridor, command):
    exeunt.ensemble(corridor, runs=1).save("first", report=False)
    said = command("run", "first/scenario.toml", "--runs", 2, "--out", "second")[1]
    assert "Warning: Nobody used exit 'far'" in said
    assert "Everyone takes another way" in Path("second/report.html").read_text(encoding="utf-8")
    swept = exeunt.sweep(corridor, {"exits.near.width": [1.0, 1.2]}, runs=2, jobs=1)
    assert "Nobody used" not in str(swept.summary())
