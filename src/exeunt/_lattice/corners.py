"""Room round wide corners. Shortest ways all meet at a corner's tip; a crowd's ways must not."""

import itertools

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.banks import banks_of
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.obstacles import FURNITURE, juts, outline_corners, turned, unit
from exeunt._lattice.regions import Region
from exeunt._lattice.sight import Sight
from exeunt._memory import remembered

_LEAST_ROOM, _MOST_ROOM = 3.2, 24.0  # metres; in less, a crowd fills the width as it is
_RADIUS = 0.55  # of the room that there is
_WIDE_DOORWAY = (4.0, 5.0)  # metres; between these, its jambs come to count as corners
_POWER = 0.8  # at 1, all arcs round a corner would count the same
_WEDGE = 0.5  # metres to each side, at its far end
_LEAST_TURN = 0.17  # sine of the angle by which a wall must turn


def corner_effort(lattice: Lattice) -> Floats:
    """By site: what a metre counts for someone in a crowd; more than 1 near wide corners."""
    effort = np.ones(len(lattice.sites), np.float32)
    banks = [bank for bank in banks_of(lattice.layout) if bank.width > _WIDE_DOORWAY[0]]
    for surface in range(len(lattice.layout.surfaces)):
        own = [(bank.width, bank.ends) for bank in banks if bank.surface == surface]
        on, sight = lattice.on_surface(surface), Sight(lattice.layout, surface)
        corners, radii = _wide_corners(sight.polygon, own)
        if not len(corners):
            continue
        # Doorways are asked apart, so that the rest outlasts a changed exit.
        xy, is_doorway = lattice.sites.xy[on], lattice.sites.area[on] == 0
        for part in filter(np.any, (is_doorway, ~is_doorway)):
            effort[on][part] = _effort(sight, xy[part], corners, radii, lattice.cell_size)
    return effort


@remembered
def _effort(sight: Sight, xy: Floats, corners: Floats, radii: Floats, cell_size: float) -> Floats:
    found = KDTree(xy, balanced_tree=False).query_ball_point(corners, radii, return_sorted=False)
    corner = np.repeat(np.arange(len(corners)), [len(near) for near in found])
    site = np.concatenate([*found, []]).astype(int)
    is_seen = sight.is_clear(xy[site], corners[corner], may_graze=True)
    corner, site = corner[is_seen], site[is_seen]
    distance = np.hypot(*(xy[site] - corners[corner]).T)
    # Close to the tip it levels off, since marching needs effort to change gently.
    softened = np.hypot(distance, np.maximum(0.15 * radii[corner], cell_size))
    effort = np.ones(len(xy))
    np.maximum.at(effort, site, (radii[corner] / softened) ** _POWER)
    return effort.astype(np.float32)


@remembered
def _wide_corners(
    polygon: BaseGeometry, banks: list[tuple[float, Floats]]
) -> tuple[Floats, Floats]:
    """The corners of walls, and the ends of wide doorways and banks, each with its radius."""
    floor, (corners, room) = Region(polygon), _room_at_walls(polygon)
    for (width, ends), side in itertools.product(banks, (1, -1)):
        inward = unit(ends[::-1] - ends)
        normal = side * turned(inward[[0, 0]])
        jambs = ends - 0.02 * inward + 0.01 * normal
        own = np.minimum(_room(floor, jambs, normal, normal + inward), width)
        own *= np.interp(width, _WIDE_DOORWAY, (0, 1)) * floor.contains(jambs)
        corners, room = np.vstack([corners, jambs]), np.append(room, own)
    return corners[room >= _LEAST_ROOM], _RADIUS * room[room >= _LEAST_ROOM]


@remembered
def _room_at_walls(polygon: BaseGeometry) -> tuple[Floats, Floats]:
    corners, arriving, leaving, extent = outline_corners(polygon)
    chosen = juts(arriving, leaving, _LEAST_TURN) & (extent >= FURNITURE)
    corners, arriving, leaving = corners[chosen], arriving[chosen], leaving[chosen]
    ways = turned(arriving), arriving - leaving, turned(leaving)
    return corners, _room(Region(polygon), corners, *ways)


def _room(floor: Region, corners: Floats, *ways: Floats) -> Floats:
    """The least distance from each corner to a wall in any of these directions; 0 if too little."""
    way, starts = unit(np.concatenate(ways)), np.tile(corners, (len(ways), 1))
    axes = np.stack([starts + 0.02 * way, starts + 0.99 * _LEAST_ROOM * way], axis=1)
    is_roomy = ~floor.outline.are_met_by(axes).reshape(len(ways), -1).any(axis=0)
    way, starts = (column[np.tile(is_roomy, len(ways))] for column in (way, starts))
    # A wedge, since rounding would decide whether a ray meets a wall that is in line with it.
    tips, aside = starts + _MOST_ROOM * way, _WEDGE * turned(way)
    wedges = shapely.polygons(np.stack([starts + 0.01 * way, tips - aside, tips + aside], 1))
    hits = shapely.intersection(wedges, floor.polygon.boundary)
    distances = np.fmin(shapely.distance(shapely.points(starts), hits), _MOST_ROOM)
    room = np.zeros(len(corners))
    room[is_roomy] = distances.reshape(len(ways), -1).min(axis=0)
    return room
