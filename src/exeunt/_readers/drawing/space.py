"""The space that walls enclose, less any yards and porches at its rim."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.drawing.doorway import Doorway, Sign, thresholds
from exeunt._readers.drawing.envelope import Envelope, find_envelope
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.open_air import Yard, weigh_spaces
from exeunt._readers.drawing.segments import Segments, strip
from exeunt._readers.drawing.walls import HALF_LINE, SMALL_GAP, body
from exeunt._readers.geometry import polygons_of, united

_ON_RIM = 0.05  # metres from the outline of the envelope
_BY_EYE = 0.7  # by which a shape that was drawn by eye may miss a wall
_WIDEST_GATE = 3.0


@dataclass(frozen=True)
class Barriers:
    """All that blocks, with the doors opened."""

    walls: Segments
    windows: Segments
    others: Segments  # columns, railings and the surrounds of doors

    @property
    def lines(self) -> Segments:
        return self.walls + self.windows + self.others


@dataclass(frozen=True)
class Space:
    """Parts are connected within themselves, through the inner doors. Rooms end at all doors."""

    parts: list[Polygon]
    rooms: list[Polygon]
    outer: list[Doorway]
    inner: list[Doorway]
    yards: list[Yard]


def find_space(barriers: Barriers, doorways: list[Doorway], hints: Hints) -> Space:
    """The floor between the barriers."""
    lines = barriers.lines
    solid, shut = body(lines), (lines, thresholds(doorways))
    envelope = _envelope(shut, Polygon(), hints)
    outer, inner = _outer_and_inner(doorways, envelope)
    rooms = _free(envelope.area.difference(solid), [*outer, *inner])
    yards = weigh_spaces(
        rooms, envelope.area, barriers.walls, barriers.windows, (outer, inner), hints
    )
    if open_air := [yard.area for yard in yards if yard.is_open_air]:
        seeds = [area if doorways else _wide_part(area, hints) for area in open_air]
        envelope = _envelope(shut, shapely.union_all(seeds), hints)
        outer, inner = _outer_and_inner(doorways, envelope)
    free = envelope.area.difference(solid)
    for shape in hints.options.outside:
        cuts = [room & shape for room in rooms if shape.area and room.intersects(shape)]
        free = free.difference(united(cut for cut in cuts if cut.buffer(-_BY_EYE / 2)))
    return Space(_free(free, outer), rooms, outer, inner, yards)


def _envelope(shut: tuple[Segments, Segments], open_air: BaseGeometry, hints: Hints) -> Envelope:
    """With what the scenario puts inside, but for the slivers where that overshoots a wall."""
    inside = hints.options.inside
    points = shapely.get_coordinates(np.array([p for p in inside if not p.area], object))
    envelope = find_envelope(*shut, open_air, points)
    if not (shapes := united(inside)):
        return envelope
    beyond = shapes.difference(envelope.area)
    added = beyond & _opened(beyond, _BY_EYE).buffer(_ON_RIM, join_style="mitre")
    area = united([envelope.area, added.buffer(1e-4, join_style="mitre")])
    core = area.buffer(-_ON_RIM)
    return Envelope(area, [g for g in envelope.gaps if not shapely.contains_xy(core, *g.mean(0))])


def _wide_part(area: Polygon, hints: Hints) -> BaseGeometry:
    """With no doors to end a yard, it ends where it narrows."""
    parts = polygons_of(_opened(area, _WIDEST_GATE)) or [area]
    places = [place for place in hints.options.outside if place.intersects(area)]
    return united(min(parts, key=place.distance) for place in places) or area


def _outer_and_inner(
    doorways: list[Doorway], envelope: Envelope
) -> tuple[list[Doorway], list[Doorway]]:
    core = envelope.area.buffer(-_ON_RIM)
    shapely.prepare(core)
    is_inner = shapely.contains_xy(core, *thresholds(doorways).ends.mean(axis=1).T)
    outer = [doorway for doorway, inner in zip(doorways, is_inner, strict=True) if not inner]
    inner = [doorway for doorway, inner in zip(doorways, is_inner, strict=True) if inner]
    return [*outer, *(Doorway(gap, Sign.GAP) for gap in envelope.gaps)], inner


def _free(area: BaseGeometry, shut: list[Doorway]) -> list[Polygon]:
    """What is wide enough to stand in. That closes small gaps, and fills walls of two lines."""
    leaves = shapely.union_all([strip(door.line, HALF_LINE, 0.1) for door in shut])
    parts = []
    for free in polygons_of(area.difference(leaves)):
        if free.area > SMALL_GAP**2 / 2:
            wide = _opened(free, SMALL_GAP - 2e-3).intersection(free)
            parts += polygons_of(shapely.set_precision(wide, 1e-4).simplify(1e-3))
    return [shapely.set_precision(part, 0) for part in parts]


def _opened(area: BaseGeometry, width: float) -> BaseGeometry:
    """Less what is narrower."""
    return area.buffer(-width / 2, join_style="mitre").buffer(width / 2, join_style="mitre")
