"""Models by name: ours, those that installed packages announce, and those registered by hand."""

from functools import cache
from importlib import import_module
from importlib.metadata import EntryPoint, entry_points

from exeunt._engine.contract import Model
from exeunt._errors import ScenarioError, suggest

# Each module has a MODEL.
_BUILT_IN = {
    "standard": "exeunt._models.standard.model",
    "bonds": "exeunt._models.bonds.model",
    "gain": "exeunt._models.gain.model",
    "floor-field": "exeunt._models.floor_field.model",
    "payoff": "exeunt._models.payoff.model",
}
_ENTRY_POINTS = "exeunt.models"

_registered: dict[str, Model] = {}


def model_names() -> list[str]:
    """The names that a scenario may give."""
    return list({**_BUILT_IN, **_announced(), **_registered})


def find_model(name: str) -> Model:
    """The model that a scenario names."""
    if name in _BUILT_IN:
        model: Model = import_module(_BUILT_IN[name]).MODEL
        return model
    if name in _registered:
        return _registered[name]
    if name in _announced():
        return _load(_announced()[name])
    raise ScenarioError(f"model.name: there is no model '{name}'. {suggest(name, model_names())}")


def register(model: Model) -> None:
    """Let scenarios in this process name a model. It replaces an earlier one of yours."""
    if model.name in _BUILT_IN:
        raise ScenarioError(f"The name '{model.name}' is a built-in model's. Choose another.")
    _registered[model.name] = model


@cache
def _announced() -> dict[str, EntryPoint]:
    return {point.name: point for point in entry_points(group=_ENTRY_POINTS)}


def _load(point: EntryPoint) -> Model:
    place = f"model.name: the model '{point.name}' is announced as {point.value}"
    try:
        model = point.load()
    except Exception as error:  # another package's code may fail in any way
        raise ScenarioError(
            f"{place}, which cannot be loaded: {error!r}. Repair or uninstall its package."
        ) from error
    if not isinstance(model, Model) or model.name != point.name:
        raise ScenarioError(
            f"{place}, which is no model of that name. Point it to the result of "
            f"exeunt.modelling.define('{point.name}', ...)."
        )
    return model
