"""A building's floor, exits and doors, as a scenario has them."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import NARROWEST, Doorway, Sign
from exeunt._readers.drawing.segments import Segments, strip
from exeunt._readers.geometry import united
from exeunt._readers.lines import direction, length, normal, seen_from, stretch
from exeunt._readers.plan import Table

_AT_DOOR = 0.05  # metres
_IN_WINDOW = 0.4


def on_outline(doorways: list[Doorway], floor: BaseGeometry) -> list[Doorway]:
    """The outer doorways as straight stretches of the floor's outline."""
    rings = shapely.get_rings(shapely.get_parts(floor))
    outline = Segments.along(map(shapely.get_coordinates, rings))
    found = []
    for doorway in doorways:
        line = doorway.line
        if doorway.sign == Sign.GLASS:  # its panels are part of the outline, and stagger it
            found += [doorway] * (len(outline.beside(line, _IN_WINDOW)) > 0)
            continue
        for edge in outline.ends[outline.beside(line, _AT_DOOR)]:
            start, end = np.sort(seen_from(edge, line)[0]).clip(0, length(edge))
            if end - start >= NARROWEST:
                found.append(Doorway(stretch(edge, start, end), doorway.sign))
    return _in_reading_order(found)


def door_tables(
    doorways: list[Doorway], floor: BaseGeometry, voids: list[BaseGeometry]
) -> dict[str, Table]:
    """The drawn inner doors. One to a void is counted too, so the rest keep their names."""
    drawn = [doorway for doorway in doorways if doorway.sign != Sign.GIVEN]
    filled = united([floor, *(void.buffer(_AT_DOOR, join_style="mitre") for void in voids)])
    counted = _in_reading_order([doorway for doorway in drawn if _is_passable(doorway, filled)])
    return {
        f"door-{number}": {"line": shapely.LineString(doorway.line.round(3))}
        for number, doorway in enumerate(counted, 1)
        if _is_passable(doorway, floor)
    }


def _is_passable(doorway: Doorway, floor: BaseGeometry) -> bool:
    shapely.prepare(floor)
    middle, step = doorway.line.mean(axis=0), normal(direction(doorway.line)) * 0.4
    return bool(floor.contains(strip(np.array([middle - step, middle + step]), 0.2)))


def exit_table(line: Floats, share: float = 1.0) -> Table:
    """The width is a share of the line's, rounded down to centimetres so that it fits."""
    width = max(share * length(line), NARROWEST)
    return {"at": line.mean(axis=0).round(3).tolist(), "width": int(width * 100 + 0.1) / 100}


def _in_reading_order(doorways: list[Doorway]) -> list[Doorway]:
    """From west to east, so that names do not depend on the order of drawing."""
    return sorted(doorways, key=lambda doorway: doorway.line.mean(axis=0).round(1).tolist())
