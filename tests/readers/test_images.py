import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw
from plan_files import CODES, drawing, encoded, read, said

from exeunt import ScenarioError
from exeunt._readers import limits


@pytest.fixture
def plan_of(tmp_path):
    def plan(picture, scale=0.05, **options):
        content = picture if isinstance(picture, bytes) else encoded(picture)
        return read(tmp_path / "plan.png", content, scale=scale, **options)

    return plan


def forms():
    picture = drawing()[0]
    grey = np.asarray(picture.convert("L"))
    clear = Image.new("RGBA", picture.size)
    clear.putalpha(Image.fromarray(255 - grey))
    sideways = Image.Exif()
    sideways[0x0112] = 6
    return {
        "png": encoded(picture),
        "jpeg": encoded(picture, "JPEG", quality=50),
        "palette": encoded(picture.convert("P")),
        "one bit": encoded(picture.convert("1")),
        "16 bits": encoded(Image.fromarray(grey.astype(np.uint16) * 200 + 5000)),
        "transparent": encoded(clear),
        "turned by exif": encoded(picture.rotate(90, expand=True), "JPEG", exif=sideways),
    }


@pytest.mark.parametrize("form", forms())
def test_the_inside_is_floor_and_a_gap_is_an_exit(plan_of, form):
    plan = plan_of(forms()[form])

    assert plan.walkable.area == pytest.approx(60 + 1.2 * 0.25)
    assert plan.exits == {"exit-1": {"at": [12.25, 5.0], "width": pytest.approx(1.2, abs=0.02)}}


@pytest.mark.parametrize("angle", [10, 30, 45])
def test_a_turned_plan_keeps_its_area_and_exit(plan_of, angle):
    plan = plan_of(drawing()[0].rotate(angle, Image.BICUBIC, expand=True, fillcolor="white"))

    assert plan.walkable.area == pytest.approx(60.3, rel=0.02)
    assert [exit["width"] for exit in plan.exits.values()] == [pytest.approx(1.2, abs=0.15)]


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_green_marks_exits_and_blue_marks_people(plan_of, kind):
    picture, pen = drawing()
    pen.rectangle((100, 35, 119, 39), fill=(34, 177, 76))
    pen.rectangle((50, 100, 89, 139), fill="blue")
    pen.ellipse((196, 56, 203, 63), fill="blue")
    plan = plan_of(encoded(picture, kind))

    assert [exit["area"].bounds for exit in plan.exits.values()] == [
        pytest.approx((5, 8, 6, 8.25), abs=0.06)
    ]
    assert plan.groups["people"]["positions"] == [pytest.approx([10, 7], abs=0.05)]
    assert plan.start_area.area == pytest.approx(4, rel=0.1)
    assert plan.walkable.area == pytest.approx(60.55, rel=0.005)


def test_layers_name_other_colours(plan_of):
    picture, pen = drawing()
    pen.rectangle((100, 35, 119, 39), fill="red")

    assert 'exits = "red"' in said(plan_of(picture))
    assert plan_of(picture, layers={"exits": "red"}).exits["exit-1"]["area"].area == 0.25


@pytest.mark.parametrize("colour", ["black", "blue"])
def test_window_lines_are_no_way_out(plan_of, colour):
    picture, pen = drawing()
    pen.rectangle((100, 35, 139, 39), fill="white")
    pen.line((100, 37, 139, 37), fill=colour)

    assert [exit["at"] for exit in plan_of(picture).exits.values()] == [[12.25, 5.0]]


def test_a_door_swing_opens_and_lettering_goes(plan_of):
    picture, pen = drawing()
    pen.rectangle((140, 40, 143, 159), fill="black")
    pen.rectangle((140, 80, 143, 99), fill="white")
    pen.line((144, 80, 163, 80), fill="black")
    pen.arc((123, 60, 163, 100), 0, 90, fill="black")
    pen.text((60, 60), "Hall", fill="black")
    plan = plan_of(picture)

    assert plan.walkable.covers(shapely.box(2.5, 5.2, 11, 5.8))
    assert plan.walkable.covers(shapely.box(2.5, 6, 6, 7.5))


def with_two_gaps():
    """The one to the east, and another of 1 m to the north."""
    picture, pen = drawing()
    pen.rectangle((100, 35, 119, 39), fill="white")
    return picture, pen


