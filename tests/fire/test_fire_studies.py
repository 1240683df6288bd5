"""Studies of a corridor whose margins can be worked out by hand.

Its zones fill with smoke 60, 100 and 200 s after ignition, and the alarm sounds at 10 s. Someone
sets off from x = 10 m at 20 s, at 1 m/s. To the west they are out at 30 s, with a margin of
50 - 30 = 20 s. To the east they leave the middle at 26 s, with 90 - 26 = 64 s, and are out at 34 s.
"""

import json
from functools import partial

import numpy as np
import pytest
import tomli_w

import exeunt
from exeunt._simulation import setup
from exeunt._studies.sensitivity import sensitivity

near = partial(pytest.approx, abs=1)  # patches are 0.8 m long

CLEAN = {"extinction": 0, "temperature": 20, "co": 0, "co2": 0, "o2": 20.9, "hcn": 0}
SMOKE, DEADLY = {"extinction": 1}, {"extinction": 1, "co": 100_000, "hcn": 1000}
ZONES = {"west": (60, SMOKE), "middle": (100, SMOKE), "east": (200, SMOKE)}
WEST, EAST = {"exits.b.closed": True}, {"exits.a.closed": True}
CROWD = {"groups.all": {"count": 12, "area": [8, 0, 12, 2.4], "premovement": 20}}
KNOWN = {"unknowns": dict.fromkeys(("door_flow", "speed", "head_count", "premovement"), 1)}


