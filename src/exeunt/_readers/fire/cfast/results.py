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
        for number in zones:  # heads up a stair are higher in it than those at its foot
            if len(own := np.flatnonzero(places.compartment == number)):
                places.above_floor[own] += heads.xyz[own, 2] - heads.xyz[own, 2].min()
        lacking = [name for number, name in enumerate(names) if number not in zones]
        if self.boxes:
            _reconcile(places, _in_boxes(self.boxes, heads), names, fills=bool(lacking))
        if self.boxes or not lacking:
            return places
        unplaced = (
            f"{self.path} does not say where these compartments are: {listed(lacking)}. Put the "
            "run's .smv or .in file beside it, or give the scenario a zone with the name of each."
        )
        if not zones:
            raise ScenarioError(" ".join([unplaced, *self.notes]))
        places.notes.append(unplaced)
        return places


def _reconcile(by_zone: _Places, by_box: _Places, names: list[str], *, fills: bool) -> None:
    """Let the boxes hold in a zone that lies mostly in its own; any other overrules them.

    If it `fills`, they also place the heads that are in no zone.
    """
    zone, box = by_zone.compartment.copy(), by_box.compartment
    takes_box, astray = (zone < 0) & fills, []
    for number in np.unique(zone[zone >= 0]).tolist():
        boxed = (zone == number) & (box >= 0)
        if 2 * (box[boxed] == number).sum() > boxed.sum():
            takes_box |= boxed
        elif boxed.any():
            astray.append(names[number])
    by_zone.compartment[takes_box] = box[takes_box]
    by_zone.above_floor[takes_box] = by_box.above_floor[takes_box]
    by_zone.notes.extend(by_box.notes * bool(takes_box.any()))
    if astray:
        by_zone.notes.append(
            f"These zones stand for the compartments of their names, though CFAST has others in "
            f"their place: {listed(astray)}. If that is not meant, rename the zones."
        )


def _in_boxes(boxes: Sequence[Box], heads: Heads) -> _Places:
    """Of boxes that overlap, the smallest holds."""
    xyz, height, overlapping = heads.xyz, heads.height, []
    holder, above_floor, notes = places = _Places(np.full(len(xyz), -1), np.zeros(len(xyz)), [])
    sizes = [math.prod(np.subtract(box.high, box.low)) for box in boxes]
    for number in np.argsort(sizes, kind="stable"):
        box = boxes[number]
        if len(others := holder[_holds(box, xyz, -_OVERLAP) & (holder >= 0)]):
            overlapping += [boxes[others[0]].name, box.name]
        inside = _holds(box, xyz, _ROUNDING) & (holder < 0)
        inside &= xyz[:, 2] > box.low[2] + _ROUNDING  # level with a floor is under it
        holder[inside], above_floor[inside] = number, xyz[inside, 2] - box.low[2]
    if (is_sunk := (holder >= 0) & (above_floor < height - _OVERLAP)).any():
        depth = height - above_floor[is_sunk].min()
        names = listed(boxes[number].name for number in np.unique(holder[is_sunk]))
        notes.append(
            f"The plan's floor lies up to {depth:.1f} m below that of these compartments: {names}. "
            f"Heads are taken {height:g} m above theirs. Check the elevations, and fire.offset."
        )
        above_floor[is_sunk] = height
    if overlapping:
        notes.append(
            f"These compartments overlap, and the smallest holds: {listed(overlapping)}. Correct "
            "their ORIGIN, or give the scenario a zone with the name of each."
        )
    return places


def _holds(box: Box, xyz: Floats, margin: float) -> Flags:
    return np.asarray(((xyz + margin >= box.low) & (xyz - margin <= box.high)).all(axis=1))


def read_cfast(text: str, separator: str, path: Path) -> CfastFire:
    """From the text of a _compartments.csv."""
    times, compartments, notes = read_spreadsheet(text, separator, path)
    boxes, more = read_boxes(path, {number: room.name for number, room in compartments.items()})
    return CfastFire(path, times, list(compartments.values()), boxes, notes + more)
