"""The time available, the time needed, and the verdict. Missing data never pass."""

import re
import shutil

import numpy as np
import openpyxl
import pandas as pd
import pytest
from fires import changing, corridor, fire_of, one_at, person_of, steady, with_fire
from plans import room

import exeunt

ZONES = {"west": (0, 8), "east": (8, 20)}


def thickening(seconds, zone=None):
    """Visibility falls to 10 m so long after ignition."""
    return changing({0: {}, 1000: {"extinction": 300 / seconds}}, zone)


@pytest.fixture
def walk(tmp_path):
    """Someone sets off 20 s after the alarm, and is out after 39 s."""

    def fire(rows, **keys):
        plan = corridor(one_at(1, 20), zones=ZONES)
        return with_fire(plan, tmp_path, rows, **{"walking": "none"} | keys)

    return fire


def test_the_margin_allows_for_both_clocks(walk):
    fire = fire_of(walk(thickening(100), alarm=30))

    assert fire["margin"] == pytest.approx(100 - 30 - 39, abs=0.1)
    assert fire["ratio"] == pytest.approx(100 / 69, abs=0.01)
    assert (fire["verdict"], fire["limit"], fire["bound"]) == ("passes", "visibility", None)
    assert (fire["failing_area"], fire["not_assessed"]) == (0, [])
    assert fire["place"]["x"] > 19


def test_the_least_margin_has_its_place_and_limit(walk):
    hot = changing({0: {}, 100: {"temperature": 220}, 1000: {"temperature": 220}}, "west")

    fire = fire_of(walk(hot + thickening(100, "east")))

    assert fire["margin"] == pytest.approx(20 - 27, abs=0.1)
    assert (fire["verdict"], fire["limit"]) == ("fails", "temperature")
    assert "zone 'west'" in fire["place"]["name"]
    assert 7 * 0.8 <= fire["failing_area"] <= 8 * 2
    assert fire["consequence"] == pytest.approx(-3.6 * fire["failing_area"], rel=0.2)


def test_a_place_stays_untenable_when_the_smoke_clears(walk):
    puff = changing({0: {}, 10: {"extinction": 0.6}, 12: {}, 1000: {}})

    assert fire_of(walk(puff))["margin"] == pytest.approx(5 - 39, abs=0.1)


def test_a_place_where_nobody_goes_has_no_margin(tmp_path):
    plan = corridor(one_at(15), zones=ZONES)
    scenario = with_fire(plan, tmp_path, thickening(1, "west") + thickening(100, "east"))

    study = exeunt.ensemble(scenario, runs=1)

    west = study.maps().query("x < 8")
    assert study.summary()["fire"]["margin"] == pytest.approx(95, abs=0.2)
    assert west.available.to_numpy() == pytest.approx(1, abs=0.01)
    assert west.margin.isna().all()


@pytest.mark.parametrize(
    ("limits", "available", "verdict"),
    [
        ("uk", 100, "passes"),
        ("germany", 76.67, "passes"),
        ("italy", 100, "fails"),  # the ratio is under 2
        ({"visibility": 5}, 200, "passes"),
        ({"visibility_factor": 8}, 266.67, "passes"),
        ({"margin": 45}, 100, "fails"),
        ({"set": "italy", "ratio": 1.2}, 100, "passes"),
        ({"visibility": False}, 1000, "passes"),
    ],
)
def test_limits(walk, limits, available, verdict):
    fire = fire_of(walk(thickening(100), alarm=20, limits=limits))

    assert fire["place"]["available"] + 20 == pytest.approx(available, abs=0.01)
    assert fire["verdict"] == verdict


def test_small_rooms_and_exempt_zones(walk):
    rows = thickening(20, "west") + thickening(100, "east")

    assert fire_of(walk(rows, limits="uk"))["margin"] == pytest.approx(-7, abs=0.1)
    assert fire_of(walk(rows, limits="uk", small_rooms="west"))["margin"] == pytest.approx(13, 0.01)
    assert fire_of(walk(rows, exempt="west"))["margin"] == pytest.approx(61, abs=0.1)


def test_a_dose_limit_is_that_of_someone_who_stands(walk):
    fire = fire_of(walk(steady(co=1000, co2=2, o2=15)))

    assert (fire["limit"], fire["place"]["available"]) == ("fed", pytest.approx(294.5, abs=0.1))


