"""What shows by its pattern, whichever layer it is on, and the readings that are weighed."""

import math

import pytest
from drawings import (
    exits,
    lines,
    masonry,
    new,
    noted,
    outline,
    read,
    save,
    storey,
    swing,
    treads,
    walls_of,
)
from ezdxf.math import Matrix44
from hypothesis import given, settings
from hypothesis import strategies as st

from exeunt._readers.drawing.titles import level_of
from exeunt._readers.plan import TOP_LEVEL


def hall(layer="0"):
    space = new()
    outline(space, masonry(), layer)
    swing(space, (4, 0), layer=layer)
    return space


def is_whole(plan, area=80):
    return plan.walkable.geom_type == "Polygon" and plan.walkable.area == pytest.approx(
        area, rel=0.01
    )


@pytest.mark.parametrize("tile", [0.3, 0.5, 1])
def test_paving_is_floor(tmp_path, tile):
    space = hall()
    for step in range(1, round(8 / tile)):
        lines(space, (0, step * tile), (10, step * tile))
        lines(space, (step * tile, 0), (step * tile, 8))
    assert is_whole(read(save(space, tmp_path)))


def test_a_grid_of_rooms_is_no_paving(tmp_path):
    space = hall()
    for place in (2.5, 5, 7.5):
        lines(space, (0, place), (10, place))
        lines(space, (place, 2.5), (place, 8))
    assert len(read(save(space, tmp_path)).walkable.geoms) > 8


def test_treads_and_their_arrow_across_a_corridor_do_not_block(tmp_path):
    space = new()
    walls_of(space, [(0, 0, 20, 1.7)], [(2, -1, 3, 0.2)])
    treads(space, 8, 0.1, layer="Walls")
    lines(space, (7.5, 0.85), (11.5, 0.85), (11.3, 0.95), layer="Walls")
    plan = read(save(space, tmp_path))
    assert is_whole(plan, 19.79 * 1.49 + 0.2)
    assert [(flight.risers, round(flight.width, 2)) for flight in plan.flights] == [(10, 1.5)]


@settings(max_examples=12)
@given(st.floats(0, 2 * math.pi), st.sampled_from(["Stairs", "Walls", "L7"]))
def test_a_stair_is_found_however_it_is_turned(tmp_path, angle, layer):
    space = storey(is_ground=False, stairs=layer)
    plan = read(save(space, tmp_path, transform=Matrix44.z_rotate(angle)))
    head = Matrix44.z_rotate(-angle).transform(plan.proposals["stair-1"]["at"])
    assert (list(plan.wells), len(plan.flights)) == (["stair-1"], 2)
    assert head.x == pytest.approx(15.5, abs=0.05)


def test_treads_drawn_across_a_well_are_two_flights(tmp_path):
    space = hall("Walls")
    treads(space, 2, 4.8, width=3.2)
    outline(space, (2, 6.3, 4.7, 6.5), "Stairs")
    assert [round(f.width, 1) for f in read(save(space, tmp_path)).flights] == [1.5, 1.5]


def test_the_backs_of_chairs_are_no_doors(tmp_path):
    space = hall()
    for radius in (0.6, 0.63, 0.66):
        space.add_arc((7, 7.3), radius, 70, 110)
    lines(space, (7, 7.3), (7.2, 7.86))
    plan = read(save(space, tmp_path))
    assert (exits(plan), plan.doors) == ([(4.5, 0, 1)], {})


def test_a_bent_line_makes_a_void_only_of_a_space_without_a_door(tmp_path):
    space = new()
    walls_of(space, [(0, 0, 20, 8), (12, 0, 20, 8)], [(2, -1, 3, 1)])
    swing(space, (2, 0), layer="Doors")
    for west, east in ((0.1, 11.9), (12.1, 19.9)):
        lines(space, (west, 0.1), (west + 1, 6.9), (east, 7.9), layer="L7")
    plan = read(save(space, tmp_path))
    assert is_whole(plan, 11.8 * 7.8)
    assert noted(plan, "void or shaft, by its mark: 61 m²")


def test_doors_on_the_layer_of_windows_open_but_casements_do_not(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 7)]), "Walls")
    for west in (1, 6):
        swing(space, (west, 0), layer="Window")
    for y in (0, -0.3):
        lines(space, (6, y), (7, y), layer="Window")
    assert exits(read(save(space, tmp_path))) == [(1.5, 0, 1)]


