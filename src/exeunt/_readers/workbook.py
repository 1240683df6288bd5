"""The cells of an Excel workbook, as text."""

import io
import re
import warnings
from pathlib import Path
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_bytes
from exeunt._readers import limits
from exeunt._readers.archives import check_unpacked_size, open_archive
from exeunt._readers.cells import check_size
from exeunt._readers.delimited import Row, trimmed
from exeunt._readers.wording import listed, quoted

_LAST_ROW = 2**20  # of any sheet
_LITERAL = re.compile(r'"[^"]*"|\\.')  # text in a number format, which scales nothing


def read_sheet(path: Path, *, with_percents: bool = False) -> tuple[list[Row], list[str]]:
    """The rows of the first visible sheet that has any, and a note on the other sheets.

    `with_percents`, a cell that shows 0.5% is that, and not the 0.005 that it stores.
    """
    import openpyxl

    with open_archive(path) as archive:
        size = sum(member.file_size for member in archive.filelist)
    check_unpacked_size(size, str(path), limits.WORKBOOK_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that it cannot keep
            book = openpyxl.load_workbook(
                io.BytesIO(read_bytes(path)), read_only=True, data_only=True, keep_links=False
            )
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible" and (
                    rows := _rows(sheet, str(path), with_percents)
                ):
                    others = listed(name for name in book.sheetnames if name != sheet.title)
                    note = f"Sheet {quoted(sheet.title)} is read, and these are not: {others}."
                    return rows, [note] * bool(others)
    except ScenarioError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise ScenarioError(
            f"{path} cannot be read as a workbook ({str(error)[:100]}). Save it again as .xlsx, "
            "or as .csv."
        ) from None
    return [], []


def _rows(sheet: Any, name: str, with_percents: bool) -> list[Row]:
    sheet.reset_dimensions()  # the size that it declares may be wrong
    rows, cells = [], 0
    for number, values in enumerate(
        sheet.iter_rows(1, _LAST_ROW, values_only=not with_percents), 1
    ):
        check_size(cells := cells + len(values), name)
        values = map(_as_shown, values) if with_percents else values
        if row := trimmed(["" if value is None else str(value) for value in values]):
            rows.append((number, row))
    return rows


def _as_shown(cell: Any) -> Any:
    is_number = isinstance(cell.value, int | float)
    if is_number and "%" in _LITERAL.sub("", cell.number_format or ""):
        return f"{100 * cell.value:.12g}%"
    return cell.value
