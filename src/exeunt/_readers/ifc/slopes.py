"""Flights from sloping faces: ramps, and stairs that are modelled without their steps."""

from dataclasses import replace

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._grouping import grouped
from exeunt._readers.ifc.elements import Element, Role
from exeunt._readers.ifc.flights import NARROWEST, Flight, simplified
from exeunt._readers.ifc.lines import aligned, plan_hull
from exeunt._readers.ifc.patches import FALL, STEP, Patch
from exeunt._readers.ifc.solids import breadth, cuts, in_plan, pieces_of_mesh, upward
from exeunt._readers.lines import length

STEEPEST_RAMP = 0.25
_STEEPEST_STAIR = 1.5
_CONTOURS = 0.1  # metres between those of a curved ramp


def sloped_flights(element: Element) -> tuple[list[Flight], list[Patch]]:
    """And the slopes that rise by no more than a step, which count as level."""
    triangles, slopes = upward(element)
    steepest = STEEPEST_RAMP if element.role == Role.FLOOR else _STEEPEST_STAIR
    flights, patches = [], []
    for face in _faces(triangles[(slopes > FALL) & (slopes <= steepest)]):
        shape, low, high = in_plan(face), float(face[..., 2].min()), float(face[..., 2].max())
        if not shape or breadth(shape) < NARROWEST:
            continue
        if high - low <= STEP:
            patches.append(Patch(shape, (low + high) / 2, element))
        elif len(lines := _contours(face, low, high)) > 1:
            flight = Flight(simplified(lines), (high, low), element)
            is_ramp = high - low <= STEEPEST_RAMP * flight.run
            flights.append(replace(flight, is_ramp=is_ramp))
    return flights, patches


def _faces(triangles: Floats) -> list[Floats]:
    """Those that hang together."""
    if not len(triangles):
        return []
    corners = np.unique(triangles.reshape(-1, 3).round(3), axis=0, return_inverse=True)[1]
    face = pieces_of_mesh(corners.reshape(-1, 3))
    return [triangles[numbers] for numbers in grouped(face)]


def _contours(face: Floats, low: float, high: float) -> Floats:
    """From the top down. An end that runs askew to the slope is taken where it is wide enough."""
    lines: list[Floats] = []
    for height in np.linspace(high - 1e-3, low + 1e-3, int((high - low) / _CONTOURS) + 2):
        points = cuts(face, height).reshape(-1, 2)
        hull = shapely.get_coordinates(plan_hull(points))
        gaps = np.hypot(*(hull[:, None] - hull).T)
        line = hull[list(np.unravel_index(gaps.argmax(), gaps.shape))]
        lines.append(aligned(line, lines[-1]) if lines else line)
    least = max(NARROWEST, 0.8 * float(np.median([length(line) for line in lines])))
    return np.array([line for line in lines if length(line) >= least])