def test_gaps_are_guesses_and_marks_are_not(plan_of):
    picture, pen = with_two_gaps()
    plan = plan_of(picture)
    assert (plan.guessed, plan.proposals) == ({"exit-1", "exit-2"}, {})
    assert [doubt.line for doubt in plan.doubts] == ["closed = true"] * 2

    pen.rectangle((100, 35, 119, 39), fill="green")
    assert not plan_of(picture).guessed


@pytest.mark.parametrize("inwards", [True, False])
def test_beside_an_outer_door_a_plain_gap_is_only_proposed(plan_of, inwards):
    picture, pen = with_two_gaps()
    if inwards:
        pen.line((240, 87, 216, 87), fill="black")
        pen.arc((215, 62, 265, 112), 90, 180, fill="black")
    else:
        pen.line((244, 87, 268, 87), fill="black")
        pen.arc((219, 62, 269, 112), 0, 90, fill="black")
    plan = plan_of(picture)

    assert (list(plan.exits), plan.guessed) == (["exit-2"], {"exit-2"})
    assert plan.proposals == {"exit-1": {"at": [5.5, 8.25], "width": pytest.approx(1, abs=0.02)}}
    _, doubt = plan.doubts
    assert (doubt.exit, doubt.line, doubt.at) == ("exit-1", "closed = false", (5.5, 8.25))
    assert doubt.stake.width == plan.proposals["exit-1"]["width"]


def test_an_inner_door_shuts_no_outer_gap(plan_of):
    picture, pen = with_two_gaps()
    pen.rectangle((140, 40, 143, 159), fill="black")
    pen.rectangle((140, 80, 143, 99), fill="white")
    pen.line((144, 80, 163, 80), fill="black")
    pen.arc((123, 60, 163, 100), 0, 90, fill="black")
    plan = plan_of(picture)

    assert "Taken as open doors" in said(plan)
    assert (len(plan.exits), plan.proposals) == (2, {})


def test_the_source_is_the_outline_of_the_ink(plan_of):
    source = plan_of(drawing()[0]).source

    assert shapely.multilinestrings(source).bounds == (1.75, 1.75, 12.25, 8.25)


def test_thin_partitions_and_columns_stay(plan_of):
    picture, pen = drawing()
    pen.line((40, 90, 90, 90, 90, 40), fill="black")
    pen.rectangle((150, 100, 159, 109), outline="black")
    pen.line((180, 60, 215, 60), fill="black")
    plan = plan_of(picture)

    assert "1 part of 6 m²" in said(plan)
    assert not plan.walkable.intersects(shapely.MultiPoint([(7.75, 4.75), (10, 6.975)]))


def test_a_corridor_is_open_at_both_ends(plan_of):
    picture = Image.new("L", (400, 90), "white")
    for top in (0, 85):
        ImageDraw.Draw(picture).rectangle((0, top, 399, top + 4), fill="black")
    plan = plan_of(picture)

    assert plan.walkable.area == pytest.approx(80)
    assert [exit["width"] for exit in plan.exits.values()] == pytest.approx([4, 4], abs=0.02)


def test_a_pixel_may_be_a_cell(plan_of):
    colours = np.array([(255, 255, 255), (0, 0, 255), (0, 0, 0), (0, 255, 0)], np.uint8)
    plan = plan_of(Image.fromarray(colours[CODES]), scale=0.4)

    assert plan.walkable.area == pytest.approx(17 * 0.16)
    assert (len(plan.exits), len(plan.groups["people"]["positions"])) == (2, 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scale": None}, "280 × 200 pixels, and needs a scale"),
        ({"scale": 0.0001}, "check the scale|Check the scale"),
        ({"layers": {"exits": "grün"}}, "not a colour"),
        ({"layers": {"exits": "red"}}, "no pixel has that colour"),
        ({"layers": {"exit": "red"}}, "Did you mean 'exits'"),
    ],
)
def test_wrong_options_are_refused(plan_of, options, message):
    with pytest.raises(ScenarioError, match=message):
        plan_of(drawing()[0], **options)


def test_size_is_refused_before_the_pixels_are_read(plan_of):
    header = encoded(Image.new("1", (limits.IMAGE_PIXELS // 5000 + 1, 5000)))[:100]

    with pytest.raises(ScenarioError, match="limit of 50,000,000 pixels"):
        plan_of(header)
