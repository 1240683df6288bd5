"""Rooms with walls, doors that open them, and blocks of seats."""

import pytest
import shapely
from shapely import affinity

import exeunt
from exeunt._simulation.inspection import inspect

ROOMS = {"rooms": [[0, 0, 10, 8], [10, 0, 16, 8]]}
DOOR = {"line": [[10, 3], [10, 4]], "cut": True}


def place(floor=ROOMS, **tables):
    usual = {
        "exits": {"out": {"at": [16, 4], "width": 2}},
        "groups": {"all": {"count": 40, "area": [0, 0, 9, 8]}},
    }
    return exeunt.Scenario.from_dict({"floors": {"ground": floor}} | usual | tables)


def test_rooms_have_a_wall_between_them_and_lose_nothing_at_the_rim():
    found = inspect(place())

    assert found["walkable_area"] == pytest.approx(16 * 8 - 0.05 * 8, abs=1e-3)
    assert "sealed in" in found["problems"][0]


def test_a_room_within_a_floor_is_walled_all_round():
    floor = {"walkable": [0, 0, 16, 8], "rooms": [[2, 2, 6, 6]]}

    assert inspect(place(floor, groups={}))["unreachable_area"] == pytest.approx(3.95**2, abs=0.05)


@pytest.mark.parametrize(
    ("floor", "thickness"),
    [
        (ROOMS, 0.05),
        ({"walkable": [0, 0, 16, 8], "walls": [[10, 0], [10, 8]]}, 0.05),
        ({"walkable": [0, 0, 16, 8], "obstacles": [[10, 0, 10.6, 8]]}, 0.6),
        ({"rooms": [[0, 0, 9.85, 8], [10.1, 0, 16, 8]]}, 0.25),
    ],
)
def test_a_door_cuts_its_own_width_through_any_wall(floor, thickness):
    shut, cut = inspect(place(floor)), place(floor, doors={"inner": DOOR})
    found = inspect(cut)

    assert found["walkable_area"] - shut["walkable_area"] == pytest.approx(thickness, abs=1e-3)
    assert found["doors"]["inner"]["width"] == pytest.approx(1)
    assert exeunt.simulate(cut).evacuation_time > 39 / (5 / 6 * 1.27)
    assert exeunt.Scenario.from_dict(cut.to_dict()) == cut


def test_a_door_spares_what_stands_beside_its_wall():
    floor = ROOMS | {"obstacles": [[9, 3, 9.5, 4]]}
    areas = [inspect(place(floor, doors=doors))["walkable_area"] for doors in ({}, {"a": DOOR})]

    assert areas[1] - areas[0] == pytest.approx(0.05, abs=1e-3)


def test_a_door_in_an_outer_wall_is_refused():
    with pytest.raises(exeunt.ScenarioError, match=r"doors\.a\.line: no wall .* is an exit"):
        place(doors={"a": DOOR | {"line": [[3, 0], [4, 0]]}})


def test_a_wall_counts_in_a_room_that_is_added_to_a_plan(tmp_path):
    (tmp_path / "plan.wkt").write_text(shapely.box(0, 0, 10, 8).wkt)
    floor = {"plan": str(tmp_path / "plan.wkt"), "rooms": [[10, 0, 16, 8]]}
    walled = floor | {"walls": [[10.5, 6], [16, 6]]}

    lost = inspect(place(floor))["walkable_area"] - inspect(place(walled))["walkable_area"]
    assert lost == pytest.approx(5.5 * 0.05, abs=0.01)


def test_a_traced_plan_is_not_read():
    assert place(ROOMS | {"plan": "nowhere.png", "traced": True}) == place()
    with pytest.raises(exeunt.ScenarioError, match="Give rooms"):
        place({"plan": "nowhere.png", "traced": True})


@pytest.mark.parametrize(
    ("facing", "rows", "seats", "last_row"),
    [
        ("south", 4, 10, (2, 5.35, 7.5, 5.8)),
        ("north", 4, 10, (2, 2.2, 7.5, 2.65)),
        ("east", 5, 7, (2.75, 2, 3.2, 6)),
        (270, 5, 7, (6.3, 2, 6.75, 6)),
    ],
)
def test_seats_are_rows_from_the_front_with_someone_in_each(facing, rows, seats, last_row):
    block = {"area": [2, 2, 7.5, 6], "facing": facing}
    groups = {"stalls": {"premovement": 30}}
    hall = place({"walkable": [0, 0, 16, 8]}, seats={"stalls": block}, groups=groups)

    obstacles = hall._setup.spec.floors["ground"].obstacles
    run = exeunt.simulate(hall)
    assert (len(obstacles), len(run.people)) == (rows, rows * seats)
    assert obstacles[-1].bounds == pytest.approx(last_row)
    assert run.evacuation_time > 30


def test_a_turned_block_has_the_same_seats():
    area = affinity.rotate(shapely.box(4, 2, 9.5, 6), -20)
    block = {"area": area.wkt, "facing": 200}

    assert (
        inspect(place({"walkable": [0, 0, 16, 9]}, seats={"a": block}, groups={}))["people"] == 40
    )


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"area": [1, 1, 5, 1.9]}, "no seat fits"),
        ({"area": [1, 1, 5, 5], "depth": 1}, "no way between the rows"),
        ({"area": [1, 1, 5, 5], "facing": "up"}, "give north, east"),
        ({"area": [0, 0, 5000, 9000]}, "the limit is 2,000"),
    ],
)
def test_unfit_seats_are_named(block, words):
    with pytest.raises(exeunt.ScenarioError, match=rf"seats\.a.*{words}"):
        place(seats={"a": block})
