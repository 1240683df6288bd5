"""A scenario before it is run: plan, doors, people and lattice."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Kind, middle
from exeunt._report.drawing import PENS, Pen, strokes
from exeunt._report.room_names import draw_room_names
from exeunt._report.sheet import Sheet, draw_dots, draw_sheet
from exeunt._report.style import MUTED, VERMILION
from exeunt._scenario.room_groups import group_and_room
from exeunt._simulation.reach import sealed_sites
from exeunt._simulation.setup import Setup

_START, _ZONE, _SITE = "#e69f00", "#a5457f", "#8d98a6"
_MOST_SITES = 300_000  # more would be smaller than a pixel
_MOST_LINKED_SITES = 6_000


def draw_scenario(
    axes: Axes, setup: Setup, sheet: Sheet, *, with_lattice: bool, with_names: bool = True
) -> list[Artist]:
    """Returns the legend's entries for what there was to draw."""
    spec, layout = setup.spec, setup.layout
    draw_sheet(axes, sheet, named=(Kind.EXIT, Kind.DOOR) if with_names else ())
    key: list[Artist] = [
        Line2D([], [], color=PENS[kind].colour, lw=PENS[kind].width, label=name)
        for kind, name in (("exits", "Exit"), ("doors", "Door"))
        if getattr(spec, kind)
    ]
    drawn = [g for name, g in spec.groups.items() if not group_and_room(name, spec.zones)[1]]
    starts = [(str(group.floor), group.area) for group in drawn if group.area is not None]
    if len(path := _path_of(sheet, starts, Pen(_START))):
        patch = axes.add_artist(PathPatch(path, fc=_START, alpha=0.16, lw=0, zorder=1))
        patch.set_clip_path(sheet.path("floor"), axes.transData)
        key.append(Patch(fc=_START, alpha=0.25, label="Start area"))
    zones = [(str(zone.floor), zone.area) for zone in spec.zones.values()]
    if len(path := _path_of(sheet, zones, Pen(_ZONE, 1))):
        # It lies under the walls, or a room's outline would hide whether it has any.
        outline = PathPatch(path, fill=False, ec=_ZONE, lw=0.7, ls="--", zorder=2.4, label="Zone")
        key.append(axes.add_artist(outline))
    draw_room_names(axes, sheet, spec.zones)
    if with_lattice:
        key += _draw_lattice(axes, sheet, setup.lattice, sealed_sites(setup))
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


def _draw_lattice(axes: Axes, sheet: Sheet, lattice: Lattice, is_sealed: Flags) -> list[Artist]:
    sites = lattice.sites
    points = sheet.placed(sites.surface, sites.xy)
    is_shown = ~np.isnan(points[:, 0])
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
        (is_sealed, VERMILION, 0.7, "Site with no way out"),
    ):
        if len(dots := points[chosen & is_shown]):
            every = -(-len(dots) // _MOST_SITES)
            pitch = min(lattice.cell_size * every**0.5, sheet.size.max() / 90)
            diameter = max(share * pitch, sheet.size.max() / 2500)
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
