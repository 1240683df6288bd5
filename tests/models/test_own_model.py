"""The worked example of docs/own-model.md, as a user would install it."""

import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from plans import moves_of, room

import exeunt
from exeunt import modelling as m
from exeunt._models import registry

PAGE = Path(__file__).parents[2] / "docs" / "own-model.md"
EXAMPLE = re.search(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture(autouse=True)
def _forget_registered_models(monkeypatch):
    monkeypatch.setattr(registry, "_registered", {})


@pytest.fixture
def site(tmp_path):
    """A folder as an installer leaves it, with one sound model and one broken one."""
    (tmp_path / "hesitant.py").write_text(EXAMPLE)
    (info := tmp_path / "hesitant-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: hesitant\nVersion: 1.0\n")
    points = "[exeunt.models]\nhesitant = hesitant:MODEL\nbroken = absent:MODEL\n"
    (info / "entry_points.txt").write_text(points)
    (tmp_path / "room.txt").write_text("#####\n#P..E\n#####\n")
    return tmp_path


def command(site, *arguments):
    path = os.pathsep.join([str(site), str(Path(exeunt.__file__).parents[1])])
    return subprocess.run(
        [sys.executable, "-B", "-m", "exeunt", *arguments],
        env=os.environ | {"PYTHONPATH": path},
        cwd=site,
        capture_output=True,
        text=True,
    )


def test_the_example_runs_and_its_parameter_counts(site, capsys):
    runpy.run_path(str(site / "hesitant.py"), run_name="__main__")
    hesitant = float(capsys.readouterr().out)
    brisk = room(100, width=1.2, model={"name": "hesitant", "hesitation": 0})

    assert 10 < exeunt.ensemble(brisk, runs=20).times.mean() < 0.9 * hesitant
    assert exeunt.simulate(brisk.replace({"exits.door.opens": 50})).people.exit_time.min() >= 50
    with pytest.raises(exeunt.ScenarioError, match=r"model\.hesitation: 2 cannot be used"):
        brisk.replace({"model.hesitation": 2})


def test_an_installed_model_is_listed_and_a_broken_one_is_explained(site):
    listed, broken = command(site, "models", "--json"), command(site, "models", "broken")
    models = json.loads(listed.stdout)

    assert list(models) == ["standard", "bonds", "gain", "floor-field", "payoff", "hesitant"]
    assert models["hesitant"]["parameters"]["hesitation"]["values"] == "from 0 to 1"
    assert models["payoff"]["parameters"]["gamma"]["default"] == 0.2
    assert "'broken' is announced as absent:MODEL, which cannot be loaded" in listed.stderr
    assert (broken.returncode, broken.stdout) == (2, "")


def test_an_installed_model_runs_and_is_never_served_stale_code(site):
    (site / "pace.py").write_text("LEAST = 0")
    (site / "hesitant.py").write_text(
        "from pace import LEAST\n" + EXAMPLE.replace(">= hesitation", ">= LEAST")
    )
    arguments = "run", "room.txt", "--model", "hesitant", "--runs", "5", "--json", "--no-report"

    def mean():
        return json.loads(command(site, *arguments).stdout)["evacuation_time"]["mean"]

    assert mean() == pytest.approx(0.9)
    (site / "pace.py").write_text("LEAST = 0.9")
    assert mean() > 2


@m.kernel
def greedy(world, grid, _):
    while m.next_turns(world):
        for index in range(m.turn_count(world)):
            person = m.begin_turn(world, grid, index)
            for direction in (-1, 8, 2, 2, 1):
                m.step(world, grid, person, direction)


def test_a_kernel_cannot_step_twice_or_through_anything():
    m.register(m.define("greedy", "", greedy))
    groups = {"all": {"positions": [[0.2, 0.2], [0.2, 0.6]]}}
    run = exeunt.simulate(room(size=(0.4, 4), width=0.4, groups=groups, model={"name": "greedy"}))
    steps = (moves := moves_of(run))[moves["origin"] >= 0]

    assert run.status == "complete"
    assert list(run.people.distance) == pytest.approx([4.0, 3.6])
    assert len({(step["person"], step["start"]) for step in steps}) == len(steps)


def test_a_kernel_that_returns_too_soon_is_an_error_and_no_hang():
    m.register(m.define("idle", "", lambda *_: None))

    with pytest.raises(exeunt.ExeuntError, match="returned too soon"):
        exeunt.simulate(room(model={"name": "idle"}))


def test_a_built_in_name_cannot_be_taken():
    with pytest.raises(exeunt.ScenarioError, match="built-in"):
        m.register(m.define("standard", "", greedy))
