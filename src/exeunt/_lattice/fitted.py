"""A lattice fitted to the walls: sites keep their true area, whatever the grid."""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice import grid
from exeunt._lattice.infill import fill_in
from exeunt._lattice.lattice import NONE, SLOTS, Sites
from exeunt._lattice.layout import Kind, Layout, Passage, Surface, middle
from exeunt._lattice.sight import Sight, is_clear_across, just_inside

_LINK_REACH = 1.75  # cells; a diagonal, and room for sites that are off the centre of their cell
_WIDE_REACH = 2.2  # cells; for a sliver to find its site, and for links at openings and joints
_TIGHT = 1.9  # cells; a narrower opening gets a site in its middle, so that it is sure to be open


@dataclass
class _Sheet:
    """The sites of one surface. Those at the edge lack a full ring of plain square neighbours."""

    xy: Floats
    area: Floats
    exit: Integers
    links: Integers
    is_square: Flags
    centred: list[int] = field(default_factory=list)  # those put in the middle of an opening

    def edge(self) -> Integers:
        return np.flatnonzero(~self.is_square | (self.links == NONE).any(axis=1))

    def add(self, xy: Floats, area: Floats, exit_: Integers | int = NONE) -> None:
        self.xy, self.area = np.concatenate([self.xy, xy]), np.concatenate([self.area, area])
        self.exit = np.concatenate([self.exit, np.full(len(xy), exit_, np.int32)])
        self.links = np.concatenate([self.links, np.full((len(xy), SLOTS), NONE, np.int32)])
        self.is_square = np.concatenate([self.is_square, np.zeros(len(xy), bool)])


def fitted_sites(layout: Layout, size: float) -> Sites:
    """Sites and links on all surfaces."""
    sheets, pairs, first = [], [], [0]
    for index in range(len(layout.surfaces)):
        sight = Sight(layout, index)
        passages = {n: p for n, p in enumerate(layout.passages) if p.surface == index}
        tight = _tight_places(layout.surfaces[index], passages, size)
        sheet = _sheet(sight, passages, tight, size)
        pairs.append(_filled_in(sheet, _edge_pairs(sheet, sight, size), size) + first[-1])
        sheets.append(sheet)
        first.append(first[-1] + len(sheet.xy))
    for joint in layout.passages:
        if joint.lower_surface is not None:
            ends = (joint.surface, joint.lower_surface)
            found = _joint_pairs(layout, joint, sheets[ends[0]], sheets[ends[1]], size)
            pairs.append(found + np.array([first[end] for end in ends]))
    xy = np.concatenate([sheet.xy for sheet in sheets])
    links = np.concatenate(
        [np.where(s.links == NONE, NONE, s.links + n) for s, n in zip(sheets, first, strict=False)]
    )
    _link_shortest(links, xy, np.concatenate(pairs))
    return Sites(
        xy=xy,
        cell=np.floor(xy / size).astype(np.int32),
        area=np.concatenate([sheet.area for sheet in sheets]).astype(np.float32),
        surface=np.repeat(np.arange(len(sheets), dtype=np.int32), np.diff(first)),
        exit=np.concatenate([sheet.exit for sheet in sheets]),
        links=links,
    )


def _tight_places(surface: Surface, passages: dict[int, Passage], size: float) -> Floats:
    """The middles of narrow openings, or points all along that of a narrow winding flight."""
    if surface.winding and surface.winding.tightest()[0] < _TIGHT * size:
        count = math.ceil(surface.winding.runs.sum() / size)
        return np.asarray(surface.winding.lines_at((np.arange(count) + 0.5) / count).mean(axis=1))
    openings = [p for p in passages.values() if p.kind == Kind.OPENING and p.width < _TIGHT * size]
    return np.array([middle(opening.line) for opening in openings]).reshape(-1, 2)


def _sheet(sight: Sight, passages: dict[int, Passage], tight: Floats, size: float) -> _Sheet:
    cut = grid.cells_touched(sight.walls, size)
    whole = grid.cells_inside(sight.polygon, size)
    whole = whole[grid.find(cut, whole) == NONE]
    links = np.empty((len(whole), SLOTS), np.int32)
    for slot, step in enumerate(grid.KEY_STEPS):
        links[:, slot] = grid.find(whole, whole + step)
    no_exit, square = np.full(len(whole), NONE, np.int32), np.ones(len(whole), bool)
    sheet = _Sheet(grid.centres(whole, size), np.full(len(whole), size**2), no_exit, links, square)

    pieces, _ = grid.pieces_within(sight.polygon, cut, size)
    area, xy = shapely.area(pieces), _points_in(pieces)
    is_site = area >= size**2 * (0.5 - 1e-6)
    sheet.add(xy[is_site], area[is_site])
    _centre_in_openings(sheet, sight, tight, size)
    edge = sheet.edge()
    host = _nearest_seen(sheet.xy[edge], xy[~is_site], sight, _WIDE_REACH * size)
    np.add.at(sheet.area, edge[host[host != NONE]], area[~is_site][host != NONE])
    doorways = {
        number: _doorway_points(passage, size)
        for number, passage in passages.items()
        if passage.kind == Kind.EXIT and passage.area is None
    }
    exits = np.repeat(list(doorways), [len(points) for points in doorways.values()])
    sheet.add(np.concatenate([np.zeros((0, 2)), *doorways.values()]), np.zeros(len(exits)), exits)
    return sheet


