"""Crowds neither stick nor jam without cause, and choose their ways sensibly."""

import numpy as np
import pytest
import shapely
from plans import neck, reference_hall, room, steady_flow, times_at

import exeunt


def test_everyone_gets_round_a_pillar_in_each_of_1000_runs():
    scenario = room(100).replace({"floors.ground.obstacles": [[4.5, 8, 5.5, 9]]})

    assert exeunt.ensemble(scenario, runs=1000).summary()["incomplete_runs"] == 0


def test_two_before_a_narrow_door_both_pass_and_neither_is_favoured():
    scenario = room(
        width=0.6, groups={"pair": {"positions": [[4.2, 9.4], [5.8, 9.4]], "speed": 1.3}}
    )
    runs = [exeunt.simulate(scenario, seed=seed) for seed in range(400)]

    assert all(run.status == "complete" for run in runs)
    assert np.mean([run._outcome.exit_time.argmin() for run in runs]) == pytest.approx(
        0.5, abs=0.08
    )


def corner(width, people):
    outline = [
        [0, 0],
        [6 * width, 0],
        [6 * width, 4 * width],
        [5 * width, 4 * width],
        [5 * width, width],
        [0, width],
    ]
    return room(
        floors={"ground": {"walkable": outline}},
        exits={"end": {"at": [5.5 * width, 4 * width], "width": width}},
        groups={"all": {"count": people, "area": [0, 0, 4.5 * width, width]}},
    )


def test_a_crowd_uses_the_outer_lanes_of_a_corner():
    frames = exeunt.simulate(corner(4, 300)).trajectories()
    lanes, _ = np.histogram(frames[frames.y > 4].groupby("id").first().x, [20, 21, 22, 23, 24])

    assert lanes.min() > 15
    assert lanes[2:].sum() > 90


