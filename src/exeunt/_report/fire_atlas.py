"""The maps of a fire: the time available, the time needed, and the margin between them."""

from enum import IntEnum
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize, TwoSlopeNorm, to_rgba
from matplotlib.patches import Patch

from exeunt._arrays import Floats, Integers
from exeunt._report.atlas import CLOCK, Atlas
from exeunt._report.canvas import draw_pixels
from exeunt._report.fire_wording import least_margin_text
from exeunt._report.hatching import NO_DATA, SOME_DATA, Look, draw_pattern
from exeunt._report.sheet import draw_scale, draw_sheet
from exeunt._report.style import INK
from exeunt._results.ensemble import Ensemble
from exeunt._results.fire_maps import FireMaps
from exeunt._results.fire_summary import required_time
from exeunt._scenario.fire import Fire

KINDS = ("available", "needed", "margin")
FAILING, SHORT = "#d7191c", "#fdb338"

_TITLES = {
    "available": "Time available from the alarm, s",
    "needed": "Time needed from the alarm, s",
    "margin": "Margin, s",
}
_STILL_TENABLE = Look("Still tenable when the data end", "#e1f3dc", "#3d8b4f", "...")
_EARLY = ListedColormap(colormaps["magma"](np.linspace(0.25, 0.92, 128)))
_BLUES = colormaps["Blues"](np.linspace(0.25, 0.8, 128))
# It jumps at zero, so that a place which only just fails is as plain as any.
_SIGNED = ListedColormap(np.vstack([colormaps["Reds"](np.linspace(1, 0.62, 128)), _BLUES]))
_MARK: dict[str, Any] = {"ls": "", "mec": INK, "clip_on": False}


class State(IntEnum):
    """What a map says of a patch. Where several share a pixel, the last of these shows."""

    BLANK = 0
    TENABLE = 1  # when the data end
    KNOWN = 2
    UNKNOWN = 3
    SHORT = 4  # of the margin that the limits ask for
    FAILING = 5


def states_of(maps: FireMaps, settings: Fire, kind: str) -> Integers:
    """By patch. One is called tenable only if it has all the data that its limits need."""
    is_unused = np.isnan(maps.needed)
    if kind == "needed":
        return np.where(is_unused, State.BLANK, State.KNOWN)
    is_unknown = np.isnan(maps.available) | maps.is_open & maps.lacks_data(settings)
    if kind == "available":
        return np.select([is_unknown, maps.is_open], [State.UNKNOWN, State.TENABLE], State.KNOWN)
    required = required_time(settings, maps.needed)
    cases = {
        State.FAILING: maps.fails,
        State.UNKNOWN: is_unknown | maps.is_open & (maps.available <= required),
        State.BLANK: is_unused,
        State.TENABLE: maps.is_open,
        State.SHORT: maps.available < required,
    }
    return np.select(list(cases.values()), list(cases), State.KNOWN)


def draw_fire_map(axes: Axes, study: Ensemble, atlas: Atlas, kind: str) -> None:
    """One of KINDS. Patches do not blend, which would pale the worst of them."""
    maps, settings = atlas.maps.fire, study.scenario._setup.spec.fire
    assert maps is not None
    assert settings is not None
    sheet, canvas, states = atlas.sheet, atlas.canvas, states_of(maps, settings, kind)
    has_value = np.isin(states, (State.KNOWN, State.SHORT, State.FAILING))
    worse = 1 if kind == "needed" else -1
    values = worse * np.where(has_value, np.ceil(worse * getattr(maps, kind)), np.nan)
    state, scale = canvas.most(states), _scale(kind, values[has_value])
    colours = scale.to_rgba(worse * canvas.most(worse * values))
    colours[state == State.SHORT] = to_rgba(SHORT)
    draw_sheet(axes, sheet)
    draw_pixels(axes, sheet, colours)
    if has_value.any():
        bar = draw_scale(axes, sheet, scale, _TITLES[kind])
        if isinstance(scale.norm, TwoSlopeNorm):
            bar.set_ticks([scale.get_clim()[0], 0, scale.get_clim()[1]])
    key: list[Artist] = [
        Patch(fc=colour, label=name)
        for shown, colour, name in (
            (State.FAILING, FAILING, "Fails: untenable while in use"),
            (State.SHORT, SHORT, "Fails: less than the limits ask"),
        )
        if (state == shown).any()
    ]
    key += draw_pattern(axes, sheet, state == State.TENABLE, _STILL_TENABLE)
    unknown = NO_DATA._replace(name=NO_DATA.name + ", or exempt" * bool(settings.exempt))
    key += draw_pattern(axes, sheet, state == State.UNKNOWN, unknown)
    if kind != "needed":
        is_doubtful = canvas.most(has_value & maps.lacks_data(settings)) > 0
        look = SOME_DATA._replace(name=f"{SOME_DATA.name}: it may be less")
        key += draw_pattern(axes, sheet, is_doubtful, look)
    if (state == State.BLANK).any():
        key.append(Patch(fc="#f8f9fb", ec=NO_DATA.ink, lw=0.4, label="Nobody goes there"))
    key += [*_mark_least_margin(axes, study, atlas), *_mark_overcome(axes, study, atlas)]
    if key:
        axes.legend(
            handles=key,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=4 if sheet.is_wide and axes.figure.bbox.width > 8 * axes.figure.dpi else 2,
            handleheight=1.2,
            columnspacing=1,
            borderaxespad=0.5 if len(sheet.drawings) == 1 else 1.2,  # above the floors' names
            frameon=False,
            fontsize=8,
        )


def _scale(kind: str, values: Floats) -> ScalarMappable:
    """It spans all floors, so that the maps of two can be compared."""
    least, most = values.min(initial=0.0), values.max(initial=10.0)
    if kind != "margin":
        return ScalarMappable(Normalize(least, most), CLOCK if kind == "needed" else _EARLY)
    if least < 0:
        return ScalarMappable(TwoSlopeNorm(0, least, most), _SIGNED)
    return ScalarMappable(Normalize(0, most), ListedColormap(_BLUES))


def _mark_least_margin(axes: Axes, study: Ensemble, atlas: Atlas) -> list[Artist]:
    fire = study._summary["fire"]
    if (place := fire["place"]) is None:
        return []
    x, y = atlas.sheet.placed_from_plan(place["floor"], np.array([place["x"], place["y"]]))
    if np.isnan(x):
        return []
    name = f"Least margin: {least_margin_text(fire)}"
    return [*axes.plot(x, y, marker="*", ms=13, mfc="white", zorder=7, label=name, **_MARK)]


def _mark_overcome(axes: Axes, study: Ensemble, atlas: Atlas) -> list[Artist]:
    if not study._summary["fire"]["overcome"]:
        return []
    showing = study._showing
    people = showing.run().people.dropna(subset="overcome_at")
    points = np.zeros((0, 2))
    for floor, own in people.groupby("overcome_floor"):
        at = own[["overcome_x", "overcome_y"]].to_numpy(float)
        points = np.vstack([points, atlas.sheet.placed_from_plan(str(floor), at)])
    if not len(points := points[~np.isnan(points[:, 0])]):
        return []
    run = f"{'a replay of ' * showing.is_other_run}run {showing.recorded.number}"
    count = f"{len(points):,}" + f" of {len(people):,}" * (len(points) < len(people))
    style = _MARK | {"mec": "white", "mew": 0.9, "mfc": "black", "zorder": 7.5}
    return [*axes.plot(*points.T, marker="X", ms=8, label=f"Overcome in {run}: {count}", **style)]
