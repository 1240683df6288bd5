import math

import pytest
from plan_files import corners, feature, geojson, read, said

from exeunt import ScenarioError


@pytest.fixture
def file(tmp_path):
    return tmp_path / "room.geojson"


@pytest.mark.parametrize("name", ["room.geojson", "room.json"])
def test_roles_come_from_properties(tmp_path, name):
    plan = read(
        tmp_path / name,
        geojson(
            feature("Point", [0, 3], entrance="main", width="0.9"),
            feature("LineString", [[7, 0], [7, 2]], indoor="wall", width=0.2),
            feature("MultiPoint", [[6, 5], [7, 5]], role="person"),
        ),
    )

    assert plan.walkable.area == pytest.approx(59 - 0.2 * 2.1)
    assert list(plan.exits.values()) == [
        {"at": [10, 2.75], "width": 1.5},
        {"at": [0, 3], "width": 0.9},
    ]
    assert plan.groups["start-1"]["count"] == 10
    assert plan.groups["people"] == {"positions": [[6, 5], [7, 5]]}


@pytest.mark.parametrize(
    ("latitude", "east", "north"),
    [(0, 111.320, 110.574), (60, 55.800, 111.412), (-45, 78.847, 111.132)],
)
def test_degrees_become_their_lengths_on_the_ellipsoid(file, latitude, east, north):
    square = {"type": "Polygon", "coordinates": [corners(11, latitude, 11.001, latitude + 0.001)]}

    assert read(file, square).walkable.bounds == pytest.approx((0, 0, east, north), abs=0.005)


def test_web_mercator_is_not_taken_as_metres(file):
    y = 6378137 * math.asinh(math.tan(math.radians(60)))
    square = feature("Polygon", [corners(0, y, 100, y + 100)])
    square["crs"] = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}

    assert read(file, square).walkable.area == pytest.approx(50 * 50, rel=0.005)


def test_layers_give_roles_and_choose_the_level(file):
    stage = feature("Polygon", [corners(6, 0, 8, 2)], use="Bühne", level=0)
    content = geojson(stage, feature("Polygon", [corners(0, 0, 30, 30)], level=1))

    with pytest.raises(ScenarioError, match="levels 0, 1"):
        read(file, content)
    assert read(file, layers={"level": "0", "obstacles": "bühne"}).walkable.area == 55


def test_guesses_and_losses_are_reported(file):
    plan = read(
        file,
        geojson(
            feature("Polygon", [corners(10, 0, 12, 1)]),
            feature("Point", [1, 1]),
            feature("Point", [0, 3], role="exit"),
        ),
    )
    named = (
        "no known role: 2 polygons",
        "no wall between",
        "no role: 6",
        "give them one: (0.0, 3.0)",
    )

    assert [words for words in named if words not in said(plan)] == []


def test_a_bad_feature_is_named(file):
    with pytest.raises(ScenarioError, match="feature 5"):
        read(file, geojson(feature("Polygon", [[1, 2]])))
