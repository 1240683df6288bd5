"""The graph that people walk on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._compiled import Array
from exeunt._lattice.layout import Layout
from exeunt._lattice.stretch import stretches

NONE = -1  # no site, no exit, no crossing
SLOTS = 8


@dataclass(frozen=True, eq=False)
class Sites:
    """Places for one person each, sorted by surface."""

    xy: Floats  # local coordinates
    cell: Integers  # column and row
    area: Floats  # zero in a doorway, where nobody stands
    surface: Integers
    exit: Integers  # the exit that the site is part of, or NONE
    links: Integers  # SLOTS neighbours counter-clockwise, with NONE for none; always mutual

    def __len__(self) -> int:
        return len(self.xy)


@dataclass(frozen=True, eq=False)
class Lattice:
    """Sites, the true geometry under them, and what their links cross."""

    layout: Layout
    cell_size: float
    sites: Sites
    first_crossing: Integers  # by site and slot: an index into `crossings`, or NONE
    crossings: Array  # passage, direction, share of the link before it, is_last for its link

    @cached_property
    def elevation(self) -> Floats:
        heights = np.empty(len(self.sites), np.float32)
        for index, surface in enumerate(self.layout.surfaces):
            on = self.on_surface(index)
            heights[on] = surface.elevation_at(self.sites.xy[on])
        return heights

    @cached_property
    def stretch(self) -> Floats:
        """Length along the slope over length in plan: more than 1 on flights alone."""
        sites = self.sites
        return stretches(self.layout.surfaces, sites.surface, sites.xy, sites.links, self.elevation)

    @property
    def is_stair(self) -> Flags:
        """By site: whether it lies on a flight of steps, or on a landing between two."""
        return np.array([surface.is_stair for surface in self.layout.surfaces])[self.sites.surface]

    def on_surface(self, surface: int) -> slice:
        return slice(*self._firsts[surface : surface + 2])

    @cached_property
    def _firsts(self) -> list[int]:
        """By surface, and one more: its first site."""
        numbers = np.arange(len(self.layout.surfaces) + 1, dtype=self.sites.surface.dtype)
        return list(np.searchsorted(self.sites.surface, numbers).tolist())

    def within(self, surface: int, area: BaseGeometry | None = None) -> Integers:
        """The sites to stand on in a local `area`, or on the whole surface."""
        on = self.on_surface(surface)
        is_wanted = self.sites.area[on] > 0
        if area is not None:
            is_wanted &= covered(area, self.sites.xy[on])
        return np.flatnonzero(is_wanted) + int(on.start)

    def place(self, site: int) -> str:
        """A site in the user's terms."""
        return self.layout.place(int(self.sites.surface[site]), self.sites.xy[site])

    def links_without(self, passages: list[int]) -> Integers:
        """The links, less those that cross any of `passages`."""
        if not passages:
            return self.sites.links
        links = self.sites.links.copy()
        hit = self.crossings[np.isin(self.crossings.passage, passages)]
        links[hit.site, hit.slot] = NONE
        return links


def covered(area: BaseGeometry, points: Floats) -> Flags:
    """Which points lie in `area`. One on the outline counts on two sides of a rectangle only."""
    shapely.prepare(area)
    x, y, (west, south, east, north) = points[:, 0] + 1e-6, points[:, 1] + 2e-6, area.bounds
    is_in = (x >= west) & (x <= east) & (y >= south) & (y <= north)
    is_in[is_in] = shapely.contains_xy(area, x[is_in], y[is_in])
    return np.asarray(is_in)


def back_slots(links: Integers) -> Integers:
    """By site and slot: the slot in which the neighbour has its link back."""
    back = np.empty(links.shape, np.int8)
    for slot in range(SLOTS):
        back[:, slot] = opposite = (slot + SLOTS // 2) % SLOTS
        odd = np.flatnonzero(links[links[:, slot], opposite] != np.arange(len(links)))
        back[odd, slot] = np.argmax(links[links[odd, slot]] == odd[:, None], axis=1)
    return back


def link_graph(links: Integers, is_link: Flags) -> csr_array:
    """The links that `is_link` keeps, for SciPy's graph routines."""
    starts = np.zeros(len(links) + 1, np.int32)
    np.cumsum(np.bitwise_count(np.packbits(is_link)), out=starts[1:])  # a site's slots fill a byte
    return csr_array((np.ones(starts[-1]), links[is_link], starts), shape=(len(links),) * 2)


def components(links: Integers) -> Integers:
    """A label per site, equal for those that are connected."""
    graph = link_graph(links, links != NONE)
    return np.asarray(connected_components(graph, connection="strong")[1])
