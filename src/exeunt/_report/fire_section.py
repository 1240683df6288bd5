"""The parts of a report that are about its fire. They need none of the fire's files."""

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from exeunt._report import fire_method, fire_tables, fire_wording
from exeunt._report.atlas import Atlas
from exeunt._report.charts import legend_above
from exeunt._report.fire_atlas import FAILING, draw_fire_map
from exeunt._report.page import Block, Bullets, Heading, Headline, Notice, Picture, Table
from exeunt._report.sheet import arranged, sheet_figure
from exeunt._report.style import BLUE, FULL_WIDTH, HALF_WIDTH, INK, new_figure
from exeunt._results.ensemble import Ensemble

_MOST_FLOORS = 6  # on a map; more would be too small to judge
_BESIDE_MAP = 1.25  # inches, for the scale and the legend
_MAPS = {
    "margin": ("Margin", "The time available less the time needed."),
    "available": (
        "Time available (ASET)",
        "When each place first reaches a limit. It is negative if that is before the alarm.",
    ),
    "needed": (
        "Time needed (RSET)",
        "When anyone is last at each place, in the latest of all runs.",
    ),
}
_TERMS = (
    "The time available at a place ends when it first reaches any limit, even if the smoke clears "
    "later. The time needed ends when anyone is last there, in any run. The margin is their "
    "difference, on patches of about 0.8\xa0m, after Schröder, Arnold and Seyfried (2020). On the "
    "maps, a limit of dose is met when someone who had stood there since ignition would reach it."
)


def fire_overview(study: Ensemble, atlas: Atlas) -> Picture:
    """The margin on the floor where it is least."""
    place, title = study._summary["fire"]["place"], "Margin of safety"
    if len(atlas.sheet.drawings) > 1:
        floor = place["floor"] if place else _floors(study, atlas).rows[0][0]
        atlas, title = _of_floors(atlas, [floor]), f"{title}: floor '{floor}'"
    figure, axes = sheet_figure(atlas.sheet, HALF_WIDTH, tallest=4.2, below=_BESIDE_MAP)
    draw_fire_map(axes, study, atlas, "margin")
    return Picture(figure, title, _MAPS["margin"][1])


def fire_blocks(study: Ensemble, atlas: Atlas) -> list[Block]:
    """The findings in full, the gaps, the maps, the spread over the runs and the doses."""
    summary, fire = study._summary, study._summary["fire"]
    floors = _floors(study, atlas)
    return [
        Heading("Fire"),
        Headline(fire_wording.verdict_sentence(fire), not fire_wording.passes(fire)),
        Bullets(fire_wording.findings(summary) + fire_wording.further_findings(fire)),
        *map(Notice, fire_wording.gap_notices(fire)),
        *_maps(study, atlas, [row[0] for row in floors.rows]),
        *[floors] * (len(floors.rows) > 1),
        *_spread_chart(study),
        fire_tables.spread_table(summary),
        fire_tables.dose_table(fire),
    ]


def fire_method_blocks(method: dict[str, Any]) -> list[Block]:
    """All that a reader needs in order to check a margin or a dose."""
    return [
        Heading("Method for the fire"),
        _TERMS,
        Bullets([*fire_method.understood(method), *fire_method.formulas(method)]),
    ]


def _floors(study: Ensemble, atlas: Atlas) -> Table:
    settings = study.scenario._setup.spec.fire
    assert settings is not None
    return fire_tables.floors_by_harm(atlas.maps, settings)


def _of_floors(atlas: Atlas, floors: list[str]) -> Atlas:
    drawings = [drawing for drawing in atlas.sheet.drawings if drawing.floor in floors]
    return Atlas(atlas.maps, arranged(atlas.sheet.layout, drawings), atlas.jams, atlas.zones)


def _maps(study: Ensemble, atlas: Atlas, floors: list[str]) -> list[Picture]:
    """`floors` has the worst first."""
    summary, note = study._summary, ""
    if len(floors) > _MOST_FLOORS:
        atlas = _of_floors(atlas, floors[:_MOST_FLOORS])
        note = (
            f" The {_MOST_FLOORS} worst of {len(floors)} floors; the table goes on with the rest."
        )
    left = f" {fire_wording.NEVER_OUT}"
    width = FULL_WIDTH if len(floors) > 1 else None
    pictures = []
    for kind, (title, caption) in _MAPS.items():
        figure, axes = sheet_figure(atlas.sheet, width, below=_BESIDE_MAP)
        draw_fire_map(axes, study, atlas, kind)
        is_open_ended = bool(summary["incomplete_runs"]) and kind != "available"
        pictures.append(Picture(figure, title, caption + left * is_open_ended + note))
    return pictures


def _spread_chart(study: Ensemble) -> list[Picture]:
    fire, margins = study._summary["fire"], study._columns["fire.margin"]
    known = np.floor(margins[~np.isnan(margins)])
    if len(known) < 2:
        return []
    # Zero is an edge, so that no bar holds runs of both signs.
    step = max(np.ceil(np.ptp([*known, 0]) / 30), 1)
    starts, counts = np.unique(known // step * step, return_counts=True)
    figure, axes = new_figure()
    colours = [FAILING if start < 0 else BLUE for start in starts]
    axes.bar(starts, counts, step, align="edge", color=colours, alpha=0.6, ec="white", lw=0.6)
    asked = fire["method"]["limits"]["margin"]
    axes.axvline(asked, color=INK, lw=1.2, label=f"Margin asked for, {asked:g} s")
    if lacking := len(margins) - len(known):
        axes.plot([], [], " ", label=f"Not shown: {lacking:,} without one")
    axes.set(xlabel="Least margin, s", ylabel="Runs")
    axes.use_sticky_edges = False
    axes.set_ylim(bottom=0)
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.grid(False, axis="x")
    legend_above(axes)
    return [Picture(figure, "The margin over the runs", fire_wording.about_bounds(fire))]
