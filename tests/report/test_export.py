import sqlite3
import sys
import tracemalloc
from contextlib import closing

import numpy as np
import pandas as pd
import pytest
from PIL import Image, ImageChops

import exeunt
from exeunt._models.registry import model_names
from exeunt._report.export import formats, tabular
from exeunt._report.export.request import Request


@pytest.fixture(scope="module")
def pedpy():
    return pytest.importorskip("pedpy", reason="PedPy is not installed")


def load(pedpy, file):
    if file.suffix == ".txt":
        return pedpy.load_trajectory_from_txt(trajectory_file=file)
    return pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=file)


@pytest.mark.parametrize("model", model_names())
@pytest.mark.parametrize("ending", [".sqlite", ".txt"])
def test_pedpy_finds_our_flow_at_a_line(pedpy, command, rooms, tmp_path, ending, model):
    study = exeunt.ensemble(rooms.replace({"model.name": model}), runs=2)
    study.save(tmp_path, report=False)
    file = tmp_path / f"run{ending}"
    assert command("export", tmp_path, "--to", file, "--run", 1, "--fps", 10)[0] == 0
    line = pedpy.MeasurementLine([(110.1, 203), (110.1, 205)])
    _, crossed = pedpy.compute_n_t(traj_data=load(pedpy, file), measurement_line=line)
    theirs = crossed.set_index("id")["frame"].sort_index() / 10
    ours = study.run(1).crossings.query("name == 'inner'").groupby("id")["time"].min()
    assert len(theirs) == 120
    assert np.abs(theirs - ours).max() <= 0.101
    assert 119 / np.ptp(theirs) == pytest.approx(119 / np.ptp(ours), rel=0.005)


def test_pedpy_finds_everyone_within_the_walkable_area(pedpy, command, results, tmp_path):
    file = tmp_path / "run.sqlite"
    command("export", results, "--to", file)
    area = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=file)
    assert area.area == pytest.approx(160 - 0.2 * 6.8)
    assert pedpy.is_trajectory_valid(traj_data=load(pedpy, file), walkable_area=area)
    with closing(sqlite3.connect(file)) as base:
        frames = [frame for (frame,) in base.execute("SELECT frame FROM frame_data")]
        (facing,) = base.execute("SELECT avg(ori_x) FROM trajectory_data").fetchone()
    assert frames == list(range(len(frames)))
    assert facing > 0.2


def test_formats_with_one_plane_get_a_file_for_each_floor(command, storey_results, tmp_path):
    assert "and 1 more" in command("export", storey_results, "--to", "run.txt")[1]
    command("export", storey_results, "--to", "run.csv")
    table = pd.read_csv(tmp_path / "run.csv")
    for floor in ("low", "high"):
        own = np.loadtxt(tmp_path / f"run-{floor}.txt")
        expected = table[table["floor"] == floor][["id", "frame", "x", "y", "z"]]
        np.testing.assert_allclose(own, expected)
    assert (table["z"].min(), table["z"].max()) == (0, 3)
    command("export", storey_results, "--to", "one.csv", "--floor", "low")
    assert set(pd.read_csv(tmp_path / "one.csv")["floor"]) == {"low"}


def test_floor_names_cannot_choose_the_folder_or_collide(tmp_path):
    floors = ["../up", "a/b", "a b", "A b"]
    targets = formats.targets_of(tmp_path / "run.txt", floors, may_replace=False).values()
    assert {path.parent for path in targets} == {tmp_path}
    assert len({path.name.lower() for path in targets}) == 4


def test_the_default_run_is_that_of_people_csv(command, results, tmp_path):
    command("export", results, "--to", "run.csv")
    table, people = pd.read_csv(tmp_path / "run.csv"), pd.read_csv(results / "people.csv")
    np.testing.assert_allclose(table.groupby("id")["time"].max(), people["exit_time"], atol=0.201)


@pytest.mark.parametrize("ending", [".csv", ".sqlite"])
def test_memory_does_not_grow_with_duration(rooms, tmp_path, monkeypatch, ending):
    monkeypatch.setattr(tabular, "_ROWS_AT_ONCE", 2000)

    def peak(delay):
        run = exeunt.simulate(rooms.replace({"doors.inner.opens": delay}))
        tracemalloc.start()
        formats.export(Request(run, fps=1), {"ground": tmp_path / f"{delay}{ending}"})
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(300) < 1.25 * peak(30)


def test_a_gif_plays_the_whole_run(command, storey_results, tmp_path):
    command("export", storey_results, "--to", "run.gif", "--speed", 50)
    with Image.open(tmp_path / "run.gif") as film:
        assert film.n_frames == exeunt.open_results(storey_results).times[0] // 5 + 2
        first = film.convert("RGB")
        film.seek(film.n_frames - 1)
        changed = np.array(ImageChops.difference(first, film.convert("RGB"))).any(axis=2)
    assert 0.002 < changed.mean() < 0.1


def test_an_mp4_has_the_length_asked_for(command, storey_results, tmp_path):
    video = pytest.importorskip("imageio_ffmpeg", reason="the extra 'video' is not installed")
    command("export", storey_results, "--to", "run.mp4", "--speed", 50)
    _, seconds = video.count_frames_and_secs(tmp_path / "run.mp4")
    assert seconds == pytest.approx(exeunt.open_results(storey_results).times[0] / 50, abs=0.15)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--to", "run.sqlit"], "Did you mean '.sqlite'"),
        (["--to", "run.csv", "--run", 24], "Give 0 to 23"),
        (["--to", "run.csv", "--floor", "grund"], "Did you mean 'ground'"),
        (["--to", "run.csv", "--fps", "nan"], "--fps"),
        (["--to", "run.mp4"], "imageio-ffmpeg"),
        (["--to", "mine.csv"], "--force"),
        (["--to", "mine.csv/run.sqlite"], "cannot be written"),
    ],
)
def test_mistakes_are_named_and_leave_no_file(
    command, results, tmp_path, monkeypatch, arguments, words
):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    (tmp_path / "mine.csv").write_text("mine")
    status, _, said = command("export", results, *arguments)
    assert status == 2
    assert words in said
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
