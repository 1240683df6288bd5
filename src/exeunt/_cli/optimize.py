"""`exeunt optimize`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import exeunt
from exeunt._cli import options
from exeunt._cli.studies import Conduct


def optimize(
    file: options.File,
    move: Annotated[
        list[str] | None, typer.Option(metavar="EXIT", help="It may move along the outer walls.")
    ] = None,
    resize: Annotated[
        list[str] | None, typer.Option(metavar="EXIT", help="It shares the total width.")
    ] = None,
    total_width: Annotated[
        float | None, typer.Option(help="Metres to share.  [default: what they have]")
    ] = None,
    min_width: Annotated[float, typer.Option(help="Of a resized exit, in metres.")] = 0.8,
    separation: Annotated[
        float, typer.Option(help="The least gap between doorways, in metres.")
    ] = 1.0,
    within: Annotated[
        list[str] | None, typer.Option(metavar="SHAPE", help="Only walls in here: [0,0,30,5]")
    ] = None,
    by: options.By = "time",
    objective: Annotated[
        str, typer.Option(metavar="mean|p95|p5", help="Of the time, or of the margin.")
    ] = "mean",
    layouts: Annotated[int, typer.Option(help="About how many layouts to try.")] = 400,
    people: options.People = None,
    model: options.ModelName = None,
    runs: options.Runs = None,
    seed: options.Seed = None,
    changes: options.Changes = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    out: options.StudyOut = None,
    show: options.Open = False,
    no_report: options.NoReport = False,
    as_json: options.AsJson = False,
) -> None:
    """Find where exits should be, and how wide."""
    from exeunt._studies.study import SCENARIO

    start = partial(
        exeunt.optimize,
        options.load_scenario(file, people, model, changes),
        move=move or (),
        resize=resize or (),
        total_width=total_width,
        min_width=min_width,
        separation=separation,
        within=[options.parse_value(shape) for shape in within or ()],
        by=by,
        objective=objective,
        layouts=layouts,
        runs=runs,
        seed=seed,
    )
    Conduct(
        out or Path("optimize-results"), jobs, scheduler, resume, show, no_report, as_json
    ).carry_out(start, SCENARIO)
