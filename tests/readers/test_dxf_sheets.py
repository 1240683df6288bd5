"""What becomes of a DXF file's linetypes, header, attributes and hidden layers."""

import re

import pytest
from drawings import lines, new, noted, outline, read, room, save
from plan_files import samples, saved

from exeunt import ScenarioError
from exeunt._readers import formats
from exeunt._readers.dxf.tracing import read_sheet
from exeunt._readers.units import METRES_PER


def styled():
    space = new()
    space.doc.linetypes.add("Strich", [0.75, 0.5, -0.25])
    space.doc.layers.add("above", linetype="Strich")
    space.doc.layers.add("plain")
    return space


@pytest.mark.parametrize(
    ("levels", "is_dashed"),
    [
        # Layer and linetype: of the line, and then of each insertion from the innermost.
        (["above ByLayer"], True),
        (["above ByBlock"], False),
        (["plain ByBlock", "plain Strich"], True),
        (["plain ByBlock", "above ByLayer"], True),
        (["above ByBlock", "plain ByLayer"], False),
        (["0 ByLayer", "above Continuous"], True),
        (["0 ByLayer", "plain Strich"], False),
        (["plain ByLayer", "above Strich"], False),
        (["plain ByBlock", "plain ByBlock", "plain Strich"], True),
        (["plain ByBlock", "plain Continuous", "plain Strich"], False),
        (["plain ByBlock", "0 ByLayer", "above Continuous"], True),
        (["0 ByLayer", "0 ByLayer", "above ByLayer"], True),
    ],
)
def test_a_linetype_is_inherited_through_blocks(tmp_path, levels, is_dashed):
    space = styled()
    styles = [dict(zip(("layer", "linetype"), level.split(), strict=True)) for level in levels]
    holders = [*(space.doc.blocks.new(f"b{n}") for n in range(len(levels) - 1)), space]
    holders[0].add_line((0, 0), (1, 0), dxfattribs=styles[0])
    for number, holder in enumerate(holders[1:]):
        holder.add_blockref(f"b{number}", (0, 0), dxfattribs=styles[number + 1])

    assert [s.is_dashed for s in read_sheet(save(space, tmp_path)).strokes] == [is_dashed]


def test_each_insertion_and_layer_0_have_their_own_linetype(tmp_path):
    space = styled()
    space.doc.layers.get("0").dxf.linetype = "Strich"
    lines(space.doc.blocks.new("b"), (0, 0), (1, 0))
    for layer in ("above", "plain", "0"):
        space.add_blockref("b", (0, 0), dxfattribs={"layer": layer})

    assert [s.is_dashed for s in read_sheet(save(space, tmp_path)).strokes] == [True, False, True]


def test_the_pattern_counts_before_the_name(tmp_path):
    space = styled()
    space.doc.linetypes.add("CENTERWALL", [0.0])
    space.doc.linetypes.add("DOT", [0.25, 0.25, 0.0])
    fence = 'A,.5,-.2,["X",STANDARD,S=.1,U=0.0,X=-0.1,Y=-.05],-.25'
    space.doc.linetypes.add("FENCE", fence, length=1)
    for linetype in ("STRICH", "CENTERWALL", "FENCE", "HIDDEN2", "DOT", "undefined"):
        lines(space, (0, 0), (1, 0), linetype=linetype)
    space.add_solid([(0, 0), (1, 0), (1, 1)], dxfattribs={"layer": "above"})
    strokes = read_sheet(save(space, tmp_path)).strokes

    assert [s.is_dashed for s in strokes] == [True, False, False, True, True, False, False]


def with_unit(folder, code):
    space = room()
    space.doc.header["$INSUNITS"] = code
    space.doc.saveas(folder / "plan.dxf")
    return read_sheet(folder / "plan.dxf")


@pytest.mark.parametrize("code", range(25))
def test_a_headers_unit_is_its_true_length_or_none(tmp_path, code):
    metres = {1: 0.0254, 2: 0.3048, 4: 1e-3, 5: 0.01, 6: 1, 14: 0.1, 21: 1200 / 3937, 22: 1 / 39.37}
    unit = with_unit(tmp_path, code).unit

    assert (METRES_PER[unit] if unit else 0) == pytest.approx(metres.get(code, 0), rel=1e-5)


@pytest.mark.parametrize(("code", "scale"), [(10, "0.9144"), (7, "1000"), (9, "0.0000254")])
def test_a_rare_unit_is_named_with_its_scale(tmp_path, code, scale):
    assert noted(with_unit(tmp_path, code), f"set scale = {scale}.")


