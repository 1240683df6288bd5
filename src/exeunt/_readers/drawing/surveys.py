"""Doors in a survey that draws only the outline of each room."""

import numpy as np
import shapely

from exeunt._readers.drawing.doorway import Doorway, Sign
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.geometry import repaired
from exeunt._readers.lines import length, seen_from, stretch

_MEETING = 0.04  # metres; outlines are further apart where a wall lies between them
_DOOR = (0.55, 1.8)
_NARROWEST_ROOM, _ROOM = 1.0, 2.2


def meeting_places(walls: list[Stroke]) -> list[Doorway]:
    """Where outlines meet for the width of a door, if the walls are mostly such outlines."""
    rings = [ring for stroke in walls for ring in stroke.rings]
    rooms = [ring for ring in rings if _is_room(ring)]
    pieces = Segments.along(rooms)
    if len(rooms) < 2 or pieces.lengths.sum() < 0.8 * Segments.along(rings).lengths.sum():
        return []
    areas = [repaired(shapely.Polygon(ring)) for ring in rooms]
    if shapely.union_all(areas).area < 0.995 * sum(area.area for area in areas) or not any(
        area.buffer(-_ROOM / 2) for area in areas
    ):
        return []  # these are thick walls
    own, other = pieces.side_by_side(_MEETING)
    lines = []
    for one, two in zip(own[own != other], other[own != other], strict=True):
        line = pieces.ends[one]
        start, end = np.sort(seen_from(line, pieces.ends[two])[0]).clip(0, length(line))
        if end - start > _DOOR[0]:
            lines.append(stretch(line, start, end))
    # Outlines that meet for longer are the middle lines of walls.
    if any(length(line) > _DOOR[1] for line in lines):
        return []
    return [Doorway(line, Sign.MEETING, may_cut=True) for line in lines]


def _is_room(ring: np.ndarray) -> bool:
    if len(ring) < 4 or not np.allclose(ring[0], ring[-1], rtol=0, atol=1e-3):
        return False
    return not shapely.Polygon(ring).buffer(-_NARROWEST_ROOM / 2).is_empty
