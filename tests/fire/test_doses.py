"""Doses against published values, and along each person's own way."""

import numpy as np
import pytest
from fires import changing, corridor, fire_of, one_at, person_of, steady, with_fire
from hypothesis import given
from hypothesis import strategies as st
from plans import room

import exeunt
from exeunt._fire import history
from exeunt._fire.doses import FASTEST, heat_rate, toxic_rate
from exeunt._readers.fire.source import Quantity

# CO, CO₂, O₂ and HCN; Purser's rate a minute, as FDS has it; seconds to a dose of 1 after ISO.
MIXTURES = [
    ((1000, 2, 15, 0), 0.0611220, 1407.7),
    ((1000, 0, 20.9, 0), 0.0354458, 2100.0),
    ((0, 0, 12, 0), 0.0360085, np.inf),
    ((1000, 3.43, 20.9, 0), 0.0708835, 1057.5),
    ((500, 1, 19, 100), 0.0754423, 685.2),
    ((0, 0.04, 20.9, 0), 0, np.inf),
    ((5000, 2, 18, 0), 0.287494, 281.5),
    ((0, 0, 20.9, 150), 0.144239, 526.9),
]
POISON = {"co": 5000, "co2": 2, "o2": 18}
POISON_RATE = 0.287494 / 60  # a second


def air(**conditions):
    return {Quantity(name): np.array([value], np.float32) for name, value in conditions.items()}


@pytest.mark.parametrize(("gases", "purser", "iso_seconds"), MIXTURES)
def test_toxic_rates(gases, purser, iso_seconds):
    mixture = air(**dict(zip(("co", "co2", "o2", "hcn"), gases, strict=True)))

    assert toxic_rate(mixture, "purser", "light") == pytest.approx(purser, rel=1e-5)
    assert toxic_rate(mixture, "iso-13571", "light") == pytest.approx(60 / iso_seconds, rel=2e-4)


def test_the_form_in_cfasts_code():
    rate = toxic_rate(air(co=500, co2=1, hcn=100), "cfast", "light")

    assert rate == pytest.approx(60 / 846.7, rel=2e-4)


def test_the_doses_of_nists_verification_case():
    plain = air(co=3241.86, co2=3.430594, o2=9.772709)
    with_cyanide = air(co=2455.82, co2=1.918864, o2=9.021848, hcn=265.33, no=134.87)

    assert toxic_rate(plain, "purser", "light") * 100 / 60 == pytest.approx(0.5994, abs=1e-4)
    assert toxic_rate(with_cyanide, "purser", "light") / 0.6 == pytest.approx(0.97403, abs=1e-4)


@pytest.mark.parametrize(("activity", "dose"), [("rest", 0.1807734), ("heavy", 2.1267453)])
def test_activity(activity, dose):
    assert 20 * toxic_rate(air(co=1000), "purser", activity) == pytest.approx(dose, rel=1e-5)


def test_an_irritant_adds_its_share_of_the_lethal_dose():
    assert toxic_rate(air(hcl=1140), "purser", "light") == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("conditions", "clothing", "seconds"),
    [
        ({"temperature": 100}, "clothed", 1482.3),
        ({"temperature": 200}, "clothed", 121.4),
        ({"temperature": 60}, "unclothed", 2700.3),
        ({"temperature": -10, "radiation": 2.5}, "clothed", 44.2),
        ({"temperature": -10, "radiation": 2.4}, "clothed", np.inf),
    ],
)
def test_heat_rates(conditions, clothing, seconds):
    assert heat_rate(air(**conditions), clothing) == pytest.approx(60 / seconds, rel=1e-3)


@given(st.floats(-10, 1e6), st.floats(-1, 100), st.floats(-1, 25), st.floats(-10, 1e6))
def test_no_flame_or_undershoot_gives_an_impossible_rate(co, co2, o2, hcn):
    for formula in ("purser", "iso-13571", "cfast"):
        assert 0 <= toxic_rate(air(co=co, co2=co2, o2=o2, hcn=hcn), formula, "light") <= FASTEST


def test_a_dose_counts_from_ignition(tmp_path):
    person = person_of(with_fire(corridor(one_at(10, 30)), tmp_path, steady(**POISON), alarm=50))

    assert person.fed == pytest.approx((50 + person.exit_time) * POISON_RATE, rel=1e-4)
    assert (person.unassessed, np.isnan(person.overcome_at)) == (0, True)


