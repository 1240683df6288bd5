"""Room round wide corners. Shortest ways all meet at a corner's tip; a crowd's ways must not."""

import itertools

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.banks import Bank, banks_of
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.obstacles import FURNITURE, juts, outline_corners, turned, unit
from exeunt._lattice.sight import Sight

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
        corners, radii = _wide_corners(lattice, surface, [b for b in banks if b.surface == surface])
        if not len(corners):
            continue
        on, sight = lattice.on_surface(surface), Sight(lattice.layout, surface)
        found = KDTree(lattice.sites.xy[on], balanced_tree=False).query_ball_point(corners, radii)
        corner = np.repeat(np.arange(len(corners)), [len(near) for near in found])
        site = np.concatenate([*found, []]).astype(int) + on.start
        is_seen = sight.is_clear(lattice.sites.xy[site], corners[corner], may_graze=True)
        corner, site = corner[is_seen], site[is_seen]
        distance = np.hypot(*(lattice.sites.xy[site] - corners[corner]).T)
        # Close to the tip it levels off, since marching needs effort to change gently.
        softened = np.hypot(distance, np.maximum(0.15 * radii[corner], lattice.cell_size))
        np.maximum.at(effort, site, (radii[corner] / softened) ** _POWER)
    return effort


def _wide_corners(lattice: Lattice, surface: int, banks: list[Bank]) -> tuple[Floats, Floats]:
    """The corners of walls, and the ends of wide doorways and banks, each with its radius."""
    polygon = lattice.layout.surfaces[surface].polygon
    corners, arriving, leaving, extent = outline_corners(polygon)
    chosen = juts(arriving, leaving, _LEAST_TURN) & (extent >= FURNITURE)
    corners, arriving, leaving = corners[chosen], arriving[chosen], leaving[chosen]
    room = _room(polygon, corners, turned(arriving), arriving - leaving, turned(leaving))
    for bank, side in itertools.product(banks, (1, -1)):
        inward = unit(bank.ends[::-1] - bank.ends)
        normal = side * turned(inward[[0, 0]])
        jambs = bank.ends - 0.02 * inward + 0.01 * normal
        own = np.minimum(_room(polygon, jambs, normal, normal + inward), bank.width)
        own *= np.interp(bank.width, _WIDE_DOORWAY, (0, 1)) * shapely.contains_xy(polygon, *jambs.T)
        corners, room = np.vstack([corners, jambs]), np.append(room, own)
    return corners[room >= _LEAST_ROOM], _RADIUS * room[room >= _LEAST_ROOM]


def _room(polygon: BaseGeometry, corners: Floats, *ways: Floats) -> Floats:
    """The least distance from each corner to a wall in any of these directions."""
    room = np.full(len(corners), _MOST_ROOM)
    for way in map(unit, ways):
        # A wedge, since rounding would decide whether a ray meets a wall that is in line with it.
        tips, aside = corners + _MOST_ROOM * way, _WEDGE * turned(way)
        wedges = shapely.polygons(np.stack([corners + 0.01 * way, tips - aside, tips + aside], 1))
        hits = shapely.intersection(wedges, polygon.boundary)
        room = np.fmin(room, shapely.distance(shapely.points(corners), hits))
    return room
