"""Where an exit lies in the geometry, and how wide it is."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.ops import substring

from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._lattice.openings import with_narrowing
from exeunt._scenario.schema import Exit

_REACH = 1.0  # metres from `at` to the wall that is meant
_SLIVER = 0.2  # metres; nobody comes from a narrower strip between an area and a wall
_DEEP = 3.0  # metres; at the end of a longer neck, an exit is one in a corridor
_SLACK = 0.25  # metres; an opening's depth is known to this
_ALIKE = 0.15  # the share by which an exit's width may differ from that of its opening
_STRAIGHT = 0.95  # the least span of a doorway, as a share of the wall that it takes


def exit_passage(name: str, table: Exit, layout: Layout, cell_size: float) -> Passage:
    """A doorway runs with the floor on its left, so that leaving is its positive direction."""
    surface = layout.floors[str(table.floor)]
    if table.area is not None:
        return _area_exit(name, table, layout, surface)
    assert table.at is not None
    assert table.width is not None
    if table.width < cell_size * 0.999:
        raise ScenarioError(
            f"exits.{name}.width: {table.width:g} m is too narrow for cells of {cell_size:g} m. "
            "Widen the exit, or lower model.cell_size."
        )
    at = shapely.Point(np.array(table.at) - layout.origin)
    polygon = layout.surfaces[surface].polygon
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(polygon)))
    ring = LineString(rings[np.argmin(shapely.distance(rings, at))])
    along = ring.project(at)
    nearest = layout.place(surface, shapely.get_coordinates(ring.interpolate(along))[0])
    if ring.distance(at) > _REACH:
        where = "inside the floor" if polygon.contains(at) else "off the plan"
        raise ScenarioError(
            f"exits.{name}.at: ({table.at[0]:g}, {table.at[1]:g}) is {where}, "
            f"{ring.distance(at):.1f} m from the nearest wall at {nearest}. Move it onto a wall."
        )
    line = _stretch_of_wall(ring, along, table.width)
    if line is None:
        raise ScenarioError(
            f"exits.{name}: a doorway {table.width:g} m wide does not fit into the wall at "
            f"{nearest}: it would go round a corner. Move it along the wall, or make it narrower."
        )
    doorway = Passage(Kind.EXIT, name, surface, line, table.width, is_portal=True)
    return with_narrowing([doorway], polygon)[0]


def _stretch_of_wall(ring: LineString, centre: float, width: float) -> LineString | None:
    if width >= ring.length / 2:
        return None
    twice_round = LineString([*ring.coords, *ring.coords[1:]])
    start = (centre - width / 2) % ring.length
    line = substring(twice_round, start, start + width)
    points = shapely.get_coordinates(line)
    if np.hypot(*(points[-1] - points[0])) < _STRAIGHT * width:
        return None
    return LineString(points).simplify(1e-6)  # type: ignore[return-value]


def _area_exit(name: str, table: Exit, layout: Layout, surface: int) -> Passage:
    assert table.area is not None
    polygon = layout.surfaces[surface].polygon
    drawn = layout.to_local(table.area)
    around = polygon.intersection(drawn.buffer(1.0))
    area = around.intersection(drawn)
    if area.area < 1e-6:
        raise ScenarioError(
            f"exits.{name}.area: it lies off the walkable area of floor '{table.floor}'. "
            "Move it onto the floor, or give at and width for a doorway in a wall."
        )
    # The part of its outline that people can walk up to.
    roomy = around.difference(drawn).buffer(-_SLIVER / 2, join_style="mitre")
    roomy = roomy.buffer(_SLIVER / 2 + 1e-6, join_style="mitre")
    mouth = shapely.line_merge(_lines_of(drawn.boundary & (roomy & around.buffer(-1e-4))))
    if mouth.length < 0.01:
        raise ScenarioError(
            f"exits.{name}.area: it covers a whole room, so nobody can walk into it. "
            "Make it smaller, or join that room to the floor."
        )
    width = table.width or round(mouth.length, 3)  # a doorway at a stair may be given as an area
    return Passage(Kind.EXIT, name, surface, mouth, width, is_portal=True, area=area)


def _lines_of(geometry: shapely.Geometry) -> shapely.MultiLineString:
    parts = shapely.get_parts(geometry)
    return shapely.MultiLineString([part for part in parts if part.length > 0])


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
            and abs(opening.width / passage.width - 1) < _ALIKE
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
