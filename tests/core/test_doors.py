"""Doors, counts and the ends of runs, which are the engine's and the same for every model."""

import numpy as np
import pytest
from plans import neck, room, times_at

import exeunt
from exeunt._models.registry import model_names

every_model = pytest.mark.parametrize("model", model_names())


@every_model
def test_people_wait_for_an_exit_that_opens_later(model):
    run = exeunt.simulate(room(5, model={"name": model}).replace({"exits.door.opens": 30}))
    inside = run.trajectories(fps=1).groupby("time").size()
    out = np.searchsorted(np.sort(run.people.exit_time), inside.index + 1e-9)

    assert run.status == "complete"
    assert 30 <= run.people.exit_time.min() < 32
    assert (inside + out == 5).all()


@every_model
def test_waiting_long_for_the_start_or_a_door_is_no_stall(model):
    changes = {"groups.all.premovement": 3000, "exits.door.opens": 9000}

    assert exeunt.simulate(room(3, model={"name": model}).replace(changes)).evacuation_time > 9000


@every_model
def test_a_cap_sets_the_flow_of_an_exit(model):
    scenario = room(30, size=(6, 6), width=2, model={"name": model})
    times = times_at(exeunt.simulate(scenario.replace({"exits.door.max_flow": 0.5})), "door")

    assert times[-1] - times[0] == pytest.approx(58, abs=0.15 if model == "standard" else 6)
    assert times[-1] - times[0] > 57.5


def test_a_cap_sets_the_flow_of_an_inner_door():
    times = times_at(
        exeunt.simulate(neck(2, 0.2, people=30).replace({"doors.line.max_flow": 0.5})), "line"
    )

    assert np.diff(times) == pytest.approx(2, abs=0.11)


def test_a_very_low_cap_is_no_stall():
    assert exeunt.simulate(room(3).replace({"exits.door.max_flow": 0.001})).evacuation_time > 2000


@pytest.mark.parametrize("x", [5, 5.2, 5.13])
def test_one_person_counts_once_at_a_door_and_once_at_the_exit(x):
    scenario = room(
        size=(10, 2),
        exits={"end": {"at": [10, 1], "width": 2}},
        doors={"middle": {"line": [[x, 0], [x, 2]]}},
        groups={"one": {"positions": [[1, 1]], "speed": 1}},
    )
    crossings = exeunt.simulate(scenario).crossings

    assert list(zip(crossings.name, crossings.direction, strict=True)) == [
        ("middle", 1),
        ("end", 1),
    ]
    assert list(crossings.time) == pytest.approx([x - 1, 9], abs=0.02)


@every_model
def test_nobody_passes_while_a_door_is_shut(model):
    changes = {"exits.door.closes": [10, 40], "exits.door.opens": [25, 50], "model.name": model}
    run = exeunt.simulate(room(100).replace(changes))
    times = run.people.exit_time

    assert run.status == "complete"
    assert not (times.between(10.5, 25, "neither") | times.between(40.5, 50, "neither")).any()
    assert times.between(25, 40).any()


@every_model
def test_people_turn_from_an_exit_that_has_closed_for_good(model):
    changes = {
        "exits.door.closes": 5,
        "exits.back": {"at": [5, 0], "width": 1},
        "model.name": model,
    }
    run = exeunt.simulate(room(80).replace(changes))

    assert run.status == "complete"
    assert 0 < times_at(run, "door").max() <= 5.5


@every_model
def test_people_shut_in_stall_and_are_named(model):
    run = exeunt.simulate(room(40, model={"name": model}).replace({"exits.door.closes": 5}))

    assert (run.status, run.evacuation_time) == ("stalled", None)
    assert f"{run.people.exit.isna().sum()} of 40 people were stuck" in run.warnings[0]
    assert "of group 'all' near (" in run.warnings[0]
    assert "Closed for good: 'door' at 5 s" in run.warnings[0]


@every_model
def test_a_run_ends_at_max_time(model):
    run = exeunt.simulate(room(100, model={"name": model}, run={"max_time": 10}))

    assert (run.status, run.evacuation_time) == ("timeout", None)
    assert run.people.exit_time.max() <= 10
    assert len(run.crossings) == run.people.exit.notna().sum()
    assert run.trajectories().time.max() == 10


def test_late_turns_of_a_steady_inflow_cost_what_early_ones_do():
    def turns(hours):
        group = {"count": round(3000 * hours), "arrive": [0, 3600 * hours], "area": [0, 0, 10, 1]}
        play = room(groups={"all": group})._setup.play(0)
        return sum(int(play._world.clock["turns"][0]) for _ in play.pieces())

    assert turns(1) == pytest.approx(10 * turns(0.1), rel=0.1)


def test_those_who_find_no_room_to_enter_wait_outside():
    run = exeunt.simulate(
        room(groups={"all": {"count": 60, "arrive": [0, 1], "area": [0, 0, 1, 1]}})
    )

    assert run.status == "complete"
    assert run.people.start_time.max() > 10
    assert (run.people.wait >= run.people.start_time - 1).all()
