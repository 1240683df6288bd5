"""Boxes as seen from above."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.fds.boxes import HIGH, LOW, TINY, Boxes, Z, sizes_of
from exeunt._readers.geometry import area_of, united

HAIR = 0.002  # metres; all outlines are in whole millimetres
_THINNEST = 0.05
_FEW = 64


def outer(boxes: Boxes) -> Floats:
    """All that a box covers as written or as snapped, so that neither widens a way."""
    written, snapped = boxes["written"], boxes["snapped"]
    is_dropped = (sizes_of(snapped) < TINY).sum(axis=1) > 1  # by FDS, as too small
    both = np.concatenate([written, np.where(is_dropped[:, None, None], written, snapped)], axis=2)
    return np.stack([both.min(axis=2), both.max(axis=2)], axis=2)


def inner(vents: Boxes) -> Floats:
    """What a vent covers both as written and as snapped, in the plane that it is snapped to."""
    written, snapped = vents["written"], vents["snapped"]
    low = np.maximum(written[..., LOW], snapped[..., LOW])
    high = np.maximum(low, np.minimum(written[..., HIGH], snapped[..., HIGH]))
    is_flat = sizes_of(written)[..., None] < TINY
    return np.where(is_flat, snapped, np.stack([low, high], axis=2))


def rectangles(extents: Floats, thinnest: float = _THINNEST) -> np.ndarray:
    """A sheet gets some thickness."""
    lacking = np.maximum(thinnest - sizes_of(extents[:, :2]), 0) / 2
    low = (extents[:, :2, LOW] - lacking).round(3)
    high = (extents[:, :2, HIGH] + lacking).round(3)
    return np.asarray(shapely.box(*low.T, *high.T))


def footprint(extents: Floats, thinnest: float = _THINNEST) -> BaseGeometry:
    """What they cover together."""
    shapes = rectangles(np.unique(extents[:, :2], axis=0), thinnest)
    # One slab may hide all the furniture above it, which is then not worth joining.
    shapes = shapes[np.argsort(-shapely.area(shapes), kind="stable")]
    largest, rest = united(shapes[:_FEW]), shapes[_FEW:]
    shapely.prepare(largest)
    rest = rest[~shapely.covers(largest, rest)]
    return united([largest, *rest]) if len(rest) else largest


def between(boxes: Boxes, low: float, high: float) -> Boxes:
    """Those that reach in between two heights as written, for a grid is no ceiling."""
    bottom, top = boxes["written"][:, Z].T
    return boxes.compress((top > low + TINY) & (bottom < high - TINY))


def tidied(shape: BaseGeometry) -> BaseGeometry:
    """In whole millimetres, with no corners along straight lines."""
    return area_of(shapely.set_precision(shapely.set_precision(shape, 1e-3), 0).simplify(0))


def grown(shape: BaseGeometry, distance: float = HAIR) -> BaseGeometry:
    """With square corners and ends."""
    return shape.buffer(distance, join_style="mitre", cap_style="square")
