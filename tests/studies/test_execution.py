import socket
import sqlite3
import subprocess
import sys
import tracemalloc

import pytest

import exeunt
from exeunt._studies import ensemble as ensembles
from exeunt._studies import journal
from exeunt._studies.threads import Threads

VARY = {"groups.all.count": [20, 40, 60, 80]}
KILLED = """
import os, sys, exeunt
def die(done, total):
    if done == 25:
        os.kill(os.getpid(), 9)
exeunt.sweep(exeunt.load(sys.argv[1]), {vary}, runs=10, checkpoint=sys.argv[2], progress=die)
"""


@pytest.fixture
def made(monkeypatch):
    """The results of the runs that are really made."""
    seen, results = [], Threads.results

    def counted(self, jobs):
        for result in results(self, jobs):
            seen.append(result)
            yield result

    monkeypatch.setattr(Threads, "results", counted)
    return seen


def test_a_killed_study_resumes_to_the_same_results(room_file, tmp_path, made):
    command = [sys.executable, "-c", KILLED.format(vary=VARY), room_file, tmp_path]
    assert subprocess.run(command).returncode
    room, how = exeunt.load(room_file), {"runs": 10, "checkpoint": tmp_path, "resume": True}
    with pytest.raises(exeunt.ResultsError, match="another study"):
        exeunt.sweep(room.replace({"exits.slim.width": 1}), VARY, **how)
    resumed = exeunt.sweep(room, VARY, **how)
    assert len(made) == 20
    assert resumed.summary() == exeunt.sweep(room, VARY, runs=10).summary()


def test_an_ensemble_resumes_with_its_maps(room, tmp_path, monkeypatch, made):
    def interrupt(done, total):
        if done == 7:
            raise InterruptedError

    monkeypatch.setattr(ensembles, "_SAVE_SECONDS", 0)
    with pytest.raises(InterruptedError):
        exeunt.ensemble(room, runs=12, checkpoint=tmp_path, progress=interrupt)
    made.clear()
    resumed = exeunt.ensemble(room, runs=12, checkpoint=tmp_path, resume=True)
    assert 5 <= len(made) < 12
    whole = exeunt.ensemble(room, runs=12)
    assert resumed.summary() == whole.summary()
    assert resumed.maps().equals(whole.maps())


def test_a_full_disk_loses_nothing_that_was_saved(room, tmp_path, monkeypatch, made):
    connect = sqlite3.connect

    def cramped(file):
        database = connect(file)
        database.execute("PRAGMA max_page_count = 3")
        return database

    vary, how = {"groups.all.count": range(1, 21)}, {"runs": 2, "checkpoint": tmp_path}
    with monkeypatch.context() as patch:
        patch.setattr(journal.sqlite3, "connect", cramped)
        with pytest.raises(exeunt.ResultsError, match=r"disk is full.*--resume"):
            exeunt.sweep(room, vary, **how)
    resumed = exeunt.sweep(room, vary, resume=True, **how)
    assert len(made) == 40 + 2  # only the variant that could not be saved is run twice
    assert resumed.summary() == exeunt.sweep(room, vary, runs=2).summary()


def test_auto_stops_at_the_same_run_on_any_number_of_workers(room):
    one, three = (exeunt.ensemble(room, runs="auto", precision=0.007, jobs=n) for n in (1, 3))
    assert one.summary() == three.summary()
    time = one.summary()["evacuation_time"]
    assert len(one) > 100
    assert time["p95_interval"] == pytest.approx([time["p95"]] * 2, rel=0.007)


def test_auto_gives_up_on_incomplete_runs(room):
    summary = exeunt.ensemble(room.replace({"run.max_time": 1}), runs="auto").summary()
    assert (summary["runs"], summary["precision"]["reached"]) == (100, None)


def test_an_ensemble_keeps_one_row_per_run(room):
    def peak(runs):
        tracemalloc.start()
        exeunt.ensemble(room, runs=runs, jobs=1)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    exeunt.ensemble(room, runs=1)
    assert (peak(600) - peak(100)) / 500 < 1500  # bytes; the totals of one run take far more


def test_an_unreachable_scheduler_is_named(room, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("exeunt._studies.cluster._CONNECT_SECONDS", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(exeunt.ExeuntError, match="cannot be reached"):
            exeunt.ensemble(room, scheduler=f"tcp://127.0.0.1:{closed.getsockname()[1]}")


def test_a_cluster_that_loses_a_worker_gives_the_local_results(room):
    distributed = pytest.importorskip("distributed")
    local = exeunt.sweep(room, VARY, runs=60)
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        victim = cluster.workers[0].process.process._process

        def kill(done, total):
            if done == 10:
                victim.kill()

        remote = exeunt.sweep(
            room, VARY, runs=60, scheduler=cluster.scheduler_address, progress=kill
        )
        assert not victim.is_alive()
        assert remote.runs.equals(local.runs)
        there = exeunt.ensemble(room, runs=20, scheduler=client)
        assert there.summary() == exeunt.ensemble(room, runs=20).summary()
