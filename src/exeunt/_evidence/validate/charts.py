"""The plots of a validation."""

import numpy as np

from exeunt._evidence.findings import Chart, Series
from exeunt._evidence.validate.comparison import Comparison
from exeunt._evidence.validate.verdicts import Curve


def overview_charts(comparisons: list[Comparison], curve: Curve | None) -> list[Chart]:
    """Flow against width and speed against density, as far as the cases give them."""
    charts = []
    if necks := [c for c in comparisons if c.judged_by == "flow" and c.case.width > 0]:
        widths = [c.case.width for c in necks]
        series = [
            Series("measured", widths, [c.measured.flow for c in necks], "measured"),
            Series("simulated", widths, [c.simulated.flow for c in necks], "points"),
        ]
        charts.append(Chart("Flow against width", "Width, m", "Flow, 1/s", series))
    labels = "Density, 1/m²", "Speed, m/s"
    if streams := [c for c in comparisons if c.judged_by == "speed" and c.measured.density > 0]:
        measured = np.array([(c.measured.density, c.measured.speed) for c in streams]).T
        simulated = np.array([(c.simulated.density, c.simulated.speed) for c in streams]).T
        series = [
            Series("measured", measured[0], measured[1], "measured"),
            Series("simulated", simulated[0], simulated[1], "points"),
        ]
        charts.append(Chart("Speed against density, by case", *labels, series))
    if curve is not None:
        band = curve.band
        middles = (band.density_from + band.density_to) / 2
        series = [
            Series("measured, 10 to 90 %", middles, band.speed_p10, "band", band.speed_p90),
            Series("simulated", middles, curve.speed),
        ]
        charts.append(Chart("Speed against density in corridors, by bin", *labels, series))
    return charts


def count_chart(comparison: Comparison) -> Chart:
    """People past the line. A queue's clock starts at its first, since recordings start anyhow."""
    case, series = comparison.case, []
    fewest = min(len(run.crossings) for run in comparison.runs)
    simulated = np.array([run.crossings[:fewest] for run in comparison.runs])
    measured = case.crossings
    if case.tests_capacity:
        simulated, measured = simulated - simulated[:, :1], measured - measured[:1]
    if len(measured):
        series.append(Series("measured", measured, np.arange(1, len(measured) + 1), "reference"))
    elif comparison.measured.flow > 0 and case.tests_capacity:
        end = (case.people - 1) / comparison.measured.flow
        series.append(Series("at the measured flow", [0, end], [1, case.people], "reference"))
    series.append(
        Series("simulated, mean", simulated.mean(axis=0), np.arange(1, fewest + 1), "line")
    )
    clock = "Time from the first crossing, s" if case.tests_capacity else "Time, s"
    return Chart(case.name, clock, "People past the line", series)
