"""One floor in the user's coordinates, or several side by side; and how to draw them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import EllipseCollection
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError, suggest
from exeunt._lattice.layout import Kind, Layout
from exeunt._report.drawing import PENS, Drawing, Sign, drawing_of, strokes
from exeunt._report.style import BLUE, FULL_WIDTH, HALF_WIDTH, INK, MUTED, label

SIGN_COLOURS = {Kind.EXIT: "#00694c", Kind.DOOR: BLUE}
HALO = {"boxstyle": "square,pad=0.05", "fc": "white", "lw": 0, "alpha": 0.75}
_ASPECT = 1.7  # width over height, which several floors are arranged to come near
_SMALL_PLAN = 30  # metres across
MOST_VECTOR_POINTS = 5_000  # a layer with more is drawn as pixels, which keeps the page small
_MOST_SIGNS, _MOST_TITLES, _MOST_LARGE_FLOORS = 24, 120, 30


@dataclass(frozen=True, eq=False)
class Sheet:
    """A local point of a drawing is shown at that point plus the drawing's offset."""

    layout: Layout
    drawings: list[Drawing]
    offsets: Floats

    @cached_property
    def bounds(self) -> Floats:
        """West, south, east and north."""
        each = np.array([drawing.bounds for drawing in self.drawings]) + np.tile(self.offsets, 2)
        return np.concatenate([each[:, :2].min(axis=0), each[:, 2:].max(axis=0)])

    @property
    def size(self) -> Floats:
        return np.asarray(self.bounds[2:] - self.bounds[:2])

    @property
    def is_wide(self) -> bool:
        """Whether it needs the full width of a page."""
        across, up = self.size
        return len(self.drawings) > 2 or bool(across > max(2.2 * up, _SMALL_PLAN))

    def placed(self, surfaces: Integers, points: Floats) -> Floats:
        """Where local points on these surfaces are shown; NaN on floors that are not."""
        offsets = {d.floor: offset for d, offset in zip(self.drawings, self.offsets, strict=True)}
        by_surface = [offsets.get(s.floor, (np.nan, np.nan)) for s in self.layout.surfaces]
        return np.asarray(points + np.array(by_surface)[surfaces])

    def placed_from_plan(self, floor: str, points: Floats) -> Floats:
        """The same for points of one floor in the user's coordinates."""
        return self.placed(np.array(self.layout.floors[floor]), points - self.layout.origin)

    def path(self, layer: str) -> Path:
        """One layer of all the drawings."""
        lines = [
            points + offset
            for drawing, offset in zip(self.drawings, self.offsets, strict=True)
            for points in strokes(drawing.layers[layer], PENS[layer])
        ]
        return Path.make_compound_path(*(Path(points) for points in lines))


def sheet_of(layout: Layout, floor: str | None = None) -> Sheet:
    """One floor; or all, from the lowest to the highest in reading order."""
    if floor is not None and floor not in layout.floors:
        raise ScenarioError(f"floor: there is no '{floor}'. {suggest(str(floor), layout.floors)}")
    names = list(layout.floors) if floor is None else [floor]
    names.sort(key=lambda name: layout.surfaces[layout.floors[name]].elevation)
    return arranged(layout, [drawing_of(layout, name) for name in names])


def arranged(layout: Layout, drawings: list[Drawing], aspect: float = _ASPECT) -> Sheet:
    """Drawings in reading order, in a grid whose width over height comes near `aspect`."""
    if len(drawings) == 1:
        return Sheet(layout, drawings, layout.origin[None])
    bounds = np.array([drawing.bounds for drawing in drawings])
    size = (bounds[:, 2:] - bounds[:, :2]).max(axis=0)
    pitch = size + size.max() * np.array([0.1, 0.15])
    columns = min(
        range(1, len(drawings) + 1),
        key=lambda n: max(n * pitch[0] / aspect, math.ceil(len(drawings) / n) * pitch[1]),
    )
    row, column = np.divmod(np.arange(len(drawings)), columns)
    middles = (bounds[:, :2] + bounds[:, 2:]) / 2
    return Sheet(layout, drawings, np.column_stack([column, -row]) * pitch - middles)


def sheet_figure(
    sheet: Sheet, width: float | None = None, tallest: float = 6.2, below: float = 0.55
) -> tuple[Figure, Axes]:
    """A figure that fits the sheet, with so many inches `below` it for a legend."""
    across, up = sheet.size
    width = width or (FULL_WIDTH if sheet.is_wide else HALF_WIDTH)
    height = float(np.clip(width * (0.8 * up / across + 0.08) + 0.5, 1.3, tallest)) + below
    figure = Figure((width, height), layout="compressed")
    return figure, figure.add_subplot()


