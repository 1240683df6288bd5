"""The lines, layers and labels that are traced from a page."""

import numpy as np
import pypdfium2
import pytest
import shapely
from drawings import noted
from pdf_files import POINT, Pdf

from exeunt._readers.drawing.vocabulary import role_of_layer
from exeunt._readers.pdf.document import open_pdf
from exeunt._readers.pdf.pages import chosen_page
from exeunt._readers.pdf.sheet import sheet_of_page
from exeunt._readers.plan import PlanOptions

BOX = "10 10 50 30 re S "


def sheet_of(path, options):
    with open_pdf(path) as document:
        return sheet_of_page(chosen_page(document, None, path), options)


@pytest.fixture
def traced(tmp_path):
    def sheet(pdf, *page, layers=()):
        pdf = Pdf().page(pdf, *page) if isinstance(pdf, str) else pdf
        return sheet_of(pdf.save(tmp_path), PlanOptions(0.4, layers=layers))

    return sheet


def bounds(stroke):
    return pytest.approx(shapely.multipoints(np.concatenate(stroke.rings)).bounds, abs=0.01)


def layers(sheet):
    return [stroke.layer for stroke in sheet.strokes]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_lines_and_text_lie_where_a_viewer_shows_them(traced, tmp_path, rotation):
    pdf = Pdf()
    inner = pdf.form("0 0 20 10 re f", "/BBox [0 0 15 99] /Matrix [2 0 0 1 5 0]")
    outer = pdf.form(
        "0 1 -1 0 50 0 cm /A Do",
        "/BBox [0 0 99 99] /Matrix [1 0 0 1 0 7]",
        f"/XObject << /A {inner} >>",
    )
    pdf.page(
        "q 2 0 0 2 60 70 cm /B Do Q 1 0 0 rg BT /F 12 Tf 250 200 Td (Main hall) Tj ET",
        f"/CropBox [30 50 380 290] /Rotate {rotation}",
        f"/XObject << /B {outer} >>",
    )
    sheet = traced(pdf)
    shown = pypdfium2.PdfDocument(tmp_path / "plan.pdf")[0].render().to_pil().convert("RGB")
    red, green, _ = np.asarray(shown)[::-1].T < 128
    black, text = np.argwhere(red), np.argwhere(green & ~red)

    assert [bounds(s) for s in sheet.strokes] == [(*black.min(axis=0), *black.max(axis=0) + 1)]
    assert [label.text for label in sheet.labels] == ["Main hall"]
    assert sheet.labels[0].rings[0][0] == pytest.approx(text.mean(axis=0), abs=4)
    assert (sheet.unit, sheet.paper) == (None, pytest.approx(POINT))


@pytest.mark.parametrize("is_indirect", [False, True])
def test_a_user_unit_enlarges_the_paper(traced, is_indirect):
    pdf = Pdf()
    sheet = traced(pdf.page(BOX, f"/UserUnit {pdf.add('2.5') if is_indirect else 2.5}"))

    assert sheet.paper == pytest.approx(2.5 * POINT)
    assert [bounds(s) for s in sheet.strokes] == [(10, 10, 60, 40)]
    assert layers(sheet) == ["pen 0.88 black"]


@pytest.mark.parametrize("radius", [5, 25, 250])
def test_a_curve_stays_round(traced, radius):
    (arc,) = traced(f"{radius} 0 0 {radius} 9 9 cm 0 w 1 0 m 1 .5523 .5523 1 0 1 c S").strokes
    points = arc.rings[0] - 9

    assert len(points) > 12
    assert np.hypot(*((points[1:] + points[:-1]) / 2).T) == pytest.approx(radius, abs=0.15)


