"""Which sectors and exits can be seen from each sector. One looks over shelves and past pillars."""

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.grid import ranges
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.obstacles import FURNITURE
from exeunt._lattice.regions import Region
from exeunt._lattice.sectors import Sectors
from exeunt._memory import remembered

_RANGE = 50.0  # metres within which one can tell that there is no way out; exits show farther
_MOST_EXITS = 32  # the nearest, that are looked for from one place
_SHELF = (
    0.39,
    1.5,
)  # metres thick; what is thinner is a wall, and what is thicker a block of rooms


def sightlines(lattice: Lattice, sectors: Sectors, exit_sites: Integers) -> Integers:
    """Sorted pairs of a sector and what it sees: a sector, or an exit numbered after them."""
    nodes = np.concatenate([sectors.viewpoints, exit_sites])
    points, surface_of = lattice.sites.xy[nodes], lattice.sites.surface[nodes]
    count, pairs = len(sectors.viewpoints), []
    for number, surface in enumerate(lattice.layout.surfaces):
        view = over_furniture(surface.polygon)
        here = np.flatnonzero(surface_of == number)
        own, exits = here[here < count], here[here >= count]
        pairs.append(_sectors_seen(view, sectors, own, points, surface_of == number))
        if len(own) and len(exits):
            ranks = list(range(1, min(len(exits), _MOST_EXITS) + 1))
            nearest = exits[KDTree(points[exits]).query(points[own], k=ranks)[1]]
            asked = np.column_stack([np.repeat(own, len(ranks)), nearest.ravel()])
            pairs.append(asked[is_clear(view, points[asked])])
    return np.unique(np.concatenate(pairs), axis=0)


def _sectors_seen(
    view: Region, sectors: Sectors, own: Integers, points: Floats, is_here: Flags
) -> Integers:
    """Outwards from each, only as long as anything is seen."""
    first = np.searchsorted(sectors.borders.start, np.arange(len(sectors.viewpoints) + 1))
    found = [latest := np.column_stack([own, own])]
    asked = own * len(points) + own
    while len(latest):
        which, border = ranges(first[latest[:, 1]], first[latest[:, 1] + 1])
        keys = np.setdiff1d(latest[which, 0] * len(points) + sectors.borders.end[border], asked)
        asked, pairs = np.concatenate([asked, keys]), np.column_stack(np.divmod(keys, len(points)))
        is_near = np.hypot(*(points[pairs[:, 0]] - points[pairs[:, 1]]).T) <= _RANGE
        pairs = pairs[is_here[pairs[:, 1]] & is_near]
        found.append(latest := pairs[is_clear(view, points[pairs])])
    return np.concatenate(found)


def is_clear(view: Region, ends: Floats) -> Flags:
    """Whether the line between each pair of points stays within `view`."""
    return view.covers(ends[:, 0], ends[:, 1] + 1e-9)


def over_furniture(polygon: BaseGeometry) -> Region:
    """The floor, with the holes of free-standing small things and of shelves filled."""
    return Region(_without_low_things(polygon))


@remembered
def _without_low_things(polygon: BaseGeometry) -> BaseGeometry:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(polygon)))
    holes = np.asarray(shapely.polygons(rings[~shapely.is_ccw(rings)]))
    thickness = 2 * shapely.length(shapely.maximum_inscribed_circle(holes, 0.005))
    is_plain = shapely.area(holes) > 0.9 * shapely.area(shapely.convex_hull(holes))
    is_shelf = is_plain & (thickness >= _SHELF[0]) & (thickness <= _SHELF[1])
    is_small = 2 * shapely.minimum_bounding_radius(holes) < FURNITURE
    # A short piece of thin wall, as between two doors, hides what is behind it.
    is_low = is_shelf | (is_small & (shapely.area(holes) < 4 * thickness**2))
    return shapely.union_all([polygon, *holes[is_low]])
