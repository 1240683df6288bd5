"""inside, outside, walls and doorways."""

import pytest
from drawings import (
    area_of,
    lines,
    new,
    open_exits,
    outline,
    room,
    save,
    scenario,
    settled,
    swing,
    walls_of,
)

import exeunt

HOUSE, YARD = 19.8 * 7.8, 19.8 * 11.8
FRONT, BACK = (5.5, 0, 1), (14.5, 8, 1)


def about(area):
    return pytest.approx(area, rel=0.01)


def walled_yard(folder, *, has_swings=True):
    space = new()
    walls_of(space, [(0, 0, 20, 8), (0, -12, 20, 0)], [(5, -1, 6, 1), (14, 7, 15, 9)])
    for hinge in [(5, 0), (14, 8)] * has_swings:
        swing(space, hinge, layer="Doors")
    return save(space, folder)


@pytest.mark.parametrize(
    "outside",
    [
        [10, -6],
        [[0.3, -11.7]],
        [[-1, -13, 21, -0.4]],
        [[-1, -13, 21, 0.3]],
        [[[0, 0], [0, -12], [20, -12], [20, 0]]],
        "POINT (10 -6)",
    ],
)
def test_a_yard_is_settled_by_a_point_or_a_rough_shape(tmp_path, outside):
    found = scenario(walled_yard(tmp_path), outside=outside)
    assert (area_of(found), open_exits(found)) == (about(HOUSE), [FRONT, BACK])


def test_that_needs_no_door_symbols(tmp_path):
    found = scenario(walled_yard(tmp_path, has_swings=False), outside=[[10, -6]])
    assert (area_of(found), len(open_exits(found))) == (about(HOUSE), 2)


def test_places_are_given_as_the_scenario_has_them(tmp_path):
    moved = scenario(walled_yard(tmp_path), offset=[100, 200])
    assert area_of(settled(moved, "lies at the rim")) == about(HOUSE)
    assert area_of(moved.replace({"floors.ground.outside": [110, 194]})) == about(HOUSE)


def test_a_shape_over_part_of_a_room_cuts_it_and_makes_no_exit(tmp_path):
    found = scenario(walled_yard(tmp_path), outside=[[-1, -13, 21, -6]])
    assert (area_of(found), open_exits(found)) == (about(HOUSE + 19.8 * 5.9), [BACK])


def test_a_door_to_an_inner_court_stays_shut(tmp_path):
    space = new()
    walls_of(space, [(0, 0, 20, 20), (7, 7, 13, 13)], [(5, -1, 6, 1), (9, 6, 10, 8)])
    swing(space, (5, 0), layer="Doors")
    swing(space, (9, 7), layer="Doors")
    found = scenario(save(space, tmp_path), outside=[[10, 10]])
    assert (area_of(found), open_exits(found)) == (about(19.8**2 - 6.2**2), [FRONT])
    assert len(open_exits(settled(found, "closed court"))) == 2


def test_inside_takes_back_open_air_a_void_and_a_shaft(tmp_path):
    space = room()
    swing(space, (4, 0))
    lines(space, (0, 0), (0, -6), (10, -6), (10, 0))
    space.add_text("Yard").set_placement((3, -3))
    lines(space, (6, 3), (9, 3), (9, 6), (6, 6), (6, 3), (9, 6), layer="Stairs")
    lines(space, (6, 6), (9, 3), layer="Stairs")
    outline(space, (1, 5, 3, 7))
    first = scenario(save(space, tmp_path))
    second = settled(first, "open air")
    third = settled(second, "void")
    fourth = third.replace({"floors.ground.inside": [[2, 6]]})
    assert list(map(area_of, (first, second, third, fourth))) == [
        about(a) for a in (67, 127, 136, 71)
    ]


def test_a_shape_makes_floor_where_no_walls_enclose_it_and_keeps_those_in_it(tmp_path):
    space = new()
    outline(space, (5, 2, 5.3, 8), "Walls")
    outline(space, (10, 2, 10.3, 8), "Walls")
    path = save(space, tmp_path)
    found = scenario(path, inside=[[0, 0, 15, 10]], units="m")
    assert area_of(found) == about(150 - 2 * 0.3 * 6)


def test_the_buildings_outline_as_a_shape_loses_no_exit(tmp_path):
    found = scenario(walled_yard(tmp_path), inside=[[-0.3, -12.3, 20.3, 8.3]])
    assert (area_of(found), open_exits(found)) == (about(HOUSE + YARD), [BACK])


