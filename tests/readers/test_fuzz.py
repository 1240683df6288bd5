"""Whatever a file holds, reading it gives a result or a ScenarioError."""

import contextlib
import copy
import json
import tomllib

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st
from plan_files import PEOPLE, SCENARIO, samples, saved, zipped

import exeunt
from exeunt._readers.people import read_people

FILES = samples() | {"people.csv": PEOPLE.encode(), "cafe.toml": SCENARIO.encode()}
NUMBERS = [0, -1, 1, 2.5, 1e-320, 1e-9, 1e7, 1e308, 10**30, float("nan"), float("inf")]
PIECES = [*"()[]{}\"',;.-#=\n\t\0 EPe0129", "1e999", "nan", "EMPTY", "null", "\\ud800", "é", "²"]
VALUES = st.recursive(
    st.sampled_from([*NUMBERS, True, "", "a", "low", "start", "exit", "POLYGON", "CIRCLE"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("xy"), inner),
    max_leaves=4,
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz")


def load(path):
    if path.name == "people.csv":
        return read_people(path)
    return exeunt.load(path, scale=0.05 if path.suffix in (".png", ".jpg") else None)


@st.composite
def damaged(draw, content):
    pieces = st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=3)
    for _ in range(draw(st.integers(1, 4))):
        at, piece = draw(st.integers(0, len(content))), draw(pieces)
        lost = draw(st.sampled_from([len(piece), 0, 1, 5, 40]))
        content = content[:at] + piece + content[at + lost :]
    return content


def places(tree):
    for key in tree if isinstance(tree, dict) else range(len(tree)):
        yield tree, key
        if isinstance(tree[key], dict | list):
            yield from places(tree[key])


@st.composite
def altered(draw, tree):
    tree = copy.deepcopy(tree)
    for _ in range(draw(st.integers(1, 2))):
        if not (known := list(places(tree))):
            break
        parent, key = known[draw(st.integers(0, len(known) - 1))]
        if draw(st.integers(0, 4)):
            parent[key] = draw(st.sampled_from(NUMBERS) | VALUES)
        else:
            del parent[key]
    return tree


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=150)
@given(data=st.data())
def test_damaged_bytes(folder, name, data):
    with contextlib.suppress(exeunt.ScenarioError):
        assert load(saved(folder / name, data.draw(damaged(FILES[name]))))


@pytest.mark.parametrize("name", ["web.json", "room.scenario", "room.geojson", "cafe.toml"])
@settings(max_examples=300)
@given(data=st.data())
def test_sound_syntax_with_wrong_values(folder, name, data):
    parse, write = (tomllib.loads, tomli_w.dumps) if "toml" in name else (json.loads, json.dumps)
    tree = data.draw(altered(parse(FILES[name].decode())))

    with contextlib.suppress(exeunt.ScenarioError):
        assert load(saved(folder / name, write(tree)))


@pytest.mark.parametrize("share", [0, 0.1, 0.5, 0.9])
@pytest.mark.parametrize("name", sorted(set(samples()) - {"map.txt", "map.csv"}))
def test_a_truncated_file_is_refused_by_name(folder, name, share):
    with pytest.raises(exeunt.ScenarioError, match=name):
        load(saved(folder / name, FILES[name][: int(share * len(FILES[name]))]))


@pytest.mark.parametrize("name", FILES)
def test_a_file_of_another_kind_is_refused_by_name(folder, name):
    with pytest.raises(exeunt.ScenarioError, match=name):
        load(saved(folder / name, zipped({"letter.doc": "Dear all"})))