def draw_sheet(axes: Axes, sheet: Sheet, *, named: Sequence[Kind] = (Kind.EXIT,)) -> None:
    """Fills lie below z-order 1 and lines above 2, so that a map can go between them."""
    thinning = 1 if len(sheet.drawings) <= 4 else 0.65
    for layer, pen in PENS.items():
        path = sheet.path(layer)
        patch = PathPatch(path, facecolor=pen.colour, linewidth=0, zorder=0.5)
        if pen.width:
            patch.set(fill=False, edgecolor=pen.colour, linewidth=pen.width * thinning, zorder=2.5)
        patch.set_rasterized(len(path) > MOST_VECTOR_POINTS)
        axes.add_artist(patch)
    west, south, east, north = sheet.bounds
    margin = (0.05 if len(sheet.drawings) == 1 else 0.03) * sheet.size.max()
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    axes.set_aspect("equal")
    axes.grid(False)
    if len(sheet.drawings) == 1:
        axes.set(xlabel="x, m", ylabel="y, m")
        axes.ticklabel_format(style="plain", useOffset=False)
        if np.abs(sheet.bounds).max() > 1e4:  # map coordinates are long
            axes.locator_params(axis="x", nbins=4)
    else:
        _name_floors(axes, sheet)
    for kind in named:
        signs = [
            sign._replace(at=sign.at + offset)
            for drawing, offset in zip(sheet.drawings, sheet.offsets, strict=True)
            for sign in drawing.signs
            if sign.kind == kind
        ]
        if len(signs) <= _MOST_SIGNS and len(sheet.drawings) <= _MOST_LARGE_FLOORS:
            _draw_signs(axes, signs, 8 * thinning**0.5)


def draw_dots(axes: Axes, points: Floats, diameter: float) -> EllipseCollection:
    """Discs whose diameter is in metres."""
    dots = EllipseCollection(
        diameter, diameter, 0, units="xy", offsets=points, offset_transform=axes.transData, zorder=3
    )
    dots.set_linewidth(0)
    axes.add_collection(dots, autolim=False)
    return dots


def draw_scale(axes: Axes, sheet: Sheet, coloured: ScalarMappable, title: str) -> Colorbar:
    """A colour bar below the plan."""
    # A wide figure scrolls on a phone, where only its left part shows at first.
    place: dict[str, Any] = (
        {"shrink": 0.42, "anchor": (0.05, 1)} if sheet.is_wide else {"shrink": 0.9}
    )
    bar = axes.figure.colorbar(
        coloured, ax=axes, location="bottom", aspect=28, pad=0.02, label=title, **place
    )
    bar.outline.set_visible(False)
    return bar


def draw_numbers(
    axes: Axes,
    points: Sequence[Floats],
    colour: str = INK,
    *,
    offsets: Sequence[tuple[float, float]] = (),
) -> None:
    """Badges numbered from 1, each beside its point if that is on the sheet."""
    across, up = np.mean([axes.get_xlim(), axes.get_ylim()], axis=1)
    for number, (x, y) in enumerate(points, 1):
        if not np.isnan(x):
            inwards = math.copysign(12, across - x), math.copysign(12, up - y)
            axes.annotate(
                str(number),
                (x, y),
                offsets[number - 1] if offsets else inwards,
                textcoords="offset points",
                color="white",
                size=7.5,
                weight="bold",
                ha="center",
                va="center_baseline",
                zorder=6 + 1 / number,
                bbox={"boxstyle": "circle,pad=0.25", "fc": colour, "ec": "white", "lw": 0.8},
                arrowprops={"arrowstyle": "-", "color": colour, "shrinkA": 0, "shrinkB": 0},
            )


def _name_floors(axes: Axes, sheet: Sheet) -> None:
    axes.set_axis_off()
    every = math.ceil(len(sheet.drawings) / _MOST_TITLES)
    for drawing, offset in zip(sheet.drawings[::every], sheet.offsets[::every], strict=True):
        axes.annotate(
            label(drawing.floor),
            drawing.bounds[[0, 3]] + offset,
            (0, 2),
            textcoords="offset points",
            size=8 if len(sheet.drawings) <= _MOST_LARGE_FLOORS else 5.5,
            weight="bold",
            parse_math=False,
        )
    length = 10 ** math.floor(math.log10(sheet.size[0] / 4))
    bar = AnchoredSizeBar(
        axes.transData,
        length,
        f"{length:g} m",
        "upper right",
        bbox_to_anchor=(0.97, 0.03),
        bbox_transform=axes.transAxes,
        color=MUTED,
        frameon=False,
    )
    axes.add_artist(bar)


def _draw_signs(axes: Axes, signs: list[Sign], size: float) -> None:
    for sign in signs:
        across, up = sign.side
        is_upright = abs(across) > abs(up)
        axes.annotate(
            label(sign.text),
            (sign.at[0], sign.at[1]),
            (3 * across, 3 * up),
            textcoords="offset points",
            rotation=90 * is_upright,
            ha=("left" if across > 0 else "right") if is_upright else "center",
            va="center" if is_upright else ("bottom" if up > 0 else "top"),
            size=size,
            color=SIGN_COLOURS[sign.kind],
            bbox=HALO,
            parse_math=False,
            zorder=5,
        )
