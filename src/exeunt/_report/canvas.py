"""Values by patch as pixels over a sheet. They blend within a room, and never through a wall."""

from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, Normalize
from matplotlib.image import AxesImage
from scipy.ndimage import distance_transform_edt
from scipy.sparse import csr_array, diags_array, eye_array
from scipy.spatial import KDTree

from exeunt._arrays import Floats, Integers
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import segments
from exeunt._lattice.sight import Sight
from exeunt._report.sheet import MOST_VECTOR_POINTS, Sheet
from exeunt._results.maps import Maps
from exeunt._results.patches import OPEN, cells_across

_MOST_PIXELS = 900  # along the longer side
_PIXELS_IN_A_CELL = 6  # along its side, at most
_SITE_REACH = 2.2  # cells; floor that is further from any site in sight is of no use to anyone
_CANDIDATES = 6  # the nearest sites, of which one should be in sight


class Pixels(NamedTuple):
    """Those that cover a sheet."""

    points: Floats  # by row and column: the middle of each
    site: Integers  # likewise; NONE off the floor
    pitch: Floats


def pixels_of(lattice: Lattice, sheet: Sheet) -> Pixels:
    """From the south-west corner of the sheet's bounds."""
    pixel = max(lattice.cell_size / _PIXELS_IN_A_CELL, sheet.size.max() / _MOST_PIXELS)
    counts = np.ceil(sheet.size / pixel - 1e-6).astype(int)
    corner, pitch = sheet.bounds[:2], sheet.size / counts
    points = corner + (np.stack(np.meshgrid(*map(np.arange, counts)), -1) + 0.5) * pitch
    return Pixels(points, _site_of_pixel(lattice, sheet, points, pitch), pitch)


def draw_pixels(
    axes: Axes,
    sheet: Sheet,
    pixels: Floats,
    colours: Colormap | None = None,
    scale: Normalize | None = None,
) -> AxesImage:
    """Values or colours, cut to the floor."""
    west, south, east, north = sheet.bounds
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    image = axes.imshow(
        pixels,
        colours,
        scale,
        origin="lower",
        extent=(west, east, south, north),
        interpolation="none",
        zorder=1.5,
    )
    floor = sheet.path("floor")
    image.set_clip_path(floor, axes.transData)
    image.set_rasterized(len(floor) > MOST_VECTOR_POINTS)
    axes.set(**limits)
    return image


class Canvas:
    """Arrays are by row and column of pixels, from the south-west corner of the sheet's bounds."""

    def __init__(self, maps: Maps, sheet: Sheet) -> None:
        patches, (points, site, pitch) = maps.patches, pixels_of(maps.lattice, sheet)
        corner, counts = sheet.bounds[:2], np.array(site.shape[::-1])
        self._patch = patch = np.append(patches.of_site, NONE)[site]
        middles = sheet.placed(patches.surface, patches.xy)

        self._shown = np.flatnonzero(~np.isnan(middles[:, 0]))
        column, row = np.minimum((middles[self._shown] - corner) // pitch, counts - 1).astype(int).T
        self._pixel_of_shown = row, column
        self._is_floor = patch != NONE
        self.is_stair = patches.is_stair[patch]
        self.is_stair[row, column] = patches.is_stair[self._shown]
        self._blend = _blend(maps, middles, patch[self._is_floor], points[self._is_floor])

    def spread(self, values: Floats) -> Floats:
        """The picture of values by patch. NaN is blank in both."""
        known, total = self._blend @ ~np.isnan(values), self._blend @ np.nan_to_num(values)
        pixels = np.full(self._is_floor.shape, np.nan)
        pixels[self._is_floor] = np.where(known > 0.5, total / np.maximum(known, 0.5), np.nan)
        # A pixel shows the worst patch whose middle it holds, so that a large plan hides none.
        pixels[self._pixel_of_shown] = np.nan
        np.fmax.at(pixels, self._pixel_of_shown, values[self._shown])
        return pixels

    def most(self, values: np.ndarray) -> Floats:
        """The same without blending: a pixel has the greatest value of the patches in it."""
        pixels: Floats = np.append(values, np.nan)[self._patch]
        np.fmax.at(pixels, self._pixel_of_shown, values[self._shown])
        return pixels


def _blend(maps: Maps, middles: Floats, patch: Integers, points: Floats) -> csr_array:
    """By point and patch: bilinear shares, among a point's own patch and those open to it."""
    own = csr_array(eye_array(len(middles), format="csr")[patch])
    if not maps.is_smooth:
        return own
    beside = maps.patches.borders[patch].astype(float)
    beside.data[beside.data != OPEN] = 0
    shares = csr_array(own + beside)
    point = np.repeat(np.arange(len(patch)), np.diff(shares.indptr))
    side = cells_across(maps.lattice) * maps.lattice.cell_size
    shares.data = maps.patches.area[shares.indices]
    for at, middle in zip(points.T, middles.T, strict=True):
        shares.data *= np.maximum(1 - np.abs(at[point] - middle[shares.indices]) / side, 0)
    shares.data += 1e-9 * (shares.indices == patch[point])  # for a point that is far from all
    shares.eliminate_zeros()
    return csr_array(diags_array(1 / shares.sum(axis=1)) @ shares)


def _site_of_pixel(lattice: Lattice, sheet: Sheet, points: Floats, pitch: Floats) -> Integers:
    """The nearest site in sight of each pixel's middle, or NONE."""
    site, surfaces = np.full(points.shape[:2], NONE), lattice.layout.surfaces
    is_floor = np.zeros(site.shape, bool)
    for number, offset in enumerate(sheet.placed(np.arange(len(surfaces)), np.zeros(2))):
        if np.isnan(offset[0]):
            continue
        polygon = surfaces[number].polygon
        box = (np.reshape(polygon.bounds, (2, 2)) + offset - sheet.bounds[:2]) // pitch
        (west, south), (east, north) = box.clip(0).astype(int)
        window = np.s_[south : north + 1, west : east + 1]
        local = points[window] - offset
        shapely.prepare(polygon)
        is_on = shapely.intersects_xy(polygon, local[..., 0], local[..., 1])
        site[window][is_on] = nearest_in_sight(lattice, number, local[is_on])
        is_floor[window] |= is_on
    # The picture is clipped to the walls, so pixels that they cut need a colour too.
    away, (row, column) = distance_transform_edt(~is_floor, return_indices=True)
    return np.where(away < 1.5, site[row, column], NONE)


def nearest_in_sight(lattice: Lattice, surface: int, points: Floats) -> Integers:
    own, found = lattice.within(surface), np.full(len(points), NONE)
    xy, sight = lattice.sites.xy[own], Sight(lattice.layout, surface)
    tree, reach = KDTree(xy, balanced_tree=False), _SITE_REACH * lattice.cell_size
    walls = sight.walls
    shapely.prepare(walls)
    asking = np.arange(len(points))
    for rank in range(1, _CANDIDATES + 1):
        _, column = tree.query(points[asking], [rank], distance_upper_bound=reach)
        nearest = np.ravel(column)
        asking, nearest = asking[nearest < len(own)], nearest[nearest < len(own)]
        # Most sites have no wall within reach, so no line to them needs a test.
        asked, which = np.unique_inverse(nearest)
        is_hidden = shapely.dwithin(walls, np.asarray(shapely.points(xy[asked])), reach)[which]
        lines = segments(points[asking[is_hidden]], xy[nearest[is_hidden]])
        is_hidden[is_hidden] = shapely.intersects(walls, lines)
        found[asking[~is_hidden]] = own[nearest[~is_hidden]]
        asking = asking[is_hidden]
    return found
