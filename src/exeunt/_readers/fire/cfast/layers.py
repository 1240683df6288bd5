"""Conditions at heads, from the layer that each is in."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._readers.fire.cfast.spreadsheet import Compartment
from exeunt._readers.fire.frames import Between, between
from exeunt._readers.fire.source import Quantity
from exeunt._readers.fire.units import ZERO_CELSIUS

_STEFAN_BOLTZMANN = 5.670374419e-11  # kW/(m² K⁴)


@dataclass(frozen=True, eq=False)
class LayerSamples:
    probe: Integers
    frames: Floats
    compartments: Sequence[Compartment]
    compartment: Integers  # by probe
    above_floor: Floats  # by probe
    notes: Sequence[str]
    haze: float = 0.0
    heights: None = None

    @property
    def times(self) -> Floats:
        return np.unique(self.frames if len(self.compartment) else [])

    def at(self, times: Floats) -> dict[Quantity, Floats]:
        when = between(self.frames, times)
        shape = len(times), len(self.compartment)
        found: dict[Quantity, Floats] = {}
        for number in np.unique(self.compartment):
            probes = np.flatnonzero(self.compartment == number)
            own = _conditions(self.compartments[number], when, self.above_floor[probes])
            for quantity, values in own.items():
                if quantity not in found:
                    found[quantity] = np.full(shape, np.nan, np.float32)
                found[quantity][:, probes] = values
        return found


def _conditions(room: Compartment, when: Between, above_floor: Floats) -> dict[Quantity, Floats]:
    """By time and height."""
    upper = {quantity: when.of(values)[:, None] for quantity, values in room.upper.items()}
    lower = {quantity: when.of(values)[:, None] for quantity, values in room.lower.items()}
    if (hot := upper.get(Quantity.TEMPERATURE)) is not None:
        # A black layer that fills the view gives the most that a layer can.
        lower[Quantity.RADIATION] = _STEFAN_BOLTZMANN * (hot + ZERO_CELSIUS) ** 4
        upper[Quantity.RADIATION] = np.where(np.isnan(hot), np.nan, 0)
    if room.interface is None:
        return upper
    interface = when.of(room.interface)[:, None]
    layers = [interface <= above_floor, interface > above_floor]
    return {
        quantity: np.select(layers, [values, lower.get(quantity, np.nan)], np.nan)
        for quantity, values in upper.items()
    }