def test_a_side_light_does_not_widen_its_door(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(4, 6)]), "Walls")
    swing(space, (4, 0), layer="Doors")
    outline(space, (5, -0.05, 6, 0), "Doors")
    assert exits(read(save(space, tmp_path))) == [(4.5, 0, 1)]


@pytest.mark.parametrize("layer", ["Walls", "0"])
@pytest.mark.parametrize("is_double", [True, False])
def test_an_outer_wall_round_a_core_is_no_frame(tmp_path, layer, is_double):
    space = new()
    if is_double:
        walls_of(space, [(0, 0, 30, 20)], layer=layer)
    else:
        outline(space, (0, 0, 30, 20), layer)
    walls_of(space, [(10, 7, 20, 13)], [(12, 6, 13, 8)], layer)
    swing(space, (12, 7), layer=layer)
    plan = read(save(space, tmp_path))
    assert (plan.walkable.area > 570, exits(plan), len(plan.doors)) == (True, [], 1)


def test_dimensions_on_all_sides_enclose_no_floor(tmp_path):
    space = hall()
    for y in (-2, 10):
        lines(space, (-1.8, y), (11.8, y))
    for x in (-2, 12):
        lines(space, (x, -1.8), (x, 9.8))
    plan = read(save(space, tmp_path))
    assert is_whole(plan)
    assert exits(plan) == [(4.5, 0, 1)]


def test_of_unnamed_layers_those_with_double_lines_are_the_walls(tmp_path):
    space = storey(is_ground=True)
    for entity in space.query('*[layer=="Walls"]'):
        entity.dxf.layer = "L1"
    for x in range(4, 13, 4):
        lines(space, (x, -3), (x, 13), layer="L2")
    plan = read(save(space, tmp_path))
    assert plan.walkable.geom_type == "Polygon"
    assert noted(plan, "walls: L1;")


def test_an_unread_layer_that_looks_like_walls_is_a_doubt(tmp_path):
    space = storey(is_ground=True)
    outline(space, (6, 2, 6.2, 9.9), "L7")
    assert noted(read(save(space, tmp_path)), 'set layers.obstacles = ["L7"]')


@pytest.mark.parametrize(
    ("factor", "header"), [(1 / 100, "m"), (1000 / 50, "mm"), (1 / 0.0254 / 96, "in")]
)
def test_a_sheet_at_paper_scale_is_known_by_its_doors(tmp_path, factor, header):
    space = new()
    outline(space, masonry(gaps=[(4, 4.9)]), "Walls")
    swing(space, (4, 0), 0.9, layer="Doors")
    plan = read(save(space, tmp_path, header, Matrix44.scale(factor)))
    assert plan.walkable.area == pytest.approx(80, rel=0.01)
    assert noted(plan, "set scale")


def test_a_second_view_of_a_floor_is_left_out_until_it_is_asked_for(tmp_path):
    path = save(storey(storey(is_ground=True), is_ground=True, shift=(0, -20)), tmp_path)
    assert exits(read(path)) == [(2.5, 0, 1)]
    assert noted(read(path), "another view of the same floor")
    assert exits(read(path, crop=(-1, -21, 21, -9))) == [(2.5, -20, 1)]


def test_titles_give_levels():
    levels = {
        "GROUND FLOOR PLAN": 0,
        "Erdgeschoss": 0,
        "一层平面图": 0,
        "1ST FLOOR": 1,
        "2. Obergeschoss": 2,
        "Level 3": 3,
        "Planta segunda": 2,
        "三层平面图": 2,
        "Basement": -1,
        "Top floor": TOP_LEVEL,
        "Floor level 3.20": None,
        "Stair to second floor": None,
        "First aid": None,
    }
    assert {title: level_of(title) for title in levels} == levels


@pytest.mark.parametrize("borders", [1, 2])
def test_the_frame_round_an_upper_storey_is_no_wall(tmp_path, borders):
    space = new()
    walls_of(space, [(0, 0, 20, 10), (14, 0, 20, 10)], [(13, 1, 15, 2)], "0")
    swing(space, (14, 1), 1, 90, 180)
    for margin in range(borders):
        outline(space, (-5 - margin, -5 - margin, 27 + margin, 16 + margin))
    assert is_whole(read(save(space, tmp_path)), 19.6 * 9.8)