def test_a_wall_closes_a_side_that_is_not_drawn(tmp_path):
    space = new()
    walls_of(
        space, [(0, 0, 20, 8), (0, 8, 20, 30)], [(5, -1, 6, 1), (9, 7, 10, 9), (0.1, 29, 19.9, 31)]
    )
    swing(space, (5, 0), layer="Doors")
    swing(space, (9, 8), layer="Doors")
    path = save(space, tmp_path)
    assert len(open_exits(scenario(path))) == 2
    found = scenario(path, walls=[[[0, 30], [20, 30]]])
    assert (area_of(found), open_exits(found)) == (about(HOUSE + 19.8 * 21.9), [FRONT])


def test_the_doorway_that_is_offered_joins_a_sealed_room(tmp_path):
    space = new()
    walls_of(space, [(0, 0, 20, 8), (0, 8, 20, 14)], [(5, -1, 6, 1)])
    swing(space, (5, 0), layer="Doors")
    sealed = scenario(save(space, tmp_path))
    assert sealed._setup.spec.floors["ground"].walkable.geom_type == "MultiPolygon"
    assert (
        settled(sealed, "No way leads")._setup.spec.floors["ground"].walkable.geom_type == "Polygon"
    )


def test_a_doorway_in_an_outer_wall_is_an_exit_and_no_guess(tmp_path):
    found = scenario(walled_yard(tmp_path), doorways=[[0, 3], [0, 4.2]], guess_exits=False)
    assert open_exits(found) == [(0, 3.6, 1.2)]


@pytest.mark.parametrize("floor", [{"walkable": [0, 0, 10, 10]}, {"plan": "room.wkt"}])
def test_walls_block_on_any_floor(tmp_path, floor):
    (tmp_path / "room.wkt").write_text("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))")

    def time(**walls):
        tables = {
            "floors": {"ground": floor | walls},
            "exits": {"door": {"at": [1, 0], "width": 1}},
            "groups": {"one": {"positions": [[1, 6]], "speed": 1}},
        }
        return exeunt.simulate(
            exeunt.Scenario.from_dict(tables, folder=tmp_path), seed=0
        ).evacuation_time

    assert time() == pytest.approx(6, abs=1)
    assert time(walls=[[[0, 3], [9, 3]]]) == pytest.approx(8.5 + 8.1, abs=1.5)


@pytest.mark.parametrize(
    ("floor", "message"),
    [
        ({"inside": [[90, 90]]}, r"inside\.0: no walls enclose a space at \(90.0, 90.0\)"),
        ({"outside": [[1, 2, 3]]}, r"floors\.ground\.outside"),
        ({"walls": [[100, 0], [100, 5]]}, r"walls\.0: \(100.0, 2.5\) is off the plan"),
        ({"doorways": [[100, 0], [100, 1]]}, r"doorways\.0: .* is off the plan"),
        ({"outside": [10_000, -6_000]}, r"outside\.0: .* is off the plan"),
        ({"walls": [[1, 2]]}, "Write two points"),
        ({"outside": [[10, -6], [10, 4]]}, "outside leaves no floor"),
    ],
)
def test_mistakes_are_named(tmp_path, floor, message):
    with pytest.raises(exeunt.ScenarioError, match=message):
        scenario(walled_yard(tmp_path), **floor)


def test_two_lines_of_one_check_mean_together_what_they_meant_alone(tmp_path):
    changes = {"exits.exit-1.closed": True, "floors.ground.outside": [10, -6]}
    assert open_exits(scenario(walled_yard(tmp_path)).replace(changes)) == [FRONT]
    changes = {"exits.exit-2.closed": True, "floors.ground.outside": [10, -6]}
    assert open_exits(scenario(walled_yard(tmp_path)).replace(changes)) == [BACK]


def test_the_gate_of_a_yard_goes_with_it_from_a_scenario_that_init_wrote(command, tmp_path):
    space = new()
    gaps = [(5, -1, 6, 1), (2, -13, 3, -11)]
    walls_of(space, [(0, 0, 20, 8), (0, -12, 20, 0)], gaps)
    for hinge in [(5, 0), (2, -12)]:
        swing(space, hinge, layer="Doors")
    command("init", save(space, tmp_path))
    assert open_exits(
        exeunt.load("scenario.toml").replace({"floors.ground.outside": [10, -6]})
    ) == [FRONT]
