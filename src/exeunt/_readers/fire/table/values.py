"""The numbers of one column of conditions, checked for slips of unit."""

import numpy as np

from exeunt import _limits
from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.delimited import Row
from exeunt._readers.fire.table.headings import Column
from exeunt._readers.numerals import parse_number
from exeunt._readers.wording import quoted

MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-"}

_RANGES = {
    "time": (0, _limits.SECONDS, "s from ignition"),
    "extinction": (0, 1000, "1/m"),
    "optical_density": (0, 1000, "1/m of extinction"),
    "visibility": (0, 1e9, "m"),
    "temperature": (-90, 2500, "°C"),
    "radiation": (0, 400, "kW/m²"),
    "co2": (0, 100, "%"),
    "o2": (0, 22, "% by volume"),
}
_TRACE_GAS = (0, 1e6, "ppm")


def cell_of(row: Row, column: Column) -> str:
    return "".join(row[1][column.place : column.place + 1])


def read_column(key: str, column: Column, rows: list[Row], mark: str | None, name: str) -> Floats:
    """In its quantity's unit, and NaN for an empty cell. Optical density becomes extinction."""

    def fault(row: int, cause: object) -> ScenarioError:
        return ScenarioError(
            f"{name}, line {rows[row][0]}, column {quoted(column.heading)}: {cause}"
        )

    cells = [cell_of(row, column) for row in rows]
    values = np.full(len(rows), np.nan)
    for row, cell in enumerate(cells):
        try:
            if cell.endswith("%") and not _is_in_per_cent(key, column):
                raise ValueError(f"{quoted(cell)} is in per cent. Add (%) to the heading.")
            if cell.lower() not in MISSING:
                values[row] = parse_number(cell.removesuffix("%").strip(), mark)
            elif key == "time":
                raise ValueError("the time is missing. Give one in each row.")
        except ValueError as error:
            raise fault(row, error) from None
    with np.errstate(over="ignore"):
        values = column.scale.of(values)
    low, high, unit = _RANGES.get(key, _TRACE_GAS)
    if len(wrong := np.flatnonzero((values < low) | (values > high))):
        raise fault(
            wrong[0],
            f"{quoted(cells[wrong[0]])} cannot be used. Give {low:,.10g} to {high:,.10g} {unit}; "
            "if the values are in another unit, name it in brackets in the heading.",
        )
    if len(given := values[~np.isnan(values)]) and (slip := _slip(key, column.unit, given)):
        row = int(np.nanargmax(values))
        raise fault(row, f"the greatest value is {quoted(cells[row])}, so {slip}")
    return values


def _is_in_per_cent(key: str, column: Column) -> bool:
    per_cent = 1 if key in ("co2", "o2") else 1e4 if key not in _RANGES else np.nan
    return bool(np.isclose(column.scale.of(np.ones(1))[0], per_cent))


def _slip(key: str, unit: str, values: Floats) -> str:
    """Where a heading names no unit, the cause and remedy of values that suggest another."""
    least, most = values.min(), values.max()
    if key == "o2" and 0 < most <= 1:
        return "there would never be air to breathe. Write 20.9 for air, or name the unit mol/mol."
    if unit:
        return ""
    if key == "temperature" and 250 <= least <= 320:
        return f"with none below {least:g} these look like kelvin. Add (K) or (C) to the heading."
    if key == "co2" and 0 < most < 0.25 and least < 0.03:  # fresh air has 0.04 %
        return "these look like fractions. Add (mol/mol) or (%) to the heading."
    if key not in _RANGES and 0 < most < 1:
        return "these do not look like ppm. Add (mol/mol), (%) or (ppm) to the heading."
    if key == "no" and len(values) > 1 and (np.diff(values) == 1).all():
        return "these look like row numbers. Remove them, or add (ppm) if they are nitric oxide."
    return ""
