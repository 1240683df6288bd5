"""Straight pieces of line in bulk, and what is asked of them."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._grouping import connected, grouped
from exeunt._readers.lines import cross, direction, length, normal, stretch, uncovered
from exeunt._readers.source import pieces_of

_PARALLEL = np.sin(np.radians(10))


class Segments:
    """Pieces by their two `ends`, with shape (pieces, 2, 2). None is without length."""

    def __init__(self, ends: Floats) -> None:
        self.ends = ends
        steps = ends[:, 1] - ends[:, 0]
        self.lengths: Floats = np.hypot(*steps.T)
        self.directions: Floats = steps / self.lengths[:, None]

    @classmethod
    def along(cls, lines: Iterable[Floats]) -> "Segments":
        """The pieces of lines that are given by their points: in order, and each once."""
        ends = pieces_of(lines)
        ends = ends[np.sort(np.unique(ends.reshape(-1, 4), axis=0, return_index=True)[1])]
        return cls(ends[(np.abs(ends[:, 0] - ends[:, 1]) > 1e-9).any(axis=1)])

    def __len__(self) -> int:
        return len(self.ends)

    def __getitem__(self, which: Flags | Integers) -> "Segments":
        return Segments(self.ends[which])

    def __add__(self, other: "Segments") -> "Segments":
        return Segments(np.concatenate([self.ends, other.ends]))

    @cached_property
    def lines(self) -> Any:
        """An array of Shapely lines."""
        return shapely.linestrings(self.ends)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.lines)

    def without(self, numbers: Iterable[int]) -> "Segments":
        return Segments(np.delete(self.ends, np.fromiter(numbers, int), axis=0))

    def outside(self, area: BaseGeometry) -> "Segments":
        """Less what lies in an area."""
        cut = self.tree.query(area, "intersects")
        rests = shapely.get_parts(shapely.difference(self.lines[cut], area))
        return self.without(cut) + Segments.along(map(shapely.get_coordinates, rests))

    def near(self, shape: BaseGeometry, reach: float) -> Integers:
        return np.sort(self.tree.query(shape, "dwithin", reach))

    def distance(self, point: Floats) -> float:
        """From a point to the nearest piece."""
        _, distances = self.tree.query_nearest(shapely.Point(point), return_distance=True)
        return float(distances.min(initial=np.inf))

    def beside(self, line: Floats, reach: float) -> Integers:
        """The pieces that run along a line, within `reach` to either side."""
        found = np.sort(self.tree.query(strip(line, reach), "intersects"))
        return found[are_parallel(self.directions[found], direction(line))]

    def clusters(self, reach: float, sideways: float = 0.0) -> list[Integers]:
        """The groups of pieces that hang together, or run side by side within `sideways`."""
        pairs = self.tree.query(self.lines, "dwithin", reach)
        if sideways:
            pairs = np.concatenate([pairs, self.side_by_side(sideways)], axis=1)
        return grouped(connected(len(self), pairs[0], pairs[1]))

    def spacings(self, reach: float) -> Floats:
        """From the middle of each piece across to the next parallel one; infinite beyond reach."""
        own, other = self.side_by_side(reach)
        steps = self.ends[own].mean(axis=1) - self.ends[other, 0]
        apart = np.abs(cross(self.directions[other], steps))
        spacings = np.full(len(self), np.inf)
        np.minimum.at(spacings, own, np.where(apart > reach / 500, apart, np.inf))
        return spacings

    def are_double(self, reach: float) -> Flags:
        """Which pieces have a parallel one within reach. The very short count as such."""
        is_long = self.lengths > reach / 4
        is_double = np.ones(len(self), bool)
        is_double[is_long] = np.isfinite(self[is_long].spacings(reach))
        return is_double

    def side_by_side(self, reach: float) -> Integers:
        """Pairs of a piece and a parallel one that passes its middle, as two rows."""
        middles, across = self.ends.mean(axis=1), normal(self.directions) * reach
        probes = shapely.linestrings(np.stack([middles - across, middles + across], axis=1))
        pairs = self.tree.query(probes, "intersects")
        return pairs[:, are_parallel(*self.directions[pairs])]


def are_parallel(first: Floats, second: Floats) -> Flags:
    return np.asarray(np.abs(cross(first, second)) < _PARALLEL)


def strip(line: Floats, reach: float, beyond: float = 0.0) -> BaseGeometry:
    """The rectangle that extends `reach` to either side of a line and `beyond` its ends."""
    first, last = stretch(line, -beyond, length(line) + beyond)
    side = normal(direction(line)) * reach
    return shapely.Polygon([first - side, last - side, last + side, first + side])


def covered_share(line: Floats, pieces: Floats) -> float:
    return 1 - sum(end - start for start, end in uncovered(line, pieces)) / length(line)
