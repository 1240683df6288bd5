"""The errors of each series of experiments under parameters that were fitted without it.

python tools/leave_one_out.py FOLDER
"""

import sys
from pathlib import Path

import numpy as np
from scipy.optimize import lsq_linear

from exeunt._evidence.validate.comparison import compare
from exeunt._models.standard.parameters import Parameters
from exeunt._readers.cases import read_cases
from exeunt._studies.cases import judged_figure

FITTED = ("capacity", "doorway_capacity", "time_gap", "caution", "restart")
PRESET = np.array([getattr(Parameters.parse({"preset": "measured"}), name) for name in FITTED])
STEP, REACH = 0.15, 0.35  # in the logarithm of a parameter


def errors(cases, shifts, runs):
    """The error of each case's judged figure, with the parameters times exp(shifts)."""
    values = (PRESET * np.exp(shifts)).tolist()
    changes = {f"model.{name}": value for name, value in zip(FITTED, values, strict=True)}
    results = [compare(case, changes | {"run.runs": runs}) for case in cases]
    return np.array([getattr(result.errors, judged_figure(result.case)) for result in results])


def main(folder):
    cases = np.array([case for case in read_cases(folder) if not case.has_children])
    above, below = (
        np.log1p([errors(cases, sign * shifts, 5) for shifts in STEP * np.eye(len(FITTED))])
        for sign in (1, -1)
    )
    slopes, offsets = (above - below).T / (2 * STEP), np.log1p(errors(cases, 0, 5))
    series, unseen = np.array([case.series for case in cases]), np.zeros(len(cases))
    for name in dict.fromkeys(series):
        is_out = series == name
        shifts = lsq_linear(slopes[~is_out], -offsets[~is_out], (-REACH, REACH)).x
        unseen[is_out] = errors(cases[is_out], shifts, 20)
        print(name, "left out:", (PRESET * np.exp(shifts)).round(2))
        for case, error in zip(cases[is_out], unseen[is_out], strict=True):
            print(f"  {case.name}: {judged_figure(case)} {error:+.1%}")
    for figure in ("flow", "speed"):
        sizes = abs(unseen[[judged_figure(case) == figure for case in cases]])
        print(f"{figure}: mean absolute error {sizes.mean():.1%}, largest {sizes.max():.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
