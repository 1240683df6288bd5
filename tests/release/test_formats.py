"""Files that a release wrote open, whole, in every later one. The samples are never rewritten."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

import exeunt
from exeunt._simulation.setup import Setup

SAMPLE = Path(__file__).with_name("format-1")
WITH_TRAJECTORY = SAMPLE.with_name("format-1-trajectory")
WITH_FIRE = SAMPLE.with_name("format-1-fire")


def test_a_scenario_of_format_1_runs():
    run = exeunt.simulate(exeunt.load(SAMPLE / "scenario.toml"))

    assert run.status == "complete"
    assert run.people.group.value_counts().to_dict() == {
        "visitors-1": 20,
        "visitors-2": 20,
        "crowd": 120,
        "staff": 2,
        "guard": 1,
    }
    assert set(run.crossings.name) == {"street", "yard", "inner", "main-1", "main-2"}


@pytest.mark.parametrize("sample", [SAMPLE, WITH_TRAJECTORY], ids=lambda sample: sample.name)
def test_results_of_format_1_open_whole(sample):
    folder = sample / "results"
    study = exeunt.open_results(folder)

    assert study.summary() == json.loads((folder / "summary.json").read_text())
    assert study.times == pytest.approx(pd.read_csv(folder / "runs.csv").time)
    for name, table in (("flows", study.flows()), ("maps", study.maps())):
        pd.testing.assert_frame_equal(
            table, pd.read_csv(folder / f"{name}.csv"), check_dtype=False, atol=1e-3
        )
    assert study.scenario.replace({"run.runs": 100}) == exeunt.load(SAMPLE / "scenario.toml")


def test_results_of_format_1_give_a_report(command):
    shutil.copytree(SAMPLE / "results", "results")

    assert command("report", "results")[0] == 0
    page = Path("results/report.html").read_text(encoding="utf-8")
    assert "A sample of format 1" in page
    # The model has changed since: the figures are the stored ones, and the player says so.
    assert ">65.9<" in page  # the mean, in the table of times
    player = page.split('<section id="player">')[1].split("</section>")[0]
    assert "This is not the run that the figures are of" in player
    assert "Run 1 took 68.2 s, but its replay" in player


def test_results_without_a_trajectory_keep_their_people_when_saved_again(tmp_path):
    with pytest.warns(UserWarning, match="but its replay"):
        exeunt.open_results(SAMPLE / "results").save(tmp_path, report=False)

    assert (tmp_path / "people.csv").read_bytes() == (SAMPLE / "results/people.csv").read_bytes()
    assert not (tmp_path / "trajectory.npz").exists()


def test_a_stored_run_opens_whole_and_is_not_simulated(command, monkeypatch):
    monkeypatch.setattr(Setup, "play", lambda *_, **__: pytest.fail("it simulates"))
    study = exeunt.open_results(shutil.copytree(WITH_TRAJECTORY / "results", "results"))
    run = study.run(study.times.argmax())

    assert run.evacuation_time == study.summary()["evacuation_time"]["p95"]
    for table, file in (
        (run.people, "results/people.csv"),
        (run.trajectories(fps=0.1), "trajectories.csv"),
    ):
        expected = pd.read_csv(WITH_TRAJECTORY / file)
        pd.testing.assert_frame_equal(table, expected, check_dtype=False, atol=1e-3)
    assert command("report", "results")[0] == 0


def test_results_with_a_fire_open_whole_without_its_file(command):
    study = exeunt.open_results(shutil.copytree(WITH_FIRE / "results", "results"))
    people = study.run(study._p95_run()).people

    assert study.summary() == json.loads(Path("results/summary.json").read_text())
    assert study.summary()["fire"]["overcome"] >= people.overcome_at.count() > 0
    for name, table in (("people", people), ("maps", study.maps())):
        stored = pd.read_csv(f"results/{name}.csv").select_dtypes("number")
        pd.testing.assert_frame_equal(table[stored.columns], stored, check_dtype=False, atol=1e-3)
    assert command("report", "results")[0] == 0
    assert "overcome by gases or heat" in Path("results/report.html").read_text(encoding="utf-8")
