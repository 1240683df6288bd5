"""Which doors of a model are exits, and how wide."""

import pytest
import shapely
from ifc_models import HALL, about, areas, empties, found_in, hall, house, places, says, scenario_of
from ifc_writer import Model, rect, straight, switchback

from exeunt._studies.layouts import _outer_walls

FRONT = (6, -0.1, 1.1)


def test_geometry_decides_and_not_the_flag(tmp_path):
    model = hall(has_door=False)
    model.door((6, 0), 1.2, IsExternal=False)
    model.wall((0, 4), (12, 4))
    model.door((3, 4), 1.0, IsExternal=True)
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), places(found["doors"])) == ([FRONT], [(3, 4, 0.9)])
    assert found["doubts"] == []


@pytest.mark.parametrize(
    ("width", "options", "clear"),
    [
        (1.0, {"ClearWidth": 0.82}, 0.82),
        (2.0, {"operation": "DOUBLE_DOOR_SINGLE_SWING"}, 1.9),
        (2.0, {"operation": "SINGLE_SWING_LEFT"}, 1.2),
        (1.0, {"has_body": False}, 0.9),
        (1.0, {"has_opening": False}, 0.9),
    ],
)
def test_clear_width(tmp_path, width, options, clear):
    model = hall(has_door=False)
    model.door((6, 0), width, **options)
    assert places(found_in(model, tmp_path)["exits"]) == [(6, -0.1, clear)]


def test_a_door_passes_a_finish_that_lacks_the_opening(tmp_path):
    model = hall()
    model.walls(HALL.buffer(0.26, join_style="mitre"), 0.04)
    assert places(found_in(model, tmp_path)["exits"]) == [(6, -0.1, 1.1)]


@pytest.mark.parametrize("at", [0.05, -0.25])
def test_a_wall_across_a_door_shuts_it(tmp_path, at):
    model = hall()
    model.door((2, 0), 1.0)
    model.wall((0.5, at), (3.5, at), 0.1)
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), found["proposals"]) == ([FRONT], {})
    assert says(found, "a wall stands across them: the doors at (2.0, -0.1)")


def test_a_french_balcony_is_no_exit(tmp_path):
    model = hall()
    model.door((3, 8), 1.8)
    model.railing([(2, 8.3), (4, 8.3)])
    assert places(found_in(model, tmp_path)["exits"]) == [FRONT]


def test_a_door_high_above_the_terrain_is_no_exit(tmp_path):
    model = hall()
    model.door((3, 8), 1.8)
    model.block(
        "IfcGeographicElement", rect(-5, 8.2, 17, 20), 1, base=-4
    ).PredefinedType = "TERRAIN"
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), len(found["proposals"])) == ([FRONT], 1)


def test_narrow_steps_limit_a_wide_door(tmp_path):
    model = hall(has_door=False)
    model.door((6, 0), 2.4)
    model.slab(rect(4, -1.5, 8, -0.2))
    model.stair(straight((6, -2.9), 90, width=1.0, risers=6), top=0, base=-1, has_last_tread=False)
    (exit_,) = scenario_of(model, tmp_path).to_dict()["exits"].values()
    assert exit_["max_flow"] == about(1.01 * 0.7, 0.01)


def test_optimize_keeps_to_outer_walls(tmp_path):
    model = hall()
    for x in (3, 9):
        model.wall((x, 0), (x, 8))
        model.door((x, 7), 1.0)
    scenario = scenario_of(model, tmp_path)
    for start, end in _outer_walls(scenario, "Ground floor", ()):
        assert HALL.exterior.dwithin(shapely.Point((start + end) / 2), 0.11)


