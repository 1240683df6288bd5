"""Each floor, flight and landing as pixels that name their patch, for values that change."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import distance_transform_edt

from exeunt._arrays import Floats, Integers
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._report.canvas import nearest_in_sight
from exeunt._results.patches import Patches

_MOST_PIXELS = 1_500_000  # of all surfaces
_FINEST = 3  # pixels along a cell; odd, so that one has the site at its middle
_REACH = 2.5  # cells or pixels, whichever are larger; floor further from any site has no patch


class Raster(NamedTuple):
    """It reaches beyond its surface, and must be clipped to that."""

    corner: Floats  # the south-west one, in local coordinates
    pitch: float
    patch: Integers  # by row and column, or NONE


def rasters_of(lattice: Lattice, patches: Patches, weight: Floats) -> list[Raster]:
    """By surface. Of the patches that share a pixel, it shows that of most `weight`."""
    bounds = np.array([surface.polygon.bounds for surface in lattice.layout.surfaces])
    area, pitch = (bounds[:, 2:] - bounds[:, :2]).prod(axis=1).sum(), lattice.cell_size / _FINEST
    while area / pitch**2 > _MOST_PIXELS:
        pitch = max(2 * pitch, lattice.cell_size)
    return [_raster(lattice, patches, weight, number, pitch) for number in range(len(bounds))]


def _raster(
    lattice: Lattice, patches: Patches, weight: Floats, surface: int, pitch: float
) -> Raster:
    polygon, sites = lattice.layout.surfaces[surface].polygon, lattice.within(surface)
    first, last = (np.reshape(polygon.bounds, (2, 2)) // pitch).astype(int)
    corner, site = first * pitch, np.full((last - first + 1)[::-1], NONE, np.int32)
    if len(sites):
        sites = sites[np.argsort(weight[patches.of_site[sites]], kind="stable")]
        column, row = ((lattice.sites.xy[sites] // pitch).clip(first, last) - first).astype(int).T
        site[row, column] = sites
        away, nearest = distance_transform_edt(site == NONE, return_indices=True)
        site = np.where(away < _REACH * max(lattice.cell_size / pitch, 1), site[*nearest], NONE)
    if len(sites) and pitch < lattice.cell_size:  # the nearest site may lie beyond a wall
        row, column = np.nonzero((site != NONE) & (lattice.sites.links == NONE).any(axis=1)[site])
        points = corner + (np.column_stack([column, row]) + 0.5) * pitch
        shapely.prepare(polygon)
        is_on = shapely.intersects_xy(polygon, *points.T)
        row, column = row[is_on], column[is_on]
        seen = nearest_in_sight(lattice, surface, points[is_on])
        site[row, column] = np.where(seen == NONE, site[row, column], seen)
    return Raster(corner, pitch, np.append(patches.of_site, np.int32(NONE))[site])
