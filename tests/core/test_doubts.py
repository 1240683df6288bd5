"""What `check` finds: doubts by their effect on the time, proposals, floors and stairs."""

import json
from pathlib import Path

import pytest
import shapely
from doubtful_plans import HALL, doorway, gap, guess, plan, space
from plans import mean_time, room

import exeunt
from exeunt._readers.doubts import Doubt, Stake
from exeunt._simulation.inspection import inspect

TOWER = Path(__file__).parents[2] / "examples" / "tower.toml"
CROWD = {"all": {"count": 150, "exit_choice": "quickest"}}
WEST = doorway(0, 5)
STAIR = {"upper": "up", "lower": "low", "top": [[60, 2], [60, 3.2]], "bottom": [[65, 2], [65, 3.2]]}


def effects(scenario):
    """By exit, or else by x; in their order."""
    return {d["exit"] or d["x"]: d["effect"] for d in inspect(scenario)["doubts"]}


def test_the_place_counts_and_the_order_is_that_of_real_runs(reading):
    doubts = gap("beside", 2, 0), gap("far", 60, 5), gap("wide", 58, 10, 3.0)
    scenario = reading({"ground": plan(*doubts, west=WEST)}, groups=CROWD)
    estimated, present = effects(scenario), mean_time(scenario)
    real = {
        name: mean_time(scenario.replace({f"exits.{name}.closed": False})) / present - 1
        for name in estimated
    }
    assert list(estimated) == sorted(real, key=real.get) == ["wide", "far", "beside"]
    assert estimated == pytest.approx(real, abs=0.2)


def test_an_exit_beside_a_crowded_entrance_gains_little_unless_people_seek_the_quickest(reading):
    plans = {"ground": plan(gap("east", 60, 5, 4.0), west=WEST | {"entrance": True})}
    observed, quickest = (
        reading(plans, groups={"all": {"count": 300, "exit_choice": choice}})
        for choice in ("observed", "quickest")
    )
    real = mean_time(observed.replace({"exits.east.closed": False})) / mean_time(observed) - 1
    assert effects(observed)["east"] == pytest.approx(real, abs=0.2)
    assert effects(quickest)["east"] < effects(observed)["east"] - 0.2


def test_a_narrow_exit_that_would_be_taken_for_the_entrance_is_said_to_slow_a_run(reading):
    rooms = HALL.difference(shapely.union_all([shapely.box(x, 0, x + 0.2, 8) for x in (3, 50, 56)]))
    plans = {"ground": plan(gap("east", 60, 5, 0.6), west=doorway(0, 5, 3), walkable=rooms)}
    scenario = reading(plans, groups={"all": {"count": 200, "area": [30, 0, 50, 10]}})
    (doubt,) = inspect(scenario)["doubts"]
    assert doubt["effect"] > 0
    assert "taken for the entrance" in doubt["text"]
    assert mean_time(scenario.replace({doubt["path"]: doubt["value"]})) > mean_time(scenario)


@pytest.mark.parametrize("model", ["standard", "floor-field", "bonds"])
@pytest.mark.parametrize("size", [0.8, 10])
def test_doubts_are_weighed_on_any_lattice_and_anywhere(reading, model, size):
    doubts = space(0.4, 0.4, -1e6), space(-500, 900, 5), gap("north", size / 2, size, 0.5)
    square = plan(*doubts, walkable=shapely.box(0, 0, size, size), west=doorway(0, size / 2, 0.6))
    found = inspect(reading({"ground": square}, model={"name": model}))
    assert [doubt["effect"] >= -1 for doubt in found["doubts"]] == [True] * 3


def test_a_doubt_has_its_place_and_the_line_that_settles_it(reading):
    scenario = reading({"ground": plan(guess("east", 60, 5), west=WEST)}, groups=CROWD)
    found = inspect(scenario)
    (doubt,) = found["doubts"]
    assert doubt.pop("effect") > 0.5
    assert doubt == {
        "text": "Guessed: east at (60.0, 5.0).",
        "unless": "If it is no way out",
        "line": "exits.east.closed = true",
        "path": "exits.east.closed",
        "value": True,
        "floor": "ground",
        "x": 60,
        "y": 5,
        "exit": "east",
        "only_way_out": False,
    }
    assert any("Guessed: east" in warning for warning in found["warnings"])
    assert inspect(scenario.replace({doubt["path"]: doubt["value"]}))["doubts"] == []


def test_of_two_alike_the_one_that_hides_a_longer_time_comes_first(reading):
    less, more = (
        Doubt("Layers", "If not", "layers.walls", ["A"], stake=Stake(area=area))
        for area in (-60, 60)
    )
    found = inspect(reading({"ground": plan(less, more, west=WEST)}))
    assert [doubt["effect"] for doubt in found["doubts"]] == [0.1, -0.1]


def test_floor_brings_people_to_a_density_but_not_to_a_count(reading):
    plans = {"ground": plan(space(10, 12, 200), space(55, 5, -100), west=WEST)}
    by_density = effects(reading(plans, groups={"all": {"density": 0.5}}))
    by_count = effects(reading(plans, groups={"all": {"count": 300}}))
    assert by_density[10] > 0.2
    assert by_count[10] == 0
    assert by_density[55] < by_count[55] < 0


def test_people_with_places_of_their_own_are_counted_there(reading):
    plans = {"ground": plan(gap("east", 60, 5), west=WEST)}
    near, far = (
        effects(reading(plans, groups={"all": {"positions": [[x, 5]]}}))["east"] for x in (10, 55)
    )
    assert far < -0.8 < -0.1 < near


