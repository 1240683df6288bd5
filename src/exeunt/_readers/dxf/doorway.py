"""A way through a wall."""

from dataclasses import dataclass
from enum import Enum

from exeunt._arrays import Floats

NARROWEST = 0.5  # metres; what is narrower is not taken for a way through


class Sign(Enum):
    """What shows a doorway, in the words of the notes."""

    SWING = "door swings"
    PANEL = "door lines or sliding panels, taken at the full width of the opening"
    GAP = "plain gaps in the wall, which might be windows"


@dataclass(frozen=True, eq=False)
class Doorway:
    """The `line` runs from jamb to jamb."""

    line: Floats
    sign: Sign
    may_cut: bool = False  # whether it opens a wall that is drawn unbroken through it
