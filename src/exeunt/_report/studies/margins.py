"""How the margins of variants and cases are marked in tables."""

from typing import Any

from exeunt._report.tables import figure
from exeunt._studies.fire_runs import AT_LEAST, AT_MOST

CAPTION = "In the fire (≥ and ≤ mark bounds, and ? a margin with gaps in its data)"
_SIGNS = {AT_LEAST: "≥ ", AT_MOST: "≤ ", None: ""}


def marked(text: str, figures: dict[str, Any]) -> str:
    """A margin, with the marks that the caption explains."""
    return _SIGNS[figures["bound"]] + text + (" ?" if figures["unassessed_runs"] else "")


def margin_cell(row: dict[str, Any], key: str) -> str:
    """One of a variant's margins."""
    return "-" if row[key] is None else marked(figure(row[key]), row)
