import pickle
import tomllib
from pathlib import Path

import numpy as np
import pytest
import tomli_w
from plans import room
from scipy import stats

import exeunt

EXAMPLES = Path(__file__).parents[2] / "examples"


def drawn(count=600, **group):
    scenario = room(size=(30, 30), groups={"all": {"count": count, **group}})
    return scenario._setup.crowds.draw(1)


def test_a_scenario_does_not_change_with_what_it_was_made_from_or_gave():
    data = room().to_dict()
    scenario = exeunt.Scenario.from_dict(data)
    data["exits"]["door"]["width"] = 3
    scenario.to_dict()["exits"]["door"]["width"] = 3
    wider = scenario.replace({"exits.door.width": 2})

    assert scenario == room()
    assert wider.to_dict()["exits"]["door"]["width"] == 2
    with pytest.raises(AttributeError):
        scenario.title = "changed"


@pytest.mark.parametrize("name", ["theatre", "tower"])
def test_a_scenario_written_out_runs_the_same(name):
    scenario = exeunt.load(EXAMPLES / f"{name}.toml")
    copy = exeunt.Scenario.from_dict(tomllib.loads(tomli_w.dumps(scenario.to_dict())))

    assert copy == scenario == pickle.loads(pickle.dumps(scenario))
    assert exeunt.simulate(copy).people.equals(exeunt.simulate(scenario).people)


def test_replace_takes_away_what_a_new_value_rules_out():
    assert len(exeunt.simulate(room().replace({"groups.all.density": 0.5})).people) == 50


def test_another_preset_does_not_inherit_the_values_filled_in_for_this_one():
    saved = exeunt.Scenario.from_dict(room(model={"following": 9}).to_dict())

    assert saved.replace({"model.preset": "measured"}) == room(
        model={"preset": "measured", "following": 9}
    )


def test_a_name_may_hold_a_dot():
    scenario = room(exits={"door 1.2": {"at": [5, 10], "width": 1}})

    assert (
        scenario.replace({"exits.door 1.2.width": 2}).to_dict()["exits"]["door 1.2"]["width"] == 2
    )


def test_tables_amend_what_a_map_brings():
    floors = {"ground": {"map": "#E###\n#...E\n#.PP#\n#####"}}
    scenario = exeunt.Scenario.from_dict({"floors": floors, "exits": {"exit-1": {"closed": True}}})

    assert list(exeunt.simulate(scenario).people.exit) == ["exit-2", "exit-2"]


def test_a_people_file_gives_each_their_own(tmp_path):
    (tmp_path / "people.csv").write_text(
        "x,y,t,speed,premovement,exit\n1,1,,0.5,3,\n5,9,20,1,,back\n"
    )
    data = room().replace({"exits.back": {"at": [5, 0], "width": 1}}).to_dict()
    data["groups"] = {"listed": {"people": "people.csv", "premovement": 2}}
    (tmp_path / "room.toml").write_text(tomli_w.dumps(data))

    people = exeunt.simulate(exeunt.load(tmp_path / "room.toml")).people

    assert list(people.speed) == [0.5, 1]
    assert list(people.start_time) == [3, 22]
    assert people.exit[1] == "back"
    assert people.exit_time[1] == pytest.approx(22 + 9, abs=0.2)


@pytest.mark.parametrize(
    ("quantity", "reference"),
    [
        ({"uniform": [10, 100]}, stats.uniform(10, 90)),
        ({"normal": [60, 10]}, stats.norm(60, 10)),
        ({"normal": [60, 30], "min": 30, "max": 75}, stats.truncnorm(-1, 0.5, 60, 30)),
        ({"lognormal": [3, 0.5], "shift": 400}, stats.lognorm(0.5, 400, np.exp(3))),
        ({"gamma": [1.3, 100]}, stats.gamma(1.3, scale=100)),
        ({"weibull": [1.2, 140]}, stats.weibull_min(1.2, scale=140)),
    ],
)
def test_a_quantity_follows_its_distribution(quantity, reference):
    assert stats.kstest(drawn(2000, premovement=quantity).premovement, reference.cdf).pvalue > 0.01


def test_the_imo_night_response_lies_between_400_and_700_seconds():
    times = drawn(2000, premovement="imo-night").premovement

    assert 400 < times.min() < times.max() < 700
    assert np.median(times) == pytest.approx(400 + np.exp(3.95), abs=4)


def test_imo_passengers_have_the_mean_speeds_of_their_table():
    means = drawn(4000, profile="imo-passengers").speeds.mean(axis=1)

    assert means == pytest.approx([0.911, 0.476, 0.611], rel=0.02)


def test_two_layouts_get_the_same_crowd():
    scenario = room(100)
    other = scenario.replace({"exits.door.at": [0, 5], "exits.door.width": 2})
    first, second = (exeunt.simulate(s, seed=3).people for s in (scenario, other))

    assert first[["x", "y", "speed"]].equals(second[["x", "y", "speed"]])
    assert not first[["x", "y"]].equals(exeunt.simulate(scenario, seed=4).people[["x", "y"]])


def test_a_floor_repeats_with_its_stair_and_its_people():
    data = exeunt.load(EXAMPLES / "tower.toml").to_dict()

    assert data["floors"]["office-19"]["elevation"] == pytest.approx(19 * 3.4)
    assert [data["stairs"][f"west-{n}"]["lower"] for n in (1, 2)] == ["lobby", "office-1"]
    assert data["groups"]["staff-7"]["floor"] == "office-7"
