"""Whatever a scenario file holds, the editor shows it; and its forms are the schema's."""

import json
import tomllib
from pathlib import Path
from typing import Literal

import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

from exeunt._editor import fields, forms
from exeunt._editor.beginnings import floor_added
from exeunt._editor.changes import changed
from exeunt._editor.folder import FolderFiles
from exeunt._editor.hints import HINTS
from exeunt._editor.items import items_of, storeys_in
from exeunt._editor.meaning import Meaning, meaning_of
from exeunt._editor.sources import Sources
from exeunt._errors import ScenarioError
from exeunt._scenario.schema import OnFloor, Spec
from exeunt._scenario.shapes import Line

ROOT = Path(__file__).parents[2]
SAMPLE = (ROOT / "examples" / "tower.toml").read_text()
ODD = [0, -1, 1.5, float("nan"), True, "", "x", "POINT EMPTY", [], [[]], [1, "a"], {}, {"a": {}}]


def paths_of(data):
    named = [(kind, name) for kind, _ in fields.named_kinds() for name in data.get(kind, ["new"])]
    tables = dict(fields.named_kinds())
    keyed = [(kind, name, key) for kind, name in named for key in tables[kind].model_fields]
    return [*((key,) for key in Spec.model_fields), *named, *keyed]


@settings(max_examples=400)
@given(st.sampled_from(paths_of(tomllib.loads(SAMPLE))), st.sampled_from(ODD))
def test_any_value_anywhere_can_be_shown(path, value):
    data = table = tomllib.loads(SAMPLE)
    for key in path[:-1]:
        table = table.setdefault(key, {})
    table[path[-1]] = value
    text, files = tomli_w.dumps(data), FolderFiles(ROOT / "examples")

    meaning = meaning_of(text, "own.toml", files)
    items = items_of(meaning)

    assert (meaning.scenario is None) != (meaning.error is None)
    assert storeys_in(items)
    json.dumps([items, forms.forms_of(meaning), Sources(files).placings(meaning)], allow_nan=False)
    try:
        assert changed(text, floor_added(meaning, None), "own.toml") != text
    except ScenarioError:
        assert meaning.error


def test_a_table_that_joins_the_schema_has_a_form_and_figures(monkeypatch):
    class Hoist(OnFloor):
        door: Line
        cars: int = 1
        drive: Literal["rope", "oil"] = "rope"

    class Later(Spec):
        hoists: dict[str, Hoist] = {}  # noqa: RUF012

    for module in (fields, forms):
        monkeypatch.setattr(module, "Spec", Later)
    meaning = Meaning({"hoists": {"a": {"door": [[0, 0], [1, 0]]}}})

    form = forms.forms_of(meaning)["hoists"]["fields"]
    assert [(own["key"], own["sort"], own["default"]) for own in form] == [
        ("door", "line", None),
        ("cars", "whole", 1),
        ("drive", "choice", "rope"),
        ("floor", "text", None),
    ]
    assert items_of(meaning)[-1]["pieces"][0]["rings"] == [[[0, 0], [1, 0]]]


def test_every_hint_is_for_a_key():
    keys = [
        (kind, field["key"])
        for kind, own in forms.forms_of(Meaning()).items()
        for field in (*own["fields"], *own.get("limits", ()))
    ]

    assert HINTS.keys() <= {name for kind, key in keys for name in (key, f"{kind}.{key}")}
