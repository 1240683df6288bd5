import json
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import numpy as np
import pytest

import exeunt
from exeunt._models.registry import model_names
from exeunt._report import tracks
from exeunt._report.stack import stack_of
from exeunt._results import steps
from exeunt._results.durations import about

ROOT = Path(__file__).parents[2]
TWO_FRAMES = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
CROWD = """async (time) => {
    const { Tracks } = await import("exeunt/tracks");
    const run = JSON.parse(document.getElementById("run").textContent);
    const { count, x, y } = (await Tracks.from(run.tracks)).crowdAt(time);
    return [[...x.subarray(0, count)], [...y.subarray(0, count)]];
}"""
STACKED = """async (time) => {
    const { Tracks } = await import("exeunt/tracks");
    const { Stack } = await import("exeunt/stack");
    const run = JSON.parse(document.getElementById("run").textContent);
    const { count, floor, lowerFloor, x, y, z } = (await Tracks.from(run.tracks)).crowdAt(time);
    const stack = new Stack(run.building);
    stack.turn(5);
    return Array.from({ length: count }, (_, n) => [
        x[n], y[n], z[n], ...stack.place(floor[n], lowerFloor[n], x[n], y[n], z[n]),
    ]);
}"""


def text(page, selector):
    page.evaluate(TWO_FRAMES)
    return page.locator(selector).inner_text()


def pixels(page, canvas):
    page.evaluate(TWO_FRAMES)
    return page.locator(canvas).evaluate("canvas => canvas.toDataURL()")


def scrub(page, time):
    page.locator("#scrub").fill(str(time))


def played(folder):
    study = exeunt.open_results(folder)
    return study.run(study._p95_run())


@pytest.mark.parametrize("size", [(1280, 720), (390, 844)], ids=["laptop", "phone"])
def test_the_first_screen_says_how_long_how_sure_and_where(visit, results, study, size):
    page, time = visit(results, *size), study.summary()["evacuation_time"]
    for words in (
        f"out after about {about(time['mean'])}",
        "exeunt assess",
        "The worst jam is at door 'inner'",
    ):
        box = page.get_by_text(words).first.bounding_box()
        assert box["y"] + box["height"] <= size[1]
    assert page.evaluate("document.documentElement.scrollWidth") <= size[0]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")


def test_counts_and_positions_are_those_of_the_run(visit, results):
    page, run = visit(results), played(results)
    people = run.people
    for time in (0, 20, 45):
        scrub(page, time)
        is_out = people["exit_time"] < time + 0.025  # times are rounded to 0.05 s
        assert text(page, "#count-out") == str(is_out.sum())
        assert text(page, "#count-inside") == str(120 - is_out.sum())
        assert text(page, "#count-exit-0") == str((is_out & (people["exit"] == "east")).sum())
        assert text(page, "#count-idle") == str(30 * (time < 15))
        held = run.trajectories(fps=1).query(f"time == {time}").set_index("id")[["x", "y"]]
        shown = np.array(page.evaluate(CROWD, time)).T + run._setup.layout.origin
        slots = np.cumsum(~is_out) - 1
        both = held.index[~is_out[held.index]]
        assert np.hypot(*(shown[slots[both]] - held.loc[both].to_numpy()).T).max() < 1
    page.locator("#stage").press("End")
    assert (text(page, "#count-inside"), text(page, "#count-out")) == ("0", "120")


def test_people_glide_between_sites(visit, results):
    page = visit(results)
    before, after = (np.array(page.evaluate(CROWD, time)) for time in (3.0, 3.04))
    steps = np.hypot(*(after - before))
    assert (steps > 0).sum() > 10
    assert steps.max() < 0.2


def test_it_plays_pauses_and_stops_at_the_end(visit, results):
    page = visit(results)
    start = pixels(page, "#people")
    page.click("#play")
    page.locator("#clock", has_not_text="0:00.0 of").wait_for()
    page.click("#play")
    paused = text(page, "#clock")
    assert text(page, "#clock") == paused
    assert pixels(page, "#people") != start
    page.select_option("#rate", "100")
    page.locator("#stage").press("Space")
    page.locator("#count-out", has_text="120").wait_for()
    assert text(page, "#play") == "Play"


