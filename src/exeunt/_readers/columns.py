"""Named columns of a table that may hold others too."""

import itertools
import re
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.delimited import SEPARATORS, rows_of
from exeunt._readers.numerals import decimal_mark, parse_number
from exeunt._readers.wording import quoted

_TITLE_ROWS = 50
_DECORATION = re.compile(r"^#\s*|\s*[(\[]s[)\]]$")  # as in "# id" and "t (s)"

Cells = list[tuple[int, str]]  # each with its line number


def read_texts(path: Path, name: str) -> list[str]:
    """The cells of one column."""
    _, (cells,) = _cells(path, (name,))
    return [cell for _, cell in cells]


def read_numbers(path: Path, *names: str) -> Floats:
    """A row of numbers for each column that is named."""
    separator, columns = _cells(path, names)
    mark = decimal_mark((cell for cells in columns for _, cell in cells), separator)
    numbers = np.empty((len(names), len(columns[0])))
    for column, (name, cells) in enumerate(zip(names, columns, strict=True)):
        for row, (line, cell) in enumerate(cells):
            try:
                numbers[column, row] = parse_number(cell, mark)
                if not np.isfinite(numbers[column, row]):
                    raise ValueError(f"{quoted(cell)} is too large. Correct it.")
            except ValueError as error:
                raise ScenarioError(f"{path}, line {line}, column {name}: {error}") from None
    return numbers


def _cells(path: Path, names: tuple[str, ...]) -> tuple[str, list[Cells]]:
    text = read_text(path)
    for separator in SEPARATORS:
        rows = rows_of(text, separator, str(path))
        for _, headings in itertools.islice(rows, _TITLE_ROWS):
            keys = [_DECORATION.sub("", heading[:100].casefold()) for heading in headings]
            if set(names) <= set(keys):
                body = [
                    row for row in rows if row[1] != headings and row[1][0][:2] not in ("#", "# ")
                ]
                _check_lengths(body, len(headings), path)
                return separator, [
                    [(line, "".join(cells[index : index + 1])) for line, cells in body]
                    for index in map(keys.index, names)
                ]
    raise ScenarioError(f"{path} has no row of headings with {', '.join(names)}. Add one.")


def _check_lengths(rows: list[tuple[int, list[str]]], headings: int, path: Path) -> None:
    for line, cells in rows:
        if len(cells) > headings:
            raise ScenarioError(
                f"{path}, line {line}: there are {len(cells)} values under {headings} headings. "
                "With decimal commas, separate the values by semicolons."
            )
