import pytest
from plan_files import ROOM, read, said, samples

from exeunt import ScenarioError


@pytest.mark.parametrize(
    "text",
    [
        ROOM,
        ROOM.lower(),
        f"SRID=25832;{ROOM}",
        f'geometry\n"{ROOM}"\n',
        ROOM.replace(", ", ",\n"),
        f"GEOMETRYCOLLECTION ({ROOM})",
        "POLYGON Z ((0 0 3, 10 0 3, 10 5.9 3, 0 5.9 3, 0 0 3))",
        "POLYGON ((0 0, 5 0, 5 6, 0 6, 0 0))\nPOLYGON ((5 0, 10 0, 10 5.8, 5 5.8, 5 0))",
    ],
)
@pytest.mark.parametrize("name", ["room.wkt", "room.txt"])
def test_the_ways_to_write_a_floor(tmp_path, name, text):
    assert read(tmp_path / name, text).walkable.area == pytest.approx(59)


def test_jupedsims_collection_brings_exits_and_start_areas(tmp_path):
    plan = read(tmp_path / "room.wkt", samples()["room.wkt"])

    assert plan.exits["exit-1"]["area"].bounds == (9, 0, 10, 1)
    assert plan.start_area.area == 18


def test_units_then_crop_then_offset(tmp_path):
    plan = read(
        tmp_path / "room.wkt", samples()["room.wkt"], units="dm", crop=(0, 0, 0.5, 1), offset=(7, 0)
    )

    assert plan.walkable.bounds == (7, 0, 7.5, 0.6)
    assert "left out: exit-1" in said(plan)


def test_lines_and_sealed_parts_are_reported(tmp_path):
    shed = "POLYGON ((20 0, 22 0, 22 2, 20 2, 20 0))"
    plan = read(tmp_path / "room.wkt", f"{ROOM}\n{shed}\nLINESTRING (0 0, 1 1)")

    assert "1 line or point" in said(plan)
    assert "4 m² at (21.0, 1.0)" in said(plan)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ROOM[:-8], "cannot be read"),
        ("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", "Self-intersection"),
        ("POLYGON ((0 0, 1e300 0, 4 4, 0 0))", "not a finite number"),
        ("LINESTRING (0 0, 1 1)", "no POLYGON"),
        ("A room", "no WKT"),
        pytest.param("GEOMETRYCOLLECTION (" * 100_000, "nested more than", id="nested"),
    ],
)
def test_bad_wkt_is_refused(tmp_path, text, message):
    with pytest.raises(ScenarioError, match=message):
        read(tmp_path / "room.wkt", text)
