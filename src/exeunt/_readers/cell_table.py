"""Maps from a spreadsheet, with a code or a letter in each cell."""

import functools
import itertools
import re

import numpy as np
from scipy import ndimage

from exeunt._errors import ScenarioError
from exeunt._readers.cells import CODES, LEGEND, LETTERS, Cell, check_size, plan_of_cells
from exeunt._readers.delimited import SEPARATORS, Row, rows_of
from exeunt._readers.numerals import parse_number
from exeunt._readers.plan import Plan
from exeunt._readers.wording import quoted

_BLANK, _STRANGER = 5, 6  # beyond the codes of Cell
_SAMPLE_ROWS = 60
_WORD = re.compile(r"[^\W\d_]{3}")
_REMEDY = f"Write {CODES}; or {LEGEND}."


def separated_rows(text: str, name: str) -> list[Row]:
    """The rows, split at the separator that yields most cells; or else at every character."""

    def score(separator: str) -> int:
        sample = itertools.islice(rows_of(text[:200_000], separator, name), _SAMPLE_ROWS)
        try:
            kinds = [_code(cell) for _, row in sample if len(row) > 1 for cell in row]
        except ScenarioError:
            return 0
        return sum(kind < _BLANK for kind in kinds) - kinds.count(_STRANGER)

    separator = max(SEPARATORS, key=score)
    is_separated = separator in text.strip() and score(separator) > 0
    check_size(text.count(separator) if is_separated else len(text) // 2, name)
    rows = list(rows_of(text, separator, name))
    if is_separated:
        return rows
    return [(n, row if row[1:] or _WORD.search(row[0]) else list(row[0])) for n, row in rows]


def read_cell_table(rows: list[Row], cell_size: float, name: str) -> Plan:
    """The plan in rows of cells, the northernmost first."""
    first = next((index for index, (_, row) in enumerate(rows) if not _is_heading(row)), len(rows))
    notes = [
        f"Row {number} is taken as a heading: {quoted(' '.join(row).strip())}."
        for number, row in rows[:first]
    ]
    if any({"x", "y"} <= {cell.lower() for cell in row} for _, row in rows[:first]):
        raise ScenarioError(
            f"{name} has columns x and y, so it is a list of people and no plan. Name it as "
            "people in a [groups.NAME] table."
        )
    has_corner = first > 0 and not rows[first - 1][1][0]  # as a table with row numbers has
    rows = rows[first:]
    if not rows:
        raise ScenarioError(f"{name} has no cells. {_REMEDY}")
    margin = min(next(index for index, cell in enumerate(row) if cell) for _, row in rows)
    column = ["".join(row[margin : margin + 1]) for _, row in rows]
    if _is_numbering(column, least=2 if has_corner else len(Cell)):
        notes.append(f"Column {(margin := margin + 1)} is taken as row numbers.")
    width = max(len(row) for _, row in rows) - margin
    check_size(width * len(rows), name)
    cells = np.full((len(rows), width), _BLANK, np.uint8)
    for index, (_, row) in enumerate(rows):
        cells[index, : len(row) - margin] = list(map(_code, row[margin:]))
    # Where floor has its code, a blank is a slip; where it has none, the blanks are the floor.
    is_wrong = cells >= (_BLANK if (cells == Cell.FLOOR).any() else _STRANGER)
    if is_wrong.any():
        y, x = map(int, np.unravel_index(is_wrong.argmax(), cells.shape))
        text = "".join(rows[y][1][margin + x : margin + x + 1])
        cause = f"{quoted(text)} is not a cell" if text else "the cell is empty"
        raise ScenarioError(
            f"{name}, row {rows[y][0]}, column {margin + x + 1}: {cause}. {_REMEDY}"
        )
    if (is_blank := cells == _BLANK).any():
        notes.append("Empty cells are floor where others enclose them, and else outside.")
        cells[is_blank] = Cell.WALL
        cells[is_blank & ndimage.binary_fill_holes(~is_blank)] = Cell.FLOOR
    return plan_of_cells(cells, cell_size, name, notes)


@functools.lru_cache(maxsize=256)
def _code(cell: str) -> int:
    cell = cell.removeprefix("'")  # as spreadsheets mark text
    if cell in LETTERS or not cell:
        return LETTERS.get(cell, _BLANK)
    number = _number(cell)
    return int(number) if number in range(len(Cell)) else _STRANGER


def _number(cell: str) -> float:
    try:
        return parse_number(cell, "," if "," in cell else ".")
    except ValueError:
        return np.nan


def _is_heading(row: list[str]) -> bool:
    """A title, or the names or numbers of columns; not a row of cells with a slip in it."""
    filled = [cell for cell in row if cell]
    words = sum(_code(cell) == _STRANGER and any(map(str.isalpha, cell)) for cell in filled)
    return 2 * words >= len(filled) or _is_numbering(filled)


def _is_numbering(cells: list[str], least: int = len(Cell)) -> bool:
    """0, 1, 2, ... or 1, 2, 3, ..., up to `least` or more: by default past the codes."""
    start = _number(cells[0])
    return (
        start in (0, 1)
        and start + len(cells) > least
        and all(_number(cell) == start + index for index, cell in enumerate(cells))
    )
