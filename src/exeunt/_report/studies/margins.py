"""How the margins of variants and cases are marked in tables."""

from typing import Any

from exeunt._report.tables import figure
from exeunt._studies.fire_runs import AT_LEAST, AT_MOST

_SIGNS = {AT_LEAST: "≥ ", AT_MOST: "≤ ", None: ""}


def bounded(text: str, bound: str | None) -> str:
    """A margin that is only a bound says so."""
    return _SIGNS[bound] + text


def margin_cell(row: dict[str, Any], key: str) -> str:
    """One of a variant's margins. A question mark is for one that is not assessed in full."""
    if row[key] is None:
        return "-"
    return bounded(figure(row[key]), row["bound"]) + " ?" * bool(row["unassessed_runs"])
