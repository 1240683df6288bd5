"""The lattice as a graph: rooms, and the portals between which people choose."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.distances import lines_of
from exeunt._lattice.lattice import NONE, SLOTS, Lattice, components
from exeunt._lattice.layout import Kind
from exeunt._lattice.local_routes import Gateways
from exeunt._lattice.routes import Target, label_of


@dataclass(frozen=True, eq=False)
class Rooms:
    """A room is all that hangs together without a portal."""

    portal: Integers  # by site and slot: the label that the link passes, or NONE
    links: Integers  # those that pass none
    room: Integers  # by site
    gateways: Gateways
    beyond: Integers  # by gateway: the site that it leads to

    def approaches(self, effort: Floats) -> Target:
        """The sites before each portal."""
        sites = self.gateways.sites
        return Target(sites, self.gateways.labels, self.gateways.distances * effort[sites])

    @cached_property
    def joins(self) -> Integers:
        """A row for each label and pair of rooms: the label, whence and whither."""
        rows = np.array(
            [self.gateways.labels, self.room[self.gateways.sites], self.room[self.beyond]]
        )
        rows = rows[:, np.lexsort(rows[::-1])]
        return np.asarray(rows.T[np.diff(rows, prepend=NONE).any(axis=0)])


def rooms_of(lattice: Lattice, is_portal: Flags | None = None) -> Rooms:
    """Divided at these passages; by default at the portals that a choice of way can depend on."""
    if is_portal is not None:
        return _divided(lattice, is_portal)
    passages = lattice.layout.passages
    is_portal = np.array([passage.is_portal for passage in passages], bool)
    rooms = _divided(lattice, is_portal)
    # The gaps in a row of turnstiles part two rooms; that beside a lone pillar parts nothing.
    label, whence, whither = rooms.joins.T
    is_idle = np.array([passage.is_by_furniture for passage in passages], bool) & is_portal
    is_idle[label[whence != whither] >> 1] = False
    return _divided(lattice, is_portal & ~is_idle) if is_idle.any() else rooms


def leads_nowhere(rooms: Rooms, wanted: Integers) -> Flags:
    """By room: whether it lies behind one portal, in a part with none of the `wanted` sites."""
    _, whence, whither = rooms.joins.T
    is_wanted = np.zeros(rooms.room.max() + 1, bool)
    is_wanted[rooms.room[wanted]] = True
    is_dead = np.zeros_like(is_wanted)
    while True:
        ways_on = np.bincount(whence[~is_dead[whither]], minlength=len(is_dead))
        if not (is_new := (ways_on <= 1) & ~is_wanted & ~is_dead).any():
            return is_dead
        is_dead |= is_new


def _divided(lattice: Lattice, is_portal: Flags) -> Rooms:
    portal = _portal_labels(lattice, is_portal)
    links = np.where(portal == NONE, lattice.sites.links, NONE)
    site, slot = np.nonzero(portal != NONE)
    is_way = (lattice.sites.area[site] > 0) & ~_cuts_a_corner(
        lattice, is_portal, portal, site, slot
    )
    site, slot = site[is_way], slot[is_way]
    labels, beyond = portal[site, slot], lattice.sites.links[site, slot]
    lines = lines_of([passage.line for passage in lattice.layout.passages])
    here, there = lattice.sites.xy[site], lattice.sites.xy[beyond]
    before, after = (lines.distances(labels >> 1, end) for end in (here, there))
    squareness = np.minimum((before + after) / np.hypot(*(there - here).T), 1)
    gateways = Gateways(site, slot, labels, before + 0.01, squareness)
    return Rooms(portal, links, components(links), gateways, beyond)


def _cuts_a_corner(
    lattice: Lattice, is_portal: Flags, portal: Integers, site: Integers, slot: Integers
) -> Flags:
    """Which links pass a second portal too, where most links of their own do not.

    As a gateway, such a link would offer its portal's whole width to a room that it only touches.
    """
    passing = lattice.crossings[is_portal[lattice.crossings.passage]]
    links, counts = np.unique(
        passing.site.astype(np.int64) * SLOTS + passing.slot, return_counts=True
    )
    is_double = counts[np.searchsorted(links, site * SLOTS + slot)] > 1
    passage = portal[site, slot] >> 1
    return np.asarray(is_double & (np.bincount(passage, np.where(is_double, 1, -1)) < 0)[passage])


def _portal_labels(lattice: Lattice, is_portal: Flags) -> Integers:
    passing = lattice.crossings[is_portal[lattice.crossings.passage]]
    # Where a link passes two, both of its directions name the one that can hold people up most.
    width = np.array([p.width * (p.kind != Kind.DOOR) for p in lattice.layout.passages])
    link = passing.site.astype(np.int64) * SLOTS + passing.slot
    order = np.lexsort((passing.passage, width[passing.passage], link))
    passing = passing[order[np.diff(link[order], prepend=-1) != 0]]
    portal = np.full(lattice.sites.links.shape, NONE, np.int32)
    portal[passing.site, passing.slot] = label_of(passing.passage, passing.direction)
    return portal
