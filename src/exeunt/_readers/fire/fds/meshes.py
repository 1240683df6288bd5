"""The cells of a mesh, and which are solid. As in FDS, cell i lies between nodes i - 1 and i."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._readers.fire.source import Box

ROUNDING = 2e-5  # m; a .smv has five decimals
BELOW, ABOVE = 0.3, 0.5  # m from a head, within which a horizontal slice serves it


@dataclass(frozen=True, eq=False)
class Mesh:
    name: str
    nodes: tuple[Floats, ...]  # along x, y and z
    obstacles: Integers  # by obstacle and axis: its first and last node

    @property
    def box(self) -> Box:
        x, y, z = self.nodes
        low, high = ((float(x[end]), float(y[end]), float(z[end])) for end in (0, -1))
        return Box(self.name, low, high)

    def spans(self, xyz: Floats, axes: Sequence[int] = (0, 1, 2)) -> Flags:
        """Whether each point is within the mesh along these axes."""
        within = np.ones(len(xyz), bool)
        for axis in axes:
            nodes = self.nodes[axis]
            within &= (nodes[0] - ROUNDING <= xyz[:, axis]) & (xyz[:, axis] <= nodes[-1] + ROUNDING)
        return within

    def cells_of(self, xyz: Floats) -> Integers:
        """By axis and point. A head that touches a lintel is in the cell under it."""
        cells = np.empty((3, len(xyz)), np.int64)
        for axis, (nodes, nudge) in enumerate(zip(self.nodes, (1, 1, -1), strict=True)):
            cells[axis] = np.searchsorted(nodes[1:-1], xyz[:, axis] + nudge * ROUNDING) + 1
        return cells

    def is_solid(self, cells: Integers) -> Flags:
        """An obstacle without thickness fills no cell."""
        return np.asarray(self._marked(self.obstacles + np.array([1, 0]))[tuple(cells)])

    def thin_nodes(self) -> Flags | None:
        """The nodes on obstacles without thickness, where FDS averages the gas of both sides."""
        thin = self.obstacles[(self.obstacles[..., 0] == self.obstacles[..., 1]).any(axis=1)]
        return self._marked(thin) if len(thin) else None

    def clearance(self, xyz: Floats, cells: Integers) -> tuple[Floats, Floats]:
        """The z of the solids next below and above each point; infinite where none is in reach."""
        faces = self._marked(self.obstacles + np.array([[1, 0], [1, 0], [0, 0]]))
        levels, z = self.nodes[2], xyz[:, 2]
        above = cells[2] - (z < levels[0] - ROUNDING) + (z > levels[-1] + ROUNDING)
        found = np.full(len(z), -np.inf), np.full(len(z), np.inf)
        for nearest, step, node in zip(found, (-1, 1), (above - 1, above.copy()), strict=True):
            rest = np.arange(len(z))
            while len(rest := rest[(node[rest] >= 0) & (node[rest] < len(levels))]):
                level = levels[node[rest]]
                hit = faces[cells[0, rest], cells[1, rest], node[rest]]
                nearest[rest[hit]] = level[hit]
                rest = rest[~hit & (abs(level - z[rest]) <= ABOVE + ROUNDING)]
                node[rest] += step
        return found

    def _marked(self, ranges: Integers) -> Flags:
        marks = np.zeros([len(nodes) for nodes in self.nodes], bool)
        for (i1, i2), (j1, j2), (k1, k2) in ranges.tolist():
            marks[i1 : i2 + 1, j1 : j2 + 1, k1 : k2 + 1] = True
        return marks


class Homes(NamedTuple):
    """By point."""

    mesh: Integers  # the first that holds it, or -1
    is_solid: Flags


def homes_of(meshes: Sequence[Mesh], xyz: Floats) -> Homes:
    homes = Homes(np.full(len(xyz), -1), np.zeros(len(xyz), bool))
    for number, mesh in enumerate(meshes):
        if len(inside := np.flatnonzero(mesh.spans(xyz) & (homes.mesh < 0))):
            homes.mesh[inside] = number
            homes.is_solid[inside] = mesh.is_solid(mesh.cells_of(xyz[inside]))
    return homes
