"""Looks for floor that has no plain value. Each has a pattern, so that none rests on colour."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch, PathPatch

from exeunt._arrays import Flags
from exeunt._report.sheet import MOST_VECTOR_POINTS, Sheet


class Look(NamedTuple):
    """A pattern in `ink`, over a `fill`."""

    name: str
    fill: str
    ink: str
    pattern: str

    def key(self) -> Patch:
        """For a legend."""
        return Patch(fc=self.fill, ec=self.ink, hatch=self.pattern, lw=0, label=self.name)


NO_DATA = Look("Not assessed", "#d4d4d4", "#555555", "xxxx")
SOME_DATA = Look("Some data missing", "none", "#555555", "///")


def draw_pattern(axes: Axes, sheet: Sheet, where: Flags, look: Look) -> list[Patch]:
    """`where` is by pixel, as a canvas has them. Returns the legend's entry, if there are any."""
    if not where.any():
        return []
    west, south, east, north = sheet.bounds
    rows, columns = where.shape
    x = west + (np.arange(columns + 2) - 0.5) * (east - west) / columns
    y = south + (np.arange(rows + 2) - 0.5) * (north - south) / rows
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    contours = axes.contourf(x, y, np.pad(where, 1).astype(float), [0.5, 1.5])
    contours.remove()
    outline, floor = contours.get_paths()[0], sheet.path("floor")
    area = PathPatch(outline, fc=look.fill, ec=look.ink, hatch=look.pattern, lw=0, zorder=1.6)
    axes.add_artist(area).set_clip_path(floor, axes.transData)
    area.set(label=look.name, rasterized=len(floor) + len(outline) > 4 * MOST_VECTOR_POINTS)
    axes.set(**limits)
    return [look.key()]
