"""A model's rooms and people, and the scenario that amends them."""

import json
import tomllib
from pathlib import Path

import example_building as library
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ifc_models import HALL, about, found_in, hall, places, says, scenario_of
from ifc_writer import rect, straight

import exeunt
from exeunt._scenario.occupants import shared_out
from exeunt._simulation.inspection import inspect
from exeunt._studies.sensitivity import turned


def offices(*, has_side_door=True, has_inner_door=True, **occupancy):
    """An office of 47.2 m² by the front door, and behind it a meeting room as large."""
    model = hall(has_door=False)
    model.door((3, 0), 1.2, name="Front door")
    model.wall((6, 0), (6, 8))
    if has_inner_door:
        model.door((6, 4), 1.0)
    if has_side_door:
        model.door((0, 4), 1.0, name="Side door")
    model.space(rect(0, 0, 5.9, 8), "Büro", "1.01")
    model.space(rect(6.1, 0, 12, 8), "Meeting room", "1.02", **occupancy)
    return model


def head_counts(found):
    return {name: round(zone["people"]) for name, zone in found["zones"].items()}


def test_rooms_have_the_model_s_names_and_the_loads_of_their_uses(tmp_path):
    found = found_in(offices(), tmp_path)
    assert head_counts(found) == {"1.01 Büro": 4, "1.02 Meeting room": 34}  # 13.94 and 1.39 m² each
    assert [zone["use"] for zone in found["zones"].values()] == ["ibc-office", "ibc-tables"]
    assert {zone["basis"] for zone in found["zones"].values()} == {"use guessed from its name"}
    assert says(found, "ibc-tables for '1.02 Meeting room'")


@pytest.mark.parametrize(
    ("occupancy", "people"),
    [
        ({"OccupancyNumber": 12}, 12),
        ({"OccupancyNumber": 12, "OccupancyNumberPeak": 20}, 20),
        ({"AreaPerOccupant": 5.0}, 10),
        ({"OccupancyNumber": 0}, 34),
    ],
)
def test_the_model_s_occupancy_comes_first(tmp_path, occupancy, people):
    assert head_counts(found_in(offices(**occupancy), tmp_path))["1.02 Meeting room"] == people


@pytest.mark.parametrize(("people", "shares"), [(110, [10, 100]), (200, [59, 141])])
def test_a_head_count_is_shared_by_the_loads_until_a_room_is_full(tmp_path, people, shares):
    found = inspect(exeunt.load(offices().save(tmp_path / "a.ifczip"), people=people))
    assert (found["people"], list(head_counts(found).values())) == (people, about(shares, 1))


def test_a_space_over_several_rooms_counts_nobody_twice(tmp_path):
    model = offices()
    model.space(HALL, "Tenant", "A")
    assert found_in(model, tmp_path)["people"] == 38


def test_floor_that_no_space_covers_has_people_too(tmp_path):
    model = hall()
    model.space(rect(0, 0, 6, 8), "Store")
    assert head_counts(found_in(model, tmp_path)) == {"Store": 2, "Ground floor, elsewhere": 4}


def test_own_groups_stand_in_for_the_loads_and_say_so(tmp_path):
    staff = {"staff": {"count": 5, "floor": "Ground floor"}}
    found = found_in(offices(), tmp_path, groups=staff)
    assert found["people"] == 5
    assert says(found, "the rooms would hold 38 people")
    assert found_in(offices(), tmp_path, groups=staff | {"others": {}})["people"] == 43


def test_names_with_dots_can_be_changed(tmp_path):
    scenario = scenario_of(offices(OccupancyNumber=12), tmp_path)
    changes = {'zones."1.01 Büro".people': 9, "zones.1.02 Meeting room.use": "ibc-chairs"}
    changed = scenario.replace(changes | {"groups.people.premovement": 30})
    assert head_counts(inspect(changed)) == {"1.01 Büro": 9, "1.02 Meeting room": 73}
    assert [g["premovement"] for g in changed.to_dict()["groups"].values()] == [30] * 2
    with pytest.raises(exeunt.ScenarioError, match=r"Set zones\.1\.01 Büro\.people"):
        scenario.replace({"groups.people: 1.01 Büro.count": 3})


def test_the_people_of_a_sealed_room_are_not_lost(tmp_path):
    found = found_in(offices(has_inner_door=False), tmp_path)
    assert head_counts(found) == {"1.01 Büro": 38, "1.02 Meeting room": 0}
    assert says(found, "No way leads out of '1.02 Meeting room'")
    floors = {"Ground floor": {"doorways": [[6, 3.5], [6, 4.5]]}}
    mended = found_in(offices(has_inner_door=False), tmp_path, floors=floors)
    assert head_counts(mended) == {"1.01 Büro": 4, "1.02 Meeting room": 34}


def test_closing_the_only_way_moves_nobody(tmp_path):
    (door,) = found_in(offices(), tmp_path)["doors"]
    (problem,) = found_in(offices(), tmp_path, doors={door: {"closed": True}})["problems"]
    assert f"door '{door}' is closed throughout" in problem


def test_a_floor_that_no_stair_reaches(tmp_path, command):
    model = hall()
    model.storey("Loft", 3)
    model.room(HALL, holes=[rect(3, 5.4, 7.5, 6.6)])
    model.space(HALL, "Office")
    status, _, errors = command("run", model.save("a.ifc"))
    assert status == 2
    assert "No stair or exit serves floor 'Loft'" in " ".join(errors.split())
    assert found_in(model, tmp_path, floors={"Loft": {"occupied": False}})["problems"] == []
    ends = {"top": [[7.5, 5.4], [7.5, 6.6]], "bottom": [[3, 5.4], [3, 6.6]]}
    stairs = {"own": {"upper": "Loft", "lower": "Ground floor", **ends}}
    assert found_in(model, tmp_path, stairs=stairs)["problems"] == []


