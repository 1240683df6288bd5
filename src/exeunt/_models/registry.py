"""Models by name."""

from importlib import import_module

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


def model_names() -> list[str]:
    """The names that a scenario may give."""
    return list(_BUILT_IN)


def find_model(name: str) -> Model:
    """The model that a scenario names."""
    if name not in _BUILT_IN:
        raise ScenarioError(
            f"model.name: there is no model '{name}'. {suggest(name, model_names())}"
        )
    model: Model = import_module(_BUILT_IN[name]).MODEL
    return model
