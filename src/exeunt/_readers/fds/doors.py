"""Doors that a device or a control opens or shuts. When it does so is not known here."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import Doubt
from exeunt._readers.fds.boxes import Boxes
from exeunt._readers.fds.footprints import between, footprint, grown, outer, tidied
from exeunt._readers.fds.openings import Opening
from exeunt._readers.fds.section import Section
from exeunt._readers.geometry import polygons_of, united

_WIDTHS = (0.5, 3.0)  # metres
_THICKEST = 0.8
_LEAST_ROOM = 1.0  # m²
_NEEDED = "Open, as some floor has no other way, though a device or control switches it"
_SHUT = "Shut throughout, as a device or control switches it"


def leaves_in(section: Section) -> list[BaseGeometry]:
    """The switched obstructions that have the size of a door."""
    switched: Boxes = section.in_the_way[section.in_the_way["is_switched"]]
    low, high = section.band
    at_foot, at_head = (
        footprint(outer(between(switched, height, height + 0.01))) for height in (low, high - 0.01)
    )
    leaves: list[BaseGeometry] = []
    for part in polygons_of(footprint(outer(switched))):
        thickness, width = sorted(np.subtract(part.bounds[2:], part.bounds[:2]))
        is_tall = all(part.intersection(shape).area > part.area / 2 for shape in (at_foot, at_head))
        if is_tall and thickness <= _THICKEST and _WIDTHS[0] <= width <= _WIDTHS[1]:
            leaves.append(part)
    return leaves


def with_doors_decided(
    floor: BaseGeometry, leaves: list[BaseGeometry], openings: list[Opening]
) -> tuple[BaseGeometry, list[Opening], list[Doubt]]:
    """`floor` has them all open. One stays so only where that lets someone out."""
    decided, inner = [], leaves
    for opening in openings:
        reach = opening.line.buffer(_THICKEST, cap_style="flat")
        own = [leaf for leaf in leaves if leaf.intersection(reach).area > leaf.area / 4]
        inner = [leaf for leaf in inner if leaf not in own]
        decided.append(replace(opening, is_switched=opening.is_switched or bool(own)))
    inner = [leaf for leaf in inner if leaf.intersection(floor).area > 0]
    rooms = [p for p in polygons_of(floor.difference(united(inner))) if p.area >= _LEAST_ROOM]
    sure = shapely.MultiLineString([o.line for o in decided if o.is_sure])
    shut, doubts = [], []
    for leaf in inner:
        beside = [room for room in rooms if room.intersects(grown(leaf, 0.05))]
        is_needed = len(beside) > 1 and not all(room.dwithin(sure, 0.01) for room in beside)
        shut += [] if is_needed else [leaf]
        doubts.append(_doubt(leaf.intersection(floor), is_open=is_needed))
    return tidied(floor.difference(united(shut))), decided, doubts


def _doubt(leaf: BaseGeometry, *, is_open: bool) -> Doubt:
    west, south, east, north = leaf.bounds
    x, y = (west + east) / 2, (south + north) / 2
    ends = [[west, y], [east, y]] if east - west > north - south else [[x, south], [x, north]]
    value, size = [np.round(ends, 3).tolist()], f"{LineString(ends).length:.1f} m"
    if is_open:
        return Doubt(_NEEDED, "If people cannot open it", "walls", value, (x, y), size)
    return Doubt(_SHUT, "If people can open it", "doorways", value, (x, y), size)
