"""The floor in sectors, each round a viewpoint: what someone who goes by sight can tell apart."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers, records
from exeunt._compiled import Array, kernel
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.local_routes import Gateways
from exeunt._lattice.marching import clear, march, new_front
from exeunt._lattice.rooms import Rooms
from exeunt._lattice.routes import fill_routes, ground_of, new_routes, zone_target

_LEAST_RADIUS = 2.0  # metres
_RADIUS = 1.5  # times the viewpoint's distance from the walls, so that a hall has few sectors


@dataclass(frozen=True, eq=False)
class Sectors:
    """None reaches through a wall or a portal."""

    of_site: Integers  # NONE in a doorway
    viewpoints: Integers  # by sector: a site
    links: Integers  # those within a sector
    borders: (
        Array  # `start` and `end` sector, `portal` label, `x` and `y`; in order of their starts
    )
    gateways: Gateways  # labelled with the rows of `borders`


def sectors_of(lattice: Lattice, rooms: Rooms) -> Sectors:
    """Viewpoints lie where there is most room, which in corridors is at corners and junctions."""
    ground = ground_of(lattice, lattice.stretch, rooms.links)
    clearance = _clearance(lattice)
    order = np.argsort(-clearance.round(3), kind="stable")
    order = order[lattice.sites.area[order] > 0]
    front, is_claimed = new_front(len(clearance)), np.zeros(len(clearance), bool)
    viewpoints, rank = [], 0
    while (rank := _next_unclaimed(order, is_claimed, rank)) < len(order):
        viewpoints.append(site := order[rank])
        reach = max(_LEAST_RADIUS, _RADIUS * clearance[site])
        count = march(ground, front, np.array([site], np.int32), np.zeros(1, np.float32), reach)
        is_claimed[front.reached[:count]] = True
        clear(front, front.reached[:count])
    nearest = new_routes((len(clearance),))
    target = zone_target(lattice, np.array(viewpoints))._replace(labels=np.arange(len(viewpoints)))
    fill_routes(ground, np.full_like(rooms.portal, NONE), target, nearest)
    of_site = np.array(nearest.label)
    is_inner = (rooms.links != NONE) & (of_site[rooms.links] == of_site[:, None])
    links = np.where(is_inner, rooms.links, NONE)
    return Sectors(of_site, target.sites, links, *_borders(lattice, rooms, of_site))


def _clearance(lattice: Lattice) -> Floats:
    clearance = np.empty(len(lattice.sites))
    for number, surface in enumerate(lattice.layout.surfaces):
        on, walls = lattice.on_surface(number), shapely.segmentize(surface.polygon, 0.2)
        clearance[on] = KDTree(shapely.get_coordinates(walls)).query(lattice.sites.xy[on])[0]
    return clearance


def _borders(lattice: Lattice, rooms: Rooms, of_site: Integers) -> tuple[Array, Gateways]:
    links, xy = lattice.sites.links, lattice.sites.xy
    onward = np.where(links == NONE, NONE, of_site[links])
    site, slot = np.nonzero(
        (onward != NONE) & (onward != of_site[:, None]) & (of_site != NONE)[:, None]
    )
    rows = np.column_stack([of_site[site], onward[site, slot], rooms.portal[site, slot]])
    rows, border = np.unique(rows, axis=0, return_inverse=True)
    borders = records(len(rows), start="i4", end="i4", portal="i4", x="f4", y="f4")
    borders.start, borders.end, borders.portal = rows.T
    here, there = xy[site], xy[links[site, slot]]
    borders.x, borders.y = (
        np.bincount(border, c) / np.bincount(border) for c in (here + there).T / 2
    )
    length = np.hypot(*(there - here).T)
    squareness = np.minimum(lattice.cell_size / length, 1)
    return borders, Gateways(site, slot, border, length / 2, squareness)


@kernel
def _next_unclaimed(order: Integers, is_claimed: Flags, rank: int) -> int:
    while rank < len(order) and is_claimed[order[rank]]:
        rank += 1
    return rank
