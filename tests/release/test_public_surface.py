"""What is public stays supported, so nothing may join or leave it unnoticed."""

import inspect
from pathlib import Path

import typer

import exeunt
from exeunt import modelling
from exeunt._cli.main import app
from exeunt._models.registry import find_model
from exeunt._scenario import fire, schema
from exeunt._studies.execution import Execution

MODELS = ("standard", "bonds", "gain", "floor-field", "payoff")


def arguments(name, thing):
    yield name
    function = getattr(thing, "py_func", thing)
    if inspect.isfunction(function) or inspect.ismethod(function):
        for place, parameter in enumerate(inspect.signature(function).parameters.values()):
            if parameter.kind is parameter.VAR_KEYWORD:
                yield from (f"{name}({key}=)" for key in Execution.__annotations__)
            elif parameter.kind is parameter.KEYWORD_ONLY:
                yield f"{name}({parameter.name}=)"
            elif parameter.name != "self":
                yield f"{name}({place}: {parameter.name})"


def python_names():
    for module in (exeunt, modelling):
        for name in module.__all__:
            thing = getattr(module, name)
            yield from arguments(f"{module.__name__}.{name}", thing)
            if module is exeunt and inspect.isclass(thing):
                for member in {*vars(thing), *getattr(thing, "__annotations__", ())}:
                    if not member.startswith("_"):
                        yield from arguments(f"exeunt.{name}.{member}", getattr(thing, member, 0))


def options():
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"exeunt {name} {flag}" for each in command.params for flag in each.opts)


def scenario_keys():
    tables = "Spec Floor Exit Door Stair Landing Spiral Seats Zone Group Person"
    for table in f"{tables} ModelChoice RunSettings Unknowns".split():
        yield from (f"key {table}.{key}" for key in getattr(schema, table).model_fields)
    for table in (fire.Fire, fire.Limits):
        yield from (f"key {table.__name__}.{key}" for key in table.model_fields)
    for model in MODELS:
        yield from (f"key {model}.{key}" for key in find_model(model).parameters.model_fields)


def surface():
    return sorted({*python_names(), *options(), *scenario_keys()})


def test_the_public_surface_is_the_one_that_is_pinned():
    assert surface() == Path(__file__).with_name("public.txt").read_text().splitlines()
