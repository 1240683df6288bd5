"""The least floor that joins two places, from slices that may be added."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

_LAP = 1e-3  # metres by which slices overlap, so that rounding cannot part them
_STEP = 0.05  # metres to which the width of a way is found


@lru_cache(maxsize=4)  # storeys are often alike
def pieces_of(floor: BaseGeometry, width: float) -> tuple[BaseGeometry, ...]:
    """The parts of a floor between which there is no way of this width."""
    return tuple(core.buffer(width / 2, join_style="mitre") for core in _cores(floor, width))


def joins(floor: BaseGeometry, one: BaseGeometry, other: BaseGeometry, width: float) -> bool:
    """Whether a way of this width leads from one place to the other."""
    return any(core.intersects(one) and core.intersects(other) for core in _cores(floor, width))


def paved(floor: BaseGeometry, allowed: BaseGeometry, slices: list[BaseGeometry]) -> BaseGeometry:
    """The floor with what is `allowed` of these slices."""
    added = shapely.union_all(shapely.buffer(slices, _LAP, join_style="mitre")) & allowed
    no_hairlines = added.buffer(-_LAP / 10, join_style="mitre")
    return floor | no_hairlines.buffer(_LAP / 10, join_style="mitre")


def bridge(
    floor: BaseGeometry,
    allowed: BaseGeometry,
    slices: list[BaseGeometry],
    places: tuple[BaseGeometry, BaseGeometry],
    widths: tuple[float, float],
) -> list[BaseGeometry] | None:
    """The slices for the widest way within `widths`; None if not even the narrowest is there."""
    whole = paved(floor, allowed, slices)
    narrowest, widest = widths
    tried = [*np.arange(widest, narrowest, -_STEP).tolist(), narrowest]
    if not joins(whole, *places, narrowest):
        return None
    width = next(width for width in tried if joins(whole, *places, width))
    needed = sorted(slices, key=lambda piece: round(piece.centroid.distance(places[0]), 3))
    for number in reversed(range(len(needed))):
        fewer = needed[:number] + needed[number + 1 :]
        if joins(paved(floor, allowed, fewer), *places, width):
            needed = fewer
    return needed


def _cores(floor: BaseGeometry, width: float) -> list[BaseGeometry]:
    """Where the middle of a body of this width can be."""
    return [core for core in shapely.get_parts(floor.buffer(-0.499 * width)) if core.area > 0]
