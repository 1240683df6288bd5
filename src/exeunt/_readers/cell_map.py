"""Files with a character or a number per cell."""

import re
import tokenize
import warnings
from pathlib import Path

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._files.reading import check_file, read_text
from exeunt._readers.cell_table import read_cell_table, separated_rows
from exeunt._readers.cells import CODES, Cell, check_size, plan_of_cells
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.text_map import read_text_map
from exeunt._readers.units import given_scale
from exeunt._readers.workbook import read_sheet

_ROW_OF_CELLS = re.compile(r"^[ \t\"]*+(?:([0-4][-+\d.e,;|\" \t]*+)|[#.EPep \t]++)$", re.MULTILINE)


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a map file."""
    cell_size, name = given_scale(options) or options.cell_size, str(path)
    suffix = path.suffix.lower()
    if suffix == ".npy":
        return plan_of_cells(_read_array(path), cell_size, name, [])
    if suffix == ".xlsx":
        rows, notes = read_sheet(path)
        return read_cell_table(rows, cell_size, name).noting(*notes)
    text = read_text(path)
    if suffix in (".txt", ".map") and not _has_numbers(text):
        return read_text_map(text, cell_size, name)
    return read_cell_table(separated_rows(text, name), cell_size, name)


def _has_numbers(text: str) -> bool:
    """Whether more rows are of codes than of letters."""
    rows = _ROW_OF_CELLS.findall(text[:1_000_000])
    return 2 * sum(map(bool, rows)) > len(rows)


def _read_array(path: Path) -> np.ndarray:
    """Mapped rather than loaded: that never unpickles, and the shape is known at no cost."""
    check_file(path)
    try:
        with warnings.catch_warnings(action="ignore"):
            array = np.lib.format.open_memmap(path, mode="r")
    except (
        ValueError,
        OSError,
        OverflowError,
        TypeError,
        SyntaxError,
        tokenize.TokenError,
    ) as error:
        raise ScenarioError(
            f"{path} cannot be read as an array ({str(error)[:100]}). Save a plain array of "
            "whole numbers with numpy.save."
        ) from None
    if array.ndim != 2 or array.dtype.kind not in "iuf" or not array.size:
        raise ScenarioError(
            f"{path} holds an array of {array.dtype} with shape {array.shape}. Give rows and "
            f"columns of {CODES}."
        )
    check_size(array.size, str(path))
    is_known = np.isin(array, list(Cell))
    if not is_known.all():
        row, column = np.unravel_index(is_known.argmin(), array.shape)
        raise ScenarioError(
            f"{path}, [{row}, {column}]: {array[row, column]} is not a cell. Write {CODES}."
        )
    return np.array(array, np.uint8)
