"""The shift that lays one storey's walls on another's."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats

ALIKE = 0.3  # the share of their walls that two storeys of one building have in common, at least
_CORNERS = 1_200
_VOTE = 0.1  # metres
_TRIED = 30
_SPACING = 0.1
_ON_WALL = 0.12
_SAMPLES = 3_000


@dataclass(frozen=True)
class Alignment:
    """`share` is that of the walls which then coincide, of the floor that has fewer."""

    offset: tuple[float, float]
    share: float
    mutual: float  # the same, of the floor that has more


def aligned(moving: BaseGeometry, fixed: BaseGeometry) -> Alignment:
    """Every pair of like corners votes for a shift, and the likeliest shifts are tried."""
    own, other = _wall_points(moving), _wall_points(fixed)
    trees = KDTree(own), KDTree(other)

    def shares(shift: Floats) -> list[float]:
        found = []
        for points, tree in ((own + shift, trees[1]), (other - shift, trees[0])):
            sample = points[:: 1 + len(points) // _SAMPLES]
            found.append(float(np.isfinite(tree.query(sample, 1, 0, 2, _ON_WALL)[0]).mean()))
        return found

    shift = max([np.zeros(2), *_likely_shifts(moving, fixed)], key=lambda s: sum(shares(s)))
    east, north = shift.round(3).tolist()
    least, most = sorted(shares(shift))
    return Alignment((east + 0.0, north + 0.0), most, least)


def _likely_shifts(moving: BaseGeometry, fixed: BaseGeometry) -> list[Floats]:
    (own, own_kinds), (other, kinds) = _corners(moving), _corners(fixed)
    first, second = np.nonzero(own_kinds[:, None] == kinds)
    shifts = other[second] - own[first]
    squares = np.round(shifts / _VOTE)
    _, votes, counts = np.unique(
        squares[:, 0] + 1j * squares[:, 1], return_inverse=True, return_counts=True
    )
    best = np.argsort(-counts, kind="stable")[:_TRIED]
    return [np.median(shifts[votes == square], axis=0) for square in best]


def _corners(floor: BaseGeometry) -> tuple[Floats, Floats]:
    """Those at the longest walls, each with a number for the bearings of its two sides."""
    rows = []
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(floor.simplify(0.02)))):
        points = shapely.get_coordinates(ring)
        steps = np.diff(points, axis=0)
        lengths = np.hypot(*steps.T)
        bearings = np.round(np.arctan2(steps[:, 1], steps[:, 0]) * 8 / np.pi) % 16
        kinds = 16 * bearings + np.roll(bearings, 1)
        rows.append(np.column_stack([points[:-1], kinds, lengths + np.roll(lengths, 1)]))
    corners = np.concatenate(rows)
    corners = corners[np.argsort(-corners[:, 3], kind="stable")[:_CORNERS]]
    return corners[:, :2], corners[:, 2]


def _wall_points(floor: BaseGeometry) -> Floats:
    return np.asarray(shapely.get_coordinates(floor.simplify(0.02).boundary.segmentize(_SPACING)))
