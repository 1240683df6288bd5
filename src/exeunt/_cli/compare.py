"""`exeunt compare`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import exeunt
from exeunt._cli import options
from exeunt._cli.studies import Conduct
from exeunt._errors import ScenarioError


def compare(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="The first is the baseline.")
    ],
    models: Annotated[
        list[str] | None,
        typer.Option("--model", metavar="NAME", help="Repeat it to compare models."),
    ] = None,
    each_exit_closed: Annotated[
        bool, typer.Option("--each-exit-closed", help="Rank the exits by what their loss costs.")
    ] = False,
    by: options.By = "time",
    people: options.People = None,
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
    """Compare scenarios or models on the same crowds."""
    scenarios = {}
    are_stems_distinct = len({file.stem for file in files}) == len(files)
    names: list[str | None] = [*models] if models else [None]
    for file in files:
        for model in names:
            parts = [file.stem if are_stems_distinct else str(file)] * (len(files) > 1)
            name = ", ".join(parts + [str(model)] * (len(names) > 1))
            if name in scenarios:
                raise ScenarioError(f"compare: {name} is given twice. Give each once.")
            scenarios[name] = options.load_scenario(file, people, model, changes)
    subject = scenarios.popitem()[1] if len(scenarios) == 1 else scenarios
    Conduct(
        out or Path("compare-results"), jobs, scheduler, resume, show, no_report, as_json
    ).carry_out(
        partial(
            exeunt.compare, subject, each_exit_closed=each_exit_closed, by=by, runs=runs, seed=seed
        )
    )
