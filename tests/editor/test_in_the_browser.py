"""The editor in Chromium, by mouse and keyboard alone."""

import json
import subprocess
import sys
import tomllib

import drawings
import pytest
from PIL import Image, ImageDraw

import exeunt
from exeunt._scenario.shapes import parse_shape

FEW_RUNS = "[run]\nruns = 8\n"


def begun(folder, serve, visit, text=FEW_RUNS):
    (folder / "own.toml").write_text(text)
    return visit(serve("own.toml").address)


def mean_of(file):
    return exeunt.ensemble(exeunt.load(file)).summary()["evacuation_time"]["mean"]


def choose_file(editor, path):
    editor.page.locator("input[type=file]").set_input_files(path)
    editor.page.get_by_text(f"{path.stem}.toml", exact=True).wait_for()
    editor.settle()


def test_a_hall_is_drawn_from_nothing_and_has_its_time(command, folder, serve, visit):
    editor = visit(serve("new.toml").address)
    editor.button("Nothing")
    editor.click(0, 0)
    editor.type("20 x 10")
    editor.press("e")
    editor.click(20.2, 5)
    editor.page.get_by_label("How many people are on this floor?").click()
    editor.type("100")

    # A doorway passes 1.27 people per metre and second, on five sixths of this width.
    assert 99 / 1.27 < editor.time < 1.1 * 99 / 1.27
    assert editor.tables == {
        "floors": {"ground": {"rooms": [[0, 0, 20, 10]]}},
        "exits": {"exit-A": {"at": [20, 5], "width": 1.2}},
        "groups": {"people-A": {"count": 100}},
    }
    editor.press("Control+s")
    editor.press("Enter")
    editor.page.get_by_text("saved", exact=True).wait_for()
    _, printed, _ = command("run", folder / "new.toml", "--json", "--no-report")
    assert json.loads(printed)["evacuation_time"]["mean"] == editor.time


def test_the_time_follows_an_exit_that_is_still_being_dragged(serve, visit):
    editor = visit(serve("hall.toml").address)
    before = editor.time

    editor.hold((4, 20), (30, 12))
    editor.page.wait_for_selector("#difference")
    held = editor.time
    editor.page.mouse.up()

    assert held != before
    assert editor.time == held
    assert editor.tables["exits"]["north"] == {"at": [30, 12], "width": 1.2}
    assert f"{abs(held - before):.1f}" in editor.says("#difference")
    editor.press("Control+z")  # the whole drag is one step
    assert editor.time == before


def test_a_wider_exit_is_quicker_and_escape_gives_up_a_drag(serve, visit):
    editor = visit(serve("hall.toml").address)
    before, text = editor.time, editor.text

    editor.hold((4, 0), (14, 0))
    editor.page.wait_for_selector("#difference")
    editor.press("Escape")
    editor.page.mouse.up()
    assert (editor.time, editor.text) == (before, text)

    editor.drag((4.9, 0), (7.1, 0))  # a handle of the exit, which is still selected
    assert editor.tables["exits"]["south"] == {"at": [5.1, 0], "width": 4}
    assert editor.time < 0.8 * before
    assert editor.page.locator("#difference .faster").count() == 1


def test_a_misread_drawing_is_repaired(folder, serve, visit, tmp_path):
    space = drawings.new()
    gaps = [(2, -0.2, 3, 0.2), (11.8, 4, 12.2, 5), (5, 9.8, 7, 10.2)]
    drawings.walls_of(space, [(0, 0, 12, 10), (12, 0, 20, 10)], gaps)
    drawings.swing(space, (2, 0), layer="Doors")
    drawings.swing(space, (12, 4), 1, 90, 180, "Doors")
    drawings.outline(space, (4, 3, 8, 5), "X-17")
    editor = visit(serve().address)
    choose_file(editor, drawings.save(space, tmp_path))
    editor.page.get_by_label("How many people are on this floor?").click()
    editor.type("80")
    as_read = editor.time

    editor.drag((6, 10.1), (7, 10.1))  # a gap that may be a window
    assert editor.tables["exits"]["exit-2"]["closed"] is True
    editor.press("Control+z")

    editor.tab("Review")
    editor.settle()
    editor.button("It is a way out")
    assert editor.time < 0.75 * as_read
    editor.page.get_by_text("Layers").first.click()
    editor.page.get_by_label("Layer X-17").select_option("obstacles")
    editor.wait_for_the_plan()
    editor.button("Outside", "#tools")
    editor.click(16, 7)
    editor.press("Escape")
    editor.click(2.5, 0, count=2)
    editor.settle()
    editor.button("Save")
    editor.press("Enter")
    editor.page.get_by_text("saved", exact=True).wait_for()

    repaired = exeunt.load(folder / "plan.toml")
    assert drawings.area_of(repaired) == pytest.approx(11.8 * 9.8 - 4 * 2, abs=1.5)
    assert [x for x, *_ in drawings.open_exits(repaired)] == pytest.approx([6, 12], abs=0.2)


