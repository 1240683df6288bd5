"""The units in which tables give conditions, and how each becomes that of its `Quantity`."""

import re
import unicodedata
from typing import NamedTuple

from exeunt._arrays import Floats
from exeunt._readers.fire import smoke


class Scale(NamedTuple):
    factor: float
    offset: float = 0.0

    def of(self, values: Floats) -> Floats:
        return values * self.factor + self.offset


Units = dict[str, Scale]  # the first is the one that is meant where none is given


def _units(*groups: tuple[str, float] | tuple[str, float, float]) -> Units:
    return {name: Scale(*group[1:]) for group in groups for name in group[0].split()}


def _shares(ppm: float) -> tuple[tuple[str, float], ...]:
    return (
        ("ppm ppmv μl/l μmol/mol", ppm),
        ("% vol% %vol vol.% vol-% %v/v mol% percent pct", 1e4 * ppm),
        ("mol/mol molfrac molefraction volumefraction m3/m3", 1e6 * ppm),
    )


ZERO_CELSIUS = 273.15  # K
_PER_METRE = "1/m m-1 /m perm"

TIME = _units(("s sec secs second seconds", 1), ("min mins minute minutes", 60), ("h hours", 3600))
LENGTH = _units(("m metres meters", 1), ("ft feet", 0.3048))
EXTINCTION = _units((_PER_METRE, 1), ("1/ft", 1 / 0.3048))
OPTICAL_DENSITY = _units(
    (f"{_PER_METRE} od/m", smoke.PER_OPTICAL_DENSITY), ("db/m", smoke.PER_OPTICAL_DENSITY / 10)
)
TEMPERATURE = _units(
    ("°c c degc celsius", 1),
    ("k kelvin", 1, -ZERO_CELSIUS),
    ("°f f degf fahrenheit", 5 / 9, -160 / 9),
)
RADIATION = _units(("kw/m2 kwm-2 kwm2", 1), ("w/m2 wm-2", 1e-3), ("w/cm2", 10))
TRACE_GAS = _units(*_shares(1))
BULK_GAS = _units(*(_shares(1e-4)[i] for i in (1, 0, 2)))


def plain(unit: str) -> str:
    """'[kW / m²]' is 'kw/m2'."""
    text = unicodedata.normalize("NFKC", unit.replace("º", "°")).casefold().replace("−", "-")
    return re.sub(r"[\s_^()\[\]]", "", text)
