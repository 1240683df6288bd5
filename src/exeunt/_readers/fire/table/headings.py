"""What the headings of a table of conditions mean."""

import re
import unicodedata
from difflib import get_close_matches
from typing import NamedTuple

from exeunt._errors import ScenarioError
from exeunt._readers.fire import units
from exeunt._readers.wording import listed, quoted

_KEYS = {
    "time": (units.TIME, "t timefromignition timeafterignition"),
    "zone": ({}, "zones zonename zoneid room roomname compartment space location"),
    "extinction": (units.EXTINCTION, "k ks extinctioncoefficient extinctioncoeff extcoef"),
    "optical_density": (units.OPTICAL_DENSITY, "opticaldensity od"),
    "visibility": (units.LENGTH, "vis"),
    "temperature": (units.TEMPERATURE, "temp gastemperature airtemperature"),
    "radiation": (units.RADIATION, "heatflux radiantheatflux radiativeheatflux radiantflux"),
    "co": (units.TRACE_GAS, "carbonmonoxide"),
    "co2": (units.BULK_GAS, "carbondioxide"),
    "o2": (units.BULK_GAS, "oxygen"),
    "hcn": (units.TRACE_GAS, "hydrogencyanide"),
    "no": (units.TRACE_GAS, "nitricoxide"),
    "no2": (units.TRACE_GAS, "nitrogendioxide"),
    "hcl": (units.TRACE_GAS, "hydrogenchloride"),
    "hbr": (units.TRACE_GAS, "hydrogenbromide"),
    "hf": (units.TRACE_GAS, "hydrogenfluoride"),
    "so2": (units.TRACE_GAS, "sulfurdioxide sulphurdioxide"),
    "acrolein": (units.TRACE_GAS, "c3h4o"),
    "formaldehyde": (units.TRACE_GAS, "ch2o hcho"),
}
_WORDS = {word: key for key, (_, others) in _KEYS.items() for word in (key, *others.split())}
_SLIPS = {"c0": "co", "c02": "co2", "02": "o2", "smoke": "extinction", "nox": "no2"}
_UNITS = {unit for known, _ in _KEYS.values() for unit in known}
_BRACKETS = re.compile(r"(.*?)\s*[(\[](.*)[)\]]", re.DOTALL)
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[_/,]\s*|\s+|(?=%)")


class Column(NamedTuple):
    place: int
    heading: str
    unit: str  # empty if none is given
    scale: units.Scale


def key_of(heading: str) -> str | None:
    return _WORDS.get(_split(heading)[0])


def are_units(cells: list[str]) -> bool:
    """Whether a row holds units and no numbers."""
    given = [units.plain(cell) for cell in cells]
    has_number = any(re.fullmatch(r"[-+.,]*\d[-+.,e\d]*", cell) for cell in given)
    return not has_number and any(cell in _UNITS for cell in given)


def columns_of(
    headings: list[str], unit_row: list[str], where: str
) -> tuple[dict[str, Column], list[str]]:
    """The columns by their keys, and the headings that mean nothing."""
    columns: dict[str, Column] = {}
    ignored = []
    for place, heading in enumerate(headings):
        column = f"{where}, column {quoted(heading)}"
        word, unit = _split(heading)
        below = units.plain("".join(unit_row[place : place + 1])).strip("-")
        key = _WORDS.get(word)
        if word == "t" and _is_temperature(heading, unit or below, headings):
            key = "temperature"
        if key is None:
            ignored.append(heading or f"column {place + 1}")
        elif key in columns:
            raise ScenarioError(f"{column}: there are two columns {key}. Remove one.")
        elif key == "zone":
            columns[key] = Column(place, heading, "", units.Scale(1))
        else:
            scale = _scale(key, unit or below, column)
            if below and _scale(key, below, column) != scale:
                raise ScenarioError(f"{column}: the row of units says {below}. Give one unit.")
            columns[key] = Column(place, heading, unit or below, scale)
    for heading in ignored:
        if (meant := _meant(heading)) and meant not in columns:
            raise ScenarioError(
                f"{where}, column {quoted(heading)}: there is no such column. "
                f"Did you mean '{meant}'? If not, remove it."
            )
    return columns, ignored


def _split(heading: str) -> tuple[str, str]:
    """'CO₂ (vol %)' and 'co2_vol%' are co2, in vol%."""
    text = heading[:100].lstrip("# ")
    if found := _BRACKETS.fullmatch(text):
        return _word(found[1]), units.plain(found[2])
    for gap in _BEFORE_UNIT.finditer(text):
        word, unit = _word(text[: gap.start()]), units.plain(text[gap.end() :])
        if word in _WORDS and unit in _UNITS and (word, unit) != ("extinction", "k"):
            return word, unit
    return _word(text), ""


def _word(name: str) -> str:
    return re.sub(r"[\s_-]|concentration", "", unicodedata.normalize("NFKC", name).casefold())


def _is_temperature(heading: str, unit: str, headings: list[str]) -> bool:
    """T is the temperature if its unit says so, or if another column is the time."""
    if unit:
        return unit in units.TEMPERATURE
    others = [_split(other) for other in headings if other != heading and key_of(other) == "time"]
    return any(
        word != "t" or own in units.TIME or (not own and "T" in heading) for word, own in others
    )


def _scale(key: str, unit: str, column: str) -> units.Scale:
    known = _KEYS[key][0]
    if unit and unit not in known:
        usual = {scale: name for name, scale in reversed(known.items())}
        raise ScenarioError(
            f"{column}: {quoted(unit)} is not a unit of {key}. Convert the values to one of "
            f"{listed(name for name in known if name in usual.values())}."
        )
    return known[unit] if unit else next(iter(known.values()))


def _meant(heading: str) -> str | None:
    """To ignore a column that is only misnamed would make the fire look milder."""
    word = _split(heading)[0]
    parts = [_word(part) for part in re.split(r"[\W_]+", heading[:100].partition("(")[0])]
    named = [part for part in parts if part in _WORDS and part not in ("no", "t", "k")]
    near = named or get_close_matches(word, [name for name in _WORDS if len(name) > 3], 1, 0.8)
    return _SLIPS.get(word) or (_WORDS[near[0]] if near else None)
