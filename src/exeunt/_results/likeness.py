"""Whether a run is the one whose figures were recorded."""

import io
from collections.abc import Mapping

import numpy as np
import pandas as pd

from exeunt._engine.world import STATUS_NAMES
from exeunt._files.tables import csv_text
from exeunt._results.run import Run

_ROUNDING = 1e-6
_DECIMALS = 3  # in people.csv
_DOSES, _DOSE_DECIMALS = ("fed", "heat_fed"), 7


def people_text(run: Run) -> str:
    """people.csv."""
    decimals = dict.fromkeys(run.people, _DECIMALS) | dict.fromkeys(_DOSES, _DOSE_DECIMALS)
    return csv_text(run.people.round(decimals))


def difference(run: Run, figures: Mapping[str, float], people_csv: bytes | None) -> str | None:
    """The plainest way in which a run is not that of a row of figures, and of a people.csv."""
    status, time = STATUS_NAMES[int(figures["status"])], figures["time"]
    own_time = run.evacuation_time
    if run.status != status or (own_time is not None and abs(own_time - time) > _ROUNDING):
        decimals = 3 if own_time is not None and abs(own_time - time) < 0.1 else 1
        was = f"took {time:.{decimals}f} s" if status == "complete" else f"ended as {status}"
        return f"{was}, but its replay is {run.status} at {run._outcome.end_time:.{decimals}f} s"
    counts = np.bincount(run._outcome.passes["passage"], minlength=len(run._passages))
    crossings = dict(zip(run._passages, counts.tolist(), strict=True))
    for kind in ("exit", "door", "stair"):
        for name in getattr(run._setup.spec, f"{kind}s"):
            count, own = figures.get(f"{kind}s.{name}.count"), crossings.get(name, 0)
            if count is not None and count != own:
                return f"counted {count:,.0f} at {kind} '{name}', but its replay counts {own:,}"
    for name in _DOSES if run._outcome.exposure is not None else ():
        dose, own_dose = figures[f"fire.max_{name}"], np.fmax.reduce(run.people[name].to_numpy())
        if not np.isclose(dose, own_dose, rtol=1e-4, equal_nan=True):
            return f"had a highest {name} of {dose:.4g}, but its replay has {own_dose:.4g}"
    if people_csv is not None and (unlike := _unlike_people(run, people_csv)):
        return unlike
    wait, own_wait = figures["mean_wait"], run._outcome.wait.mean()
    if abs(wait - own_wait) > _ROUNDING:
        return f"had a mean wait of {wait:.3f} s, but its replay has {own_wait:.3f} s"
    return None


def _unlike_people(run: Run, people_csv: bytes) -> str | None:
    own = _table(people_text(run).encode())
    try:
        stored = _table(people_csv)
    except ValueError:
        stored = pd.DataFrame()
    if "exit_time" not in stored:
        return "has a people.csv that cannot be read, so its replay cannot be checked"
    if len(stored) != len(own):
        return f"has {len(stored):,} people in people.csv, but its replay has {len(own):,}"
    is_unlike = np.zeros(len(own), bool)
    for name in own.columns.intersection(stored.columns):  # older files have fewer
        is_other = (own[name] != stored[name]).to_numpy()
        if is_other.any() and name not in ("group", "floor", "exit", "overcome_floor"):
            one, other = (pd.to_numeric(table[name], errors="coerce") for table in (own, stored))
            is_other = is_other & ~np.isclose(one, other, rtol=0, atol=1.5 * 10**-_DECIMALS)
        is_unlike |= is_other
    if not is_unlike.any():
        return None
    return f"and its replay differ in {is_unlike.sum():,} of the {len(own):,} rows of people.csv"


def _table(content: bytes) -> pd.DataFrame:
    return pd.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False)
