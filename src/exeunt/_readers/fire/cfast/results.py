"""The results of one run of CFAST, and the compartment that each head is in."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._errors import ScenarioError
from exeunt._readers.fire.cfast.geometry import read_boxes
from exeunt._readers.fire.cfast.layers import LayerSamples
from exeunt._readers.fire.cfast.spreadsheet import Compartment, read_spreadsheet
from exeunt._readers.fire.probes import shared_probes
from exeunt._readers.fire.source import Box, Cover, Heads, Quantity, Samples
from exeunt._readers.fire.zones import smallest_zones, zone_named
from exeunt._readers.wording import listed

_ROUNDING = 1e-6  # m
_OVERLAP = 0.1  # m by which boxes may reach into each other through rounding


class _Places(NamedTuple):
    compartment: Integers  # by head, or -1
    above_floor: Floats
    notes: list[str]


@dataclass(frozen=True, eq=False)
class CfastFire:
    path: Path
    frames: Floats
    compartments: Sequence[Compartment]
    boxes: Sequence[Box]
    notes: Sequence[str]
    kind: str = "CFAST"

    @property
    def quantities(self) -> frozenset[Quantity]:
        given = (quantity for room in self.compartments for quantity in room.upper)
        return frozenset([*given, Quantity.RADIATION])

    def cover(self, heads: Heads) -> Integers:
        return np.where(self._places(heads).compartment < 0, Cover.NOTHING, Cover.GAS)

    def sample(self, heads: Heads) -> Samples:
        compartment, above_floor, notes = self._places(heads)
        is_layered = np.array([room.interface is not None for room in self.compartments])
        level = np.rint(above_floor / _ROUNDING).astype(np.int64) * is_layered[compartment]
        probe, examples = shared_probes([compartment, level], compartment >= 0)
        return LayerSamples(
            probe,
            self.frames,
            self.compartments,
            compartment[examples],
            above_floor[examples].round(6),
            [*self.notes, *notes],
        )

    def lines_for(self, quantity: Quantity, heads: Heads) -> list[str]:
        return []

    def _places(self, heads: Heads) -> _Places:
        names = [room.name for room in self.compartments]
        zones = {n: zone for n, name in enumerate(names) if (zone := zone_named(name, heads))}
        places = _Places(
            smallest_zones(zones, heads), np.full(len(heads.xyz), heads.height, float), []
        )
        if not (lacking := [name for number, name in enumerate(names) if number not in zones]):
            return places
        if self.boxes:
            _place_in_boxes(self.boxes, heads.xyz, heads.height, places)
            return places
        unplaced = (
            f"{self.path} does not say where these compartments are: {listed(lacking)}. Put the "
            "run's .smv or .in file beside it, or give the scenario a zone with the name of each."
        )
        if not zones:
            raise ScenarioError(" ".join([unplaced, *self.notes]))
        places.notes.append(unplaced)
        return places


def _place_in_boxes(boxes: Sequence[Box], xyz: Floats, height: float, places: _Places) -> None:
    """Those heads that no zone has placed. Of boxes that overlap, the smallest holds."""
    rest = np.flatnonzero(places.compartment < 0)
    points, holder, overlapping = xyz[rest], np.full(len(rest), -1), []
    sizes = [math.prod(np.subtract(box.high, box.low)) for box in boxes]
    for number in np.argsort(sizes, kind="stable"):
        box = boxes[number]
        if len(others := holder[_holds(box, points, -_OVERLAP) & (holder >= 0)]):
            overlapping += [boxes[others[0]].name, box.name]
        inside = _holds(box, points, _ROUNDING) & (holder < 0)
        inside &= points[:, 2] > box.low[2] + _ROUNDING  # level with a floor is under it
        holder[inside] = number
        places.above_floor[rest[inside]] = points[inside, 2] - box.low[2]
    places.compartment[rest] = holder
    if len(sunk := rest[(holder >= 0) & (places.above_floor[rest] < height - _OVERLAP)]):
        depth = height - places.above_floor[sunk].min()
        names = listed(boxes[number].name for number in np.unique(places.compartment[sunk]))
        places.notes.append(
            f"The plan's floor lies up to {depth:.1f} m below that of these compartments: {names}. "
            f"Heads are taken {height:g} m above theirs. Check the elevations, and fire.offset."
        )
        places.above_floor[sunk] = height
    if overlapping:
        places.notes.append(
            f"These compartments overlap, and the smallest holds: {listed(overlapping)}. Correct "
            "their ORIGIN, or give the scenario a zone with the name of each."
        )


def _holds(box: Box, xyz: Floats, margin: float) -> Flags:
    return np.asarray(((xyz + margin >= box.low) & (xyz - margin <= box.high)).all(axis=1))


def read_cfast(text: str, separator: str, path: Path) -> CfastFire:
    """From the text of a _compartments.csv."""
    times, compartments, notes = read_spreadsheet(text, separator, path)
    boxes, more = read_boxes(path, {number: room.name for number, room in compartments.items()})
    return CfastFire(path, times, list(compartments.values()), boxes, notes + more)