def test_pens_and_fills_have_names_without_a_role(traced):
    sheet = traced(
        f"{BOX} q .5 0 0 .5 0 0 cm .5 G {BOX} Q q [3 2] 0 d {BOX} [3 0] 0 d {BOX} Q "
        ".5 g 70 10 9 9 re f .0431 .9294 0 rg 90 10 9 9 re B"
    )

    assert layers(sheet) == [
        *("pen 0.35 black", "pen 0.18 grey 50", "pen 0.35 black dashed", "pen 0.35 black"),
        *("fill grey 50", "fill rgb 11 237 0", "pen 0.35 black"),
    ]
    assert [s.layer for s in sheet.strokes if s.is_dashed] == ["pen 0.35 black dashed"]
    assert all(s.is_filled == s.layer.startswith("fill") for s in sheet.strokes)
    assert not any(map(role_of_layer, [*layers(sheet), "fill white off", "fill shaded"]))


def test_a_broad_pen_has_its_width_and_its_caps(traced):
    sheet = traced("2 J 10 10 m 50 10 l S 6 w 10 30 m 50 30 l S 0 J 10 50 m 50 50 l S")

    assert [(s.width, bounds(s)) for s in sheet.strokes] == [
        (0, (10, 10, 50, 10)),
        (6, (7, 30, 53, 30)),
        (6, (10, 50, 50, 50)),
    ]


@pytest.mark.parametrize(("rule", "area"), [("f", 700), ("f*", 600)])
def test_a_fill_follows_its_rule(traced, rule, area):
    sheet = traced(f"10 10 20 20 re 20 20 20 20 re {rule}")
    rings = [[shapely.Polygon(ring).area for ring in stroke.rings] for stroke in sheet.strokes]

    assert sum(outer - sum(holes) for outer, *holes in rings) == area


def test_a_fill_without_area_is_a_hairline(traced):
    assert [bounds(s) for s in traced("10 10 0 50 re f").strokes] == [(10, 10, 10, 60)]


def test_white_counts_only_where_it_shows(traced):
    sheet = traced(
        "1 g 0 0 400 300 re f 10 10 9 9 re B 1 G 30 10 9 9 re S "
        ".5 g 100 100 90 90 re f 110 110 m 150 110 l S 1 g 120 120 9 9 re f"
    )

    assert layers(sheet) == ["pen 0.35 black", "fill grey 50", "pen 0.35 white", "fill white"]
    assert noted(sheet, "white on white paper: 2 shapes")


def test_gradients_and_patterns_are_fills_and_clear_paint_is_nothing(traced):
    pdf = Pdf()
    ramp = "/Function << /FunctionType 2 /Domain [0 1] /C0 [0] /C1 [.5] /N 1 >>"
    shading = pdf.add(f"<< /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 400 0] {ramp} >>")
    cell = "/PaintType 1 /TilingType 1 /BBox [0 0 4 4] /XStep 4 /YStep 4 /Resources << >>"
    hatch = pdf.stream("0 0 m 4 4 l S", f"/PatternType 1 {cell}")
    pdf.page(
        "q 10 10 5 50 re W n /S sh Q /Pattern cs /G scn 30 10 5 50 re f /H scn 50 10 5 50 re f "
        "1 g 70 10 5 50 re f /Clear gs 0 g 90 10 5 50 re B",
        resources=f"/Shading << /S {shading} >> /ExtGState << /Clear << /ca 0 /CA 0 >> >> "
        f"/Pattern << /G << /PatternType 2 /Shading {shading} >> /H {hatch} >>",
    )

    assert [bounds(s) for s in traced(pdf).strokes] == [(x, 10, x + 5, 60) for x in (10, 30, 50)]


def test_clips_and_the_edge_of_the_page_cut_lines(traced):
    sheet = traced(
        "0 w q 20 0 60 99 re W n 0 0 m 99 0 l 0 99 l W n 0 50 m 200 50 l S 0 10 200 5 re f "
        "20 20 m 20 40 l S 300 9 m 310 9 l S BT /F 9 Tf 200 200 Td (Yard) Tj ET Q "
        "350 9 m 450 9 l S"
    )

    assert [shapely.multipoints(s.rings[0]).bounds for s in sheet.strokes] == [
        pytest.approx(box, abs=0.1)
        for box in [(20, 50, 49, 50), (20, 10, 80, 15), (20, 20, 20, 40), (350, 9, 400, 9)]
    ]
    assert not sheet.labels
    assert noted(sheet, "Cut off by the edge of the page or of a view: 3 shapes")


