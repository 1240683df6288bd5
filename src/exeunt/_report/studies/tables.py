"""A study's tables, for the page and the terminal."""

from typing import Any

from exeunt._report.studies.margins import CAPTION, margin_cell
from exeunt._report.tables import Table, figure
from exeunt._studies.fire_notices import has_smaller_margin
from exeunt._studies.measures import MARGIN, TIME

_EXITS_ABREAST = 5
_LOAD_CAPTION = "Mean load on each exit"
Row = dict[str, Any]


def study_tables(summary: dict[str, Any]) -> list[Table]:
    """All that a study's summary has to show."""
    if summary["study"] == "calibrate":
        return _fit_tables(summary)
    rows, by_margin = summary["rows"], summary.get("by") == MARGIN.name
    keys, names = (summary["vary"],) * 2 if "vary" in summary else (["name"], ["Variant"])

    def table(columns: dict[str, list[str]], caption: str = "") -> Table:
        labels = ([str(row[key]) for row in rows] for key in keys)
        cells = list(zip(*labels, *columns.values(), strict=True))
        return Table((*names, *columns), cells, caption, len(keys))

    columns = _sweep_columns if "vary" in summary else _comparison_columns
    tables = [table(columns(rows, by_margin))]
    if "by" in summary:
        tables.append(table(_fire_columns(rows, by_margin), CAPTION))
    if "vary" in summary:
        return tables
    changes = [(path, str(value)) for path, value in summary.get("changes", {}).items()]
    return tables + _load_tables(rows) + [Table(("Change", "Value"), changes)] * bool(changes)


def _figure_columns(rows: list[Row], by_margin: bool) -> list[tuple[str, list[str]]]:
    """The mean, and the cautious percentile."""
    if by_margin:
        keys = {"Mean margin, s": "margin_mean", "p5, s": "margin_p5"}
        return [(name, [margin_cell(row, key) for row in rows]) for name, key in keys.items()]
    keys = {"Mean, s": "mean", "p95, s": "p95"}
    return [(name, [figure(row[key]) for row in rows]) for name, key in keys.items()]


def _sweep_columns(rows: list[Row], by_margin: bool) -> dict[str, list[str]]:
    mean, percentile = _figure_columns(rows, by_margin)
    intervals = [_span(row, "margin_mean_" if by_margin else "mean_", ",.1f") for row in rows]
    incomplete = [str(row["incomplete_runs"]) for row in rows]
    return dict([mean, ("95 % interval", intervals), percentile, ("Incomplete", incomplete)])


def _comparison_columns(rows: list[Row], by_margin: bool) -> dict[str, list[str]]:
    return dict(_figure_columns(rows, by_margin)) | {
        "Change, s": [figure(row["difference"], "+,.1f") for row in rows],
        "95 % interval": [_span(row, "difference_", "+,.1f") for row in rows],
        "Verdict": [row["verdict"] + _but(row, rows[0]) for row in rows],
    }


def _but(row: Row, baseline: Row) -> str:
    """A verdict that sounds good does not stand alone where the fire speaks against it."""
    if row.get("overcome"):
        return ", people overcome"
    if row["verdict"] == TIME.better and "margin" in row and has_smaller_margin(row, baseline):
        return f", {MARGIN.worse}"
    return ""


def _fire_columns(rows: list[Row], by_margin: bool) -> dict[str, list[str]]:
    """They begin with the mean of the measure that is not judged by."""
    (name, means), _ = _figure_columns(rows, not by_margin)
    return {
        "Mean time, s" if by_margin else name: means,
        "Least margin, s": [margin_cell(row, "margin") for row in rows],
        "Most overcome": [figure(row["overcome"], ",") for row in rows],
        "Fire": [row["fire_verdict"] or "-" for row in rows],
    }


def _load_tables(variants: list[dict[str, Any]]) -> list[Table]:
    """People by variant and exit, a few exits at a time so that a terminal has room for them."""
    keys = [key for key in variants[0] if key.startswith("exits.")]
    tables = []
    for first in range(0, len(keys), _EXITS_ABREAST):
        own = keys[first : first + _EXITS_ABREAST]
        names = [key.removeprefix("exits.").removesuffix(".count") for key in own]
        rows = [(row["name"], *(figure(row[key]) for key in own)) for row in variants]
        tables.append(Table(("People by exit", *names), rows, _LOAD_CAPTION * (first == 0)))
    return tables


def _fit_tables(summary: dict[str, Any]) -> list[Table]:
    values = [
        (row["parameter"], figure(row["value"], ".4g"), _span(row, "", ".4g"))
        for row in summary["rows"]
    ]
    cases = [
        (row["case"], figure(row["error"], "+.1%"), figure(row["held_out_error"], "+.1%"))
        for row in summary["cases"]
    ]
    return [
        Table(("Parameter", "Value", "95 % interval"), values),
        Table(("Case", "Error as fitted", "Error when held out"), cases),
    ]


def _span(row: dict[str, Any], prefix: str, pattern: str) -> str:
    low, high = row[f"{prefix}low"], row[f"{prefix}high"]
    return "-" if low is None else f"{figure(low, pattern)} to {figure(high, pattern)}"
