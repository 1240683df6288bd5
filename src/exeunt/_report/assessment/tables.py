"""An assessment's tables, for its report and the terminal."""

import math
from collections.abc import Container
from typing import Any

from exeunt._report.studies.margins import CAPTION, marked
from exeunt._report.tables import Table, figure
from exeunt._scenario.room_groups import group_title, whole_groups
from exeunt._studies.assessment.fire_findings import margin_span
from exeunt._studies.assessment.wording import LABELS

Summary = dict[str, Any]


def base_case(summary: Summary) -> dict[str, Any]:
    """The scenario itself, in the form of a case."""
    return {
        "name": "nothing lost",
        "time": summary["median"],
        "range": summary["range"],
        "verdict": summary.get("verdict"),
        "traps": summary["range"] is None,
        "fire": summary.get("fire"),
    }


def case_table(summary: Summary) -> Table:
    """The scenario itself, and then the worst case first."""
    has_limit = summary["within"] is not None
    rows = [
        (
            case["name"],
            _seconds(case["time"]) if case["range"] else "-",
            _span(case["range"]) or ("people left inside" if case["traps"] else "not run"),
            *[case["verdict"] or "-"] * has_limit,
        )
        for case in (base_case(summary), *summary["cases"])
    ]
    return Table(("Case", "Median, s", "90 % range, s", *["Limit"] * has_limit), rows)


def margin_table(summary: Summary) -> Table:
    """The cases in a fire, in the same order. It has no rows without one."""
    rows = []
    for case in (base_case(summary), *summary["cases"]):
        if fire := case.get("fire"):
            ends = fire["range"] and marked(margin_span(fire["range"]), fire)
            harm = figure(fire["overcome"], ","), f"{math.floor(100 * fire['chance'] + 1e-9)}"
            rows.append((case["name"], ends or "none", *harm, fire["verdict"]))
    return Table(("Case", "Margin, 90 % range, s", "Overcome", "Passing, %", "Fire"), rows, CAPTION)


def margin_driver_table(summary: Summary) -> Table:
    """What the range of the margin depends on. It has no rows without a fire."""
    rows = [
        (LABELS[row["name"]], f"{100 * row['share']:.0f}", margin_span(row["range"] or []))
        for row in summary.get("fire", {}).get("drivers", ())
    ]
    return Table(("Unknown", "Share of the margin's spread, %", "Alone gives, s"), rows)


def unknown_table(summary: Summary) -> Table:
    """What was varied, how far, and to what effect."""
    drivers = {driver["name"]: driver for driver in summary["drivers"]}
    rows = []
    for name in dict.fromkeys([*drivers, *summary["unknowns"]]):
        spread, driver = summary["unknowns"].get(name), drivers.get(name)
        varied = source = ""
        if name == "entrance":
            varied, source = f"{len(summary['entrances'])} exits", "widths and users"
        elif spread:
            ends = spread["low"], spread["high"]
            varied, source = "× {:.2f} to {:.2f}".format(*ends), spread["source"]
            if name == "habit":
                varied = "{:.0f} to {:.0f} %".format(*(100 * min(end, 1) for end in ends))
        effect = (f"{100 * driver['share']:.0f}", _span(driver["range"])) if driver else ("-", "-")
        rows.append((LABELS[name], varied, source, *effect))
    headings = ("Unknown", "90 % range", "From", "Share, %", "Alone gives, s")
    return Table(headings, rows, text_columns=3)


def widening_table(summary: Summary) -> Table:
    """Those that were tried."""
    has_fire = "fire" in summary
    rows = [
        (
            row["name"],
            f"{row['width']:.2f} to {row['new_width']:.2f}",
            figure(row["gain"], "z,.0f"),
            "{:z,.0f} to {:z,.0f}".format(*row["gain_interval"]),
            *[figure(row.get("margin_gain"), "+z,.0f")] * has_fire,
        )
        for row in summary.get("widenings", ())
    ]
    return Table(
        ("Widening", "Width, m", "Gain, s", "95 % interval, s", *["Margin, s"] * has_fire), rows
    )


def hand_table(summary: Summary) -> Table:
    """The elements of the hand calculation."""
    patterns = {
        "width": ".2f",
        "effective_width": ".2f",
        "specific_flow": ".2f",
        "flow": ".2f",
        "people": ",.0f",
        "passage": ",.0f",
    }
    rows = [
        (
            row["name"] + " (controls)" * row["controls"],
            *(figure(row[key], pattern) for key, pattern in patterns.items()),
        )
        for row in summary["hand_calculation"]["elements"]
    ]
    headings = ("Width, m", "Effective, m", "Flow, 1/(m s)", "Flow, 1/s", "People", "Passage, s")
    return Table(("Element", *headings), rows)


def crowd_table(summary: Summary, now: dict[str, int], rooms: Container[str]) -> Table:
    """The most people, by group."""
    most = (summary.get("largest_crowd") or {}).get("groups", {})
    rows = [
        (group_title(group, parts), *(f"{sum(of[part] for part in parts):,}" for of in (now, most)))
        for group, parts in whole_groups(most, rooms).items()
    ]
    return Table(("Group", "People now", "At most"), rows, is_narrow=True)


def _seconds(time: float) -> str:
    return f"{math.ceil(time):,}"


def _span(ends: list[float] | None) -> str:
    return " to ".join(map(_seconds, ends or ()))
