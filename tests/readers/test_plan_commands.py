"""`check`, `init` and `run` on a plan of each format."""

import json
import re
from pathlib import Path

import pytest
from plan_files import ROOM, samples, saved

QUICKLY = ("--runs", 2, "--no-report")


@pytest.fixture
def command(command):
    """Gives what `exeunt` prints, if it succeeds."""

    def call(*arguments):
        status, out, errors = command(*arguments)
        assert status == 0, errors
        return json.loads(out) if "--json" in arguments else out

    return call


@pytest.mark.parametrize("name", samples())
def test_a_plan_runs_alone_and_as_the_scenario_that_init_writes(command, name):
    plan = saved(Path(name), samples()[name])
    scale = ("--scale", 0.05) if plan.suffix in (".png", ".jpg") else ()
    command("init", plan, *scale, "--out", "own")
    command("init", plan, *scale, "--people", 5, "--out", "five")
    alone = command("run", plan, *scale, "--people", 5, *QUICKLY, "--json")
    written = command("run", "five/scenario.toml", *QUICKLY, "--json")

    assert alone["people"] == 5
    assert alone["evacuation_time"] == written["evacuation_time"]
    assert command("run", "own/scenario.toml", *QUICKLY, "--json")["people"] > 0


def test_check_describes_a_bare_floor_and_lists_what_it_lacks(command):
    found = command("check", saved(Path("room.wkt"), ROOM), "--json")

    assert (found["walkable_area"], found["extent"]) == (59, [10, 6])
    assert [problem.partition(":")[0] for problem in found["problems"]] == ["exits", "groups"]
    assert Path(found["picture"]).exists()


def test_init_invents_no_exit_but_shows_one_that_works(command):
    assert "marks no exit" in command("init", saved(Path("room.wkt"), ROOM))
    file = Path("scenario.toml")
    saved(file, re.sub(r"# (\[exits|at =|width =)", r"\1", file.read_text()))

    assert command("check", file, "--json", "--no-report")["problems"] == []


def test_start_areas_move_with_the_plan(command):
    plan = saved(Path("room.wkt"), samples()["room.wkt"])
    moved = ("--people", 5, "--set", "floors.ground.offset=[100, 0]")
    command("init", plan, *moved)

    for found in (
        command("check", plan, *moved, "--json", "--no-report"),
        command("check", "scenario.toml", "--json", "--no-report"),
    ):
        assert found["problems"] == []
        assert found["exits"]["exit-1"]["x"] == 109.5
