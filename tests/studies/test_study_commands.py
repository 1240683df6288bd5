import json

import pytest
from typer.testing import CliRunner

import exeunt
from exeunt._cli.main import app


@pytest.mark.parametrize(
    ("line", "rows"),
    [
        ("compare --each-exit-closed", 3),
        ("sweep --vary exits.slim.width=0.8:1.2:0.2 --vary model.preset=design,measured", 6),
        ("optimize --move slim --layouts 20 --people 10", 2),
        ("calibrate --fit model.doorway_capacity=1:2 --measured 30", 1),
        ("calibrate --fit model.doorway_capacity=1:2 --measured times.csv", 1),
    ],
)
def test_a_command_writes_its_folder(room_file, tmp_path, monkeypatch, line, rows):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "times.csv").write_text("name,time\nwide,1\nwide,15\nwide,30\n")
    result = CliRunner().invoke(app, [*line.split(), str(room_file), "--runs", "3", "--out", "out"])
    assert result.exit_code == 0, result.exception
    out = tmp_path / "out"
    summary = json.loads((out / "study.json").read_text())
    assert len(summary["rows"]) == rows
    assert summary["finding"] in result.output
    assert "image/svg" in (out / "report.html").read_text()
    assert not list(out.glob("*.sqlite"))
    if line.startswith("optimize"):
        assert exeunt.simulate(exeunt.load(out / "scenario.toml")).status == "complete"


@pytest.mark.parametrize("values", ["", "=", "=5:1:1", "=1:5:0", "=1:1e12:1", "=a:b:c", "=nan:1:1"])
def test_bad_values_are_refused(room_file, values):
    result = CliRunner().invoke(
        app, ["sweep", str(room_file), "--vary", f"groups.all.count{values}"]
    )
    assert isinstance(result.exception, exeunt.ScenarioError)
    assert "groups.all.count" in str(result.exception)
