"""How much the standard model's results depend on the grid: python tools/grid_errors.py"""

import itertools
import sys
from pathlib import Path

import numpy as np
import shapely

import exeunt
from exeunt._studies.measuring import measure_runs
from exeunt._studies.sensitivity import sensitivity

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
from plans import neck, room, steady_flow, times_at, turned  # noqa: E402

WIDTHS, THICKNESSES = np.arange(6, 25) / 10, (0.1, 1, 4)
GRIDS, RUNS = 6, 4  # for each width and thickness, and of each


def opening_errors(preset):
    """The largest departure from the mean of a width, and the least rise to the next width."""
    chance = np.random.default_rng(0)
    flows = np.empty((len(THICKNESSES), len(WIDTHS), GRIDS))
    for t, w, grid in np.ndindex(flows.shape):
        lie = {"angle": chance.uniform(0, 90) * (grid > 0), "offset": chance.uniform(0, 0.4, 2)}
        scenario = neck(WIDTHS[w], THICKNESSES[t], preset=preset, **lie)
        runs = measure_runs(scenario, lambda run: steady_flow(times_at(run, "line")), runs=RUNS)
        flows[t, w, grid] = np.mean(runs)
    means = flows.mean(axis=2)
    return abs(flows / means[..., None] - 1).max(), (means[:, 1:] / means[:, :-1] - 1).min()


def walking_error(preset):
    errors = []
    for angle in np.arange(0, 90, 2.5):
        scenario = room(
            floors={"ground": {"walkable": turned(shapely.box(-2, -6, 40, 6), angle)}},
            exits={"end": {"at": turned(shapely.Point(40, 0), angle).coords[0], "width": 1}},
            groups={"one": {"positions": [[0, 0]], "speed": 1}},
            model={"preset": preset},
        )
        errors += list(exeunt.ensemble(scenario, runs=RUNS).times / 40 - 1)
    return np.abs(errors).max()


def main():
    for preset in ("design", "measured"):
        spread, rise = opening_errors(preset)
        print(f"{preset}: openings within {spread:.1%}, least rise {rise:.1%}")
        print(f"{preset}: lone walker within {walking_error(preset):.1%}")
    for name, preset in itertools.product(("theatre", "tower"), ("design", "measured")):
        scenario = exeunt.load(ROOT / "examples" / f"{name}.toml").replace({"model.preset": preset})
        print(f"{preset}: {name} within {sensitivity(scenario).summary()['spread']:.1%}")


if __name__ == "__main__":
    main()
