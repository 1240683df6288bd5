"""Charts of an ensemble and of one run."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from exeunt._arrays import Floats
from exeunt._report.style import BLUE, INK, MUTED, SERIES, VERMILION, label
from exeunt._results.curves import marks, out_times
from exeunt._results.ensemble import Ensemble
from exeunt._results.maps import totals_of
from exeunt._results.run import Run
from exeunt._results.statistics import describe_times

MOST_PASSAGES = 40  # in one chart; the busiest are shown
_MOST_LINES = 6  # more flows than this are drawn as strips of colour
_TIME = "Time from the alarm, s"
_INTERVALS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600)


def draw_out(axes: Axes, study: Ensemble) -> None:
    """People out against time: the median run, and the bands in which the others lie."""
    counts, people = totals_of(study._tally)["out"], study._summary["people"]
    out = marks(people)

    def times(share: float) -> Floats:
        return out_times(counts, len(study), share)

    # Where too few runs ever got so many out, a band stays open to the right.
    latest = 1.04 * float(np.nan_to_num([times(s) for s in np.linspace(0, 1, 21)], nan=1).max())
    if len(study) > 1:
        for (low, high), alpha, name in (
            ((0, 1), 0.15, "All runs"),
            ((0.05, 0.95), 0.3, "90 % of runs"),
        ):
            late = np.nan_to_num(times(high), nan=latest)
            axes.fill_betweenx(out, times(low), late, color=BLUE, alpha=alpha, lw=0, label=name)
    axes.plot(times(0.5), out, color=BLUE, marker="o" * (people == 1), lw=1.2, label="Median")
    axes.set(xlabel=_TIME, ylabel="People out", xlim=(0, latest), ylim=(0, 1.04 * people))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.legend(loc="upper left", reverse=True, frameon=False)


def draw_times(axes: Axes, study: Ensemble) -> None:
    """The distribution of the evacuation time."""
    times, figures = study.times, study._summary["evacuation_time"]
    complete = times[~np.isnan(times)]
    bins = int(np.clip(2 * len(np.unique(complete.round(3))) ** (1 / 2.4) - 1, 1, 40))
    axes.hist(complete, bins, color=BLUE, alpha=0.45, edgecolor="white", linewidth=0.6)
    for key, name, colour in (("mean", "Mean", INK), ("p95", "95th percentile", VERMILION)):
        if figures[key] is not None:
            axes.axvline(figures[key], color=colour, lw=1.2, label=f"{name}, {figures[key]:,.1f} s")
    if incomplete := len(times) - len(complete):
        axes.plot([], [], " ", label=f"Not shown: {incomplete:,} incomplete")
    axes.set(xlabel="Evacuation time, s", ylabel="Runs")
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.grid(False, axis="x")
    legend_above(axes)


def draw_convergence(axes: Axes, study: Ensemble) -> None:
    """The mean and the 95th percentile with their intervals, as runs are added."""
    times = study.times
    counts = np.unique(np.linspace(min(5, math.ceil(len(times) / 2)), len(times), 40).astype(int))
    steps = [describe_times(times[:count]) for count in counts]
    for key, name, colour in (("mean", "Mean", BLUE), ("p95", "95th percentile", VERMILION)):
        estimates = np.array([step[key] for step in steps], float)
        ends = np.array([step[f"{key}_interval"] or (None, None) for step in steps], float)
        axes.fill_between(counts, ends[:, 0], ends[:, 1], color=colour, alpha=0.18, lw=0)
        axes.plot(counts, estimates, color=colour, marker="o" * (len(counts) == 1), label=name)
    # The first few runs bound the percentile so loosely that the curves would be flattened.
    last_ends = (end for key in ("mean", "p95") for end in steps[-1][f"{key}_interval"] or ())
    shown = np.array([*times, *last_ends], float)
    if (shown := shown[~np.isnan(shown)]).size and (span := np.ptp(shown)):
        bottom, top = axes.get_ylim()
        axes.set_ylim(max(bottom, shown.min() - span / 4), min(top, shown.max() + span / 4))
    axes.set(xlabel="Runs", ylabel="Evacuation time, s")
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    legend_above(axes)


def draw_loads(axes: Axes, study: Ensemble, kind: str = "exits") -> None:
    """How many use each exit, door or stair: the mean, and the range of 90 % of the runs."""
    names = _busiest(study._summary[kind])
    counts = np.array([study._columns[f"{kind}.{name}.count"] for name in names])
    rows = np.arange(len(names))
    axes.barh(rows, counts.mean(axis=1), 0.7, color=BLUE, alpha=0.45)
    axes.hlines(rows, *np.percentile(counts, [5, 95], axis=1), color=INK, lw=1)
    _name_rows(axes, names)
    axes.set(xlabel="People", xlim=(0, None))
    if len(names) < 3:
        axes.set_ylim(len(names) / 2 + 1, len(names) / 2 - 2)


def draw_flows(axes: Axes, study: Ensemble, kind: str = "exits") -> None:
    """The mean flow through each exit, door or stair against time."""
    names = _busiest(study._summary[kind])
    seconds = len(totals_of(study._tally)["flows"])
    # Few runs need longer intervals, or the chart would show single people.
    steps = 25 if len(study) < 20 else 60
    interval = next((i for i in _INTERVALS if i * steps >= seconds), _INTERVALS[-1])
    table = study.flows(interval)
    flows = np.array([table["flow"][table["name"] == name] for name in names])
    edges = interval * np.arange(flows.shape[1] + 1)
    title = "Flow, people per s"
    if len(names) > _MOST_LINES:
        extent = (0, edges[-1], len(names) - 0.5, -0.5)
        image = axes.imshow(flows, "Blues", aspect="auto", interpolation="none", extent=extent)
        image.set_clim(0, flows.max() or 1)
        bar = axes.figure.colorbar(image, ax=axes, label=title, aspect=30)
        bar.outline.set_visible(False)
        _name_rows(axes, names)
        axes.grid(False)
    else:
        lines = [
            axes.stairs(flow, edges, color=colour, lw=1.4)
            for flow, colour in zip(flows, SERIES, strict=False)
        ]
        axes.set(ylabel=title, xlim=(0, edges[-1]), ylim=(0, None))
        legend_above(axes, lines, names)
    axes.set_xlabel(_TIME)


def draw_run(axes: Axes, run: Run) -> None:
    """People out against time, in all and by the busiest exits."""
    outcome, names = run._outcome, list(run._setup.spec.exits)
    is_out = ~np.isnan(outcome.exit_time)
    curves = [("All exits", outcome.exit_time[is_out], INK)]
    if len(names) > 1:
        busiest = np.argsort(-np.bincount(outcome.exit[is_out], minlength=len(names)))
        for number, colour in zip(sorted(busiest[:_MOST_LINES]), SERIES, strict=False):
            curves.append((names[number], outcome.exit_time[outcome.exit == number], colour))
    lines = []
    for _, times, colour in curves:
        moments = np.concatenate([[0], np.sort(times), [outcome.end_time]])
        counts = np.arange(len(moments)).clip(max=len(times))
        lines += axes.step(moments, counts, where="post", color=colour)
    axes.axhline(len(is_out), color=MUTED, lw=0.6, linestyle=":")
    axes.set(xlabel=_TIME, ylabel="People out", xlim=(0, None), ylim=(0, None))
    legend_above(axes, lines, [name for name, _, _ in curves])


def _busiest(passages: dict[str, dict[str, Any]]) -> list[str]:
    kept = set(sorted(passages, key=lambda name: -passages[name]["count"])[:MOST_PASSAGES])
    return [name for name in passages if name in kept]


def _name_rows(axes: Axes, names: list[str]) -> None:
    size = 9 if len(names) <= 12 else 7
    axes.set_yticks(range(len(names)), [label(name) for name in names], parse_math=False, size=size)
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0, labelcolor=INK)
    axes.grid(False, axis="y")


def legend_above(axes: Axes, lines: Any = None, names: list[str] | None = None) -> None:
    """Of all that has a label, unless `lines` and their `names` are given."""
    if names is None:
        lines, names = axes.get_legend_handles_labels()
    # A zero-width space keeps Matplotlib from hiding a name that starts with an underscore.
    texts = [label(name).replace("_", "\u200b_", name.startswith("_")) for name in names]
    columns = int(np.clip(64 // (max(map(len, texts), default=0) + 6), 1, 4))
    legend = axes.legend(
        lines,
        texts,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=columns,
        borderaxespad=0,
        frameon=False,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
