"""An exit needs evidence, and a proposal the scenario's word."""

import pytest
from drawings import (
    exits,
    lines,
    masonry,
    new,
    noted,
    open_exits,
    outline,
    proposals,
    read,
    room,
    save,
    scenario,
    settled,
    storey,
    swing,
    treads,
    walls_of,
)
from ezdxf.math import Matrix44

import exeunt

DOOR, WINDOW = (1.5, 0, 1), (7, -0.3, 2)


@pytest.fixture
def house(tmp_path):
    """A door with a swing, and a plain gap."""
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 8)]), "Walls")
    swing(space, (1, 0), layer="Doors")
    return save(space, tmp_path)


def warnings(scenario):
    return " ".join(scenario._setup.review.notes)


def test_a_plain_gap_beside_a_door_is_shut_and_offered(house):
    assert open_exits(scenario(house)) == [DOOR]
    assert "exit-2, 2.0 m at (7.0, -0.3)" in warnings(scenario(house))
    accepted = settled(scenario(house), "plain gap")
    assert open_exits(accepted) == [DOOR, WINDOW]
    assert "plain gap" not in warnings(accepted)


@pytest.mark.parametrize(
    "change",
    [
        {"exits.exit-2.entrance": True},
        {"groups.all.exits": ["exit-1", "exit-2"]},
        {"groups.all.exit_shares": {"exit-2": 1}},
    ],
)
def test_any_mention_accepts_a_proposal(house, change):
    assert open_exits(scenario(house, 5).replace(change)) == [DOOR, WINDOW]


def test_closing_a_proposal_or_an_exit_that_has_gone_still_loads(house):
    closed = scenario(house, exits={"exit-2": {"closed": True}, "exit-9": {"closed": True}})
    assert open_exits(closed) == [DOOR]
    assert "no longer bring exit-9" in warnings(closed)
    with pytest.raises(exeunt.ScenarioError, match=r"exits\.side"):
        scenario(house, exits={"side": {"closed": True}})


@pytest.mark.parametrize("name", ["main", "exit-2"])
def test_a_table_in_a_doors_place_is_that_door(house, name):
    own = scenario(house, 5, exits={name: {"at": [1.5, 0], "width": 0.8}})
    assert open_exits(own) == [(1.5, 0, 0.8)]
    assert exeunt.simulate(own, seed=0).status == "complete"


def test_a_renumbered_table_hides_no_other_door(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 7)]))
    swing(space, (1, 0))
    swing(space, (6, 0))
    own = scenario(save(space, tmp_path), exits={"exit-1": {"at": [6.5, 0], "width": 0.9}})
    assert open_exits(own) == [DOOR, (6.5, 0, 0.9)]


def test_without_guesses_only_the_scenarios_exits_are_left(house):
    own = scenario(house, guess_exits=False, exits={"back": {"at": [5, 8], "width": 1}})
    assert open_exits(own) == [(5, 8, 1)]
    assert "exit-" not in warnings(own)


def test_a_row_of_gaps_is_windows_even_where_nothing_has_a_symbol(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(x + 0.2, x + 1.8) for x in range(0, 10, 2)]))
    plan = read(save(space, tmp_path))
    assert (exits(plan), len(proposals(plan))) == ([], 5)


def test_a_corridor_whose_end_wall_is_missing_gives_no_exits(tmp_path):
    space = new()
    gaps = [(2, -0.2, 3, 0.2), (11.8, 3.1, 12.2, 4.9), (7.8, 3.4, 8.2, 4.6), (10, 4.8, 11, 5.2)]
    walls_of(space, [(0, 0, 12, 8), (8, 3, 12, 5), (8, 5, 12, 8)], gaps)
    swing(space, (2, 0), layer="Doors")
    swing(space, (10, 5), layer="Doors")
    plan = read(save(space, tmp_path))
    assert (exits(plan), proposals(plan)) == ([(2.5, 0, 1)], [(12.1, 4, 1.8)])


@pytest.mark.parametrize(("label", "is_exit"), [("Porch", True), ("Balcony", False)])
def test_a_balcony_is_no_way_out(tmp_path, label, is_exit):
    space = room()
    swing(space, (4, 0))
    lines(space, (2, 0), (2, -2), (7, -2), (7, 0))
    space.add_text(label).set_placement((3, -1))
    plan = read(save(space, tmp_path))
    assert (exits if is_exit else proposals)(plan) == [(4.5, 0, 1)]
    assert plan.walkable.area == pytest.approx(80, rel=0.01)


