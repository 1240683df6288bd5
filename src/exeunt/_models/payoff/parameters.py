"""The payoff model's parameters."""

import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, model_validator

from exeunt._models.shared.fields import FieldName
from exeunt._models.shared.pace import StepTime
from exeunt._scenario.table import Share, Table

_WEIGHTS = {"alpha": 0.4, "beta": 0.4, "gamma": 0.2}


class Parameters(Table):
    """The weights sum to 1. Those left out share what remains, as their defaults do."""

    field: FieldName = Field("geodesic", description="the static field")
    alpha: Share = Field(description="the weight of a step's direction")
    beta: Share = Field(description="the weight of whether the cell is empty")
    gamma: Share = Field(description="the weight of the exits' widths and crowds")
    time_step: StepTime = Field(0.3, description="seconds in a step")

    @model_validator(mode="before")
    @classmethod
    def _share_the_rest(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        given = [data[key] for key in _WEIGHTS if key in data]
        rest = 1 - sum(value for value in given if isinstance(value, int | float) and 0 < value < 2)
        missing = {key: weight for key, weight in _WEIGHTS.items() if key not in data}
        scale = max(rest, 0) / (sum(missing.values()) or 1)
        return {key: round(weight * scale, 12) for key, weight in missing.items()} | dict(data)

    @model_validator(mode="after")
    def _check_sum(self) -> Self:
        if not math.isclose(total := self.alpha + self.beta + self.gamma, 1, abs_tol=1e-6):
            raise ValueError(
                f"alpha, beta and gamma sum to {total:g}, and must sum to 1. Change them, or "
                "leave one out: it then takes what remains."
            )
        return self
