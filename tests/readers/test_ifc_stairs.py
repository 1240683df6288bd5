"""Stairs and ramps from their treads and slopes."""

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from ifc_models import HALL, about, empties, found_in, hall, house, places, says, scenario_of
from ifc_writer import Model, quarter_turn, rect, spiral, straight, switchback, well

KINDS = {
    "straight": (straight((3, 6)), 1.2, 0, False),
    "switchback": (switchback((3, 4)), 1.2, 1, False),
    "landing": (quarter_turn((3, 2), winders=1), 1.0, 1, False),
    "winders": (quarter_turn((3, 2)), 1.0, 0, True),
    "spiral": (spiral((4, 4), sweep=300), 1.0, 0, True),
    "clockwise": (spiral((4, 4), 0.3, 1.5, sweep=-270), 1.2, 0, True),
}


def only_stair(scenario):
    (stair,) = scenario.to_dict()["stairs"].values()
    return stair


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("style", [{"has_last_tread": False}, {"parts": "none"}], ids=str)
def test_each_kind_is_read_from_its_treads(tmp_path, kind, style):
    treads, width, landings, winds = KINDS[kind]
    scenario = scenario_of(house(treads, stair=style), tmp_path)
    stair = only_stair(scenario)
    assert (stair["upper"], stair["lower"]) == ("First floor", "Ground floor")
    assert (len(stair.get("landings", ())), "winders" in stair) == (landings, winds)
    bottom = shapely.from_wkt(stair["bottom"])
    assert bottom.length == about(width, 0.02)
    assert treads[0].outline.exterior.buffer(0.02).covers(bottom)
    assert not treads[1].outline.dwithin(bottom.centroid, 0.1)
    assert empties(scenario)


@settings(max_examples=12)
@given(
    st.floats(0, 360), st.floats(0.8, 1.8), st.floats(0.24, 0.33), st.booleans(), st.integers(0, 3)
)
def test_any_stair_in_any_direction_empties_the_house(
    tmp_path_factory, turn, width, going, is_whole, kind
):
    treads = [
        straight((3, 5), width=width, going=going),
        switchback((3, 3), width=width, going=going),
        quarter_turn((3, 1.5), width=width, going=going, winders=2),
        spiral((5, 4), going, going + width, sweep=1000 * going),
    ][kind]
    model = house(treads, stair={"has_last_tread": is_whole}, turn=turn, unit="mm")
    folder = tmp_path_factory.mktemp("house")
    found = found_in(model, folder)
    assert [stair["width"] for stair in found["stairs"].values()] == about([width], 0.03)
    assert found["problems"] == []
    assert empties(scenario_of(model, folder))


def test_a_plain_slab_between_two_flights_is_their_landing(tmp_path):
    model = house(switchback((3, 4)), stair={"parts": "loose landings"})
    scenario = scenario_of(model, tmp_path)
    assert len(only_stair(scenario)["landings"]) == 1
    assert list(scenario.to_dict()["floors"]) == ["Ground floor", "First floor"]


def test_a_landing_with_a_door_is_a_floor(tmp_path):
    model = house(switchback((12 - 1.2 - 8 * 0.28, 4)))
    model.door((12, 4.6), 1.0, 1.25 + 0.05, base=1.5)
    model.door((12, 4.6), 1.0, base=1.5)
    found = found_in(model, tmp_path)
    assert [floor["elevation"] for floor in found["floors"].values()] == [0, 1.5, 3]
    assert (len(found["stairs"]), found["problems"]) == (2, [])


def test_a_slab_with_no_hole_is_cut_at_the_stair(tmp_path):
    assert empties(scenario_of(house(holes=[]), tmp_path))


def test_walls_narrow_a_flight_that_runs_into_them(tmp_path):
    model = house()
    model.wall((2, 6.6), (9, 6.6), 0.4, base=0, height=5.8)
    assert places(found_in(model, tmp_path)["stairs"]) == [(3, 5.9, 1.0)]


def test_a_wall_across_its_foot_is_opened_with_a_warning(tmp_path):
    model = house()
    model.wall((2.9, 4), (2.9, 8), 0.1, base=0)
    found = found_in(model, tmp_path)
    assert (len(found["stairs"]), found["unreachable_area"]) == (1, 0)
    assert says(found, "A wall stands across an end")


