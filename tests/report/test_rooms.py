"""A building of many rooms, with a zone, a door and a group for each."""

import html
import json
import re
from pathlib import Path

import docx
import pytest
import tomli_w
from matplotlib.text import Text
from offices import FLOORS, offices
from plans import room

import exeunt
from exeunt._report import report, rooms
from exeunt._report.assessment.tables import crowd_table
from exeunt._report.inputs import input_blocks
from exeunt._report.style import figure_style, new_figure, rendered
from exeunt._scenario.room_groups import group_and_room, group_in_room

DATA = offices(2, 31)  # more rooms than other tables have rows
ROOMS = {name: zone for name, zone in DATA["zones"].items() if "use" in zone}
PEOPLE = 2 * sum(2 + number % 5 for number in range(31))


@pytest.fixture(scope="module")
def many():
    return exeunt.ensemble(exeunt.Scenario.from_dict(DATA), runs=2, jobs=1)


@pytest.mark.parametrize("group", ["people", "staff: night"])
@pytest.mark.parametrize("name", ["1.02 Büro", "A: B", ": "])
def test_the_name_of_a_group_in_a_room_can_be_taken_apart(group, name):
    assert group_and_room(group_in_room(group, name), {name, "B"}) == (group, name)
    assert group_and_room(group, {name}) == (group, None)


