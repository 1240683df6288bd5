"""A fire in the editor: its form, its files, its verdict and its smoke."""

import json
import shutil
import tomllib
from threading import Thread

import pytest
from editor_page import EditorPage
from fds_writer import Mesh, Slice, write_case
from PIL import ImageColor
from smoky_hall import SCENARIO, UNKNOWN, colour_under, pixel, table

import exeunt
from exeunt._editor.changes import Change, changed
from exeunt._editor.editor import Editor
from exeunt._editor.fire_files import fires_in
from exeunt._editor.folder import FolderFiles
from exeunt._editor.meaning import meaning_of
from exeunt._editor.server import Server
from exeunt._report.films import MARGIN
from exeunt._report.fire_wording import margin_text
from exeunt._simulation import setup

FIRE = '\n[fire]\nresults = "fire.csv"\nalarm = 10\n'
CLEAN = [(0, 0, 0), (200, 0, 0)]


def smoke_from(time):
    """Visibility falls to 7.5 m at once."""
    return [(0, 0, 0), (time, 0, 0), (time + 0.1, 0.4, 0), (200, 0.4, 0)]


@pytest.fixture
def folder(tmp_path):
    own = tmp_path / "work"
    own.mkdir()
    (own / "hall.toml").write_text(SCENARIO + FIRE)
    (own / "fire.csv").write_text(table(west=smoke_from(100), middle=CLEAN, east=smoke_from(62)))
    return own


class Desk:
    """An editor without its page."""

    def __init__(self, file):
        self.editor, self.parts, self._stamp = Editor(file), {}, 0

    def change(self, *path, value, verb="set"):
        with self.editor.lock:
            self.editor.change([Change(verb=verb, path=path, value=value)], self.editor.revision)

    def until(self, name, is_met=lambda _: True):
        for _ in range(100):
            part = self.parts.get(name)
            if part and part["revision"] == self.editor.revision and is_met(part):
                return part
            news = json.loads(self.editor.board.news(self._stamp, 240))
            self._stamp = news["stamp"]
            self.parts |= news["parts"]
        raise AssertionError(f"no such {name} came")

    def answer(self):
        return self.until("answer", lambda own: own["isDone"])


@pytest.fixture
def desk(folder):
    own = Desk(folder / "hall.toml")
    yield own
    own.editor.close()


def fire_after(keys, **change):
    return tomllib.loads(changed(SCENARIO + FIRE + keys, [Change(**change)], "own.toml"))["fire"]


@pytest.mark.parametrize(
    ("before", "key", "value", "after"),
    [
        ("", "set", "italy", "italy"),
        ('limits = "italy"', "fed", False, {"set": "italy", "fed": False}),
        ('limits = { set = "uk", fed = 0.1 }', "fed", None, "uk"),
        ("[fire.limits]\nfed = 0.1", "ratio", 2, {"fed": 0.1, "ratio": 2}),
        ("[fire.limits]\nfed = 0.1", "fed", None, None),
    ],
)
def test_a_limit_is_changed_however_the_limits_are_written(before, key, value, after):
    assert fire_after(before, path=["fire", "limits", key], value=value).get("limits") == after


def test_the_zones_of_a_fire_follow_their_names():
    keys, path = 'exempt = "east"\nsmall_rooms = ["west", "east"]', ["zones", "east"]

    renamed, deleted = (
        fire_after(keys, verb="rename", path=path, value="far"),
        fire_after(keys, path=path),
    )

    assert (renamed["exempt"], renamed["small_rooms"]) == ("far", ["west", "far"])
    assert (deleted.get("exempt"), deleted["small_rooms"]) == (None, ["west"])


def test_a_zone_that_the_table_names_is_missed_in_plain_words(desk):
    desk.change("zones", "east", verb="rename", value="far")

    (problem,) = desk.until("review")["problems"]
    assert problem["text"].startswith("fire.results: fire.csv, line 8: ")
    assert "no zone 'east'" in problem["text"]
    assert problem["text"].endswith("undo that, or do the same in that file.")
    assert desk.parts["answer"] is None


def test_the_fire_is_read_again_only_when_it_may_differ(folder, monkeypatch):
    readings, read = [], setup.hazard_of
    monkeypatch.setattr(setup, "hazard_of", lambda *own: readings.append(1) or read(*own))
    desk = Desk(folder / "hall.toml")
    first = desk.answer()["fire"]
    desk.change("groups", "late", "premovement", value=40)
    desk.change("fire", "alarm", value=20)
    same = desk.answer()["fire"], len(readings)
    desk.change("fire", "limits", "visibility", value=5)
    relaxed = desk.answer()["fire"], len(readings)
    (folder / "fire.csv").write_text(table(middle=CLEAN))
    desk.until("review", lambda review: review["revision"] == 5)
    unknown = desk.answer()["fire"]
    desk.editor.close()

    summary = exeunt.ensemble(desk.editor._meaning.scenario).summary()["fire"]
    assert same == (first | {"place": same[0]["place"]}, 1)
    assert relaxed[0]["margin"].startswith("at least 13")
    assert relaxed[1] == 2
    assert (unknown["verdict"], unknown["overcome"]) == ("not assessed", "none known")
    assert unknown["margin"] == unknown["dose"] == "not assessed"
    assert [gap["text"] for gap in unknown["gaps"]] == summary["not_assessed"] != []