@pytest.mark.parametrize(("length", "kind"), [(6, "ramp"), (1.5, None)])
def test_a_ramp_unless_it_is_as_steep_as_a_stair(tmp_path, length, kind):
    model = hall()
    model.slab(rect(9, 0, 12, 8), top=0.5, thickness=0.5)
    model.ramp((9 - length, 6), (9, 6), 1.5, top=0.5)
    scenario = scenario_of(model, tmp_path)
    ramp = only_stair(scenario)
    assert ramp.get("kind") == kind
    assert shapely.from_wkt(ramp["bottom"]).bounds == about(
        (9 - length, 5.25, 9 - length, 6.75), 0.02
    )
    assert empties(scenario)


def test_a_stair_to_nowhere_is_named(tmp_path):
    model = hall()
    model.stair(straight((3, 6), risers=8), top=1.4, name="Ladder")
    found = found_in(model, tmp_path)
    assert (list(found["floors"]), found["stairs"]) == (["Ground floor"], {})
    assert says(found, "join no two floors")


def test_stairs_above_each_other_in_a_shaft(tmp_path):
    model, treads = hall(), switchback((2, 0.6))
    for number in range(1, 4):
        model.stair(treads, top=3 * number, has_last_tread=False)
        model.storey(f"{number}. OG", 3 * number)
        model.room(HALL, holes=[well(treads[:-1])])
    scenario = scenario_of(model, tmp_path)
    assert len(scenario.to_dict()["stairs"]) == 3
    assert empties(scenario)


def test_a_ladder_is_no_way(tmp_path):
    found = found_in(house(straight((3, 6), risers=12, going=0.13)), tmp_path)
    assert found["stairs"] == {}
    assert says(found, "join no two floors")


def test_a_stair_can_be_redrawn(tmp_path):
    model = house(switchback((3, 4)))
    (name,) = found_in(model, tmp_path)["stairs"]
    ends = {"top": [[7, 1], [7, 2]], "bottom": [[2, 1], [2, 2]]}
    found = found_in(model, tmp_path, stairs={name: ends})
    assert (places(found["stairs"]), found["problems"]) == ([(2, 1.5, 1)], [])


@pytest.mark.parametrize("width", [1.6, 2.4])
def test_walls_along_a_flight_set_its_width(tmp_path, width):
    model = house(straight((3, 4), width=width))
    for y in (3.3, 4.7):
        model.wall((3, y), (7.48, y), base=0, height=5.8)
    assert places(found_in(model, tmp_path)["stairs"]) == [about((3, 4, 1.2), 0.015)]


@pytest.mark.parametrize("sweep", [320, 340, 360, 400])
def test_a_spiral_in_a_tight_hole(tmp_path, sweep):
    treads = spiral((4, 4), 0.1, 1.0, sweep=sweep)
    assert empties(scenario_of(house(treads, holes=[well(treads)]), tmp_path))


@pytest.mark.parametrize("inside", [HALL, rect(0, 0, 2.5, 8)], ids=["hall", "stairwell"])
def test_an_exit_under_a_half_landing(tmp_path, inside):
    treads, model = switchback((0.6, 3.16), 90, turns_left=False, risers=(14, 6)), Model()
    model.storey("Ground floor", 0, 3.4)
    model.room(inside)
    model.door((1.9, 8), 1.0, height=2.0)
    model.stair(treads, top=3.6)
    model.storey("First floor", 3.6)
    model.room(HALL, holes=[well(treads)])
    assert places(found_in(model, tmp_path)["exits"]) == [(1.9, 8.1, 0.9)]
    assert empties(scenario_of(model, tmp_path))


def test_a_landing_that_the_model_lacks_is_filled_in(tmp_path):
    model = house(switchback((3, 4)), stair={"has_last_tread": False})
    (landing,) = (
        slab for slab in model.file.by_type("IfcSlab") if slab.PredefinedType == "LANDING"
    )
    landing.Representation = None
    scenario = scenario_of(model, tmp_path)
    assert len(only_stair(scenario)["landings"]) == 1
    assert empties(scenario)


def test_a_single_tread_after_a_landing(tmp_path):
    treads = quarter_turn((3, 2), before=13, winders=1, after=2)
    scenario = scenario_of(house(treads, stair={"has_last_tread": False}), tmp_path)
    assert len(only_stair(scenario)["landings"]) == 1
    assert empties(scenario)