def test_a_dose_over_the_limit_fails_even_in_an_exempt_zone(walk):
    fire = fire_of(walk(steady(zone="west", co=20_000) + steady(zone="east"), exempt="west"))

    assert (fire["verdict"], fire["over_limit"], fire["margin"] > 0) == ("fails", 1, True)


def test_a_place_that_stays_tenable_has_a_lower_bound(walk):
    fire = fire_of(walk(steady(120)))

    assert (fire["verdict"], fire["bound"], fire["limit"]) == ("passes", "at least", "end of data")
    assert fire["margin"] == pytest.approx(81, abs=0.1)


def test_data_too_short_for_the_ratio_are_no_pass(walk):
    fire = fire_of(walk(steady(60), limits="singapore"))

    assert fire["verdict"] == "not assessed"
    assert re.search("until 7[89] s", fire["not_assessed"][0])


def test_data_that_end_with_people_inside_are_no_pass(walk):
    scenario = walk(steady(30, co=1000))

    fire, run = fire_of(scenario), exeunt.simulate(scenario)

    assert (fire["verdict"], fire["failing_area"], fire["bound"]) == ("not assessed", 0, None)
    assert fire["margin"] == pytest.approx(-9, abs=0.1)
    assert "up to 1 person still inside" in fire["not_assessed"][0]
    assert run.people.unassessed[0] == pytest.approx(9, abs=0.1)
    assert run.people.fed[0] == pytest.approx(0.5 * 0.0354458 * 1.049, rel=2e-3)
    assert "Not assessed" in run.warnings[0]


def test_floor_without_data_is_no_pass_and_no_dose_of_zero(walk):
    scenario = walk(steady(zone="west"))

    fire, person = fire_of(scenario), person_of(scenario)

    assert fire["verdict"] == "not assessed"
    assert "24.0 m²" in fire["not_assessed"][0]
    assert "up to 1 person" in fire["not_assessed"][0]
    assert (np.isnan(person.fed), person.unassessed) == (True, pytest.approx(12, abs=0.1))


def test_floor_without_data_where_nobody_goes_is_named_but_passes(tmp_path):
    fire = fire_of(with_fire(corridor(one_at(15), zones=ZONES), tmp_path, steady(zone="east")))

    assert fire["verdict"] == "passes"
    assert "Nobody went there" in fire["not_assessed"][0]


@pytest.mark.parametrize(
    ("column", "word"),
    [("extinction", "smoke"), ("temperature", "temperature"), ("o2", "O₂"), ("hcn", "HCN")],
)
def test_an_absent_quantity_is_no_pass(walk, column, word):
    fire = fire_of(walk(steady(**{column: None})))

    assert fire["verdict"] == "not assessed"
    assert f"no data of {word} on the whole floor" in fire["not_assessed"][0]


def test_without_co_there_is_no_dose(walk):
    scenario = walk(steady(co=None, o2=15))

    assert np.isnan(person_of(scenario).fed)
    assert fire_of(scenario)["max_fed"] is None


def test_a_gas_that_the_fuel_does_not_yield_is_no_gap(walk):
    fire = fire_of(walk(steady(hcn=None), absent="HCN"))

    assert (fire["verdict"], fire["not_assessed"], fire["max_fed"]) == ("passes", [], 0)


def test_a_gap_in_what_no_limit_needs_is_named_but_passes(walk):
    rows = steady(co=None, co2=None, o2=None, hcn=None)

    fire = fire_of(walk(rows, limits={"fed": False}))

    assert (fire["verdict"], len(fire["not_assessed"])) == ("passes", 1)


def test_data_that_begin_late_are_no_pass(walk):
    clean, smoky = (fire_of(walk(changing({10: own, 99: own}))) for own in ({}, {"extinction": 1}))

    assert clean["verdict"] == "not assessed"
    assert smoky["place"]["available"] == 0


def test_a_gas_that_ends_early_ends_the_dose(walk):
    rows = changing({0: {"co": 1000}, 30: {"co": 1000}, 100: {"co": 1000, "hcn": None}})

    assert person_of(walk(rows)).unassessed == pytest.approx(9, abs=0.1)
    assert fire_of(walk(rows))["verdict"] == "not assessed"


