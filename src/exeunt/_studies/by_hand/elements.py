"""Doors, corridors and stairs, each with the flow that the Handbook gives it."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats
from exeunt._lattice.lattice import NONE
from exeunt._lattice.layout import Kind, Passage
from exeunt._lattice.openings import SEAT_ROW
from exeunt._studies.by_hand.building import Building
from exeunt._studies.by_hand.hydraulics import BOUNDARY_LAYERS

_DEEPEST_DOOR = 1.0  # metres; what stays narrow for longer is a corridor
_JAMBS = 0.1  # metres; with less beside it, a door passes more than the corridor before it
LEAST_EFFECTIVE = 0.25  # of the clear width; the layers would close gaps that people do pass


@dataclass(frozen=True)
class Element:
    """A passage of the layout."""

    kind: str
    width: float
    effective_width: float
    specific_flow: float
    cap: float  # people per second, where the scenario sets a limit

    @property
    def flow(self) -> float:
        return min(self.effective_width * self.specific_flow, self.cap)


def elements_of(building: Building) -> list[Element]:
    """By passage."""
    layout, factors = building.lattice.layout, _speed_factors(building)
    caps = {n: door.max_flow for n, door in enumerate(building.spec.controls())}
    elements = []
    for number, passage in enumerate(layout.passages):
        stairs = [end for end in passage.surfaces if layout.surfaces[end].is_stair]
        kind = "stair" if stairs else _level_kind(passage)
        layer = 0 if _is_seat_row(passage) else BOUNDARY_LAYERS[kind]
        effective = passage.width_within(layer, LEAST_EFFECTIVE)
        going = building.goings[stairs[0] if stairs else passage.surface]
        specific = going.specific_flow * float(factors[number])
        elements.append(
            Element(kind, passage.width, effective, specific, caps.get(number) or np.inf)
        )
    return elements


def _level_kind(passage: Passage) -> str:
    is_doorway = passage.kind == Kind.EXIT and passage.area is None
    space_before = passage.width / max(1 - passage.narrowing, 1e-9)
    if is_doorway and space_before < passage.width + _JAMBS - 1e-6:
        return "corridor"
    return "corridor" if passage.depth > _DEEPEST_DOOR else "door"


def _is_seat_row(passage: Passage) -> bool:
    widest, shortest = SEAT_ROW
    return passage.is_by_furniture and passage.width <= widest and passage.depth >= shortest


def _speed_factors(building: Building) -> Floats:
    """By passage: the least on either side. Flow is speed times density, so it falls alike."""
    lattice = building.lattice
    factor, least = building.speed_factor, np.ones(len(lattice.layout.passages))
    np.minimum.at(least, lattice.crossings.passage, factor[lattice.crossings.site])
    inside = np.flatnonzero(lattice.sites.exit != NONE)
    beside = lattice.sites.links[inside]
    slowest = np.where(beside == NONE, 1, factor[beside]).min(axis=1)
    np.minimum.at(least, lattice.sites.exit[inside], slowest)
    return least
