"""Doors without a swing, and the windows that share their layer."""

from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import NARROWEST, Doorway, Sign, thresholds
from exeunt._readers.drawing.segments import Segments, are_parallel, strip
from exeunt._readers.drawing.swings import Swings
from exeunt._readers.lines import direction, length, seen_from, stretch

_TOUCHING = 0.06  # metres between the lines of one symbol
_THICKEST = 0.5  # of a symbol that lies within its wall
_AT_JAMB = 0.15
_AJAR = 1.0  # how far a sliding panel may stop short of a jamb


@dataclass
class Panels:
    """What the symbols turned out to be."""

    doorways: list[Doorway] = field(default_factory=list)
    windows: list[Segments] = field(default_factory=list)
    surrounds: list[Segments] = field(default_factory=list)  # side lights and the like, at a swing
    glass: list[Doorway] = field(default_factory=list)  # those windows that might be sliding doors
    strays: list[Floats] = field(default_factory=list)  # where a door symbol fits no wall


def find_panels(walls: Segments, doors: Segments, openings: Segments, swings: Swings) -> Panels:
    """On layers of `openings`, a symbol is a window unless it slides or touches a door's."""
    both = doors + openings
    is_left = np.ones(len(both), bool)
    is_left[both.tree.query(np.array(swings.swept, object), "contains")[1]] = False
    is_left[list(swings.on_doors)] = False
    is_on_doors, both = (np.arange(len(both)) < len(doors))[is_left], both[is_left]
    jambs = shapely.MultiPoint(thresholds(swings.doorways).ends.reshape(-1, 2))
    at_jambs = both.near(jambs, _AT_JAMB)
    panels, sliders = Panels(), []
    for cluster in both.clusters(_TOUCHING, sideways=_THICKEST / 2):
        symbol, is_door = both[cluster], is_on_doors[cluster].any()
        axis, thickness = _axis(symbol)
        is_flat = thickness <= min(_THICKEST, length(axis) / 2)
        if symbol.lengths.max() > NARROWEST / 2 and np.isin(cluster, at_jambs).any():
            panels.surrounds.append(symbol)
        elif is_door and is_flat and swings.swept and _full_lines(symbol, axis) > 2:
            panels.windows.append(symbol)  # where doors have swings, sills and a pane are no door
        elif not is_door and is_flat and _slides(symbol, axis):
            sliders.append((symbol, _flat_door(axis, thickness, walls)))
        elif not is_door:
            if not is_flat or _jamb_to_jamb(axis, walls, _AT_JAMB) is not None:
                panels.windows.append(symbol)
        elif length(axis) >= NARROWEST:
            found = _flat_door(axis, thickness, walls) if is_flat else _sills(symbol, walls)
            sign = Sign.SLIDER if is_flat and _slides(symbol, axis) else Sign.PANEL
            panels.doorways += [replace(doorway, sign=sign) for doorway in found]
            panels.strays += [axis.mean(axis=0)] * (not found)
    _add_sliders(panels, sliders, has_swings=bool(swings.swept))
    return panels


def _add_sliders(
    panels: Panels, sliders: list[tuple[Segments, list[Doorway]]], *, has_swings: bool
) -> None:
    """Windows slide too. Beside swings, these are doors only if most windows look different."""
    doorways = [doorway for _, found in sliders for doorway in found]
    if has_swings and len(sliders) >= len(panels.windows):
        panels.windows += [symbol for symbol, _ in sliders]
        panels.glass += [Doorway(doorway.line, Sign.GLASS) for doorway in doorways]
    else:
        panels.doorways += [replace(doorway, sign=Sign.SLIDER) for doorway in doorways]


def _axis(symbol: Segments) -> tuple[Floats, float]:
    """The middle line of a symbol in the direction of its longest piece, and its thickness."""
    longest = symbol.ends[symbol.lengths.argmax()]
    along, across = seen_from(longest, symbol.ends)
    east, north = direction(longest)
    shift = np.array([-north, east]) * (across.min() + across.max()) / 2
    return stretch(longest, along.min(), along.max()) + shift, float(np.ptp(across))


def _full_lines(symbol: Segments, axis: Floats) -> int:
    """How many lines run side by side for the whole length of a symbol."""
    across = seen_from(axis, symbol.ends[symbol.lengths > 0.9 * length(axis)])[1].mean(axis=1)
    return int((np.diff(np.sort(across), prepend=-np.inf) > 0.015).sum())


def _slides(symbol: Segments, axis: Floats) -> bool:
    """Staggered panels, with at most a sill beside them: a window has lines on both sides."""
    along, across = seen_from(axis, symbol.ends[are_parallel(symbol.directions, direction(axis))])
    starts, shares = along.min(axis=1) / length(axis), np.ptp(along, axis=1) / length(axis)
    is_panel = (shares > 0.3) & (shares < 0.75)
    if not is_panel.any() or _full_lines(symbol, axis) > 1:
        return False
    return bool(np.ptp(starts[is_panel]) > 0.1 and np.ptp(across[is_panel]) > 0.01)


def _flat_door(axis: Floats, thickness: float, walls: Segments) -> list[Doorway]:
    line = _jamb_to_jamb(axis, walls, _AJAR)
    if line is None:
        return []
    # An open leaf that rests beside a wall must not open that wall.
    across = seen_from(axis, walls.ends[walls.beside(axis, _THICKEST)])[1].mean(axis=1)
    slack = thickness / 2 + 0.01
    is_in_wall = len(across) > 0 and across.min() <= slack and across.max() >= -slack
    return [Doorway(line, Sign.PANEL, is_in_wall)]


def _sills(symbol: Segments, walls: Segments) -> list[Doorway]:
    """Those lines of a larger symbol that reach from wall to wall through the open."""
    lines = symbol.ends[symbol.lengths >= NARROWEST]
    return [
        Doorway(line, Sign.PANEL)
        for line in lines
        if max(map(walls.distance, line)) < _AT_JAMB < walls.distance(line.mean(axis=0))
    ]


def _jamb_to_jamb(axis: Floats, walls: Segments, reach: float) -> Floats | None:
    """The line, drawn on at both ends to a wall within reach."""
    ends = []
    for line in (axis[::-1], axis):
        ahead = strip(stretch(line, length(line) - _AT_JAMB, length(line) + reach), _AT_JAMB)
        met = shapely.intersection(walls.lines[walls.tree.query(ahead, "intersects")], ahead)
        along = seen_from(line, shapely.get_coordinates(met))[0]
        if not len(along):
            return None
        ends.append(stretch(line, 0, max(along.min(), length(line)))[1])
    return np.array(ends)
