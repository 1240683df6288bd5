import json

import pytest
from plan_files import ROOM, corners, jupedsim, read, said, saved, zipped

from exeunt import Scenario, ScenarioError
from exeunt._readers import limits


@pytest.fixture
def plan_of(tmp_path):
    return lambda *parameters, **more: read(tmp_path / "web.json", jupedsim(*parameters, **more))


def shares(plan):
    return [(g["count"], *g.get("via", ()), *g.get("exits", ())) for g in plan.groups.values()]


def test_a_zip_a_folder_and_a_lone_file_agree(tmp_path, plan_of):
    config = json.dumps(jupedsim(walkable_area_wkt=None))
    members = {"a/config.json": config, "a/geometry.wkt": ROOM, "__MACOSX/a/._config.json": ""}
    saved(tmp_path / "config.json", config)
    saved(tmp_path / "geometry.wkt", ROOM)
    plan = plan_of()

    assert (plan.walkable.area, shares(plan)) == (59, [(10, "desk", "low")])
    assert plan == read(tmp_path) == read(tmp_path / "config.json")
    assert plan == read(tmp_path / "web.zip", zipped(members))


def test_branches_of_old_journeys_divide_the_people(plan_of):
    ways = [{"target": "low", "percentage": 30}, {"target": "high", "percentage": 70}]
    plan = plan_of(waypoint_routing={"desk": {"a": {"destinations": ways}}})

    assert shares(plan) == [(3, "desk", "low"), (7, "desk", "high")]


def test_weights_of_new_journeys_divide_the_people_and_lose_none(plan_of):
    starts = jupedsim()["distributions"]
    starts["start"]["journey_weights"] = [{"journey_id": name, "weight": 1} for name in "abc"]
    routes = {"a": ["low"], "b": ["high"], "c": ["desk", "high"]}
    journeys = [{"id": name, "sequence": route} for name, route in routes.items()]

    assert shares(plan_of(distributions=starts, journeys_v2=journeys)) == [
        (4, "low"),
        (3, "high"),
        (3, "desk", "high"),
    ]


@pytest.mark.parametrize(
    ("parameters", "key", "value"),
    [
        ({"use_flow_spawning": True, "flow_end_time": 30}, "arrive", [0, 30]),
        ({"flow_schedule": [{"sim_count": 4, "start_time_s": 5, "end_time_s": 9}]}, "count", 4),
        ({"distribution_mode": "by_percentage", "percentage": 50}, "count", 35),
        ({"desired_speed": 0.8}, "speed", 0.8),
        ({"number": 200}, "arrive", [0, 0]),
        (
            {"use_premovement": True, "premovement_distribution": "weibull"},
            "premovement",
            {"weibull": [1.195, 139.285]},
        ),
    ],
)
def test_parameters_carry_over(plan_of, parameters, key, value):
    assert plan_of(parameters).groups["start"][key] == value


def test_a_cap_holds_only_where_it_is_enabled(plan_of):
    exits = {name: table | {"max_throughput": 0.5} for name, table in jupedsim()["exits"].items()}
    exits["low"]["enable_throughput_throttling"] = True

    assert [table.get("max_flow") for table in plan_of(exits=exits).exits.values()] == [0.5, None]


def test_obstacles_that_share_an_edge_are_both_cut_out(plan_of):
    obstacles = [{"coordinates": corners(7, 0, 8, 1)}, {"coordinates": corners(7, 1, 8, 2)[:-1]}]

    assert plan_of(obstacles=obstacles).walkable.area == 57


def test_what_does_not_carry_over_is_named(plan_of):
    desk = {"coordinates": corners(6, 2, 7, 3), "waiting_time": 5}
    away = {"coordinates": corners(60, 2, 70, 3)}
    notes = said(plan_of({"mood": 1}, checkpoints={"desk": desk}, zones={"far": away}, lifts=[1]))

    assert all(word in notes for word in ("quicker at: desk", "floor: far", "lifts", "mood"))


def test_a_wrong_value_is_named_by_its_key(plan_of):
    with pytest.raises(ScenarioError, match=r"distributions\.start\.parameters\.number: -1"):
        plan_of({"number": -1})


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({"geometry.wkt": ROOM}, "no config.json"),
        ({"config.json": "{}"}, "no geometry.wkt"),
        ({"config.json": "[" * 1000}, "not valid JSON"),
        ({"config.json": " " * 5000}, "unpacks to"),
        (dict.fromkeys("abcdef", ""), "holds 6 files"),
    ],
)
def test_a_bad_archive_is_refused(tmp_path, monkeypatch, members, message):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2000)
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 5)

    with pytest.raises(ScenarioError, match=message):
        read(tmp_path / "web.zip", zipped(members))


def test_routes_stay_on_their_floor_where_two_plans_use_the_same_names(tmp_path):
    plan = str(saved(tmp_path / "web.json", jupedsim()))
    floors = {"a": {"plan": plan}, "b": {"plan": plan, "elevation": 3}}
    group = Scenario.from_dict({"floors": floors}).to_dict()["groups"]["b-start"]

    assert (group["via"], group["exits"]) == (["b-desk"], ["b-low"])
