"""A fire on the picture of `check`: its meshes or compartments, and the floor that lacks data."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from exeunt._arrays import Floats
from exeunt._fire import gaps
from exeunt._lattice.lattice import NONE
from exeunt._lattice.layout import Layout
from exeunt._report.canvas import pixels_of
from exeunt._report.check.callouts import Callout
from exeunt._report.drawing import Drawing, Pen, strokes
from exeunt._report.hatching import NO_DATA, SOME_DATA, draw_pattern
from exeunt._report.sheet import Sheet
from exeunt._report.style import INK, label
from exeunt._simulation.setup import Setup

_PEN = Pen("#c2410c", 1.3)
_NEAR = 1 / 3  # of a floor's size: so far round it a fire is shown that does not miss it
_INSET = 0.15  # of its shorter side: so far inside a mesh its name stands
_MOST_NAMES = 48


class Mesh(NamedTuple):
    """Its outline in local coordinates, as it is drawn on one floor."""

    name: str
    floor: str
    outline: shapely.Polygon


class Footprint(NamedTuple):
    """Where a fire lies."""

    meshes: list[Mesh]
    misses: bool  # no mesh holds the heads of people on any floor


def footprint_of(boxes: list[dict[str, Any]], layout: Layout, height: float) -> Footprint:
    """Each floor gets the meshes at the `height` of its heads.

    If the fire misses the plan, one at no such height goes to the nearest floor, and tells its own.
    """
    floors = {name: layout.surfaces[number] for name, number in layout.floors.items()}
    reaching, astray = [], []
    for box in boxes:
        (*low, bottom), (*high, top) = box["low"], box["high"]
        outline, name = shapely.box(*low - layout.origin, *high - layout.origin), label(box["name"])
        away = {
            floor: max(bottom - own.elevation - height, own.elevation + height - top)
            for floor, own in floors.items()
        }
        reaching += [Mesh(name, floor, outline) for floor in floors if away[floor] <= 0]
        if away[nearest := min(away, key=away.__getitem__)] > 0:
            astray.append(Mesh(f"{name} (z {bottom:g} to {top:g} m)", nearest, outline))
    hits = (mesh.outline.intersection(floors[mesh.floor].polygon).area for mesh in reaching)
    misses = bool(boxes) and not any(hits)
    return Footprint(reaching + astray * misses, misses)


def with_room_for(footprint: Footprint, drawing: Drawing) -> Drawing:
    """A fire that misses the plan is shown whole, however far off."""
    outlines = [mesh.outline for mesh in footprint.meshes if mesh.floor == drawing.floor]
    if not outlines:
        return drawing
    own, corners = drawing.bounds.reshape(2, 2), shapely.get_coordinates(outlines)
    if not footprint.misses:
        reach = _NEAR * np.ptp(own, axis=0).max()
        corners = corners.clip(own[0] - reach, own[1] + reach)
    points = np.vstack([own, corners])
    return replace(drawing, frame=np.append(points.min(axis=0), points.max(axis=0)))


def draw_footprint(
    axes: Axes, sheet: Sheet, footprint: Footprint
) -> tuple[list[Artist], list[Callout]]:
    """Returns the legend's entries, and the names that are yet to be drawn."""
    lines: list[Floats] = []
    names = []
    for drawing, offset in zip(sheet.drawings, sheet.offsets, strict=True):
        frame = shapely.box(*drawing.bounds).buffer(1e-6, join_style="mitre")
        for mesh in footprint.meshes:
            if mesh.floor == drawing.floor and (seen := mesh.outline.intersection(frame)).area:
                lines += [at + offset for at in strokes(mesh.outline.boundary & frame, _PEN)]
                west, south, east, north = seen.bounds
                inset = _INSET * min(east - west, north - south)
                corner = offset + np.array([west + inset, north - inset])
                names.append(Callout(mesh.name, corner, _PEN.colour, (0.9, -0.4)))
    if not lines:
        return [], []
    outlines = LineCollection(lines, color=_PEN.colour, lw=_PEN.width, ls=(0, (5, 2)), zorder=2.8)
    axes.add_collection(outlines, autolim=False)
    names = names if len(names) <= _MOST_NAMES else []
    if footprint.misses:  # from far enough off, the plan is a mere dot
        middle = sheet.drawings[0].layers["floor"].point_on_surface().coords[0]
        names.insert(0, Callout("The plan", sheet.offsets[0] + middle, INK, is_badge=True))
    title = "Mesh or compartment of the fire"
    return [Line2D([], [], color=_PEN.colour, lw=_PEN.width, ls="--", label=title)], names


def draw_gaps(axes: Axes, sheet: Sheet, setup: Setup, *, misses: bool) -> list[Artist]:
    """Hatch the floor that lacks data. Returns the legend's entries."""
    no_data = NO_DATA._replace(
        name="No data of the fire", fill="none", ink="#808080", pattern="xxx"
    )
    if not setup.has("hazard"):
        return [*draw_pattern(axes, sheet, np.full((200, 200), misses), no_data)]
    assert setup.spec.fire is not None
    site = pixels_of(setup.open_lattice, sheet).site
    lacking = np.where(site == NONE, 0, setup.hazard.air.places.gaps[site])
    has_none = lacking & gaps.NO_DATA != 0
    has_some = (lacking & gaps.deciding(setup.spec.fire) != 0) & ~has_none
    return [
        *draw_pattern(axes, sheet, has_none, no_data),
        *draw_pattern(axes, sheet, has_some, SOME_DATA._replace(ink="#a0a0a0", pattern="//")),
    ]
