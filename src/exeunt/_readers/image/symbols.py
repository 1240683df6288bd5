"""Dark pixels that are not walls: lettering, and the leaves and swings of doors."""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy import ndimage
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags
from exeunt._readers.raster import EIGHT_NEIGHBOURS

Window = tuple[slice, ...]
Symbol = tuple[Window, Flags]

_STROKE = 0.12  # metres; what is thicker is solid
_LETTER, _WORD = 0.7, 3.0  # metres, at most: the height of text and the length of a word
_LOOP = 0.08  # m²; an outline that encloses more is a column or a seat, and no letter
_SWING, _WIDEST_DOOR = 0.55, 3.6  # metres
_SHORTEST_WALL = 1.5  # metres
_CRACK = 0.2  # metres; a narrower gap does not make two rooms one
_ROOM = 4.0  # m²


def lettering(ink: Flags, scale: float) -> Flags:
    """Small marks of thin strokes that stand free."""
    found, solid = np.zeros_like(ink), _solid(ink, 1.5 * _STROKE / scale)
    for window, mark in _marks(ink, _WORD / scale):
        if solid[window][mark].any():
            continue
        short, long = _sides(mark, scale)
        loops, _ = ndimage.label(ndimage.binary_fill_holes(mark) & ~mark)
        largest_loop = np.bincount(loops.ravel())[1:].max(initial=0) * scale**2
        is_line = long > _LETTER and short < 2 * _STROKE
        if short <= _LETTER and largest_loop <= _LOOP and not is_line:
            found[window] |= mark
    return found


def door_symbols(ink: Flags, scale: float, shut: Flags | None = None) -> list[Symbol]:
    """Thin lines that swing out from a solid wall, and alone part two rooms. Windows lie flat.

    `shut` marks further pixels that part rooms.
    """
    solid = _solid(ink, _STROKE / scale)
    walls = solid.copy()
    for window, blob in _marks(solid, _SHORTEST_WALL / scale):
        walls[window] &= ~blob
    reach = 2 * int(np.ceil(_CRACK / 2 / scale)) + 1
    spaces, _ = ndimage.label(~ndimage.maximum_filter(ink if shut is None else ink | shut, reach))
    is_room = np.bincount(spaces.ravel()) * scale**2 >= _ROOM
    is_room[0] = False
    doors = []
    # The ragged edge of an oblique wall is thin too, and would join all that stands along it.
    thin = ink & ~ndimage.maximum_filter(walls, 3)
    for window, mark in _marks(thin, _WIDEST_DOOR / scale, margin=reach):
        beside = np.unique(spaces[window][ndimage.maximum_filter(mark, reach + 2)])
        if is_room[beside].sum() < 2 or solid[window][mark].mean() > 0.5:
            continue
        if walls[window][ndimage.maximum_filter(mark, 5)].any() and _is_swing(mark, scale):
            doors.append((window, ndimage.maximum_filter(mark, 3) & ~walls[window]))
    return doors


def _is_swing(mark: Flags, scale: float) -> bool:
    """Much of it strays from the sides of its rectangle, where a thin partition would lie."""
    if _sides(mark, scale)[0] < _SWING:
        return False
    sides = shapely.oriented_envelope(_hull(mark)).boundary
    strays = shapely.distance(sides, shapely.points(np.argwhere(mark))) * scale > _STROKE
    return bool(strays.mean() > 0.15)


def _solid(ink: Flags, pixels: float) -> Flags:
    size = max(2, round(pixels)) | 1
    return np.asarray(ndimage.maximum_filter(ndimage.minimum_filter(ink, size), size))


def _marks(ink: Flags, longest: float, margin: int = 1) -> Iterator[tuple[Window, Flags]]:
    """Each connected mark up to that many pixels across, in a window with a margin."""
    labels, _ = ndimage.label(ink, EIGHT_NEIGHBOURS)
    for label, box in enumerate(ndimage.find_objects(labels), 1):
        if max(side.stop - side.start for side in box) <= longest:
            window = tuple(slice(max(side.start - margin, 0), side.stop + margin) for side in box)
            yield window, labels[window] == label


def _hull(mark: Flags) -> BaseGeometry:
    return shapely.MultiPoint(np.argwhere(mark)).convex_hull


def _sides(mark: Flags, scale: float) -> tuple[float, float]:
    """Of the smallest rectangle round it, in metres, the shorter first."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(_hull(mark)))
    edges = np.hypot(*np.diff(corners[:3], axis=0).T)
    short, long = sorted([0, 0, *edges])[-2:]
    return (short + 1) * scale, (long + 1) * scale
