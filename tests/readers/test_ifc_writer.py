"""The writer of test models: its files are valid, repeatable, and hold what was asked for."""

import example_building as example
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest
import shapely
from ifc_writer import Model, quarter_turn, rect, spiral, straight, switchback, well


def everything(*settings, has_extra_wall=False, **options):
    model = Model(*settings, **options)
    model.storey("Ground floor", 1)
    if has_extra_wall:
        model.wall((3, 0), (3, 2))
        model.stair(straight((40, 0)), 4)
    model.room(rect(0, 0, 20, 10))
    model.door((5, 0), 1.2, name="Exit", operation="SINGLE_SWING_LEFT", IsExternal=True)
    model.door((8, 0), name="Bodiless", has_body=False)
    model.door((0, 5), name="Uncut", has_opening=False)
    model.opening((12, 0), 2)
    model.window((20, 5), name="Window")
    model.curtain_wall((0, 12), (6.05, 12), 4, doors=[1])
    model.column((10, 5), name="Column")
    model.beam((0, 4), (20, 4), 3.5)
    model.furniture(rect(1, 1, 2, 3), name="Table")
    model.proxy(rect(3, 3, 4, 4), 2, name="Statue")
    model.ramp((12, 2), (18, 2), 1.5, 1.5, name="Ramp")
    model.space(rect(0, 0, 20, 10), "Hall", "1", OccupancyNumber=30)
    treads = switchback((2, 7))
    model.stair(treads, 4, name="Switchback")
    model.stair(switchback((30, 0), 90, turns_left=False), 4, parts="loose landings")
    model.stair(quarter_turn((8, 7)), 4, name="Winding")
    model.stair(spiral((16, 7), sweep=-340), 4, parts="none", name="Spiral")
    model.stair(straight((22, 0), 90, risers=15), 4, has_last_tread=False, name="Short")
    model.storey("First floor", 4)
    model.slab(rect(0, 0, 20, 10), [well(treads), rect(10, 1, 12, 3)], name="Upper")
    model.railing([(10, 1), (12, 1), (12, 3, 0.5)], is_open=True, name="Rail")
    model.roof(rect(0, 0, 10, 10), name="Flat")
    model.pitched_roof((10, 5), (20, 5), 10, 6, 8, name="Pitched")
    return model


def triangles(element):
    """Of the element and its parts, in world coordinates and metres."""
    if parts := ifcopenshell.util.element.get_parts(element):
        return np.concatenate([triangles(part) for part in parts])
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def tops(element):
    """The element's level upward faces, joined by height."""
    corners = triangles(element)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    level = corners[(normals[:, 2] > 0) & (np.ptp(corners[..., 2], axis=1) < 1e-6)]
    heights = level[:, 0, 2].round(4)
    faces = shapely.polygons(level[..., :2])
    return {float(z): shapely.union_all(faces[heights == z]) for z in np.unique(heights)}


def named(file, name):
    (product,) = (product for product in file.by_type("IfcProduct") if product.Name == name)
    return product


def faults(path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    return log.statements


EXTENTS = {
    "Exit": [(4.4, -0.125, 1), (5.6, -0.075, 3.1)],
    "Window": [(20.075, 4.4, 1.9), (20.125, 5.6, 3.3)],
    "CurtainWall": [(0, 11.925, 1), (6.05, 12.075, 3.8)],
    "Column": [(9.85, 4.85, 1), (10.15, 5.15, 3.8)],
    "Beam": [(0, 3.9, 3.5), (20, 4.1, 3.8)],
    "Table": [(1, 1, 1), (2, 3, 1.75)],
    "Ramp": [(12, 1.25, 0.8), (18, 2.75, 1.5)],
    "1": [(0, 0, 1), (20, 10, 3.8)],
    "Switchback": [(1.72, 6.4, 1), (5.44, 8.9, 4)],
    "Winding": [(8, 6.5, 1), (10.68, 9.74, 4)],
    "Short": [(21.4, 0, 1), (22.6, 3.92, 3.8)],
    "Rail": [(10, 0.975, 5.05), (12.025, 3, 5.6)],
    "Flat": [(0, 0, 6.8), (10, 10, 7)],
    "Pitched": [(10, 0, 6), (20, 10, 8.2)],
}


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "ft"), ("IFC4", "mm"), ("IFC4X3", "m")])
def test_file_is_valid_and_everything_lies_where_it_was_put(schema, unit, tmp_path):
    path = everything(schema, unit, origin=(500, -200, 30), turn=90).save(tmp_path / "all.ifc")
    assert faults(path) == []
    file = ifcopenshell.open(path)
    assert file.schema == schema
    for name, extent in EXTENTS.items():
        x, y, z = (triangles(named(file, name)).reshape(-1, 3) - (500, -200, 30)).T
        points = np.column_stack([y, -x, z])
        assert np.allclose([points.min(0), points.max(0)], extent, atol=1e-5), name
    occupancy = ifcopenshell.util.element.get_psets(named(file, "1"))
    assert occupancy["Pset_SpaceOccupancyRequirements"]["OccupancyNumber"] == 30


