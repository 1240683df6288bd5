"""Where an exit's doorway lies in the geometry, and what shape it has."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._lattice.mouths import Mouth
from exeunt._lattice.necks import narrowing_of
from exeunt._lattice.walls import Walls
from exeunt._scenario.schema import Exit

_REACH = 1.0  # metres from `at` to the wall that is meant
_DEEP = 3.0  # metres; at the end of a longer neck, an exit is one in a corridor
_SLACK = 0.25  # metres; an opening's depth is known to this
ALIKE = 0.15  # the share by which an exit's width may differ from that of its opening
_STRAIGHT = 0.95  # the least span of a doorway, as a share of the wall that it takes


def doorway_exit(
    name: str, table: Exit, layout: Layout, cell_size: float
) -> tuple[Passage, list[Mouth]]:
    """It runs with the floor on its left, so that leaving is its positive direction."""
    surface = layout.floors[str(table.floor)]
    assert table.at is not None
    assert table.width is not None
    if table.width < cell_size * 0.999:
        raise ScenarioError(
            f"exits.{name}.width: {table.width:g} m is too narrow for cells of {cell_size:g} m. "
            "Widen the exit, or lower model.cell_size."
        )
    at = shapely.Point(np.array(table.at) - layout.origin)
    polygon = layout.surfaces[surface].polygon
    rings = rings_of(polygon)
    ring = rings[np.argmin(shapely.distance(rings, at))]
    along = ring.project(at)
    nearest = layout.place(surface, shapely.get_coordinates(ring.interpolate(along))[0])
    if ring.distance(at) > _REACH:
        where = "inside the floor" if polygon.contains(at) else "off the plan"
        raise ScenarioError(
            f"exits.{name}.at: ({table.at[0]:g}, {table.at[1]:g}) is {where}, "
            f"{ring.distance(at):.1f} m from the nearest wall at {nearest}. Move it onto a wall."
        )
    line = stretch_of_wall(ring, along, table.width)
    if line is None:
        raise ScenarioError(
            f"exits.{name}: a doorway {table.width:g} m wide does not fit into the wall at "
            f"{nearest}: it would go round a corner. Move it along the wall, or make it narrower."
        )
    doorway = Passage(Kind.EXIT, name, surface, line, table.width, is_portal=True)
    return doorway, [Mouth(line, line, table.width)]


def rings_of(polygon: BaseGeometry) -> np.ndarray:
    """Its outlines and holes as lines, with the floor on their left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(polygon)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    return np.asarray(shapely.linestrings(points, indices=ring))


def stretch_of_wall(ring: LineString, centre: float, width: float) -> LineString | None:
    """None if it would go round a corner."""
    if width >= ring.length / 2:
        return None
    corners = shapely.get_coordinates(ring)
    twice_round = LineString(np.vstack([corners, corners[1:]]))
    start = (centre - width / 2) % ring.length
    line = substring(twice_round, start, start + width)
    points = shapely.get_coordinates(line)
    if np.hypot(*(points[-1] - points[0])) < _STRAIGHT * width:
        return None
    return LineString(points).simplify(1e-6)  # type: ignore[return-value]


def with_narrowing(passage: Passage, span: BaseGeometry | None, walls: Walls) -> Passage:
    """An exit, told how much narrower its `span` is than the space before it."""
    if span is None:
        return passage
    ends = shapely.get_coordinates(span)[[0, -1], None]
    return replace(passage, narrowing=float(narrowing_of(ends, np.zeros(1), walls)[0]))


def shaped_by_openings(exits: list[Passage], openings: list[Passage]) -> list[Passage]:
    """An exit that lies in an opening, or at its far face, is as deep and as narrowed as that."""
    tree = shapely.STRtree([opening.line for opening in openings])
    shaped = []
    for passage in exits:
        around = [
            opening
            for opening in (openings[n] for n in sorted(tree.query(passage.line, "dwithin", _DEEP)))
            if opening.surface == passage.surface
            and opening.narrowing > passage.narrowing
            and abs(opening.width / passage.width - 1) < ALIKE
            and opening.line.centroid.dwithin(passage.line, opening.depth + _SLACK)
        ]
        shaped.append(
            replace(passage, depth=around[0].depth, narrowing=around[0].narrowing)
            if around
            else passage
        )
    return shaped


def check_no_overlap(exits: list[Passage]) -> None:
    """Exits that overlap would count the same width twice."""
    shapes = np.array([passage.area or passage.line.buffer(1e-3) for passage in exits], object)
    for first, second in shapely.STRtree(shapes).query(shapes, predicate="intersects").T:
        one, other = exits[first], exits[second]
        is_pair = first < second and one.surface == other.surface
        if is_pair and shapes[first].intersection(shapes[second]).area > 2e-5:
            raise ScenarioError(
                f"exits.{other.name}: it overlaps exit '{one.name}'. "
                "Move them apart, or make them one exit."
            )