def test_two_floors_are_joined_by_a_stair(folder, serve, visit):
    editor = visit(serve("hall.toml").address)
    before = editor.time
    editor.button("+ Floor")
    editor.button("Copy the one below")
    editor.press("p")
    editor.page.keyboard.type("150")
    editor.settle()
    editor.click(10, 10)
    assert "sealed in" in editor.says("#problems")

    editor.press("PageDown", "s")
    editor.drag((20, 10), (25, 10))

    stair = editor.tables["stairs"]["stair-A"]
    assert (stair["lower"], stair["upper"]) == ("ground", "first")
    assert (stair["bottom"], stair["top"]) == ([[20, 9.4], [20, 10.6]], [[25, 9.4], [25, 10.6]])
    # The stair of 1.2 m has 0.9 m in use, at up to 1.05 people per metre and second.
    assert editor.time > max(before, 150 / (0.9 * 1.05))
    assert "350 people" in editor.says("#answer")


def test_changes_are_undone_saved_and_reopened(folder, serve, visit):
    original = (folder / "hall.toml").read_text()
    editor = visit(serve("hall.toml").address)
    editor.click(4, 20)
    editor.fill("Width, m", "2,5")
    editor.page.locator("#stage").focus()
    editor.press("Shift+ArrowRight", "ArrowRight", "Delete")
    assert "north" not in editor.tables["exits"]

    editor.press("Control+z", "Control+z", "Control+z", "Control+y", "Control+s")
    editor.page.get_by_text("saved", exact=True).wait_for()

    expected = original.replace("at = [4, 20]\nwidth = 1.2", "at = [5, 20]\nwidth = 2.5")
    assert (folder / "hall.toml").read_text() == expected
    assert sorted(path.name for path in folder.iterdir()) == ["hall.toml"]
    assert visit(serve("hall.toml").address).time == editor.time == mean_of(folder / "hall.toml")


def test_a_bad_edit_is_refused_and_a_problem_has_no_time(serve, visit):
    editor = visit(serve("hall.toml").address)
    before = editor.time
    editor.click(4, 20)

    editor.fill("Width, m", "-1")
    assert "exits.north.width: -1 cannot be used" in editor.says("#refusal")
    editor.fill("Width, m", "1,200")
    assert "may be 1200 or 1.2" in editor.says("#refusal")
    assert editor.time == before

    editor.fill("y", "10")
    assert "exits.north.at: (4, 10) is inside the floor" in editor.says("#problems")
    assert editor.page.locator("#time").count() == 0


def test_a_figure_is_stale_while_a_change_is_on_its_way(serve, visit):
    editor = visit(serve("hall.toml").address)
    editor.click(4, 20)
    held = []
    editor.page.route("**/do/change/*", lambda route: held.append(route))

    with editor.page.expect_request("**/do/change/*"):
        editor.page.keyboard.press("ArrowRight")

    assert editor.page.locator("#answer").get_attribute("data-status") == "stale"
    assert "Out of date" in editor.says("#answer")
    held[0].continue_()
    assert editor.tables["exits"]["north"]["at"] == [4.1, 20]


def test_a_wall_that_is_moved_takes_both_rooms_its_door_and_their_people_along(
    folder, serve, visit
):
    editor = begun(folder, serve, visit)
    editor.press("r")
    editor.drag((0, 0), (10, 10))
    editor.drag((10, 0), (20, 10))
    editor.press("b")
    editor.drag((2, 2), (7.5, 6))
    editor.press("e")
    editor.click(20, 5)
    assert "sealed in" in editor.says("#problems")
    editor.press("d")
    editor.click(10, 8)
    assert editor.time > 40 / 1.27
    editor.press("p")
    editor.page.keyboard.type("5")
    editor.click(15, 2)
    assert "45 people" in editor.says("#answer")

    editor.press("Escape")
    editor.tab("Contents")
    editor.button("Room 2")
    editor.drag((20, 10), (24, 12))
    editor.drag((10, 6), (12, 6))

    tables = editor.tables
    assert tables["floors"]["ground"]["rooms"] == [[0, 0, 12, 10], [12, 0, 24, 12]]
    assert tables["groups"]["people-A"]["area"] == [12, 0, 24, 12]
    assert tables["exits"]["exit-A"]["at"] == [24, 5]
    assert [x for x, _ in tables["doors"]["door-A"]["line"]] == [12, 12]


def test_people_go_into_the_space_that_is_clicked_and_not_behind_its_wall(serve, visit):
    editor = visit(serve("hall.toml").address)
    editor.press("w")
    editor.drag((20, 0), (20, 20))
    editor.press("d")
    editor.click(20, 10)
    editor.press("p")
    editor.page.keyboard.type("200")
    editor.settle()
    editor.click(25, 10)

    assert editor.time > 200 / (1.27 * 0.9 * 5 / 6)
    assert parse_shape(editor.tables["groups"]["people-A"]["area"]).bounds == pytest.approx(
        (20, 0, 30, 20), abs=0.03
    )


