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
    out: Annotated[
        Path, typer.Option(metavar="FILE", help="The scenario to write, or a folder for it.")
    ] = Path("scenario.toml"),
) -> None:
    """Write a commented scenario to start from."""
    from exeunt._simulation.starter import starter

    target = out if out.suffix.lower() == ".toml" else out / "scenario.toml"
    if target.exists():
        raise ResultsError(f"{target} exists already. Move it, or name another file with --out.")
    write_text(target, starter(plan, people, target.absolute().parent))
    print(f"Wrote {target}. Edit it, then: exeunt run {target}")
