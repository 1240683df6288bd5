"""Maps with a character per cell."""

import re

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._readers.cells import LEGEND, LETTERS, check_size, plan_of_cells
from exeunt._readers.plan import Plan
from exeunt._readers.wording import quoted

_STRANGER = re.compile(f"[^{re.escape(''.join(LETTERS))}]")
_TO_CODES = bytes.maketrans("".join(LETTERS).encode(), bytes(LETTERS.values()))
_END_OF_FILE = "\x1a"  # as old Windows programs mark it


def read_text_map(text: str, cell_size: float, name: str) -> Plan:
    """The plan that `text` draws. `name` is for messages."""
    check_size(len(text) // 2, name)
    lines = enumerate(text.lstrip("\ufeff").rstrip().rstrip(_END_OF_FILE).splitlines(), 1)
    rows = [(number, _unspaced(line.strip())) for number, line in lines if line.strip()]
    first = next((index for index, (_, row) in enumerate(rows) if not _is_title(row)), 0)
    notes = [f"Line {number} is taken as a title: {quoted(row)}." for number, row in rows[:first]]
    rows = rows[first:]
    if not rows:
        raise ScenarioError(f"{name} is empty. Draw each cell as {LEGEND}.")
    width = len(rows[0][1])
    check_size(width * len(rows), name)
    for number, row in rows:
        _check_row(row, width, f"{name}, line {number}")
    codes = "".join(row for _, row in rows).encode().translate(_TO_CODES)
    return plan_of_cells(np.frombuffer(codes, np.uint8).reshape(-1, width), cell_size, name, notes)


def _unspaced(row: str) -> str:
    """Some put a space after each cell, to make the map look square."""
    return row[::2] if row[1::2].isspace() else row


def _is_title(row: str) -> bool:
    """Words, rather than a row of cells with a slip in it."""
    letters = sum(letter.isalpha() and letter not in LETTERS for letter in row)
    return letters > len(row) / 3 and len(set(row)) > 3 and "##" not in row.lstrip("#")


def _check_row(row: str, width: int, where: str) -> None:
    if stranger := _STRANGER.search(row):
        raise ScenarioError(
            f"{where}, column {stranger.start() + 1}: {stranger[0]!r} is not a cell. "
            f"Write {LEGEND}."
        )
    if len(row) != width:
        raise ScenarioError(
            f"{where}: the row has {len(row)} cells, but the first has {width}. "
            "Fill the shorter ones up with #."
        )
