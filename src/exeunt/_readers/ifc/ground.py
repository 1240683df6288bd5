"""Where a model has the ground."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.solids import upward
from exeunt._readers.ifc.vocabulary import is_ground_storey

RAISED = 1.5  # metres above the ground, up to which a door has a few steps before it


def stated_ground(contents: Contents, heights: list[float], otherwise: float) -> float:
    """The storey that is so named, or else the building's zero, if a floor lies near it."""
    named = [s.height for s in contents.storeys if s.is_entrance or is_ground_storey(s.name)]
    zero = [storey.height - storey.elevation for storey in contents.storeys[:1]] or [0.0]
    near = (at for at in [*sorted(named), *zero] if any(abs(at - h) < RAISED for h in heights))
    return next(near, otherwise)


class Terrain:
    """The site's surface, if the model has one."""

    def __init__(self, contents: Contents) -> None:
        faces = (upward(element)[0] for element in contents.having(Role.TERRAIN))
        self._faces = np.concatenate([np.zeros((0, 3, 3)), *faces])
        self._tree = shapely.STRtree(np.asarray(shapely.polygons(self._faces[..., :2])))

    def is_at(self, point: shapely.Point, height: float) -> bool:
        """Whether it is about so high at a point, as it may be at an upper floor on a slope."""
        return any(abs(level - height) < RAISED / 2 for level in self._heights(point))

    def is_far_below(self, place: BaseGeometry, height: float) -> bool:
        """All round a place, as far as it is known. Under one it may only be dug out."""
        around = shapely.get_coordinates(place.envelope.buffer(RAISED, 1).segmentize(2 * RAISED))
        levels = [level for xy in around for level in self._heights(shapely.Point(xy))]
        return max(levels, default=height) < height - RAISED

    def _heights(self, point: shapely.Point) -> Iterator[float]:
        for first, *others in self._faces[self._tree.query(point, "intersects")]:
            sides = np.subtract(others, first)
            gradient = np.linalg.lstsq(sides[:, :2], sides[:, 2])[0]
            yield float(first[2] + gradient @ (point.coords[0] - first[:2]))
