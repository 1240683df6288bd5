"""Doses in real results of FDS and CFAST, against those programs' own; and gaps in meshes."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from fds_writer import Mesh, Slice, write_case
from fires import corridor, fire_of, one_at, person_of

import exeunt
from exeunt._simulation.inspection import inspect

KITCHEN_FIRE = Path(__file__).parents[2] / "examples/kitchen-fire/kitchen_compartments.csv"
FIRE_ROOM = [[3.5, 2], [3.5, 2.25], [4, 2.25], [4, 5], [0, 5], [0, 2.25], [2.5, 2.25], [2.5, 2]]
PLANS = {
    "corridor": {
        "floors": {"low": {"walkable": [[0, 2], [0, 0], [24, 0], [24, 2], *FIRE_ROOM]}},
        "exits": {"east": {"at": [24, 1.25], "width": 1}},
    },
    "two_storey": {
        "floors": {
            "low": {"walkable": [-6, -4, 6, 4]},
            "high": {
                "walkable": [-6, -4, 6, 4],
                "elevation": 3.5,
                "obstacles": [[-1, -4, -0.5, -0.5], [-1, 0.5, -0.5, 4]],
            },
        },
        "stairs": {
            "open": {"upper": "high", "lower": "low", "top": [[1, 2.5], [1, 4]]}
            | {"bottom": [[5, 2.5], [5, 4]]}
        },
        "exits": {"east": {"floor": "low", "at": [6, -2.25], "width": 1.5}},
    },
    "still_rooms": {
        "floors": {"low": {"walkable": [0, 0, 70, 10]}},
        "exits": {"east": {"at": [70, 5], "width": 1}},
    },
}


def in_case(shared, case, groups, **fire):
    results = str(shared / "fire" / case / f"{case}.smv")
    tables = {"groups": groups, "fire": {"results": results, "alarm": 0, **fire}}
    return exeunt.Scenario.from_dict(PLANS[case] | tables)


@pytest.mark.parametrize(
    ("case", "tolerance"), [("corridor", 0.03), ("two_storey", 0.03), ("still_rooms", 0.005)]
)
def test_doses_agree_with_the_devices_of_fds(shared, case, tolerance):
    oracle = json.loads((shared / "fire" / case / "oracle.json").read_text())
    groups = {
        name: {"floor": "high" if z > 3.5 else "low", "positions": [[x, y]], "premovement": 2000}
        for name, (x, y, z) in ((name, probe["xyz"]) for name, probe in oracle["probes"].items())
    }
    scenario = in_case(shared, case, groups).replace({"run.max_time": oracle["end_s"]})

    people = exeunt.simulate(scenario).people.set_index("group")

    for name, probe in oracle["probes"].items():
        devices, slices = probe["from_fds_devices"], probe["from_slices"]["cell"]
        assert people.fed[name] == pytest.approx(devices["fed_at_end"], rel=tolerance), name
        assert people.heat_fed[name] == pytest.approx(slices["heat_fed_clothed_at_end"], rel=0.02)
        if overcome_at := devices["time_to_fed_s"]["1"]:
            assert people.overcome_at[name] == pytest.approx(overcome_at, rel=tolerance)


def test_the_dose_of_a_walk_along_the_corridor(shared):
    walker = {"positions": [[4, 1.25]], "arrive": [140, 140], "speed": 1}
    lane = {"floors.low.walkable": [3.8, 1, 24, 1.5], "exits.east.width": 0.5}  # one row of cells
    scenario = in_case(shared, "corridor", {"one": walker}, walking="none")

    person = person_of(scenario.replace(lane))

    assert (person.fed, person.heat_fed) == pytest.approx((0.00731877, 0.00403973), rel=0.01)


def test_the_area_that_has_lost_its_visibility(shared):
    limits = {"temperature": False, "fed": False}
    study = exeunt.ensemble(
        in_case(shared, "corridor", {"all": {"count": 1}}, limits=limits), runs=1
    )
    hazard, area = study.scenario._setup.hazard, study.scenario._setup.lattice.sites.area

    lost = [area[hazard.available <= seconds].sum() for seconds in (31, 61, 91)]

    assert lost == pytest.approx([12.06, 35.5, 59.25], abs=1.5)
    assert study.maps().query("available <= 61").area.sum() >= lost[1]


def test_capped_visibility_cannot_show_the_german_limit(shared):
    scenario = in_case(shared, "two_storey", {"all": {"floor": "low", "count": 5}}, absent="hcn")

    usual, german = fire_of(scenario), fire_of(scenario.replace({"fire.limits": "germany"}))

    assert (usual["verdict"], german["verdict"]) == ("passes", "not assessed")
    assert german["margin"] > 0
    assert "capped" in german["not_assessed"][-1]


def test_nothing_is_written_beside_the_fire(shared, tmp_path):
    folder = shutil.copytree(shared / "fire" / "corridor", tmp_path / "fire" / "corridor")
    before = {path: path.stat().st_mtime_ns for path in folder.iterdir()}

    fire_of(in_case(tmp_path, "corridor", {"all": {"count": 5}}))

    assert {path: path.stat().st_mtime_ns for path in folder.iterdir()} == before


@pytest.mark.parametrize("version", ["cfast7", "cfast8"])
@pytest.mark.parametrize(
    ("formula", "dose"), [("cfast", 1.3619), ("iso-13571", 2.5169), ("purser", 1.6420)]
)
def test_doses_in_a_compartment_of_cfast(shared, version, formula, dose):
    results = str(shared / "fire" / version / "flat_compartments.csv")
    fire = {"results": results, "alarm": 0, "toxic_dose": formula}

    person = person_of(corridor(one_at(12, 600), 24, fire=fire))

    assert (person.fed, person.heat_fed) == pytest.approx((dose, 0.2661), rel=1e-3)


def test_a_plan_below_a_compartments_floor_does_not_lower_the_heads(shared):
    fire = {"results": str(shared / "fire/cfast7/flat_compartments.csv"), "alarm": 0}
    sunk = corridor(one_at(12, 600), 24, fire=fire).replace({"floors.ground.elevation": -1})

    run = exeunt.simulate(sunk)

    assert run.people.fed[0] == pytest.approx(1.6420, rel=1e-3)
    assert any("1.0 m below" in text for text in run.warnings)


def in_the_village_hall(elevation, **zones):
    """Someone on a floor or gallery of the hall, in the tutorial's fire."""
    fire = {"results": str(KITCHEN_FIRE), "alarm": 45}
    plan = corridor(one_at(5), 15, zones=zones, fire=fire)
    return plan.replace({"floors.ground.elevation": elevation})


