"""Checks and charts as blocks of a report."""

import itertools
from typing import Any

from matplotlib.axes import Axes

from exeunt._evidence.findings import Chart, Check, Series
from exeunt._report.page import Picture, Table
from exeunt._report.style import FAINT, INK, SERIES, figure_style, label, new_figure

_LOOKS: dict[str, dict[str, Any]] = {
    "curve": {"marker": "o", "markersize": 4},
    "line": {},
    "points": {"marker": "o", "markersize": 4, "linestyle": "none"},
    "measured": {"marker": "s", "fillstyle": "none", "linestyle": "none"},
    "reference": {"linestyle": "dashed", "linewidth": 1},
    "walls": {"linewidth": 1},
    "paths": {"linewidth": 0.6, "alpha": 0.7, "rasterized": True},
}


def checks_table(checks: list[Check]) -> Table:
    """A row per check."""
    rows = [(check.criterion, check.source, check.figure, check.verdict) for check in checks]
    return Table(("Criterion", "Whose", "Figure", "Verdict"), rows, text_columns=4)


def picture(chart: Chart) -> Picture:
    """What is simulated has colour; what it is compared with is black or grey."""
    with figure_style():
        figure, axes = new_figure()
        colours = itertools.cycle(SERIES)
        for series in chart.series:
            is_simulated = series.style in ("curve", "line", "points", "paths")
            _draw(axes, series, next(colours) if is_simulated else INK)
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
        if any(series.style == "walls" for series in chart.series):
            axes.set_aspect("equal")
            axes.grid(visible=False)
        else:
            axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        if len(axes.get_legend_handles_labels()[1]) > 1:
            figure.legend(loc="outside lower center", ncols=3)
    return Picture(figure, chart.title)


def _draw(axes: Axes, series: Series, colour: str) -> None:
    name = label(series.label)
    if series.style == "band":
        axes.fill_between(series.x, series.y, series.upper, color=FAINT, label=name)
        return
    axes.plot(series.x, series.y, color=colour, label=name, **_LOOKS[series.style])
