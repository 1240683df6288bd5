"""Changes to a scenario's text keep all else as the user wrote it."""

import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exeunt import ScenarioError
from exeunt._editor.changes import Change, changed
from exeunt._scenario.edits import edited

EXAMPLES = Path(__file__).parents[2] / "examples"
TEXT = """\
# About the whole file

[floors.ground]  # the hall
walkable = [0, 0, 30, 20]  # metres
# obstacles = [[1, 1, 2, 2]]

# The way in
[exits.main]
at = [4, 20]
width = 1.20  # measured

# The way out
[exits.side]
at = [4, 0]
width = 1

[groups.all]
count = 10
exits = ["main", "side"]
"""
FORMS = {
    "inline": "exits = { a = { at = [0, 1], width = 1 }, b = { at = [0, 5], width = 1 } }\n",
    "dotted": "exits.a.at = [0, 1]\nexits.a.width = 1\nexits.b = { at = [0, 5], width = 1 }\n",
    "under their kind": "[exits]\na = { at = [0, 1], width = 1 }\nb.at = [0, 5]\nb.width = 1\n",
    "apart": "[exits.a]\nat = [0, 1]\nwidth = 1\n[run]\nruns = 1\n[ exits . 'b' ]\nwidth = 1",
}


def after(text, *path, value=None, verb="set"):
    return changed(text, [Change(verb=verb, path=list(path), value=value)], "own.toml")


def comments(text):
    return re.findall(r"#.*", text)


def test_a_value_changes_alone():
    assert after(TEXT, "exits", "main", "width", value=2) == TEXT.replace("1.20", "2")


def test_a_new_key_comes_before_the_comment_on_the_next_table():
    expected = TEXT.replace("# measured\n", "# measured\nentrance = true\n")

    assert after(TEXT, "exits", "main", "entrance", value=True) == expected


@pytest.mark.parametrize(
    ("path", "before", "added"),
    [
        (("exits", "a b"), "[groups.all]", '[exits."a b"]\nx = 1\n\n'),
        (("zones", "z"), "[groups.all]", "[zones.z]\nx = 1\n\n"),
        (("floors", "up"), "# The way in", "[floors.up]\nx = 1\n\n"),
    ],
)
def test_a_new_table_joins_its_kind(path, before, added):
    text = TEXT.replace("[groups.all]\n", '[groups.all]\nfloor = "ground"\n')
    text = re.sub(r"(\[exits.\w+]\n)", r'\1floor = "ground"\n', text)

    assert after(text, *path, value={"x": 1}) == text.replace(before, added + before)


def test_a_setting_gets_its_table_and_a_title_the_top():
    text = after(after(TEXT, "run", "runs", value=5), "title", value="T")

    assert text == TEXT.replace("file\n", 'file\ntitle = "T"\n') + "\n[run]\nruns = 5\n"


def test_removing_a_table_keeps_the_comments_round_it_and_forgets_its_name():
    text = after(TEXT, "exits", "main")

    assert comments(text) == [own for own in comments(TEXT) if own != "# measured"]
    assert tomllib.loads(text)["groups"]["all"]["exits"] == ["side"]
    # With no list, the group could use every exit.
    assert tomllib.loads(after(text, "exits", "side"))["groups"]["all"]["exits"] == ["side"]


def test_a_renamed_table_stays_in_place_and_is_still_meant():
    text = after(TEXT, "exits", "main", value="door 1.2", verb="rename")

    assert text == TEXT.replace("[exits.main]", '[exits."door 1.2"]').replace("main", "door 1.2")
    with pytest.raises(ScenarioError, match="the name 'side' is taken"):
        after(TEXT, "exits", "main", value="side", verb="rename")


def test_a_key_takes_its_alternatives_away():
    group = tomllib.loads(after(TEXT, "groups", "all", "density", value=2))["groups"]["all"]

    assert group.keys() == {"density", "exits"}


def test_a_second_floor_tells_all_else_which_is_theirs_and_takes_its_own_away():
    two = after(TEXT, "floors", "up", value={"elevation": 3})
    assert {table["floor"] for table in tomllib.loads(two)["exits"].values()} == {"ground"}

    furnished = after(two, "groups", "upstairs", value={"floor": "up", "count": 1})
    furnished = after(furnished, "stairs", "s", value={"upper": "up", "lower": "ground"})
    assert after(furnished, "floors", "up") == after(two, "floors", "up")


def test_a_list_that_is_written_as_its_only_entry_is_added_to():
    text = "[floors.a]\nwalls = [[0, 0], [1, 1]]\noutside = [5, 5]\n"
    text = after(text, "floors", "a", "walls", value=[[2, 2], [3, 3]], verb="append")
    text = after(text, "floors", "a", "outside", 0)

    assert text == "[floors.a]\nwalls = [[[0, 0], [1, 1]], [[2, 2], [3, 3]]]\n"


def test_what_only_looks_like_a_header_or_a_comment_is_left_alone():
    text = '[floors.a]\nobstacles = [\n[1]\n]\nmap = """\n[b]\n####"""\n'

    assert after(text, "floors", "a", "elevation", value=1) == text + "elevation = 1\n"


def test_tables_below_a_key_are_replaced_with_it():
    text = (
        '[stairs.s]\nupper = "a"\n\n[[stairs.s.landings]]\nx = 1\n\n[[stairs.s.landings]]\nx = 2\n'
    )
    result = after(text, "stairs", "s", "landings", value=[{"x": 3}])

    assert result == '[stairs.s]\nupper = "a"\nlandings = [{ x = 3 }]\n'


@pytest.mark.parametrize("form", FORMS)
def test_tables_are_changed_however_they_are_written(form):
    text = after(FORMS[form], "exits", "a", "width", value=2)
    text = after(text, "exits", "c", value={"width": 3})
    text = after(text, "exits", "b", value="d", verb="rename")
    text = after(after(text, "exits", "d", "closed", value=True), "exits", "d", "at")

    assert tomllib.loads(text)["exits"] == {
        "a": {"at": [0, 1], "width": 2},
        "c": {"width": 3},
        "d": {"width": 1, "closed": True},
    }


@given(st.sampled_from(["theatre", "tower"]), st.data())
def test_any_few_changes_keep_the_comments_and_mean_what_set_does(name, data):
    text = original = (EXAMPLES / f"{name}.toml").read_text()
    tables = tomllib.loads(text)
    paths = [(k, n) for k in ("floors", "exits", "groups") for n in tables[k]]
    values = st.one_of(st.text(), st.floats(-1e6, 1e6), st.lists(st.integers(-9, 9), max_size=60))
    for _ in range(3):
        path = (*data.draw(st.sampled_from(paths)), data.draw(st.sampled_from(["width", "new"])))
        value = data.draw(values)
        text, tables = after(text, *path, value=value), edited(tables, {".".join(path): value})

    assert tomllib.loads(text) == tables
    assert [own for own in comments(text) if own in comments(original)] == comments(original)