def test_who_arrives_later_has_not_been_there_since_ignition(tmp_path):
    plan = corridor(one_at(10, arrive=[20, 20]))

    person = person_of(with_fire(plan, tmp_path, steady(**POISON), alarm=50))

    assert person.fed == pytest.approx((person.exit_time - 20) * POISON_RATE, rel=1e-3)


def test_a_dose_is_that_of_ones_own_way(tmp_path):
    plan = corridor(one_at(1), zones={"all": (0, 20), "middle": (8, 12)})
    rows = steady(zone="all") + steady(zone="middle", **POISON)

    assert person_of(with_fire(plan, tmp_path, rows)).fed == pytest.approx(4 * POISON_RATE, 0.02)


def test_two_rows_far_apart_are_joined_by_their_conditions_and_not_their_rates(tmp_path):
    rows = changing({0: {"temperature": 0}, 600: {"temperature": 200}})

    person = person_of(with_fire(corridor(one_at(19, 700)), tmp_path, rows))

    assert person.overcome_at == pytest.approx(600 * (4.61 * 121.4 / 600) ** (1 / 4.61), abs=0.2)


def test_long_intervals_skip_no_frame(tmp_path, monkeypatch):
    flash = {"extinction": 1, **POISON}
    rows = changing({0: {}, 100: {}, 100.5: flash, 101.5: flash, 102: {}, 1000: {}})
    scenario = with_fire(corridor(one_at(10, 500)), tmp_path, rows)
    fine = fire_of(scenario)
    monkeypatch.setattr(history, "_MOST_BREATHS", 7)
    monkeypatch.setattr(history, "_VALUES_AT_ONCE", 3)

    coarse = fire_of(exeunt.Scenario.from_dict(scenario.to_dict()))

    assert fine["place"]["available"] == coarse["place"]["available"] == pytest.approx(100.15)
    assert [coarse["max_fed"], fine["max_fed"]] == pytest.approx([1.5 * POISON_RATE] * 2, rel=1e-5)


def test_who_is_overcome_stops_there_and_the_run_says_so(tmp_path):
    scenario = with_fire(corridor(one_at(1), 300), tmp_path, steady(400, **POISON), alarm=100)

    run = exeunt.simulate(scenario)

    person = run.people.iloc[0]
    assert (run.status, run.evacuation_time, person.exit) == ("overcome", None, None)
    assert person.overcome_at == pytest.approx(108.7, abs=0.1)
    assert person.overcome_x == pytest.approx(109.7, abs=0.5)
    assert person.fed == pytest.approx(400 * POISON_RATE, rel=1e-4)
    assert run.trajectories().x.iloc[-1] == pytest.approx(person.overcome_x, abs=0.5)
    assert "1 of 1 people was overcome" in run.warnings[0]
    assert "109 s after the alarm" in run.warnings[0]


def test_someone_can_be_overcome_before_the_alarm(tmp_path):
    run = exeunt.simulate(with_fire(corridor(one_at(1, 50)), tmp_path, steady(**POISON), alarm=300))

    assert run.people.overcome_at[0] == pytest.approx(208.7 - 300, abs=0.1)
    assert (run.status, run.people.distance[0]) == ("overcome", 0)


def test_who_is_shut_in_breathes_on_after_the_run_has_stalled(tmp_path):
    plan = corridor(one_at(1)).replace({"exits.east.closes": 1})

    run = exeunt.simulate(with_fire(plan, tmp_path, steady(**POISON)))

    assert (run.status, run.people.overcome_at[0]) == ("stalled", pytest.approx(208.7, abs=0.1))
    assert "overcome" in run.warnings[0]
    assert "stuck" in run.warnings[0]


def test_everyone_in_a_queue_is_either_out_or_overcome_and_no_mean_hides_them(tmp_path):
    scenario = with_fire(room(120), tmp_path, steady(**POISON), alarm=150)

    study = exeunt.ensemble(scenario, runs=3)

    people, summary = study.run(0).people, study.summary()
    assert (people.exit.isna() == people.overcome_at.notna()).all()
    assert people.exit_time.max() <= 58.7 + 1e-6 < people.overcome_at.min() + 0.1
    assert (summary["incomplete_runs"], summary["evacuation_time"]["mean"]) == (3, None)
    assert summary["fire"]["overcome"] == max(
        study.run(n).people.exit.isna().sum() for n in range(3)
    )
    assert (summary["fire"]["overcome_runs"], summary["fire"]["bound"]) == (3, "at most")
