"""The `exeunt` command, and what its exit status means."""

import io
import os
import sys
from typing import Annotated

import typer

from exeunt._cli import (
    assess,
    calibrate,
    check,
    compare,
    edit,
    export,
    init,
    models,
    optimize,
    report,
    reproduce,
    run,
    sweep,
    validate,
    verify,
)
from exeunt._cli.options import BAD_INPUT, INTERRUPTED
from exeunt._errors import ExeuntError
from exeunt._version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(assess.assess)
app.command()(run.run)
app.command()(edit.edit)
app.command()(check.check)
app.command()(init.init)
app.command()(models.models)
app.command()(report.report)
app.command()(export.export)
app.command()(compare.compare)
app.command()(sweep.sweep)
app.command()(optimize.optimize)
app.command()(calibrate.calibrate)
app.command()(verify.verify)
app.command()(validate.validate)
app.command()(reproduce.reproduce)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"exeunt {__version__}")
        raise typer.Exit


@app.callback()
def _exeunt(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """How long a place takes to empty, how sure that is, and where it jams."""


def main() -> None:
    """Run the command line."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # for consoles that lack ² or a user's letters
    try:
        app(prog_name="exeunt")
    except ExeuntError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except SystemExit as ending:
        if ending.code == INTERRUPTED:
            print("Stopped.", file=sys.stderr, flush=True)
            os._exit(INTERRUPTED)  # without waiting for a thread that is still compiling
        raise