def test_keys_move_through_time_and_change_speed_and_colour(visit, results):
    page = visit(results)
    stage, rate = page.locator("#stage"), float(page.input_value("#rate"))
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowLeft", "]"):
        stage.press(key)
    assert text(page, "#clock").startswith("0:09.0")
    assert float(page.input_value("#rate")) > rate
    seen = {pixels(page, "#people")}
    for legend in (["early", "late"], ["east"]):
        stage.press("c")
        assert text(page, "#legend").split()[: len(legend)] == legend
        seen.add(pixels(page, "#people"))
    assert len(seen) == 3


def test_zoom_and_pan_change_the_view_and_fit_restores_it(visit, results):
    page = visit(results)
    page.click("#stage")
    views = [pixels(page, "#plan")]
    for act in (
        lambda: page.click("#zoom-in"),
        lambda: page.drag_and_drop("#stage", "#stage", target_position={"x": 300, "y": 100}),
        lambda: page.mouse.wheel(0, -300),
        lambda: page.keyboard.press("a"),
        lambda: page.select_option("#jam", "0"),
    ):
        act()
        page.evaluate(TWO_FRAMES)
        views.append(pixels(page, "#plan"))
        assert views[-1] != views[-2]
    page.click("#fit")
    assert pixels(page, "#plan") == views[0]


def test_several_floors_open_as_a_building_that_turns(visit, storey_results):
    page = visit(storey_results)
    assert page.locator("#floor option:checked").inner_text() == "Whole building"
    first = pixels(page, "#plan"), pixels(page, "#people")
    page.click("#turn-left")
    assert pixels(page, "#plan") != first[0]
    assert pixels(page, "#people") != first[1]
    page.locator("#stage").press("e")
    assert (pixels(page, "#plan"), pixels(page, "#people")) == first
    page.select_option("#floor", label="Floor by floor")
    assert pixels(page, "#plan") != first[0]
    assert not page.locator("#turn-left").is_visible()


def test_one_floor_has_no_view_of_a_building(visit, results):
    page = visit(results)
    assert not page.locator("#floor").is_visible()
    assert not page.locator("#turn-left").is_visible()


def test_people_go_down_the_stair_at_their_heights(visit, storey_results):
    page, run = visit(storey_results), played(storey_results)
    x, y, z, *on_sheet = np.array(page.evaluate(STACKED, 30)).T
    # The flight falls by 3 m from x = 10 to 15.
    np.testing.assert_allclose(
        z, np.interp(x + run._setup.layout.origin[0], [10, 15], [3, 0]), atol=0.1
    )
    stack = stack_of(run._setup)
    stance = stack.stances()[5]
    high, low = (run._setup.layout.floors[name] for name in ("high", "low"))
    expected = stack.placed(stance, high, low, np.column_stack([x, y]), z)
    np.testing.assert_allclose(np.transpose(on_sheet), expected, atol=0.3)
    scrub(page, 30)
    on_the_flight = ((z > 0.1) & (z < 2.9)).sum()
    assert 0 < on_the_flight <= int(text(page, "#count-stairs")) <= ((z > 0) & (z < 3)).sum() + 3


def test_a_replay_that_differs_is_labelled_on_the_plan(visit, command, tmp_path):
    shutil.copytree(ROOT / "tests/release/format-1/results", "old")
    command("report", "old")
    page = visit(tmp_path / "old")
    assert text(page, "#doubt").startswith("This is not the run that the figures are of.")
    assert page.locator("#stage #stamp").is_visible()


def test_each_floor_shows_its_own_people(visit, storey_results):
    page = visit(storey_results)
    page.select_option("#floor", label="low")
    assert text(page, "#count-floor") == "0"
    empty = pixels(page, "#people")
    page.locator("#stage").press("ArrowUp")
    assert text(page, "#count-floor") == "70"
    assert pixels(page, "#people") != empty


