"""The lines of a drawing in metres, by what they do to people who walk."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.drawing.clutter import paving, thinned
from exeunt._readers.drawing.doorway import Doorway
from exeunt._readers.drawing.roles import HIDDEN, UNKNOWN, Sorted
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.drawing.surveys import meeting_places
from exeunt._readers.drawing.treads import find_flights, without_stairs
from exeunt._readers.drawing.vocabulary import role_of_layer
from exeunt._readers.drawing.voids import bent_lines, crossed_areas
from exeunt._readers.flights import Flight
from exeunt._readers.geometry import repaired

_THICKEST_FILL = 1.0  # metres; on a layer not known for walls, a wider fill colours a room
_SWING = (0.8, 2.3)  # from one end of its arc to the other
_LARGEST_PIER = 8.0  # m²


@dataclass(frozen=True)
class Linework:
    """Treads and paving are taken out of what blocks, and furniture is thinned."""

    walls: Segments
    named_walls: Segments  # those on a layer whose name says so
    windows: Segments
    obstacles: Segments
    doors: Segments
    openings: Segments
    unknown: Segments
    ignored: Segments  # only what may be the swing of a door
    hidden: Segments
    meetings: list[Doorway]
    fills: list[BaseGeometry]
    flights: list[Flight]
    crosses: list[BaseGeometry]
    bends: list[BaseGeometry]
    dashed: int
    tints: int
    paving: int


def linework_of(roles: Sorted) -> Linework:
    """`roles` are in metres."""
    dashed = [stroke for stroke in roles["walls"] if stroke.is_dashed]
    drawn = [s for s in roles["walls"] if not s.is_dashed and not _colours_a_room(s)]
    walls, unknown = thinned(_outlines(drawn)), lines_of(roles[UNKNOWN] + dashed)
    is_paving = paving(walls)
    walls = walls[~is_paving]
    others = lines_of([s for s in roles[UNKNOWN] if not s.is_dashed])
    stairs = lines_of(roles["stairs"])
    seen = walls + stairs + others[~paving(others)]
    flights = find_flights(seen, stairs)
    return Linework(
        walls=without_stairs(walls, flights),
        named_walls=lines_of([s for s in drawn if role_of_layer(s.layer) == "walls"]),
        windows=thinned(_outlines(roles["windows"])),
        obstacles=without_stairs(thinned(_outlines(roles["obstacles"])), flights),
        doors=thinned(lines_of(roles["doors"])),
        openings=thinned(lines_of(roles["openings"])),
        unknown=unknown,
        ignored=lines_of([stroke for stroke in roles["ignore"] if _may_be_swing(stroke)]),
        hidden=lines_of(roles[HIDDEN]),
        meetings=meeting_places(drawn),
        fills=[area_within(stroke) for stroke in drawn + roles["obstacles"] if _is_solid(stroke)],
        flights=flights,
        crosses=crossed_areas(seen),
        bends=bent_lines(seen),
        dashed=len(dashed),
        tints=len(roles["walls"]) - len(dashed) - len(drawn),
        paving=int(is_paving.sum()),
    )


def lines_of(strokes: list[Stroke]) -> Segments:
    """All pieces of the strokes, in the order in which they were drawn."""
    return Segments.along(ring for stroke in strokes for ring in stroke.rings)


def area_within(stroke: Stroke) -> BaseGeometry:
    """What a stroke's rings enclose; a ring within another is a hole."""
    area: BaseGeometry = shapely.Polygon()
    for ring in stroke.rings:
        if len(ring) > 3:
            area = area.symmetric_difference(repaired(shapely.Polygon(ring)))
    return area


def _may_be_swing(stroke: Stroke) -> bool:
    ring = stroke.rings[0]
    return len(ring) > 4 and _SWING[0] < float(np.hypot(*(ring[-1] - ring[0]))) < _SWING[1]


def _is_solid(stroke: Stroke) -> bool:
    """A fill, or a closed outline that is too small or slender to be a room's."""
    ring = stroke.rings[0]
    if stroke.is_filled or len(ring) < 4 or not np.array_equal(ring[0], ring[-1]):
        return stroke.is_filled
    outline = shapely.Polygon(ring)
    return outline.area < max(_LARGEST_PIER, _THICKEST_FILL * outline.length / 2)


def _colours_a_room(stroke: Stroke) -> bool:
    if not stroke.is_filled or role_of_layer(stroke.layer) == "walls":
        return False
    area = area_within(stroke)
    return bool(area.buffer(-_THICKEST_FILL / 2).area > 0.1 * area.area)


def _outlines(strokes: list[Stroke]) -> Segments:
    """With both edges of the polylines that have a width."""
    rings = [ring for stroke in strokes if not stroke.width for ring in stroke.rings]
    for stroke in (stroke for stroke in strokes if stroke.width):
        line = shapely.LineString(stroke.rings[0])
        band = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
        rings += map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(band)))
    return Segments.along(rings)
