"""The tables of a summary, for the page and the terminal."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from exeunt._report.wording import place
from exeunt._results.crowding import STAIR_LEVELS, WALKWAY_LEVELS

PASSAGES = {"exits": "Exit", "doors": "Door", "stairs": "Stair"}
FEW_ROWS = 12  # of doors, zones or groups on a terminal; a building has hundreds


@dataclass(frozen=True)
class Table:
    """The first `text_columns` are set to the left, and the figures after them to the right."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    text_columns: int = 1
    is_narrow: bool = False  # it may stand beside a picture
    leading: str | None = None  # what its top rows are, such as "busiest", if it is ranked
    is_whole: bool = False  # a report shows all its rows, however many


def figure(value: float | None, pattern: str = ",.1f") -> str:
    """A number, or a dash where there is none."""
    return "-" if value is None else format(value, pattern)


def interval(ends: list[float | None] | None) -> str:
    """Its two ends, or nothing where there is none."""
    return " to ".join("unknown" if end is None else figure(end) for end in ends or ())


def time_table(summary: dict[str, Any], rows: dict[str, str]) -> Table:
    """Figures of the evacuation time: `rows` gives the label for each key."""
    time = summary["evacuation_time"]
    if summary["incomplete_runs"] and "mean" in rows:
        rows = rows | {"mean": "Mean of complete runs"}

    def row(key: str) -> tuple[str, ...]:
        if time[key] is None:
            return rows[key], "unknown", "", ""
        minutes, rest = divmod(round(time[key]), 60)
        span = interval(time.get(f"{key}_interval"))
        return rows[key], figure(time[key]), f"{minutes}:{rest:02}", span

    headings = ("Evacuation time", "Seconds", "Min:s", "95 % interval, s")
    caption = "Intervals cover the chance of the runs alone"
    return Table(headings, [] if time["mean"] is None else [row(key) for key in rows], caption)


def jam_table(summary: dict[str, Any], most: int) -> Table:
    """The worst jams."""
    rows = [
        (
            f"{rank}. {place(summary, jam)}",
            *(figure(jam[key], ",.0f") for key in ("duration", "held", "first", "last", "runs")),
        )
        for rank, jam in enumerate(summary["jams"][:most], 1)
    ]
    return Table(("Jam", "Lasts, s", "Held", "From, s", "Until, s", "Runs"), rows)


def congestion_table(summary: dict[str, Any], most: int) -> Table:
    """Where and when congestion is significant."""
    rows = [
        (
            place(summary, where),
            *(figure(where[key], ",.0f") for key in ("area", "duration", "first", "last", "runs")),
        )
        for where in summary["congestion"]["places"][:most]
    ]
    headings = ("Significant congestion", "Area, m²", "Lasts, s", "From, s", "Until, s", "Runs")
    return Table(headings, rows)


def level_table(summary: dict[str, Any]) -> Table:
    """What Fruin's levels mean, and how much of people's time is spent at each."""
    floors, stairs = (
        [*(f"up to {end}" for end in ends), f"above {ends[-1]}"]
        for ends in (WALKWAY_LEVELS, STAIR_LEVELS)
    )
    rows = [
        (level, floors[number], stairs[number], f"{100 * share:.0f}")
        for number, (level, share) in enumerate(summary["level_of_service"].items())
    ]
    headings = ("Level of service", "Floors, people per m²", "Stairs, people per m²", "Time, %")
    return Table(headings, rows, "Share of people's time at each level")


def passage_table(summary: dict[str, Any], kind: str) -> Table:
    """Exits, doors or stairs. Of many doors, the busiest come first."""
    patterns = {"width": ".2f", "count": ",.1f", "flow": ".2f", "first": ",.1f", "last": ",.1f"}
    headings = (PASSAGES[kind], "Width, m", "People", "Flow, 1/s", "First, s", "Last, s")
    if kind != "doors" or len(summary[kind]) <= FEW_ROWS:
        return Table(headings, _rows(summary[kind], patterns))
    doors = dict(sorted(summary[kind].items(), key=lambda pair: -pair[1]["count"]))
    return Table(headings, _rows(doors, patterns), leading="busiest")


def floor_table(summary: dict[str, Any]) -> Table:
    """When each floor is clear, if there are several."""
    floors = summary["floors"] if len(summary["floors"]) > 1 else {}
    return Table(
        ("Floor, without its stairwells", "Clear at, s"), _rows(floors, {"clear_time": ",.1f"})
    )


def _rows(by_name: dict[str, dict[str, Any]], patterns: dict[str, str]) -> list[tuple[str, ...]]:
    return [
        (name, *(figure(of[key], pattern) for key, pattern in patterns.items()))
        for name, of in by_name.items()
    ]