def _points_in(pieces: np.ndarray) -> Floats:
    points = shapely.centroid(pieces)
    is_outside = ~shapely.contains(pieces, points)
    points[is_outside] = shapely.point_on_surface(pieces[is_outside])
    return shapely.get_coordinates(points)


def _centre_in_openings(sheet: _Sheet, sight: Sight, middles: Floats, size: float) -> None:
    """Move the nearest cut site into the middle of each tight opening, or add a site there."""
    edge = sheet.edge()
    nearest = _nearest_seen(sheet.xy[edge], middles, sight, 0.6 * size)
    moved: set[int] = set()
    added: list[Floats] = []
    for point, found in zip(middles, nearest.tolist(), strict=True):
        if found == NONE:
            if all(math.dist(point, other) > 0.3 * size for other in added):
                added.append(point)
        elif not sheet.is_square[edge[found]] and found not in moved:
            sheet.xy[edge[found]] = point
            moved.add(found)
    sheet.centred = [*edge[sorted(moved)], *range(len(sheet.xy), len(sheet.xy) + len(added))]
    sheet.add(np.reshape(added, (-1, 2)), np.full(len(added), size**2 / 2))


def _nearest_seen(sites: Floats, points: Floats, sight: Sight, reach: float) -> Integers:
    found = np.full(len(points), NONE)
    if len(sites) and len(points):
        _, nearest = KDTree(sites).query(points, k=6, distance_upper_bound=reach)
        for column in np.transpose(nearest):
            asking = np.flatnonzero((found == NONE) & (column < len(sites)))
            asking = asking[sight.is_clear(points[asking], sites[column[asking]])]
            found[asking] = column[asking]
    return found


def _doorway_points(doorway: Passage, size: float) -> Floats:
    count = math.ceil(doorway.width / size - 1e-6)
    shares = (np.arange(count) + 0.5) / count
    points = shapely.line_interpolate_point(doorway.line, shares, normalized=True)  # type: ignore[call-overload]
    return just_inside(doorway.line, shapely.get_coordinates(points))


def _edge_pairs(sheet: _Sheet, sight: Sight, size: float) -> Integers:
    edge = sheet.edge()
    pairs = edge[KDTree(sheet.xy[edge]).query_pairs(_WIDE_REACH * size, output_type="ndarray")]
    is_near = np.hypot(*(sheet.xy[pairs[:, 0]] - sheet.xy[pairs[:, 1]]).T) <= _LINK_REACH * size
    # A site that was moved into an opening must still reach the next one along it.
    pairs = pairs[is_near | np.isin(pairs, sheet.centred).any(axis=1)]
    pairs = pairs[~sheet.is_square[pairs].all(axis=1) & (sheet.area[pairs] > 0).any(axis=1)]
    return np.asarray(pairs[sight.is_clear(sheet.xy[pairs[:, 0]], sheet.xy[pairs[:, 1]])])


def _filled_in(sheet: _Sheet, pairs: Integers, size: float) -> Integers:
    """Add the sites that narrow places lack, and give the pairs with theirs."""
    xy, area, pairs = fill_in(sheet.xy, sheet.area, sheet.is_square, pairs, size)
    sheet.add(xy, np.zeros(len(xy)))
    sheet.area = area
    return pairs


def _joint_pairs(
    layout: Layout, joint: Passage, upper: _Sheet, lower: _Sheet, size: float
) -> Integers:
    sides = []
    for sheet in (upper, lower):
        edge = sheet.edge()
        edge = edge[sheet.area[edge] > 0]
        sides.append(edge[shapely.dwithin(joint.line, shapely.points(sheet.xy[edge]), 2 * size)])
    pairs = np.stack(np.meshgrid(*sides), axis=-1).reshape(-1, 2)
    above, below = upper.xy[pairs[:, 0]], lower.xy[pairs[:, 1]]
    is_near = np.hypot(*(above - below).T) <= _WIDE_REACH * size
    is_clear = is_clear_across(layout, joint, above[is_near], below[is_near])
    return np.compress(is_clear, pairs[is_near], axis=0)


def _link_shortest(links: Integers, xy: Floats, pairs: Integers) -> None:
    """Add pairs, shortest first, while both sites have a slot; then order slots by direction."""
    length = np.hypot(*(xy[pairs[:, 0]] - xy[pairs[:, 1]]).T)
    pairs = pairs[np.lexsort((pairs[:, 1], pairs[:, 0], length.round(6)))]
    changed = np.unique(pairs)
    rows = {
        site: [other for other in row if other != NONE]
        for site, row in zip(changed.tolist(), links[changed].tolist(), strict=True)
    }
    for one, other in pairs.tolist():
        if len(rows[one]) < SLOTS and len(rows[other]) < SLOTS:
            rows[one].append(other)
            rows[other].append(one)
    table = np.array([row + [NONE] * (SLOTS - len(row)) for row in rows.values()], np.int32)
    table = table.reshape(-1, SLOTS)
    way = xy[table] - xy[changed, None]
    angle = np.where(table == NONE, np.inf, np.arctan2(way[..., 1], way[..., 0]))
    links[changed] = np.take_along_axis(table, np.argsort(angle, axis=1), axis=1)