@pytest.fixture
def corridor(tmp_path):
    """A zone has (time, conditions), which hold from then on; or None for no data."""

    def make(changes=None, *, end=300, lacking=(), **zones):
        clean = {name: value for name, value in CLEAN.items() if name not in lacking}
        rows = [["zone", "time", *clean]]
        for zone, change in (ZONES | zones).items():
            for time, conditions in [change] if change else ():
                frames = (0, {}), (time, {}), (time, conditions), (end, conditions)
                rows += [[zone, at, *(clean | air).values()] for at, air in frames]
        (tmp_path / "fire.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in rows))
        tables = {
            "floors": {"ground": {"walkable": [0, 0, 24, 2.4]}},
            "exits": {
                "a": {"at": [0, 1.2], "width": 0.9, "entrance": False},
                "b": {"at": [24, 1.2], "width": 0.9, "entrance": False},
            },
            "zones": {name: {"area": [8 * n, 0, 8 * n + 8, 2.4]} for n, name in enumerate(ZONES)},
            "groups": {"all": {"positions": [[10, 1.2]], "speed": 1, "premovement": 20}},
            "fire": {"results": "fire.csv", "alarm": 10, "walking": "none"},
        }
        return exeunt.Scenario.from_dict(tables, folder=tmp_path).replace(changes or {})

    return make


def both_ways(scenario, by, first="west"):
    variants = {"west": scenario.replace(WEST), "east": scenario.replace(EAST)}
    return exeunt.compare({first: variants[first]} | variants, by=by, runs=4)


def test_by_the_margin_the_longer_way_is_better(corridor, tmp_path):
    study = both_ways(corridor(), "margin")
    west, east = study.summary()["rows"]

    assert (west["mean"], east["mean"]) == near((30, 34))
    assert (west["margin_mean"], east["margin_mean"]) == near((20, 64))
    assert (east["difference"], east["verdict"]) == (near(44), "larger margin")
    assert "s larger margin than west" in study.summary()["finding"]
    study.save(tmp_path / "out")
    assert "Change in margin from west" in (tmp_path / "out/report.html").read_text("utf-8")


def test_margins_and_their_intervals_are_those_of_the_same_runs(corridor):
    scenario = corridor(CROWD | WEST | {"fire.limits.margin": 11})
    study = exeunt.compare({"w": scenario, "e": corridor(CROWD | EAST)}, by="margin", runs=20)
    own, other = study.summary()["rows"]
    fire = exeunt.ensemble(scenario, runs=20).summary()["fire"]

    assert (own["margin"], own["fire_verdict"]) == (fire["margin"], fire["verdict"])
    assert own["margin_mean"] == pytest.approx(fire["spread"]["mean"])
    assert own["margin_p5_low"] < own["margin_p5"] == fire["spread"]["p5"] < own["margin_mean_low"]
    assert own["margin_mean_low"] < own["margin_mean"] < own["margin_mean_high"]
    assert other["difference"] == pytest.approx(other["margin_mean"] - own["margin_mean"])
    assert other["difference_low"] < other["difference"] < other["difference_high"]


def test_a_faster_variant_is_not_praised_without_its_smaller_margin(corridor, command, tmp_path):
    for name, changes in (("east", EAST), ("west", WEST)):
        (tmp_path / f"{name}.toml").write_text(tomli_w.dumps(corridor(changes).to_dict()))
    status, output, _ = command("compare", "east.toml", "west.toml", "--runs", 2, "--no-report")
    row = json.loads((tmp_path / "compare-results/study.json").read_text())["rows"][1]

    assert (status, row["verdict"], row["margin"], row["overcome"]) == (0, "faster", near(20), 0)
    assert "But its mean margin is 4" in output.splitlines()[0]
    assert "Least margin" in output


def test_those_who_are_overcome_stay_in_the_mean(corridor):
    scenario = corridor(west=(5, DEADLY))
    summary = both_ways(scenario, "margin", "east").summary()
    row = summary["rows"][1]

    assert (row["mean"], row["overcome"], row["bound"]) == (None, 1, "at most")
    assert (row["margin_mean"], row["verdict"]) == (near(5 - 300), "smaller margin")
    assert "1 person is overcome" in summary["finding"]
    assert "1 person is overcome" in both_ways(scenario, "time", "east").summary()["finding"]


def test_a_run_without_a_margin_counts_as_the_worst(corridor):
    scenario = corridor({"fire.exempt": ["west"]}, west=(5, DEADLY))
    study = exeunt.compare(scenario, each_exit_closed=True, by="margin", runs=2)
    _, worst, _ = study.summary()["rows"]

    assert (worst["name"], worst["verdict"]) == ("b closed", "no margin")
    assert worst["margin_mean"] is worst["margin_p5"] is None


@pytest.mark.parametrize("first", ["west", "east"])
def test_floor_without_data_never_wins(corridor, first):
    summary = both_ways(corridor(east=None), "margin", first).summary()
    row = summary["rows"][1]

    assert (row["verdict"], row["difference"]) == ("not assessed", None)
    assert any(text.startswith("east: Not assessed") for text in summary["warnings"])


def test_a_gap_that_all_share_is_named_and_they_are_still_ranked(corridor):
    summary = both_ways(corridor(lacking=["hcn"]), "margin").summary()
    row = summary["rows"][1]

    assert (row["verdict"], row["fire_verdict"]) == ("larger margin", "not assessed")
    assert "not assessed in full" in summary["finding"]
    assert summary["warnings"][0].startswith("Not assessed: There are no data of HCN")


def test_a_margin_that_the_end_of_the_data_sets_is_a_lower_bound(corridor):
    summary = both_ways(corridor(middle=(100, {}), east=(100, {})), "margin").summary()
    west, east = summary["rows"]

    assert (west["bound"], east["bound"], east["margin"]) == (None, "at least", near(290 - 34))
    assert "only a lower bound" in summary["finding"]


def test_the_margin_needs_a_fire(corridor):
    plain = corridor({"fire": None})
    for study in (
        partial(exeunt.compare, plain, each_exit_closed=True),
        partial(exeunt.compare, {"with": corridor(), "without": plain}),
        partial(exeunt.sweep, plain, {"exits.a.width": [1]}),
        partial(exeunt.optimize, plain, move=["a"]),
    ):
        with pytest.raises(exeunt.ScenarioError, match=r"^by: .* no fire, and so no margin"):
            study(by="margin")
        with pytest.raises(exeunt.ScenarioError, match="Give time or margin"):
            study(by="dose")


def test_a_sweep_reads_the_fire_once_for_each_limit(corridor, monkeypatch):
    scenario, reads, read = corridor(WEST), [], setup.hazard_of
    monkeypatch.setattr(setup, "hazard_of", lambda *given: reads.append(1) or read(*given))
    vary = {"fire.alarm": [10, 25, 40], "fire.limits.visibility": [10, 2]}
    study = exeunt.sweep(scenario, vary, by="margin", runs=2)

    assert list(study.table["margin_mean"]) == near([20, 260, 5, 245, -10, 230])
    assert "met in 5 of 6 variants, failed in 1" in study.summary()["finding"]
    assert len(reads) == 2


def test_the_search_leaves_the_smoke_but_shuns_floor_without_data(corridor):
    scenario = corridor({"exits.b": None, "groups.all.positions": [[15, 1.2]]}, east=None)
    walls = [[0, -1, 9.5, 1], [16.5, -1, 18, 1]]  # those to the east are nearest
    study = exeunt.optimize(
        scenario, move=["a"], within=walls, by="margin", layouts=20, runs=2, jobs=1
    )
    best = study.summary()["rows"][1]

    assert 8 < study.summary()["changes"]["exits.a.at"][0] < 9.5
    assert (best["verdict"], best["fire_verdict"]) == ("larger margin", "passes")
    assert best["margin"] == pytest.approx(90 - 26, abs=1.5)


def test_an_assessment_gives_the_range_and_cause_of_the_margin(corridor, tmp_path):
    study = exeunt.assess(corridor(KNOWN | {"unknowns.premovement": [0.8, 1.25]}), runs=32)
    summary = study.summary()
    fire, cases = summary["fire"], {case["name"]: case["fire"] for case in summary["cases"]}
    delays = 20 * study.runs["premovement"]

    assert list(study.runs["margin"]) == near(list(40 - delays))
    assert fire["range"] == near([40 - delays.max(), 40 - delays.min()])
    assert (fire["verdict"], fire["chance"], fire["overcome"]) == ("passes", 1, 0)
    assert fire["drivers"][0]["name"] == "premovement"
    assert fire["drivers"][0]["range"] == near([15, 24])
    assert cases["exit 'a' lost"]["median"] == near(64)
    assert "knows no smoke" in summary["findings"][-1]
    study.save(tmp_path / "out")
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert "The margin of safety" in page
    assert "smoke are not simulated" not in page


@pytest.mark.parametrize(
    ("changes", "data", "verdict", "with_limit"),
    [
        ({"fire.limits.margin": 25}, {}, "fails", "not met"),
        ({"fire.limits.ratio": 2}, {}, "fails", "not met"),
        ({}, {"lacking": ["hcn"]}, "not assessed", "not assessed"),
    ],
)
def test_a_limit_is_not_met_without_a_pass(corridor, changes, data, verdict, with_limit):
    scenario = corridor(KNOWN | {"exits.b": None} | changes, **data)
    summary = exeunt.assess(scenario, within=100, runs=32).summary()

    assert summary["fire"]["range"] == near([20, 20])
    assert (summary["fire"]["verdict"], summary["fire"]["chance"]) == (verdict, 0)
    assert (summary["time_alone"]["verdict"], summary["verdict"]) == ("met", with_limit)
    assert summary["most_people"] is None


def test_a_case_that_leads_over_floor_without_data_is_no_pass(corridor):
    summary = exeunt.assess(corridor(KNOWN, east=None), runs=32).summary()
    verdicts = {case["name"]: case["fire"] and case["fire"]["verdict"] for case in summary["cases"]}

    assert (summary["fire"]["verdict"], verdicts["exit 'a' lost"]) == ("passes", "not assessed")
    assert "a pass is not assured with exit 'a' lost" in summary["finding"]
    assert summary["warnings"][0].startswith("Not assessed with exit 'a' lost")


def test_one_draw_with_someone_overcome_forbids_a_pass(corridor):
    changes = KNOWN | {"exits.b": None, "unknowns.premovement": [0.5, 2]}
    study = exeunt.assess(corridor(changes, middle=(50, DEADLY), west=(90, SMOKE)), runs=32)
    fire, left = study.summary()["fire"], np.isnan(study.runs["time"])

    assert (fire["verdict"], fire["overcome"]) == ("in doubt", 1)
    assert 0 < fire["overcome_runs"] == left.sum() < 4
    assert study.summary()["range"] is None
    assert fire["range"][0] == near(50 - 300)
    assert fire["drivers"][0]["share"] > 0.9


def test_the_most_people_keep_the_margin(corridor):
    scenario = corridor(CROWD | KNOWN | {"exits.b": None})
    crowd = exeunt.assess(scenario, within=500, runs=32).summary()["largest_crowd"]

    def verdict(people):
        runs = exeunt.ensemble(scenario.replace({"groups.all.count": people}), runs=8)
        return runs.summary()["fire"]["verdict"]

    assert crowd["set_by"] == "margin"
    assert (verdict(crowd["people"]), verdict(crowd["people"] + 5)) == ("passes", "fails")


def test_a_plan_is_shifted_but_not_turned_from_its_fire(corridor):
    summary = sensitivity(corridor(), runs=2).summary()

    assert [row["margin"] for row in summary["rows"]] == near([20] * 4)
    assert "not turned" in summary["warnings"][0]


def test_a_fit_says_that_it_rests_on_the_fire(corridor):
    drill = exeunt.Drill(corridor(), evacuation_time=35)
    summary = exeunt.calibrate([drill], {"groups.all.premovement": (10, 40)}, runs=1).summary()

    assert summary["rows"][0]["value"] == near(25)
    assert "has a fire" in summary["warnings"][0]


def test_resuming_notices_that_the_fire_has_changed(corridor, tmp_path):
    sweep = partial(exeunt.sweep, vary={"fire.alarm": [10]}, runs=2, checkpoint=tmp_path / "out")
    first = sweep(corridor())

    assert sweep(corridor(), resume=True).summary() == first.summary()
    with pytest.raises(exeunt.ResultsError, match="its fire's files"):
        sweep(corridor(west=(59, SMOKE)), resume=True)


def test_workers_read_the_fire_anew_and_must_find_the_same(corridor):
    distributed = pytest.importorskip("distributed")
    options = {"processes": False, "n_workers": 1, "protocol": "tcp://", "host": "127.0.0.1"}
    page = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(**options, dashboard_address=None, scheduler_kwargs=page) as own,
        distributed.Client(own) as client,
    ):

        def margin(scenario):
            return exeunt.ensemble(scenario, runs=1, scheduler=client).summary()["fire"]["margin"]

        before = corridor()
        assert margin(before) == near(20)
        assert margin(corridor(west=(5, DEADLY))) == near(5 - 300)
        with pytest.raises(exeunt.ExeuntError, match="a worker reads other values"):
            margin(before)
