"""The _compartments.csv of CFAST. Its four rows of headings are keys, names, rooms and units."""

import itertools
import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.delimited import SEPARATORS, Row, rows_of
from exeunt._readers.fire import smoke, units
from exeunt._readers.fire.source import Quantity
from exeunt._readers.numerals import decimal_mark, parse_number
from exeunt._readers.wording import quoted

# In its validation mode CFAST writes the density of flaming soot that has the same extinction.
_SMOKE = units.OPTICAL_DENSITY | {"mg/m3": units.Scale(smoke.PER_SOOT_DENSITY * 1e-6)}
_LAYERS = {
    "T": (Quantity.TEMPERATURE, units.TEMPERATURE),
    "OD": (Quantity.EXTINCTION, _SMOKE),
    "O2": (Quantity.O2, units.BULK_GAS),
    "CO2": (Quantity.CO2, units.BULK_GAS),
    "CO": (Quantity.CO, units.TRACE_GAS),
    "HCN": (Quantity.HCN, units.TRACE_GAS),
    "HCL": (Quantity.HCL, units.TRACE_GAS),
}
_KEY = re.compile(rf"(?:HGT|([UL])L({'|'.join(_LAYERS)}))_(\d{{1,6}})")
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[+-]\d{3}$)")  # Fortran drops the E from 0.1E-100
_TITLE_ROWS = 50
_AGAIN = "Use the _compartments.csv as CFAST wrote it."


@dataclass
class Compartment:
    name: str
    upper: dict[Quantity, Floats] = field(default_factory=dict)
    lower: dict[Quantity, Floats] = field(default_factory=dict)
    interface: Floats | None = None  # m above its floor; a shaft has the upper layer only


def separator_of(text: str, path: Path) -> str | None:
    """None if the text is not CFAST's."""
    if re.search(r"\bULT_\d", text[:1_000_000], re.IGNORECASE):
        for separator in SEPARATORS:
            rows = itertools.islice(rows_of(text, separator, str(path)), _TITLE_ROWS)
            if any(map(_has_keys, rows)):
                return separator
    return None


def read_spreadsheet(
    text: str, separator: str, path: Path
) -> tuple[Floats, dict[int, Compartment], list[str]]:
    """The times, the compartments by their numbers, and notes."""
    rows = list(
        itertools.dropwhile(lambda r: not _has_keys(r), rows_of(text, separator, str(path)))
    )
    header, body, notes = rows[:4], rows[4:], []
    keys = [key.upper() for key in header[0][1]]
    if body and len(body[-1][1]) < len(keys):
        notes.append(f"The last row of {path.name} is cut short, and is left out.")
        del body[-1]
    if "TIME" not in keys or not body:
        raise ScenarioError(f"{path} lacks the column Time, or has no results. {_AGAIN}")
    for line, cells in [header[2], *body]:
        if len(cells) != len(keys):
            raise ScenarioError(
                f"{path}, line {line}: there are {len(cells)} values under {len(keys)} headings. "
                + _AGAIN
            )
    sheet = _Sheet(header, body, separator, path)
    times = sheet.numbers(keys.index("TIME"), units.TIME)
    if len(wrong := np.flatnonzero(~(np.diff(times, prepend=-np.inf) >= 0))):
        raise ScenarioError(f"{path}, line {body[wrong[0]][0]}: the time is out of order. {_AGAIN}")
    return times, _compartments(keys, sheet), notes


def _has_keys(row: Row) -> bool:
    return any(re.fullmatch(r"ULT_\d{1,6}", cell.upper()) for cell in row[1])


class _Sheet:
    def __init__(self, header: list[Row], body: list[Row], separator: str, path: Path) -> None:
        self.header, self.body, self.path = header, body, path
        self.mark = decimal_mark((cell for _, row in body[:200] for cell in row), separator)

    def numbers(self, column: int, known: units.Units) -> Floats:
        key, (line, cells) = self.header[0][1][column], self.header[3]
        unit = "".join(cells[column : column + 1])
        if (scale := known.get(units.plain(unit))) is None:
            raise ScenarioError(
                f"{self.path}, line {line}, column {key}: {quoted(unit)} is not one of its units. "
                + _AGAIN
            )
        values = np.full(len(self.body), np.nan)
        for row, (line, cells) in enumerate(self.body):
            try:
                if cells[column].lower() != "nan":
                    values[row] = parse_number(_BARE_EXPONENT.sub("E", cells[column]), self.mark)
            except ValueError as error:
                raise ScenarioError(f"{self.path}, line {line}, column {key}: {error}") from None
        return scale.of(np.where(abs(values) < 1e9, values, np.nan))


def _compartments(keys: list[str], sheet: _Sheet) -> dict[int, Compartment]:
    compartments: dict[int, Compartment] = {}
    for column, key in enumerate(keys):
        if not (found := _KEY.fullmatch(key)):
            continue
        if keys.index(key) != column:
            raise ScenarioError(f"{sheet.path} has two columns {key}. {_AGAIN}")
        room = compartments.setdefault(int(found[3]), Compartment(sheet.header[2][1][column]))
        if not found[1]:
            room.interface = sheet.numbers(column, units.LENGTH)
            continue
        quantity, known = _LAYERS[found[2]]
        values = sheet.numbers(column, known)
        layer = room.upper if found[1] == "U" else room.lower
        layer[quantity] = values if quantity is Quantity.TEMPERATURE else np.maximum(values, 0)
    return dict(sorted(compartments.items()))