def test_someone_stuck_in_clean_air_has_no_margin(walk):
    fire = fire_of(walk(steady()).replace({"exits.east.closes": 1}))

    assert (fire["verdict"], fire["margin"], fire["spread"]["min"]) == ("fails", None, None)


def test_the_margin_is_the_worst_runs_however_many_workers(tmp_path):
    scenario = with_fire(room(40), tmp_path, thickening(100))

    one, two = (exeunt.ensemble(scenario, runs=8, jobs=jobs) for jobs in (1, 2))

    fire = one.summary()["fire"]
    assert fire == two.summary()["fire"]
    assert fire["margin"] == fire["spread"]["min"] == pytest.approx(100 - one.times.max(), abs=2e-3)
    assert fire["spread"]["mean"] == pytest.approx(100 - one.times.mean(), abs=2e-3)


def test_results_open_whole_without_the_fire(tmp_path):
    (tmp_path / "fire").mkdir()
    scenario = with_fire(room(40), tmp_path / "fire", steady(co=5000), alarm=290)
    study = exeunt.ensemble(scenario, runs=2)
    study.save(tmp_path / "results", report=False)
    people = study.run(study._p95_run()).people
    shutil.rmtree(tmp_path / "fire")

    opened = exeunt.open_results(tmp_path / "results")

    assert opened.summary() == study.summary()
    assert people.overcome_at.notna().any()
    pd.testing.assert_frame_equal(opened.maps(), study.maps())
    pd.testing.assert_frame_equal(opened.run(opened._p95_run()).people, people)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fire.alarm": None}, "seconds from ignition to the alarm"),
        ({"fire.results": "none.csv"}, "fire.results: .*does not exist"),
        ({"fire.limits": "Itali"}, "Did you mean 'italy'"),
        ({"fire.limits.visibility": 0}, "fire.limits.visibility: 0 cannot be used"),
        ({"fire.limits": dict.fromkeys(("visibility", "temperature", "fed"), False)}, "one limit"),
        ({"fire.exempt": "wset"}, "Did you mean 'west'"),
        ({"fire.small_rooms": "west"}, "small_room_visibility"),
        ({"fire.absent": "hcn"}, "this fire has HCN"),
        ({"fire.limits.fed": 3}, "1 or less"),
        ({"fire.walking": "jin"}, "fridolf"),
        ({"fire.offset": [1]}, "fire.offset"),
        ({"model.name": "gain", "groups.all.speed": None}, "no rule for people in smoke"),
    ],
)
def test_bad_input(walk, changes, words):
    with pytest.raises(exeunt.ScenarioError, match=words):
        exeunt.simulate(walk(steady()).replace(changes))


def test_radiation_that_ends_early_is_no_pass(walk):
    rows = changing({0: {"radiation": 0}, 30: {"radiation": 2.4}, 600: {}})

    assert fire_of(walk(rows))["verdict"] == "not assessed"
    assert person_of(walk(rows)).unassessed == pytest.approx(9, abs=0.1)


def test_heat_in_an_exempt_zone_counts_against_the_dose_limit(walk):
    rows = steady(zone="west", temperature=180) + steady(zone="east")

    fire = fire_of(walk(rows, exempt="west", alarm=60))

    assert (fire["verdict"], fire["over_limit"], fire["overcome"]) == ("fails", 1, 0)


@pytest.mark.parametrize("factor", [2, 3, 8])
def test_a_tables_visibility_meets_the_limit_whatever_the_signs(walk, factor):
    rows = changing(
        {0: {"extinction": None, "visibility": 9}, 99: {"extinction": None, "visibility": 0}}
    )

    assert fire_of(walk(rows, limits={"visibility_factor": factor}))["place"]["available"] == 0


@pytest.mark.parametrize("smoky", [(5, 15), (0, 8)], ids=["across", "equal"])
def test_of_zones_that_overlap_the_worse_holds(tmp_path, smoky):
    plan = corridor(one_at(1), zones=ZONES | {"smoky": smoky})
    rows = steady(zone="west") + steady(zone="smoky", o2=12) + steady(zone="east")

    person = person_of(with_fire(plan, tmp_path, rows))

    assert person.fed == pytest.approx(0.0360085 / 60 * (smoky[1] - max(smoky[0], 1)), rel=0.05)


