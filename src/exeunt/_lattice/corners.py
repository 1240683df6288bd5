"""Room round wide corners. Shortest ways all meet at a corner's tip; a crowd's ways must not."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Floats
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Kind, left_normal
from exeunt._lattice.obstacles import FURNITURE, juts, outline_corners, turned
from exeunt._lattice.openings import WIDEST
from exeunt._lattice.sight import Sight

_LEAST_ROOM, _MOST_ROOM = 3.2, 24.0  # metres; in less, a crowd fills the width as it is
_RADIUS = 0.55  # of the room that there is
_POWER = 0.8  # at 1, all arcs round a corner would count the same
_WEDGE = 0.5  # metres to each side, at its far end
_LEAST_TURN = 0.17  # sine of the angle by which a wall must turn


def corner_effort(lattice: Lattice) -> Floats:
    """By site: what a metre counts for someone in a crowd; more than 1 near wide corners."""
    effort = np.ones(len(lattice.sites), np.float32)
    for surface in range(len(lattice.layout.surfaces)):
        corners, radii = _wide_corners(lattice, surface)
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


def _wide_corners(lattice: Lattice, surface: int) -> tuple[Floats, Floats]:
    """The corners of walls, and the jambs of wide doorways, each with its radius."""
    polygon = lattice.layout.surfaces[surface].polygon
    corners, arriving, leaving, extent = outline_corners(polygon)
    chosen = juts(arriving, leaving, _LEAST_TURN) & (extent >= FURNITURE)
    corners, arriving, leaving = corners[chosen], arriving[chosen], leaving[chosen]
    room = np.full(len(corners), _MOST_ROOM)
    for way in (turned(arriving), arriving - leaving, turned(leaving)):
        way = way / np.hypot(*way.T)[:, None]
        # A wedge, since rounding would decide whether a ray meets a wall that is in line with it.
        tips, aside = corners + _MOST_ROOM * way, _WEDGE * turned(way)
        wedges = shapely.polygons(np.stack([corners + 0.01 * way, tips - aside, tips + aside], 1))
        hits = shapely.intersection(wedges, polygon.boundary)
        room = np.fmin(room, shapely.distance(shapely.points(corners), hits))
    for doorway in lattice.layout.passages:
        is_wide = doorway.kind == Kind.EXIT and doorway.area is None and doorway.width > WIDEST
        if is_wide and doorway.surface == surface:
            jambs = shapely.get_coordinates(doorway.line)[[0, -1]] + 0.01 * left_normal(
                doorway.line
            )
            jambs = jambs[shapely.contains_xy(polygon, *(jambs + 0.02 * (jambs - jambs.mean(0))).T)]
            corners = np.concatenate([corners, jambs])
            room = np.append(room, [min(doorway.width, _MOST_ROOM)] * len(jambs))
    return corners[room >= _LEAST_ROOM], _RADIUS * room[room >= _LEAST_ROOM]
