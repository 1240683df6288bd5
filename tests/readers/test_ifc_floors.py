"""What is floor in a model."""

import math

import pytest
from ifc_models import HALL, about, areas, empties, found_in, hall, house, places, says, scenario_of
from ifc_writer import Model, rect, straight


@pytest.mark.parametrize(
    ("schema", "unit", "origin", "turn"),
    [
        ("IFC2X3", "mm", (0, 0, 0), 0),
        ("IFC4", "ft", (-30, 70, 0), 15),
        ("IFC4X3", "m", (690_000, 5_430_000, 312), 133),
        ("IFC2X3", "mm", (32_500_000, 5_430_000, -4), 60),
    ],
)
def test_schema_unit_and_place_change_nothing(tmp_path, schema, unit, origin, turn):
    model = house(schema=schema, unit=unit, origin=origin, turn=turn)
    found = found_in(model, tmp_path)
    assert areas(found) == about({"Ground floor": 96 - 5.6, "First floor": 96 - 5.6})
    assert [floor["elevation"] - origin[2] for floor in found["floors"].values()] == about(
        [0, 3], 0.01
    )
    ((exit_,), (stair,)) = found["exits"].values(), found["stairs"].values()
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    at = origin[0] + 6 * cos + 0.1 * sin, origin[1] + 6 * sin - 0.1 * cos
    assert (exit_["x"], exit_["y"], exit_["width"]) == about((*at, 1.1), 0.01)
    assert stair["width"] == about(1.2, 0.01)
    assert empties(scenario_of(model, tmp_path))


def test_a_finish_on_a_slab_is_the_floor(tmp_path):
    model = hall()
    model.slab(HALL, top=0.15, thickness=0.15)
    assert found_in(model, tmp_path)["floors"] == {
        "Ground floor": {"elevation": 0.15, "area": about(96)}
    }


def test_columns_and_railings_block_and_furniture_by_choice(tmp_path):
    model = hall()
    model.column((3, 3), 1.0)
    model.railing([(9, 8), (9, 4)], is_open=True)
    model.furniture(rect(5, 4, 7, 6))
    model.proxy(rect(1, 5, 2, 7), 1.0, name="Planter")
    bare, furnished = found_in(model, tmp_path), found_in(model, tmp_path, furniture=True)
    assert bare["walkable_area"] == about(96 + 0.11 - 1 - 0.2, 0.08)
    assert says(bare, "1 piece of furniture, 1 proxy")
    assert furnished["walkable_area"] == about(bare["walkable_area"] - 6, 0.1)
    assert furnished["people"] == bare["people"] == 7


def test_a_proxy_that_is_named_a_wall_blocks(tmp_path):
    model = hall()
    model.proxy(rect(0, 4, 10, 4.5), 2.8, name="Partition wall")
    found = found_in(model, tmp_path)
    assert found["walkable_area"] == about(91)
    assert says(found, "Proxies were taken by their names")


def test_voids_and_low_headroom_are_left_out(tmp_path):
    treads = straight((3, 4))
    model = hall()
    model.stair(treads, top=3)
    model.storey("Attic", 3, height=0.8)
    model.room(HALL, holes=[rect(3, 3.4, 7.48, 4.6), rect(9, 3, 11, 5)])
    model.pitched_roof((0, 4), (12, 4), 8, eaves=3.8, ridge=7.8)
    assert areas(found_in(model, tmp_path))["Attic"] == about(12 * 6 - 4 - 4.76 * 1.2)


def test_people_duck_under_a_beam_but_not_a_very_low_one(tmp_path):
    model = hall()
    model.beam((0, 3), (12, 3), base=1.55)
    model.beam((0, 6), (12, 6), base=1.0)
    found = found_in(model, tmp_path)
    assert found["walkable_area"] == about(12 * 5.9)
    assert says(found, "pass under beams")


def test_roofs_canopies_and_paving_are_no_floor(tmp_path):
    model = house()
    model.slab(rect(-10, -10, 22, -0.2), top=-0.1)
    model.slab(rect(4, -3, 8, -0.2), top=3)
    model.slab(HALL, top=6.2)
    assert areas(found_in(model, tmp_path)) == about({"Ground floor": 90.4, "First floor": 90.4})


