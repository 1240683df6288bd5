"""A comparison says how many leave by each exit."""

import json
from pathlib import Path

import pandas as pd
import pytest
from plans import room

import exeunt

HALL = Path(__file__).parents[2] / "examples" / "hall.toml"
EXITS = {"west": {"at": [0, 5], "width": 1}, "<b>east": {"at": [10, 5], "width": 2}}
WEST, EAST = (f"exits.{name}.count" for name in EXITS)


def test_loads_are_those_of_each_variant_run_alone():
    variants = {"one": room(60), "two": room(60, exits=EXITS)}
    one, two = exeunt.compare(variants, runs=5).summary()["rows"]
    alone = exeunt.ensemble(variants["two"], runs=5).summary()["exits"]

    assert (one["exits.door.count"], one[WEST], two["exits.door.count"]) == (60, None, None)
    assert [two[WEST], two[EAST]] == pytest.approx([exit_["count"] for exit_ in alone.values()])


def test_a_closed_exit_hands_its_load_to_the_others(tmp_path):
    study = exeunt.compare(room(60, exits=EXITS), each_exit_closed=True, runs=3)
    study.save(tmp_path)
    table = pd.read_csv(tmp_path / "table.csv", index_col="name")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")

    assert table.loc["west closed", [WEST, EAST]].tolist() == [0, 60]
    assert (table[WEST] + table[EAST]).tolist() == pytest.approx([60] * 3)
    assert "People by exit" in page
    assert "<b>east" not in page


def test_a_variant_with_no_way_out_has_no_loads():
    rows = exeunt.compare(room(20), each_exit_closed=True, runs=2).summary()["rows"]

    assert [row["exits.door.count"] for row in rows] == [20, None]


def test_the_terminal_shows_the_loads(command):
    status, output, _ = command("compare", HALL, "--each-exit-closed", "--runs", 2, "--no-report")
    rows = json.loads(Path("compare-results/study.json").read_text())["rows"]

    assert status == 0
    assert f"{rows[1]['exits.south.count']:,.1f}" in output.split("People by exit")[1]
