"""The `plot` methods of scenarios, runs and ensembles, and what they show in a notebook."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from numbers import Real

import numpy as np
from matplotlib.axes import Axes

from exeunt._errors import ScenarioError, suggest
from exeunt._report import atlas, charts, fire_atlas, fire_wording, wording
from exeunt._report.building import draw_building
from exeunt._report.page import data_address, render
from exeunt._report.people import MEMORY, People
from exeunt._report.sheet import draw_sheet, sheet_figure, sheet_of
from exeunt._report.style import figure_style, new_figure, rendered
from exeunt._report.survey import draw_scenario
from exeunt._results.ensemble import Ensemble
from exeunt._results.maps import has_maps, maps_of
from exeunt._results.run import Run
from exeunt._scenario.table import shown
from exeunt._simulation.inspection import drawable_setup
from exeunt._simulation.scenario import Scenario

_CHARTS: dict[str, Callable[[Axes, Ensemble], None]] = {
    "out": charts.draw_out,
    "times": charts.draw_times,
    "convergence": charts.draw_convergence,
    "loads": charts.draw_loads,
    "flows": charts.draw_flows,
}


def plot_scenario(
    scenario: Scenario, axes: Axes | None, floor: str | None, with_lattice: bool
) -> Axes:
    """See `Scenario.plot`."""
    setup = drawable_setup(scenario)
    sheet = sheet_of(setup.layout, floor)
    return _drawn(axes, partial(draw_scenario, setup=setup, sheet=sheet, with_lattice=with_lattice))


def plot_run(run: Run, axes: Axes | None, kind: str, time: float, floor: str | None) -> Axes:
    """See `Run.plot`."""
    _check_kind(kind, ("out", "positions"))
    if kind == "out":
        return _drawn(axes, partial(charts.draw_run, run=run))
    end_time, sheet = run._outcome.end_time, sheet_of(run._setup.layout, floor)
    if not isinstance(time, Real) or not 0 <= float(time) <= end_time:
        raise ScenarioError(f"time: {shown(time)} is not in this run. Give 0 to {end_time:g}.")
    whole = run._with_everyone()

    def draw(axes: Axes) -> None:
        draw_sheet(axes, sheet)
        people = People(axes, sheet, whole)
        fps = math.ceil(time / MEMORY) / time if time else 1.0  # so that a frame falls on `time`
        for frame in whole._frames(fps, time):
            people.show(frame)

    return _drawn(axes, draw)


def plot_ensemble(study: Ensemble, axes: Axes | None, kind: str, floor: str | None) -> Axes:
    """See `Ensemble.plot`."""
    _check_kind(kind, (*_CHARTS, *atlas.KINDS, "building", *fire_atlas.KINDS))
    if kind in fire_atlas.KINDS and "fire" not in study._summary:
        raise ScenarioError(
            f"kind: the plot '{kind}' needs a fire, and these results have none. Add a [fire] "
            "table to the scenario, and run it again."
        )
    if kind in _CHARTS:
        return _drawn(axes, lambda axes: _CHARTS[kind](axes, study))
    if kind == "building" and floor is not None:
        raise ScenarioError("floor: the plot 'building' has all floors. For one, give kind='jams'.")
    setup = study.scenario._setup
    maps = maps_of(setup.lattice, study._tally)
    sheet = sheet_of(setup.layout, floor)
    own = atlas.Atlas(maps, sheet, study._summary["jams"], setup.spec.zones)
    if kind == "building":
        return _drawn(axes, partial(draw_building, study=study, atlas=own))
    if kind in fire_atlas.KINDS:
        return _drawn(axes, partial(fire_atlas.draw_fire_map, study=study, atlas=own, kind=kind))
    return _drawn(axes, partial(own.draw, kind=kind))


def scenario_png(scenario: Scenario) -> bytes:
    """The plan."""
    with figure_style():
        figure, axes = sheet_figure(sheet_of(drawable_setup(scenario).layout), below=0)
        scenario.plot(axes)
        return rendered(figure, "png", dpi=100)


def run_html(run: Run) -> str:
    """The outcome, and people out against time."""
    lines = run.warnings
    if (exposure := run._outcome.exposure) is not None:
        toxic, heat = (float(np.fmax.reduce(dose)) for dose in (exposure.fed, exposure.heat_fed))
        doses = fire_wording.dose_sentence(toxic, heat, has_gaps=bool(exposure.gaps.any()))
        lines = [f"{doses} exeunt.ensemble gives the margin and the fire's verdict.", *lines]
    return _fragment(f"The run with seed {run.seed} {wording.outcome(run)}.", lines, run.plot)


def ensemble_html(study: Ensemble) -> str:
    """The report's first screen, in short."""
    summary = study._summary
    lines, plots = [wording.study_line(summary)], [partial(study.plot, kind="times")]
    headline = wording.time_sentence(summary)
    if fire := summary.get("fire"):
        headline = f"{fire_wording.verdict_sentence(fire)} {headline}"
        lines += [*fire_wording.findings(summary), *fire_wording.gap_notices(fire)]
    if has_maps(study._tally):
        lines += wording.crowding_sentences(summary)
        plots.append(partial(study.plot, kind="out"))
    lines += [f"Assumed: {text}" for text in summary.get("assumptions", ())] + summary["warnings"]
    return _fragment(headline, lines, *plots)


def _fragment(headline: str, lines: list[str], *plots: Callable[[Axes], Axes]) -> str:
    pictures = []
    with figure_style():
        for plot in plots:
            figure, axes = new_figure()
            plot(axes)
            pictures.append(data_address("image/svg+xml", rendered(figure, "svg")))
    return render("notebook.html", headline=headline, lines=lines, pictures=pictures)


def _drawn(axes: Axes | None, draw: Callable[[Axes], object]) -> Axes:
    """On the user's axes and in their style, or else on a new pyplot figure."""
    if axes is None:
        import matplotlib.pyplot as plt

        axes = plt.figure(layout="constrained").add_subplot()
    if not isinstance(axes, Axes):
        raise ScenarioError(
            f"ax: {shown(axes)} is not a Matplotlib Axes. Give the other arguments by name."
        )
    draw(axes)
    return axes


def _check_kind(kind: str, known: Iterable[str]) -> None:
    if kind not in known:
        raise ScenarioError(f"kind: there is no plot {shown(kind)}. {suggest(str(kind), known)}")
