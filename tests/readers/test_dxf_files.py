"""JuPedSim's layers, files as they were saved, damage and limits."""

import contextlib
import random

import pytest
import shapely
from drawings import exits, lines, masonry, new, noted, outline, read, room, save, swing
from ezdxf.math import Matrix44

from exeunt import ScenarioError
from exeunt._readers import limits


def jupedsim():
    space = new()
    outline(space, (0, 0, 10, 8), "jps-walkablearea")
    outline(space, (9, 0, 10, 1), "JPS-Exits")
    outline(space, (0, 0, 2, 8), "distributions_west")
    return space


def test_obstacles_that_share_an_edge_or_lack_the_closed_flag_leave_the_right_area(tmp_path):
    space = jupedsim()
    outline(space, (3, 3, 5, 5), "jps-obstacles")
    outline(space, (5, 3, 7, 5), "jps-obstacles", close=False)
    plan = read(save(space, tmp_path))
    assert plan.walkable.area == pytest.approx(72)
    assert plan.exits["exit-1"]["area"].bounds == (9, 0, 10, 1)
    assert plan.start_area.area == pytest.approx(16)


def test_the_same_holds_in_an_architects_drawing(tmp_path):
    space = room(layer="Walls")
    outline(space, (3, 3, 5, 5), "Obstacles")
    space.add_lwpolyline(
        [(5, 3), (7, 3), (7, 5), (5, 5), (5, 3)], dxfattribs={"layer": "Obstacles"}
    )
    assert read(save(space, tmp_path)).walkable.area == pytest.approx(72, abs=0.3)


def test_a_hidden_layer_of_jupedsim_is_listed_and_can_be_named(tmp_path):
    space = jupedsim()
    space.add_circle((5, 4), 1, dxfattribs={"layer": "gates"})
    space.doc.layers.add("gates").off()
    path = save(space, tmp_path)
    assert noted(read(path), "gates (hidden)")
    assert read(path, {"obstacles": "gates"}).walkable.area == pytest.approx(80 - 3.14, abs=0.01)


@pytest.mark.parametrize("factor", [1, 1000])
def test_a_header_in_millimetres_counts_only_where_metres_are_absurd(tmp_path, factor):
    plan = read(save(jupedsim(), tmp_path, "mm", Matrix44.scale(factor)))
    assert plan.walkable.area == pytest.approx(80)


@pytest.mark.parametrize(
    "points",
    [
        [(5, 0), (5, 8)],
        [(5, 0), (5, 4), (5, 8), (5, 0)],
        [(5, 8), (5, 1), (5, 0), (6, 0), (5, 1), (5, 8)],
    ],
)
def test_a_line_among_the_obstacles_blocks_and_is_named(tmp_path, points):
    space = jupedsim()
    space.add_lwpolyline(points, dxfattribs={"layer": "jps-obstacles"})
    plan = read(save(space, tmp_path))
    assert len(plan.walkable.geoms) == 2
    assert noted(plan, "the lines among the obstacles at (5.0, ")


@pytest.mark.parametrize(
    "layer", ["walkablearea", "obstacles", "exits", "distributions", "waypoints"]
)
@pytest.mark.parametrize("points", [[(4, 3)], [(4, 3)] * 4, [(4, 3), (4.008, 3)]])
def test_a_stray_point_is_left_out_and_named(tmp_path, layer, points):
    space = jupedsim()
    space.add_lwpolyline(points, dxfattribs={"layer": f"jps-{layer}"})
    plan = read(save(space, tmp_path))
    assert (plan.walkable.area, len(plan.exits), plan.zones) == (80, 1, {})
    assert noted(plan, f"(4.0, 3.0) on jps-{layer}")


def test_a_distant_stray_does_not_change_the_unit(tmp_path):
    space = jupedsim()
    lines(space, (5000, 0), (5001, 0), layer="jps-walkablearea")
    assert read(save(space, tmp_path, "mm")).walkable.area == 80


