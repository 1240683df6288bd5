"""The floor that walls enclose, and the gaps through which it opens to the outside."""

import itertools

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import area_of, polygons_of, single_parts, united

_GAPS = (2.5, 6.0, 12.0)  # metres; each is bridged if that encloses much more than the last
_MUCH_MORE = 0.25
_NARROWEST_EXIT = 0.6  # metres
_HAIR = 0.001  # metres


def envelope_of(walls: BaseGeometry) -> BaseGeometry:
    """The outline of the buildings, as if the gaps in their walls were shut."""
    shells = _filled(walls)
    envelope = shells
    for gap in _GAPS:
        closed = _closed(shells, gap / 2)
        wider = united([_filled(closed), shells])
        rooms = wider.difference(closed).difference(envelope)
        if gap == _GAPS[0] or rooms.area > _MUCH_MORE * envelope.area:
            envelope = wider
    # Walls that enclose next to nothing are a corridor, or stand in the open.
    hull = walls.convex_hull
    return envelope if envelope.area - walls.area > 0.1 * (hull.area - walls.area) else hull


def open_rim(envelope: BaseGeometry, walls: BaseGeometry, slack: float) -> BaseGeometry:
    """The envelope's outline where it is clear of the walls, whose edges are ragged by `slack`."""
    rim = envelope.boundary
    near = polygons_of(walls.intersection(rim.buffer(2 * slack)))
    clear = single_parts(rim.difference(united(wall.buffer(slack) for wall in near)))
    return shapely.line_merge(shapely.union_all(clear))


def openings_of(part: Polygon, rim: BaseGeometry, slack: float) -> list[LineString]:
    """The straight stretches of open rim beside a part of the floor, from wall to wall."""
    gaps = []
    for line in single_parts(rim):
        if not part.dwithin(shapely.point_on_surface(line), _HAIR):
            continue
        points = shapely.get_coordinates(line.simplify(slack))
        for end, beside in ((0, 1), (-1, -2)):
            step = points[end] - points[beside]
            points[end] += slack * step / max(np.hypot(*step), _HAIR)
        gaps += [LineString(ends) for ends in itertools.pairwise(points)]
    return [gap for gap in gaps if gap.length >= _NARROWEST_EXIT]


def _filled(shapes: BaseGeometry) -> BaseGeometry:
    return united(Polygon(part.exterior) for part in polygons_of(shapes))


def _closed(shapes: BaseGeometry, radius: float) -> BaseGeometry:
    """Mitred, so that a bridge is flush with the wall, and an inner corner stays sharp."""
    grown = united(
        part.buffer(radius, join_style="mitre", mitre_limit=2) for part in polygons_of(shapes)
    )
    return area_of(grown.buffer(-radius, join_style="mitre", mitre_limit=2))
