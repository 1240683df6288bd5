"""What the names and units of FDS's slices mean, and how its input asks for them."""

import re
from enum import IntEnum
from typing import NamedTuple

from exeunt._readers.fire import smoke
from exeunt._readers.fire.fds.settings import Settings
from exeunt._readers.fire.source import Quantity

GASES = {
    Quantity.CO: "CARBON MONOXIDE",
    Quantity.CO2: "CARBON DIOXIDE",
    Quantity.O2: "OXYGEN",
    Quantity.HCN: "HYDROGEN CYANIDE",
    Quantity.NO: "NITRIC OXIDE",
    Quantity.NO2: "NITROGEN DIOXIDE",
    Quantity.HCL: "HYDROGEN CHLORIDE",
    Quantity.HBR: "HYDROGEN BROMIDE",
    Quantity.HF: "HYDROGEN FLUORIDE",
    Quantity.SO2: "SULFUR DIOXIDE",
    Quantity.ACROLEIN: "ACROLEIN",
    Quantity.FORMALDEHYDE: "FORMALDEHYDE",
}
_OTHERS = {
    Quantity.EXTINCTION: "EXTINCTION COEFFICIENT",
    Quantity.TEMPERATURE: "TEMPERATURE",
    Quantity.RADIATION: "INTEGRATED INTENSITY",
}
_SMOKE = re.compile(r"(?:(.+?) )??(EXTINCTION COEFFICIENT|OPTICAL DENSITY|VISIBILITY|DENSITY)")
_SHORTEST_LABEL = 30  # to which old versions cut names
_PER_OPTICAL_DENSITY = 2.3  # FDS's own rounding of ln 10


class Form(IntEnum):
    """How a slice gives its quantity, from the best to the worst."""

    DIRECT = 0
    OPTICAL_DENSITY = 1
    DENSITY = 2
    VISIBILITY = 3


class Meaning(NamedTuple):
    quantity: Quantity
    factor: float  # times the value; over it, for visibility
    form: Form = Form.DIRECT
    species: str = ""  # of smoke


def meaning_of(label: str, unit: str, settings: Settings) -> Meaning | None:
    """None for a slice that is of no use, or whose unit is not the quantity's."""
    label, unit = label.upper(), unit.lower().replace("^", "")
    if label == _OTHERS[Quantity.TEMPERATURE] and unit == "c":
        return Meaning(Quantity.TEMPERATURE, 1)
    if label == _OTHERS[Quantity.RADIATION] and unit == "kw/m2":
        return Meaning(Quantity.RADIATION, 1 / 4)  # the mean over the skin of a sphere
    if (gas := _gas(label, "VOLUME")) and unit == "mol/mol":
        return Meaning(gas, 100 if gas in (Quantity.CO2, Quantity.O2) else 1e6)
    return _smoke(label, unit, settings)


def gas_by_mass(label: str) -> Quantity | None:
    return _gas(label.upper(), "MASS")


def request_for(quantity: Quantity) -> str:
    """The part of a &SLCF line that names a quantity."""
    if quantity in GASES:
        return f"QUANTITY='VOLUME FRACTION', SPEC_ID='{GASES[quantity]}'"
    return f"QUANTITY='{_OTHERS[quantity]}'"


def _gas(label: str, measure: str) -> Quantity | None:
    for gas, name in GASES.items():
        whole = f"{name} {measure} FRACTION"
        if label in (whole, whole[:_SHORTEST_LABEL]):
            return gas
    return None


def _smoke(label: str, unit: str, settings: Settings) -> Meaning | None:
    if not (found := _SMOKE.fullmatch(label[:200])):
        return None
    species = found[1] or "SOOT"
    match found[2], unit:
        case "EXTINCTION COEFFICIENT", "1/m":
            form, factor = Form.DIRECT, 1.0
        case "OPTICAL DENSITY", "1/m":
            form, factor = Form.OPTICAL_DENSITY, _PER_OPTICAL_DENSITY
        case "VISIBILITY", "m":
            form, factor = Form.VISIBILITY, settings.visibility_factor
        # The density of air, or of a gas, is no smoke.
        case "DENSITY", "kg/m3" | "mg/m3" if found[1] in ("SOOT", *settings.mass_extinction):
            per_kilogram = settings.mass_extinction.get(species, smoke.PER_SOOT_DENSITY)
            form, factor = Form.DENSITY, per_kilogram * (1e-6 if unit == "mg/m3" else 1)
        case _:
            return None
    return Meaning(Quantity.EXTINCTION, factor, form, species)
