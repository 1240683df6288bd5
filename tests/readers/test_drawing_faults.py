"""The small drawings that release 0.1 read wrongly, each against the value at its head."""

import pytest
import shapely
from drawings import area_of, exits, noted, open_exits, proposals, read, scenario, settled

import exeunt

DOOR = (2.5, 0, 1)
# The area in m², the exits, and the number of inner doors.
RIGHT = {
    "crossed_void_counts_as_floor": (203, [DOOR], 0),
    "dense_furniture_on_one_layer": (225, [DOOR], 0),
    "door_surround_on_door_layer": (3.8 * 11.8 - 2 * 1.4 * 0.8, [(1.8, 0, 1.5)], 1),
    "everything_on_window_layer": (92, [DOOR], 1),
    "glass_on_door_layer": (11.6 * 7.2, [DOOR], 1),
    "no_entry_layer_becomes_exit": (92, [(2.5, -0.1, 1)], 0),
    "outer_wall_piece_on_other_layer": (90, [DOOR], 1),
    "paper_scale": (92, [DOOR], 0),
    "paving_and_treads_on_wall_layer": (115, [DOOR], 0),
    "room_layer_named_entrance": (92, [DOOR, (9.5, 8, 1)], 0),
    "room_outlines_only": (44, [], 2),
    "same_plan_twice": (92, [DOOR], 0),
    "upper_storey_taken_for_frame": (575, [], 2),
    "window_gaps_become_exits": (92, [DOOR], 0),
    "wrong_header_thick_walls": (21_500, [(21.5, -0.6, 3), (141.5, -0.6, 3)], 0),
}


@pytest.fixture
def folder(shared):
    return shared / "faults" / "drawings"


@pytest.mark.parametrize("name", RIGHT)
def test_each_gives_one_connected_floor_with_its_area_exits_and_doors(folder, name):
    area, doorways, doors = RIGHT[name]
    plan = read(folder / f"{name}.dxf")
    assert plan.walkable.geom_type == "Polygon"
    assert plan.walkable.area == pytest.approx(area, rel=0.03)
    assert (exits(plan), len(plan.doors)) == (doorways, doors)


def test_the_forecourt_is_floor_until_the_line_that_is_offered_settles_it(folder):
    """It is drawn exactly as a hall behind a lobby would be, and a false exit errs quick."""
    as_drawn = scenario(folder / "forecourt_counts_as_floor.dxf")
    assert open_exits(as_drawn) == [(14.5, 8, 1)]
    right = settled(as_drawn, "lies at the rim")
    assert area_of(right) == pytest.approx(155, rel=0.01)
    assert open_exits(right) == [(5.5, 0, 1), (14.5, 8, 1)]


def test_the_panes_are_offered_but_block(folder):
    plan = read(folder / "glass_on_door_layer.dxf")
    assert [x for x, _, _ in proposals(plan)] == [3.5]
    assert noted(plan, "inner wall may be fixed: 3.0 m at (3.5, 4.0)")
    assert not plan.walkable.intersects(shapely.LineString([(2.1, 4), (4.9, 4)]))


def test_a_door_between_cupboards_passes_as_many_as_its_width_allows(folder):
    hall = scenario(folder / "door_surround_on_door_layer.dxf").replace(
        {"groups.all": {"count": 60, "area": [0, 6, 4, 12]}}
    )
    crossings = exeunt.simulate(hall, seed=0).crossings
    times = crossings[crossings.name == "door-1"].time
    assert 0.9 < (len(times) - 1) / (times.max() - times.min()) < 1.5


def test_everyone_upstairs_takes_the_stair(folder):
    run = exeunt.simulate(exeunt.load(folder / "upper_storey_exits.toml"), seed=0)
    assert run.crossings.groupby("name").id.nunique().to_dict() == {"main": 50, "street": 50}
