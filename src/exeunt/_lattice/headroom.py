"""Which parts of a stair are far enough above or below a floor for people to use both."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._lattice.layout import Surface, middle

HEADROOM = 2.0  # metres between two levels that are walked on
_SLICE = 0.5  # metres of a flight over or under which floor is kept or cut as one


@dataclass(frozen=True, eq=False)
class Overlap:
    """A flight or landing in plan, as one floor sees it."""

    part: Surface
    low: BaseGeometry  # too near the floor's level
    clear: list[BaseGeometry]  # the rest, in slices


def overlaps_of(part: Surface, level: float) -> list[Overlap]:
    """One for a landing or a straight flight, and one for each quadrilateral of a winding one."""
    if (winding := part.winding) is None:
        return [_overlap_of(part, level)]
    straight = (
        replace(
            part,
            polygon=polygon,
            elevation=part.elevation + float(winding.heights[n + 1]),
            flight=(LineString(winding.lines[n]), LineString(winding.lines[n + 1])),
            rise=float(winding.runs[n]) * winding.slope,
            winding=None,
        )
        for n, polygon in enumerate(winding.quadrilaterals)
    )
    return [_overlap_of(each, level) for each in straight]


def _overlap_of(part: Surface, level: float) -> Overlap:
    """The part divided by its headroom from a floor at `level`, which it does not pass through."""
    at_foot, at_head = (abs(part.elevation + up - level) + 1e-6 for up in (0, part.rise))
    if max(at_foot, at_head) < HEADROOM:
        return Overlap(part, part.polygon, [])
    if part.flight is None:
        return Overlap(part, shapely.Polygon(), [part.polygon])
    near_end, far_end = part.flight if at_head < at_foot else part.flight[::-1]
    near, far = shapely.get_coordinates(near_end), shapely.get_coordinates(far_end)

    def between(start: float, stop: float) -> BaseGeometry:
        one, other = near + start * (far - near), near + stop * (far - near)
        return shapely.Polygon([*one, *other[::-1]] if stop > start else None)

    limit = max(HEADROOM - min(at_foot, at_head), 0) / part.rise
    length = (1 - limit) * math.dist(middle(near_end), middle(far_end))
    shares = np.linspace(limit, 1, math.ceil(length / _SLICE) + 1).tolist()
    return Overlap(part, between(0, limit), list(map(between, shares, shares[1:])))
