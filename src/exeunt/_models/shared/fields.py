"""Static fields: how far each site is from a set of sites, in cells."""

from typing import Literal

import numpy as np
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from exeunt._arrays import Floats, Integers
from exeunt._lattice.grid import DIRECTIONS
from exeunt._lattice.lattice import NONE, Lattice, link_graph
from exeunt._lattice.routes import walking_distance, zone_target

FieldName = Literal["geodesic", "euclidean", "manhattan", "moore", "funnel"]
STRAIGHT = ("euclidean", "manhattan", "funnel")  # these take no notice of walls

_FUNNEL = 10  # equation 6 of Hrabák, Bukáček and Krbálek
_LEAST_ALONG = 0.5  # cells; that equation divides by zero level with the exit


def static_field(
    lattice: Lattice, name: FieldName, target: Integers, shut: tuple[int, ...] = ()
) -> Floats:
    """Zero on the `target`; infinite where no way leads there past the doors that are `shut`."""
    if not len(target):
        return np.full(len(lattice.sites), np.inf)
    if name == "geodesic":
        return walking_distance(lattice, zone_target(lattice, target), shut) / lattice.cell_size
    field = _moore_steps(lattice, target, shut)
    if name in STRAIGHT:
        for surface in np.unique(lattice.sites.surface[target]):
            on = np.flatnonzero((lattice.sites.surface == surface) & np.isfinite(field))
            own = target[lattice.sites.surface[target] == surface]
            field[on] = _straight(lattice, name, on, own)
    return field


def _moore_steps(lattice: Lattice, target: Integers, shut: tuple[int, ...]) -> Floats:
    links = lattice.links_without(list(shut))
    is_link = (links != NONE) & (lattice.sites.area[links] > 0)  # no way leads through a doorway
    return np.asarray(dijkstra(link_graph(links, is_link), indices=target, min_only=True))


def _straight(lattice: Lattice, name: FieldName, sites: Integers, target: Integers) -> Floats:
    cells = lattice.sites.cell.astype(float)
    if name != "funnel":
        norm = 2 if name == "euclidean" else 1
        return np.asarray(KDTree(cells[target]).query(cells[sites], p=norm)[0])
    field = np.full(len(sites), np.inf)
    for number in np.unique(lattice.sites.exit[target]):
        own = target[lattice.sites.exit[target] == number]
        axis = _axis_of(lattice, own)
        for cell in cells[own]:
            offset = cells[sites] - cell
            along, across = np.abs(offset @ axis), offset @ (axis[1], -axis[0])
            value = np.sqrt(_FUNNEL * across**2 / np.maximum(along, _LEAST_ALONG) + along**2)
            field = np.minimum(field, value)
    return field


def _axis_of(lattice: Lattice, sites: Integers) -> Floats:
    """The direction, along the grid, in which most links lead from these sites to the floor."""
    links = lattice.sites.links[sites, ::2]
    leads_in = (links != NONE) & ~np.isin(links, sites)
    return np.asarray(DIRECTIONS[::2][leads_in.sum(axis=0).argmax()], float)
