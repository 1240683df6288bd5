"""The form of .smv files: a keyword at the start of a line, and indented lines of data."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.wording import quoted

_LARGEST = 1e15


@dataclass
class Block:
    keyword: str
    rest: str  # of the keyword's line
    line: int
    rows: list[tuple[int, str]]  # each with its line number
    path: Path
    remedy: str

    def fault(self, cause: str, line: int = 0) -> ScenarioError:
        return ScenarioError(
            f"{self.path}, line {line or self.line}, {self.keyword}: {cause}. {self.remedy}"
        )

    def count(self, row: int) -> int:
        """The whole number that a row begins with."""
        if (value := self.numbers(row, 1, 1)[0, 0]) < 0 or value % 1:
            raise self.fault(f"{value:g} is not a count", self.rows[row][0])
        return int(value)

    def numbers(self, first: int, rows: int, columns: int) -> Floats:
        """The numbers that these rows begin with."""
        if first + rows > len(self.rows):
            raise self.fault("its data end too early")
        numbers = np.empty((rows, columns))
        for row, (line, text) in enumerate(self.rows[first : first + rows]):
            try:
                values = [float(word) for word in text.split(None, columns)[:columns]]
            except ValueError:
                values = []
            if len(values) < columns or not all(abs(value) < _LARGEST for value in values):
                raise self.fault(f"{quoted(text)} lacks a number", line)
            numbers[row] = values
        return numbers


def blocks_of(text: str, path: Path, remedy: str) -> list[Block]:
    blocks: list[Block] = []
    for line, content in enumerate(text.split("\n"), 1):
        if content[:1].isalpha():
            keyword, *rest = content.split(None, 1)
            blocks.append(Block(keyword.upper(), "".join(rest).strip(), line, [], path, remedy))
        elif blocks and (data := content.strip()):
            blocks[-1].rows.append((line, data))
    return blocks
