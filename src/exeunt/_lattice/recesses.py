"""A drawn doorway is a recess in a thick wall. To widen its exit, the wall must be cut back."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.layout import segments, wall_edges
from exeunt._memory import remembered

_THICKEST_WALL = 1.0  # metres; anything deeper is a passage, which is left as it is drawn
_PLAY = 0.02  # metres


@remembered
def widen_recess(polygon: BaseGeometry, at: Floats, width: float) -> BaseGeometry | None:
    """The floor with the recess at `at` made `width` wide; None if there is no narrower one."""
    starts, ends, _ = wall_edges(polygon.simplify(_PLAY / 2))
    back = np.argmin(shapely.distance(segments(starts, ends), shapely.Point(at)))
    length = float(np.hypot(*(ends[back] - starts[back])))
    if width <= length + _PLAY:
        return None
    along = (ends[back] - starts[back]) / length
    inward, middle = np.array([-along[1], along[0]]), (starts[back] + ends[back]) / 2

    def box(half_width: float, depth: float, margin: float = 0.0) -> BaseGeometry:
        corners = ((-1, -margin), (1, -margin), (1, depth), (-1, depth))
        return shapely.Polygon([middle + s * half_width * along + d * inward for s, d in corners])

    jambs = (
        starts[np.argmin(np.hypot(*(ends - starts[back]).T))],
        ends[np.argmin(np.hypot(*(starts - ends[back]).T))],
    )
    depth = max(float((jamb - middle) @ inward) for jamb in jambs) + _PLAY
    splay = max(abs(float((jamb - middle) @ along)) for jamb in jambs) - length / 2
    if not max(2 * _PLAY, 2 * splay) < depth <= _THICKEST_WALL:  # else it is a curved wall
        return None
    # The cut must open into the room along its whole width, and into no other.
    front = box(width / 2, depth + _PLAY).difference(box(width, depth))
    cut = box(width / 2 + _PLAY, depth + _PLAY, _PLAY)
    if not polygon.covers(front) or len(shapely.get_parts(polygon.intersection(cut))) > 1:
        return None
    return polygon.union(box(width / 2 + 1e-4, depth)).buffer(1e-7, join_style="mitre")