def test_a_door_in_a_curtain_wall(tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    model.slab(rect(-5, -5, 17, 13))
    for ends in (((0, 0), (0, 8)), ((0, 8), (12, 8)), ((12, 8), (12, 0))):
        model.wall(*ends)
    model.curtain_wall((0, 0), (12.05, 0), 10, doors=[4])
    found = found_in(model, tmp_path)
    assert places(found["exits"]) == [(5.4, 0, 1.05)]
    assert found["walkable_area"] == about(11.8 * 7.87, 1)


def test_a_revolving_door_passes_one_file(tmp_path):
    model = hall(has_door=False)
    model.door((6, 0), 3.0, operation="REVOLVING")
    (exit_,) = scenario_of(model, tmp_path).to_dict()["exits"].values()
    assert exit_["max_flow"] == 1


@pytest.mark.parametrize("has_railing", [True, False])
def test_a_balcony_door_is_no_exit(tmp_path, has_railing):
    model = house()
    model.slab(rect(2, -2, 6, -0.2))
    if has_railing:
        model.railing([(2, -0.2), (2, -2), (6, -2), (6, -0.2)])
    model.door((4, 0), 1.0, IsExternal=True)
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), places(found["proposals"])) == ([FRONT], [(4, -0.1, 0.9)])
    assert areas(found)["First floor"] == about(90.4)
    (name,) = found["proposals"]
    assert name in found_in(model, tmp_path, exits={name: {"closed": False}})["exits"]


def test_a_railed_terrace_at_the_ground_is_a_proposal(tmp_path):
    model = hall()
    model.slab(rect(2, 8.2, 6, 10))
    model.railing([(2, 8.2), (2, 10), (6, 10), (6, 8.2)])
    model.door((4, 8), 1.0)
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), places(found["proposals"])) == ([FRONT], [(4, 8.1, 0.9)])
    assert "railed in" in found["doubts"][0]["text"]


def test_a_door_to_a_roof_is_no_exit(tmp_path):
    treads, model = straight((3, 6)), hall()
    model.stair(treads, top=3)
    model.storey("Roof", 3)
    model.slab(HALL, [rect(3, 5.4, 7.48, 6.6)])
    model.walls(rect(2.8, 5.2, 10, 7))
    model.roof(rect(2.6, 5, 10.2, 7.2))
    model.door((9, 5.2), 1.0, IsExternal=True)
    found = found_in(model, tmp_path)
    assert places(found["exits"]) == [FRONT]
    assert areas(found)["Roof"] < 8


def test_a_door_to_a_court_is_no_exit(tmp_path):
    model = hall()
    model.walls(rect(4, 3, 8, 6))
    model.door((6, 3), 1.0, IsExternal=True)
    model.roof(HALL - rect(4, 3, 8, 6).union(rect(5.99, 6, 6.01, 8)))
    assert places(found_in(model, tmp_path)["exits"]) == [FRONT]


@pytest.mark.parametrize("has_door", [True, False])
def test_a_bare_opening_is_an_exit_only_for_want_of_any_other(tmp_path, has_door):
    model = hall(has_door=has_door)
    model.opening((12, 4), 2.0)
    found = found_in(model, tmp_path)
    assert places(found["proposals" if has_door else "exits"]) == [(12.1, 4, 2)]
    assert len(found["doubts"]) == 1
    assert says(found, "The model has no doors") != has_door


@pytest.mark.parametrize("has_door", [True, False])
def test_a_gap_in_the_wall_does_not_lose_the_rooms(tmp_path, has_door):
    model = Model()
    model.storey("Ground floor", 0)
    model.slab(rect(-3, -3, 15, 11))
    for ends in (((0, 0), (0, 8)), ((0, 8), (12, 8)), ((12, 8), (12, 0)), ((2, 0), (12, 0))):
        model.wall(*ends)
    if has_door:
        model.door((6, 0), 1.2)
    scenario, found = scenario_of(model, tmp_path), found_in(model, tmp_path)
    assert found["walkable_area"] == about(11.8 * 7.8, 1)
    assert [len(found[kind]) for kind in ("exits", "proposals")] == [1, has_door]
    assert empties(scenario)


