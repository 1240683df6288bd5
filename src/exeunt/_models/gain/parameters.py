"""The gain model's parameters, and the paper's two strategies."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from exeunt._models.shared.fields import FieldName
from exeunt._models.shared.pace import StepTime
from exeunt._scenario.table import Number, Table, Whole

PRESETS: dict[str, dict[str, float]] = {
    "passive": {"w_distance": 1.0, "w_throughput": 0.0},
    "active": {"w_distance": 3.0, "w_throughput": 1.0},
}

Weight = Annotated[Number, Field(ge=0, le=10)]


class Parameters(Table):
    """Those with no default take the preset's value."""

    preset: Literal["passive", "active"] = Field("passive", description="the set of weights")
    field: FieldName = Field("moore", description="the static field")
    w_distance: Weight = Field(description="the weight of an exit's nearness")
    w_density: Weight = Field(0.0, description="the weight of the free space around it")
    w_fragrance: Weight = Field(
        0.0, description="the weight of the share of people who head for it"
    )
    w_throughput: Weight = Field(description="the weight of its width")
    radius: Annotated[Whole, Field(ge=1, le=10_000)] = Field(
        5, description="cells around an exit in which density is measured"
    )
    time_step: StepTime = Field(0.3, description="seconds in a step")

    @model_validator(mode="before")
    @classmethod
    def _fill_from_preset(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return PRESETS.get(str(data.get("preset")), PRESETS["passive"]) | dict(data)
        return data
