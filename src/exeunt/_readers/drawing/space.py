"""The space that walls enclose, less any yards and porches at its rim."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import Doorway, Sign, opens_onto, thresholds
from exeunt._readers.drawing.envelope import find_envelope
from exeunt._readers.drawing.segments import Segments, strip
from exeunt._readers.drawing.walls import HALF_LINE, SMALL_GAP, body
from exeunt._readers.geometry import polygons_of

_ON_RIM = 0.05  # metres from the outline of the envelope
_DOUBLE = 0.7  # the greatest spacing of a wall's two lines
_THIN_SHARE = 0.25  # of a porch's outline that is a single line with the outside beyond


@dataclass(frozen=True)
class Space:
    """Parts are connected within themselves, through the inner doors."""

    parts: list[Polygon]
    outer: list[Doorway]
    inner: list[Doorway]
    open_air: list[Polygon]


def find_space(
    walls: Segments, glass: Segments, doorways: list[Doorway], open_air_labels: list[Floats]
) -> Space:
    """The floor between the walls. `glass` blocks as they do, but is no sign of a porch."""
    solid = body(walls + glass)
    shut = walls + glass + thresholds(doorways)
    envelope = find_envelope(shut, Polygon())
    outer, inner = _outer_and_inner(doorways, envelope.area, envelope.gaps)
    rooms = _free(envelope.area, solid, [*outer, *inner])
    open_air = _open_air(rooms, envelope.area.boundary, walls, outer, inner, open_air_labels)
    if open_air:
        envelope = find_envelope(shut, shapely.union_all(open_air))
        outer, inner = _outer_and_inner(doorways, envelope.area, envelope.gaps)
    return Space(_free(envelope.area, solid, outer), outer, inner, open_air)


def without_frame(walls: Segments) -> Segments:
    """The lines that do not hang together with the outermost one."""
    westmost = walls.ends[..., 0].min(axis=1).argmin()
    return walls.without(next(c for c in walls.clusters(_ON_RIM) if westmost in c))


def _outer_and_inner(
    doorways: list[Doorway], envelope: BaseGeometry, gaps: list[Floats]
) -> tuple[list[Doorway], list[Doorway]]:
    core = envelope.buffer(-_ON_RIM)
    shapely.prepare(core)
    outer: list[Doorway] = []
    inner: list[Doorway] = []
    for doorway in doorways:
        (inner if core.contains(shapely.Point(doorway.line.mean(axis=0))) else outer).append(
            doorway
        )
    return [*outer, *(Doorway(gap, Sign.GAP) for gap in gaps)], inner


def _free(envelope: BaseGeometry, solid: BaseGeometry, shut: list[Doorway]) -> list[Polygon]:
    """What is wide enough to stand in. That closes small gaps, and fills walls of two lines."""
    leaves = shapely.union_all([strip(door.line, HALF_LINE, 0.1) for door in shut])
    parts = []
    for free in polygons_of(envelope.difference(solid).difference(leaves)):
        core = free.buffer(-SMALL_GAP / 2 + 1e-3, join_style="mitre")
        wide = core.buffer(SMALL_GAP / 2 - 1e-3, join_style="mitre").intersection(free)
        parts += polygons_of(shapely.set_precision(wide, 1e-4).simplify(1e-3))
    return [shapely.set_precision(part, 0) for part in parts]


def _open_air(
    rooms: list[Polygon],
    rim: BaseGeometry,
    walls: Segments,
    outer: list[Doorway],
    inner: list[Doorway],
    labels: list[Floats],
) -> list[Polygon]:
    """Rooms at the rim with a door in but none out, if so labelled or edged by a mere line."""
    is_single = ~np.isfinite(walls.spacings(_DOUBLE))
    has_double_walls = walls.lengths[is_single].sum() < 0.3 * walls.lengths.sum()
    edges = shapely.multilinestrings(walls.lines[is_single & has_double_walls])
    near_rim, total = rim.buffer(_DOUBLE), sum(room.area for room in rooms)
    thin_rim = rim.intersection(shapely.buffer(edges, _ON_RIM)).buffer(_ON_RIM)
    found = []
    for room in rooms:
        if opens_onto(outer, room) or not opens_onto(inner, room):
            continue
        outline, is_labelled = room.exterior, any(room.contains(shapely.Point(p)) for p in labels)
        if is_labelled or room.area < total / 3:
            exposed = outline.intersection(near_rim if is_labelled else thin_rim)
            if exposed.length > _THIN_SHARE * outline.length:
                found.append(room)
    return found
