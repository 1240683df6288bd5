"""Smoke and those who are overcome, in the player and in animations."""

import numpy as np
import pytest
from PIL import Image, ImageColor
from smoky_hall import SCENARIO, UNKNOWN, colour_under, pixel, table

import exeunt
from exeunt._lattice.lattice import NONE
from exeunt._report import patch_rasters
from exeunt._report.drawing import PENS
from exeunt._report.export.formats import export
from exeunt._report.export.request import Request
from exeunt._report.films import BLANK, film_of_smoke
from exeunt._report.people import OVERCOME_COLOUR
from exeunt._results.patches import patches_of

BARE, CROSS = map(ImageColor.getrgb, (PENS["floor"].colour, OVERCOME_COLOUR))
UPSTAIRS = """
[floors.upper]
walkable = [100, 210, 108, 214]
elevation = 3

[stairs.steps]
upper = "upper"
lower = "ground"
top = [[102, 210], [104, 210]]
bottom = [[102, 204], [104, 204]]

[zones.shaft]
floor = "upper"
area = [102, 204, 104, 210]

[groups.sleeper]
floor = "ground"
positions = [[111, 202.2]]
premovement = 1000

[fire]
results = "fire.csv"
alarm = 10
"""
# Where the page has a point of the plan, on a floor or at a height of the stair.
PLACE = """async ([upper, lower, x, y, z]) => {
    const { View } = await import("exeunt/view");
    const { Painter } = await import("exeunt/painter");
    const run = JSON.parse(document.getElementById("run").textContent);
    const [view, plan] = [new View(run), document.getElementById("plan")];
    new Painter(run, view, plan, plan);
    view.showFloor(Number(document.getElementById("floor").value));
    view.resize(plan.clientWidth, plan.clientHeight);
    const { offset } = run.floors[upper];
    const flat = [x + offset[0], y + offset[1]];
    return view.pixels(...(view.isBuilding ? view.stack.place(upper, lower, x, y, z) : flat));
}"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """Opened and reported on after the fire's file has gone. The east zone has no data."""
    folder = tmp_path_factory.mktemp("fire")
    text = SCENARIO
    for key in ("at", "area", "positions"):
        text = text.replace(f"\n{key} =", f'\nfloor = "ground"\n{key} =')
    (folder / "hall.toml").write_text(text + UPSTAIRS)
    fire = table(
        west=[(0, 0, 0), (20, 0, 0), (21, 0.04, 0), (50, 0.04, 0)],
        middle=[(0, 0, 0), (20, 0, 0), (21, 2, 200_000), (50, 2, 200_000)],
        shaft=[(0, 0.4, 0), (50, 0.4, 0)],
    )
    (folder / "fire.csv").write_text(fire)
    exeunt.ensemble(exeunt.load(folder / "hall.toml"), runs=1).save(folder / "a", report=False)
    (folder / "fire.csv").unlink()
    return exeunt.open_results(folder / "a")


@pytest.fixture(scope="module")
def page(browser, stored, tmp_path_factory):
    folder, complaints = tmp_path_factory.mktemp("report"), []
    stored.save(folder)
    context = browser.new_context(offline=True, viewport={"width": 1366, "height": 660})
    page = context.new_page()
    page.on("pageerror", complaints.append)
    page.goto((folder / "report.html").as_uri())
    page.wait_for_selector("#deck")
    yield page
    context.close()
    assert complaints == []


def painted(page, stored, time, x, y, *, canvas="#plan", on=(0, 0), height=0):
    page.locator("#scrub").fill(str(time))
    local = (np.array([x, y]) - stored.scenario._setup.layout.origin).tolist()
    return pixel(page, canvas, *page.evaluate(PLACE, [*on, *local, height]))


@pytest.mark.parametrize("view", ["Whole building", "Floor by floor"])
def test_smoke_shows_where_and_when_it_is_and_no_data_never_look_clean(page, stored, view):
    page.get_by_label("View").select_option(label=view)

    def hall(time):
        return [painted(page, stored, time, x, 201) for x in (105, 113, 120)]

    early, later, after_the_data = hall(9), hall(12), hall(41)

    assert early[:2] == [BARE, BARE]
    assert later[:2] == [colour_under(100), colour_under(2)]
    assert {early[2], later[2], *after_the_data} <= UNKNOWN
    # In both of the triangles as which the flight is painted.
    stair = {
        painted(page, stored, 9, x, y, on=(1, 0), height=(y - 204) / 2)
        for x, y in ((102.2, 205.85), (103.8, 205.85))
    }
    assert all(np.abs(np.subtract(own, colour_under(10))).max() <= 1 for own in stair)