def test_both_reports_of_saved_results_list_every_room_as_it_is_named(many, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(report, "_chart", lambda *_: "")  # they take most of the time
    monkeypatch.setattr(report, "crowding_blocks", lambda *_: [])
    many.save("first", report=False)
    opened = exeunt.open_results("first")
    assert opened.summary() == many.summary()
    opened.save("results")

    page = Path("results/report.html").read_text(encoding="utf-8")
    on_page = [
        [html.unescape(cell) for cell in re.findall(r"<td.*?>(.*?)</td>", row)]
        for row in page.split("Rooms and zones")[1].split("</table>")[0].split("<tr>")[2:]
    ]
    table = next(
        t for t in docx.Document("results/report.docx").tables if t.cell(0, 0).text == "Room"
    )
    assert on_page == [[cell.text for cell in row.cells] for row in table.rows[1:]]
    assert {name: (floor, int(people)) for name, floor, _, people, *_ in on_page} == {
        name: (zone["floor"], DATA["groups"][f"people: {name}"]["count"])
        for name, zone in ROOMS.items()
    }
    times = [float(row[5]) for row in on_page]
    assert times == sorted(times, reverse=True)
    assert f"The last room to clear is '{on_page[0][0]}'" in html.unescape(page)
    assert "The last zone to clear is 'Corridor" in html.unescape(page)
    assert "counts everyone who passes through" in page
    assert "The 60 busiest of 62" in page
    assert "<b>O" not in page.split("<script")[0]


@pytest.mark.parametrize("words", [("check",), ("run", "--runs", 1)])
def test_the_terminal_shows_a_dozen_of_each(command, words):
    data = offices(1, 14)
    Path("offices.toml").write_text(tomli_w.dumps(data), encoding="utf-8")

    status, said, _ = command(*words, "offices.toml", "--no-report")

    assert (status, said.count("door-")) == (0, 12 + said.count("at door"))
    assert said.count("more; --json lists all.") == 2
    assert len(said.splitlines()) < 90
    if words == ("check",):
        assert re.search(r"people, in 14 rooms +54\n", said)
        found = json.loads(command("check", "offices.toml", "--no-report", "--json")[1])
        assert list(found["zones"]) == list(data["zones"])


def test_the_rooms_of_a_group_share_a_row_unless_their_traits_differ(many):
    def rows(study):
        return [(row[0], row[-1]) for row in input_blocks(study)[0].rows]

    assert rows(many) == [("people, in 62 rooms", str(PEOPLE))]
    late = many.scenario.replace({"groups.people: 1.102 Büro.premovement": 9})
    assert rows(exeunt.ensemble(late, runs=1)) == [
        ("people, in 61 rooms", str(PEOPLE - 4)),
        ("people: 1.102 Büro", "4"),
    ]
    now = dict.fromkeys(DATA["groups"], 2)
    summary = {"largest_crowd": {"groups": dict.fromkeys(now, 3)}}
    assert crowd_table(summary, now, ROOMS).rows == [("people, in 62 rooms", "124", "186")]


def test_assumptions_and_warnings_name_a_group_once():
    data = offices(1, 6)
    for group in data["groups"].values():
        group["exit_shares"] = {"west": 0.5, "east": 0.5}
    data["groups"]["guard"] = {"count": 1, "premovement": 5}
    data["exits"]["west"]["closed"] = True

    run = exeunt.simulate(exeunt.Scenario.from_dict(data))

    assert run.assumptions[0].startswith("No pre-movement is given for 'people': they")
    assert [text[:43] for text in run.warnings] == ["Some of group 'people' may be sent to 'west"]


def test_a_room_that_never_clears_comes_first_and_no_other_is_called_the_last():
    data = offices(1, 2)
    data["groups"]["people: 0-101 Wasser-/Gasverteilung"]["premovement"] = 100
    data["run"] = {"max_time": 50}

    summary = exeunt.ensemble(exeunt.Scenario.from_dict(data), runs=1).summary()

    first = rooms.room_table(summary).rows[0]
    assert (first[0], first[-2]) == ("0-101 Wasser-/Gasverteilung", "never")
    assert "to clear" not in rooms.room_sentence(summary)
    assert "People were left inside" in rooms.room_sentence(summary)


def test_results_from_before_the_walks_claim_none():
    folder = Path(__file__).parents[1] / "release" / "format-1" / "results"
    summary = exeunt.open_results(folder).summary()

    table = rooms.zone_table(summary)

    assert {row[0] for row in table.rows} == set(summary["zones"]) != set()
    assert table.headings == ("Zone", "Density, 1/m²", "Peak, 1/m²", "Speed, m/s", "Clear at, s")
    assert (rooms.room_sentence(summary), rooms.room_table(summary).rows) == ("", [])


@pytest.mark.parametrize(
    ("doors", "place"),
    [
        ({}, "in a 0.8 m passage in room 'Hall 1.2' near ("),
        ({"d": {"line": [[10.1, 3.6], [10.1, 4.4]]}}, "at door 'd' in room 'Hall 1.2'"),
    ],
)
def test_a_jam_is_named_by_its_room(doors, place):
    walls = [[10, 0, 10.2, 3.6], [10, 4.4, 10.2, 8]]
    scenario = room(
        floors={"ground": {"walkable": [0, 0, 30, 8], "obstacles": walls}},
        exits={"out": {"at": [30, 4], "width": 3}},
        doors=doors,
        zones={
            "all": {"area": [0, 0, 30, 8]},
            "Hall 1.2": {"area": [0, 0, 10, 8], "use": "adb-assembly"},
        },
        groups={"all": {"count": 80, "area": [0, 0, 10, 8]}},
    )

    assert exeunt.ensemble(scenario, runs=2).summary()["jams"][0]["place"].startswith(place)


@pytest.mark.filterwarnings("error")
def test_a_plan_names_the_rooms_in_which_a_name_or_number_fits(many, monkeypatch):
    def names_at(inches):
        drawn = set()
        with figure_style():
            figure, axes = new_figure(inches, 3)
            many.scenario.plot(axes, floor=FLOORS[0])
        monkeypatch.setattr(Text, "draw", lambda text, _: drawn.add(" ".join(text._text.split())))
        rendered(figure, "png", 50)
        return drawn

    assert {"100 OPEN OFFICE", "1.102 Büro", "Corridor 0"} <= names_at(20)
    small = names_at(5)
    assert "100" in small
    assert not {"100 OPEN OFFICE", "200"} & small


def test_the_player_names_crowded_doors_only_once_they_have_room(tmp_path, visit, monkeypatch):
    monkeypatch.setattr(report, "_chart", lambda *_: "")
    monkeypatch.setattr(report, "crowding_blocks", lambda *_: [])
    exeunt.ensemble(exeunt.Scenario.from_dict(offices(1, 30)), runs=1).save(tmp_path)
    page = visit(tmp_path)
    page.evaluate("() => { CanvasRenderingContext2D.prototype.fillText = (t) => said.add(t); }")

    def names_after(button, clicks):
        page.evaluate("window.said = new Set()")
        for _ in range(clicks):
            page.locator("#player button", has_text=button).click()
        page.wait_for_function("() => said.has('west')")
        page.evaluate("() => new Promise(requestAnimationFrame)")
        return page.evaluate("[...said]")

    assert "door-00008" not in names_after("Fit", 1)
    assert "door-00008" in names_after("+", 3)