def test_spaces_stand_in_for_slabs(tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    model.walls(HALL)
    model.wall((6, 0), (6, 8))
    model.door((6, 4), 1.0)
    model.door((3, 0), 1.0)
    model.space(rect(0, 0, 5.9, 8), "West")
    model.space(rect(6.1, 0, 12, 8), "East")
    found = found_in(model, tmp_path)
    assert (found["walkable_area"], found["unreachable_area"]) == about((94.4 + 0.27, 0), 0.1)
    assert says(found, "Spaces stand in for missing slabs")


def test_a_split_level_is_a_floor_of_its_own(tmp_path):
    model = hall()
    model.slab(rect(8, 0, 12, 8), top=0.9, thickness=0.9)
    model.stair(straight((8 - 4 * 0.28, 4), risers=5), top=0.9, has_last_tread=False)
    found = found_in(model, tmp_path)
    assert areas(found) == about({"Ground floor": 64 - 1.3, "Ground floor +0.90": 32})
    assert [(s["upper"], s["lower"]) for s in found["stairs"].values()] == [
        ("Ground floor +0.90", "Ground floor")
    ]


def test_a_lift_and_its_door_are_no_floor_and_no_exit(tmp_path):
    model = hall()
    model.wall((10, 8), (10, 6))
    model.wall((9.9, 6), (12, 6))
    model.door((11, 6), 0.9)
    model.door((12, 7), 0.9)
    model.space(rect(10.1, 6.1, 12, 8), "Lift")
    found = found_in(model, tmp_path)
    assert found["walkable_area"] == about(96 - 2.1**2, 0.2)
    assert (places(found["exits"]), found["doors"], found["proposals"]) == (
        [(6, -0.1, 1.1)],
        {},
        {},
    )


def test_a_niche_and_a_window_let_nobody_through(tmp_path):
    model = hall()
    model.wall((0, 4), (12, 4))
    model.window((3, 4), 2, 2.4, sill=0)
    model.opening((6, 4), 2, 1.0, base=1.0)
    model.space(rect(0, 4.1, 12, 8), "Office")
    assert found_in(model, tmp_path)["unreachable_area"] == about(12 * 3.9)
    model.opening((9, 4), 1.0)
    assert found_in(model, tmp_path)["unreachable_area"] == 0


def test_the_floor_can_be_amended(tmp_path):
    floors = {"Ground floor": {"outside": [0, 6, 12, 8], "obstacles": [[1, 1, 2, 2]]}}
    assert found_in(hall(), tmp_path, floors=floors)["walkable_area"] == about(71, 0.2)


def test_steps_are_assumed_where_floors_meet_at_an_open_edge(tmp_path):
    model = hall()
    model.slab(rect(8, 0, 12, 8), top=0.4, thickness=0.4)
    found = found_in(model, tmp_path)
    assert [stair["width"] for stair in found["stairs"].values()] == [0.8]
    assert says(found, "Steps 0.8 m wide are assumed")
    assert empties(scenario_of(model, tmp_path))
    model.railing([(8, 0), (8, 8)], base=0.4)
    assert says(found_in(model, tmp_path), "Floor that is left out, as no stair or door")


def test_a_storey_without_its_facade_is_not_lost(tmp_path):
    model = hall()
    model.stair(straight((3, 6)), top=3)
    model.storey("Deck", 3)
    model.slab(HALL, [rect(3, 5.4, 7.48, 6.6)])
    model.roof(HALL)
    assert areas(found_in(model, tmp_path))["Deck"] == about(90.4)


def test_a_vast_proxy_is_no_furniture(tmp_path):
    model = hall()
    model.proxy(rect(-1, -1, 13, 9), 3, name="Massing")
    found = found_in(model, tmp_path, furniture=True)
    assert found["walkable_area"] == about(96)
    assert says(found, "too large for furniture")


def test_a_sliding_door_that_hangs_before_its_wall_opens_it(tmp_path):
    model = hall()
    model.wall((0, 4), (12, 4))
    model.block("IfcDoor", rect(2, 4.12, 3, 4.17), 2.1)
    found = found_in(model, tmp_path)
    assert (found["walkable_area"], found["unreachable_area"]) == about((93.9, 0))


def test_a_door_too_narrow_to_pass_stops_no_run(tmp_path):
    model = hall()
    model.wall((0, 7), (12, 7))
    model.door((3, 7), 0.495)
    found = found_in(model, tmp_path)
    assert (found["doors"], found["problems"]) == ({}, [])
