"""The pace of a model in which everyone takes one cell in a step."""

from typing import Annotated

import numpy as np
from pydantic import Field

from exeunt._engine.contract import Setting
from exeunt._models.shared.ways import Ways
from exeunt._scenario.profiles import Profile
from exeunt._scenario.table import Number

StepTime = Annotated[Number, Field(ge=0.05, le=10)]

_PATIENT_STEPS = 1000
_STEPS_TO_A_SITE = 20  # a random walk may take this many to find the exit
_WALKING = (1.0, 1.7)  # m/s


def one_speed(speed: float) -> Profile:
    """The same for everyone, on the level and on stairs."""
    return lambda kind, _: np.full((3, len(kind)), speed)


def patience(ways: Ways, step: float, *, may_wander: bool = False) -> float:
    """Seconds in which nobody gets any nearer, after which a run has stalled."""
    detour = 2 * ways.distance.max(where=np.isfinite(ways.distance), initial=0)  # to a far exit
    return float(
        step * (_PATIENT_STEPS + detour + may_wander * _STEPS_TO_A_SITE * len(ways.beside))
    )


def speed_warnings(setting: Setting, step: float) -> tuple[str, ...]:
    """Where one cell in `step` seconds is not how people walk."""
    size = setting.lattice.cell_size
    if _WALKING[0] <= size / step <= _WALKING[1]:
        return ()
    return (
        f"One cell of {size:g} m in {step:g} s is {size / step:.2f} m/s. If that speed is not "
        "meant, change the model's time step along with its cell size.",
    )


def pace_warnings(setting: Setting, step: float) -> tuple[str, ...]:
    """Those of `speed_warnings`, and that stairs slow nobody down."""
    on_stairs = (
        "This model knows one speed, so people take stairs as fast as level floors, and the times "
        "are too short. The standard model slows them down."
    )
    return speed_warnings(setting, step) + (on_stairs,) * bool(setting.spec.stairs)
