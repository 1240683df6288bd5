"""The page of a study."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from exeunt._report.assessment.report import assessment_report
from exeunt._report.page import Block, Notice, Picture, render_page
from exeunt._report.plots import plot_scenario
from exeunt._report.studies import charts
from exeunt._report.studies.tables import study_tables
from exeunt._report.style import figure_style, new_figure
from exeunt._results.folder import REPORT
from exeunt._studies.assessment.result import Assessment
from exeunt._studies.study import Study

_TITLES = {
    "compare": "Comparison",
    "sweep": "Sweep",
    "optimize": "The best exits found",
    "calibrate": "Calibration",
    "sensitivity": "Sensitivity to the grid",
}


def study_report(study: Study) -> dict[str, str | bytes]:
    """Its files by name."""
    if isinstance(study, Assessment):
        return assessment_report(study)
    return {REPORT: _page(study)}


def _page(study: Study) -> str:
    """The finding first, then the tables and pictures behind it."""
    summary = study.summary()
    notices = [f"Assumed: {text}" for text in summary.get("assumptions", ())] + summary["warnings"]
    blocks: list[Block] = [summary["finding"], *map(Notice, notices)]
    blocks += study_tables(summary)
    with figure_style():
        blocks += _pictures(study, summary)
    subtitle = f"{summary['runs']:,} runs of each variant, seed {summary['seed']}"
    return render_page(_TITLES[summary["study"]], blocks, subtitle=subtitle)


def _pictures(study: Study, summary: dict[str, Any]) -> Iterator[Picture]:
    """With a fire, the measure that is not judged by follows the one that is."""
    rows, by = summary["rows"], summary.get("by")
    judged, other = (charts.MARGIN, charts.TIME) if by == "margin" else (charts.TIME, charts.MARGIN)
    if summary["study"] == "calibrate":
        yield charts.errors(summary["cases"])
    elif summary["study"] == "sweep":
        yield charts.sweep_curves(rows, summary["vary"], judged, judged.mean, "Mean")
        yield charts.sweep_curves(rows, summary["vary"], judged, judged.percentile, judged.tail)
        if by:
            yield charts.sweep_curves(
                rows, summary["vary"], other, other.mean, f"Mean {other.noun}"
            )
    else:
        yield charts.intervals(rows, judged, judged.mean, f"Mean {judged.noun}")
        change = f"Change{' in margin' * (by == 'margin')} from {rows[0]['name']}"
        yield charts.intervals(rows[1:], judged, "difference", change)
        if by:
            yield charts.intervals(rows, other, other.mean, f"Mean {other.noun}")
    if study.scenario is not None:
        figure, axes = new_figure(height=3.6)
        plot_scenario(study.scenario, axes, None, False)
        yield Picture(figure, "The best layout found")
        figure, axes = new_figure(height=3.6)
        axes.plot(np.array(summary["search"], float), ".", markersize=3)
        axes.set(xlabel="Layouts tried", ylabel=judged.axis if by == "margin" else "Time, s")
        yield Picture(figure, "The search", "Each dot is a layout, judged by a few runs.")
