"""A study's tables, for the page and the terminal."""

from typing import Any

from exeunt._report.tables import Table, figure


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
    return [Table(headings, rows), *[Table(("Change", "Value"), changes)] * bool(changes)]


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
