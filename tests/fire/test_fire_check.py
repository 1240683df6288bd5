import pytest
from fds_writer import Mesh, Slice, write_case
from matplotlib.collections import LineCollection
from zoned_fires import ZONES, patterns, write_corridor, write_table

import exeunt
from exeunt._report.check.picture import check_figure
from exeunt._report.style import figure_style
from exeunt._simulation.inspection import inspect

NO_DATA, SOME_DATA = "No data of the fire", "Some data missing"


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    """Smoke alone, in a mesh over the western 16 m. A second mesh lies above people's heads."""
    meshes = [Mesh.even((0, 16, 0, 2.4, 0, 2.4), 0.8), Mesh.even((0, 8, 0, 2.4, 2.4, 4), 0.8)]
    slices = [Slice("extinction", lambda t, x, y, z: 0 * x, z=1.8)]
    return str(write_case(tmp_path_factory.mktemp("fds"), meshes, slices, [0, 60, 120]))


def picture(file):
    scenario = exeunt.load(file)
    found = inspect(scenario)
    with figure_style():
        return check_figure(scenario, found).axes[0], [m["name"] for m in found["fire"]["meshes"]]


def outlines(axes):
    """West, south, east and north of each dashed box."""
    dashed = (
        c for c in axes.collections if isinstance(c, LineCollection) and c.get_linestyle()[0][1]
    )
    boxes = (line for lines in dashed for line in lines.get_segments())
    return [[*box.min(axis=0).round(3), *box.max(axis=0).round(3)] for box in boxes]


def names(axes):
    return {text.get_text() for text in axes.texts}


def test_it_says_what_was_understood_and_gives_whole_lines_to_add(
    command, tmp_path, smoke, monkeypatch
):
    monkeypatch.setenv("COLUMNS", "40")
    file = write_corridor(tmp_path, smoke, limits="germany")
    status, out, _ = command("check", file, "--no-report")
    assert status == 0
    for part in (
        "FDS results, 'case.smv', whose data end 120 s after ignition",
        "read 1.8 m above the floor. The slices in use really lie 2 m above it",
        "Quantities with data: smoke.",
        "visibility 13.04 m (as 3 / K), temperature 45 °C",
        "Not assessed: No mesh holds the heads of people on 19.2 m²",
        "Not assessed: There are no data of temperature, CO, CO₂, O₂ or HCN on 38.4 m²",
        "Ready to run, but the fire cannot pass",
    ):
        assert part in out
    lines = [line for line in out.splitlines() if line.startswith("&SLCF")]
    assert lines == inspect(exeunt.load(file))["fire"]["lines_to_add"]
    assert len(lines) == 5


def test_the_picture_has_the_meshes_at_head_height_and_hatches_what_lacks_data(tmp_path, smoke):
    axes, (low, high) = picture(write_corridor(tmp_path, smoke, offset=[1, 0]))
    assert outlines(axes) == [[1, 0, 17, 2.4]]
    assert low in names(axes)
    assert not any(high in name for name in names(axes))
    assert [patterns(axes, x) for x in (0.3, 9, 20)] == [[NO_DATA], [SOME_DATA], [NO_DATA]]


def test_a_fire_that_misses_the_plan_is_drawn_beside_it(tmp_path, smoke):
    axes, (low, high) = picture(write_corridor(tmp_path, smoke, offset=[100, 30]))
    assert outlines(axes) == [[100, 30, 116, 32.4], [100, 30, 108, 32.4]]
    assert axes.get_xlim()[0] < 0 < 116 < axes.get_xlim()[1]
    assert {"The plan", low, f"{high} (z 2.4 to 4 m)"} <= names(axes)
    assert patterns(axes, 12) == [NO_DATA]


def test_a_table_is_hatched_only_where_it_has_no_zone(tmp_path):
    write_table(tmp_path / "fire.csv", {"west": None, "east": None})
    axes, _ = picture(write_corridor(tmp_path))
    assert [patterns(axes, x) for x in (4, 12, 20)] == [[], [NO_DATA], []]


def test_whole_data_are_ready_to_run_and_a_lost_file_is_a_problem(command, tmp_path):
    write_table(tmp_path / "fire.csv", dict.fromkeys(ZONES))
    status, out, _ = command("check", write_corridor(tmp_path), "--no-report")
    assert (status, out.splitlines()[-1], "Not assessed" in out) == (0, "Ready to run.", False)
    (tmp_path / "fire.csv").unlink()
    status, out, _ = command("check", "corridor.toml")
    assert (status, "Problem: fire.results" in out, "The picture is" in out) == (2, True, True)