def test_openings_are_cut_and_walls_meet():
    file = everything().file
    stairwell = 1.2 * 0.28 * 17 + 1.2 * 2.5
    assert tops(named(file, "Upper"))[4].area == pytest.approx(200 - 4 - stairwell)
    walls = [triangles(wall) for wall in file.by_type("IfcWall")]
    volume = sum(np.linalg.det(wall).sum() / 6 for wall in walls)
    holes = (1.2 + 1 + 2) * 2.1 + 1.2 * 1.4
    assert volume == pytest.approx((20.4 * 10.4 - 200) * 2.8 - holes * 0.2)


@pytest.mark.parametrize(("name", "risers"), [("Switchback", 18), ("Winding", 17), ("Spiral", 17)])
def test_treads_rise_evenly_and_adjoin(name, risers):
    file = everything().file
    treads = tops(named(file, name))
    assert list(treads) == pytest.approx(np.linspace(1, 4, risers + 1)[1:], abs=1e-4)
    outlines = np.array(list(treads.values()))
    nosings = shapely.intersection(shapely.buffer(outlines[:-1], 1e-5), outlines[1:])
    assert shapely.length(nosings).min() / 2 > 0.99


@pytest.mark.parametrize("suffix", [".ifc", ".ifczip"])
def test_same_script_gives_same_bytes(suffix, tmp_path):
    path = tmp_path / f"all{suffix}"
    assert everything().save(path).read_bytes() == everything().save(path).read_bytes()
    file = ifcopenshell.open(path)
    assert len(file.by_type("IfcDoor")) == 4


def test_added_elements_leave_the_ids_of_the_others():
    def shapes(model):
        products = model.file.by_type("IfcElement")
        return {p.GlobalId: triangles(p).sum().round(4) for p in products if p.Representation}

    assert shapes(everything()).items() < shapes(everything(has_extra_wall=True)).items()


def test_door_needs_a_wall():
    with pytest.raises(ValueError, match="no wall at"):
        everything().door((5, 5))


def test_example_is_what_its_script_writes(tmp_path):
    written = example.library().save(tmp_path / "library.ifc")
    is_current = example.PATH.read_text() == written.read_text()
    assert is_current, "run tools/example_building.py"
    assert written.stat().st_size < 120_000
    assert faults(written) == []


@pytest.mark.parametrize(
    ("level", "rooms", "areas"),
    [
        (0, example.GROUND_ROOMS, example.GROUND_AREAS),
        (example.UPPER_LEVEL, example.UPPER_ROOMS, example.UPPER_AREAS),
    ],
)
def test_example_has_the_areas_it_states_and_no_wall_in_a_room(level, rooms, areas):
    file = ifcopenshell.open(example.PATH)
    (storey,) = (s for s in file.by_type("IfcBuildingStorey") if s.Elevation == level * 1000)
    spaces = ifcopenshell.util.element.get_parts(storey)
    outlines = {space.LongName: shapely.union_all([*tops(space).values()]) for space in spaces}
    assert {name: o.area for name, o in outlines.items()} == pytest.approx(areas, abs=0.005)
    walls = [e for e in ifcopenshell.util.element.get_contained(storey) if e.is_a("IfcWall")]
    built = shapely.union_all([face for wall in walls for face in tops(wall).values()])
    assert shapely.area(shapely.intersection(built, [*rooms.values()])).max() < 1e-6
