"""`exeunt calibrate`."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import exeunt
from exeunt._cli import options
from exeunt._cli.studies import Conduct
from exeunt._errors import ScenarioError


def calibrate(
    cases: Annotated[
        list[Path], typer.Argument(metavar="CASE...", help="Scenarios, or folders of cases.")
    ],
    fit: Annotated[
        list[str], typer.Option(metavar="PATH=LOW:HIGH", help="A parameter and its range.")
    ],
    measured: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SECONDS|CSV",
            help="For each scenario in turn: its evacuation time, or a table of name and time.",
        ),
    ] = None,
    model: options.ModelName = None,
    runs: Annotated[int, typer.Option(help="How many runs of each case at each trial point.")] = 3,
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
    """Fit parameters to measured times."""
    ranges = {path: _range(path, text) for path, text in options.by_path("--fit", fit).items()}
    files = [case for case in cases if not case.is_dir()]
    if len(files) != len(measured or ()):
        raise ScenarioError(
            f"--measured: it is given {len(measured or ())} times for {len(files)} scenarios. "
            "Give it once for each CASE that is not a folder."
        )
    sources: list[Any] = [case for case in cases if case.is_dir()]
    sources += [_drill(file, text) for file, text in zip(files, measured or (), strict=True)]
    values = ({"model.name": model} if model else {}) | options.parse_changes(changes)
    Conduct(
        out or Path("calibrate-results"), jobs, scheduler, resume, show, no_report, as_json
    ).carry_out(partial(exeunt.calibrate, sources, ranges, changes=values, runs=runs, seed=seed))


def _range(path: str, text: str) -> tuple[float, float]:
    try:
        low, high = map(float, text.split(":"))
    except ValueError:
        raise ScenarioError(f"--fit {path}={text}: write LOW:HIGH, as in 1:2.5.") from None
    return low, high


def _drill(file: Path, measured: str) -> "exeunt.Drill":
    from exeunt._readers.columns import read_numbers, read_texts

    scenario, value = exeunt.load(file), options.parse_value(measured)
    if type(value) in (int, float):
        return exeunt.Drill(scenario, value, name=str(file))
    names, (times,) = read_texts(Path(measured), "name"), read_numbers(Path(measured), "time")
    crossings: dict[str, list[float]] = {}
    for name, time in zip(names, times, strict=True):
        crossings.setdefault(name, []).append(time)
    return exeunt.Drill(scenario, crossings=crossings, name=str(file))