def test_a_wide_corner_passes_far_more_than_a_narrow_one():
    flows = [
        steady_flow(times_at(exeunt.simulate(corner(w, 20 * w * w // 2)), "end")) for w in (4, 12)
    ]

    assert flows[1] > 2 * flows[0]


def test_a_lone_walker_takes_the_shortest_way_round_a_corner():
    walker = {"positions": [[1, 1]], "speed": 1}
    scenario = corner(4, 1).replace(
        {"groups.all": walker, "groups.later": walker | {"arrive": [99, 99]}}
    )

    assert exeunt.simulate(scenario).people.exit_time[0] == pytest.approx(
        np.hypot(19, 3) + 12, rel=0.03
    )


def two_exits(people, **group):
    exits = {"west": {"at": [0, 5], "width": 1}, "east": {"at": [20, 5], "width": 1}}
    return room(size=(20, 10), exits=exits, groups={"all": {"count": people, **group}})


def test_groups_keep_to_their_own_exits():
    scenario = two_exits(10, exits=["west"]).replace(
        {"groups.other": {"count": 10, "exits": "east"}}
    )
    people = exeunt.simulate(scenario).people

    assert list(people.exit) == ["west"] * 10 + ["east"] * 10


def test_a_queue_sends_people_to_a_farther_exit_and_a_few_people_do_not_go():
    def far_share(people):
        return (exeunt.simulate(two_exits(people, area=[0, 0, 8, 10])).people.exit == "east").mean()

    assert far_share(5) == 0
    assert 0.25 < far_share(250) < 0.5


def test_a_wider_exit_draws_more():
    exits = exeunt.ensemble(two_exits(400).replace({"exits.east.width": 2}), runs=5).summary()[
        "exits"
    ]

    assert 0.58 < exits["east"]["count"] / 400 < 0.7


def test_a_further_narrow_exit_helps_and_takes_its_share():
    hall = room(300, size=(20, 10), width=2)
    both = hall.replace({"exits.side": {"at": [0, 5], "width": 0.8}})
    before, after = (exeunt.ensemble(s, runs=20).summary() for s in (hall, both))

    assert (
        after["evacuation_time"]["mean_interval"][1] < before["evacuation_time"]["mean_interval"][0]
    )
    assert 60 < after["exits"]["side"]["count"] < 100


def two_doors(**far_door):
    wall = [[10, 0, 10.2, 1], [10, 2, 10.2, 8], [10, 9, 10.2, 10]]
    return room(
        floors={"ground": {"walkable": [0, 0, 20, 10], "obstacles": wall}},
        exits={"out": {"at": [20, 2], "width": 4}},
        doors={
            "near": {"line": [[10.1, 1], [10.1, 2]]},
            "far": {"line": [[10.1, 8], [10.1, 9]], **far_door},
        },
        groups={"all": {"count": 160, "area": [0, 0, 10, 5]}},
    )


def test_a_queue_at_an_inner_door_sends_people_to_another():
    run = exeunt.simulate(two_doors())

    assert 45 < len(times_at(run, "far")) < 80
    assert len(times_at(run, "near")) + len(times_at(run, "far")) == 160


def test_people_do_not_wait_long_for_a_door_when_another_is_open():
    assert exeunt.simulate(two_doors(opens=1000)).evacuation_time < 200


def test_people_turn_from_an_inner_door_that_has_closed_for_good():
    run = exeunt.simulate(two_doors().replace({"doors.near.closes": 10}))

    assert run.status == "complete"
    assert times_at(run, "near").max() <= 10


def test_nobody_dithers():
    people = exeunt.simulate(reference_hall()).people

    assert people.distance.mean() < 9
    assert people.distance.max() < 50


def test_zones_are_passed_in_order():
    zones = {"first": {"area": [8, 0, 10, 2]}, "second": {"area": [0, 0, 2, 2]}}
    frames = exeunt.simulate(
        room(10, zones=zones).replace({"groups.all.via": list(zones)})
    ).trajectories(20)
    low = frames[frames.y < 2]

    first = low[low.x > 8].groupby("id").time.min()
    second = low[low.x < 2].groupby("id").time.max()
    assert len(first) == 10
    assert (first < second).all()


def test_a_slow_zone_takes_its_time():
    scenario = room(
        size=(20, 2),
        exits={"end": {"at": [20, 1], "width": 2}},
        zones={"mud": {"area": [8, 0, 12, 2], "speed_factor": 0.25}},
        groups={"one": {"positions": [[1, 1]], "speed": 1}},
    )

    assert exeunt.simulate(scenario).evacuation_time == pytest.approx(15 + 16, rel=0.01)


@pytest.mark.parametrize("width", [0.5, 1.0])
def test_streams_that_meet_in_a_narrow_passage_never_lock(width):
    scenario = neck(width, 3, people=40).replace(
        {
            "exits.back": {"at": [-8, 0], "width": 2},
            "groups.all.exits": ["out"],
            "groups.other": {"count": 40, "area": [3.5, -5, 6, 5], "exits": ["back"]},
        }
    )

    assert exeunt.ensemble(scenario, runs=100).summary()["incomplete_runs"] == 0


def test_four_streams_that_cross_never_lock():
    cross = shapely.box(-12, -1, 12, 1) | shapely.box(-1, -12, 1, 12)
    ends = {"east": (1, 0), "north": (0, 1), "west": (-1, 0), "south": (0, -1)}
    scenario = room(
        floors={"ground": {"walkable": cross}},
        exits={name: {"at": [12 * x, 12 * y], "width": 2} for name, (x, y) in ends.items()},
        groups={
            name: {
                "count": 60,
                "exits": [name],
                "area": [-3 * x - abs(y), -3 * y - abs(x), -11 * x + abs(y), -11 * y + abs(x)],
            }
            for name, (x, y) in ends.items()
        },
    )

    assert exeunt.ensemble(scenario, runs=100).summary()["incomplete_runs"] == 0


def test_opposed_streams_form_lanes():
    scenario = room(
        size=(40, 4),
        exits={"west": {"at": [0, 2], "width": 4}, "east": {"at": [40, 2], "width": 4}},
        groups={
            name: {"count": 200, "arrive": [0, 120], "area": area, "exits": [name]}
            for name, area in (("east", [1, 0, 3, 4]), ("west", [37, 0, 39, 4]))
        },
    )
    frames = exeunt.simulate(scenario).trajectories(1)
    middle = frames[frames.x.between(15, 25) & frames.time.between(40, 120)]
    rows = (middle.id < 200).groupby([middle.time // 10, middle.y]).mean()

    assert ((2 * rows - 1) ** 2).mean() > 0.5  # 0 if mixed, and 1 if every row goes one way
