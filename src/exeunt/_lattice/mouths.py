"""How wide an exit area is: the edge that people can reach, or the doorway that it stands for."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._lattice.layout import segments
from exeunt._lattice.obstacles import FURNITURE, juts, outline_corners, turned, unit
from exeunt._memory import remembered

_AROUND = 2.0  # metres; floor that goes on no farther from an area is a pocket, not a way to it
_SHALLOW = 2.0  # metres; an area that stands out no farther, or than its width, marks a doorway
_JAMB = 0.5  # sine of the angle by which a wall turns there
_BEFORE_IT = 1.0  # metres beyond its edge, within which obstacles narrow an area
_PIECE = 0.05  # metres of edge that are judged at a time
_ON_A_WALL = 2e-4  # metres
_PLAY = 0.01  # metres


class Mouth(NamedTuple):
    """One unbroken part of an area's edge, with the floor on its left."""

    edge: LineString
    span: LineString | None  # the straight line that it counts as, unless it counts as it is
    width: float

    @property
    def is_flush(self) -> bool:
        """Whether it stands out no more than a doorway does."""
        return self.span is not None and self.edge.length - self.span.length < _PLAY


@remembered
def mouths_of(drawn: BaseGeometry, floor: BaseGeometry, cell_size: float) -> list[Mouth]:
    """The parts of an area's outline that people can walk up to."""
    around = floor.intersection(drawn.buffer(_AROUND)).buffer(0)  # without stray lines
    shapely.prepare(around)
    outline = drawn.boundary
    edge = outline.intersection(around).difference(around.boundary.buffer(_ON_A_WALL))
    pieces = shapely.get_parts(shapely.segmentize(edge, _PIECE))
    points, part = shapely.get_coordinates(pieces, return_index=True)
    is_piece = (part[:-1] == part[1:]) & (np.hypot(*np.diff(points, axis=0).T) > 0)
    starts, ends = points[:-1][is_piece], points[1:][is_piece]
    middles, aside = (starts + ends) / 2, turned(unit(ends - starts))
    is_back = shapely.contains_xy(drawn, *(middles + 1e-4 * aside).T)
    starts[is_back], ends[is_back], aside[is_back] = ends[is_back], starts[is_back], -aside[is_back]
    body = 0.99 * cell_size
    has_room = shapely.covers(around, segments(middles, middles + body * aside))
    standing = shapely.get_parts(around.difference(drawn).buffer(-body / 2))
    ways = shapely.union_all(standing[~shapely.within(standing, drawn.buffer(_AROUND - body))])
    is_approached = has_room & shapely.dwithin(
        ways, shapely.points(middles + body / 2 * aside), 0.6 * body
    )
    has_room = is_approached if is_approached.any() else has_room
    edges = shapely.line_merge(
        shapely.multilinestrings(segments(starts, ends)[has_room]), directed=True
    )
    edges = shapely.simplify(edges, 1e-6)
    return [_measured(edge, drawn, floor, cell_size) for edge in shapely.get_parts(edges)]


def _measured(
    edge: LineString, drawn: BaseGeometry, floor: BaseGeometry, cell_size: float
) -> Mouth:
    """An area that stands out from a wall lets nobody out by its sides."""
    span = LineString([edge.coords[0], edge.coords[-1]])
    bulge = shapely.hausdorff_distance(edge, span)
    is_doorway = span.length >= 0.99 * cell_size and bulge <= max(span.length, _SHALLOW)
    if not is_doorway or not drawn.buffer(_PLAY).covers(span):
        return Mouth(edge, None, round(edge.length, 3))
    walls = floor.boundary.intersection(span.buffer(min(span.length / 2, bulge + _BEFORE_IT)))
    width = _between_jambs(span, floor, cell_size) or span.length
    if bulge > _PLAY:  # the meters of obstacles before it would lie within the area
        width = min(width, _narrowest_round(span, walls, drawn, floor, cell_size))
    if _PLAY < bulge <= _SHALLOW:
        width = min(width, max(span.length - _shadow(span, drawn, floor), cell_size))
    return Mouth(edge, span, round(width, 3))


def _between_jambs(span: LineString, floor: BaseGeometry, cell_size: float) -> float:
    """How much of `span` lies before doorways that are drawn in its wall."""
    near = span.buffer(cell_size, cap_style="square")
    corners, arriving, leaving, extent = outline_corners(
        floor.intersection(span.buffer(FURNITURE)).buffer(0)
    )
    jambs = corners[juts(arriving, leaving, _JAMB) & (extent >= FURNITURE)]
    jambs = jambs[shapely.contains_xy(near, *jambs.T)]
    along = shapely.line_locate_point(span, shapely.points(jambs))
    jambs, gaps = jambs[np.argsort(along)], np.diff(np.sort(along))
    is_open = shapely.contains(
        floor, shapely.buffer(shapely.points((jambs[1:] + jambs[:-1]) / 2), _PLAY)
    )
    return float(gaps[is_open & (gaps >= 0.99 * cell_size)].sum())


def _shadow(span: LineString, drawn: BaseGeometry, floor: BaseGeometry) -> float:
    """How much of `span` is taken by obstacles that stand in the area."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(floor)))
    inside = np.asarray(
        shapely.intersection(shapely.polygons(rings[~shapely.is_ccw(rings)]), drawn)
    )
    shadows = []
    for part in shapely.get_parts(inside[shapely.area(inside) > 0]):
        along = shapely.line_locate_point(span, shapely.points(shapely.get_coordinates(part)))
        shadows.append(shapely.box(along.min(), 0, along.max() + 1e-9, 1))
    return float(shapely.union_all(shadows).area)


def _narrowest_round(
    span: LineString,
    walls: BaseGeometry,
    drawn: BaseGeometry,
    floor: BaseGeometry,
    cell_size: float,
) -> float:
    """The least width from one end of `span` to the other, by way of the obstacles near it."""
    ends, behind = shapely.points(span.coords), span.buffer(-cell_size, single_sided=True)
    pieces = shapely.get_parts(shapely.line_merge(walls.difference(behind | drawn.buffer(_PLAY))))
    stops = np.concatenate([ends, pieces[~shapely.is_empty(pieces)]])
    lines = shapely.shortest_line(stops[:, None], stops)
    gaps = np.where(shapely.length(lines) < cell_size, 1e-9, shapely.length(lines))
    gaps[(gaps > 1e-9) & ~shapely.covers(floor.buffer(_PLAY), lines)] = np.inf
    width = float(dijkstra(csr_array(gaps), indices=[0])[0, 1])
    return width if width >= cell_size else span.length  # else it went round behind the area
