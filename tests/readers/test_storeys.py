"""`init` stacks storeys and joins them by their stairs."""

import math
import tomllib
from pathlib import Path

import pytest
from drawings import lines, new, noted, read, save, storey, swing, treads, walls_of
from ezdxf.math import Matrix44

import exeunt


def built(command, *arguments):
    """What `init` prints, its tables, and who passed each stair and exit in a run."""
    status, said, errors = command("init", *arguments)
    assert status == 0, errors
    run = exeunt.simulate(exeunt.load("scenario.toml"), seed=0)
    assert run.status == "complete"
    tables = tomllib.loads(Path("scenario.toml").read_text("utf-8"))
    return said, tables, run.crossings.groupby("name").id.nunique().to_dict()


def files(tmp_path, *spaces):
    return [save(space, tmp_path, name=f"plan-{n}") for n, space in enumerate(spaces)]


@pytest.mark.parametrize("layer", ["Stairs", "Walls"])
def test_separate_files_are_aligned_and_everyone_upstairs_comes_down(command, tmp_path, layer):
    shifts = [(0, 0), (500.25, -70), (-3, 4)]
    spaces = [storey(is_ground=not n, shift=s, stairs=layer) for n, s in enumerate(shifts)]
    said, tables, passed = built(command, *files(tmp_path, *spaces), "--people", 60)
    floors = tables["floors"]
    assert [floor.get("offset") for floor in floors.values()] == [None, [-500.25, 70], [3, -4]]
    assert [floor["elevation"] for floor in floors.values()] == [0, 3.4, 6.8]
    assert "A storey height of 3.4 m is assumed" in said
    assert [passed[name] for name in ("second-down-1", "first-down-1", "ground-exit-1")] == [
        20,
        40,
        60,
    ]
    assert list(tables["exits"]) == ["ground-exit-1"]


@pytest.mark.parametrize("step", [(30, 0), (-30, 0), (0, 20), (0, -20)])
def test_a_sheet_is_stacked_from_the_storey_that_has_the_way_out(command, tmp_path, step):
    space = new()
    for n in range(3):
        storey(space, is_ground=not n, shift=(n * step[0], n * step[1]))
    path = save(space, tmp_path)
    assert noted(read(path), "shows 3 storeys")
    _, tables, passed = built(command, path, "--people", 30)
    assert tables["floors"]["second"]["offset"] == [-2 * step[0], -2 * step[1]]
    assert (passed["first-down-1"], passed["ground-exit-1"]) == (20, 30)


def test_titles_order_a_sheet_and_a_basement_climbs(command, tmp_path):
    space = new()
    for n, title in enumerate(["First floor", "Basement", "Ground floor"]):
        storey(space, is_ground=n == 2, shift=(30 * n, 0))
        space.add_text(title).set_placement((30 * n, -3))
    _, tables, passed = built(command, save(space, tmp_path), "--people", 30)
    assert {n: f["elevation"] for n, f in tables["floors"].items()} == {
        "lower": -3.4,
        "ground": 0,
        "first": 3.4,
    }
    assert (passed["ground-down-1"], passed["first-down-1"], passed["ground-exit-1"]) == (
        10,
        10,
        30,
    )


def test_a_straight_stair_starts_where_the_ground_floor_shows_its_foot(command, tmp_path):
    spaces = new(), new()
    for space, count in zip(spaces, (7, 18), strict=True):
        walls_of(space, [(0, 0, 20, 10)], [(2, -1, 3, 1)] * (count == 7))
        treads(space, 8, 8.4, count)
    swing(spaces[0], (2, 0), layer="Doors")
    _, tables, passed = built(command, *files(tmp_path, *spaces), "--people", 20)
    stair = tables["stairs"]["first-down-1"]
    assert (stair["bottom"][0][0], stair["top"][0][0]) == pytest.approx((8, 13.1))
    assert passed["first-down-1"] == 10


