"""Exits as the gain model sees them: clusters of cells, and the floor around each."""

import numpy as np
from scipy.spatial import KDTree

from exeunt._arrays import Integers
from exeunt._grouping import connected, grouped
from exeunt._lattice.lattice import NONE, Lattice


def exit_clusters(lattice: Lattice, count: int) -> list[list[int]]:
    """The exits by number, with those together whose cells touch."""
    sites = np.flatnonzero(lattice.sites.exit != NONE)
    apart = np.column_stack([lattice.sites.cell[sites], 2 * lattice.sites.surface[sites]])
    pairs = KDTree(apart).query_pairs(1, p=np.inf, output_type="ndarray")
    one, other = lattice.sites.exit[sites[pairs]].T
    return [cluster.tolist() for cluster in grouped(connected(count, one, other))]


def surroundings(lattice: Lattice, exit_sites: Integers, radius: int) -> Integers:
    """The floor's sites within a Moore radius of an exit's, other than those of any exit."""
    floor = lattice.within(int(lattice.sites.surface[exit_sites[0]]))
    floor = floor[lattice.sites.exit[floor] == NONE]
    cells, own = lattice.sites.cell[floor], lattice.sites.cell[exit_sites]
    is_near = ((cells >= own.min(axis=0) - radius) & (cells <= own.max(axis=0) + radius)).all(1)
    distance, _ = KDTree(own).query(cells[is_near], p=np.inf)
    return np.asarray(floor[is_near][distance <= radius])
