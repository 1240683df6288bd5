"""What is taken from a model: its elements as triangles, with the few facts that matter."""

import base64
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any

import numpy as np

from exeunt._arrays import Floats, Integers


class Role(StrEnum):
    """What an element is to someone who walks."""

    FLOOR = "floor"
    ROOF = "roof"
    WALL = "wall"
    PANEL = "panel"  # a pane, mullion, column or the like, which closes a room as a wall does
    RAILING = "railing"
    BEAM = "beam"
    COVERING = "covering"
    STAIR = "stair"
    RAMP = "ramp"
    LIFT = "lift"
    FURNITURE = "furniture"
    OPENING = "opening"
    DOOR = "door"
    SPACE = "space"
    TERRAIN = "terrain"


@dataclass(frozen=True, eq=False)
class Element:
    """In metres and world coordinates. A door in an opening has the shape of that opening."""

    id: str  # its GlobalId
    role: Role
    label: str  # its class and name, for messages
    whole: str  # the wall, stair or slab that it is part of or cuts; or else its own id
    points: Floats
    faces: Integers
    facts: dict[str, Any] = field(default_factory=dict)

    @cached_property
    def bottom(self) -> float:
        return float(self.points[:, 2].min())

    @cached_property
    def top(self) -> float:
        return float(self.points[:, 2].max())

    @cached_property
    def triangles(self) -> Floats:
        return self.points[self.faces]


@dataclass(frozen=True)
class Storey:
    """As the model declares it."""

    name: str
    height: float  # in the world
    elevation: float  # above the building's own zero
    is_entrance: bool


@dataclass(frozen=True)
class Contents:
    """All that was read of a model."""

    elements: list[Element]
    storeys: list[Storey]
    notes: list[str]
    unused: Counter[str]  # how many of "furniture" and "proxy" were passed over
    is_repeatable: bool  # not if time ran out on an element, as it may on a busy machine

    def having(self, *roles: Role) -> list[Element]:
        return [element for element in self.elements if element.role in roles]

    def wholes(self, *roles: Role) -> dict[str, list[Element]]:
        """The elements of these roles, by what they are part of."""
        parts = defaultdict(list)
        for element in self.having(*roles):
            parts[element.whole].append(element)
        return dict(parts)


def to_record(element: Element) -> dict[str, Any]:
    """For JSON."""
    arrays = {"points": element.points.astype("<f8"), "faces": element.faces.astype("<i4")}
    packed = {key: base64.b64encode(array.tobytes()).decode() for key, array in arrays.items()}
    return {
        key: getattr(element, key) for key in ("id", "role", "label", "whole", "facts")
    } | packed


def from_record(record: dict[str, Any]) -> Element:
    """The inverse of `to_record`."""
    arrays = {
        key: np.frombuffer(base64.b64decode(record[key]), kind).reshape(-1, 3)
        for key, kind in (("points", "<f8"), ("faces", "<i4"))
    }
    return Element(**record | arrays | {"role": Role(record["role"])})
