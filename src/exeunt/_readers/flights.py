"""A straight flight of stairs in plan."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from exeunt._arrays import Floats

# The SFPE hand method's: people per second and metre, of the width less 0.15 m on each side.
_FLOW, _BOUNDARY = 1.01, 0.3


def stair_flow(width: float) -> float:
    """People per second."""
    return round(_FLOW * max(width - _BOUNDARY, 0.01), 2)


@dataclass(frozen=True, eq=False)
class Flight:
    """Its first and last tread, which run the same way. A plan does not tell which is higher."""

    ends: Floats  # with shape (2, 2, 2)
    risers: int
    is_marked: bool = False  # by its layer, an arrow or a break line

    @property
    def outline(self) -> shapely.Polygon:
        return shapely.Polygon([*self.ends[0], *self.ends[1, ::-1]])

    @property
    def width(self) -> float:
        return float(np.hypot(*(self.ends[0, 1] - self.ends[0, 0])))

    @property
    def run(self) -> float:
        return float(np.hypot(*(self.ends[1, 0] - self.ends[0, 0])))

    @property
    def across(self) -> Floats:
        """The direction of its treads."""
        return np.asarray((self.ends[0, 1] - self.ends[0, 0]) / self.width)

    def outward(self, end: int) -> Floats:
        """The direction in which one steps off an end."""
        return np.asarray((self.ends[end, 0] - self.ends[1 - end, 0]) / self.run)

    def apron(self, end: int, depth: float) -> shapely.Polygon:
        """The floor before an end."""
        line = self.ends[end]
        return shapely.Polygon([*line, *(line[::-1] + depth * self.outward(end))])

    def turned(self) -> "Flight":
        """The same, from its other end."""
        return replace(self, ends=self.ends[::-1])

    def moved(self, offset: tuple[float, float]) -> "Flight":
        return replace(self, ends=self.ends + offset)
