"""Drawings from other projects, against the areas and exits that are listed for them."""

import math
import subprocess
import sys

import pytest
from drawings import noted, read

import exeunt

INCH = 0.0254
JUPEDSIM_AREAS = {
    "ISO-Bottleneck": 220.0,
    "ISO-Corner": 44.0,
    "ISO-Office": 204.9,
    "turns": 120.0,
}
# The unit, the least and greatest area in m², and the middle of each outer door in metres.
DRAWINGS = {
    "house-us-inches": (
        "in",
        (0.88 * 196.1, 196.1),  # the gross outline, less walls
        [(x * INCH, y * INCH) for x, y in [(-247, 42), (44, 261), (-561, 344), (-86, -214)]],
    ),
    "barcelona-pavilion": ("m", (0, 52 * 22.7), [(30, 5.1), (38.7, 14.2), (6.6, 16.1)]),
    "workshop-single-lines": ("cm", (0.94 * 166.7, 166.7), [(5.08, 7), (7.76, 7), (11.39, 7)]),
    "school-five-floors": (
        "m",
        (0, 5 * 78.9 * 55.4),
        [(134, 167.3), (127, 178.5), (91.5, 192.5), (174, 200.6), (174, 202.8)],
    ),
    "architecture-school-lyon": ("cm", (0.7 * 4747, 4747), [(29, 24), (123.6, 24), (24.5, 9.7)]),
    "flat-double-lines": ("in", (0.98 * 84, 1.02 * 84), [(4 * INCH, -29 * INCH)]),
}


@pytest.mark.parametrize("name", JUPEDSIM_AREAS)
def test_jupedsims_drawings_have_their_area_and_run(shared, name):
    path = shared / "plans" / "jupedsim-dxf" / f"{name}.dxf"
    assert read(path).walkable.area == pytest.approx(JUPEDSIM_AREAS[name], rel=0.001)
    assert exeunt.simulate(exeunt.load(path, people=12), seed=0).status == "complete"


def test_jupedsims_event_site_has_its_area_with_and_without_barriers(shared):
    path = shared / "plans" / "jupedsim-dxf" / "SiB2023_entrance_jupedsim.dxf"
    assert read(path).walkable.area == pytest.approx(62_990, abs=1)
    assert read(path, {"obstacles": "entranceGates"}).walkable.area == pytest.approx(62_975, abs=2)


@pytest.mark.parametrize("name", DRAWINGS)
def test_architects_drawings_need_no_options(shared, name):
    unit, (least, greatest), doors = DRAWINGS[name]
    plan = read(shared / "plans" / "architectural" / f"{name}.dxf")
    found = [table.get("at") or table["area"].centroid.coords[0] for table in plan.exits.values()]
    assert noted(plan, f"Units: {unit},")
    assert least < plan.walkable.area < greatest
    for these, those in ((doors, found), (found, doors)):
        assert [p for p in these if min(math.dist(p, other) for other in those) > 1] == []


@pytest.mark.parametrize("name", DRAWINGS)
def test_the_scenario_that_init_writes_runs(shared, tmp_path, name):
    plan = shared / "plans" / "architectural" / f"{name}.dxf"
    command = [sys.executable, "-m", "exeunt", "init", plan, "--people", "30", "--out", tmp_path]
    subprocess.run(command, check=True, capture_output=True)
    assert exeunt.simulate(exeunt.load(tmp_path / "scenario.toml"), seed=0).status == "complete"


def test_the_workshops_hidden_door_can_be_named(shared):
    path = shared / "plans" / "architectural" / "workshop-single-lines.dxf"
    last = read(path, {"doors": "Hatches"}).exits["exit-4"]
    assert (*last["at"], last["width"]) == pytest.approx((22.19, 7, 0.98), abs=0.05)
