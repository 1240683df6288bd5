"""Steps between two floors that meet at an open edge, where the model has none."""

import numpy as np
import shapely

from exeunt._readers.ifc.elements import Element, Role
from exeunt._readers.ifc.fitting import MOUTH
from exeunt._readers.ifc.flights import NARROWEST, Flight
from exeunt._readers.ifc.lines import edges_of, strip
from exeunt._readers.ifc.network import Climb, Piece
from exeunt._readers.ifc.patches import Patch
from exeunt._readers.ifc.stairways import Stairway
from exeunt._readers.lines import direction, length, normal

ASSUMED = "steps that the model lacks"
WIDTH = 0.8  # metres; few are narrower
_HIGHEST = 0.8  # metres
_GOING = 1.6  # metres in plan for one of height
_HAIR = 0.02


def steps_between(one: Piece, other: Piece) -> Climb | None:
    """They stand on the lower floor, in the middle of the longest edge that has room for them."""
    lower, upper = sorted((one, other), key=lambda piece: piece.plot.height)
    heights = upper.plot.height, lower.plot.height
    if not 0 < heights[0] - heights[1] <= _HIGHEST or not upper.shape.dwithin(lower.shape, _HAIR):
        return None
    run = max(_GOING * (heights[0] - heights[1]), NARROWEST)
    shared = shapely.line_merge(upper.shape.boundary & lower.shape.buffer(_HAIR))
    for edge in sorted(edges_of(shared, _HAIR), key=length, reverse=True):
        top = edge.mean(axis=0) + np.outer([-0.5, 0.5], direction(edge)) * WIDTH
        for down in np.outer([-1, 1], normal(direction(edge))):
            is_free = lower.shape.covers(strip(top, down, 2 * _HAIR, run + NARROWEST))
            if is_free and upper.shape.covers(strip(top, down, -NARROWEST, -MOUTH)):
                flight = Flight(
                    np.array([top, top + run * down]), heights, _stand_in(top, heights[0])
                )
                ends = Patch(upper.shape, heights[0]), Patch(lower.shape, heights[1])
                return Climb(Stairway((flight,), (), ends), (upper, lower))
    return None


def _stand_in(top: np.ndarray, height: float) -> Element:
    key = f"{top.mean(axis=0).round(1)} {height:.1f}"
    return Element(key, Role.STAIR, ASSUMED, key, np.zeros((0, 3)), np.zeros((0, 3), int))
