"""The charts of an assessment."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from exeunt._report.assessment.tables import base_case
from exeunt._report.page import Picture
from exeunt._report.style import BLUE, INK, MUTED, VERMILION, label, new_figure
from exeunt._results.fire_summary import PASSES
from exeunt._studies.assessment.wording import LABELS

_MOST_CASES = 8
_HEIGHT = 2.4  # inches
_PALE = "#9cc3e4"


def ranges_picture(summary: dict[str, Any]) -> Picture:
    """The range with nothing lost, and in the worst cases."""
    cases = [case for case in summary["cases"] if case["range"] or case["traps"]]
    rows = [base_case(summary), *cases[:_MOST_CASES]]
    figure, axes = new_figure(height=_HEIGHT)
    for place, row in enumerate(rows):
        _bar(axes, place, row["range"], row["time"], "people left inside")
    caption = "Bars are 90 % ranges, with the median marked."
    if summary["within"] is not None:
        axes.axvline(summary["within"], color=VERMILION, linestyle="--", linewidth=1.2)
        caption += " The dashed line is the limit."
    axes.set_yticks(range(len(rows)), [label(row["name"], 36) for row in rows])
    axes.use_sticky_edges = False
    axes.set(xlabel="Evacuation time, s", ylim=(len(rows) - 0.5, -0.5))
    axes.set_xlim(left=0)
    axes.grid(False, axis="y")
    caption += f" These are the worst {_MOST_CASES} cases." * (len(cases) > _MOST_CASES)
    return Picture(figure, "How long it takes", caption)


def margins_picture(summary: dict[str, Any]) -> Picture:
    """The same for the margin in a fire. A case that does not pass says so by its name."""
    cases = [case for case in summary["cases"] if case["fire"]]
    rows, names = [base_case(summary), *cases[:_MOST_CASES]], []
    figure, axes = new_figure(height=_HEIGHT)
    axes.use_sticky_edges = False
    for place, row in enumerate(rows):
        fire = row["fire"]
        _bar(axes, place, fire["range"], fire["median"], "no margin")
        note = "people overcome" if fire["overcome"] else fire["verdict"]
        names.append(label(row["name"], 30) + f"\n({note})" * (note != PASSES))
    asked = summary["fire"]["method"]["limits"]["margin"]
    axes.axvline(asked, color=VERMILION, linestyle="--", linewidth=1.2)
    axes.set_yticks(range(len(rows)), names, fontsize=8 if len(rows) < 7 else 6)
    axes.set(xlabel="Margin, s (more is safer)", ylim=(len(rows) - 0.5, -0.5))
    axes.grid(False, axis="y")
    caption = "Bars are 90 % ranges, with the median marked. A pass needs the dashed line at least."
    caption += f" These are the worst {_MOST_CASES} cases." * (len(cases) > _MOST_CASES)
    return Picture(figure, "The margin of safety", caption)


def _bar(axes: Axes, place: int, ends: list[float] | None, median: float, otherwise: str) -> None:
    if ends is None:
        where = axes.get_yaxis_transform()
        axes.text(0.01, place, otherwise, color=VERMILION, va="center", transform=where)
        return
    low, high = ends
    axes.barh(place, high - low, 0.6, low, color=_PALE if place else BLUE)
    axes.vlines(median, place - 0.3, place + 0.3, color=INK, linewidth=1.2)


def drivers_picture(drivers: list[dict[str, Any]], title: str) -> Picture:
    """Each unknown's share of a spread."""
    shares = 100 * np.array([driver["share"] for driver in drivers])
    figure, axes = new_figure(height=_HEIGHT)
    colours = [BLUE if driver["range"] else MUTED for driver in drivers]
    bars = axes.barh(range(len(drivers)), shares, 0.6, color=colours)
    axes.bar_label(bars, [f"{share:.0f} %" for share in shares], padding=3)
    axes.set_yticks(range(len(drivers)), [LABELS[driver["name"]] for driver in drivers])
    axes.set(xlabel="Share of the spread, %", xlim=(0, 115), ylim=(len(drivers) - 0.5, -0.5))
    axes.grid(False, axis="y")
    return Picture(figure, title)
