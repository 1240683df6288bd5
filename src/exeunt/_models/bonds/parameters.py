"""The bonds model's parameters."""

from typing import Annotated

from pydantic import Field

from exeunt._models.shared.fields import FieldName
from exeunt._models.shared.pace import StepTime
from exeunt._scenario.table import Number, Share, Table

SENSITIVITIES = ("alpha", "beta", "gamma")  # a group may have its own


class Parameters(Table):
    """The defaults are the paper's calibration."""

    field: FieldName = Field("geodesic", description="the static field")
    strength: Annotated[Number, Field(ge=0, le=100)] = Field(
        3.0, description="the strength of that field"
    )
    alpha: Share = Field(1.0, description="the sensitivity to the field")
    beta: Share = Field(0.2, description="the sensitivity to a cell's being occupied")
    gamma: Share = Field(0.7, description="the sensitivity to another's predicted step")
    friction: Share = Field(0.9, description="the chance that nobody wins a conflict")
    diagonal_penalty: Share = Field(0.2, description="the factor on a diagonal step's weight")
    diagonal_time: Annotated[Number, Field(ge=1, le=10)] = Field(
        1.5, description="periods that a diagonal step takes"
    )
    time_unit: StepTime = Field(0.32, description="seconds; the period of those with no own speed")
