"""The ways out of a picture: marked by colour, or else guessed from gaps in its outer walls."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import PLAIN_GAP, guessed_exit, shut_exit
from exeunt._readers.plan import Plan, Table
from exeunt._readers.wording import counted

_THICKEST_WALL = 0.7  # metres; a gap is on a wall's outer face, and a door may be on its inner one
_SPANNED = 0.7  # of a gap, by the doors in it


def with_marked_exits(plan: Plan, areas: list[BaseGeometry]) -> Plan:
    """Numbered in the order given."""
    exits = {f"exit-{number}": {"area": area} for number, area in enumerate(areas, 1)}
    note = f"Marked by colour: {counted(len(areas), 'exit')}. No other gap is one."
    return replace(plan, exits=exits).noting(note)


def with_gaps_as_exits(plan: Plan, gaps: list[LineString], doors: list[BaseGeometry]) -> Plan:
    """Where some gaps show a door, one that shows none is only proposed."""
    if not gaps:
        return plan
    gaps = sorted(gaps, key=lambda gap: (-round(gap.centroid.y, 1), gap.centroid.x))
    tables: dict[str, Table] = {
        f"exit-{number}": {
            "at": np.round(gap.centroid.coords[0], 3).tolist(),
            "width": round(gap.length, 2),
        }
        for number, gap in enumerate(gaps, 1)
    }
    with_door = {
        name: table
        for (name, table), gap in zip(tables.items(), gaps, strict=True)
        if has_door(gap, doors)
    }
    exits = with_door or tables
    plain = {name: table for name, table in tables.items() if name not in exits}
    sign = "a door swing" if with_door else "a plain gap"
    doubts = [guessed_exit(name, table, sign) for name, table in exits.items()]
    doubts += [shut_exit(name, table, PLAIN_GAP) for name, table in plain.items()]
    return replace(
        plan, exits=exits, guessed=frozenset(exits), proposals=plain, doubts=tuple(doubts)
    )


def has_door(gap: LineString, doors: list[BaseGeometry]) -> bool:
    """A double door may be two symbols."""
    reach = gap.buffer(_THICKEST_WALL, cap_style="flat")
    spans = []
    for door in filter(reach.intersects, doors):
        along = shapely.line_locate_point(gap, shapely.points(shapely.get_coordinates(door)))
        spans.append(LineString([(along.min(), 0), (along.max(), 0)]))
    return shapely.union_all(spans).length >= _SPANNED * gap.length
