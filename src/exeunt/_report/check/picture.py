"""The picture of `check`: what was read, over the file that it was read from; and the notices."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exeunt._arrays import Floats
from exeunt._lattice.layout import Layout
from exeunt._report.check.callouts import draw_callouts
from exeunt._report.check.fire import (
    Footprint,
    draw_footprint,
    draw_gaps,
    footprint_of,
    with_room_for,
)
from exeunt._report.check.notices import LINE_HEIGHT, draw_lines, notices_of
from exeunt._report.check.source import draw_source, framed
from exeunt._report.check.ways import draw_ways, sketched_exit
from exeunt._report.fire_wording import gap_notices
from exeunt._report.sheet import Sheet, arranged, sheet_of
from exeunt._report.style import figure_style, label, rendered
from exeunt._report.survey import draw_scenario
from exeunt._scenario.schema import Exit, Spec
from exeunt._simulation.inspection import drawable_setup, other_warnings
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import Setup

_DPI = 180
_AT_A_FLOOR = 1.0  # metres
# Inches. The figure is laid out by hand, since labels are placed before anything is drawn.
_WIDTH, _TALLEST_FLOOR, _TALLEST_FLOORS = 11.5, 9.0, 13.0
_LEFT, _RIGHT, _AXIS, _TITLE, _KEY_ROW = 0.95, 0.25, 0.55, 0.5, 0.2
_KEY_COLUMNS = 6


def check_picture(scenario: Scenario, found: dict[str, Any]) -> bytes:
    """A PNG of what `inspect` found."""
    with figure_style():
        return rendered(check_figure(scenario, found), "png", _DPI)


def check_figure(scenario: Scenario, found: dict[str, Any]) -> Figure:
    """Make it within `figure_style`."""
    setup, suffixes = drawable_setup(scenario), scenario._setup.review.suffixes
    if setup is not scenario._setup:
        setup = _with_exits_sketched(setup, scenario._setup.spec)
    layout, proposals = setup.layout, []
    sources: dict[str, Floats] = {}
    for floor, plan in setup.review.plans.items():
        storeys = [floor + suffix for suffix in suffixes[floor]]
        sources |= dict.fromkeys(storeys, plan.source - layout.origin)
        proposals += [
            sketched_exit(name, Exit.parse(table), layout, storey)
            for name, table in plan.proposals.items()
            for storey in storeys
        ]
    footprint, warnings = Footprint([], misses=False), other_warnings(scenario, found)
    if fire := scenario._setup.spec.fire:
        footprint = footprint_of(found["fire"]["meshes"], layout, fire.head_height())
        warnings = gap_notices(found["fire"]) + warnings
    sheet = _sheet_with_room(layout, sources, found, suffixes, footprint)
    lines, badges = notices_of(found | {"warnings": warnings}, sheet, suffixes)
    figure = Figure()
    axes = figure.add_axes((0, 0, 1, 1))
    key = draw_scenario(axes, setup, sheet, with_lattice=setup.has("lattice"), with_names=False)
    way_key, names = draw_ways(axes, sheet, setup.spec, proposals)
    view = np.ptp([axes.get_xlim(), axes.get_ylim()], axis=1)
    left, tallest = (
        (_LEFT, _TALLEST_FLOOR) if len(layout.floors) == 1 else (_RIGHT, _TALLEST_FLOORS)
    )
    scale = min((_WIDTH - left - _RIGHT) / view[0], tallest / view[1])  # inches per metre
    key = [*key[:1], *way_key, *key[1:], *draw_source(axes, sheet, sources, 1 / scale / _DPI)]
    fire_key, mesh_names = draw_footprint(axes, sheet, footprint)
    key += [*fire_key, *draw_gaps(axes, sheet, setup, misses=footprint.misses)]
    draw_callouts(axes, [*names, *mesh_names, *badges], 72 * scale)
    foot = 0.15 + LINE_HEIGHT * len(lines)
    head = _TITLE + _KEY_ROW * math.ceil(len(key) / _KEY_COLUMNS)
    height = _lay_out(figure, axes, scale * view, left, foot + _AXIS, head)
    inches = figure.dpi_scale_trans
    title = label(found["title"] or "Plan", 100)
    figure.text(0.2, height - 0.3, title, size=12, weight="bold", transform=inches)
    figure.legend(
        handles=key,
        loc="upper left",
        bbox_to_anchor=(0.1, height - 0.36),
        bbox_transform=inches,
        ncols=_KEY_COLUMNS,
    )
    draw_lines(figure, lines, foot)
    return figure


def _with_exits_sketched(bare: Setup, spec: Spec) -> Setup:
    """One exit that is amiss is no reason to hide those that lie at their floors."""
    layout = bare.layout
    sketches = [sketched_exit(n, e, layout, str(e.floor)) for n, e in spec.exits.items()]
    exits = [p for p in sketches if layout.surfaces[p.surface].polygon.dwithin(p.line, _AT_A_FLOOR)]
    tables = {"exits": {passage.name: spec.exits[str(passage.name)] for passage in exits}}
    setup = Setup(bare.spec.model_copy(update=tables), bare.model, bare.parameters, bare.review)
    setup.layout = replace(layout, passages=(*exits, *layout.passages))
    return setup


def _sheet_with_room(
    layout: Layout,
    sources: dict[str, Floats],
    found: dict[str, Any],
    suffixes: dict[str, list[str]],
    footprint: Footprint,
) -> Sheet:
    """For each floor's source, doubts, proposals and fire."""
    places: dict[str, list[tuple[float, float]]] = {floor: [] for floor in layout.floors}
    for each in (*found["doubts"], *found["proposals"].values()):
        for suffix in suffixes[each["floor"]] if each["x"] is not None else ():
            places[each["floor"] + suffix].append((each["x"], each["y"]))
    drawings = [
        framed(
            drawing,
            sources.get(drawing.floor, np.zeros((0, 2, 2))),
            np.reshape(places[drawing.floor], (-1, 2)) - layout.origin,
        )
        for drawing in sheet_of(layout).drawings
    ]
    drawings = [with_room_for(footprint, drawing) for drawing in drawings]
    return arranged(layout, drawings, _WIDTH / _TALLEST_FLOORS)


def _lay_out(
    figure: Figure, axes: Axes, size: Floats, left: float, below: float, above: float
) -> float:
    """Give the axes their `size` in inches, and return the height of the figure."""
    height = float(below + size[1] + above)
    figure.set_size_inches(_WIDTH, height)
    left += (_WIDTH - left - _RIGHT - size[0]) / 2
    axes.set_position((left / _WIDTH, below / height, size[0] / _WIDTH, size[1] / height))
    return height