@pytest.mark.parametrize(
    ("module", "limit", "value"), [(steps, "MOST_STEPS", 1500), (tracks, "MOST_CHARACTERS", 5000)]
)
def test_a_large_run_is_thinned_but_counted_in_full(
    visit, rooms, tmp_path, monkeypatch, module, limit, value
):
    monkeypatch.setattr(module, limit, value)
    exeunt.ensemble(rooms, runs=1).save(tmp_path)
    page = visit(tmp_path)
    packed = json.loads(page.locator("#run").text_content())["tracks"]
    columns = packed["columns"]
    sizes = {
        "MOST_STEPS": columns["x"]["length"],
        "MOST_CHARACTERS": sum(len(column["data"]) for column in columns.values()),
    }
    assert value / 2 < sizes[limit] <= value
    assert f"shows {packed['shown']} of the 120 people" in text(page, "#player")
    assert len(page.evaluate(CROWD, 0)[0]) == packed["shown"]
    assert text(page, "#count-inside") == "120"


def test_names_stay_text(visit, tmp_path):
    name = "</script><img src=x onerror=alert(1)>$\\x$ & 避難\x07"
    data = {
        "title": name,
        "floors": {name: {"walkable": [0, 0, 6, 4]}},
        "exits": {name: {"at": [6, 2], "width": 0.8}, "_$^$": {"at": [0, 2], "width": 0.8}},
        "groups": {"=1+1": {"count": 60}},
    }
    exeunt.ensemble(exeunt.Scenario.from_dict(data), runs=2).save(tmp_path)
    page = visit(tmp_path)
    assert page.locator("h1").text_content() == name
    assert "</script><img" in text(page, "#counts")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert "'=1+1" in (tmp_path / "people.csv").read_text()


@pytest.mark.parametrize(
    "changes",
    [{"run.max_time": 2}, {"exits.east.closes": 20, "exits.north.closes": 20}],
    ids=["timeout", "stalled"],
)
def test_incomplete_runs_lead_the_page(visit, rooms, tmp_path, changes):
    exeunt.ensemble(rooms.replace(changes), runs=2).save(tmp_path)
    page = visit(tmp_path)
    assert text(page, ".headline").startswith("People were left inside in all 2 runs")
    assert "Run 0:" in text(page, ".answer")
    page.locator("#stage").press("End")
    assert text(page, "#count-inside") == str(played(tmp_path).people["exit"].isna().sum())


@pytest.mark.parametrize("model", [name for name in model_names() if name != "standard"])
def test_every_model_has_a_report(visit, rooms, tmp_path, model):
    exeunt.ensemble(rooms.replace({"model.name": model}), runs=1).save(tmp_path)
    page = visit(tmp_path)
    assert text(page, "#count-inside") == "120"
    page.locator("#stage").press("End")
    assert text(page, "#count-out") == "120"


def test_the_scenario_in_the_page_repeats_the_study(visit, results, study):
    data = tomllib.loads(visit(results).locator("pre").text_content())
    assert exeunt.ensemble(exeunt.Scenario.from_dict(data)).summary() == study.summary()


def test_it_prints_on_a_few_pages_without_the_player(visit, results):
    page = visit(results)
    assert 3 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 8
    page.emulate_media(media="print")
    assert not page.locator("#player").is_visible()


def test_scripts_and_styles_pass_the_linter():
    if not (biome := shutil.which("biome")):
        pytest.skip("Biome is not on the PATH: npm install --global @biomejs/biome")
    lint = subprocess.run([biome, "ci", "--error-on-warnings"], cwd=ROOT, capture_output=True)
    assert lint.returncode == 0, lint.stderr.decode()


def test_scripts_pass_the_type_checker():
    if not (tsc := shutil.which("tsc")):
        pytest.skip("TypeScript is not on the PATH: npm install --global typescript")
    check = subprocess.run([tsc], cwd=ROOT, capture_output=True, text=True)
    assert check.returncode == 0, check.stdout + check.stderr
