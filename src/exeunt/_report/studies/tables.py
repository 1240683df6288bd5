"""A study's tables, for the page and the terminal."""

from typing import Any

from exeunt._report.tables import Table, figure

_EXITS_ABREAST = 5
_LOAD_CAPTION = "Mean load on each exit"


def study_tables(summary: dict[str, Any]) -> list[Table]:
    """All that a study's summary has to show."""
    if summary["study"] == "calibrate":
        return _fit_tables(summary)
    if summary["study"] == "sweep":
        headings = (*summary["vary"], "Mean, s", "95 % interval", "p95, s", "Incomplete")
        rows = [
            (
                *(str(row[path]) for path in summary["vary"]),
                figure(row["mean"]),
                _span(row, "mean_", ",.1f"),
                figure(row["p95"]),
                str(row["incomplete_runs"]),
            )
            for row in summary["rows"]
        ]
        return [Table(headings, rows, text_columns=len(summary["vary"]))]
    headings = ("Variant", "Mean, s", "p95, s", "Change, s", "95 % interval", "Verdict")
    rows = [
        (
            row["name"],
            figure(row["mean"]),
            figure(row["p95"]),
            figure(row["difference"], "+,.1f"),
            _span(row, "difference_", "+,.1f"),
            row["verdict"],
        )
        for row in summary["rows"]
    ]
    changes = [(path, str(value)) for path, value in summary.get("changes", {}).items()]
    tables = [Table(headings, rows), *_load_tables(summary["rows"])]
    return tables + [Table(("Change", "Value"), changes)] * bool(changes)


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
