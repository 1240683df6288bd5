"""What every reader of plans is given, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.doubts import Doubt
from exeunt._readers.flights import Flight

Table = dict[str, Any]
Tables = Mapping[str, Mapping[str, Table]]  # by kind and name
TOP_LEVEL = 1_000  # for a title that does not count
TABLE_KINDS = ("exits", "doors", "zones", "groups")
SETTLING_KEYS = ("inside", "outside", "walls", "doorways")


def shape_of(table: Table) -> BaseGeometry:
    """Where one of a plan's exits or doors lies."""
    shape: BaseGeometry = table.get("area") or table.get("line") or shapely.Point(table["at"])
    return shape


@dataclass(frozen=True)
class PlanOptions:
    """What a scenario's floor says about its plan file."""

    cell_size: float  # metres, for maps that have a character or number per cell
    units: str | None = None
    scale: float | None = None  # metres per unit, cell or pixel
    layers: tuple[tuple[str, tuple[str, ...]], ...] = ()  # (role, layer names)
    crop: tuple[float, float, float, float] | None = None  # metres, before the offset
    offset: tuple[float, float] | None = None
    page: int | None = None  # from 1
    # What the user settles. A reader is given these without the offset.
    inside: tuple[BaseGeometry, ...] = ()  # points and polygons
    outside: tuple[BaseGeometry, ...] = ()
    walls: tuple[BaseGeometry, ...] = ()  # lines
    doorways: tuple[BaseGeometry, ...] = ()
    elevation: float = field(default=0.0, kw_only=True)  # only where it chooses the storey


@dataclass(frozen=True)
class Storey:
    """One of several on a sheet."""

    crop: tuple[int, ...]
    level: int  # 0 is the ground floor


@dataclass(frozen=True)
class Plan:
    """One floor as a file describes it, in metres.

    Exits, doors, zones and groups are tables by name, as a scenario file would have them but
    without `floor`. Shapes and lines in them may be Shapely geometries.
    """

    walkable: BaseGeometry
    exits: dict[str, Table] = field(default_factory=dict)
    doors: dict[str, Table] = field(default_factory=dict)
    zones: dict[str, Table] = field(default_factory=dict)
    groups: dict[str, Table] = field(default_factory=dict)
    start_area: BaseGeometry | None = None  # marked for people, but with no head count
    notes: tuple[str, ...] = ()  # what was done to it, and all that did not carry over
    doubts: tuple[Doubt, ...] = ()  # the guesses that a line of the scenario can overrule
    guessed: frozenset[str] = frozenset()  # exits that the file does not mark, and likely stairs
    proposals: dict[str, Table] = field(default_factory=dict)  # exits, once they are accepted
    # The outlines of those proposals that are stairs, which are no floor once they are exits.
    wells: dict[str, BaseGeometry] = field(default_factory=dict)
    flights: tuple[Flight, ...] = field(default=(), compare=False)
    level: int | None = None  # by its title; 0 is the ground floor
    seems_upstairs: bool = False
    storeys: tuple[Storey, ...] = ()  # if it shows several, from the lowest
    other_elevations: tuple[float, ...] = ()  # of its file's other storeys, if those have heights
    scale: float | None = None  # the metres in one unit of a drawing, as it was read
    roles: dict[str, str] = field(default_factory=dict)  # of a drawing's layers, as they were read
    # The file's own lines, with shape (pieces, 2, 2), for `check` to draw under the result.
    source: Floats = field(default_factory=lambda: np.zeros((0, 2, 2)), compare=False)

    @property
    def openings(self) -> dict[str, Table]:
        """Its exits and its proposals."""
        return self.exits | self.proposals

    def noting(self, *notes: str) -> "Plan":
        """The same plan with further notes."""
        return replace(self, notes=(*self.notes, *notes))
