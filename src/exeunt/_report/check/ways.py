"""Exits, proposals and stairs in the picture: which are open, and what they are called."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import Normal, Stroke
from shapely.geometry.base import BaseGeometry

from exeunt._lattice.exits import rings_of
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._report.check.callouts import Callout
from exeunt._report.check.notices import DOUBT
from exeunt._report.drawing import Pen, Sign, sign_of, strokes
from exeunt._report.sheet import SIGN_COLOURS, Sheet
from exeunt._report.style import INK, label
from exeunt._scenario.schema import Exit, Spec

_CLOSED, _STAIR = "#b0003a", "#1f3f8f"
_PROPOSAL_LINE: dict[str, Any] = {
    "color": "white",
    "lw": 1.6,
    "solid_capstyle": "butt",
    "path_effects": [Stroke(linewidth=3.6, foreground=DOUBT, capstyle="projecting"), Normal()],
}
_CLOSED_LINE: dict[str, Any] = {"color": _CLOSED, "lw": 3.2, "solid_capstyle": "butt"}
_CLOSED_MARK: dict[str, Any] = {"marker": "X", "ms": 7, "mfc": _CLOSED, "mec": "white", "mew": 0.6}
_OPEN_STAIR: dict[str, Any] = {"fc": "#a9bdee", "lw": 0}
_CLOSED_AREA: dict[str, Any] = {"fc": "white", "ec": _CLOSED, "hatch": "xxxx", "lw": 0}
_MOST_DOORS_NAMED, _MOST_NAMES = 24, 120  # of each other kind


def sketched_exit(name: str, table: Exit, layout: Layout, floor: str) -> Passage:
    """Where an exit would lie. Unlike the survey this refuses none: it need not fit its wall."""
    surface = layout.floors[floor]
    if table.area is not None:
        area = layout.to_local(table.area)
        return Passage(Kind.EXIT, name, surface, area.boundary, 0.0, area=area)
    at, width = np.array(table.at) - layout.origin, table.width or 0.0
    rings = rings_of(layout.surfaces[surface].polygon)
    ring = rings[np.argmin(shapely.distance(rings, shapely.Point(at)))]
    along = ring.project(shapely.Point(at)) + np.array([-0.4, 0.4]) * min(width, ring.length / 2)
    start, end = shapely.get_coordinates(shapely.line_interpolate_point(ring, along % ring.length))
    half = (end - start) * width / 2 / max(np.hypot(*(end - start)), 1e-9)
    return Passage(Kind.EXIT, name, surface, shapely.LineString([at - half, at + half]), width)


def draw_ways(
    axes: Axes, sheet: Sheet, spec: Spec, proposals: list[Passage]
) -> tuple[list[Artist], list[Callout]]:
    """All that `draw_scenario` does not tell apart. Returns the legend's entries and all names."""
    layout = sheet.layout
    exits = [p for p in layout.passages if p.kind == Kind.EXIT]
    closed = [p for p in exits if not spec.exits[str(p.name)].open_periods()]
    doors = [p for p in layout.passages if p.kind == Kind.DOOR]
    closed_doors = [p for p in doors if not spec.doors[str(p.name)].open_periods()]
    key: list[Artist] = []
    if shut := [*closed, *closed_doors]:
        _draw_lines(axes, sheet, shut, _CLOSED_LINE)
        _fill(axes, sheet, [(p.surface, p.area) for p in closed if p.area], _CLOSED_AREA)
        x, y = np.array([sheet.placed(np.array(p.surface), p.centre) for p in shut]).T
        axes.plot(x, y, lw=0, zorder=3.6, **_CLOSED_MARK)
        name = "Closed exit" + " or door" * bool(closed_doors)
        key.append(Line2D([], [], label=name, **_CLOSED_LINE, **_CLOSED_MARK))
    if proposals:
        _draw_lines(axes, sheet, proposals, _PROPOSAL_LINE)
        key.append(Line2D([], [], label="Proposed exit, shut", **_PROPOSAL_LINE))
    stair_key, stair_names = _draw_stairs(axes, sheet, spec)
    names = [
        _names(sheet, [p for p in exits if p not in closed], SIGN_COLOURS[Kind.EXIT], "{}"),
        _names(sheet, closed, _CLOSED, "{} (closed)"),
        stair_names,
        _names(sheet, proposals, DOUBT, "{}?"),
    ]
    callouts = [name for kind in names if len(kind) <= _MOST_NAMES for name in kind]
    if len(doors) <= _MOST_DOORS_NAMED:
        door_names = _names(sheet, doors, SIGN_COLOURS[Kind.DOOR], "{}")
        callouts += [name._replace(is_minor=True) for name in door_names]
    return key + stair_key, callouts


def _draw_stairs(axes: Axes, sheet: Sheet, spec: Spec) -> tuple[list[Artist], list[Callout]]:
    key: list[Artist] = []
    names: dict[str, Callout] = {}
    for is_closed, title, style, colour, form in (
        (False, "Stair down", _OPEN_STAIR, _STAIR, "{}"),
        (True, "Closed stair", _CLOSED_AREA, _CLOSED, "{} (closed)"),
    ):
        parts = [
            (number, surface)
            for number, surface in enumerate(sheet.layout.surfaces)
            if surface.stair is not None and bool(spec.stairs[surface.stair].closed) == is_closed
        ]
        _fill(axes, sheet, [(number, surface.polygon) for number, surface in parts], style)
        key += [Patch(label=title, **style)] * bool(parts)
        for number, surface in parts:
            at = sheet.placed(
                np.array(number), shapely.get_coordinates(surface.polygon.centroid)[0]
            )
            name = str(surface.stair)
            names.setdefault(name, Callout(form.format(label(name)), at, colour, (0, 1)))
    return key, list(names.values())


def _names(sheet: Sheet, passages: list[Passage], colour: str, form: str) -> list[Callout]:
    def callout(passage: Passage, sign: Sign) -> Callout:
        at = sheet.placed(np.array(passage.surface), sign.at)
        return Callout(form.format(label(sign.text)), at, colour, (sign.side[0], sign.side[1]))

    return [callout(p, sign_of(p, sheet.layout.surfaces[p.surface].polygon)) for p in passages]


def _draw_lines(
    axes: Axes, sheet: Sheet, passages: list[Passage], style: Mapping[str, Any]
) -> None:
    lines = [
        np.vstack([sheet.placed(np.array(passage.surface), points), [np.nan, np.nan]])
        for passage in passages
        for points in strokes(passage.line, Pen(INK, 1))
    ]
    axes.plot(*np.concatenate(lines).T, zorder=3.5, **style)


def _fill(
    axes: Axes, sheet: Sheet, areas: list[tuple[int, BaseGeometry]], style: Mapping[str, Any]
) -> None:
    rings = [
        Path(sheet.placed(np.array(surface), ring))
        for surface, area in areas
        for ring in strokes(area, Pen(INK))
    ]
    axes.add_artist(PathPatch(Path.make_compound_path(*rings), zorder=1.2, **style))
