"""What every reader of plans is given, and what it returns."""

from dataclasses import dataclass, field, replace
from typing import Any

from shapely.geometry.base import BaseGeometry

Table = dict[str, Any]


@dataclass(frozen=True)
class PlanOptions:
    """What a scenario's floor says about its plan file."""

    cell_size: float  # metres, for maps that have a character or number per cell
    units: str | None = None
    scale: float | None = None  # metres per unit, cell or pixel
    layers: tuple[tuple[str, tuple[str, ...]], ...] = ()  # (role, layer names)
    crop: tuple[float, float, float, float] | None = None  # metres, before the offset
    offset: tuple[float, float] | None = None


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
    notes: tuple[str, ...] = ()  # every guess, and all that did not carry over

    def noting(self, *notes: str) -> "Plan":
        """The same plan with further notes."""
        return replace(self, notes=(*self.notes, *notes))