def test_a_walkable_area_of_loose_lines_is_refused(tmp_path):
    with pytest.raises(ScenarioError, match=r"\(5.0, 0.0\) on jps-walkablearea encloses no area"):
        read(save(room(layer="jps-walkablearea"), tmp_path))


def test_jupedsims_layers_are_settled_and_keep_their_lines(tmp_path):
    plan = read(save(jupedsim(), tmp_path), outside=(shapely.box(4, 0, 6, 2),), offset=(1, 0))
    assert plan.walkable.area == 76
    assert not plan.walkable.intersects(shapely.Point(4.5, 1))
    assert plan.source.shape == (12, 2, 2)
    assert plan.source.max(axis=(0, 1)).tolist() == [11, 8]


def house():
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 8)]), "Wände")
    swing(space.doc.blocks.new("d"), (0, 0))
    space.add_blockref("d", (1, 0), dxfattribs={"layer": "Türen"})
    outline(space, (6, -0.2, 8, -0.1), "Fenster")
    space.add_hatch(dxfattribs={"layer": "Wände"}).paths.add_polyline_path([(4, 4), (5, 4), (5, 5)])
    space.add_spline([(1, 5), (2, 6), (3, 5)], dxfattribs={"layer": "Wände"})
    space.add_text("Küche").set_placement((3, 3))
    return space


SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("cp1252"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n").encode(),
    "old Mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: f"\n\n{text}\n\n\x1a".encode(),
    "trailing spaces": lambda text: text.replace("\n", " \n").encode(),
    "decimal commas": lambda text: text.replace("\n-0.3\n", "\n-0,3\n").encode(),
    "escapes": lambda text: text.replace("ü", "\\U+00FC").encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_how_a_file_was_saved_changes_nothing(tmp_path, saving):
    path = save(house(), tmp_path)
    clean = read(path)
    path.write_bytes(SAVINGS[saving](path.read_text("utf-8")))
    assert read(path) == clean


def test_a_binary_file_reads_the_same(tmp_path):
    space = house()
    clean = read(save(space, tmp_path))
    space.doc.saveas(tmp_path / "binary.DXF", fmt="bin")
    assert read(tmp_path / "binary.DXF") == clean


def test_a_bare_list_of_entities_is_read(tmp_path):
    points = [(5, 0), (10, 0), (10, 8), (0, 8), (0, 0), (4, 0)]
    vertices = "".join(f"0\nVERTEX\n10\n{x}\n20\n{y}\n" for x, y in points)
    text = f"0\nSECTION\n2\nENTITIES\n0\nPOLYLINE\n66\n1\n{vertices}0\nSEQEND\n0\nENDSEC\n0\nEOF"
    (tmp_path / "bare.dxf").write_text(text)
    assert exits(read(tmp_path / "bare.dxf")) == [(4.5, 0, 1)]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda content: content[: len(content) // 2], "cut short"),
        (lambda content: b"", "not a DXF drawing"),
        (lambda content: b"AC1032\0\0\0" + content, "DWG"),
        (lambda content: content.replace(b"\n10.3\n", b"\n1o.3\n"), r"line [\d,]+ has '1o.3'"),
        (lambda content: content.replace(b"\n10.3\n", b"\nnan\n"), "not finite"),
        (lambda content: b"AutoCAD Binary DXF\r\n\x1a\0" + content[:99], "damaged"),
    ],
)
def test_damage_is_named(tmp_path, damage, message):
    path = save(house(), tmp_path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ScenarioError, match=message):
        read(path)


def test_what_cannot_be_read_is_listed(tmp_path):
    space = room()
    space.add_polymesh((2, 2))
    space.add_blockref("absent", (0, 0))
    plan = read(save(space, tmp_path))
    assert noted(plan, "MESH (1)")
    assert noted(plan, "block 'absent'")


def nested(depth, copies=1):
    space = room()
    lines(space.doc.blocks.new("b0"), (1, 1), (2, 1))
    for level in range(1, depth):
        block = space.doc.blocks.new(f"b{level}")
        for _ in range(copies):
            block.add_blockref(f"b{level - 1}", (0, 0))
    space.add_blockref(f"b{depth - 1}", (0, 0))
    return space


