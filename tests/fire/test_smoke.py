"""What smoke does to people's speed and ways."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from buildings.variants import variants_of
from fires import changing, corridor, one_at, person_of, steady, with_fire
from plans import room, steady_flow, times_at

import exeunt

LAWS = ("frantzich-nilsson", "fridolf", "fridolf-3")
SECONDS_FOR_100_M = {  # at 1.25 m/s, by extinction and law: test 18 of ISO 20414
    0.5: (83.37, 80.00, 80.00),
    1: (87.03, 109.89, 80.00),
    3: (105.57, 218.98, 175.44),
    7.5: (202.80, 311.85, 273.22),
    10: (415.29, 335.57, 301.20),
    12: (800.00, 348.84, 317.46),
}
BOTH_ENDS = {"length": 60, "ends": ("west", "east")}


@pytest.mark.parametrize("extinction", SECONDS_FOR_100_M)
def test_walking_times(tmp_path, extinction):
    plan = corridor(one_at(1, speed=1.25), 101)
    scenario = with_fire(plan, tmp_path, steady(extinction=extinction))
    expected = dict(zip(LAWS, SECONDS_FOR_100_M[extinction], strict=True))
    expected |= {"none": 80, "slowest": max(SECONDS_FOR_100_M[extinction][:2])}

    for law, seconds in expected.items():
        run = exeunt.simulate(scenario.replace({"fire.walking": law}))
        assert run.evacuation_time == pytest.approx(seconds, rel=1e-3), law


def test_the_flow_through_a_door_falls_with_the_speed(tmp_path):
    smoky = with_fire(room(150), tmp_path, steady(extinction=7.5), walking="frantzich-nilsson")

    clean, slowed = (steady_flow(times_at(exeunt.simulate(s), "door")) for s in (room(150), smoky))

    assert slowed / clean == pytest.approx(0.39448, rel=0.05)


def test_smoke_goes_on_slowing_after_its_data_end_and_beyond_their_edge(tmp_path):
    plan = corridor(one_at(1), 21, zones={"near": (0, 12)})

    person = person_of(with_fire(plan, tmp_path, steady(5, "near", extinction=3)))

    assert 20 / person.exit_time == pytest.approx(1 - 0.34 * (3 - 2 / 3), rel=0.005)


@pytest.mark.parametrize("rows", [steady(), steady(extinction=5)], ids=["clean", "overlaid"])
def test_clean_air_or_no_law_leaves_the_movement_as_it_is(tmp_path, rows):
    plan = corridor({"count": 40}, **BOTH_ENDS)
    scenario = with_fire(
        plan, tmp_path, rows, walking="none" if rows[0]["extinction"] else "slowest"
    )

    assert exeunt.simulate(scenario).crossings.equals(exeunt.simulate(plan).crossings)


def smoke_in_the_west(people, tmp_path, reach=10, extinction=3, **fire):
    plan = corridor(people, **BOTH_ENDS, zones={"all": (0, 60), "smoky": (0, reach)})
    rows = steady(zone="all") + steady(zone="smoky", extinction=extinction)
    return with_fire(plan, tmp_path, rows, **fire)


@pytest.mark.parametrize(("metres", "exit_"), [(10, "west"), (15, "east")])
def test_an_exit_is_of_use_within_twice_the_visibility(tmp_path, metres, exit_):
    assert person_of(smoke_in_the_west(one_at(metres), tmp_path, metres, 0.5)).exit == exit_


@pytest.mark.parametrize(
    "habit",
    [{}, {"exit_choice": "nearest"}, {"exit_shares": {"west": 1}}, {"familiarity": 0}],
    ids=str,
)
def test_people_keep_from_smoke_that_they_see(tmp_path, habit):
    scenario = smoke_in_the_west({"count": 15, "area": [20, 0, 28, 2], **habit}, tmp_path)

    assert set(exeunt.simulate(scenario).people.exit) == {"east"}
    unheeding = exeunt.simulate(scenario.replace({"fire.avoid_smoke": False}))
    assert (unheeding.people.exit == "west").sum() > 10


def test_nobody_sets_off_into_smoke_without_a_look(tmp_path):
    scenario = smoke_in_the_west(one_at(10.6), tmp_path)

    assert exeunt.ensemble(scenario, runs=10).summary()["fire"]["verdict"] == "passes"


def test_people_keep_to_the_exits_that_they_may_use(tmp_path):
    assert person_of(smoke_in_the_west(one_at(20, exits="west"), tmp_path)).exit == "west"


def test_smoke_that_is_everywhere_changes_nobodys_exit(tmp_path):
    plan = corridor(one_at(40, exit_choice="entrance"), **BOTH_ENDS)
    plan = plan.replace({"exits.west.entrance": True})

    assert person_of(with_fire(plan, tmp_path, steady(extinction=1))).exit == "west"


def test_someone_turns_back_through_the_rooms_that_they_came_by(tmp_path):
    plan = exeunt.Scenario.from_dict(
        {
            "floors": {"ground": {"rooms": [[x, 0, x + 10, 10] for x in range(0, 50, 10)]}},
            "doors": {
                f"d{x}": {"line": [[x, 4.5], [x, 5.5]], "cut": True} for x in (10, 20, 30, 40)
            },
            "exits": {"west": {"at": [0, 5], "width": 1}, "east": {"at": [50, 5], "width": 1}},
            "zones": {"all": {"area": [0, 0, 50, 10]}, "smoky": {"area": [0, 0, 7, 10]}},
            "groups": {"all": {"positions": [[22, 5]]}},
        }
    )
    rows = steady(zone="all") + steady(zone="smoky", extinction=3)

    run = exeunt.simulate(with_fire(plan, tmp_path, rows))

    assert run.crossings.name.tolist() == ["d20", "d10", "d10", "d20", "d30", "d40", "east"]
    assert run.people.exit_changes[0] == 1


def test_smoke_that_comes_and_goes_makes_nobody_dither(tmp_path):
    zones = {"west": (0, 15), "middle": (15, 45), "east": (45, 60)}
    plan = corridor({"count": 10, "area": [25, 0, 35, 2], "speed": 0.8}, **BOTH_ENDS, zones=zones)
    rows = steady(zone="middle")
    for side, zone in enumerate(("west", "east")):
        pulses = {t: {"extinction": 4 * ((t // 6 + side) % 2)} for t in range(400)}
        rows += changing(pulses, zone)

    run = exeunt.simulate(with_fire(plan, tmp_path, rows))

    x = run.trajectories(0.5).groupby("id").x
    headings = [np.sign(steps[abs(steps) > 0.7]) for steps in x.apply(np.diff)]
    assert run.status == "complete"
    assert 1 <= max(np.count_nonzero(np.diff(heading)) for heading in headings) <= 2


@pytest.mark.parametrize("seed", [11, 13, 18, 31, 49])
def test_ways_round_spreading_smoke_close_into_no_ring(tmp_path, seed):
    original = variants_of(seed)[0]
    plan = replace(original.drawing, is_guided=False).scenario(original.building)
    door = plan.to_dict()["exits"]["exit0"]
    zones, rows = {}, []
    for radius in (3, 6, 10, 15, 100):
        area = shapely.Point(door["at"]).buffer(radius)
        zones[f"within {radius}"] = {"floor": door["floor"], "area": area}
        by_time = {0: {}, 3 * radius - 8: {}, 3 * radius: {"extinction": 3}, 999: {"extinction": 3}}
        rows += changing(by_time, f"within {radius}")
    plan = plan.replace({"zones": zones, "run.max_time": 3000})

    clean, smoky = exeunt.simulate(plan), exeunt.simulate(with_fire(plan, tmp_path, rows))

    assert smoky.status == "complete"
    assert smoky.people.distance.max() < 3 * clean.people.distance.max() + 20
