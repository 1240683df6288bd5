"""Patches of about 2 × 2 m, over which density is measured. None reaches through a wall."""

import heapq
from collections import defaultdict
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.lattice import NONE, Lattice, components
from exeunt._lattice.layout import Kind

SIDE = 2.0  # metres
_LEAST_AREA = (
    1.999  # m², or half a square; in less, one person more or fewer decides the level of service
)

# What lies between two neighbours. A sliver joins one with the least between them.
_NOTHING, _PASSAGE, _STEP = 0, 1, 2


@dataclass(frozen=True, eq=False)
class Patches:
    """Arrays are by patch. The sites of one are `members[starts[patch] : starts[patch + 1]]`."""

    of_site: Integers  # by site; NONE in a doorway, where nobody stands
    starts: Integers
    members: Integers
    area: Floats
    centre: Integers  # the site nearest to its middle
    is_stair: Flags
    neighbours: Integers  # pairs of patches with a link between them, each pair once

    def __len__(self) -> int:
        return len(self.area)


_known: WeakKeyDictionary[Lattice, Patches] = WeakKeyDictionary()


def patches_of(lattice: Lattice) -> Patches:
    """The patches of a lattice, made once."""
    if lattice not in _known:
        _known[lattice] = _divide(lattice)
    return _known[lattice]


def _divide(lattice: Lattice) -> Patches:
    sites = lattice.sites
    is_floor = sites.area > 0
    piece, borders = _pieces(lattice, is_floor)
    joined = _join_slivers(np.bincount(piece, sites.area).astype(float), borders)
    of_site = np.full(len(sites), NONE, np.int32)
    of_site[is_floor] = np.unique_inverse(joined[piece[is_floor]]).inverse_indices
    of_piece = np.empty(len(joined), np.int32)
    of_piece[piece] = of_site
    pairs = np.sort(of_piece[borders[:, :2]], axis=1)

    members = np.flatnonzero(is_floor)
    patch, xy = of_site[members], sites.xy[members]
    counts = np.bincount(patch)
    middles = np.column_stack([np.bincount(patch, along) / counts for along in xy.T])
    order = np.lexsort((np.hypot(*(xy - middles[patch]).T).round(6), patch))
    starts = np.concatenate([[0], np.cumsum(counts)]).astype(np.int32)
    centre = members[order[starts[:-1]]]
    is_stair = np.array([surface.stair is not None for surface in lattice.layout.surfaces])
    return Patches(
        of_site=of_site,
        starts=starts,
        members=members[order].astype(np.int32),
        area=np.bincount(patch, sites.area[members]).astype(float),
        centre=centre,
        is_stair=is_stair[sites.surface[centre]],
        neighbours=_distinct(pairs[pairs[:, 0] != pairs[:, 1]]),
    )


def _pieces(lattice: Lattice, is_floor: Flags) -> tuple[Integers, Integers]:
    """Squares, cut by walls and passages: each site's piece; and rows of two pieces and a cut."""
    sites = lattice.sites
    column, row = (sites.cell // max(round(SIDE / lattice.cell_size), 1)).T
    within = sites.links.copy()
    borders, is_cut = [], _is_cut(lattice)
    for slot, other in enumerate(sites.links.T):
        is_link = (other != NONE) & is_floor & is_floor[other]
        cut = np.where(is_cut[:, slot], _PASSAGE, _NOTHING)
        cut[sites.surface != sites.surface[other]] = _STEP
        is_inner = is_link & (cut == _NOTHING) & (column == column[other]) & (row == row[other])
        within[~is_inner, slot] = NONE
        site = np.flatnonzero(is_link & ~is_inner & (other > np.arange(len(sites))))
        borders.append(np.column_stack([site, other[site], cut[site]]))
    piece, rows = components(within), np.concatenate(borders)
    rows[:, :2] = piece[rows[:, :2]]
    return piece, _distinct(rows[rows[:, 0] != rows[:, 1]])


def _is_cut(lattice: Lattice) -> Flags:
    """By site and slot. A line across the open floor would only slice patches into strips."""
    divides = [
        passage.kind != Kind.OPENING
        or passage.is_portal
        or (passage.width < SIDE and passage.convergence > 0)
        for passage in lattice.layout.passages
    ]
    crossings = lattice.crossings[np.array(divides, bool)[lattice.crossings.passage]]
    is_cut = np.zeros(lattice.sites.links.shape, bool)
    is_cut[crossings.site, crossings.slot] = True
    return is_cut


def _join_slivers(area: Floats, borders: Integers) -> Integers:
    """For each piece the one that it becomes part of. The smallest joins its smallest neighbour."""
    area, parent = area.copy(), np.arange(len(area))
    is_sliver = area < _LEAST_AREA
    beside: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for one, other, cut in borders[is_sliver[borders[:, :2]].any(axis=1)].tolist():
        beside[one].append((cut, other))
        beside[other].append((cut, one))
    pending = sorted((float(area[piece]), piece) for piece in beside if is_sliver[piece])
    while pending:
        size, piece = heapq.heappop(pending)
        if size != area[piece]:  # it has grown since
            continue
        roots = [(cut, root_of(parent, other)) for cut, other in beside[piece]]
        if choices := [(cut, round(area[r], 4), r) for cut, r in roots if r != piece]:
            parent[piece] = host = min(choices)[2]
            area[host] += size
            beside[host] += beside.pop(piece)
            if area[host] < _LEAST_AREA:
                heapq.heappush(pending, (float(area[host]), host))
    while (parent != parent[parent]).any():
        parent = parent[parent]
    return parent


def root_of(parent: Integers, member: int) -> int:
    """The head of a member's set, in a forest in which heads are their own parents."""
    while parent[member] != member:
        parent[member] = parent[parent[member]]
        member = int(parent[member])
    return member


def _distinct(rows: Integers) -> Integers:
    """As `np.unique(rows, axis=0)`, which is ten times slower."""
    shape = rows.max(axis=0, initial=0).astype(np.int64) + 1
    keys = np.unique(np.ravel_multi_index(tuple(rows.T), tuple(shape)))
    return np.column_stack(np.unravel_index(keys, tuple(shape)))