def test_another_unit_outweighs_a_gap_and_a_doubt_with_no_stake_comes_last(reading):
    unit = Doubt("In mm", "If in cm", "units", "cm", stake=Stake(scale=10))
    doubts = Doubt("Vague", "If not", "page", 2), gap("east", 60, 5), unit
    found = inspect(reading({"ground": plan(*doubts, west=WEST)}))["doubts"]
    assert [doubt["text"][:4] for doubt in found] == ["In m", "Shut", "Vagu"]
    assert (found[0]["x"], found[0]["effect"] > 5, found[2]["effect"]) == (None, True, None)


def test_with_no_exit_the_ways_out_come_first_and_the_widest_of_them_leads(reading):
    doubts = space(30, 12, 300), gap("narrow", 0, 5), gap("wide", 60, 5, 2.0)
    found = inspect(reading({"ground": plan(*doubts)}))
    assert [(d["exit"], d["effect"], d["only_way_out"]) for d in found["doubts"]] == [
        ("wide", None, True),
        ("narrow", None, True),
        (None, 0.5, False),
    ]
    assert found["exits"] == {}
    assert found["proposals"]["wide"] == {"x": 60, "y": 5, "width": 2.0, "floor": "ground"}
    assert found["unreachable_area"] == 600


def test_the_only_exit_comes_first_if_it_is_a_guess(reading):
    found = inspect(reading({"ground": plan(gap("east", 60, 5, 5), guess("west", 0, 5))}))
    assert [(d["exit"], d["only_way_out"]) for d in found["doubts"]] == [
        ("west", True),
        ("east", False),
    ]


def test_cutting_people_off_is_no_gain(reading):
    parted = HALL.difference(shapely.box(14.9, 0, 15.1, 10))
    scenario = reading({"ground": plan(guess("east", 60, 5), west=WEST, walkable=parted)})
    assert effects(scenario)["east"] == pytest.approx(0.75, abs=0.01)


def test_without_a_lattice_shares_of_width_stand_in(reading):
    amiss = {"amiss": doorway(30, 5)}
    found = inspect(reading({"ground": plan(gap("east", 60, 5, 2.4), west=WEST)}, exits=amiss))
    assert (found["sites"], found["unreachable_area"]) == (None, None)
    assert found["doubts"][0]["effect"] == -0.5


def test_an_upper_floor_is_held_against_its_own_stairs(reading):
    low = plan(gap("street", 80, 0, 4), walkable=shapely.box(65, 0, 85, 10), main=doorway(85, 5, 4))
    tables = {"stairs": {"steps": STAIR}, "groups": {"all": {"floor": "up", "count": 400}}}
    up = {"up": {"elevation": 3}}
    found = effects(reading({"low": low, "up": plan(gap("bridge", 58, 0))}, up, **tables))
    assert found["bridge"] < -0.4
    assert found["street"] > -0.05
    del tables["stairs"]
    first = inspect(reading({"low": low, "up": plan(gap("bridge", 58, 0))}, up, **tables))
    assert (first["doubts"][0]["exit"], first["doubts"][0]["only_way_out"]) == ("bridge", True)


def test_a_doubt_holds_on_every_storey_of_a_repeated_floor(reading):
    plans = {"up": plan(gap("east", 60, 5), west=WEST)}
    repeated = reading(plans, {"up": {"repeat": 3, "storey_height": 3}})
    assert effects(repeated) == pytest.approx(effects(reading(plans)), abs=0.03)
    assert inspect(repeated)["proposals"]["east"]["floor"] == "up"


def test_the_terminal_has_ten_doubts_once_each_and_the_json_has_all(reading, command):
    reading({"hall": plan(*(gap(f"gap-{n}", 4 * n, 0) for n in range(1, 14)), west=WEST)})
    Path("hall.toml").write_text('[floors.hall]\nplan = "hall.dxf"')
    said = command("check", "hall.toml", "--no-report")[1]
    found = json.loads(command("check", "hall.toml", "--json", "--no-report")[1])
    assert "rough estimate" in said
    assert "and 3 more" in said
    assert [said.count(doubt["line"]) for doubt in found["doubts"]] == [1] * 10 + [0] * 3
    assert "Warning" not in said
    assert len(found["warnings"]) == 1


def test_floors_and_stairs_are_described():
    found = inspect(
        exeunt.load(TOWER).replace({"floors.office.repeat": 2, "stairs.west.closed": True})
    )
    assert found["floors"]["lobby"] == {"elevation": 0, "area": 444}
    assert found["floors"]["office-2"]["elevation"] == 6.8
    ends = {"upper": "office-2", "lower": "office-1", "floor": "office-2"}
    assert found["stairs"]["east-2"] == {"x": 30, "y": 8.75, "width": 1.3, **ends}
    assert found["unreachable_area"] == 0


def test_floor_behind_a_closed_exit_is_unreachable():
    floors = {"ground": {"walkable": [0, 0, 10, 10], "obstacles": [[0, 4, 10, 4.4]]}}
    exits = {"north": doorway(5, 10), "south": doorway(5, 0)}
    scenario = room(floors=floors, exits=exits)
    assert inspect(scenario)["unreachable_area"] == 0
    closed = scenario.replace({"exits.south.closed": True})
    assert inspect(closed)["unreachable_area"] == pytest.approx(40, rel=0.01)