def test_the_switch_hides_the_smoke_and_its_legend(page, stored):
    page.locator("#stage").press("m")
    hidden = painted(page, stored, 12, 113, 201), page.locator("#smoke-legend").is_visible()
    page.get_by_label("Smoke at head height").check()

    assert hidden == (BARE, False)
    assert painted(page, stored, 12, 113, 201) == colour_under(2)
    assert page.locator("#smoke-legend b").all_inner_texts() == ["100", "30", "20", "10", "5", "2"]


def test_whoever_is_overcome_has_a_cross_and_a_count_from_that_moment(page, stored):
    fallen = stored.run(0).people.dropna(subset="overcome_at").squeeze()

    def at(time):
        colour = painted(page, stored, time, fallen.overcome_x, fallen.overcome_y, canvas="#people")
        rows = [
            page.locator(f"#count-{own}").inner_text() for own in ("inside", "overcome", "idle")
        ]
        return colour == CROSS, rows

    # The data end with someone still inside, so the count is a lower bound.
    assert at(round(fallen.overcome_at - 0.2, 1)) == (False, ["2", "none known", "2"])
    assert at(round(fallen.overcome_at + 0.2, 1)) == (True, ["2", "≥ 1", "1"])
    at(30)
    assert page.locator("#clock").inner_text().endswith("· 0:40.0 since ignition")


def test_an_animation_has_the_smoke_and_the_crosses(stored, tmp_path):
    request = Request(stored.run(0), "ground", fps=1, speed=30, study=stored)
    export(request, {"ground": tmp_path / "run.gif"})

    def counts(number):
        with Image.open(tmp_path / "run.gif") as film:
            film.seek(number)
            pixels = np.array(film.convert("RGB"), int)
        colours = (colour_under(2), max(UNKNOWN), CROSS)
        return np.array([(np.abs(pixels - own).max(axis=2) < 12).sum() for own in colours])

    start, smoky, ended = map(counts, range(3))
    zone = smoky[0] - start[0]  # the legend is in all

    assert zone > 5_000
    assert smoky[2] > start[2]
    assert abs(ended[0] - start[0]) < zone / 100
    assert ended[1] > 2.5 * start[1]


def test_a_capped_visibility_is_not_shown_as_more_than_the_cap():
    method = {"limits": {"visibility_factor": 3}, "data_end": 9, "alarm": 0, "haze": 8 / 30}
    smoke = np.array([[0], [27], [28]], np.uint8)  # K is 0, 0.29 and 0.31

    film = film_of_smoke(method, smoke, np.array([0.0, 9.0]), 9)

    assert film.scale.edges == (11, 10, 5, 2)
    colours = [film.scale.colours[shade - BLANK - 1] for shade in film.at(0)]
    assert colours[0] is None
    assert list(map(ImageColor.getrgb, colours[1:])) == [colour_under(20), colour_under(10)]


@pytest.fixture(scope="module")
def lattice():
    """A thin wall runs off the middle of a row of cells."""
    floor = {"walkable": [0, 0, 8, 4], "obstacles": [[4.1, 0, 4.14, 3]]}
    tables = {"floors": {"g": floor}, "exits": {"out": {"at": [0, 2], "width": 1}}}
    return exeunt.Scenario.from_dict(tables)._setup.lattice


def test_no_pixel_shows_a_patch_beyond_a_wall(lattice):
    patches = patches_of(lattice)
    (raster,) = patch_rasters.rasters_of(lattice, patches, np.zeros(len(patches)))

    rows, columns = np.indices(raster.patch.shape)
    x, y = (np.stack([columns, rows], -1) + 0.5).T * raster.pitch
    x, y = (
        own.T + at for own, at in zip((x, y), raster.corner + lattice.layout.origin, strict=True)
    )
    is_floor = (x > 0) & (x < 8) & (y > 0) & (y < 2.4) & (np.abs(x - 4.12) > 0.02)
    patch = raster.patch[is_floor]

    assert (patch != NONE).all()
    assert ((patches.xy[patch, 0] + lattice.layout.origin[0] < 4.12) == (x[is_floor] < 4.12)).all()


def test_coarse_pixels_hide_no_thick_smoke(lattice, monkeypatch):
    monkeypatch.setattr(patch_rasters, "_MOST_PIXELS", 20)
    patches = patches_of(lattice)

    for smoky, weight in enumerate(np.eye(len(patches))):
        (raster,) = patch_rasters.rasters_of(lattice, patches, weight)
        assert raster.patch.size < len(patches)
        assert smoky in raster.patch
