"""Stairs as the ways out of a storey that is run alone."""

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.drawing.tables import exit_table
from exeunt._readers.flights import stair_flow
from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.plan import Table
from exeunt._readers.stairways import LEAST_RISERS, Stairway

_MARGIN = 0.1  # metres


def stair_exits(
    stairways: list[Stairway], floor: BaseGeometry
) -> tuple[dict[str, Table], dict[str, BaseGeometry], set[str]]:
    """An exit at the head of each; what is then no floor; and those that are likely stairs."""
    tables: dict[str, Table] = {}
    wells, sure = {}, set()
    for stairway in (way for way in stairways if way.risers >= LEAST_RISERS):
        ends = [(m, way) for way in (stairway, stairway.turned()) if (m := way.mouth(floor))]
        if not ends:
            continue
        (line, reach), way = max(ends, key=lambda end: round(end[0][1]))
        if reach < way.outline.area:
            continue
        name = f"stair-{len(tables) + 1}"
        tables[name] = exit_table(line + _MARGIN * way.flights[0].outward(0))
        tables[name]["max_flow"] = stair_flow(min(tables[name]["width"], way.width))
        if way.is_sure:
            sure.add(name)
        wells[name] = _well(way, floor, shapely.Point(tables[name]["at"]))
    return tables, wells, sure or set(tables)


def _well(stairway: Stairway, floor: BaseGeometry, mouth: shapely.Point) -> BaseGeometry:
    """With the corners of its shaft that the stair cuts off."""
    outline = stairway.outline.buffer(_MARGIN, join_style="mitre")
    rests = [
        rest
        for rest in polygons_of(floor.difference(outline))
        if rest.area < outline.area
        and rest.dwithin(outline, 1e-3)
        and not rest.dwithin(mouth, 0.01)
    ]
    return united([outline, *(rest.buffer(1e-3, join_style="mitre") for rest in rests)])
