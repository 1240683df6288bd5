"""A fire's smoke and margins as a shade for each patch and moment, to lay over a plan."""

import math
from typing import Any, NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._results.ensemble import Ensemble
from exeunt._results.fire_maps import SMOKE_STEPS, UNKNOWN_SMOKE, FireMaps
from exeunt._scenario.fire import Fire

UNKNOWN, BLANK = 0, 1  # the shades before those of a scale
UNKNOWN_COLOURS = ("#e9dff7", "#a98fd6")  # hatched, and like no scale nor bare floor


class Scale(NamedTuple):
    """An edge lies between each two colours. None is bare floor."""

    title: str
    edges: tuple[float, ...]
    colours: tuple[str | None, ...]
    unknown: str


# Brown, since walls and those who have not started are grey.
VISIBILITY = Scale(
    "Visibility, m",
    (100, 30, 20, 10, 5, 2),
    (None, "#f0e8d5", "#e2d5b8", "#cfbd9a", "#ad9877", "#8a765e", "#665749"),
    "No data",
)
MARGIN = Scale(
    "Margin, s",
    (-60, -30, 0, 30, 60, 120),
    ("#b2182b", "#e0604d", "#f7a582", "#fdf0a6", "#d6e6f5", "#a9cce8", "#74add1"),
    "Not assessed",
)


class Film(NamedTuple):
    """A frame holds from its start to the next. From `end` on nothing is known."""

    scale: Scale
    shades: Integers  # by frame and patch: UNKNOWN, BLANK, and then the scale's colours
    starts: Floats  # seconds from the alarm
    end: float | None

    @property
    def weight(self) -> Floats:
        """By patch: the more, the less it may be hidden. No data rank half way."""
        rank = np.arange(BLANK + 1 + len(self.scale.colours), dtype=np.float32)
        if self.scale.edges[0] < self.scale.edges[-1]:
            rank[BLANK + 1 :] = rank[:BLANK:-1].copy()
        rank[UNKNOWN] = len(rank) / 2
        return np.asarray(rank[self.shades].sum(axis=0))

    def at(self, time: float) -> Integers:
        """By patch."""
        if self.end is not None and time > self.end:
            return np.full(self.shades.shape[1], UNKNOWN, np.uint8)
        return np.asarray(self.shades[np.searchsorted(self.starts, time, side="right") - 1])


def film_of_smoke(method: dict[str, Any], smoke: Integers, times: Floats, until: float) -> Film:
    """From the summary's method and the bytes of `FireMaps.smoke`, for a run so long."""
    factor, data_end = method["limits"]["visibility_factor"], method["data_end"]
    scale = _capped(VISIBILITY, factor / method["haze"]) if method["haze"] else VISIBILITY
    extinction = (np.arange(UNKNOWN_SMOKE + 1) / SMOKE_STEPS) ** 2
    edges = factor / np.array(scale.edges)
    shade = (BLANK + 1 + np.searchsorted(edges, extinction, side="right")).astype(np.uint8)
    shade[UNKNOWN_SMOKE] = UNKNOWN
    starts = times[:-1][times[:-1] <= until]
    # The frames end when the last person leaves the floor, a step before the run does.
    end = min(2 * times[-1] - times[-2] + 1, -1 if data_end is None else data_end - method["alarm"])
    return Film(scale, shade[smoke[:, : len(starts)].T], starts, float(end))


def _capped(scale: Scale, metres: float) -> Scale:
    """Where the data give no visibility beyond that, bare floor must not claim more."""
    if metres >= scale.edges[0]:
        return scale
    cap = math.floor(round(metres, 1)) or round(metres, 2)
    edges = (cap, *(edge for edge in scale.edges if edge < cap))
    colours = (None, *scale.colours[-len(edges) :])
    return Scale(f"{scale.title}, known up to {cap:g}", edges, colours, scale.unknown)


def stored_smoke(study: Ensemble, maps: FireMaps | None, until: float) -> Film | None:
    """It needs none of the fire's files."""
    if maps is None:
        return None
    return film_of_smoke(study._summary["fire"]["method"], maps.smoke, maps.smoke_times, until)


def film_of_margins(fire: Fire, maps: FireMaps) -> Film:
    """One frame. A place with gaps in its data can fail, but it shows no margin to spare."""
    shades = BLANK + 1 + np.searchsorted(MARGIN.edges, maps.margin, side="right")
    is_shown = maps.fails | (maps.margin >= 0) & ~maps.lacks_data(fire)
    shades = np.where(is_shown, shades, UNKNOWN)
    shades[np.isnan(maps.needed) & ~np.isnan(maps.available)] = BLANK
    return Film(MARGIN, shades[None].astype(np.uint8), np.zeros(1), None)