def test_rows_that_hold_nowhere_are_named(tmp_path):
    plan = corridor(one_at(1), zones=ZONES | {"all": (0, 20)})
    rows = steady(zone="west") + steady(zone="all", extinction=2) + steady(zone="east")

    assert "'all' hold nowhere" in exeunt.simulate(with_fire(plan, tmp_path, rows)).warnings[0]


@pytest.mark.parametrize("floor", ["high", "low"])
def test_a_stair_has_the_air_of_a_zone_on_either_floor(tmp_path, floor):
    ends = {"top": [[10, 0], [10, 2]], "bottom": [[15, 0], [15, 2]]}
    plan = exeunt.Scenario.from_dict(
        {
            "floors": {
                "high": {"walkable": [0, 0, 10, 2], "elevation": 3},
                "low": {"walkable": [15, 0, 25, 2]},
            },
            "stairs": {"steps": {"upper": "high", "lower": "low", **ends}},
            "exits": {"out": {"floor": "low", "at": [25, 1], "width": 1}},
            "zones": {name: {"floor": name, "area": [0, 0, 25, 2]} for name in ("high", "low")}
            | {"well": {"floor": floor, "area": [9.6, 0, 15.4, 2]}},
            "groups": {"all": one_at(1, floor="high")},
        }
    )
    rows = steady(zone="high") + steady(zone="low") + steady(zone="well", extinction=3)

    maps = exeunt.ensemble(with_fire(plan, tmp_path, rows), runs=1).maps()

    assert (maps.query("is_stair").available == 0).all()


def test_a_spreadsheets_per_cent_is_read_as_it_shows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["time", "CO (%)", "O2"], [0, 0.005, 0.209], [600, 0.005, 0.209]):
        book.active.append(row)
    for cell in ("B2", "B3", "C2", "C3"):
        book.active[cell].number_format = "0.0%"
    book.save(tmp_path / "fire.xlsx")
    scenario = corridor(one_at(1, 41), fire={"results": str(tmp_path / "fire.xlsx"), "alarm": 0})

    assert person_of(scenario).fed == pytest.approx(2.7641667e-5 * 5000**1.036, rel=2e-3)
    book.active["B1"] = "CO"
    book.save(tmp_path / "fire.xlsx")
    with pytest.raises(exeunt.ScenarioError, match=r"Add \(%\) to the heading"):
        person_of(scenario.replace({"fire.height": 2}))


def test_a_repeated_zones_name_stands_for_all_its_storeys(tmp_path):
    plan = exeunt.Scenario.from_dict(
        {
            "floors": {
                "level": {
                    "walkable": [0, 0, 10, 2],
                    "elevation": 3,
                    "repeat": 2,
                    "storey_height": 3,
                },
            },
            "exits": {"out": {"floor": "level", "at": [0, 1], "width": 1}},
            "zones": {"office": {"floor": "level", "area": [0, 0, 10, 2]}},
            "groups": {"all": one_at(5, floor="level")},
        }
    )
    scenario = with_fire(plan, tmp_path, steady(zone="office", co=1000))

    assert (exeunt.simulate(scenario).people.fed > 0).tolist() == [True, True]
    assert fire_of(scenario.replace({"fire.exempt": "office"}))["margin"] is None


def test_a_replay_tells_that_the_fire_has_changed(tmp_path):
    scenario = with_fire(room(5), tmp_path, steady(co=1000))
    exeunt.ensemble(scenario, runs=2).save(tmp_path / "results", report=False)
    pd.DataFrame(steady(co=10)).to_csv(tmp_path / "fire-0.csv", index=False)
    opened = exeunt.open_results(tmp_path / "results")

    with pytest.warns(UserWarning, match="highest fed.*fire's files may have changed"):
        opened.run(1 - opened._p95_run())


def test_the_run_that_is_shown_is_among_the_most_harmful(tmp_path):
    people = {"all": {"count": 10, "premovement": {"uniform": [0, 100]}}}
    study = exeunt.ensemble(
        with_fire(room(groups=people), tmp_path, steady(co=5000), alarm=280), runs=10
    )

    shown = study.run(study._p95_run()).people

    assert shown.overcome_at.count() == study.summary()["fire"]["overcome"]
