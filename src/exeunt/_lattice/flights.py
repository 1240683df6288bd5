"""A flight's lines, checked and put in order, and the pieces that a winding one is walked in."""

import itertools
import math

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import left_normal, middle
from exeunt._lattice.winding import Winding, uphill, uphill_of

_MOST_TURN = 170.5  # degrees; a piece that turns less than half round cannot lie over itself
_LEAST_GOING = 1e-3  # metres that are left between two lines at the newel
_MOST_CROSSED = 0.25  # of a line; more is no inaccuracy


def facing_down(name: str, lines: list[BaseGeometry], cell_size: float) -> Floats:
    """The ends of each line, in the order that makes down its positive direction."""
    if len(lines) == 2:
        return np.array(_straight(name, lines[0], lines[1], cell_size))
    if any(shapely.get_num_coordinates(line) != 2 or line.length < cell_size for line in lines):
        raise ScenarioError(
            f"stairs.{name}: each line across a winding flight must be straight, and at least "
            f"{cell_size:g} m long. Draw it from one side of the flight to the other."
        )
    ends = np.array([shapely.get_coordinates(line) for line in lines])
    down = np.diff(ends.mean(axis=1), axis=0)
    is_reversed = (uphill(ends) * np.vstack([down, down[-1:]])).sum(axis=1) > 0
    ends[is_reversed] = ends[is_reversed, ::-1]
    for number, goings in enumerate(_goings(ends).swapaxes(0, 1)):
        most = goings.max(axis=1) - _MOST_CROSSED * np.ptp(goings, axis=1)
        least = goings.min(axis=1) + _MOST_CROSSED * np.ptp(goings, axis=1)
        if np.minimum(most, least).min() <= _LEAST_GOING:
            raise ScenarioError(
                f"stairs.{name}: lines {number + 1} and {number + 2} of a winding flight, counting "
                "its upper end as 1, cross or do not follow each other. List the winders from "
                "the top down, each once and without the flight's ends."
            )
    return ends


def _straight(name: str, top: BaseGeometry, bottom: BaseGeometry, cell_size: float) -> list[Floats]:
    down = middle(bottom) - middle(top)
    ends: list[Floats] = []
    for end in (top, bottom):
        points = shapely.get_coordinates(end)
        if len(points) != 2 or end.length < cell_size or abs(left_normal(end) @ down) < cell_size:
            raise ScenarioError(
                f"stairs.{name}: a flight needs two straight ends that face each other, at least "
                f"{cell_size:g} m wide and as far apart in plan. Move its top or bottom."
            )
        ends.append(points if left_normal(end) @ down < 0 else points[::-1])
    if not shapely.Polygon([*ends[0], *ends[1][::-1]]).is_valid:
        raise ScenarioError(f"stairs.{name}: the ends of a flight cross. Move its top or bottom.")
    return ends


def runs_of(lines: Floats) -> list[float]:
    """Metres in plan between the middles of neighbouring lines."""
    middles = [middle(LineString(line)) for line in lines]
    return list(itertools.starmap(math.dist, itertools.pairwise(middles)))


def uncrossed(lines: Floats) -> Floats:
    """The lines, cut short where they touch or cross a neighbour at the newel."""
    goings = _goings(lines)
    spread = np.maximum(np.ptp(goings, axis=2, keepdims=True), 1e-9)
    by_next, by_last = np.maximum(_LEAST_GOING - goings, 0) / spread
    cut = np.maximum(np.pad(by_next, ((0, 1), (0, 0))), np.pad(by_last, ((1, 0), (0, 0))))
    return np.asarray(lines + cut[..., None] * (lines[:, ::-1] - lines))


def _goings(lines: Floats) -> Floats:
    """By pair and end: how far the upper line lies above the lower, and the lower below that."""
    return np.array([uphill_of(lines[1:], lines[:-1]), -uphill_of(lines[:-1], lines[1:])])


def cuts_of(winding: Winding) -> list[int]:
    """The first and last line, and those that part it into the fewest equal, simple pieces."""
    bearings = np.unwrap(np.arctan2(*uphill(winding.lines).T))
    turned = np.append(0, np.cumsum(np.abs(np.degrees(np.diff(bearings)))))
    last = len(turned) - 1
    for count in range(1, last):
        inner = (np.abs(turned - turned[-1] * n / count).argmin() for n in range(1, count))
        cuts = sorted({0, *map(int, inner), last})
        if np.diff(turned[cuts]).max() <= _MOST_TURN and all(
            winding.part(*ends).outline.is_valid for ends in itertools.pairwise(cuts)
        ):
            return cuts
    return list(range(last + 1))
