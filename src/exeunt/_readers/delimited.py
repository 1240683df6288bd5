"""Rows of text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

import csv
import io
from collections.abc import Iterator

from exeunt._errors import ScenarioError

Row = tuple[int, list[str]]  # the line number, and the cells without surrounding space
SEPARATORS = (",", ";", "\t", "|", " ")


def rows_of(text: str, separator: str, name: str) -> Iterator[Row]:
    """The rows that hold anything, without their empty cells at the end."""
    lines = io.StringIO(text.rstrip("\x1a\n"))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if row := trimmed(cells):
                yield reader.line_num, row
    except csv.Error as error:
        raise ScenarioError(
            f"{name}, line {reader.line_num}: the row cannot be read ({error}). "
            "Check for a quotation mark that is not closed."
        ) from None


def trimmed(cells: list[str]) -> list[str]:
    """Cells without the padding that spreadsheets add."""
    row = [cell.strip().strip("\ufeff\u200b") for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row
