"""`exeunt export`."""

import warnings
from pathlib import Path
from typing import Annotated

import typer

import exeunt
from exeunt._cli import options
from exeunt._errors import ResultsError, suggest


def export(
    folder: options.Results,
    to: Annotated[
        Path, typer.Option(metavar="FILE", help="Ends in .sqlite, .txt, .csv, .gif or .mp4.")
    ],
    run: Annotated[
        int | None,
        typer.Option(metavar="K", help="From 0.  [default: the run at the 95th percentile]"),
    ] = None,
    floor: Annotated[str | None, typer.Option(metavar="NAME", help="This floor alone.")] = None,
    fps: Annotated[
        float | None, typer.Option(help="Frames per second.  [default: 5; .gif 10; .mp4 20]")
    ] = None,
    speed: Annotated[
        float | None, typer.Option(help="How many times faster than life an animation plays.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write one run's trajectories or animation."""
    from exeunt._cli import terminal
    from exeunt._report.export import formats
    from exeunt._report.export.request import Request
    from exeunt._results.kept_run import OtherRunWarning

    for name, value, most in (("--fps", fps, 100), ("--speed", speed, 100_000)):
        if value is not None and not 0.01 <= value <= most:
            raise ResultsError(f"{name}: {value:g} cannot be used. Give 0.01 to {most:,}.")
    study = exeunt.open_results(folder)
    floors = list(study.scenario._setup.spec.floors)
    if floor is not None and floor not in floors:
        raise ResultsError(f"--floor: there is no '{floor}'. {suggest(floor, floors)}")
    targets = formats.targets_of(to, floors if floor is None else [floor], may_replace=force)
    number = study._p95_run() if run is None else run
    with terminal.working("Exporting") as progress:
        with warnings.catch_warnings(
            record=True, action="always", category=OtherRunWarning
        ) as said:
            chosen = study.run(number)._with_everyone()
        formats.export(Request(chosen, floor, fps, speed, progress, study), targets)
    first, *others = dict.fromkeys(targets.values())
    more = f" and {len(others)} more, one for each floor" * bool(others)
    terminal.say(f"Wrote run {number} to {first}{more}")
    terminal.say_notices("Warning", [str(warning.message) for warning in said], "yellow")
