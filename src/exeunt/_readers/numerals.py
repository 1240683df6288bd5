"""Numbers as people write them, with a decimal point or a decimal comma."""

import re
import unicodedata
from collections.abc import Iterable

from exeunt._readers.wording import quoted

_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{mark} '’]\d{{3}})+({re.escape(decimal)}\d*)?")
    for mark, decimal in (",.", ".,")
}
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234


def decimal_mark(cells: Iterable[str], separator: str) -> str | None:
    """The decimal mark of a file, where its numbers or its separator show it."""
    marked = [cell for cell in cells if "," in cell or "." in cell]
    certain = [cell for cell in marked if not _EITHER_WAY.fullmatch(cell)]
    # Semicolons are what spreadsheets use where the comma is the decimal mark.
    if not certain and separator == ";":
        certain = marked
    marks = {"," if cell.rfind(",") > cell.rfind(".") else "." for cell in certain}
    return marks.pop() if len(marks) == 1 else None


def parse_number(cell: str, mark: str | None) -> float:
    """The value of a cell in a file with that decimal mark, or a ValueError with a remedy."""
    if mark != "," and _PLAIN.fullmatch(cell):
        return float(cell)
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").removeprefix("'")
    if _EITHER_WAY.fullmatch(text) and text[-4] != (mark or "."):
        raise ValueError(
            f"{quoted(cell)} may mean {text[:-4]}{text[-3:]} or {text[:-4]}.{text[-3:]}. Write "
            "all numbers with the same decimal mark, and without thousands separators."
        )
    for grouping, pattern in _GROUPED.items():
        if pattern.fullmatch(text) and not _EITHER_WAY.fullmatch(text):
            text = re.sub(f"[{grouping} '’]", "", text)
            break
    if not _PLAIN.fullmatch(text := text.replace(",", ".")):
        raise ValueError(f"{quoted(cell)} is not a number. Write it as in 1.5, with no unit.")
    return float(text)