def test_a_shape_on_a_layer_of_exits_needs_a_way_out_or_the_scenarios_word(tmp_path):
    space = room(layer="Walls")
    outline(space, (4, 4, 6, 6), "Exits")
    path = save(space, tmp_path)
    assert exits(read(path)) == [(4.5, 0, 1)]
    assert noted(read(path), "only its layer's name makes it an exit: exit-2")
    assert read(path, {"exits": "Exits"}).exits["exit-1"]["area"].bounds == (4, 4, 6, 6)


def test_a_strip_on_that_layer_along_an_outer_wall_is_an_exit(tmp_path):
    space = room(layer="Walls", gap=(4, 4))
    outline(space, (4, 0, 6, 0.5), "Exits")
    assert read(save(space, tmp_path)).exits["exit-1"]["area"].bounds == (4, 0, 6, 0.5)


def test_an_upper_storey_alone_ends_at_its_stair_at_a_stairs_flow(tmp_path):
    upstairs = scenario(save(storey(is_ground=False), tmp_path), 60)
    ((name, table),) = upstairs.to_dict()["exits"].items()
    assert (name, table["max_flow"]) == ("stair-1", pytest.approx(1.01 * (1.5 - 0.3), abs=0.02))
    assert table["at"][0] == pytest.approx(15.5, abs=0.05)
    assert "The time ends at the stairs" in warnings(upstairs)
    run = exeunt.simulate(upstairs, seed=0)
    assert run.status == "complete"
    assert run.evacuation_time > 59 / table["max_flow"]


def test_the_scenario_settles_which_storey_it_is(tmp_path):
    path = save(storey(is_ground=True), tmp_path)
    assert list(scenario(path).to_dict()["exits"]) == ["exit-1"]
    assert list(settled(scenario(path), "the ground floor").to_dict()["exits"]) == ["stair-1"]


@pytest.mark.parametrize(
    ("title", "way_out"),
    [
        ("THIRD FLOOR PLAN", "stair-1"),
        ("First floor", "stair-1"),
        ("1. Obergeschoss", "stair-1"),
        ("Level 1", "exit-1"),
        ("Up to third floor", "exit-1"),
    ],
)
def test_a_title_puts_a_storey_upstairs_only_if_it_must(tmp_path, title, way_out):
    space = storey(is_ground=True)
    space.add_text(title).set_placement((0, -3))
    assert list(scenario(save(space, tmp_path)).to_dict()["exits"]) == [way_out]


def test_stairs_are_no_exits_beside_the_scenarios_own(tmp_path):
    path = save(storey(is_ground=False), tmp_path)
    assert open_exits(scenario(path, exits={"own": {"at": [0.1, 5], "width": 1}})) == [(0.1, 5, 1)]


@pytest.mark.parametrize(
    ("elevations", "floor", "names"),
    [
        ((0, 3), {}, ["a-exit-1"]),
        ((0, 3), {"guess_exits": True}, ["a-exit-1", "b-exit-1"]),
        ((0, 3), {"upper_storey": False}, ["a-exit-1", "b-exit-1"]),
        ((-3, 0), {}, ["a-exit-1", "b-exit-1"]),
    ],
)
def test_a_floor_above_the_ground_brings_no_guessed_exits(house, elevations, floor, names):
    floors = {
        n: {"plan": str(house), "elevation": z} for n, z in zip("ab", elevations, strict=True)
    }
    floors["b"] |= floor
    assert list(exeunt.Scenario.from_dict({"floors": floors}).to_dict()["exits"]) == names


def test_messages_have_the_final_names_and_places(house):
    floors = {"a": {"plan": str(house)}, "b": {"plan": str(house), "offset": [100, 50]}}
    said = warnings(exeunt.Scenario.from_dict({"floors": floors}))
    assert "b-exit-2, 2.0 m at (107.0, 49.7)" in said
    assert "set exits.b-exit-2.closed = false" in said


def test_a_first_floor_in_inches_is_at_the_ground(tmp_path):
    space = storey(is_ground=True)
    space.add_text("FIRST FLOOR PLAN").set_placement((0, -3))
    path = save(space, tmp_path, "in", Matrix44.scale(1 / 0.0254))
    assert list(scenario(path).to_dict()["exits"]) == ["exit-1"]


