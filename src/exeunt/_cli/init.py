"""`exeunt init`."""

from pathlib import Path
from typing import Annotated

import typer

from exeunt._cli import options
from exeunt._errors import ResultsError
from exeunt._files.writing import write_text


def init(
    plan: Annotated[
        Path | None,
        typer.Argument(metavar="[PLAN]", help="A plan to start from.", show_default=False),
    ] = None,
    people: options.People = None,
    scale: options.Scale = None,
    changes: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="PATH=VALUE", help="How to read it: floors.ground.units=mm"),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="FILE", help="The scenario to write, or a folder for it.")
    ] = Path("scenario.toml"),
) -> None:
    """Write a commented scenario to start from."""
    from exeunt._simulation.starter import starter

    target = out if out.suffix.lower() == ".toml" else out / "scenario.toml"
    if target.exists():
        raise ResultsError(f"{target} exists already. Move it, or name another file with --out.")
    folder = target.absolute().parent
    text, task = starter(plan, people, folder, scale, options.parse_changes(changes))
    write_text(target, text)
    print(f"Wrote {target}. {task}, then: exeunt run {target}")
