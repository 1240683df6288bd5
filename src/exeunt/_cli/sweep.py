"""`exeunt sweep`."""

from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import exeunt
from exeunt._cli import options
from exeunt._cli.studies import Conduct
from exeunt._errors import ScenarioError


def sweep(
    file: options.File,
    vary: Annotated[
        list[str], typer.Option(metavar="PATH=VALUES", help="A list, 0.8,1.2,1.6, or FROM:TO:STEP.")
    ],
    by: options.By = "time",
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
    """Run a scenario at every combination of some values."""
    values = {path: _values(path, text) for path, text in options.by_path("--vary", vary).items()}
    scenario = options.load_scenario(file, people, model, changes)
    Conduct(
        out or Path("sweep-results"), jobs, scheduler, resume, show, no_report, as_json
    ).carry_out(partial(exeunt.sweep, scenario, values, by=by, runs=runs, seed=seed))


def _values(path: str, text: str) -> list[Any]:
    from exeunt._studies.sweep import MOST_VARIANTS

    if ":" not in text:
        values = options.parse_value(f"[{text}]")
        return (
            values
            if isinstance(values, list)
            else [options.parse_value(part) for part in text.split(",")]
        )
    try:
        start, end, step = map(Decimal, text.split(":"))  # so that 0.8 + 4 × 0.1 is 1.2
        count = int((end - start) // step) + 1 if (end - start) / step >= 0 else 0
    except (ArithmeticError, ValueError):
        count = 0
    if not 1 <= count <= MOST_VARIANTS:
        raise ScenarioError(
            f"--vary {path}={text}: write FROM:TO:STEP, as in 100:500:100, "
            f"with 1 to {MOST_VARIANTS:,} values."
        )
    values = [start + number * step for number in range(count)]
    return list(map(int if all(value == int(value) for value in values) else float, values))
