"""Meshes, and how FDS moves boxes onto their grid lines."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Flags, Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.fds.boxes import HIGH, LOW, TINY, Boxes, boxes_of, sizes_of
from exeunt._readers.fds.records import numbers, text
from exeunt._readers.namelists import Namelist

_SHEET = 0.25  # of a cell; a thinner obstruction never fills one


@dataclass(frozen=True)
class Mesh:
    """One block of the domain."""

    name: str
    extent: Floats  # by axis and end
    cell: Floats  # by axis, as a column

    def near(self, boxes: Boxes) -> Boxes:
        """Those within half a cell, each snapped to the nearest grid lines."""
        near = boxes[self.reaches(boxes["written"], self.cell[:, 0] / 2).all(axis=1)]
        near["snapped"] = self._at(np.floor(self._in_cells(near["written"]) + 0.5))
        return near

    def obstructions(self, boxes: Boxes) -> Boxes:
        """As `near`, but a thin one becomes a sheet or, with THICKEN, fills its cell."""
        near = self.near(boxes)
        cells = self._in_cells(near["written"])
        lines = np.floor(cells + 0.5)
        thickens = near["thickens"][:, None]
        is_sheet = (sizes_of(cells) < _SHEET) & ~thickens
        fills = (sizes_of(lines) == 0) & thickens & self.reaches(near["written"], -TINY)
        lines[is_sheet] = lines[is_sheet][:, :1]
        lines[fills] = np.floor(cells[fills].mean(axis=1, keepdims=True)) + np.arange(2)
        near["snapped"] = self.clipped(self._at(lines))
        return near

    def reaches(self, extents: Floats, margin: Floats | float) -> Flags:
        """Along each axis, whether a box comes as near as this."""
        low, high = self.extent.T
        return np.asarray(
            (extents[..., HIGH] >= low - margin) & (extents[..., LOW] <= high + margin)
        )

    def clipped(self, extents: Floats) -> Floats:
        """The parts within."""
        return np.asarray(np.clip(extents, self.extent[:, :1], self.extent[:, 1:]))

    def _in_cells(self, extents: Floats) -> Floats:
        return np.asarray((self.clipped(extents) - self.extent[:, :1]) / self.cell)

    def _at(self, lines: Floats) -> Floats:
        return np.asarray((self.extent[:, :1] + lines * self.cell).round(6))


def meshes_of(records: list[Namelist], mults: dict[str, Namelist]) -> list[Mesh]:
    """With their copies."""
    meshes = []
    for box in boxes_of(records, mults, limits.FDS_MESHES):
        record, extent = records[box["record"]], box["written"]
        cells = np.array(numbers(record, "IJK", 3, 10.0))
        if (cells < 1).any() or (sizes_of(extent) < TINY).any():
            raise ScenarioError(f"{record.place}: it has no cells. Correct IJK or XB.")
        meshes.append(Mesh(text(record, "ID"), extent, (sizes_of(extent) / cells)[:, None]))
    return meshes
