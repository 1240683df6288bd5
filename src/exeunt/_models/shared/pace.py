"""The pace of a model in which everyone takes one cell in a step."""

from typing import Annotated

import numpy as np
from pydantic import Field

from exeunt._engine.contract import Setting
from exeunt._scenario.profiles import Profile
from exeunt._scenario.table import Number

StepTime = Annotated[Number, Field(ge=0.05, le=10)]

PATIENT_STEPS = 1000  # in which nobody gets any nearer, after which a run has stalled
_WALKING = (1.0, 1.7)  # m/s


def one_speed(speed: float) -> Profile:
    """The same for everyone, on the level and on stairs."""
    return lambda kind, _: np.full((3, len(kind)), speed)


def pace_warnings(setting: Setting, step: float) -> tuple[str, ...]:
    """Where one cell in `step` seconds is not how people walk."""
    size, warnings = setting.lattice.cell_size, []
    if not _WALKING[0] <= size / step <= _WALKING[1]:
        warnings.append(
            f"With cells of {size:g} m and steps of {step:g} s, people walk at "
            f"{size / step:.2f} m/s. If that is not meant, change the model's time step."
        )
    if setting.spec.stairs:
        warnings.append(
            "This model knows one speed, so people take stairs as fast as level floors, and the "
            "times are too short. The standard model slows them down."
        )
    return tuple(warnings)
