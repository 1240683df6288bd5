"""Files that a release wrote open, whole, in every later one. The samples are never rewritten."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

import exeunt

SAMPLE = Path(__file__).with_name("format-1")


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


def test_results_of_format_1_open_whole():
    folder = SAMPLE / "results"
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
    assert "A sample of format 1" in Path("results/report.html").read_text(encoding="utf-8")
