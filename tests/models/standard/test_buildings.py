"""Stairs, and strangers."""

import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from plans import room, stair_flow, steady_flow, times_at

import exeunt
from exeunt._studies.sensitivity import turned

TOWER = Path(__file__).parents[3] / "examples" / "tower.toml"


def three_floors(group):
    """Flights outside the two ends of a corridor; each turns back on a landing."""
    landing = {"area": [14, 0, 16, 4], "arrives": [[14, 2], [14, 4]], "leaves": [[14, 0], [14, 2]]}
    flights = {"top": [[10, 2], [10, 4]], "bottom": [[10, 0], [10, 2]], "landings": [landing]}
    return room(
        floors={"level": {"walkable": [0, 0, 10, 4], "repeat": 3, "storey_height": 4}},
        stairs={"main": {"upper": "level", "lower": "level", **flights}},
        exits={"out": {"floor": "level-1", "at": [0, 2], "width": 4}},
        groups={"all": {"floor": "level-3", **group}},
    )


def test_time_is_length_over_speed_part_by_part():
    run = exeunt.simulate(three_floors({"positions": [[1, 2.2]], "speed": 1, "speed_down": 0.5}))
    slope, turns = 4 * math.hypot(4, 2), 3 * 0.8  # a turn goes from one lane to the next

    assert run.evacuation_time == pytest.approx(9 + slope / 0.5 + turns + 10, rel=0.03)
    assert run.people.distance[0] == pytest.approx(9 + slope + turns + 10, rel=0.04)
    assert list(run.crossings.name) == ["main-3", "main-2", "out"]


@pytest.mark.parametrize(("start", "goal", "share"), [("top", "foot", 1), ("foot", "top", 0.8)])
@pytest.mark.parametrize("width", [1.0, 1.7])
def test_a_stair_carries_its_capacity_for_its_true_width(start, goal, share, width):
    ends = {"top": [[12, 4], [12, 4 + width]], "bottom": [[17, 4], [17, 4 + width]]}
    scenario = room(
        floors={
            "top": {"walkable": [0, 0, 12, 10], "elevation": 3},
            "foot": {"walkable": [17, 0, 29, 10]},
        },
        stairs={"flight": {"upper": "top", "lower": "foot", **ends}},
        exits={"out": {"floor": goal, "at": [0 if goal == "top" else 29, 5], "width": 4}},
        groups={"all": {"floor": start, "count": 250, "speed": 1.34}},
    )
    run = exeunt.simulate(scenario)

    assert steady_flow(times_at(run, "flight")) == pytest.approx(
        share * stair_flow(width), rel=0.06
    )
    assert set(run.crossings.direction[run.crossings.name == "flight"]) == {
        1 if start == "top" else -1
    }


def test_the_storeys_of_the_tower_clear_long_before_its_lobby():
    summary = exeunt.ensemble(exeunt.load(TOWER), runs=3).summary()
    lobby, *storeys = (floor["clear_time"] for floor in summary["floors"].values())

    assert summary["incomplete_runs"] == 0
    assert lobby == pytest.approx(summary["evacuation_time"]["mean"])
    assert max(storeys) < 0.75 * lobby
    assert summary["stairs"]["west-1"]["count"] + summary["stairs"]["east-1"][
        "count"
    ] == pytest.approx(855)


def test_few_in_the_tower_cross_a_storey_to_the_other_stair():
    people = exeunt.simulate(exeunt.load(TOWER)).people

    assert people.exit_changes.mean() < 0.1
    assert people.distance.mean() < 135  # 123 m if nobody does


def test_strangers_take_the_stairs_down_and_not_up():
    run = exeunt.simulate(exeunt.load(TOWER).replace({"groups.staff.familiarity": 0}))

    assert run.status == "complete"
    assert (run.crossings.direction == 1).all()


def test_a_stranger_looks_into_a_dead_end_that_one_who_knows_passes_by():
    walls = [[0, 3, 2, 3.2], [3, 3, 12, 3.2], [8, 0, 8.2, 1], [8, 2, 8.2, 3]]
    scenario = room(
        floors={"ground": {"walkable": [0, 0, 12, 8], "obstacles": walls}},
        exits={"out": {"at": [11, 0], "width": 1}},
        zones={"threshold": {"area": [2, 2.8, 3, 3.4]}},
        groups={"one": {"positions": [[1, 1]]}},
    )
    knowing = exeunt.simulate(scenario)
    strange = exeunt.simulate(scenario.replace({"groups.one.familiarity": 0}))

    assert strange.status == "complete"
    assert knowing.zones.people.sum() == 0 < strange.zones.people.sum()


@pytest.mark.parametrize(("example", "runs"), [("tower", 4), ("theatre", 10)])
@pytest.mark.parametrize("angle", [10, 45])
def test_a_building_takes_as_long_when_turned(example, runs, angle):
    drawn = exeunt.load(TOWER.with_stem(example))
    slanted = exeunt.Scenario.from_dict(turned(drawn, angle))
    before, after = (exeunt.ensemble(s, runs=runs).times.mean() for s in (drawn, slanted))

    assert after == pytest.approx(before, rel=0.05)


def test_no_link_passes_through_a_wall_of_a_turned_tower():
    """At this angle, cutting out the stairs leaves stray lines beside each floor."""
    low = exeunt.load(TOWER).replace({"floors.office.repeat": 2})
    lattice = exeunt.Scenario.from_dict(turned(low, 10))._setup.lattice
    sites, floor = lattice.sites, lattice.layout.surfaces[1].polygon
    is_here = sites.surface == 1
    site, slot = np.nonzero((sites.links >= 0) & is_here[:, None] & is_here[sites.links])
    links = shapely.linestrings(sites.xy[np.column_stack([site, sites.links[site, slot]])])

    assert shapely.covers(floor.buffer(1e-6), links).all()


@pytest.mark.parametrize("angle", [0, 17, 45])
def test_the_doors_of_a_theatre_offer_a_choice_and_its_rows_do_not(angle):
    setup = exeunt.Scenario.from_dict(turned(exeunt.load(TOWER.with_stem("theatre")), angle))._setup
    unnamed = [passage for passage in setup.layout.passages if passage.name is None]
    routes = setup.stage.rule.terrain.routes

    portals = sorted(round(p.width, 1) for p in unnamed if p.is_portal)
    assert portals[:3] == [1.2, 1.2, 1.6]
    assert sum(round(p.width, 2) == 0.5 for p in unnamed) == 2 * 28
    assert routes.slope[(routes.label >= 0) & (routes.distance > 0)].max(axis=1).min() >= 60


def test_strangers_get_out_of_a_real_floor_but_later(shared):
    scenario = room(
        floors={"ground": {"plan": str(shared / "plans/wkt/BUW.wkt")}},
        exits={"corner": {"area": [-100, -100, 100, 100]}},
    )
    west, south, *_ = scenario._setup.spec.floors["ground"].walkable.bounds
    scenario = scenario.replace(
        {"exits.corner.area": [west, south, west + 3, south + 3], "groups.all.count": 150}
    )
    knowing = exeunt.ensemble(scenario, runs=5).summary()
    strange = exeunt.ensemble(scenario.replace({"groups.all.familiarity": 0}), runs=5).summary()

    assert strange["incomplete_runs"] == 0
    assert strange["evacuation_time"]["mean"] > knowing["evacuation_time"]["mean"]
