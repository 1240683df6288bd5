"""Plans from PDF files: scales, pages, scans, damage and limits."""

import contextlib
import random

import pytest
import shapely
from drawings import exits
from pdf_files import POINT, Pdf
from PIL import Image, ImageDraw
from plan_files import drawing, read, said

from exeunt import ScenarioError
from exeunt._readers import limits

IN_METRES = f"{0.01 / POINT} 0 0 {0.01 / POINT} 0 0 cm 0 w "  # at 1:100
# 10 × 6 m from (2, 2), with a door of 1 m in the south wall.
ROOM = IN_METRES + (
    "7 2 m 12 2 l 12 8 l 2 8 l 2 2 l 6 2 l S 6 2 m 6 3 l S 7 2 m 7 2.5523 6.5523 3 6 3 c S"
)
TEXT = "BT /F 12 Tf 50 50 Td (Cover) Tj ET"


@pytest.mark.parametrize("scale", [100, 100 * POINT])
def test_a_scale_is_a_ratio_or_metres_per_point(tmp_path, scale):
    path = Pdf().page(ROOM).save(tmp_path)
    plan = read(path, scale=scale, layers={"walls": "pen 0.00 black"})

    assert plan.walkable.area == pytest.approx(60, abs=0.3)
    assert exits(plan) == [(6.5, 2, 1)]
    assert "Scale: 1:100, as set, so the page of 141 × 106 mm spans 14.1 × 10.6 m" in said(plan)


def test_a_ratio_counts_from_the_true_paper_and_none_is_assumed(tmp_path):
    path = Pdf().page(ROOM, "/UserUnit 2").save(tmp_path)

    assert read(path, scale=50).walkable.area == pytest.approx(60, abs=0.3)
    with pytest.raises(ScenarioError, match="needs a scale"):
        read(path)


def scanned(pdf=None, over="", entries="", picture=None):
    """The picture of a room, in two tiles, at 1:100."""
    pdf, picture = pdf or Pdf(), picture or drawing()[0]
    width, height = picture.size
    west, east = (pdf.image(picture.crop((x, 0, x + width // 2, height))) for x in (0, width // 2))
    tiles = "q 7 0 0 10 0 0 cm /W Do Q q 7 0 0 10 7 0 cm /E Do Q "
    return pdf.page(IN_METRES + tiles + over, entries, f"/XObject << /W {west} /E {east} >>")


def test_the_only_page_with_a_drawing_is_taken(tmp_path):
    path = Pdf().page(TEXT).page(ROOM).page("").save(tmp_path)

    assert exits(read(path, scale=100)) == [(6.5, 2, 1)]


def test_several_drawings_are_listed(tmp_path):
    path = scanned(Pdf().page(TEXT).page(ROOM), entries="/Rotate 90").save(tmp_path)
    with pytest.raises(ScenarioError) as refusal:
        read(path, scale=100)

    assert (
        "1 (141 × 106 mm, no drawing); 2 (141 × 106 mm, vector); 3 (106 × 141 mm, scanned). "
        "Name one, as in page = 2"
    ) in str(refusal.value)
    assert exits(read(path, scale=100, page=2)) == [(6.5, 2, 1)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"page": 4}, "has 3 pages, so there is no page 4"),
        ({"page": 1}, "no drawing on page 1"),
        ({"page": 2, "units": "mm"}, "units does not apply"),
        ({"page": 2, "scale": 1e9}, "scale: .* cannot be used"),
        ({"page": 3}, "page 3, is a scan of 141 × 106 mm, and needs a scale"),
        ({"page": 3, "scale": 50_000}, "too much for a scan"),
    ],
)
def test_wrong_options_are_refused(tmp_path, options, message):
    with pytest.raises(ScenarioError, match=message):
        read(scanned(Pdf().page(TEXT).page(ROOM)).save(tmp_path), **options)


def test_a_scan_is_a_picture_in_the_coordinates_of_the_page(tmp_path):
    path = scanned(entries="/CropBox [28.35 0 400 290]").save(tmp_path)
    plan = read(path, scale=100)

    assert plan.walkable.bounds == pytest.approx((1, 2, 11.25, 8), abs=0.06)
    assert plan.exits["exit-1"]["at"] == pytest.approx([11.25, 5], abs=0.06)
    assert plan.exits["exit-1"]["width"] == pytest.approx(1.2, abs=0.06)
    assert "Page 1 is a scan" in said(plan)


def test_lines_over_a_scan_block_until_they_are_ignored(tmp_path):
    path = scanned(over="5 2 m 5 8 l S [.2] 0 d 9 2 m 9 8 l S").save(tmp_path)
    plan = read(path, scale=100)

    assert sorted(round(part.area) for part in plan.walkable.geoms) == [18, 42]
    assert 'layers.ignore = ["pen*"]' in said(plan)
    assert read(path, scale=100, layers={"ignore": "pen*"}).walkable.geom_type == "Polygon"


def test_a_hairline_of_a_fine_scan_does_not_fade(tmp_path):
    picture = drawing()[0].resize((2800, 2000), Image.NEAREST)
    ImageDraw.Draw(picture).line((1001, 400, 1001, 1600), fill="black")
    plan = read(scanned(picture=picture).save(tmp_path), scale=100)

    assert sorted(round(part.area) for part in plan.walkable.geoms) == [18, 42]


def test_a_scan_can_be_settled(tmp_path):
    plan = read(
        scanned().save(tmp_path),
        scale=100,
        inside=(shapely.box(2, 0, 4, 1.75),),
        doorways=(shapely.LineString([(2.5, 1.9), (3.5, 1.9)]),),
        outside=(shapely.box(10, 7, 12, 8),),
        walls=(shapely.LineString([(6, 2), (6, 8)]),),
    )

    assert plan.walkable.covers(shapely.LineString([(3, 0.5), (3, 5)]))
    assert not plan.walkable.intersects(shapely.MultiPoint([(11, 7.5), (6, 5)]))


def test_naming_a_pen_as_walls_reads_the_lines_over_an_image(tmp_path):
    path = scanned(over=ROOM.removeprefix(IN_METRES)).save(tmp_path)
    plan = read(path, scale=100, layers={"walls": "pen*"})

    assert exits(plan) == [(6.5, 2, 1)]
    assert "Not read: 2 images" in said(plan)


def test_a_real_set_of_sheets_is_listed_as_scanned(shared):
    with pytest.raises(ScenarioError, match=r"2 \(863 × 561 mm, scanned\)"):
        read(shared / "plans" / "pdf" / "us-workshop-sheets.pdf")


def test_a_real_flat_has_its_exit_in_the_west_wall(shared):
    plan = read(shared / "plans" / "pdf" / "small-flat.pdf", scale=42)

    assert [table["at"] for table in plan.exits.values()] == [pytest.approx([0.2, 3.6], abs=0.2)]


def garbled(content):
    at = content.index(b"stream\n") + 40
    return content[:at] + bytes(10) + content[at + 10 :]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda content: b"", "not a PDF file"),
        (lambda content: content[:-200], "cut short"),
        (lambda content: b"%PDF-1.7\n%%EOF", "damaged"),
        (garbled, "a part of page 1 cannot be unpacked"),
    ],
)
def test_damage_is_named(tmp_path, damage, message):
    path = Pdf().page(ROOM).save(tmp_path)
    with pytest.raises(ScenarioError, match=message):
        read(path, damage(path.read_bytes()), scale=100)


