"""The rows of a table as a history of each quantity in each zone."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError
from exeunt._readers.fire.source import Quantity
from exeunt._readers.fire.table.layout import Layout
from exeunt._readers.fire.table.values import cell_of, read_column
from exeunt._readers.numerals import decimal_mark

_SMOKE = ("extinction", "optical_density", "visibility")  # in a row, the thickest holds
_BLIND = 0.003  # m; stands for a visibility of 0
_STEP = 0.001  # s that a step takes, so that it shows among the times of the frames


class Series(NamedTuple):
    times: Floats  # rising
    values: Floats


class History(NamedTuple):
    zone: str | None  # None for everywhere
    line: int  # of its first row
    series: dict[Quantity, Series]


def histories_of(layout: Layout, path: Path, visibility_factor: float) -> list[History]:
    columns = {key: column for key, column in layout.columns.items() if key != "zone"}
    cells = (
        cell_of(row, column).rstrip("% ") for row in layout.rows for column in columns.values()
    )
    mark = decimal_mark(cells, layout.separator)
    numbers = {k: read_column(k, c, layout.rows, mark, str(path)) for k, c in columns.items()}
    times, extinction = numbers.pop("time"), np.full(len(layout.rows), np.nan)
    if "visibility" in numbers:
        numbers["visibility"] = visibility_factor / np.maximum(numbers["visibility"], _BLIND)
    for key in _SMOKE:
        extinction = np.fmax(extinction, numbers.pop(key, np.nan))
    given = {Quantity(key): values for key, values in numbers.items()}
    given[Quantity.EXTINCTION] = extinction
    lines = np.array([line for line, _ in layout.rows])
    histories = []
    for zone, own in _rows_by_zone(layout, path).items():
        rows = np.array(own)[_in_order(times[own], lines[own], zone, path)]
        known = {quantity: rows[~np.isnan(values[rows])] for quantity, values in given.items()}
        series = {q: Series(_apart(times[at]), given[q][at]) for q, at in known.items() if len(at)}
        histories.append(History(zone, int(lines[own[0]]), series))
    if not any(history.series for history in histories):
        raise ScenarioError(f"{path} has times but no conditions. Fill in the other columns.")
    return histories


def _rows_by_zone(layout: Layout, path: Path) -> dict[str | None, list[int]]:
    zones: dict[str | None, list[int]] = {}
    for number, row in enumerate(layout.rows):
        zone = cell_of(row, layout.columns["zone"]) if "zone" in layout.columns else None
        if zone == "":
            raise ScenarioError(f"{path}, line {row[0]}: the zone is missing. Name it in each row.")
        zones.setdefault(zone, []).append(number)
    return zones


def _in_order(times: Floats, lines: Integers, zone: str | None, path: Path) -> Integers:
    """Rows may come in any order, unless it decides which way a step goes."""
    order = np.argsort(times, kind="stable")
    is_repeat = np.append(False, np.diff(times[order]) == 0)
    if not is_repeat.any():
        return order
    is_wrong = is_repeat & np.roll(is_repeat, 1)
    if (np.diff(times) < 0).any() or (zone is None and is_repeat[1]):
        is_wrong = is_repeat
    if is_wrong.any():
        row = order[is_wrong.argmax()]
        raise ScenarioError(
            f"{path}, line {lines[row]}: the time {times[row]:g} s is given again. "
            + "If the rows are for several zones, name them in a column zone. " * (zone is None)
            + "For a step, give one time twice, and keep the rows in the order of time."
        )
    return order


def _apart(times: Floats) -> Floats:
    gaps = np.diff(times, prepend=-np.inf)
    before_step = np.append(gaps[1:] == 0, False)
    return np.asarray(times - before_step * np.minimum(_STEP, gaps / 2))
