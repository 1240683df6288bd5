"""`exeunt edit`."""

from pathlib import Path
from typing import Annotated

import typer


def edit(
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]",
            help="A scenario, which may be new; or an IFC model or plan.",
            show_default=False,
        ),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            metavar="N", min=0, max=65535, help="Listen there.", show_default="a free one"
        ),
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Draw or correct a scenario in the browser, and see its time change."""
    from exeunt._editor.server import Server

    server = Server(file, port)
    print(server.address, flush=True)
    typer.echo("The editor is at that address. Ctrl+C stops it; unsaved work is kept.", err=True)
    if not no_browser:
        server.open_browser()
    server.serve_until_stopped()
