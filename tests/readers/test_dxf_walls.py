"""Walls, and what they enclose."""

import math
from itertools import pairwise

import pytest
from drawings import exits, lines, masonry, new, noted, outline, read, room, save, swing
from ezdxf.math import Matrix44
from hypothesis import given, settings
from hypothesis import strategies as st

import exeunt
from exeunt._readers.units import METRES_PER


def area(value):
    return pytest.approx(value, rel=0.01)


def test_loose_lines_with_a_wide_and_a_tiny_gap_are_one_room_with_one_opening(tmp_path):
    space = new()
    lines(space, (5, 0), (10, 0), (10, 4))
    lines(space, (10, 4.005), (10, 8), (0, 8), (0, 0), (4, 0))
    plan = read(save(space, tmp_path))
    assert plan.walkable.geom_type == "Polygon"
    assert plan.walkable.area == area(80)
    assert exits(plan) == [(4.5, 0, 1)]
    assert noted(plan, "1 gap between lines")


def test_nobody_slips_through_a_small_gap_in_an_inner_wall(tmp_path):
    space = room()
    lines(space, (7, 0.1), (7, 7.7))
    plan = read(save(space, tmp_path))
    assert sorted(part.area for part in plan.walkable.geoms) == [area(24), area(56)]
    assert noted(plan, "No way leads to an exit, so nobody starts there: 24 m²")


def _as_polylines(space, walls):
    outline(space, walls)


def _as_hatch(space, walls):
    space.add_hatch().paths.add_polyline_path(walls.exterior.coords)


def _with_open_ends(space, walls):
    points = list(walls.exterior.coords)
    for start, end in pairwise(points):
        if math.dist(start, end) > 1:
            lines(space, start, end)


def _as_wide_polyline(space, walls):
    width = -walls.bounds[0]
    low, east, north = -width / 2, 10 + width / 2, 8 + width / 2
    points = [(5, low), (east, low), (east, north), (low, north), (low, low), (4, low)]
    space.add_lwpolyline(points, dxfattribs={"const_width": width})


@pytest.mark.parametrize("thickness", [0.1, 0.3, 0.6])
@pytest.mark.parametrize("draw", [_as_polylines, _as_hatch, _with_open_ends, _as_wide_polyline])
def test_the_inside_of_walls_is_no_floor(tmp_path, draw, thickness):
    space = new()
    draw(space, masonry(thickness))
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == pytest.approx(80 + thickness, abs=0.25)
    assert exits(plan) == [(4.5, -thickness, 1)]


def test_a_round_room(tmp_path):
    space = new()
    space.add_arc((0, 0), 6, 5, 355)
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(math.pi * 36)
    assert exits(plan) == [(6, 0, 1)]


def test_a_recess_in_the_facade_is_outside(tmp_path):
    space = new()
    lines(space, (5, 0), (20, 0), (20, 10), (11, 10), (11, 6), (9, 6), (9, 10), (0, 10), (0, 0))
    lines(space, (0, 0), (4, 0))
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(192)
    assert exits(plan) == [(4.5, 0, 1)]


def test_a_corridor_counts_up_to_its_open_end(tmp_path):
    space = room(gap=(4, 6))
    lines(space, (4, 0), (4, -9))
    lines(space, (6, 0), (6, -9))
    assert exits(read(save(space, tmp_path))) == [(5, -9, 2)]


def test_a_room_with_no_opening_is_described_with_what_to_add(tmp_path):
    space = new()
    outline(space, (0, 0, 10, 8))
    space.add_circle((5, 4), 0.5)
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(80 - math.pi / 4)
    assert not plan.exits
    assert noted(plan, "Add [exits.NAME]")


def test_the_frame_of_the_sheet_is_no_wall(tmp_path):
    space = room()
    outline(space, (-5, -5, 16, 12))
    outline(space, (12, -5, 16, -3))
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(80)
    assert noted(plan, "frame")


def test_the_colouring_of_a_room_and_dashed_lines_do_not_block(tmp_path):
    space = room()
    space.add_hatch().paths.add_polyline_path([(1, 1), (9, 1), (9, 7), (1, 7)])
    lines(space, (0, 4), (10, 4), linetype="DASHED")
    plan = read(save(space, tmp_path))
    assert plan.walkable.geom_type == "Polygon"
    assert plan.walkable.area == area(80)
    assert noted(plan, "1 wide hatch")
    assert noted(plan, "1 dashed line")


@pytest.mark.parametrize(("label", "floor"), [("Yard", 80), ("Garden room", 140)])
def test_a_walled_yard_is_open_air(tmp_path, label, floor):
    space = room()
    swing(space, (4, 0))
    lines(space, (0, 0), (0, -6), (10, -6), (10, 0))
    space.add_text(label).set_placement((3, -3))
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(floor)
    assert exits(plan) == [(4.5, 0, 1)] * (label == "Yard")