def test_a_zone_with_a_compartments_name_keeps_the_height_of_a_gallery():
    boxed, named = (fire_of(in_the_village_hall(2.8, **zones)) for zones in ({}, {"hall": (0, 15)}))

    assert boxed["place"]["available"] == named["place"]["available"] == pytest.approx(43, abs=1)


def test_a_zone_that_overrules_the_compartment_in_its_place_is_named():
    warnings = exeunt.simulate(in_the_village_hall(0, foyer=(0, 15))).warnings

    assert any("CFAST has others in their place: foyer" in text for text in warnings)


def along(tmp_path, meshes, z=1.8, **fire):
    """A walk of 19 m through 1,000 ppm of CO."""
    values = {"extinction": 0.1, "temperature": 20, "co": 1e-3, "co2": 0, "o2": 0.209, "hcn": 0}
    slices = [Slice(name, lambda *_, v=value: v, z=z) for name, value in values.items()]
    smv = write_case(tmp_path, meshes, slices, times=range(0, 101, 10))
    return corridor(one_at(1), fire={"results": str(smv), "alarm": 0, "walking": "none", **fire})


def mesh(start, end, obstacles=()):
    return Mesh.even((start, end, 0, 2, 0, 3), 0.25, obstacles)


def test_a_wall_that_the_fires_grid_has_moved_leaves_no_gap(tmp_path):
    scenario = along(tmp_path, [mesh(0, 20, [(0, 20, 0, 0.25, 0, 3)])])

    fire = fire_of(scenario)

    assert (fire["verdict"], fire["not_assessed"]) == ("passes", [])


@pytest.mark.parametrize(
    ("meshes", "words"),
    [
        ([mesh(0, 8), mesh(12, 20)], "No mesh holds the heads of people on 8.0 m²"),
        ([mesh(0, 20, [(8, 12, 0, 2, 0, 3)])], "solid cells on 8.0 m²"),
    ],
    ids=["gap", "solid"],
)
def test_a_gap_is_not_clean_air(tmp_path, meshes, words):
    scenario = along(tmp_path, meshes)

    fire, person = fire_of(scenario), person_of(scenario)

    assert (fire["verdict"], person.unassessed) == ("not assessed", pytest.approx(4, abs=0.1))
    assert words in fire["not_assessed"][0]


def test_slices_at_the_wrong_height_assess_nothing(tmp_path):
    scenario = along(tmp_path, [mesh(0, 20)], z=0.5)

    fire, found = fire_of(scenario), inspect(scenario)["fire"]

    assert (fire["verdict"], fire["margin"], fire["max_fed"]) == ("not assessed", None, None)
    assert np.isnan(person_of(scenario).fed)
    assert "no data at 1.8 m above the floor" in fire["not_assessed"][0]
    assert [line.startswith("&SLCF PBZ=1.8,") for line in found["lines_to_add"]] == [True] * 6


def test_a_slice_that_is_cut_short_is_read_as_far_as_it_goes(tmp_path):
    scenario = along(tmp_path, [mesh(0, 20)]).replace({"groups.all.premovement": 40})
    file = tmp_path / "case_1_3.sf"
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2 + 100])

    summary = exeunt.ensemble(scenario, runs=1).summary()

    assert summary["fire"]["max_fed"] == pytest.approx(0.0354458 * 40 / 60, rel=1e-3)
    assert summary["fire"]["verdict"] == "not assessed"
    assert any("case_1_3.sf" in text for text in summary["warnings"])


def test_a_fire_that_misses_the_plan_suggests_the_offset_that_fits(tmp_path):
    scenario = along(tmp_path, [Mesh.even((100, 120, 50, 52, 10, 13), 0.5)], z=11.8)

    with pytest.raises(exeunt.ScenarioError, match=r"offset = \[-100, -50, -10\]"):
        exeunt.simulate(scenario)
    assert fire_of(scenario.replace({"fire.offset": [-100, -50, -10]}))["verdict"] == "passes"