def test_blocks_nest_up_to_the_limit(tmp_path):
    assert len(read(save(nested(limits.BLOCK_DEPTH), tmp_path)).walkable.interiors) == 1
    with pytest.raises(ScenarioError, match="nested more than 16 deep"):
        read(save(nested(limits.BLOCK_DEPTH + 1), tmp_path))


def test_a_block_that_holds_itself_is_refused(tmp_path):
    space = nested(2)
    space.doc.blocks["b0"].add_blockref("b1", (0, 0))
    with pytest.raises(ScenarioError, match="holds itself"):
        read(save(space, tmp_path))


def test_blocks_that_multiply_are_counted_and_not_built(tmp_path):
    array = nested(1)
    array.query("INSERT").first.grid((30_000, 30_000), (1, 1))
    for space in (nested(12, copies=10), array):
        with pytest.raises(ScenarioError, match="more than 500,000 entities"):
            read(save(space, tmp_path))


def test_a_file_with_too_many_entities_is_refused_unread(tmp_path):
    entities = "0\nLINE\n" * (limits.DRAWN_ENTITIES + 1)
    (tmp_path / "big.dxf").write_text(f"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")
    with pytest.raises(ScenarioError, match="more than 500,000 entities"):
        read(tmp_path / "big.dxf")


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ("DRAWN_POINTS", "points"),
        ("WALL_SEGMENTS", "pieces of wall"),
        ("DRAWN_METRES", "m of wall lines"),
        ("CLOSE_PAIRS", "too dense"),
    ],
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 4)
    with pytest.raises(ScenarioError, match=message):
        read(save(room(), tmp_path))


def check_sound_or_refused(path):
    with contextlib.suppress(ScenarioError):
        floor = read(path).walkable
        assert floor.is_valid
        assert floor.area > 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("draw", [house, jupedsim])
def test_fuzzed_files_give_a_plan_or_a_scenario_error(tmp_path, draw):
    path = save(draw(), tmp_path)
    clean = path.read_text("utf-8").split("\n")
    words = [
        "",
        "0",
        "-1",
        "7",
        "1e-300",
        "1e9",
        "1e308",
        "inf",
        "32767",
        "INSERT",
        "d",
        "\\U+D800",
    ]
    generator = random.Random(0)
    for _ in range(150):
        rows = list(clean)
        for _ in range(generator.randint(1, 4)):
            first = generator.choice([0, clean.index("BLOCKS"), clean.index("ENTITIES")])
            at = generator.randrange(first, clean.index("OBJECTS") - 20) | 1
            changes = [generator.choice(words)], [generator.choice(clean)], rows[at : at + 1] * 3
            rows[at : at + generator.choice([1, 1, 1, 3])] = generator.choice(changes)
        path.write_text("\n".join(rows), "utf-8")
        check_sound_or_refused(path)


@pytest.mark.filterwarnings("error")
def test_scribbles_give_a_plan_or_a_scenario_error(tmp_path):
    generator = random.Random(0)

    def point():
        return generator.randint(0, 20) / 2, generator.randint(0, 16) / 2

    for _ in range(100):
        space = room() if generator.random() < 0.7 else new()
        for _ in range(generator.randint(1, 12)):
            layer = generator.choice(["0", "Walls", "Doors", "Openings", "Glass", "Exits"])
            points = [point() for _ in range(generator.randint(2, 5))]
            kind, bearing = generator.random(), 45 * generator.randrange(8)
            if kind < 0.4:
                swing(space, points[0], generator.choice([0.5, 1]), bearing, bearing + 90, layer)
            elif kind < 0.9:
                space.add_lwpolyline(points, close=kind < 0.5, dxfattribs={"layer": layer})
            else:
                space.add_hatch(dxfattribs={"layer": layer}).paths.add_polyline_path(points)
        check_sound_or_refused(save(space, tmp_path))