def test_a_tables_visibility_follows_a_change_of_the_factor(folder):
    (folder / "fire.csv").write_text("time,visibility\n0,5\n200,5\n")
    files = FolderFiles(folder)

    for factor in (3, 8):
        text = f"{SCENARIO}{FIRE}limits = {{ visibility_factor = {factor} }}\n"
        hazard = meaning_of(text, "hall.toml", files).runnable()._setup.hazard
        assert hazard.air.thickest.max() == pytest.approx(factor / 5)


def test_only_fires_within_the_folder_are_offered_or_read(folder):
    (folder / "people.csv").write_text("x,y\n1,2\n")
    shutil.copy(folder / "fire.csv", folder.parent / "beyond.csv")
    (folder / "link.csv").symlink_to(folder.parent / "beyond.csv")

    assert fires_in(folder) == ["fire.csv"]
    for name in ("link.csv", "../beyond.csv"):
        text = SCENARIO + FIRE.replace("fire.csv", name)
        assert "lies outside" in meaning_of(text, "own.toml", FolderFiles(folder)).error


def test_the_slices_of_a_fire_are_watched_and_confined_too(folder):
    smoke = Slice("extinction", lambda t, x, y, z: t, z=1.8)
    write_case(folder / "fds", [Mesh.even((100, 124, 200, 204, 0, 3), 1)], [smoke], [0, 1])
    text, files = SCENARIO + FIRE.replace("fire.csv", "fds/case.smv"), FolderFiles(folder)
    assert meaning_of(text, "own.toml", files).error is None
    assert (fires_in(folder), files.changed()) == (["fire.csv", "fds/case.smv"], [])

    (slice_file,) = (folder / "fds").glob("*.sf")
    moved = slice_file.rename(folder.parent / slice_file.name)
    assert files.changed() == [slice_file.name]

    slice_file.symlink_to(moved)
    assert "lies outside" in meaning_of(text, "own.toml", FolderFiles(folder)).error


@pytest.fixture
def editor(browser, folder):
    (folder / "hall.toml").write_text(SCENARIO)
    server, complaints = Server(folder / "hall.toml"), []
    thread = Thread(target=server.serve_until_stopped, daemon=True)
    thread.start()
    context = browser.new_context(viewport={"width": 1366, "height": 660})
    context.set_default_timeout(240_000)  # the first run may compile
    page = context.new_page()
    page.on("pageerror", complaints.append)
    page.goto(server.address)
    yield EditorPage(page)
    context.close()
    server.should_exit = True
    thread.join()
    assert complaints == []


def test_a_fire_is_added_shown_compared_and_removed(editor, folder):
    page = editor.page

    def over(x, y):
        box = page.locator("#stage").bounding_box()
        left, top = editor.pixels(x, y)
        return pixel(page, "#smoke", left - box["x"], top - box["y"])

    def rewrite(changes):
        text = editor.text
        for old, new in changes.items():
            text = text.replace(old, new)
        editor.tab("Text")
        page.locator("textarea").fill(text)

    page.get_by_text("Fire", exact=True).click()
    editor.button("Add a fire")
    page.locator("dialog").get_by_label("Alarm, s").fill("10")
    editor.button("Add it")
    page.get_by_label("Exempt").select_option("middle")
    editor.fill("Temperature, °C", "false")
    editor.settle()

    fire = {"results": "fire.csv", "alarm": 10, "exempt": ["middle"]}
    assert editor.tables["fire"] == fire | {"limits": {"temperature": False}}
    summary = exeunt.ensemble(exeunt.Scenario.from_dict(editor.tables, folder=folder)).summary()
    assert editor.says(".verdict") == "Passes"
    assert editor.says("#margin") == margin_text(summary["fire"]["margin"])
    assert 30 < summary["fire"]["margin"] < 40

    page.get_by_label("Over the plan").select_option("Margin")
    page.get_by_text("Least margin of 3 runs").wait_for()
    assert over(102, 202.2) == ImageColor.getrgb(MARGIN.colours[MARGIN.edges.index(60)])
    assert over(112, 202) in UNKNOWN
    assert over(120, 202) is None  # nobody went there
    page.get_by_label("Over the plan").select_option("Smoke")
    page.get_by_label("Time", exact=True).fill("51")
    assert over(120, 202) is None
    page.get_by_label("Time", exact=True).fill("52.4")
    assert (over(120, 202), over(104, 202)) == (colour_under(10), None)
    assert "1:02.4 since ignition" in editor.says("#deck")

    editor.button("Pin as baseline")
    editor.settle()
    rewrite({"premovement = 50": "premovement = 45"})
    page.wait_for_selector("#difference .faster")
    # Out sooner still, but through the east, where the smoke comes first.
    rewrite({"[100, 202]": "[124, 202]", "[103, 202.2]": "[122, 202.2]"})
    page.wait_for_selector("#fire-difference.refusal")
    editor.settle()
    assert editor.says("#fire-difference").startswith("Worse in the fire. Baseline: passes")
    assert page.locator("#difference .faster").count() == 0
    assert editor.says("#difference").startswith("−")
    assert "chance" not in editor.says("#difference")

    editor.tab("Details")
    page.get_by_text("Fire", exact=True).click()
    editor.button("Remove the fire")
    editor.settle()
    assert "fire" not in editor.tables
    assert page.locator("#fire, #difference .faster").count() == 0
    page.wait_for_selector("#smoke", state="hidden")
