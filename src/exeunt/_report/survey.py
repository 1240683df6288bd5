"""The picture of a scenario before it is run: plan, lattice, doors and problems."""

import re
import textwrap
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.lattice import NONE, Lattice, components
from exeunt._lattice.layout import middle
from exeunt._report.drawing import PENS, Pen, strokes
from exeunt._report.sheet import Sheet, draw_dots, draw_numbers, draw_sheet, sheet_figure, sheet_of
from exeunt._report.style import FULL_WIDTH, MUTED, VERMILION, figure_style, label, rendered
from exeunt._simulation.inspection import drawable_setup
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import Setup

_START, _ZONE, _SITE = "#e69f00", "#a5457f", "#8d98a6"
_MOST_SITES = 300_000  # more would be smaller than a pixel
_MOST_LINKED_SITES = 6_000
_MOST_NOTICES = 6
_PLACE = re.compile(
    r"\((-?\d+\.?\d*), (-?\d+\.?\d*)\)(?: on (floor|stair) '(.*?)')?"
)  # Layout.place


def check_picture(scenario: Scenario, found: dict[str, Any]) -> bytes:
    """A PNG of what `inspect` found. Problems that name a place are numbered on the plan."""
    setup = drawable_setup(scenario)
    sheet = sheet_of(setup.layout)
    notices = [f"Problem: {text}" for text in found["problems"]]
    notices += [f"Warning: {text}" for text in found["warnings"]]
    notices, more = notices[:_MOST_NOTICES], len(notices) - _MOST_NOTICES
    lines = [
        line
        for number, notice in enumerate(notices, 1)
        for line in textwrap.wrap(f"{number}. {notice}", 150, max_lines=3, subsequent_indent="    ")
    ] + [f"And {more} more, which exeunt check prints."] * (more > 0)
    with figure_style():
        figure, axes = sheet_figure(sheet, FULL_WIDTH, tallest=9, below=0.7 + 0.16 * len(lines))
        key = draw_scenario(axes, setup, sheet, with_lattice=setup.has("lattice"))
        draw_numbers(axes, [_place_in(notice, sheet) for notice in notices], VERMILION)
        figure.suptitle(label(found["title"] or "Plan", 100), x=0.02, ha="left", weight="bold")
        figure.supxlabel("\n".join(lines), x=0.02, ha="left", size=9)
        axes.legend(
            handles=key,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=min(len(key), 5) or 1,
            borderaxespad=0.2,
        )
        return rendered(figure, "png")


def draw_scenario(axes: Axes, setup: Setup, sheet: Sheet, *, with_lattice: bool) -> list[Artist]:
    """Returns the legend's entries for what there was to draw."""
    spec, layout = setup.spec, setup.layout
    draw_sheet(axes, sheet, with_doors_named=True)
    key: list[Artist] = [
        Line2D([], [], color=PENS[kind].colour, lw=PENS[kind].width, label=name)
        for kind, name in (("exits", "Exit"), ("doors", "Door"))
        if getattr(spec, kind)
    ]
    starts = [(str(g.floor), g.area) for g in spec.groups.values() if g.area is not None]
    if len(path := _path_of(sheet, starts, Pen(_START))):
        patch = axes.add_artist(PathPatch(path, fc=_START, alpha=0.16, lw=0, zorder=1))
        patch.set_clip_path(sheet.path("floor"), axes.transData)
        key.append(Patch(fc=_START, alpha=0.25, label="Start area"))
    zones = [(str(zone.floor), zone.area) for zone in spec.zones.values()]
    if len(path := _path_of(sheet, zones, Pen(_ZONE, 1))):
        outline = PathPatch(path, fill=False, ec=_ZONE, lw=0.9, ls="--", zorder=2.6, label="Zone")
        key.append(axes.add_artist(outline))
    if with_lattice:
        key += _draw_lattice(axes, sheet, setup.lattice)
    placed = [
        sheet.placed_from_plan(str(group.floor), np.array(points))
        for group in spec.groups.values()
        if (points := group.positions or [(person.x, person.y) for person in group.people or ()])
    ]
    if placed:
        draw_dots(axes, np.concatenate(placed), max(0.3, sheet.size.max() / 300)).set_color(_START)
        key.append(Line2D([], [], color=_START, marker="o", ms=4, lw=0, label="Person"))
    if layout.gaps:
        surfaces = np.array([gap.surface for gap in layout.gaps])
        x, y = sheet.placed(surfaces, np.array([middle(gap.line) for gap in layout.gaps])).T
        key += axes.plot(x, y, "x", color=MUTED, ms=3.5, mew=0.8, label="Gap too narrow to pass")
    return key


def _draw_lattice(axes: Axes, sheet: Sheet, lattice: Lattice) -> list[Artist]:
    sites = lattice.sites
    points, part = sheet.placed(sites.surface, sites.xy), components(sites.links)
    is_shown = ~np.isnan(points[:, 0])
    is_sealed = ~np.isin(part, part[sites.exit != NONE])
    if is_shown.sum() <= _MOST_LINKED_SITES:
        site, slot = np.nonzero((sites.links > np.arange(len(sites))[:, None]) & is_shown[:, None])
        other = sites.links[site, slot]
        floor = np.unique_inverse([s.floor for s in lattice.layout.surfaces]).inverse_indices
        ends = np.stack([points[site], points[other]], axis=1)
        ends = ends[floor[sites.surface[site]] == floor[sites.surface[other]]]
        links = LineCollection(list(ends), color=_SITE, lw=0.25, alpha=0.5, zorder=1.8)
        axes.add_collection(links, autolim=False)
    key: list[Artist] = []
    for chosen, colour, share, name in (
        (~is_sealed, _SITE, 0.25, f"Site, on cells of {lattice.cell_size:g} m"),
        (is_sealed, VERMILION, 0.4, "Site with no way out"),
    ):
        if len(dots := points[chosen & is_shown]):
            every = -(-len(dots) // _MOST_SITES)
            diameter = max(share * lattice.cell_size * every**0.5, sheet.size.max() / 2500)
            draw_dots(axes, dots[::every], diameter).set(color=colour, zorder=2, rasterized=True)
            key.append(Line2D([], [], color=colour, marker="o", ms=3, lw=0, label=name))
    return key


def _path_of(sheet: Sheet, areas: list[tuple[str, BaseGeometry]], pen: Pen) -> Path:
    shown = {drawing.floor for drawing in sheet.drawings}
    return Path.make_compound_path(
        *(
            Path(sheet.placed_from_plan(floor, ring))
            for floor, area in areas
            if floor in shown
            for ring in strokes(area, pen)
        )
    )


def _place_in(notice: str, sheet: Sheet) -> Floats:
    """The first place on the plan that a message names; NaN if there is none."""
    surfaces = sheet.layout.surfaces
    floors = {("stair", s.stair): s.floor for s in surfaces} | {
        ("floor", s.floor): s.floor for s in surfaces
    }
    only_floor = surfaces[0].floor if len(sheet.layout.floors) == 1 else None
    page = shapely.box(*sheet.bounds).buffer(0.05 * sheet.size.max())
    for x, y, kind, name in _PLACE.findall(notice):
        if floor := floors.get((kind, name), only_floor):
            point = sheet.placed_from_plan(floor, np.array([float(x), float(y)]))
            if page.contains(shapely.Point(point)):
                return point
    return np.full(2, np.nan)
