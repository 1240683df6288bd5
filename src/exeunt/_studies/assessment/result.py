"""The study that `assess` returns."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from exeunt._errors import ResultsError
from exeunt._results.ensemble import Ensemble
from exeunt._studies.study import Study


class Assessment(Study):
    """Its table is that of the cases. `as_written` are ordinary runs, for the report's maps."""

    def __init__(
        self, summary: Mapping[str, Any], runs: pd.DataFrame, as_written: Ensemble
    ) -> None:
        super().__init__("assess", summary, runs, as_written.scenario)
        self.table, self._as_written = pd.DataFrame(map(_flat, summary["cases"])), as_written

    def save(self, folder: str | os.PathLike[str], *, report: bool = True) -> None:
        check_not_a_run(Path(folder))
        super().save(folder, report=report)


def check_not_a_run(folder: Path) -> None:
    """An assessment has files of the same names as a run's."""
    if os.path.exists(folder / "summary.json"):  # noqa: PTH110 - it raises nothing
        raise ResultsError(
            f"{folder} holds other results, which an assessment would replace in part. "
            "Choose another folder."
        )


def _flat(case: dict[str, Any]) -> dict[str, Any]:
    low, high = case["range"] or (None, None)
    figures = {"name": case["name"], "time": case["time"], "low": low, "high": high}
    if "fire" in case:
        fire = case["fire"] or {}
        low, high = fire.get("range") or (None, None)
        figures |= {"margin_median": fire.get("median"), "margin_low": low, "margin_high": high}
        figures |= {"overcome": fire.get("overcome"), "fire_verdict": fire.get("verdict")}
    return figures | {key: case[key] for key in ("verdict", "problem")}
