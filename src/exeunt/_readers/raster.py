"""Outlines of the marked cells in a grid."""

import numpy as np
import shapely
import shapely.affinity
from scipy import ndimage
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Integers
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.geometry import area_of

EIGHT_NEIGHBOURS = np.ones((3, 3), bool)


def outline(marked: Flags, name: str) -> BaseGeometry:
    """The marked cells as unit squares. Row 0 is northernmost; the origin is south-west."""
    upwards = marked[::-1]
    padded = np.pad(upwards, 1).astype(np.int8)
    edges = np.concatenate([_level_edges(padded, name), _level_edges(padded.T, name)[..., ::-1]])
    faces = shapely.get_parts(shapely.polygonize(np.asarray(shapely.linestrings(edges))))
    x, y = shapely.get_coordinates(shapely.point_on_surface(faces)).astype(int).T
    return area_of(shapely.MultiPolygon(list(faces[upwards[y, x]])))


def patches(marked: Flags, name: str) -> list[BaseGeometry]:
    """The outline of each set of cells that touch, even at a corner, in reading order."""
    labels, count = ndimage.label(marked, EIGHT_NEIGHBOURS)
    if count > limits.MARKED_PATCHES:
        raise ScenarioError(
            f"{name} marks {count:,} separate exits or areas; the limit is "
            f"{limits.MARKED_PATCHES:,}. Join or remove some."
        )
    return [
        shapely.affinity.translate(
            outline(labels[rows, columns] == label, name), columns.start, len(marked) - rows.stop
        )
        for label, (rows, columns) in enumerate(ndimage.find_objects(labels), 1)
    ]


def _level_edges(padded: np.ndarray, name: str) -> Integers:
    """The longest stretches of border along rows that have the marked cells on one side."""
    side = np.diff(padded, axis=0)
    changes = side[:, 1:] != side[:, :-1]
    y, west = np.nonzero(changes & (side[:, 1:] != 0))
    if 2 * len(y) > limits.OUTLINE_CORNERS:
        raise ScenarioError(
            f"{name} has walls with {2 * len(y):,} corners; the limit is "
            f"{limits.OUTLINE_CORNERS:,}. Remove noise and detail, or use a part of it."
        )
    _, east = np.nonzero(changes & (side[:, :-1] != 0))
    return np.stack([west, y, east, y], axis=1).reshape(-1, 2, 2)
