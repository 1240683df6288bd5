"""`exeunt check`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import exeunt
from exeunt._cli import options
from exeunt._errors import naming
from exeunt._files.folder import write_folder

_MOST_DOUBTS = 10


def check(
    file: options.File,
    people: options.People = None,
    scale: options.Scale = None,
    model: options.ModelName = None,
    changes: options.Changes = None,
    sensitivity: Annotated[
        bool, typer.Option("--sensitivity", help="Run it shifted and turned against the grid.")
    ] = False,
    out: options.Out = None,
    show: options.Open = False,
    no_report: options.NoReport = False,
    as_json: options.AsJson = False,
) -> None:
    """Show what was understood of a scenario or plan, and what is wrong with it."""
    from exeunt._cli import terminal
    from exeunt._cli.studies import say_study
    from exeunt._simulation.inspection import inspect, other_warnings
    from exeunt._studies.sensitivity import sensitivity as grid_study

    scenario = options.load_scenario(file, people, model, changes, scale)
    with terminal.working("Checking") as progress, naming(file):
        found = inspect(scenario)
        found["picture"] = None
        if show or not no_report:
            _draw(scenario, found, options.results_folder(file, out))
        if sensitivity and not found["problems"]:
            found["sensitivity"] = grid_study(scenario, progress=progress).summary()
    if as_json:
        terminal.say_json(found)
    else:
        _say_findings(found | {"warnings": other_warnings(scenario, found)})
        if "sensitivity" in found:
            say_study(found["sensitivity"])
    if show and found["picture"]:
        options.open_file(Path(found["picture"]))
    # A plan that merely has no exits or people yet is described, not refused.
    if set(found["problems"]) - set(scenario._setup.omissions()):
        raise typer.Exit(options.BAD_INPUT)


def _draw(scenario: "exeunt.Scenario", found: dict[str, Any], place: Path) -> None:
    """Not being able to save the picture is no reason to withhold the findings."""
    from exeunt._report.check.picture import check_picture

    target = place if place.suffix.lower() == ".png" else place / "check.png"
    try:
        write_folder(target.parent, {target.name: check_picture(scenario, found)})
        found["picture"] = str(target)
    except exeunt.ResultsError as error:
        found["warnings"].append(f"No picture was written: {error}")


def _say_findings(found: dict[str, Any]) -> None:
    from exeunt._cli.terminal import say, say_notices, say_ranked
    from exeunt._readers.wording import listed
    from exeunt._report.check.tables import found_tables

    if found["title"]:
        say(found["title"], "bold")
    width, height = found["extent"]
    say(f"Extent: {width:,.1f} × {height:,.1f} m   Walkable: {found['walkable_area']:,.1f} m²")
    if found["exits"] and (found["unreachable_area"] or 0) >= 1:
        say(f"With no way out: {found['unreachable_area']:,.1f} m²")
    say(f"Floors: {len(found['floors'])}   People: {found['people']:,}   Model: {found['model']}")
    if found["sites"] is not None:
        say(f"Lattice: {found['sites']:,} sites of {found['cell_size']:g} m")
    for table in found_tables(found):
        say_ranked(table)
    if found["proposals"]:
        say(f"\nProposed exits, which are shut: {listed(found['proposals'])}")
    if "fire" in found:
        _say_fire(found["fire"])
    say_notices("Assumed", found["assumptions"], "cyan")
    say_notices("Warning", found["warnings"], "yellow")
    _say_doubts(found["doubts"])
    say_notices("Problem", found["problems"], "red")
    if found["picture"]:
        say(f"\nThe picture is {found['picture']}")
    if found["problems"]:
        return
    if "fire" in found and found["fire"]["not_assessed"]:
        say("\nReady to run, but the fire cannot pass if anyone meets a gap in its data.", "yellow")
    else:
        say("\nReady to run.", "green")


def _say_fire(fire: dict[str, Any]) -> None:
    from exeunt._cli.terminal import say, say_notices
    from exeunt._report.fire_method import understood

    if fire["method"]:
        say("\nFire", "bold")
        for sentence in understood(fire["method"]):
            say(sentence)
    say_notices("Not assessed", fire["not_assessed"], "yellow")
    if fire["lines_to_add"]:
        say("\nAdd these lines to the input of FDS, and run it again:", "bold")
        for line in fire["lines_to_add"]:
            say(line)


def _say_doubts(doubts: list[dict[str, Any]]) -> None:
    from exeunt._cli.terminal import say
    from exeunt._report.check.wording import DOUBTS_HEADING, effect_text

    if doubts:
        say(f"\n{DOUBTS_HEADING}", "bold")
    for rank, doubt in enumerate(doubts[:_MOST_DOUBTS], 1):
        say(f"{rank:2}. [{effect_text(doubt)}] {doubt['text']}", "yellow")
        say(f"    {doubt['unless']}, set {doubt['line']}")
    if len(doubts) > _MOST_DOUBTS:
        say(f"... and {len(doubts) - _MOST_DOUBTS} more; --json lists all.")
    if doubts:
        say("Give a line to --set in quotes. In a file, a.b.c = 1 is c = 1 under [a.b].")
