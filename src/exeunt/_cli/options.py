"""Options that several commands share, and the scenario that they describe together."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exeunt._errors import ScenarioError
from exeunt._files.toml import parse_value as parse_value

if TYPE_CHECKING:
    from exeunt._simulation.scenario import Scenario

FAILED_CHECK, BAD_INPUT, LEFT_INSIDE, INTERRUPTED = 1, 2, 3, 130

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A scenario, IFC model or plan.", show_default=False)
]
People = Annotated[int | None, typer.Option(help="Put this many people into the plan.")]
Scale = Annotated[
    float | None, typer.Option(help="A plan's metres per pixel, cell or unit; for a PDF, N of 1:N.")
]
Runs = Annotated[int | None, typer.Option(help="How many runs.  [default: the scenario's, or 100]")]
Seed = Annotated[int | None, typer.Option(help="The same seed gives the same results.")]
Jobs = Annotated[int | None, typer.Option(help="How many cores to use.  [default: all]")]
ModelName = Annotated[str | None, typer.Option("--model", metavar="NAME", help="The model to run.")]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help="Change the scenario: exits.north.width=1.6"),
]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The folder to write.  [default: NAME-results]")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the summary alone, as JSON.")]
Results = Annotated[
    Path, typer.Argument(metavar="DIR", help="A folder that exeunt run wrote.", show_default=False)
]
Open = Annotated[bool, typer.Option("--open", help="Open the result in the browser.")]
NoReport = Annotated[bool, typer.Option("--no-report", help="Write no page or picture.")]
StudyOut = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="The folder to write.  [default: COMMAND-results]"),
]
By = Annotated[
    str, typer.Option(metavar="time|margin", help="What to judge by. The margin needs a fire.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on a Dask cluster that you trust.")
]
Resume = Annotated[bool, typer.Option("--resume", help="Go on from the progress in the folder.")]


def load_scenario(
    file: Path,
    people: int | None = None,
    model: str | None = None,
    changes: list[str] | None = None,
    scale: float | None = None,
) -> "Scenario":
    """The scenario in `file`, as the options amend it."""
    from exeunt._simulation.loading import load_changed

    values: dict[str, Any] = {} if model is None else {"model.name": model}
    return load_changed(file, people, scale, values | parse_changes(changes))


def parse_changes(changes: list[str] | None) -> dict[str, Any]:
    """The values of --set, by path."""
    values = {}
    for change in changes or ():
        path, equals, text = change.partition("=")
        if not equals or not path.strip():
            raise ScenarioError(f"--set {change}: write PATH=VALUE, as in exits.north.width=1.6.")
        values[path.strip()] = parse_value(text)
    return values


def by_path(option: str, given: list[str]) -> dict[str, str]:
    """The text after each PATH= of an option that names a path only once."""
    texts = {}
    for item in given:
        path, equals, text = (part.strip() for part in item.partition("="))
        if not equals or not path or path in texts:
            raise ScenarioError(f"{option} {item}: write PATH=..., and give each path once.")
        texts[path] = text
    return texts


def results_folder(file: Path, out: Path | None) -> Path:
    """`out`, or else a folder here that is named after the file."""
    return out or Path(f"{file.absolute().stem}-results")


def open_file(file: Path) -> None:
    """Show a page or picture in the user's browser."""
    import webbrowser

    if not webbrowser.open(file.resolve().as_uri()):
        typer.echo(f"No browser was found. Open {file} yourself.", err=True)