def test_the_edge_of_a_porch_is_no_wall(tmp_path):
    space = new()
    outline(space, masonry())
    swing(space, (4, 0))
    lines(space, (3, -0.3), (3, -2), (6, -2), (6, -0.3))
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(4.5, 0, 1)]
    assert noted(plan, "open air")


def test_blocks_are_nested_mirrored_and_turned(tmp_path):
    space = new()
    inner, outer = space.doc.blocks.new("a", base_point=(1, 1)), space.doc.blocks.new("b")
    swing(room(inner), (4, 0))
    outer.add_blockref("a", (1, 1), dxfattribs={"xscale": -1})  # x becomes 2 - x
    space.add_blockref("b", (100, 50), dxfattribs={"rotation": 90, "layer": "Walls"})
    plan = read(save(space, tmp_path))
    assert plan.walkable.bounds == pytest.approx((92, 42, 100, 52), abs=0.01)
    assert exits(plan) == [(100, 47.5, 1)]


def test_an_array_of_blocks_gives_every_column(tmp_path):
    space = room(layer="Walls")
    outline(space.doc.blocks.new("c"), (0, 0, 0.5, 0.5))
    space.add_blockref("c", (2, 2), dxfattribs={"layer": "Columns"}).grid((2, 3), (3, 2.5))
    assert len(read(save(space, tmp_path)).walkable.interiors) == 6


@settings(max_examples=30)
@given(
    st.sampled_from(["m", "cm", "mm", "in", "ft"]),
    st.sampled_from([None, "m", "mm", "in"]),
    st.floats(0, 2 * math.pi),
    st.sampled_from([1, -1]),
    st.sampled_from([0, 5e6]),
)
def test_unit_header_and_position_change_nothing(tmp_path, unit, header, angle, mirror, east):
    space = new()
    outline(space, masonry(gaps=[(4, 4.9)]))
    swing(space, (4, 0), 0.9)
    per_metre = 1 / METRES_PER[unit]
    transform = Matrix44.chain(
        Matrix44.z_rotate(angle),
        Matrix44.translate(east, 0, 0),
        Matrix44.scale(per_metre * mirror, per_metre, per_metre),
    )
    plan = read(save(space, tmp_path, header, transform))
    assert plan.walkable.area == area(80)
    assert [width for _, _, width in exits(plan)] == [0.9]
    assert noted(plan, f"Units: {unit},")


def test_given_units_overrule_the_guess(tmp_path):
    plan = read(save(room(gap=(3, 7)), tmp_path), units="ft")
    assert plan.walkable.area == area(80 * 0.3048**2)
    assert not noted(plan, "Units")


def test_floors_side_by_side_are_named_and_can_be_cropped(tmp_path):
    space = room()
    lines(space, (27, 0), (30, 0), (30, 6), (20, 6), (20, 0), (26, 0))
    path = save(space, tmp_path)
    assert noted(read(path), "[-1, -1, 11, 9], [19, -1, 31, 7]")
    plan = read(path, crop=(19, -1, 31, 7), offset=(-20, 0))
    assert plan.walkable.bounds == pytest.approx((0, 0, 10, 6), abs=0.01)
    assert exits(plan) == [(6.5, 0, 1)]


def test_a_crop_through_a_room_makes_a_wall_and_no_exit(tmp_path):
    plan = read(save(room(), tmp_path), crop=(-1, -1, 6, 9))
    assert plan.walkable.area == area(48)
    assert exits(plan) == [(4.5, 0, 1)]


def test_a_crop_beside_the_plan_says_where_it_is(tmp_path):
    with pytest.raises(exeunt.ScenarioError, match="crop leaves nothing"):
        read(save(room(), tmp_path), crop=(50, 50, 60, 60))


def test_a_section_beside_the_plan_is_no_floor(tmp_path):
    space = room()
    swing(space, (4, 0))
    lines(space, (20, 1), (20, 0), (30, 0), (30, 3), (20, 3), (20, 2))
    path = save(space, tmp_path)
    assert read(path).walkable.area == area(80)
    assert noted(read(path), "set crop = [19, -1, 31, 4]")
    assert read(path, crop=(19, -1, 31, 4)).walkable.area == area(30)


def test_dimension_lines_on_the_layer_of_the_walls_hide_no_exit(tmp_path):
    space = new()
    outline(space, masonry())
    swing(space, (4, 0))
    for y in (-1.3, -2):
        lines(space, (-0.5, y), (10.5, y))
    for x in (-0.3, 3, 7, 10.3):
        lines(space, (x, -0.4), (x, -2.2))
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == area(80)
    assert exits(plan) == [(4.5, 0, 1)]
