"""A lattice fitted to the walls: sites keep their true area, whatever the grid."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice import grid
from exeunt._lattice.infill import fill_in
from exeunt._lattice.lattice import NONE, SLOTS, Sites
from exeunt._lattice.layout import Kind, Layout, Passage, Surface, middles
from exeunt._lattice.sight import Sight, is_clear_across, just_inside
from exeunt._memory import remembered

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


class _Rim(NamedTuple):
    """The sites of a surface that a link across a joint could start from."""

    sites: Integers
    xy: Floats


def fitted_sites(layout: Layout, size: float) -> Sites:
    """Sites and links on all surfaces."""
    sights = [Sight(layout, index) for index in range(len(layout.surfaces))]
    passages: list[dict[int, Passage]] = [{} for _ in sights]
    for number, passage in enumerate(layout.passages):
        passages[passage.surface][number] = passage
    sheets, rims, pairs, first = [], [], [], [0]
    for surface, sight, own in zip(layout.surfaces, sights, passages, strict=True):
        doorways = {
            number: _doorway_points(passage, size)
            for number, passage in own.items()
            if passage.kind == Kind.EXIT and passage.area is None
        }
        sheet, own_pairs, rim = _fitted(sight, _tight_places(surface, own, size), doorways, size)
        sheets.append(sheet)
        rims.append(rim)
        pairs.append(own_pairs + first[-1])
        first.append(first[-1] + len(sheet.xy))
    for joint in layout.passages:
        if joint.lower_surface is not None:
            upper, lower = joint.surfaces
            sides = (sights[upper], sights[lower]), (rims[upper], rims[lower])
            found = _joint_pairs(joint.line, joint.width, *sides, size)
            pairs.append(found + np.array([first[upper], first[lower]]))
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
    return middles([opening.line for opening in openings])


@remembered
def _fitted(
    sight: Sight, tight: Floats, doorways: dict[int, Floats], size: float
) -> tuple[_Sheet, Integers, _Rim]:
    """One surface, with the pairs at its edge that could be linked."""
    sheet = _sheet(sight, tight, size)
    exits = np.repeat(list(doorways), [len(points) for points in doorways.values()])
    sheet.add(np.concatenate([np.zeros((0, 2)), *doorways.values()]), np.zeros(len(exits)), exits)
    pairs = _filled_in(sheet, _edge_pairs(sheet, sight, size), size)
    edge = sheet.edge()
    edge = edge[sheet.area[edge] > 0]
    return sheet, pairs, _Rim(edge, sheet.xy[edge])


@remembered
def _sheet(sight: Sight, tight: Floats, size: float) -> _Sheet:
    sheet, area, xy = _cells(sight, size)
    is_site = area >= size**2 * (0.5 - 1e-6)
    sheet.add(xy[is_site], area[is_site])
    _centre_in_openings(sheet, sight, tight, size)
    edge = sheet.edge()
    host = _nearest_seen(sheet.xy[edge], xy[~is_site], sight, _WIDE_REACH * size)
    np.add.at(sheet.area, edge[host[host != NONE]], area[~is_site][host != NONE])
    return sheet


def _cells(sight: Sight, size: float) -> tuple[_Sheet, Floats, Floats]:
    """The whole cells; and the area and middle of each piece of those that a wall cuts."""
    cut = grid.cells_touched(sight.walls, size)
    whole = grid.cells_inside(sight.polygon, size)
    whole = whole[grid.find(cut, whole) == NONE]
    links = np.empty((len(whole), SLOTS), np.int32)
    for slot, step in enumerate(grid.KEY_STEPS):
        links[:, slot] = grid.find(whole, whole + step)
    no_exit, square = np.full(len(whole), NONE, np.int32), np.ones(len(whole), bool)
    sheet = _Sheet(grid.centres(whole, size), np.full(len(whole), size**2), no_exit, links, square)
    return sheet, *grid.pieces_within(sight.polygon, cut, size)


def _centre_in_openings(sheet: _Sheet, sight: Sight, tight: Floats, size: float) -> None:
    """Move the nearest cut site into the middle of each tight opening, or add a site there."""
    edge = sheet.edge()
    nearest = _nearest_seen(sheet.xy[edge], tight, sight, 0.6 * size)
    moved: set[int] = set()
    added: list[Floats] = []
    for point, found in zip(tight, nearest.tolist(), strict=True):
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
    # Those within the floor are asked apart and in order, so that they outlast a changed exit.
    order = np.argsort(pairs[:, 0] * len(sheet.xy) + pairs[:, 1])
    is_within, is_clear = (sheet.exit[pairs[order]] == NONE).all(axis=1), np.empty(len(pairs), bool)
    for part in (order[is_within], order[~is_within]):
        is_clear[part] = _is_clear(sight, sheet.xy[pairs[part, 0]], sheet.xy[pairs[part, 1]])
    return np.asarray(pairs[is_clear])


@remembered
def _is_clear(sight: Sight, starts: Floats, ends: Floats) -> Flags:
    return sight.is_clear(starts, ends)


def _filled_in(sheet: _Sheet, pairs: Integers, size: float) -> Integers:
    """Add the sites that narrow places lack, and give the pairs with theirs."""
    xy, area, pairs = fill_in(sheet.xy, sheet.area, sheet.is_square, pairs, size)
    sheet.add(xy, np.zeros(len(xy)))
    sheet.area = area
    return pairs


@remembered
def _joint_pairs(
    line: BaseGeometry,
    width: float,
    sights: tuple[Sight, Sight],
    rims: tuple[_Rim, _Rim],
    size: float,
) -> Integers:
    upper, lower = rims
    sides = [np.flatnonzero(shapely.dwithin(line, shapely.points(r.xy), 2 * size)) for r in rims]
    one, other = (side.ravel() for side in np.meshgrid(*sides))
    is_near = np.hypot(*(upper.xy[one] - lower.xy[other]).T) <= _WIDE_REACH * size
    one, other = one[is_near], other[is_near]
    is_clear = is_clear_across(line, width, sights, upper.xy[one], lower.xy[other])
    return np.column_stack([upper.sites[one[is_clear]], lower.sites[other[is_clear]]])


def _link_shortest(links: Integers, xy: Floats, pairs: Integers) -> None:
    """Add pairs, shortest first, while both sites have a slot; then order slots by direction."""
    length = np.hypot(*(xy.take(pairs[:, 0], axis=0) - xy.take(pairs[:, 1], axis=0)).T)
    _link(links, pairs[np.lexsort((pairs[:, 0] * len(xy) + pairs[:, 1], length.round(6)))])
    changed = np.flatnonzero(np.bincount(pairs.ravel()))
    table = links[changed]
    way = xy.take(table, axis=0) - xy.take(changed, axis=0)[:, None]
    angle = np.where(table == NONE, np.inf, np.arctan2(way[..., 1], way[..., 0]))
    links[changed] = np.take_along_axis(table, np.argsort(angle, axis=1), axis=1)


@kernel
def _link(links: Array, pairs: Array) -> None:
    for pair in range(len(pairs)):
        one, other = pairs[pair, 0], pairs[pair, 1]
        slot, back = _packed(links, one), _packed(links, other)
        if slot < SLOTS and back < SLOTS:
            links[one, slot], links[other, back] = other, one


@helper
def _packed(links: Array, site: int) -> int:
    """Move a site's links into its first slots, and count them."""
    count = 0
    for slot in range(SLOTS):
        other, links[site, slot] = links[site, slot], NONE
        if other != NONE:
            links[site, count] = other
            count += 1
    return count
