"""What has a roof over it."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.patches import HEADROOM
from exeunt._readers.ifc.solids import upward

_SAMPLES = 8  # along each side of a place, to tell whether it is covered


class Sky:
    """Tells what has a roof or floor over it."""

    def __init__(self, contents: Contents) -> None:
        covers = contents.having(Role.FLOOR, Role.ROOF, Role.COVERING, Role.PANEL, Role.STAIR)
        faces = np.concatenate([np.zeros((0, 3, 3)), *(upward(cover)[0] for cover in covers)])
        shapes = np.asarray(shapely.polygons(faces[..., :2]))
        is_wide = shapely.area(shapes) > 0.02
        self._tree, self._heights = (
            shapely.STRtree(shapes[is_wide]),
            faces[is_wide, :, 2].max(axis=1),
        )

    def is_all_open(self, height: float) -> bool:
        """Whether the model has no roof at all above this height."""
        return not (self._heights > height + HEADROOM).any()

    def is_hidden(self, place: BaseGeometry, height: float) -> bool:
        """From most of a place at this height."""
        shares = (np.arange(_SAMPLES) + 0.47) / _SAMPLES
        west, south, east, north = place.bounds
        x, y = np.meshgrid(west + shares * (east - west), south + shares * (north - south))
        points = np.asarray(shapely.points(x, y))[shapely.contains_xy(place, x, y)]
        points = np.append(points, np.array(place.point_on_surface()))
        point, face = self._tree.query(points, "intersects")
        return 2 * len(np.unique(point[self._heights[face] > height + HEADROOM])) >= len(points)