def test_a_file_without_a_header_states_no_unit(tmp_path):
    text = "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n0\n20\n0\n11\n9\n21\n0\n0\nENDSEC\n0\nEOF\n"

    assert read_sheet(saved(tmp_path / "bare.dxf", text)).unit is None


def test_attributes_are_labels_where_they_are_shown(tmp_path):
    space = new()
    stamp, storey = space.doc.blocks.new("stamp"), space.doc.blocks.new("storey")
    stamp.add_attdef("NAME", (0, 0), "unfilled")
    stamp.add_attdef("KIND", (0, 1), "Room").is_const = True
    insert = storey.add_blockref("stamp", (2, 3), dxfattribs={"layer": "rooms"})
    insert.add_attrib("NAME", "Terrace", (2, 3))
    insert.add_attrib("COST", "12", (2, 3)).is_invisible = True
    insert.add_attrib("NOTE", "", (2, 3))
    space.add_blockref("storey", (100, 0), dxfattribs={"xscale": 2, "yscale": 2})
    labels = read_sheet(save(space, tmp_path)).labels

    assert {(s.text, s.layer, *s.rings[0][0]) for s in labels} == {
        ("Terrace", "rooms", 104, 6),
        ("Room", "rooms", 104, 8),
    }


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("my plan.DWG", r'dwg2dxf -o ".*my plan.dxf" ".*my plan.DWG"'),
        ("plan.dxf", r'another name.*dwg2dxf -o ".*plan-converted.dxf" ".*plan.dxf"'),
        ("plan.pdf", "dwg2dxf"),
        ("plan.bak", "dwg2dxf"),
    ],
)
def test_dwg_is_refused_with_the_command_that_converts_it(tmp_path, name, command):
    with pytest.raises(ScenarioError, match=command):
        read(saved(tmp_path / name, b"AC1032" + bytes(100)))


def as_converted(text):
    """With every layer off, and a handle of 0 for every line and layer."""
    text = re.sub(r"(AcDbLayerTableRecord\n(?:.*\n.*\n)*? *62\n *)(\d)", r"\1-\2", text)
    text = re.sub(r"(\n *0\n(?:LINE|LAYER)\n *5\n)\w+", r"\g<1>0", text)
    return f"999\nLibreDWG 0.13.3\n{text}"


def layered():
    space = room(layer="Walls")
    outline(space, (2, 2, 3, 3), "Columns")
    for name in ("Walls", "Columns", "Spare", "Unused"):
        space.doc.layers.add(name)
    return space


@pytest.mark.parametrize("is_signed", [True, False])
def test_a_converters_layers_are_on_unless_frozen(tmp_path, is_signed):
    space = layered()
    space.doc.layers.get("Columns").freeze()
    path = save(space, tmp_path)
    text = as_converted(path.read_text("utf-8"))
    sheet = read_sheet(saved(path, text if is_signed else text.split("\n", 2)[2]))

    assert [s.hidden_by for s in sheet.strokes] == [None] * 5 + ["Columns"]
    assert len(sheet.notes) == 1
    assert noted(sheet, "Of 6 layers, 6 are marked as off")


def test_layers_that_a_person_switched_off_stay_off(tmp_path):
    space = layered()
    for layer in space.doc.layers:
        if layer.dxf.name != "Walls":
            layer.off()
    sheet = read_sheet(save(space, tmp_path))

    assert [s.hidden_by for s in sheet.strokes] == [None] * 5 + ["Columns"]
    assert not sheet.notes


@pytest.mark.parametrize("name", ["us-workshop-revit", "andorra-encamp-school"])
def test_real_conversions_read_the_same_with_their_quirks(shared, tmp_path, name):
    path = shared / "plans" / "architectural" / f"{name}.from-dwg.dxf"
    text = as_converted(path.read_text("utf-8", "replace"))
    clean, raw = read_sheet(path), read_sheet(saved(tmp_path / "raw.dxf", text))

    def content(sheet):
        return [(s.layer, s.hidden_by, s.is_dashed, s.rings[0].tolist()) for s in sheet.strokes]

    assert content(raw) == content(clean)
    assert noted(raw, "marked as off")
    assert not noted(raw, "mended")


def test_another_error_is_not_blamed_on_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(formats, "settled", lambda *_: int("x"))

    with pytest.raises(ValueError, match="invalid literal"):
        read(saved(tmp_path / "room.wkt", samples()["room.wkt"]))
