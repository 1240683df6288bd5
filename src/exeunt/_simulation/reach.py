"""From where on the lattice a way leads out. What is closed throughout counts as a wall."""

import numpy as np

from exeunt._arrays import Flags, Integers
from exeunt._lattice.lattice import NONE, components
from exeunt._simulation.setup import Setup


def open_links(setup: Setup) -> Integers:
    """The links between places to stand. A doorway leads out, and not on to another room."""
    links = setup.lattice.links_without(setup.spec.never_open())
    can_stand = setup.lattice.sites.area > 0
    return np.where(can_stand[:, None] & can_stand[links], links, NONE)


def approaches(setup: Setup) -> dict[str, Integers]:
    """By open exit: the sites from which one step leads into it."""
    sites = setup.lattice.sites
    inside = np.flatnonzero(sites.exit != NONE)
    found = {}
    for number, (name, table) in enumerate(setup.spec.exits.items()):
        if table.open_periods():
            beside = np.setdiff1d(sites.links[inside[sites.exit[inside] == number]], NONE)
            found[name] = beside[sites.area[beside] > 0]
    return found


def sealed_sites(setup: Setup) -> Flags:
    """By site: whether it has no way out. A closed stair needs none."""
    lattice, part = setup.lattice, components(open_links(setup))
    served = [number for sites in approaches(setup).values() for number in part[sites]]
    closed = {name for name, stair in setup.spec.stairs.items() if stair.closed}
    is_in_use = np.array([surface.stair not in closed for surface in lattice.layout.surfaces])
    can_stand = is_in_use[lattice.sites.surface] & (lattice.sites.area > 0)
    return np.asarray(can_stand & ~np.isin(part, served))