def test_copies_keep_their_doors_and_their_peoples_settings(folder, serve, visit):
    text = """
        floors.ground.rooms = [[0, 0, 20, 10], [20, 0, 26, 10]]
        doors.a = { line = [[20, 4], [20, 5]], cut = true }
        exits.out = { at = [26, 5], width = 1 }
        seats.left.area = [2, 2, 6, 6]
        run.runs = 2
    """
    editor = begun(folder, serve, visit, text)
    editor.click(4, 4)
    editor.button("Its 28 people")
    editor.fill("Premovement, s", "30,60")
    assert "a range such as 30 to 60" in editor.says("#refusal")
    editor.fill("Premovement, s", "30-60")
    editor.click(4, 4)
    editor.press("Control+d")
    editor.button("+ Floor")
    editor.button("Copy the one below")

    tables = editor.tables
    assert tables["groups"]["seats-A"]["premovement"] == {"uniform": [30, 60]}
    assert tables["doors"]["door-A"] == tables["doors"]["a"] | {"floor": "first"}


def test_typed_text_counts_once_it_is_valid_and_is_kept_until_then(folder, serve, visit):
    editor = visit(serve("hall.toml").address)
    editor.tab("Text")
    editor.page.locator("textarea").click()
    editor.page.keyboard.press("Control+End")
    editor.page.keyboard.type("[groups.crew]\ncount = 50\nsped = 1")
    editor.page.wait_for_selector("#typing")
    assert "Did you mean 'speed'?" in editor.says("#typing")
    assert editor.page.locator("#answer").get_attribute("data-status") == "stale"

    editor.page.get_by_role("button", name="+ Floor").click()
    editor.page.get_by_text("Mend or discard it first").wait_for()
    editor.page.locator("textarea").focus()
    editor.page.keyboard.press("Control+End")
    for key in [*["ArrowLeft"] * 5, "e"]:
        editor.page.keyboard.press(key)
    editor.page.keyboard.press("Control+s")
    editor.page.get_by_text("saved", exact=True).wait_for()
    editor.settle()

    assert "250 people" in editor.says("#answer")
    assert (folder / "hall.toml").read_text().endswith("count = 50\nspeed = 1")


def test_a_picture_gets_its_scale_from_two_clicks_and_a_length(serve, visit, tmp_path):
    picture = Image.new("RGB", (500, 300), "white")
    ImageDraw.Draw(picture).rectangle((50, 50, 450, 250), outline="black", width=6)
    picture.save(tmp_path / "sketch.png")
    editor = visit(serve().address)
    choose_file(editor, tmp_path / "sketch.png")
    assert "needs its scale" in editor.says("#answer")

    editor.click(2.5, 7.5)  # until it has a scale, a pixel is shown as 5 cm
    editor.click(22.5, 7.5)
    editor.type("32")

    assert editor.tables["floors"]["ground"]["scale"] == pytest.approx(32 / 400, rel=0.005)
    assert "There is no exit yet" in editor.says("#answer")


def test_names_stay_text(folder, serve, visit):
    name = "<img src=x onerror=alert(1)>.\"'"
    editor = visit(serve("hall.toml").address)
    editor.click(4, 20)
    editor.fill("Name", name)
    editor.settle()
    editor.tab("Contents")

    assert name in editor.says("#loads")
    assert name in editor.says("#panel")
    assert editor.page.locator("img").count() == 0
    assert list(editor.tables["exits"]) == [name, "south"]


def test_the_report_opens_and_is_marked_once_the_plan_has_changed(folder, serve, visit):
    editor = visit(serve("hall.toml").address)
    editor.button("Report")
    editor.page.wait_for_selector("#job-report[data-status=done]")
    with editor.page.context.expect_page() as opening:
        editor.page.get_by_text("Open the report").click()
    opening.value.wait_for_selector("#deck")

    summary = json.loads((folder / "hall-results" / "summary.json").read_text())
    assert summary["evacuation_time"]["mean"] == editor.time
    assert "earlier state" not in editor.says("#job-report")
    editor.drag((4, 20), (10, 20))
    assert "earlier state" in editor.says("#job-report")


def test_unsaved_work_survives_a_killed_server(folder, serve, visit):
    line = [sys.executable, "-m", "exeunt", "edit", "hall.toml", "--no-browser"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
        try:
            editor = visit(process.stdout.readline().strip())
            editor.drag((4, 20), (10, 20))
        finally:
            process.kill()
    editor.page.get_by_text("The editor has stopped.").wait_for()
    assert editor.page.locator("#answer").get_attribute("data-status") == "stale"

    again = visit(serve("hall.toml").address)

    assert "unsaved work has been restored" in again.says("#messages")
    assert again.tables["exits"]["north"]["at"] == [10, 20]
    assert tomllib.loads((folder / "hall.toml").read_text())["exits"]["north"]["at"] == [4, 20]


def test_a_change_on_disk_is_noticed_and_not_overwritten(folder, serve, visit):
    editor = visit(serve("hall.toml").address)
    editor.drag((4, 20), (10, 20))
    theirs = (folder / "hall.toml").read_text().replace("count = 200", "count = 50")
    (folder / "hall.toml").write_text(theirs)
    editor.page.get_by_text("has been changed by another program").wait_for()

    editor.press("Control+s")
    assert "is not overwritten" in editor.says("#refusal")
    editor.button("Load it")

    assert editor.text == (folder / "hall.toml").read_text() == theirs
