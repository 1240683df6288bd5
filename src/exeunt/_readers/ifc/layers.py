"""Doorways through walls that are modelled in several layers."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import area_of, closed, single_parts, united
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.lines import longest_clear
from exeunt._readers.lines import length

_THICKEST_WALL = 0.9  # metres, with all its layers
_CAVITY = 0.15
_FINISH = 0.06  # metres; a thicker layer with no opening is a wall across the door
_SHOULDERS = 0.3
_OVERLAP = 0.01


class Cutter:
    """`layers` are the walls of one level in plan, and `reveals` their bare openings."""

    def __init__(self, layers: list[BaseGeometry], reveals: list[BaseGeometry]) -> None:
        self._shapes = np.array([*layers, *reveals], object)
        is_finish = shapely.is_empty(shapely.buffer(self._shapes, -_FINISH / 2, quad_segs=1))
        self._is_passed = is_finish | (np.arange(len(self._shapes)) >= len(layers))
        self._tree = shapely.STRtree(self._shapes)

    def through_all_layers(self, door: Doorway) -> Doorway:
        """As deep as its wall, the openings beside it, and finishes, which often lack theirs."""
        near = self._tree.query(door.way(_THICKEST_WALL), "intersects")
        # A door with no opening may hang before its wall, as a sliding one does.
        own = door.way(-_OVERLAP if door.has_opening else _CAVITY)
        is_own = shapely.intersects(self._shapes[near], own)
        around = door.passage(_THICKEST_WALL + _CAVITY)
        passed = shapely.intersection(self._shapes[near[is_own | self._is_passed[near]]], around)
        solid, reaches = closed(united([door.passage(), *passed]), _CAVITY), []
        for side in (-1, 1):
            ray = shapely.LineString(
                [shapely.Point(door.centre), door.before(side, _THICKEST_WALL)]
            )
            ends = (
                shapely.get_coordinates(part) - door.centre for part in single_parts(ray & solid)
            )
            reach = min((np.hypot(*points.T).max() for points in ends), default=0.0)
            reaches.append(reach if door.depth / 2 < reach < _THICKEST_WALL else door.depth / 2)
        centre = door.centre + (reaches[1] - reaches[0]) / 2 * door.across
        return replace(door, centre=centre, depth=float(sum(reaches)))


def between_jambs(door: Doorway, walls: BaseGeometry) -> Doorway | None:
    """Narrowed by the walls that stand right before it; None if they leave no way."""
    before = door.passage(_CAVITY).buffer(-_OVERLAP, join_style="mitre")
    if not walls.intersects(before):
        return door
    clear = longest_clear(door.line, area_of(walls & before))
    if length(clear) < _SHOULDERS:
        return None
    return replace(door, centre=clear.mean(axis=0), clear=length(clear))
