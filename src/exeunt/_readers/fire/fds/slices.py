"""Where in its mesh a slice lies, and which of its values belong to a cell."""

import itertools
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from exeunt._arrays import Flags, Integers
from exeunt._readers.fire.fds.labels import Meaning


@dataclass(frozen=True, eq=False)
class Slice:
    path: Path
    label: str
    meaning: Meaning
    mesh: int
    is_centred: bool
    extent: tuple[int, ...]  # i1, i2, j1, j2, k1, k2

    @property
    def is_flat(self) -> list[bool]:
        """By axis."""
        return [self.extent[i] == self.extent[i + 1] for i in (0, 2, 4)]

    @property
    def is_horizontal(self) -> bool:
        return self.is_flat == [False, False, True]

    @property
    def shape(self) -> list[int]:
        return [self.extent[i + 1] - self.extent[i] + 1 for i in (0, 2, 4)]

    def holds(self, cells: Integers, axes: int) -> Flags:
        """Whether it has values for each cell, as far as the first few axes go."""
        held = np.ones(cells.shape[1], bool)
        for axis in range(axes):
            first, last = self.extent[2 * axis : 2 * axis + 2]
            if first < last:
                first += 1  # its first row is that of the cell before
            elif not self.is_centred:
                last += 1  # a plane of nodes is a face of the cells on both sides
            held &= (first <= cells[axis]) & (cells[axis] <= last)
        return held

    def places(self, cells: Integers) -> Integers:
        """Where in a frame each cell's value is, or that of its highest corner."""
        within = (cells - np.array(self.extent[::2])[:, None]) * ~np.array(self.is_flat)[:, None]
        return np.asarray(np.ravel_multi_index(tuple(within), self.shape, order="F"))

    def corners(self, places: Integers) -> Integers:
        """By corner and place: the places whose mean is the cell's value."""
        nx, ny, _ = self.shape
        steps = [
            (0,) if is_flat or self.is_centred else (0, stride)
            for is_flat, stride in zip(self.is_flat, (1, nx, nx * ny), strict=True)
        ]
        behind: Integers = np.array([sum(back) for back in itertools.product(*steps)])
        return places - behind[:, None]

    def are_unmixed(self, corners: Integers, thin_nodes: Flags | None) -> Flags:
        """Which corners have the gas of one side of a wall only.

        FDS leaves solid cells out of the mean at a node, so thick walls dilute nothing.
        """
        if thin_nodes is None or self.is_centred:
            return np.ones(corners.shape, bool)
        i, j, k = np.unravel_index(corners, self.shape, order="F")
        return np.asarray(~thin_nodes[i + self.extent[0], j + self.extent[2], k + self.extent[4]])
