"""The charts of variants, and of a fit."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from exeunt._arrays import Floats
from exeunt._report.page import Picture
from exeunt._report.style import FULL_WIDTH, INK, MUTED, SERIES, VERMILION, label, new_figure

Rows = list[dict[str, Any]]


class Shown(NamedTuple):
    """A measure: its keys in a row, and its words."""

    mean: str
    percentile: str
    tail: str
    noun: str
    axis: str


TIME = Shown("mean", "p95", "95th percentile", "evacuation time", "Evacuation time, s")
MARGIN = Shown("margin_mean", "margin_p5", "5th percentile", "margin", "Margin, s (more is safer)")

# By the key of a row that calls for it: a marker, its colour, and what it means.
_MARKS = {
    "overcome": ("x", VERMILION, "Crosses: people are overcome."),
    "unassessed_runs": ("s", INK, "Squares: not assessed in full."),
    "open_runs": ("D", MUTED, "Diamonds: some margins are only lower bounds."),
}


def _mark(axes: Axes, rows: Rows, x: Sequence[Any] | Floats, y: Floats) -> set[str]:
    """Mark the variants whose margin is not all that it seems. Gives what the marks mean."""
    meanings = set()
    for key, (marker, colour, meaning) in _MARKS.items():
        if own := [n for n, row in enumerate(rows) if row.get(key)]:
            look: dict[str, Any] = {"color": colour, "markersize": 8, "fillstyle": "none"}
            axes.plot([x[n] for n in own], y[own], marker, **look)
            meanings.add(meaning)
    return meanings


def _column(rows: Rows, key: str) -> Floats:
    return np.array([row[key] for row in rows], float)


def intervals(rows: Rows, shown: Shown, key: str, title: str) -> Picture:
    """A line for each variant."""
    figure, axes = new_figure(height=1.2 + 0.3 * len(rows))
    places = np.arange(len(rows))
    axes.hlines(places, _column(rows, f"{key}_low"), _column(rows, f"{key}_high"))
    axes.plot(_column(rows, key), places, "o", markersize=4)
    if key == "difference" or shown is MARGIN:
        axes.axvline(0, color=MUTED, linewidth=0.8)
    axes.set_yticks(places, [label(row["name"]) for row in rows])
    axes.set(xlabel="Seconds", ylim=(max(len(rows), 1) - 0.5, -0.5))
    if shown is TIME:
        caption = "Lines are 95 % intervals. Where people stay inside, there is none."
        return Picture(figure, title, caption)
    axes.set(xlabel="Seconds (more is safer)")
    marks = _mark(axes, rows, _column(rows, key), places.astype(float))
    return Picture(figure, title, " ".join(["Lines are 95 % intervals.", *sorted(marks)]))


def sweep_curves(rows: Rows, paths: list[str], shown: Shown, key: str, title: str) -> Picture:
    """Along the path that has the most values."""
    along = max(paths, key=lambda path: len({str(row[path]) for row in rows}))
    others = [path for path in paths if path != along]
    is_numeric = all(type(row[along]) in (int, float) for row in rows)
    marks: set[str] = set()
    curves: dict[str, Rows] = {}
    for row in sorted(rows, key=lambda row: row[along]) if is_numeric else rows:
        curves.setdefault(", ".join(str(row[path]) for path in others), []).append(row)
    figure, axes = new_figure(height=3.4)
    for name, own in list(curves.items())[: len(SERIES)]:
        x = [row[along] if is_numeric else label(str(row[along])) for row in own]
        values, style = _column(own, key), "o-" if is_numeric else "o"
        (line,) = axes.plot(x, values, style, markersize=4, label=label(name))
        ends = _column(own, f"{key}_low"), _column(own, f"{key}_high")
        axes.vlines(x, *ends, color=line.get_color())
        if shown is MARGIN:
            marks |= _mark(axes, own, x, values)
    if others:
        axes.legend(title=label(", ".join(others), 60))
    axes.set(xlabel=label(along, 60), ylabel=shown.axis)
    caption = "Bars are 95 % intervals. Gaps are variants that left people inside."
    if shown is MARGIN:
        axes.axhline(0, color=MUTED, linewidth=0.8)
        caption = " ".join(["Bars are 95 % intervals. Gaps have no margin.", *sorted(marks)])
    if len(curves) > len(SERIES):
        caption += f" Only the first {len(SERIES)} of {len(curves)} curves are drawn."
    return Picture(figure, title, caption)


def errors(cases: Rows) -> Picture:
    """Of a calibration."""
    figure, axes = new_figure(FULL_WIDTH, 1.4 + 0.25 * len(cases))
    places = np.arange(len(cases))
    axes.plot(100 * _column(cases, "error"), places, "o", label="as fitted")
    axes.plot(100 * _column(cases, "held_out_error"), places, "x", label="held out")
    axes.axvline(0, color=MUTED, linewidth=0.8)
    axes.set_yticks(places, [label(row["case"], 40) for row in cases])
    axes.set(xlabel="Simulated above measured, %", ylim=(len(cases) - 0.5, -0.5))
    axes.legend()
    return Picture(figure, "Error by case")
