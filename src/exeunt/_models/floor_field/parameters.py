"""The floor field model's parameters."""

from typing import Annotated, Literal

from pydantic import Field

from exeunt._models.shared.fields import FieldName
from exeunt._models.shared.pace import StepTime
from exeunt._scenario.table import Number, Share, Table

Coupling = Annotated[Number, Field(ge=0, le=1e6)]


class Parameters(Table):
    """The two couplings are those of the paper's section 4."""

    field: FieldName = Field("geodesic", description="the static field")
    k_static: Coupling = Field(2.0, description="the pull of the static field")
    k_dynamic: Coupling = Field(2.0, description="the pull of other people's traces")
    decay: Share = Field(0.3, description="the share of a trace that fades in a step")
    diffusion: Share = Field(0.3, description="the share that spreads to four neighbours")
    neighbours: Literal[4, 8] = Field(8, description="the cells that one can step to")
    slow_diagonals: bool = Field(True, description="whether a diagonal step takes √2 as long")
    conflict: Literal["relative", "highest", "random"] = Field(
        "relative", description="who gets a cell that several choose"
    )
    friction: Share = Field(0.0, description="the chance that none of them gets it")
    inertia_threshold: Annotated[Number, Field(ge=0)] | None = Field(
        None, description="cells from the exit beyond which people keep their direction"
    )
    time_step: StepTime = Field(0.3, description="seconds in a step")