def test_a_line_across_the_foot_of_a_stair_is_opened_and_named(command, tmp_path):
    ground = storey(is_ground=True)
    lines(ground, (15.45, -5), (15.45, 3.4), layer="Walls")
    said, _, passed = built(
        command, *files(tmp_path, ground, storey(is_ground=False)), "--people", 20
    )
    assert "opened by doorways, on: ground" in said
    assert passed["first-down-1"] == 10


def test_without_a_stair_the_upper_floor_gets_no_way_out(command, tmp_path):
    spaces = new(), new()
    for space in spaces:
        walls_of(space, [(0, 0, 20, 10)], [(2, -1, 3, 1)])
        swing(space, (2, 0), layer="Doors")
    assert (
        "No stair was found from 'first' to 'ground'"
        in command("init", *files(tmp_path, *spaces))[1]
    )
    with pytest.raises(exeunt.ScenarioError, match="people-first"):
        exeunt.simulate(exeunt.load("scenario.toml"), seed=0)


def test_a_change_names_one_of_the_floors(command, tmp_path):
    paths = files(tmp_path, storey(is_ground=True), storey(is_ground=False))
    status, _, errors = command("init", *paths, "--set", "floors.frist.units=m")
    assert (status, "Did you mean 'first'" in errors) == (2, True)


@pytest.mark.parametrize(
    ("names", "floors", "stairs"),
    [(["china-teaching-floor1", "china-teaching-floor2"], 2, 6), (["school-five-floors"], 5, 8)],
)
def test_the_real_schools_run_with_their_upstairs_people_on_the_stairs(
    shared, command, names, floors, stairs
):
    paths = [shared / "plans" / "architectural" / f"{name}.dxf" for name in names]
    _, tables, passed = built(command, *paths, "--people", 300)
    assert (len(tables["floors"]), len(tables["stairs"])) == (floors, stairs)
    above = 0
    for name, floor in reversed(tables["floors"].items()):
        above += tables["groups"][f"people-{name}"]["count"]
        if floor["elevation"] > 0:
            assert (
                sum(passed.get(n, 0) for n, s in tables["stairs"].items() if s["upper"] == name)
                >= above
            )
            assert all(table["floor"] != name for table in tables["exits"].values())


def test_slats_on_both_storeys_are_not_joined_beside_a_real_stair(command, tmp_path):
    spaces = storey(is_ground=True), storey(is_ground=False)
    for space in spaces:
        treads(space, 4, 4, count=16, layer="L7")
    said, tables, _ = built(command, *files(tmp_path, *spaces), "--people", 10)
    assert len(tables["stairs"]) == 1
    assert "doubtful or do not meet both floors: the treads at (6.2, 4.8)" in said


def test_a_plan_that_is_upside_down_does_not_double_the_stair(command, tmp_path):
    ground = save(storey(is_ground=True), tmp_path)
    turned = save(
        storey(is_ground=False), tmp_path, transform=Matrix44.z_rotate(math.pi), name="up"
    )
    assert "the same way up" in command("init", ground, turned)[1]
    assert len(tomllib.loads(Path("scenario.toml").read_text("utf-8")).get("stairs", {})) <= 1


@pytest.mark.parametrize(("title", "is_said"), [("First floor", False), ("Third floor", True)])
def test_titles_that_skip_storeys_are_pointed_out(command, tmp_path, title, is_said):
    spaces = storey(is_ground=True), storey(is_ground=False)
    for space, text in zip(spaces, ("Ground floor", title), strict=True):
        space.add_text(text).set_placement((0, -3))
    assert ("By their titles" in command("init", *files(tmp_path, *spaces))[1]) == is_said


def test_a_stair_that_splits_counts_once(tmp_path):
    space = new()
    walls_of(space, [(0, 0, 20, 10)])
    for south, width in ((3, 1.1), (4.2, 1.6), (5.9, 1.1)):
        treads(space, 15.5, south, width=width)
    assert len(read(save(space, tmp_path)).wells) == 1
