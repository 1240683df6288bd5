"""The longest walk in a building, along the sight lines between its corners."""

import numpy as np
import shapely
from buildings.description import HAIR, band
from scipy import sparse

SLOWEST_SPEED = 1.34 - 2.5 * 0.26
STAIR_SPEED_SHARE = 0.65
CLEARANCE = 0.15  # from walls, which also shuts every slit


def longest_walk(building):
    """Seconds for the slowest person from the worst start to the exit that is farthest from it.

    The nearest exit would not do: the bound has people share all exits.
    """
    sights, starts, node_of, size = [], [], {}, 0
    for floor in building.floors:
        room = building.walkable(floor).buffer(-CLEARANCE, join_style="mitre", mitre_limit=1.5)
        room = room.simplify(CLEARANCE / 2)
        openings = building.openings(floor)
        sills = [band(line, 2 * CLEARANCE).intersection(room) for line in openings.values()]
        corners = shapely.get_coordinates(room)
        held = [g.area.intersection(room) for g in building.groups if g.floor == floor]
        held = shapely.get_coordinates(held)
        points = np.vstack(
            [shapely.get_coordinates(shapely.point_on_surface(sills)), corners, held]
        )
        points, nodes = np.unique(points, axis=0, return_inverse=True)
        node_of |= dict(zip(openings, size + nodes, strict=False))
        starts += list(size + nodes[len(nodes) - len(held) :])
        sights.append(_sight_lines(room, points))
        size += len(points)

    metres = sparse.block_diag(sights, format="lil")
    for k, stair in enumerate(building.stairs):
        metres[node_of["top", k], node_of["bottom", k]] = _level_metres(building, stair)
    exits = [node_of["exit", k] for k in range(len(building.exits))]
    walks = sparse.csgraph.dijkstra(metres.tocsr(), directed=False, indices=exits)[:, starts]
    return float(walks[np.isfinite(walks)].max() + 2 * CLEARANCE) / SLOWEST_SPEED


def _sight_lines(room, points):
    room = room.buffer(HAIR, join_style="mitre")
    shapely.prepare(room)
    pairs = np.column_stack(np.triu_indices(len(points), 1))
    pairs = pairs[shapely.contains_xy(room, points[pairs].mean(axis=1))]  # a cheap first sieve
    lines = shapely.linestrings(points[pairs])
    is_clear = shapely.contains_properly(room, lines)
    lengths = shapely.length(lines[is_clear])
    return sparse.coo_array((lengths, tuple(pairs[is_clear].T)), shape=(len(points),) * 2)


def _level_metres(building, stair):
    """The walk on the level that takes as long as a stair."""
    rise = building.floors[stair.upper].elevation - building.floors[stair.lower].elevation
    slope = np.hypot(sum(upper.distance(lower) for upper, lower in stair.flights), rise)
    turn = stair.landing.area.length / 2 - stair.top.length if stair.landing else 0
    return (slope + turn) / STAIR_SPEED_SHARE
