"""Maps of an ensemble, on the true plan."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.colors import BoundaryNorm, Colormap, ListedColormap, Normalize

from exeunt._arrays import Floats
from exeunt._report.canvas import Canvas, draw_pixels
from exeunt._report.room_names import draw_room_names
from exeunt._report.sheet import Sheet, draw_numbers, draw_scale, draw_sheet
from exeunt._results.crowding import CONGESTED_DENSITY, LEVELS
from exeunt._results.maps import Maps, levels_at
from exeunt._scenario.schema import Zone

KINDS = ("jams", "level-of-service", "congestion", "last-occupied")
MOST_JAMS_SHOWN = 8

# Blue while people walk freely, then darker as they are more hindered.
_LEVEL_COLOURS = ListedColormap(["#d6e6f5", "#9cc3e4", "#fdf0a6", "#fdbb54", "#e8602c", "#96101a"])
_HEAT = ListedColormap(colormaps["YlOrRd"](np.linspace(0.08, 1, 128)))
CLOCK = ListedColormap(colormaps["YlGnBu"](np.linspace(0.05, 0.9, 128)))
LEAST_SECONDS = 1.0  # a place with less stays blank


class Atlas:
    """The maps of one sheet."""

    def __init__(
        self, maps: Maps, sheet: Sheet, jams: list[dict[str, Any]], zones: Mapping[str, Zone]
    ) -> None:
        self.maps, self.sheet, self.jams, self.zones = maps, sheet, jams, zones

    @cached_property
    def canvas(self) -> Canvas:
        """Not needed where only the whole building is drawn."""
        return Canvas(self.maps, self.sheet)

    def draw(self, axes: Axes, kind: str) -> None:
        """One of KINDS."""
        maps, canvas = self.maps, self.canvas
        draw_sheet(axes, self.sheet)
        if kind == "level-of-service":
            density = canvas.spread(np.where(maps.runs("occupied"), maps.mean("density"), np.nan))
            levels = np.where(np.isnan(density), np.nan, levels_at(density, canvas.is_stair))
            steps = BoundaryNorm(np.arange(len(LEVELS) + 1) - 0.5, len(LEVELS))
            bar = self._paint(
                axes, levels, _LEVEL_COLOURS, steps, "Level of service, from free (A) to packed (F)"
            )
            bar.set_ticks(range(len(LEVELS)), labels=list(LEVELS))
            bar.ax.tick_params(which="both", length=0)
        elif kind == "last-occupied":
            times = canvas.spread(maps.mean("occupied_until", "occupied"))
            self._paint(axes, times, CLOCK, _from_zero(times), "Last occupied at, s")
        elif kind == "congestion":
            title = f"Time above {CONGESTED_DENSITY:g} people per m², s"
            self._paint_seconds(axes, maps.mean("congested"), title)
        else:
            self._paint_seconds(axes, maps.mean("jammed"), "Time jammed, s")
            points = [
                self.sheet.placed_from_plan(jam["floor"], np.array([jam["x"], jam["y"]]))
                for jam in self.jams[:MOST_JAMS_SHOWN]
            ]
            draw_numbers(axes, points)
            draw_room_names(axes, self.sheet, self.zones)

    def _paint_seconds(self, axes: Axes, seconds: Floats, title: str) -> None:
        seconds = self.canvas.spread(seconds)
        seconds[seconds < LEAST_SECONDS] = np.nan
        self._paint(axes, seconds, _HEAT, _from_zero(seconds), title)

    def _paint(
        self, axes: Axes, pixels: Floats, colours: Colormap, scale: Normalize, title: str
    ) -> Colorbar:
        image = draw_pixels(axes, self.sheet, pixels, colours, scale)
        return draw_scale(axes, self.sheet, image, title)


def _from_zero(seconds: Floats) -> Normalize:
    return Normalize(0, float(np.nanmax(seconds, initial=10.0)))
