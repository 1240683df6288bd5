import math

import pytest

import exeunt

BOTH = ["wide", "slim"]


def test_the_winner_is_faster_and_keeps_the_rules(room):
    sparse = room.replace({"groups.all.count": 20})
    study = exeunt.optimize(
        sparse,
        move=BOTH,
        resize=BOTH,
        total_width=2.4,
        separation=3,
        within=[[0, 7, 12, 8]],
        layouts=40,
        runs=20,
    )
    one, other = study.scenario.to_dict()["exits"].values()
    assert one["width"] + other["width"] == pytest.approx(2.4)
    assert min(one["width"], other["width"]) >= 0.8
    assert one["at"][1] == other["at"][1] == 8
    assert math.dist(one["at"], other["at"]) >= 3 + 1.2 - 1e-6
    assert study.table["verdict"][1] == "faster"
    assert study.table["mean"][1] == exeunt.ensemble(study.scenario, runs=20).times.mean()


@pytest.mark.parametrize(
    ("brief", "message"),
    [
        ({}, "nothing may change"),
        ({"move": ["wid"]}, "Did you mean 'wide'"),
        ({"resize": BOTH, "total_width": 1}, "too little"),
        ({"move": BOTH, "separation": 50, "layouts": 20}, "no layout"),
        ({"move": BOTH, "within": [[50, 50, 60, 60]], "layouts": 20}, "no layout"),
        ({"move": BOTH, "objective": "median"}, "objective"),
    ],
)
def test_impossible_briefs_are_refused(room, brief, message):
    with pytest.raises(exeunt.ScenarioError, match=message):
        exeunt.optimize(room, **brief)


def test_calibration_recovers_known_parameters(room):
    truth = {"model.doorway_capacity": 1.7, "groups.all.premovement": 12.0}
    drills = []
    for count in (40, 100, 160):
        scenario = room.replace({"groups.all.count": count, "exits.slim": None})
        run = exeunt.simulate(scenario.replace(truth), seed=count)
        drills.append(exeunt.Drill(scenario, crossings={"wide": run.crossings["time"]}))
    ranges = {"model.doorway_capacity": (1.2, 2.6), "groups.all.premovement": (0, 40)}
    summary = exeunt.calibrate(drills, ranges).summary()
    for row in summary["rows"]:
        assert row["value"] == pytest.approx(truth[row["parameter"]], rel=0.12)
        assert row["low"] < row["value"] < row["high"]
    assert summary["held_out_error"] < 0.08


def test_a_parameter_without_effect_is_not_claimed_to_be_known(room):
    drill = exeunt.Drill(room, exeunt.simulate(room).evacuation_time)
    summary = exeunt.calibrate(drill, {"model.stair_capacity": (0.5, 1.5)}).summary()
    assert (summary["rows"][0]["low"], summary["rows"][0]["high"]) == (0.5, 1.5)
    assert summary["held_out_error"] is None
    assert 0.5 <= summary["rows"][0]["value"] <= 1.5
