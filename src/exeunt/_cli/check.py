"""`exeunt check`."""

from typing import Any

import typer

from exeunt._cli import options


def check(
    file: options.File,
    people: options.People = None,
    model: options.ModelName = None,
    changes: options.Changes = None,
    as_json: options.AsJson = False,
) -> None:
    """Show what was understood of a scenario or plan, and what is wrong with it."""
    from exeunt._cli import terminal
    from exeunt._simulation.inspection import inspect

    scenario = options.load_scenario(file, people, model, changes)
    with terminal.working("Checking"), options.naming(file):
        found = inspect(scenario)
    if as_json:
        terminal.say_json(found)
    else:
        _say_findings(found)
    # A plan that merely has no exits or people yet is described, not refused.
    if set(found["problems"]) - set(scenario._setup.omissions()):
        raise typer.Exit(options.BAD_INPUT)


def _say_findings(found: dict[str, Any]) -> None:
    from exeunt._cli.terminal import figure, say, say_notices, say_table

    if found["title"]:
        say(found["title"], "bold")
    width, height = found["extent"]
    say(f"Extent: {width:,.1f} × {height:,.1f} m   Walkable: {found['walkable_area']:,.1f} m²")
    say(f"Floors: {len(found['floors'])}   People: {found['people']:,}   Model: {found['model']}")
    if found["sites"] is not None:
        say(f"Lattice: {found['sites']:,} sites of {found['cell_size']:g} m")
    for kind, heading in (("exits", "Exit"), ("doors", "Door"), ("stairs", "Stair")):
        say_table(
            (heading, "Width, m", "x", "y", "Floor"),
            [
                (name, *(figure(of[key], ".2f") for key in ("width", "x", "y")), of["floor"])
                for name, of in found[kind].items()
            ],
        )
    say_table(
        ("Group", "People"), [(name, f"{count:,}") for name, count in found["groups"].items()]
    )
    say_notices("Warning", found["warnings"], "yellow")
    say_notices("Problem", found["problems"], "red")
    if not found["problems"]:
        say("\nReady to run.", "green")