def test_the_label_of_a_balcony_shuts_its_door_though_its_railing_is_not_read(tmp_path):
    space = storey(is_ground=True)
    space.add_text("Balcony").set_placement((2, -1.2))
    assert list(scenario(save(space, tmp_path)).to_dict()["exits"]) == ["stair-1"]


@pytest.mark.parametrize(("layer", "width"), [("L7", 1.8), ("Stairs", 4)], ids=["slats", "seats"])
def test_doubtful_treads_beside_a_real_stair_are_only_proposed(tmp_path, layer, width):
    space = storey(is_ground=False)
    treads(space, 4, 4, width=width, layer=layer)
    upstairs = scenario(save(space, tmp_path))
    assert list(upstairs.to_dict()["exits"]) == ["stair-2"]
    assert "from lines like the treads of a stair: stair-2" in warnings(upstairs)
    assert len(settled(upstairs, "shelves").to_dict()["exits"]) == 2


def test_a_stair_that_is_made_narrower_passes_fewer(tmp_path):
    upstairs = scenario(save(storey(is_ground=False), tmp_path), exits={"stair-1": {"width": 0.8}})
    assert upstairs.to_dict()["exits"]["stair-1"]["max_flow"] == pytest.approx(1.01 * 0.5, abs=0.01)


@pytest.mark.parametrize(
    ("is_ground", "changes", "names"),
    [
        (True, {"floors.ground.upper_storey": True}, ["stair-1"]),
        (True, {"floors.ground.guess_exits": False}, []),
        (True, {"floors.ground.guess_exits": False, "exits.exit-1.closed": False}, ["exit-1"]),
        (False, {"floors.ground.upper_storey": False}, []),
    ],
)
def test_the_tables_that_init_writes_vouch_for_nothing(
    command, tmp_path, is_ground, changes, names
):
    command("init", save(storey(is_ground=is_ground), tmp_path))
    assert list(exeunt.load("scenario.toml").replace(changes).to_dict().get("exits", {})) == names


def test_a_path_that_is_pasted_into_a_table_gets_advice(house):
    with pytest.raises(
        exeunt.ScenarioError, match=r"last part of the path, under \[floors\.ground\]"
    ):
        scenario(house, floors={"ground": {"outside": [1, 1]}})


def test_the_outline_of_a_small_porch_on_a_layer_of_exits_is_none(tmp_path):
    space = room(layer="Walls")
    swing(space, (4, 0), layer="Doors")
    outline(space, (3.5, 0, 5.5, 2.5), "Entrance porch")
    assert exits(read(save(space, tmp_path))) == [(4.5, 0, 1)]


def test_swings_on_a_layer_that_is_left_out_still_show_a_pair_of_doors(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (4, 5.6)]), "Walls")
    swing(space, (1, 0), layer="Doors")
    swing(space, (4, 0), 0.8, 0, 90, "Projections")
    swing(space, (5.6, 0), 0.8, 180, 90, "Projections")
    assert exits(read(save(space, tmp_path))) == [(1.5, 0, 1), (4.8, 0, 1.6)]


@pytest.mark.parametrize(("panels", "open_ones"), [(2, 3), (3, 1)])
def test_many_panels_on_the_layer_of_doors_are_windows(tmp_path, panels, open_ones):
    space, gaps = new(), [(3 + 2 * n, 4.2 + 2 * n) for n in range(panels)]
    outline(space, masonry(gaps=[(1, 2), *gaps]), "Walls")
    swing(space, (1, 0), layer="Doors")
    for west, east in gaps:
        lines(space, (west, -0.15), (east, -0.15), layer="Doors")
    assert len(exits(read(save(space, tmp_path)))) == open_ones


def test_a_door_on_a_half_landing_does_not_make_a_ground_floor(tmp_path):
    space = storey(is_ground=False)
    swing(space, (20.1, 1), 1, 90, 0, "Doors")
    plan = read(save(space, tmp_path))
    assert (exits(plan), plan.seems_upstairs) == ([(20.1, 1.5, 1)], True)


@pytest.mark.parametrize(("guess", "storeys"), [(None, [1]), (True, [1, 2, 3])])
def test_a_repeated_plan_has_its_guessed_exits_on_the_lowest_storey(house, guess, storeys):
    tower = scenario(house, repeat=3, storey_height=3, guess_exits=guess)
    assert list(tower.to_dict()["exits"]) == [f"exit-1-{storey}" for storey in storeys]
    assert ("on upper storeys: exit-1-2, exit-1-3" in warnings(tower)) == (guess is None)
