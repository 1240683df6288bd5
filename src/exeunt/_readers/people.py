"""Tables with a row per person."""

import itertools
import re
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from exeunt import _limits
from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.delimited import SEPARATORS, Row, rows_of
from exeunt._readers.numerals import decimal_mark, parse_number
from exeunt._readers.wording import listed, quoted

_UNITS = {"x": "m", "y": "m", "t": "s", "speed": "m/s", "premovement": "s", "exit": ""}
_RANGES = {
    "x": (-_limits.COORDINATE_METRES, _limits.COORDINATE_METRES),
    "y": (-_limits.COORDINATE_METRES, _limits.COORDINATE_METRES),
    "t": (0, _limits.SECONDS),
    "speed": (0.05, 10),
    "premovement": (0, _limits.SECONDS),
}
# Ignoring one of these would change the result without the user's intent.
_OTHER_WORDS = {
    "time": "t",
    "v": "speed",
    "v0": "speed",
    "velocity": "speed",
    "desiredspeed": "speed",
    "walkingspeed": "speed",
    "delay": "premovement",
    "preevacuation": "premovement",
}
_HEADING = re.compile(r"#?\s*(.*?)\s*(?:[(\[](.*)[)\]]|[_/](m|s|m/s))?", re.DOTALL)
_MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-"}
_TITLE_ROWS = 50


def read_people(path: Path) -> tuple[list[dict[str, Any]], list[str]]:
    """A row per person with the keys that it gives, and notes on what was ignored."""
    text = read_text(path)
    if text.count("\n") > _limits.PEOPLE + _TITLE_ROWS:
        raise ScenarioError(f"{path} has more rows than the limit of {_limits.PEOPLE:,} people.")
    separator, (line, headings) = _find_header(text, path)
    columns, ignored = _columns(headings, f"{path}, line {line}")
    rows = [row for row in rows_of(text, separator, str(path)) if row[0] > line]
    rows = [row for row in rows if row[1] != headings and not _is_comment(row[1])]
    if rows and _gives_units(rows[0][1], columns):
        del rows[0]
    numeric = [index for key, index in columns.items() if key in _RANGES]
    mark = decimal_mark((row[i] for _, row in rows for i in numeric if i < len(row)), separator)
    people = []
    for line, cells in rows:
        if len(cells) > len(headings):
            raise ScenarioError(
                f"{path}, line {line}: there are {len(cells)} values under {len(headings)} "
                "headings. With decimal commas, separate the values by semicolons."
            )
        people.append(_person(cells, columns, mark, f"{path}, line {line}"))
    if not people:
        raise ScenarioError(f"{path} has headings but no people. Add a row for each person.")
    return people, [f"These columns of {path.name} are ignored: {listed(ignored)}."] * bool(ignored)


def _find_header(text: str, path: Path) -> tuple[str, Row]:
    for separator in SEPARATORS:
        for row in itertools.islice(rows_of(text, separator, str(path)), _TITLE_ROWS):
            if {"x", "y"} <= {_split(cell)[0] for cell in row[1] if len(cell) < 100}:
                return separator, row
    first = quoted(text.strip().partition("\n")[0])
    raise ScenarioError(
        f"{path} has no row that names the columns x and y; it begins {first}. Start it with x,y "
        "and, if you have them, t, speed, premovement and exit."
    )


def _split(heading: str) -> tuple[str, str]:
    """'Pre-movement (s)' is premovement, in s."""
    parts = _HEADING.fullmatch(heading[:100].casefold())
    assert parts is not None
    return re.sub(r"[\s_-]", "", parts[1]), (parts[2] or parts[3] or "").strip()


def _columns(headings: list[str], where: str) -> tuple[dict[str, int], list[str]]:
    columns: dict[str, int] = {}
    ignored = []
    for index, heading in enumerate(headings):
        key, unit = _split(heading)
        column = f"{where}, column {quoted(heading)}"
        if key in columns:
            raise ScenarioError(f"{column}: there are two columns {key}. Remove one.")
        if key in _UNITS:
            if unit not in ("", _UNITS[key]) and key != "exit":
                raise ScenarioError(f"{column}: {key} is in {_UNITS[key]}. Convert the values.")
            columns[key] = index
        elif key not in ("id", ""):
            ignored.append(heading)
    for heading in ignored:
        key = _split(heading)[0]
        near = get_close_matches(key, [word for word in _UNITS if len(word) > 1], 1, 0.75)
        if (meant := _OTHER_WORDS.get(key, "".join(near))) and meant not in columns:
            raise ScenarioError(
                f"{where}, column {quoted(heading)}: there is no such column. "
                f"Did you mean '{meant}'? If not, remove it."
            )
    return columns, ignored


def _gives_units(cells: list[str], columns: dict[str, int]) -> bool:
    """Whether a row holds nothing but the right units of its columns."""
    given = {key: cells[i].strip("()[]") for key, i in columns.items() if i < len(cells)}
    units = {key: unit for key, unit in given.items() if unit.lower() not in _MISSING}
    return bool(units) and units.items() <= _UNITS.items()


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ") or cells[0] == "#"


def _person(
    cells: list[str], columns: dict[str, int], mark: str | None, where: str
) -> dict[str, Any]:
    person: dict[str, Any] = {}
    for key, index in columns.items():
        cell = cells[index] if index < len(cells) else ""
        try:
            if cell.lower() not in _MISSING:
                person[key] = cell if key == "exit" else _number(cell, key, mark)
            elif key in ("x", "y"):
                raise ValueError("the value is missing. Give everyone a position.")
        except ValueError as error:
            raise ScenarioError(f"{where}, column {key}: {error}") from None
    return person


def _number(cell: str, key: str, mark: str | None) -> float:
    value = parse_number(cell, mark)
    low, high = _RANGES[key]
    if not low <= value <= high:
        raise ValueError(
            f"{quoted(cell)} cannot be used. Give {low:,.10g} to {high:,.10g} {_UNITS[key]}."
        )
    return value
