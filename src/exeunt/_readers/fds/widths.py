"""Doors whose width the grid changes much."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.fds.boxes import HIGH, LOW, TINY, Boxes, X, Y, Z, sizes_of
from exeunt._readers.fds.footprints import between, inner, outer, rectangles
from exeunt._readers.fds.section import Section
from exeunt._readers.wording import listed, place

_WIDTHS = (0.55, 3.0)  # metres, as written
_THICKEST_WALL = 0.7
_MUCH = 0.1  # of the width as written
_Door = tuple[Floats, float, float, float]  # its middle; its width as written, in FDS, and here


def on_widths(section: Section, floor: BaseGeometry) -> list[str]:
    """A note, if there are any. The one that loses most comes first."""
    head = section.band[1]
    walls = between(section.in_the_way, head - 0.01, head)
    gaps = (_gaps(walls, axis, end) for axis in (X, Y) for end in (LOW, HIGH))
    doors = [*_vents(section, floor), *(door for each in gaps for door in each)]
    changed = [
        f"{written:.2f} m at {place(*at)} is {snapped:.2f} m in FDS and {taken:.2f} m here"
        for at, written, snapped, taken in sorted(doors, key=lambda door: door[3] / door[1])
        if max(snapped - written, written - taken) > _MUCH * written + TINY
        and floor.dwithin(shapely.Point(at), _THICKEST_WALL)
    ]
    return [
        f"The grid changes the width of doors: {listed(changed, '; ')}. Only what is open both "
        "as written and on the grid counts, which errs slow."
    ] * bool(changed)


def _vents(section: Section, floor: BaseGeometry) -> Iterator[_Door]:
    vents = section.sides
    vents = vents[vents["written"][:, Z, LOW] <= section.band[0] + TINY]
    vents = vents[shapely.intersects(rectangles(vents["snapped"]), floor)]
    forms = vents["written"], vents["snapped"], inner(vents)
    widths = np.column_stack([sizes_of(form)[:, :2].max(axis=1) for form in forms])
    for at, (written, snapped, taken) in zip(forms[0][:, :2].mean(axis=2), widths, strict=True):
        if _WIDTHS[0] <= written <= _WIDTHS[1]:
            yield at, written, snapped, taken


def _gaps(walls: Boxes, axis: int, end: int) -> Iterator[_Door]:
    """From one end of each wall along an axis to whatever stands next in that line."""
    forms = np.stack([walls["written"], walls["snapped"], outer(walls)])
    written, sign = forms[0], 1 if end == HIGH else -1
    is_wall = sizes_of(written)[:, 1 - axis] <= np.minimum(
        _THICKEST_WALL, sizes_of(written)[:, axis]
    )
    jambs = np.flatnonzero(is_wall)
    rays = np.repeat(written[jambs].mean(axis=2, keepdims=True), 2, axis=2)
    rays[:, axis] = np.sort(written[jambs, axis, end, None] + sign * np.array([0.03, _WIDTHS[1]]))
    ray, other = shapely.STRtree(rectangles(written)).query(rectangles(rays, 0.002))
    widths = sign * (forms[:, other, axis, 1 - end] - forms[:, jambs[ray], axis, end])
    order = np.lexsort((widths[0], ray))
    nearest = order[np.unique(ray[order], return_index=True)[1]]
    for pair in nearest[widths[0, nearest] >= _WIDTHS[0]]:
        at = rays[ray[pair], :2, LOW].copy()
        at[axis] = written[jambs[ray[pair]], axis, end] + sign * widths[0, pair] / 2
        as_written, snapped, taken = np.maximum(widths[:, pair], 0).round(4).tolist()
        yield at.round(4), as_written, snapped, taken