def test_a_password_is_named(tmp_path):
    pdf, key = Pdf().page(ROOM), f"<{'ab' * 32}>"
    lock = pdf.add(f"<< /Filter /Standard /V 1 /R 2 /O {key} /U {key} /P -4 >>")
    pdf.trailer = f"/Encrypt {lock} /ID [{key} {key}]"
    with pytest.raises(ScenarioError, match="is encrypted"):
        read(pdf.save(tmp_path), scale=100)


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ("PDF_PAGES", "has 2 pages"),
        ("PDF_CONTENT_BYTES", "bytes of lines and text"),
        ("PDF_IMAGE_BYTES", "bytes of images"),
        ("PDF_GROUPS", "layers and forms"),
        ("DRAWN_ENTITIES", "objects on a page"),
        ("DRAWN_POINTS", "points"),
        ("BLOCK_DEPTH", "nested more than"),
    ],
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, limit, message):
    pdf = Pdf().page(TEXT)
    objects = f"/XObject << /A {pdf.form(ROOM)} /I {pdf.image(Image.new('RGB', (2, 2)))} >>"
    pdf.page("/OC /g0 BDC /A Do EMC /I Do", resources=f"{pdf.groups('(a)')[0]} {objects}")
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(ScenarioError, match=message):
        read(pdf.save(tmp_path), scale=100)


@pytest.mark.filterwarnings("error")
def test_fuzzed_pages_give_a_plan_or_a_scenario_error(tmp_path):
    clean = f"{ROOM} q 3 3 4 4 re W n 4 4 m 9 5 l 4 6 l 9 4 l f Q 1 g 3 3 1 1 re B {TEXT}".split()
    words = ["0", "-1", "99999999999", ".0000001", "h", "f*", "W", "cm", "w", "c", "Q", "re"]
    generator, areas = random.Random(0), []
    for _ in range(100):
        content = list(clean)
        for _ in range(generator.randint(1, 4)):
            content[generator.randrange(len(content))] = generator.choice(words)
        with contextlib.suppress(ScenarioError):
            floor = read(Pdf().page(" ".join(content)).save(tmp_path), scale=100).walkable
            assert floor.is_valid
            areas.append(floor.area)
    assert min(areas) > 0
