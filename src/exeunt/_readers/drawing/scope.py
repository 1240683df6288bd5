"""The strokes that are worked on: in metres, near the crop, and within the limits."""

from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.drawing.clutter import SHORT
from exeunt._readers.drawing.linework import lines_of
from exeunt._readers.drawing.roles import (
    Sorted,
)
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Sheet, Stroke, too_many
from exeunt._readers.drawing.units import Scale, likely_scales
from exeunt._readers.geometry import check_coordinates, single_parts
from exeunt._readers.placing import crop_window
from exeunt._readers.plan import PlanOptions
from exeunt._readers.units import given_scale
from exeunt._readers.wording import place

_BLOCKING = ("walls", "windows", "obstacles", "doors", "openings")


def scales_of(roles: Sorted, sheet: Sheet, options: PlanOptions, path: Path) -> list[Scale]:
    """The one that the scenario gives, or else those worth trying."""
    if (given := given_scale(options)) is not None:
        return [Scale(given, None, 0)]
    walls, doors = lines_of(roles["walls"]), lines_of(roles["doors"] + roles["openings"])
    if len(walls) + len(doors) > limits.WALL_SEGMENTS:
        raise too_many(path, limits.WALL_SEGMENTS, "straight pieces of wall and door")
    return likely_scales(walls, doors, sheet, path)


def in_metres(
    roles: Sorted, scale: float, options: PlanOptions, path: Path
) -> tuple[Sorted, BaseGeometry]:
    """The strokes that matter to the crop, and the window that it keeps."""
    roles = {role: [stroke.scaled(scale) for stroke in roles[role]] for role in roles}
    blocking = [stroke for role in _BLOCKING for stroke in roles[role]]
    boxes = _boxes(blocking)
    check_coordinates(shapely.bounds(boxes), str(path))
    settled = np.array([*options.inside, *options.walls], object)
    window: BaseGeometry = shapely.box(*shapely.total_bounds([*boxes, *settled]))
    if options.crop is not None:
        window = crop_window(options.crop, window)
        # A building is read whole and cut afterwards, or the cut would let the outside in.
        groups = single_parts(shapely.union_all(boxes))
        region = shapely.union_all([window, *(g.envelope for g in groups if g.intersects(window))])
        shapely.prepare(region)
        roles = {
            role: [strokes[n] for n in np.flatnonzero(shapely.intersects(region, _boxes(strokes)))]
            for role, strokes in roles.items()
        }
    lines = lines_of([stroke for role in _BLOCKING for stroke in roles[role]])
    check_size(
        lines[lines.lengths >= SHORT], path
    )  # the short ones count once they are thinned out
    return roles, window


def check_size(lines: Segments, path: Path) -> None:
    """Refuse what would take too long."""
    if len(lines) > limits.WALL_SEGMENTS:
        raise too_many(path, limits.WALL_SEGMENTS, "straight pieces of wall and door")
    if lines.lengths.sum() > limits.DRAWN_METRES:
        raise ScenarioError(
            f"{path} has {lines.lengths.sum():,.0f} m of wall lines; the limit is "
            f"{limits.DRAWN_METRES:,} m. Check units, or set crop or layers.walls."
        )
    # The work grows with the pairs of lines that lie close together.
    points = np.floor(shapely.get_coordinates(shapely.segmentize(lines.lines, 1.0)))
    squares, counts = np.unique(points[:, 0] + 1j * points[:, 1], return_counts=True)
    if (counts**2).sum() > limits.CLOSE_PAIRS:
        densest = squares[counts.argmax()]
        raise ScenarioError(
            f"{path}: the lines are too dense to be walls, most of all at "
            f"{place(densest.real, densest.imag)}. Check units, or set layers.walls."
        )


def _boxes(strokes: list[Stroke]) -> np.ndarray:
    """Each stroke's bounds, wide enough to overlap those of its neighbours across a door."""
    points = [np.concatenate(stroke.rings) for stroke in strokes]
    bounds = np.array([[*p.min(axis=0) - 1.5, *p.max(axis=0) + 1.5] for p in points])
    return np.asarray(shapely.box(*bounds.reshape(-1, 4).T))
