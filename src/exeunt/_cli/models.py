"""`exeunt models`."""

import json
from typing import Annotated, Any

import typer

from exeunt._cli import options
from exeunt._errors import ScenarioError


def models(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[MODEL]", help="One model.  [default: all]", show_default=False),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """List the models, with their parameters and defaults."""
    from exeunt._cli import terminal
    from exeunt._models.catalogue import describe
    from exeunt._models.registry import find_model, model_names

    found = {}
    for each in model_names() if name is None else [name]:
        try:
            found[each] = describe(find_model(each))
        except ScenarioError as error:
            if name is not None:
                raise
            typer.echo(f"Warning: {error}", err=True)  # one broken package must not hide the rest
    if as_json:
        terminal.say_json(found)
        return
    for each, model in found.items():
        terminal.say(f"{each}: {model['summary']}", "bold")
        terminal.say(f"  cell_size = {model['cell_size']:g}".ljust(28) + "metres")
        for key, parameter in model["parameters"].items():
            terminal.say(_line(key, parameter))
        if model["refuses"]:
            terminal.say(f"  It has no rule for: {'; '.join(model['refuses'])}.")
        terminal.say()
    terminal.say("Choose one with --model NAME, and set its parameters with --set model.KEY=VALUE.")


def _line(key: str, parameter: dict[str, Any]) -> str:
    default = parameter["default"]
    setting = f"{key} (not set)" if default is None else f"{key} = {json.dumps(default)}"
    notes = "; ".join(filter(None, [parameter["values"], "also by group" * parameter["by_group"]]))
    return f"  {setting:<25} {parameter['description']}" + f" ({notes})" * bool(notes)
