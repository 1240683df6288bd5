"""A flight of a stair or ramp, as lines across it."""

from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import united
from exeunt._readers.ifc.elements import Element
from exeunt._readers.ifc.lines import normal_towards, plan_hull, strip
from exeunt._readers.lines import direction, length

NARROWEST = 0.45  # metres of width; and of length, which the lattice needs
TOP, BOTTOM = 0, -1
_IN_LINE = 0.03  # metres
_PARALLEL = 0.9995  # the cosine of two degrees


@dataclass(frozen=True, eq=False)
class Flight:
    """`lines` and `heights` go from the top down."""

    lines: Floats
    heights: tuple[float, float]  # of the floors that it should meet
    element: Element
    riser: float = 0.0  # by which its first and last treads may lie in those floors
    is_ramp: bool = False
    is_tentative: bool = False  # a single tread, which does not show which way is up
    walled_ends: tuple[int, ...] = ()  # those that the model closes with a wall

    def outward(self, end: int) -> Floats:
        """The direction in which one steps off its `TOP` or `BOTTOM`."""
        inner = self.lines[1 if end == TOP else -2].mean(axis=0)
        return -normal_towards(self.lines[end], inner)

    def apron(self, end: int, depth: float) -> BaseGeometry:
        """The floor before an end."""
        return strip(self.lines[end], self.outward(end), -0.002, depth)

    def ahead(self, end: int, distance: float) -> Floats:
        return np.asarray(self.lines[end].mean(axis=0) + distance * self.outward(end))

    @property
    def run(self) -> float:
        return float(np.hypot(*np.diff(self.lines.mean(axis=1), axis=0).T).sum())

    @property
    def outline(self) -> BaseGeometry:
        corners = np.concatenate([self.lines[:-1], self.lines[1:]], axis=1)
        return united(map(plan_hull, corners))

    def with_end(self, end: int, line: Floats) -> "Flight":
        lines = self.lines.copy()
        lines[end] = line
        return replace(self, lines=lines)


def simplified(lines: Floats) -> Floats:
    """A straight flight is as wide as its narrowest tread. Another keeps the lines of its bends."""
    along = direction(max(lines, key=length))
    spans = lines @ along
    left, right = spans.min(axis=1).max(), spans.max(axis=1).min()
    is_parallel = all(abs(direction(line) @ along) > _PARALLEL for line in lines)
    if is_parallel and right - left >= max(0.8 * min(map(length, lines)), NARROWEST):
        middles = lines[[TOP, BOTTOM]].mean(axis=1)
        ends = middles[:, None] + ([left, right] - (middles @ along)[:, None])[..., None] * along
        return _long_enough(ends)
    kept = [0]
    for number in range(1, len(lines) - 1):
        share = np.linspace(0, 1, number + 2 - kept[-1])[:, None, None]
        even = lines[kept[-1]] + share * (lines[number + 1] - lines[kept[-1]])
        is_turning = abs(direction(lines[kept[-1]]) @ direction(lines[number + 1])) < _PARALLEL
        if is_turning or np.abs(even - lines[kept[-1] : number + 2]).max() > _IN_LINE:
            kept.append(number)
    return lines[[*kept, -1]] if len(kept) > 1 else _long_enough(lines[[TOP, BOTTOM]])


def _long_enough(ends: Floats) -> Floats:
    """A flight of a step or two reaches out on to the floor below."""
    down = normal_towards(ends[TOP], ends[BOTTOM].mean(axis=0))
    lacking = NARROWEST - (ends[BOTTOM].mean(axis=0) - ends[TOP].mean(axis=0)) @ down
    return np.array([ends[TOP], ends[BOTTOM] + max(lacking, 0) * down])
