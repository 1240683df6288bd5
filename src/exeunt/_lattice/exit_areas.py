"""Exits that are drawn as areas."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from exeunt._errors import ScenarioError
from exeunt._lattice.exits import ALIKE, rings_of, stretch_of_wall, with_narrowing
from exeunt._lattice.layout import Kind, Layout, Passage, middle
from exeunt._lattice.mouths import Mouth, mouths_of
from exeunt._lattice.walls import Walls
from exeunt._scenario.schema import Exit

_STRIP = 0.501  # metres from the wall
_BESIDE = 1.0  # likewise
_IN_A_WALL = 0.5  # the narrowing of a doorway


def as_doorway(table: Exit, layout: Layout, cell_size: float) -> Exit:
    """A thin strip along part of a wall is the doorway that it marks. Other exits stay as drawn."""
    if table.area is None or table.width is not None:
        return table
    polygon, drawn = (
        layout.surfaces[layout.floors[str(table.floor)]].polygon,
        layout.to_local(table.area),
    )
    area = polygon.intersection(drawn)
    if area.area < 1e-6:
        return table
    box = shapely.minimum_rotated_rectangle(area)
    width = round(float(np.hypot(*np.diff(shapely.get_coordinates(box), axis=0).T).max()), 6)
    edges = shapely.MultiLineString([mouth.edge for mouth in mouths_of(drawn, polygon, cell_size)])
    is_wall_to_wall = shapely.dwithin(
        polygon.boundary, shapely.get_parts(edges.boundary), 0.01
    ).all()
    if width < cell_size or (is_wall_to_wall and abs(edges.length - width) < 0.02):
        return table  # it fills the end of a passage
    rings, centre, beside = rings_of(polygon), box.centroid, drawn.buffer(cell_size)
    near = rings[shapely.dwithin(rings, centre, _STRIP)]
    found = [stretch_of_wall(ring, ring.project(centre), width) for ring in near]
    walls = [
        wall for wall in found if wall and wall.buffer(_STRIP).covers(area) and beside.covers(wall)
    ]
    if len(walls) != 1:
        return table
    wall = walls[0]
    at = tuple((middle(wall) + layout.origin).tolist())
    return table.model_copy(update={"area": None, "at": at, "width": width})


def area_exit(
    name: str, table: Exit, layout: Layout, cell_size: float
) -> tuple[Passage, list[Mouth]]:
    """With the places where it is entered."""
    assert table.area is not None
    surface = layout.floors[str(table.floor)]
    polygon = layout.surfaces[surface].polygon
    drawn = layout.to_local(table.area)
    area = polygon.intersection(drawn)
    if area.area < 1e-6:
        raise ScenarioError(
            f"exits.{name}.area: it lies off the walkable area of floor '{table.floor}'. "
            "Move it onto the floor, or give at and width for a doorway in a wall."
        )
    mouths = mouths_of(drawn, polygon, cell_size)
    edge = shapely.line_merge(shapely.MultiLineString([mouth.edge for mouth in mouths]))
    if edge.length < 0.01:
        raise ScenarioError(
            f"exits.{name}.area: it covers a whole room, so nobody can walk into it. "
            "Make it smaller, or join that room to the floor."
        )
    # A doorway at a stair may be given as an area.
    width = table.width or round(sum(mouth.width for mouth in mouths), 3)
    return Passage(Kind.EXIT, name, surface, edge, width, is_portal=True, area=area), mouths


def mouth_meters(number: int, exit_: Passage, mouths: list[Mouth], walls: Walls) -> list[Passage]:
    """An area that is entered in several places cannot lend the width of one to another."""
    meter = Passage(Kind.OPENING, None, exit_.surface, exit_.line, 0.0, mouth_of=number)
    return [
        with_narrowing(replace(meter, line=mouth.edge, width=mouth.width), mouth.span, walls)
        for mouth in mouths
        if len(mouths) > 1 and mouth.width > 0
    ]


def free_standing(exits: list[Passage], layout: Layout) -> list[str]:
    """A warning for each area that may be meant for a door in the wall beside it."""
    return [
        f"Exit '{passage.name}' stands clear of the wall, so it is entered from all sides and "
        f"counts as {passage.width:.1f} m wide. If it marks a door, give at and width instead."
        for passage in exits
        if passage.area is not None
        and passage.line.is_closed
        and layout.surfaces[passage.surface].polygon.boundary.dwithin(passage.area, _BESIDE)
    ]


def covered_openings(exits: list[Passage], openings: list[Passage], layout: Layout) -> list[str]:
    """A warning for each area that hides a doorway much narrower than itself."""
    doorways = [
        opening
        for opening in openings
        if opening.narrowing >= _IN_A_WALL and not opening.is_by_furniture
    ]
    middles, warnings = shapely.STRtree([doorway.line.centroid for doorway in doorways]), []
    for number, passage in enumerate(exits):
        found: Any = [] if passage.area is None else middles.query(passage.area, "dwithin", 1e-3)
        covered = [doorways[n] for n in sorted(found) if doorways[n].surface == passage.surface]
        if not covered:
            continue
        widest = max((o.width for o in openings if o.mouth_of == number), default=passage.width)
        if (width := sum(doorway.width for doorway in covered)) < (1 - ALIKE) * widest:
            place = layout.place(passage.surface, middle(covered[0].line))
            warnings.append(
                f"Exit '{passage.name}' counts as {widest:.1f} m wide, but its area covers an "
                f"opening of {width:.1f} m at {place}, which then holds nobody up. If people leave "
                "by that opening, let the area start behind it."
            )
    return warnings
