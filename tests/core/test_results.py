import json
import os

import numpy as np
import pandas as pd
import pytest
from plans import room

import exeunt
from exeunt._results.statistics import describe_times, mean_interval, p95_interval


@pytest.fixture(scope="module")
def study():
    scenario = room(30, zones={"half": {"area": [0, 0, 10, 5]}})
    return exeunt.ensemble(
        scenario.replace({"exits.=back": {"at": [5, 0], "width": 1}}), runs=12, seed=5
    )


def test_tables_have_the_promised_columns(study):
    run = study.run(0)

    assert (
        " ".join(run.people)
        == "id group floor x y speed start_time exit exit_time distance wait exit_changes"
    )
    assert " ".join(run.crossings) == "name id time direction"
    assert " ".join(run.trajectories(fps=5)) == "id frame time floor x y"


def test_exit_counts_sum_to_the_people(study):
    assert sum(of["count"] for of in study.summary()["exits"].values()) == pytest.approx(30)


def test_trajectories_hold_everyone_until_they_are_out(study):
    run = study.run(1)
    frames = run.trajectories(fps=10)
    last = frames.groupby("id").time.max()

    assert frames[frames.frame == 0][["x", "y"]].shape == (30, 2)
    assert (run.people.exit_time - last).between(0, 0.1 + 1e-9).all()
    assert not frames.duplicated(["frame", "x", "y"]).any()


def test_a_zone_measures_density_and_speed():
    scenario = room(
        size=(20, 2),
        exits={"end": {"at": [20, 1], "width": 2}},
        zones={"middle": {"area": [8, 0, 12, 2]}},
        groups={"one": {"positions": [[1, 1]], "speed": 0.8}},
    )
    zone = exeunt.ensemble(scenario, runs=2).summary()["zones"]["middle"]
    series = exeunt.simulate(scenario).zones

    assert [zone.pop(key) for key in ("floor", "use", "people")] == ["ground", None, 0]
    assert zone.pop("longest_walk") == pytest.approx(12, rel=0.01)
    assert zone == pytest.approx(
        {"density": 1 / 8, "peak_density": 1 / 8, "speed": 0.8, "clear_time": 11 / 0.8}, rel=0.01
    )
    assert series.people.sum() == pytest.approx(4 / 0.8, rel=0.01)


def test_saved_results_open_whole_and_run_again(study, tmp_path):
    study.save(tmp_path)
    opened = exeunt.open_results(tmp_path)
    runs = pd.read_csv(tmp_path / "runs.csv", converters={"time": float})

    assert (
        opened.summary() == study.summary() == json.loads((tmp_path / "summary.json").read_text())
    )
    assert opened.run(7).people.equals(study.run(7).people)
    assert list(exeunt.ensemble(exeunt.load(tmp_path / "scenario.toml")).times) == list(runs.time)
    assert exeunt.simulate(study.scenario, seed=runs.seed[3]).evacuation_time == study.times[3]
    assert "'=back" in runs.columns
    assert set(pd.read_csv(tmp_path / "people.csv").exit) == {"door", "'=back"}


@pytest.mark.parametrize("is_ours_at_first", [False, True])
def test_a_file_that_is_not_ours_is_never_replaced(study, tmp_path, is_ours_at_first):
    if is_ours_at_first:
        study.save(tmp_path)
    (tmp_path / "scenario.toml").write_text("# a day's work")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    with pytest.raises(exeunt.ResultsError, match=r"scenario\.toml was not written by Exeunt"):
        study.save(tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_save_that_is_cut_short_leaves_the_old_results(study, tmp_path, monkeypatch, fault):
    study.save(tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    write = type(tmp_path).write_bytes

    def failing(path, content):
        write(path, content[: len(content) // 2])
        if "people" in path.name:
            raise fault

    monkeypatch.setattr(type(tmp_path), "write_bytes", failing)
    with pytest.raises((KeyboardInterrupt, exeunt.ResultsError)):
        exeunt.ensemble(room(), runs=2).save(tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("name", ["summary.json", "measures.npz", "scenario.toml"])
def test_damaged_results_are_refused(study, tmp_path, name):
    study.save(tmp_path)
    os.truncate(tmp_path / name, (tmp_path / name).stat().st_size // 2)

    with pytest.raises(exeunt.ResultsError):
        exeunt.open_results(tmp_path)


def test_a_replay_that_differs_from_the_stored_run_says_so(study, tmp_path):
    study.save(tmp_path)
    opened = exeunt.open_results(tmp_path)
    opened._columns["time"][2] += 1

    with pytest.warns(UserWarning, match=r"Run 2 took .* but its replay"):
        opened.run(2)


def test_incomplete_runs_do_not_vanish_into_the_figures():
    limit = float(np.median(exeunt.ensemble(room(), runs=20).times))
    study = exeunt.ensemble(room(run={"max_time": limit}), runs=20)
    summary = study.summary()

    assert summary["incomplete_runs"] == np.isnan(study.times).sum() == 10
    assert summary["evacuation_time"]["p95"] is summary["evacuation_time"]["max"] is None
    assert "In 10 of 20 runs not everyone got out" in summary["warnings"][0]


def test_times_are_described():
    described = describe_times(np.arange(101.0))

    assert [described[key] for key in ("min", "median", "mean", "p95", "max")] == [
        0,
        50,
        50,
        96,
        100,
    ]
    assert described["mean_interval"] == pytest.approx([44.216, 55.784], abs=1e-3)


@pytest.mark.parametrize("runs", [10, 72, 100, 500])
def test_intervals_cover_the_truth_95_times_in_100(runs):
    samples = np.random.default_rng(0).normal(100, 10, (2000, runs))

    for interval, truth in ((mean_interval, 100), (p95_interval, 116.449)):
        low, high = np.array([interval(sample) for sample in samples]).T
        assert 0.935 < ((low <= truth) & (truth <= high)).mean() < 0.995


def test_stored_maps_keep_their_places_if_patches_are_numbered_otherwise(study, tmp_path):
    study.save(tmp_path, report=False)
    with np.load(tmp_path / "measures.npz") as stored:
        arrays = {
            key: stored[key][::-1] if "patches." in key or key == "places" else stored[key]
            for key in stored
        }
    np.savez(tmp_path / "measures.npz", **arrays)

    pd.testing.assert_frame_equal(exeunt.open_results(tmp_path).maps(), study.maps())
