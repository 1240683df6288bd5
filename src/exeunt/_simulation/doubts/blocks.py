"""The lattice made coarse, so that all its distances can be found anew for each doubt."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from exeunt._arrays import Flags, Floats, Integers
from exeunt._grouping import connected
from exeunt._lattice.lattice import NONE, Lattice, components, link_graph
from exeunt._lattice.rooms import rooms_of
from exeunt._memory import remembered

_BLOCKS = 3_000  # about so many, however large the building
_LEAST_SIDE = 2  # cells


@dataclass(frozen=True, eq=False)
class Blocks:
    """A block is the sites of one square that are linked within it, so no wall divides it."""

    lattice: Lattice
    of_site: Integers
    xy: Floats
    area: Floats
    surface: Integers
    lengths: csr_array  # metres between the middles of neighbours

    def __len__(self) -> int:
        return len(self.area)

    def walks_from(self, starts: Integers) -> Floats:
        """By block: metres from the nearest of `starts`; infinite where no way leads."""
        if not len(starts):
            return np.full(len(self), np.inf)
        return _search(self.lengths, starts)[0]

    def nearest_of(self, targets: list[Integers]) -> Integers:
        """By block: which of these sets of blocks is the shortest walk away, or NONE."""
        target = np.full(len(self), NONE)
        for number, own in enumerate(targets):
            target[own] = number
        start = _search(self.lengths, np.flatnonzero(target != NONE))[1]
        return np.where(start >= 0, target[np.maximum(start, 0)], NONE)

    def block_at(self, surface: int, point: Floats, among: Flags | None = None) -> int | None:
        """The block of the site nearest to a local point, if the surface has any `among` those."""
        on = self.lattice.on_surface(surface)
        (x, y), is_wanted = self.lattice.sites.xy[on].T, self.lattice.sites.area[on] > 0
        if among is not None:
            is_wanted &= among.take(self.of_site[on])
        if not is_wanted.any():
            return None
        squares = (x - point[0]) ** 2 + (y - point[1]) ** 2
        squares[~is_wanted] = np.inf
        return int(self.of_site[on][squares.argmin()])

    @cached_property
    def room(self) -> Integers:
        """By block: the room of one of its sites."""
        return rooms_of(self.lattice).room[np.unique_all(self.of_site).indices]

    @cached_property
    def piece(self) -> Integers:
        """By block: a label, equal for those that are connected within one surface."""
        one, other = self.lengths.nonzero()
        same = self.surface[one] == self.surface[other]
        return connected(len(self), one[same], other[same])


@remembered
def _search(lengths: csr_array, starts: Integers) -> tuple[Floats, Integers]:
    """By block: the shortest walk from a start, and that start. Most doubts ask the same."""
    walks, _, start = dijkstra(lengths, indices=starts, min_only=True, return_predecessors=True)
    return walks, start


def blocks_of(lattice: Lattice, links: Integers) -> Blocks:
    """The blocks of the sites that `links` join."""
    sites = lattice.sites
    side = max(round(math.sqrt(len(sites) / _BLOCKS)), _LEAST_SIDE)
    is_inner = links != NONE
    for key in (sites.surface, *(sites.cell // side).T):
        is_inner &= key[links] == key[:, None]
    of_site = components(np.where(is_inner, links, NONE))
    members = np.bincount(of_site)
    xy = np.column_stack([np.bincount(of_site, along) / members for along in sites.xy.T])
    first = np.unique_all(of_site).indices
    outer = link_graph(links, (links != NONE) & ~is_inner).nonzero()
    joined = csr_array((np.ones(len(outer[0])), of_site[np.array(outer)]), (len(members),) * 2)
    one, other = joined.nonzero()
    stretch = lattice.stretch[first]
    apart = np.maximum(np.hypot(*(xy[one] - xy[other]).T), lattice.cell_size)
    lengths = csr_array((apart * (stretch[one] + stretch[other]) / 2, (one, other)), joined.shape)
    area = np.bincount(of_site, sites.area).astype(float)
    return Blocks(lattice, of_site, xy, area, sites.surface[first], lengths)
