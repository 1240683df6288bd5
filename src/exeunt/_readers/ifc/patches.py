"""The level pieces that people could stand on, and the levels that they form."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import closed, polygons_of, united
from exeunt._readers.ifc.elements import Contents, Element, Role
from exeunt._readers.ifc.solids import footprint, in_plan, joined, upward

STEP = 0.25  # metres that people step up or over
HEADROOM = 1.8
FALL = 0.035  # the slope up to which a floor is level
_SAME_HEIGHT = 0.015  # metres
_CRACK = 0.03
_IN_THE_OPEN = 0.01  # what paving counts for, beside a floor
_BUILD_UP = 0.6  # metres of screed and raised floor


@dataclass(frozen=True, eq=False)
class Patch:
    """One piece at one height."""

    shape: BaseGeometry
    height: float
    element: Element | None = None


@dataclass(frozen=True, eq=False)
class Level:
    """Patches that are at most a step from its height."""

    height: float
    patches: tuple[Patch, ...]


def level_patches(element: Element) -> list[Patch]:
    """Its faces that look straight up, or slope by less than a step."""
    triangles, slopes = upward(element)
    rises = np.ptp(triangles[..., 2], axis=1)
    triangles = triangles[(slopes <= FALL) | ((slopes <= 2 * FALL) & (rises <= STEP))]
    return [
        Patch(part, float(group[..., 2].mean()), element)
        for group in _by_height(triangles)
        for part in polygons_of(closed(in_plan(group), _CRACK))
    ]


def floor_patches(contents: Contents) -> list[Patch]:
    """Of slabs and flat roofs. An opening may have failed to be cut, so it is cut again."""
    openings, patches = contents.wholes(Role.OPENING), []
    for element in contents.having(Role.FLOOR, Role.ROOF):
        holes = joined(
            [
                footprint(opening)
                for opening in openings.get(element.id, ())
                if opening.bottom < element.bottom + _CRACK and opening.top > element.top - _CRACK
            ]
        )
        patches += [
            Patch(part, patch.height, element)
            for patch in level_patches(element)
            for part in polygons_of(patch.shape - holes)
        ]
    return patches


def uncovered(patches: list[Patch]) -> list[BaseGeometry]:
    """What is seen of each from above, where finishes or treads lie over it."""
    shapes = np.array([patch.shape for patch in patches], object)
    heights, tree = np.array([patch.height for patch in patches]), shapely.STRtree(shapes)
    seen = []
    for patch in patches:
        near = tree.query(patch.shape)
        above = heights[near] - patch.height
        seen.append(patch.shape - united(shapes[near[(above > 1e-3) & (above < _BUILD_UP)]]))
    return seen


def levels_of(
    patches: list[Patch], is_roofed: Callable[[BaseGeometry, float], bool]
) -> list[Level]:
    """From the lowest up. The height at which most is walked on indoors takes all within a step."""
    heights = np.array([patch.height for patch in patches])
    weights = [
        seen.area * (1 if is_roofed(seen, patch.height) else _IN_THE_OPEN) if seen else 0
        for seen, patch in zip(uncovered(patches), patches, strict=True)
    ]
    areas, levels = np.add(weights, 1e-9), []
    is_left = np.ones(len(patches), bool)
    centimetres = np.unique(heights.round(2), return_inverse=True)[1]
    while is_left.any():
        most = np.bincount(centimetres, areas * is_left).argmax()
        height = heights[np.argmax(areas * is_left * (centimetres == most))]
        taken = np.flatnonzero(is_left & (np.abs(heights - height) <= STEP))
        levels.append(Level(float(height), tuple(patches[number] for number in taken)))
        is_left[taken] = False
    return sorted(levels, key=lambda level: level.height)


def _by_height(triangles: Floats) -> list[Floats]:
    """Triangles whose ranges of height overlap stay together, as those of a fall do."""
    triangles = triangles[np.argsort(triangles[..., 2].min(axis=1))]
    lows, highs = (
        triangles[..., 2].min(axis=1),
        np.maximum.accumulate(triangles[..., 2].max(axis=1)),
    )
    starts = np.flatnonzero(lows[1:] > highs[:-1] + _SAME_HEIGHT) + 1
    return np.split(triangles, starts) if len(triangles) else []