def test_a_walk_out_cellar_has_exits_on_two_levels(tmp_path):
    model = Model()
    model.storey("Cellar", -3)
    model.room(HALL)
    model.door((6, 8), 1.0)
    model.stair(straight((3, 4)), top=0)
    model.storey("Level 1", 0)
    model.room(HALL, holes=[rect(3, 3.4, 7.48, 4.6)])
    model.door((6, 0), 1.2)
    found = found_in(model, tmp_path)
    assert [exit_["floor"] for exit_ in found["exits"].values()] == ["Cellar", "Level 1"]
    assert {doubt["exit"] for doubt in found["doubts"]} == found["exits"].keys()


def test_steps_before_a_door_lie_beyond_the_exit(tmp_path):
    model = hall()
    model.slab(rect(5, -1.5, 7, -0.2))
    model.stair(
        straight((6, -1.5 - 3 * 0.28), 90, risers=4), top=0, base=-0.7, has_last_tread=False
    )
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), found["stairs"], len(found["floors"])) == ([FRONT], {}, 1)


def test_an_outer_stair_is_walked_to_its_foot(tmp_path):
    model = hall()
    model.storey("First floor", 3)
    model.room(HALL)
    model.door((12, 4), 1.0)
    model.slab(rect(12.2, 2.5, 13.6, 5.5))
    model.stair(switchback((13.6, 3.4)), top=3, base=0, has_last_tread=False)
    scenario, found = scenario_of(model, tmp_path), found_in(model, tmp_path)
    assert [exit_["floor"] for exit_ in found["exits"].values()] == ["Ground floor"] * 2
    assert places(found["exits"]) == [FRONT, (12.9, 3.4, 1.2)]
    assert (found["unreachable_area"], found["proposals"]) == (0, {})
    assert says(found, "a stair that ends out of doors")
    assert empties(scenario)


def test_flats_leave_by_an_open_deck(tmp_path):
    model = house()
    model.wall((2, 0), (2, 8))
    model.slab(rect(0, -1.8, 12, -0.2))
    model.railing([(0, -0.2), (0, -1.8), (12, -1.8), (12, -0.2)])
    model.door((1, 0), 1.0)
    model.door((10, 0), 1.0)
    found = found_in(model, tmp_path)
    assert (places(found["exits"]), found["proposals"], found["unreachable_area"]) == (
        [FRONT],
        {},
        0,
    )
    assert found["zones"]["First floor"]["area"] < 96


def test_on_a_slope_an_upper_door_meets_the_ground(tmp_path):
    model = house()
    model.door((6, 8), 1.0)
    assert len(found_in(model, tmp_path)["exits"]) == 1
    model.block(
        "IfcGeographicElement", rect(-5, 8.2, 17, 20), 2.9, base=0
    ).PredefinedType = "TERRAIN"
    assert places(found_in(model, tmp_path)["exits"]) == [FRONT, (6, 8.1, 0.9)]


def test_a_chink_in_a_hall_makes_no_exits_of_its_inner_doors(tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    model.slab(rect(-3, -3, 15, 11))
    model.roof(HALL)
    for ends in (((0, 0), (0, 8)), ((0, 8), (12, 8)), ((12, 8), (12, 0)), ((0.6, 0), (12, 0))):
        model.wall(*ends)
    model.wall((9, 0), (9, 8))
    model.door((9, 4), 1.0)
    model.door((6, 0), 1.2)
    model.space(rect(9.1, 0.1, 11.9, 3), "Store")
    assert places(found_in(model, tmp_path)["exits"]) == [(6, 0, 1.1)]


def test_from_a_sunken_area_people_climb_to_the_ground(tmp_path):
    model = hall()
    model.storey("Cellar", -3)
    model.room(HALL)
    model.door((2, 8), 1.0)
    model.slab(rect(0, 8.2, 9, 10))
    model.stair(straight((3, 9.2)), top=0)
    found = found_in(model, tmp_path)
    assert [exit_["floor"] for exit_ in found["exits"].values()] == ["Ground floor"] * 2
    assert (len(found["stairs"]), found["unreachable_area"]) == (1, 0)
