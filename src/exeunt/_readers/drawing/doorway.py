"""A way through a wall."""

from dataclasses import dataclass
from enum import Enum

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.segments import Segments

NARROWEST = 0.5  # metres; what is narrower is not taken for a way through
_AT_DOOR = 0.05


class Sign(Enum):
    """What shows a doorway, in the words of the notes."""

    SWING = "a door swing"
    PANEL = "a door line or panel"
    SLIDER = "a sliding door, of which half opens"
    MEETING = "the meeting of two rooms' outlines"
    GIVEN = "the scenario"
    GAP = "a plain gap"
    GLASS = "a glass panel"

    @property
    def is_door(self) -> bool:
        """Whether it is evidence of a way through."""
        return self not in (Sign.GAP, Sign.GLASS)


@dataclass(frozen=True, eq=False)
class Doorway:
    """The `line` runs from jamb to jamb."""

    line: Floats
    sign: Sign
    may_cut: bool = False  # whether it opens a wall that is drawn unbroken through it

    @property
    def middle(self) -> shapely.Point:
        return shapely.Point(self.line.mean(axis=0))


def opens_onto(doorways: list[Doorway], part: BaseGeometry) -> bool:
    """Whether a doorway leads into the part: the inside of a wall only touches its end."""
    middles = shapely.points(thresholds(doorways).ends.mean(axis=1))
    shapely.prepare(part)
    return bool(shapely.dwithin(part, middles, _AT_DOOR).any())


def thresholds(doorways: list[Doorway]) -> Segments:
    """The doorways' lines, in the same order."""
    return Segments(np.array([doorway.line for doorway in doorways]).reshape(-1, 2, 2))