def grouped():
    pdf = Pdf()
    names = "(W\xe4nde)", f"<FEFF{'门'.encode('utf-16-be').hex()}>", "(Old)"
    properties, groups = pdf.groups(*names, off=[2])
    plain = pdf.form(BOX)
    optional = pdf.form(BOX, f"/BBox [0 0 99 99] /OC {groups[2]}")
    return pdf.page(
        f"/OC /g0 BDC {BOX} 70 10 9 9 re f EMC /OC /g1 BDC /A Do EMC "
        f"/OC /g2 BDC {BOX} BT /F 9 Tf 20 20 Td (Yard) Tj ET EMC {BOX} /B Do",
        resources=f"{properties} /XObject << /A {plain} /B {optional} >>",
    )


def test_groups_are_layers_and_may_be_off(traced):
    sheet = traced(grouped())

    assert [(s.layer, bool(s.hidden_by)) for s in sheet.strokes] == [
        *[("Wände", False), ("Wände", False), ("门", False), ("Old", True)],
        *[("pen 0.35 black", False), ("pen 0.35 black off", True)],
    ]
    assert not sheet.labels


def test_a_fill_can_be_named_within_groups(traced):
    assert noted(traced(grouped()), "pen 0.35 black, fill black")
    sheet = traced(grouped(), layers=(("walls", ("Fill*",)),))

    assert layers(sheet)[:3] == ["Wände", "fill black", "门"]


def test_one_group_round_everything_gives_way_to_the_pens(traced):
    pdf = Pdf()
    pdf.page(f"/OC /g0 BDC {BOX} EMC", resources=pdf.groups("(Layer 1)")[0])

    assert layers(traced(pdf)) == ["pen 0.35 black"]
    assert layers(traced(pdf, layers=(("walls", ("layer 1",)),))) == ["Layer 1"]


@pytest.mark.parametrize("turn", ["1 0 0 1", "0 1 -1 0", ".8 .6 -.6 .8"])
def test_letters_join_into_lines(traced, turn):
    sheet = traced(
        f"{BOX} {turn} 100 100 cm BT /F 10 Tf (1) Tj (:) Tj (1) Tj (0) Tj (0) Tj "
        "90 0 Td (Roof terrace) Tj 0 -12 Td (Bar) Tj ET"
    )

    assert sorted(label.text for label in sheet.labels) == ["1:100", "Bar", "Roof terrace"]


def test_thousands_of_forms_within_one_are_all_read(traced):
    pdf = Pdf()
    many = pdf.form("/A Do " * 5000, resources=f"/XObject << /A {pdf.form(BOX)} >>")

    assert len(traced(pdf.page("/B Do", resources=f"/XObject << /B {many} >>")).strokes) == 5000


def test_annotations_are_listed(traced):
    marks = "<< /Subtype /Square /Rect [1 1 9 9] >> << /Subtype /Link /Rect [1 1 9 9] >>"

    assert noted(traced(BOX, f"/Annots [{marks}]"), "Not read: 1 annotation.")


def test_real_pages_give_their_lines_and_words(shared):
    folder = shared / "plans" / "pdf"
    flat = sheet_of(folder / "small-flat.pdf", PlanOptions(0.4))
    restaurant = sheet_of(folder / "restaurant.pdf", PlanOptions(0.4))

    assert set(layers(flat)) == {"pen 0.10 black"}
    assert noted(flat, "Not read: 38 images")
    assert set(layers(restaurant)) == {"Layer 3", "Seating copy", "pizza"}
    assert {"OUTDOOR PATIO", "SCALE 1” = 4’"} <= {label.text for label in restaurant.labels}
