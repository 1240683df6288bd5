"""People on a plan, coloured by their speed."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, Normalize

from exeunt._report.sheet import Sheet, draw_dots, draw_scale
from exeunt._results.run import Run
from exeunt._results.trajectories import Frame, between

SPEED_COLOURS = ListedColormap(colormaps["viridis"](np.linspace(0, 0.88, 12)))
TOP_SPEED = 1.5  # m/s, at the end of that scale
IDLE_COLOUR = "#a9b2be"  # of those who have not yet started
OVERCOME_COLOUR = "#e0001b"
BODY = 0.42  # a person's radius, in cells
MEMORY = 0.7  # seconds over which a speed is smoothed: a single step is always at full pace


class People:
    """Dots that follow a run from frame to frame."""

    def __init__(self, axes: Axes, sheet: Sheet, run: Run) -> None:
        self._sheet, self._run, self._time = sheet, run, 0.0
        self._xy = np.full((len(run._outcome.exit), 2), np.nan)
        self._speed = np.zeros(len(self._xy))
        diameter = max(2 * BODY * run._spots.spacing, sheet.size.max() / 350)
        self.dots = draw_dots(axes, np.zeros((0, 2)), diameter)
        self.dots.set(
            array=[],
            cmap=SPEED_COLOURS.with_extremes(bad=IDLE_COLOUR),
            norm=Normalize(0, TOP_SPEED),
        )
        if run._outcome.exposure is not None:  # a rim sets them off from smoke
            self.dots.set(edgecolor="white", linewidth=0.4)
        draw_scale(axes, sheet, self.dots, "Speed, m/s (grey: not yet started)")

    def show(self, frame: Frame) -> None:
        """Go on to a later frame."""
        spots, people = self._run._spots, frame.people
        xy = between(spots.xy, frame.moves, frame.time)
        if (passed := frame.time - self._time) > 0:
            speed = np.nan_to_num(np.hypot(*(xy - self._xy[people]).T)) / passed
            self._speed[people] += (speed - self._speed[people]) * -math.expm1(-passed / MEMORY)
        self._xy[people], self._time = xy, frame.time
        points = self._sheet.placed(spots.floor[frame.sites], xy)
        has_started = self._run._outcome.start_time[people] <= frame.time
        is_shown = ~np.isnan(points[:, 0])
        if (exposure := self._run._outcome.exposure) is not None:  # they have crosses
            is_shown &= ~(exposure.overcome_at[people] <= frame.time + 1e-9)
        self.dots.set_offsets(points[is_shown])
        self.dots.set_array(np.where(has_started, self._speed[people], np.nan)[is_shown])
