"""The rates at which gases and heat add to a dose, per minute. docs/fire.md has the sources."""

from collections.abc import Mapping

import numpy as np

from exeunt._arrays import Floats
from exeunt._readers.fire.source import Quantity

Conditions = Mapping[Quantity, Floats]

FASTEST = 1000.0  # per minute; a cell in a flame would overflow
_CLEAN_OXYGEN = 20.9  # %
_MOST_CYANIDE = 1000.0  # ppm; far beyond FASTEST
_LEAST_RADIATION = 2.5  # kW/m²

# 3.317e-5 × litres breathed in a minute / per cent of COHb at collapse
_CO_CONSTANTS = {"rest": 7.048625e-6, "light": 2.7641667e-5, "heavy": 8.2925e-5}
LETHAL_DOSES = {  # ppm·min
    Quantity.HCL: 114_000.0,
    Quantity.HBR: 114_000.0,
    Quantity.HF: 87_000.0,
    Quantity.SO2: 12_000.0,
    Quantity.NO2: 1_900.0,
    Quantity.ACROLEIN: 4_500.0,
    Quantity.FORMALDEHYDE: 22_500.0,
}
_CONVECTION = {"clothed": (4.1e8, 3.61), "unclothed": (5e7, 3.4)}  # minutes = a × T^-b

# The gases that each formula takes.
GASES = {
    "purser": (Quantity.CO, Quantity.CO2, Quantity.O2, Quantity.HCN, Quantity.NO, *LETHAL_DOSES),
    "iso-13571": (Quantity.CO, Quantity.CO2, Quantity.HCN),
    "cfast": (Quantity.CO, Quantity.CO2, Quantity.HCN),
}


def toxic_rate(air: Conditions, formula: str, activity: str) -> Floats:
    """A gas that is not given, or is NaN, counts as in clean air."""
    if formula == "purser":
        return np.minimum(_purser(air, activity), FASTEST)
    faster = np.exp(_amount(air, Quantity.CO2) / 5)
    monoxide, cyanide = _amount(air, Quantity.CO) / 35_000, _amount(air, Quantity.HCN)
    if formula == "cfast":  # its code has the breathing outside the power, unlike its manual
        rate = faster * (monoxide + cyanide**2.36 / 1.2e6)
    else:
        rate = faster * monoxide + (faster * cyanide) ** 2.36 / 1.2e6
    return np.asarray(np.minimum(rate, FASTEST))


def _purser(air: Conditions, activity: str) -> Floats:
    """As FDS's code has it, with the two conditions that its guide leaves out."""
    oxides = _amount(air, Quantity.NO) + _amount(air, Quantity.NO2)
    cyanide = np.clip(_amount(air, Quantity.HCN) - oxides, 0, _MOST_CYANIDE)
    inhaled = (
        _CO_CONSTANTS[activity] * _amount(air, Quantity.CO) ** 1.036
        + np.expm1(cyanide / 43) / 220
        + oxides / 1500
        + sum(_amount(air, gas) / dose for gas, dose in LETHAL_DOSES.items() if gas in air)
    )
    dioxide = _amount(air, Quantity.CO2)
    faster = np.where(dioxide > 0, np.exp(0.1903 * dioxide + 2.0004) / 7.1, 1)
    oxygen = np.fmin(air.get(Quantity.O2, _CLEAN_OXYGEN), _CLEAN_OXYGEN)
    hypoxia = (oxygen < 20) * np.exp(0.54 * (_CLEAN_OXYGEN - oxygen) - 8.13)
    return np.asarray(inhaled * faster + hypoxia)


def heat_rate(air: Conditions, clothing: str) -> Floats:
    """By convection, and by radiation to the point of pain, after ISO 13571."""
    minutes, power = _CONVECTION[clothing]
    radiation = _amount(air, Quantity.RADIATION)
    rate = _amount(air, Quantity.TEMPERATURE) ** power / minutes
    return np.minimum(rate + (radiation >= _LEAST_RADIATION) * radiation**1.9 / 4.2, FASTEST)


def _amount(air: Conditions, quantity: Quantity) -> Floats:
    """Never negative: a fire model's concentrations can undershoot, and a tunnel can freeze."""
    return np.asarray(np.fmax(air.get(quantity, np.float32(0)), 0))
