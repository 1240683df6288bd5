"""A flight that winds, as a row of quadrilaterals between lines across it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from exeunt._arrays import Floats

STEEPEST = 61  # degrees; beyond this it is a ladder
_USUAL_STAIR = math.hypot(178, 279) / 178  # metres along its slope for each of height


@dataclass(frozen=True, eq=False)
class Winding:
    """Lines from the top down, as (line, end, xy). Each has the way up on its left."""

    lines: Floats
    runs: Floats  # metres in plan between the middles of neighbouring lines
    slope: float  # along those middles

    @property
    def length_per_rise(self) -> float:
        """What a metre of height counts along the slope. Steep treads are no quicker than usual."""
        return max(math.hypot(1, self.slope) / self.slope, _USUAL_STAIR)

    @cached_property
    def heights(self) -> Floats:
        """By line: above the last."""
        return np.append(np.cumsum(self.runs[::-1])[::-1], 0) * self.slope

    @property
    def outline(self) -> shapely.Polygon:
        return shapely.Polygon([*self.lines[:, 0], *self.lines[::-1, 1]])

    @cached_property
    def quadrilaterals(self) -> np.ndarray:
        return np.asarray(shapely.polygons(np.hstack([self.lines[:-1], self.lines[1:, ::-1]])))

    def part(self, first: int, last: int) -> "Winding":
        """From one line to another."""
        return Winding(self.lines[first : last + 1], self.runs[first:last], self.slope)

    def lines_at(self, shares: Floats) -> Floats:
        """Lines across it at these shares of the way down."""
        places = 1 - self.heights / self.heights[0]
        columns = [np.interp(shares, places, column) for column in self.lines.reshape(-1, 4).T]
        return np.column_stack(columns).reshape(-1, 2, 2)

    def height_at(self, points: Floats) -> Floats:
        """Above the last line."""
        return self._height_and_slope_at(points)[0]

    def stretch_at(self, points: Floats) -> Floats:
        """What a metre in plan counts. Each tread takes a step, however narrow it is there."""
        slope = self._height_and_slope_at(points)[1]
        return np.asarray(np.maximum(slope * self.length_per_rise, np.hypot(1, slope)))

    def tightest(self) -> tuple[float, float]:
        """The least width between its sides; and the least that is not too steep to walk on."""
        upper, lower = self.lines[:-1], self.lines[1:]
        sides = np.asarray(shapely.linestrings(np.stack([upper, lower], axis=2)))
        widths = shapely.distance(sides[:, 0], sides[:, 1])
        goings = np.sort(uphill_of(lower, upper) - uphill_of(upper, lower))
        least = goings.mean(axis=1) * self.slope / math.tan(math.radians(STEEPEST))
        steep = np.maximum(least - goings[:, 0], 0) / np.maximum(np.ptp(goings, axis=1), 1e-9)
        return float(widths.min()), float((widths * (1 - steep)).min())

    def _height_and_slope_at(self, points: Floats) -> tuple[Floats, Floats]:
        """Between two lines the height goes by the distances from them."""
        which = shapely.distance(self.quadrilaterals[:, None], shapely.points(points)).argmin(0)
        upper, lower = self.lines[which], self.lines[which + 1]
        below = np.maximum(-uphill_of(upper, points[:, None]), 1e-9)
        above = np.maximum(uphill_of(lower, points[:, None]), 1e-9)
        rise, across = self.slope * self.runs[which], (above + below)[:, 0]
        gradient = np.hypot(*(below * uphill(lower) + above * uphill(upper)).T) / across**2
        return self.heights[which + 1] + rise * above[:, 0] / across, rise * gradient


def uphill(lines: Floats) -> Floats:
    """The unit vector to the left of each line."""
    along = lines[:, 1] - lines[:, 0]
    return np.asarray(along[:, ::-1] * (-1, 1) / np.hypot(*along.T)[:, None])


def uphill_of(lines: Floats, points: Floats) -> Floats:
    """How far to the left of each line its own row of points lies."""
    return np.asarray(((points - lines[:, :1]) * uphill(lines)[:, None]).sum(axis=2))
