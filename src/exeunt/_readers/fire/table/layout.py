"""The headings and rows of a table of conditions, among titles, units and comments."""

import itertools
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from exeunt._errors import ScenarioError
from exeunt._readers.delimited import SEPARATORS, Row, rows_of
from exeunt._readers.fire.table.headings import Column, are_units, columns_of, key_of
from exeunt._readers.wording import listed, quoted

_TITLE_ROWS = 50


class Layout(NamedTuple):
    columns: dict[str, Column]
    rows: list[Row]
    separator: str
    notes: list[str]


def layout_of_text(text: str, path: Path) -> Layout:
    for separator in SEPARATORS:
        if _header(rows_of(text, separator, str(path))) is not None:
            return layout_of_rows(list(rows_of(text, separator, str(path))), separator, path)
    raise _no_header(path, text.strip().partition("\n")[0])


def layout_of_rows(rows: list[Row], separator: str, path: Path) -> Layout:
    if (start := _header(rows)) is None:
        raise _no_header(path, ",".join(rows[0][1]) if rows else "")
    line, headings = rows[start]
    body = [row for row in rows[start + 1 :] if row[1] != headings]
    units: list[str] = []
    if body and are_units(body[0][1]):
        units = body[0][1]
    elif start and are_units(rows[start - 1][1]):  # as FDS writes its devices
        units = rows[start - 1][1]
    body = [row for row in body if row[1] != units and row[1][0][:2] not in ("#", "# ")]
    columns, ignored = columns_of(headings, units, f"{path}, line {line}")
    if "time" not in columns or not columns.keys() - {"time", "zone"}:
        raise _no_header(path, ",".join(headings))
    if not body:
        raise ScenarioError(f"{path} has headings but no rows. Add one for each zone and time.")
    for line, cells in body:
        # Between spaces an empty cell cannot be seen, and all after it would shift.
        if len(cells) > len(headings) or (separator == " " and len(cells) < len(headings)):
            raise ScenarioError(
                f"{path}, line {line}: there are {len(cells)} values under {len(headings)} "
                "headings. Separate the values by commas, or by semicolons with decimal commas."
            )
    note = f"These columns of {path.name} are ignored: {listed(ignored)}."
    return Layout(columns, body, separator, [note] * bool(ignored))


def _header(rows: Iterable[Row]) -> int | None:
    """Of the first rows that name a time and something else, the one that names most."""
    best, most = None, 1
    for number, (_, cells) in enumerate(itertools.islice(rows, _TITLE_ROWS)):
        keys = [key for cell in cells[:1000] if (key := key_of(cell))]
        if "time" in keys and len(keys) > most:
            best, most = number, len(keys)
    return best


def _no_header(path: Path, first: str) -> ScenarioError:
    return ScenarioError(
        f"{path} has no row of headings with time and a condition; it begins {quoted(first)}. "
        "Start it like time,zone,extinction,temperature,co, or name the .smv of FDS or the "
        "_compartments.csv of CFAST."
    )
