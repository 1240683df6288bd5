"""Small patches that tile the floor, each with a value on the maps. None reaches through a wall."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from scipy.sparse import csr_array

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import kernel, wide
from exeunt._lattice.grid import ranges
from exeunt._lattice.lattice import NONE, Lattice, components
from exeunt._lattice.layout import Kind

SIDE = 0.8  # metres, to the nearest whole cell
_NARROW = 2.0  # metres; a crowd closes up before a narrower doorway, and is thin beyond it

# What lies between two patches that touch.
OPEN, DIVIDED = 1, 2


@dataclass(frozen=True, eq=False)
class Patches:
    """Arrays are by patch. The sites of one are `members[starts[patch] : starts[patch + 1]]`."""

    of_site: Integers  # by site; NONE in a doorway, where nobody stands
    starts: Integers
    members: Integers
    area: Floats
    xy: Floats  # its middle, in local coordinates; always on the floor
    surface: Integers
    is_stair: Flags
    borders: csr_array  # by patch and patch: OPEN or DIVIDED, where a link joins them

    def __len__(self) -> int:
        return len(self.area)

    def sites_of(self, among: Integers) -> Integers:
        """The sites of these patches."""
        return self.members[ranges(self.starts[among], self.starts[among + 1])[1]]


_known: WeakKeyDictionary[Lattice, Patches] = WeakKeyDictionary()


def patches_of(lattice: Lattice) -> Patches:
    """Squares, cut at walls and at all that divides crowds. They are made once for a lattice."""
    if lattice not in _known:
        sites, is_divided = lattice.sites, divided_links(lattice)
        column, row = (sites.cell // cells_across(lattice)).T
        within = sites.links.copy()
        for slot, other in enumerate(sites.links.T):
            is_apart = is_divided[:, slot] | (column != column[other]) | (row != row[other])
            within[is_apart, slot] = NONE
        _known[lattice] = gathered(lattice, components(within), is_divided)
    return _known[lattice]


def cells_across(lattice: Lattice) -> int:
    """The side of a whole patch, in cells."""
    return max(round(SIDE / lattice.cell_size), 1)


def divided_links(lattice: Lattice) -> Flags:
    """By site and slot: whether it passes a doorway, a flight's end or an exit's edge."""
    sites = lattice.sites
    divides = [
        passage.kind != Kind.OPENING
        or (passage.width < _NARROW and (passage.is_portal or passage.opens_wide))
        for passage in lattice.layout.passages
    ]
    crossings = lattice.crossings[np.array(divides, bool)[lattice.crossings.passage]]
    is_divided = np.zeros(sites.links.shape, bool)
    is_divided[crossings.site, crossings.slot] = True
    for slot, other in enumerate(sites.links.T):
        is_divided[:, slot] |= sites.surface != sites.surface[other]
        is_divided[:, slot] |= sites.exit != sites.exit[other]
    return is_divided


def gathered(lattice: Lattice, labels: Integers, is_divided: Flags) -> Patches:
    """A patch for each label that a site of the floor has, in rising order."""
    sites, surfaces = lattice.sites, lattice.layout.surfaces
    members = np.flatnonzero(sites.area > 0).astype(np.int32)
    members = members[np.argsort(labels[members], kind="stable")]
    firsts = np.flatnonzero(np.diff(labels[members], prepend=-1))
    starts = np.append(firsts, len(members)).astype(np.int32)
    of_site = np.full(len(sites), NONE, np.int32)
    of_site[members] = np.repeat(np.arange(len(firsts), dtype=np.int32), np.diff(starts))

    own_area = sites.area[members].astype(float)
    area = np.add.reduceat(own_area, firsts)
    xy = np.column_stack([np.add.reduceat(own_area * at[members], firsts) for at in sites.xy.T])
    xy /= area[:, None]
    surface = sites.surface[members[firsts]]
    by_walls = np.unique(of_site[members[(sites.links == NONE).any(axis=1)[members]]])
    polygons = np.array([own.polygon for own in surfaces])[surface[by_walls]]
    shapely.prepare(polygons)
    astray = by_walls[~shapely.contains_xy(polygons, *xy[by_walls].T)]
    xy[astray] = sites.xy[members[firsts[astray]]]

    is_stair = np.array([own.is_stair for own in surfaces])[surface]
    borders = _borders(sites.links, is_divided, of_site, starts, members)
    return Patches(of_site, starts, members, area, xy, surface, is_stair, borders)


def _borders(
    links: Integers, is_divided: Flags, of_site: Integers, starts: Integers, members: Integers
) -> csr_array:
    count = len(starts) - 1
    ends, listed_at = np.zeros(count + 1, np.int32), np.full(count, NONE, np.int32)
    others, kinds = np.empty(links.size, np.int32), np.empty(links.size, np.int8)
    _list_borders(links, is_divided, of_site, starts, members, listed_at, ends, others, kinds)
    return csr_array((kinds[: ends[-1]].copy(), others[: ends[-1]].copy(), ends), (count, count))


@kernel
def _list_borders(
    links: Integers,
    is_divided: Flags,
    of_site: Integers,
    starts: Integers,
    members: Integers,
    listed_at: Integers,
    ends: Integers,
    others: Integers,
    kinds: Integers,
) -> None:
    listed = 0
    for patch in range(len(starts) - 1):
        for index in range(starts[patch], starts[patch + 1]):
            site = members[index]
            for slot in range(links.shape[1]):
                other = NONE if links[site, slot] == NONE else wide(of_site[links[site, slot]])
                if other in (NONE, patch):
                    continue
                if listed_at[other] < ends[patch]:
                    listed_at[other], others[listed], kinds[listed] = listed, other, DIVIDED
                    listed += 1
                if not is_divided[site, slot]:
                    kinds[listed_at[other]] = OPEN
        ends[patch + 1] = listed
