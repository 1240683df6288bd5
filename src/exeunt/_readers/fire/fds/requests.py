"""The lines of an FDS input that would give a quantity at some heads."""

import numpy as np

from exeunt._arrays import Floats
from exeunt._readers.fire.fds.labels import request_for
from exeunt._readers.fire.source import Quantity

_APART = 1.0  # m between the heights of two storeys, at least
_FEW = 3  # heights close together that each get a plane
_CROWDED = 10  # times the heads of a usual step, from which a height is a floor's


def slice_lines(quantity: Quantity, xyz: Floats, cell: float) -> list[str]:
    """Planes for floors, and one box round stairs. It is a `cell` wider, since FDS snaps it."""
    if not len(xyz):
        return []
    heights, which, counts = np.unique(xyz[:, 2].round(2), return_inverse=True, return_counts=True)
    is_level = np.ones(len(heights), bool)
    for run in np.split(np.arange(len(heights)), np.flatnonzero(np.diff(heights) > _APART) + 1):
        if len(run) > _FEW:
            is_level[run] = counts[run] > _CROWDED * np.median(counts[run])
    places = [f"PBZ={_metres(height)}" for height in heights[is_level]]
    if len(rest := xyz[~is_level[which]]):
        bounds = np.column_stack([rest.min(axis=0) - cell, rest.max(axis=0) + cell])
        places.append(f"XB={','.join(map(_metres, bounds.ravel()))}")
    return [f"&SLCF {place}, {request_for(quantity)}, CELL_CENTERED=T /" for place in places]


def _metres(value: float) -> str:
    return f"{round(value, 2):z.12g}"
