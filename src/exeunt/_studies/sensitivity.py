"""How much a scenario's result owes to the way that the grid happens to lie."""

import math
from typing import Any, Unpack

import numpy as np
import shapely
from shapely import affinity

from exeunt._errors import ScenarioError
from exeunt._results.fire_summary import NOT_ASSESSED
from exeunt._results.run import run_settings
from exeunt._scenario.shapes import to_wkt
from exeunt._simulation.scenario import Scenario
from exeunt._studies.execution import Execution
from exeunt._studies.study import Study
from exeunt._studies.variants import FASTER, SLOWER, run_variants

_SHIFTS = ((0.5, 0.0), (0.0, 0.5), (0.25, 0.75))  # cells
_ANGLES = (10, 30, 45)
_SHAPES = {"walkable", "obstacles", "area", "line", "top", "bottom", "arrives", "leaves", "winders"}
_TABLES = ("floors", "exits", "doors", "stairs", "zones", "groups")
_NOT_TURNED = (
    "The plan was not turned, since its fire cannot turn with it. Turning often matters more than "
    "shifting: check the scenario without its [fire] too."
)


def sensitivity(scenario: Scenario, *, runs: int = 30, **how: Unpack[Execution]) -> Study:
    """The scenario as drawn, shifted against the grid, and turned unless it has a fire."""
    setup, seed = scenario._setup, run_settings(scenario, runs=runs).seed
    _ = setup.stage
    has_fire = setup.spec.fire is not None
    tables = {f"turned {angle}°": turned(scenario, angle) for angle in _ANGLES if not has_fire}
    for shift in _SHIFTS:
        east, north = setup.cell_size * np.array(shift)
        data = tables[f"shifted {east:g}, {north:g} m"] = scenario.to_dict()
        data["model"]["grid_offset"] = np.add(setup.spec.model.grid_offset, (east, north))
    variants, refusals = {"as drawn": scenario}, []
    for name, data in tables.items():
        try:
            variant = Scenario.from_dict(data)
            _ = variant._setup.stage
            variants[name] = variant
        except ScenarioError as error:
            refusals.append(f"The plan {name} cannot be run: {error}")
    trial = run_variants(variants, runs, seed, how)
    rows, summary = trial.rows(), trial.summary(seed)
    summary["warnings"] = refusals + [_NOT_TURNED, *trial.fire_warnings()] * has_fire
    spread = noise = None
    finding = "The effect of the grid cannot be told: some variants do not run to the end."
    if any(row["verdict"] == NOT_ASSESSED for row in rows):
        finding = "The effect of the grid cannot be told: it moves the gaps in the fire's data."
    if not refusals and all(row["difference"] is not None for row in rows[1:]):
        mean = rows[0]["mean"]
        spread = max(abs(row["difference"]) for row in rows[1:]) / mean
        noise = max(row["difference_high"] - row["difference"] for row in rows[1:]) / mean
        is_real = any(row["verdict"] in (FASTER, SLOWER) for row in rows)
        finding = (
            f"Shifting{' or turning' * (not has_fire)} the plan moves the mean time by up to "
            f"{100 * spread:.1f} %; noise explains up to {100 * noise:.1f} %. "
            + ("The grid has an effect." if is_real else "No effect of the grid shows.")
        )
    if has_fire and None not in (margins := [row["margin_mean"] for row in rows]):
        finding += f" The mean margin lies between {min(margins):.1f} and {max(margins):.1f} s."
    summary |= {"finding": finding, "spread": spread, "noise": noise, "rows": rows}
    return Study("sensitivity", summary, trial.runs())


def turned(scenario: Scenario, degrees: float) -> dict[str, Any]:
    """The scenario's tables, turned anticlockwise about the plan's south-west corner."""
    origin = complex(*scenario._setup.layout.origin)
    rotation = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))

    def point(x: float, y: float) -> list[float]:
        moved = origin + (complex(x, y) - origin) * rotation
        return [moved.real, moved.imag]

    def turn(key: str, value: Any) -> Any:
        if key in ("at", "centre") or (key == "positions" and not isinstance(value[0], list)):
            return point(*value)
        if isinstance(value, list):
            return [turn(key, item) for item in value]
        if key == "people" and isinstance(value, dict):  # a room's is only a number
            return value | dict(zip("xy", point(value["x"], value["y"]), strict=True))
        if key in _SHAPES:
            centre = origin.real, origin.imag
            return to_wkt(affinity.rotate(shapely.from_wkt(value), degrees, centre))
        return table(value) if key in ("landings", "spiral") else value

    def table(keys: dict[str, Any]) -> dict[str, Any]:
        return {key: turn(key, value) if value else value for key, value in keys.items()}

    data = scenario.to_dict()
    for kind in data.keys() & _TABLES:
        data[kind] = {name: table(keys) for name, keys in data[kind].items()}
    return data
