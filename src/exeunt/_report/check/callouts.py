"""Names and badges beside their places, kept off one another where there is room."""

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from exeunt._arrays import Floats
from exeunt._report.sheet import HALO

_SIZE, _MINOR_SIZE = 7.0, 5.5  # points
_LETTER = 0.6  # its width, as a share of the size
_GAPS = np.array([4.0, 11, 19, 28, 38, 50])  # points between a place and its label
_TURNS = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180])
_MARK = 2.5  # points round each place that labels keep off


class Callout(NamedTuple):
    """A text for a place on the sheet, which is NaN if there is none."""

    text: str
    at: Floats
    colour: str
    side: tuple[float, float] = (0.7, 0.7)  # where it would best stand
    is_badge: bool = False
    is_minor: bool = False  # smaller, and placed after all the others


def badge_style(colour: str, *, is_minor: bool = False) -> dict[str, Any]:
    """The arguments of a text that make it a badge."""
    fill, ink = ("white", colour) if is_minor else (colour, "white")
    return {
        "color": ink,
        "size": _MINOR_SIZE if is_minor else _SIZE,
        "weight": "normal" if is_minor else "bold",
        "ha": "center",
        "va": "center_baseline",
        "bbox": {
            "boxstyle": "round,pad=0.2,rounding_size=0.6",
            "fc": fill,
            "ec": colour,
            "lw": 0.5,
        },
    }


def draw_callouts(axes: Axes, callouts: list[Callout], points_per_metre: float) -> None:
    """Each takes the nearest free room, in their order."""
    view = points_per_metre * np.column_stack([axes.get_xlim(), axes.get_ylim()])
    shown = [c for c in callouts if not np.isnan(c.at).any()]
    places = points_per_metre * np.array([callout.at for callout in shown]).reshape(-1, 2)
    middles, halves = places, np.full(places.shape, _MARK)
    for callout, place in sorted(zip(shown, places, strict=True), key=lambda c: c[0].is_minor):
        size = _MINOR_SIZE if callout.is_minor else _SIZE
        half = size * np.array([_LETTER * len(callout.text) / 2, 0.55]) + 1.7 * callout.is_badge
        offsets = _offsets(callout.side, half)
        tried = place + offsets
        overlaps = np.maximum(half + halves - np.abs(tried[:, None] - middles), 0).prod(axis=2)
        beyond = np.maximum(np.maximum(view[0] - tried, tried - view[1]) + half, 0).sum(axis=1)
        best = int(np.argmin(overlaps.sum(axis=1) + size * beyond))
        middles, halves = np.vstack([middles, tried[best]]), np.vstack([halves, half])
        has_leader = callout.is_badge or best >= len(_TURNS) // 4
        _draw(axes, callout, offsets[best], size, has_leader=has_leader)


def _offsets(side: tuple[float, float], half: Floats) -> Floats:
    """From a place to the middle of its label, the best first."""
    angles = math.atan2(side[1], side[0]) + _TURNS
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    to_edge = (half / np.maximum(np.abs(ways), 1e-9)).min(axis=1)
    return np.asarray((_GAPS[:, None] + to_edge)[..., None] * ways).reshape(-1, 2)


def _draw(axes: Axes, callout: Callout, offset: Floats, size: float, *, has_leader: bool) -> None:
    name = {"color": callout.colour, "size": size, "ha": "center", "va": "center", "bbox": HALO}
    style = badge_style(callout.colour, is_minor=callout.is_minor) if callout.is_badge else name
    leader = {"arrowstyle": "-", "color": callout.colour, "lw": 0.5, "shrinkA": 0, "shrinkB": 0}
    axes.annotate(
        callout.text,
        (callout.at[0], callout.at[1]),
        (offset[0], offset[1]),
        textcoords="offset points",
        # Not clipping a leader to its label saves most of the time that it takes to draw.
        arrowprops=leader | {"patchA": None} if has_leader else None,
        zorder=6 + callout.is_badge - 2 * callout.is_minor,
        **style,
    )