def test_amendments_survive_the_next_version_or_are_refused_by_name(command):
    offices().save("a.ifc")
    assert command("init", "a.ifc")[0] == 0
    text = Path("scenario.toml").read_text(encoding="utf-8")
    assert tomllib.loads(text)["building"] == "a.ifc"
    assert "POLYGON" not in text
    exits = json.loads(command("check", "scenario.toml", "--json", "--no-report")[1])["exits"]
    (side,) = (name for name, exit_ in exits.items() if "Side door" in exit_["element"])
    assert f"# [exits.{side}]" in text
    Path("scenario.toml").write_text(f"{text}\n[exits.{side}]\nclosed = true\n", encoding="utf-8")

    model = offices(has_side_door=False)
    model.door((0, 1), 1.0, name="New door")
    model.door((0, 6.5), 1.4, name="Side door")
    model.stair(straight((7, 6), risers=5), top=1)
    model.save("a.ifc")
    closed = [
        e["at"] for e in exeunt.load("scenario.toml").to_dict()["exits"].values() if e["closed"]
    ]
    assert closed == [[-0.1, 6.5]]

    offices(has_side_door=False).save("a.ifc")
    status, _, errors = command("run", "scenario.toml")
    assert status == 2
    assert f"exits.{side}: a.ifc has no such exit" in " ".join(errors.split())


@pytest.mark.parametrize("kind", ["floors", "stairs", "doors", "zones"])
def test_any_amendment_whose_element_has_gone_is_an_error(tmp_path, kind):
    key = {"floors": "occupied", "zones": "people"}.get(kind, "closed")
    with pytest.raises(exeunt.ScenarioError, match=f"{kind}.gone: model.ifc has no such"):
        scenario_of(hall(), tmp_path, **{kind: {"gone": {key: False}}})


def test_a_moved_exit_does_not_outlive_its_door(tmp_path):
    with pytest.raises(exeunt.ScenarioError, match="has no such exit"):
        scenario_of(hall(), tmp_path, exits={"exit-3f9a1": {"at": [0, 4], "width": 2}})


@given(
    st.integers(0, 400),
    st.lists(st.tuples(st.integers(1, 90), st.integers(1, 30)), min_size=1, max_size=6),
)
def test_sharing_loses_nobody_and_overfills_no_room(count, rooms):
    most, loads = np.array(rooms, float).T
    counts = shared_out(count, loads, most)
    assert counts.sum() == count
    assert count > most.sum() or (counts <= most).all()


def test_the_example_is_read_as_it_was_made():
    found = inspect(exeunt.load(library.PATH))
    assert [floor["elevation"] for floor in found["floors"].values()] == [0, 0.5, 3.4]
    doors = library.EXITS.values()
    assert places(found["exits"]) == about_each(sorted((*d.at, d.width - 0.1) for d in doors))
    assert sorted(stair["width"] for stair in found["stairs"].values()) == about(
        [1, 1.2, 1.5], 0.01
    )
    (meeting,) = (zone for name, zone in found["zones"].items() if "Meeting" in name)
    assert (meeting["people"], meeting["area"]) == about((30, library.GROUND_AREAS["Meeting room"]))
    assert (len(found["proposals"]), found["unreachable_area"], found["problems"]) == (1, 0, [])


def test_the_example_can_be_turned_against_the_grid():
    scenario = exeunt.load(library.PATH)
    found = inspect(exeunt.Scenario.from_dict(turned(scenario, 30)))
    assert (found["people"], found["problems"]) == (inspect(scenario)["people"], [])


def about_each(rows):
    return [about(row, 0.06) for row in rows]


def test_results_name_the_rooms_and_stand_without_the_model(command):
    offices(has_side_door=False).save("a.ifc")
    assert command("run", "a.ifc", "--people", 40, "--runs", 3)[0] == 0
    Path("a.ifc").unlink()
    summary = json.loads(Path("a-results/summary.json").read_text(encoding="utf-8"))
    room = summary["zones"]["1.02 Meeting room"]
    # From a far corner to the inner door's jamb, and on to that of the front door.
    assert room["longest_walk"] == about(7.55 + 4.34, 0.4)
    assert 0 < room["clear_time"] < summary["evacuation_time"]["mean"]
    assert "1.02 Meeting room" in Path("a-results/report.html").read_text(encoding="utf-8")
    again = exeunt.ensemble(exeunt.load("a-results/scenario.toml"), runs=3).summary()
    assert again["evacuation_time"] == summary["evacuation_time"]


@pytest.mark.parametrize("has_window", [True, False])
def test_a_bare_upper_storey_is_never_lost_in_silence(tmp_path, has_window):
    model = hall()
    model.storey("Upstairs", 3)
    model.room(HALL)
    if has_window:
        model.window((6, 0))
    found = found_in(model, tmp_path)
    told = found["problems"] if has_window else found["warnings"]
    assert any("'Upstairs'" in text and "o stair or" in text for text in told)


def test_a_zero_empties_a_store_but_no_meeting_room(tmp_path):
    model = hall()
    for number, (name, people) in enumerate([("Office", 2), ("Store", 0), ("Meeting room", 0)]):
        model.space(rect(4 * number, 0, 4 * number + 4, 8), name, OccupancyNumber=people)
    assert head_counts(found_in(model, tmp_path)) == {"Meeting room": 23, "Office": 2, "Store": 0}
