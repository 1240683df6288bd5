"""`exeunt init`."""

from pathlib import Path
from typing import Annotated

import typer

from exeunt._cli import options
from exeunt._errors import ResultsError
from exeunt._files.writing import write_text


def init(
    plan: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[PLAN]...",
            help="An IFC model, a plan, or one for each storey from the lowest up.",
            show_default=False,
        ),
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
    text, remarks, task = starter(plan or [], people, folder, scale, options.parse_changes(changes))
    write_text(target, text)
    for remark in remarks:
        print(remark)
    print(f"Wrote {target}. {task}, then: exeunt run {target}")
