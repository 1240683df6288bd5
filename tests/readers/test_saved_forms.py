"""A text file means the same, however it was saved."""

import codecs

import pytest
from plan_files import PEOPLE, SCENARIO, read, samples, saved

import exeunt
from exeunt._readers.people import read_people

WAYS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "end-of-file mark": lambda text: text.encode() + b"\x1a",
}
PLANS = ["map.txt", "map.csv", "room.wkt", "web.json", "room.scenario", "room.geojson"]
FILES = {name: (samples()[name].decode(), read) for name in PLANS}
FILES |= {"people.csv": (PEOPLE, read_people), "cafe.toml": (SCENARIO, exeunt.load)}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("name", FILES)
def test_the_result_is_that_of_the_clean_file(tmp_path, name, way):
    text, reader = FILES[name]
    clean = reader(saved(tmp_path / name, text))

    assert reader(saved(tmp_path / name, WAYS[way](text))) == clean


@pytest.mark.parametrize("encoding", ["cp1250", "cp1251", "cp932", "gbk"])
def test_a_comment_in_another_code_page_changes_nothing(tmp_path, encoding):
    comment = "# ťá выход 出口、北\n".encode(encoding, "ignore")
    clean = exeunt.load(saved(tmp_path / "cafe.toml", SCENARIO))

    assert exeunt.load(saved(tmp_path / "cafe.toml", comment + SCENARIO.encode())) == clean
