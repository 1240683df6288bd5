"""What was understood of a scenario's fire, and how it is judged."""

from pathlib import Path
from typing import Any

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._fire.placing import offset_of
from exeunt._fire.shortfalls import lines_to_add, shortfalls
from exeunt._simulation.setup import Setup


def fire_method(setup: Setup) -> dict[str, Any]:
    """All that a reader needs in order to check a margin or a dose."""
    fire, hazard = setup.spec.fire, setup.hazard
    assert fire is not None
    return {
        "source": hazard.fire.kind,
        "file": Path(fire.results).name,
        "alarm": fire.alarm,
        "data_end": round(hazard.air.end, 6) if hazard.air.breaths.size else None,
        "height": fire.head_height(),
        "slice_heights": hazard.heights and [round(height, 3) for height in hazard.heights],
        "haze": round(hazard.air.haze, 6),  # thinner smoke cannot be told from clean air
        "quantities": sorted(map(str, hazard.quantities)),
        "walking": fire.walking,
        "avoid_smoke": fire.is_avoided(),
        "toxic_dose": fire.toxic_dose,
        "activity": fire.activity,
        "heat_dose": fire.heat_dose,
        "absent": list(fire.absent),
        "limits": {"set": fire.limits.set, **fire.limits.criteria()._asdict()},
        "small_rooms": list(fire.small_rooms),
        "exempt": list(fire.exempt),
    }


def inspect_fire(setup: Setup, problems: list[str]) -> dict[str, Any]:
    """For `check`. The meshes are given also of a fire that misses the plan."""
    fire = setup.spec.fire
    assert fire is not None
    found: dict[str, Any] = {"meshes": [], "method": None, "not_assessed": [], "lines_to_add": []}
    try:
        found["meshes"] = [
            {
                "name": box.name,
                "low": (np.array(box.low) + offset_of(fire)).round(6).tolist(),
                "high": (np.array(box.high) + offset_of(fire)).round(6).tolist(),
            }
            for box in setup.fire.boxes
        ]
        if setup.has("open_lattice"):
            found["method"] = fire_method(setup)
            found["not_assessed"] = shortfalls(setup.hazard, fire, setup.open_lattice)
            found["lines_to_add"] = lines_to_add(setup.hazard, fire, setup.open_lattice)
    except ScenarioError as error:
        problems.append(str(error))
    return found
