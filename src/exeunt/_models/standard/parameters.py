"""The standard model's parameters, and the two sets of values for them."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from exeunt._scenario.table import Number, Share, Table

PRESETS: dict[str, dict[str, float]] = {
    "design": {
        "capacity": 1.2,
        "doorway_capacity": 1.27,
        "stair_capacity": 1.05,
        "time_gap": 1.2,
        "caution": 0.35,
        "restart": 0.0,
    },
    "measured": {
        "capacity": 1.85,
        "doorway_capacity": 2.7,
        "stair_capacity": 1.1,
        "time_gap": 0.9,
        "caution": 0.5,
        "restart": 0.7,
    },
}
DEFAULT_PROFILES = {"design": "adults", "measured": "young-adults"}
NOMINAL_SPEEDS = {"design": 1.34, "measured": 1.43}  # m/s; those of the default profiles
EVEN_WEIGHT = 0.7  # the `queue_weight` at which a second in a queue counts as one of walking

Capacity = Annotated[Number, Field(ge=0.1, le=4)]


class Parameters(Table):
    """Those with no default take the preset's value."""

    preset: Literal["design", "measured"] = Field("design", description="the set of values")
    capacity: Capacity = Field(description="people per metre and second in a long passage")
    doorway_capacity: Capacity = Field(description="the same in a short opening in a wide wall")
    stair_capacity: Capacity = Field(description="the same down a stair; up is 0.8 of it")
    time_gap: Annotated[Number, Field(ge=0.3, le=5)] = Field(
        description="seconds that people keep to the one ahead"
    )
    caution: Annotated[Number, Field(ge=0, le=2)] = Field(
        description="how much longer a step takes right behind someone, as a share"
    )
    restart: Annotated[Number, Field(ge=0, le=2)] = Field(
        description="how much wider the gap is behind someone who has stood, as a share"
    )
    queue_weight: Share = Field(
        EVEN_WEIGHT,
        description=f"how much queues count in a choice; at {EVEN_WEIGHT}, as much as walking",
    )
    following: Annotated[Number, Field(ge=0, le=600)] = Field(
        2.0, description="seconds of detour that it is worth to go where everyone else goes"
    )

    @model_validator(mode="before")
    @classmethod
    def _fill_from_preset(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return PRESETS.get(str(data.get("preset")), PRESETS["design"]) | dict(data)
        return data
