"""Rooms and other zones, in tables and in words. Older results lack all but the measured keys."""

import math
from typing import Any

from exeunt._report import wording
from exeunt._report.tables import Table, figure
from exeunt._results.zone_finder import noun_for

Summary = dict[str, Any]
Figures = dict[str, Any]

ABOUT_WALKS = (
    "A longest walk is from the farthest place to the nearest exit that is ever open, round walls "
    "and along stairs. People may well take a longer way."
)
ABOUT_CLEARING = (
    "The time at which a room or zone is clear counts everyone who passes through it, and not "
    "only those who start there."
)
NARROW_WALK = "Longest\nwalk, m"  # on a terminal it leaves more room for names
_WALK, _CLEAR, _LAST = "Longest walk, m", "Clear at, s", "last to clear"


def room_table(summary: Summary, *, is_brief: bool = False) -> Table:
    """The zones that have a use, the last to clear first. A brief one fits a terminal."""
    has_floors, is_full = len(summary["floors"]) > 1, not is_brief
    rows = [
        (
            name,
            *[room["floor"]] * has_floors,
            *[room["use"]] * is_full,
            figure(room["people"]).removesuffix(".0"),
            walk_text(room["longest_walk"]),
            _clear_text(room),
            *[figure(room["peak_density"], ".2f")] * is_full,
        )
        for name, room in _last_first(summary)
        if room.get("use")
    ]
    texts = ("Room", *["Floor"] * has_floors, *["Use"] * is_full)
    figures = (_WALK, _CLEAR, "Peak, 1/m²") if is_full else (NARROW_WALK, _CLEAR)
    headings = (*texts, "People", *figures)
    return Table(headings, rows, text_columns=len(texts), leading=_LAST, is_whole=True)


def zone_table(summary: Summary) -> Table:
    """The other zones, likewise."""
    has_walks = _has_walks(summary)
    rows = [
        (
            name,
            *(figure(zone[key], ".2f") for key in ("density", "peak_density", "speed")),
            *[walk_text(zone.get("longest_walk"))] * has_walks,
            _clear_text(zone),
        )
        for name, zone in _last_first(summary)
        if not zone.get("use")
    ]
    headings = ("Zone", "Density, 1/m²", "Peak, 1/m²", "Speed, m/s", *[_WALK] * has_walks, _CLEAR)
    return Table(headings, rows, leading=_LAST, is_whole=True)


def room_sentence(summary: Summary) -> str:
    """The longest walk and the last room to clear; empty if neither is known."""
    if not _has_walks(summary):
        return ""
    zones, said = summary["zones"], []
    walks = {n: zone["longest_walk"] for n, zone in zones.items() if zone["longest_walk"]}
    if walks:
        name = max(walks, key=walks.__getitem__)
        said.append(
            f"The longest walk from any room or zone to an exit is {walk_text(walks[name])}\xa0m, "
            f"from {_named(summary, name)}."
        )
    if sealed := [name for name, zone in zones.items() if zone["longest_walk"] is None]:
        more = f", or from {len(sealed) - 1:,} more" * (len(sealed) > 1)
        said.append(f"No way leads out of {_named(summary, sealed[0])}{more}.")
    return " ".join(said + _about_clearing(summary))


def _about_clearing(summary: Summary) -> list[str]:
    """A zone that is later than all rooms is named too: it may be a room of unknown use."""
    if summary["incomplete_runs"]:
        return ["People were left inside, so the times at which places are clear may be too low."]
    ranked = [(n, zone) for n, zone in _last_first(summary) if zone["clear_time"] is not None]
    last_room = [(name, zone) for name, zone in ranked if zone["use"]][:1]
    said = [
        f"The last {noun_for(zone['use'])} to clear is {_placed(summary, name)}, after "
        f"{wording.duration(zone['clear_time'])} on average."
        for name, zone in dict(last_room + ranked[:1]).items()
    ]
    # The greatest of the means is below the mean of the greatest.
    is_low = len(ranked) > 1 and summary["runs"] > 1
    return said + ["In any one run, another may be much later."] * is_low


def walk_text(metres: float | None) -> str:
    """Rounded up."""
    return "no way out" if metres is None else figure(math.ceil(round(10 * metres, 6)) / 10)


def _has_walks(summary: Summary) -> bool:
    return any("longest_walk" in zone for zone in summary["zones"].values())


def _named(summary: Summary, name: str) -> str:
    return f"{noun_for(summary['zones'][name]['use'])} {_placed(summary, name)}"


def _placed(summary: Summary, name: str) -> str:
    floor = f" on floor '{summary['zones'][name]['floor']}'"
    return f"'{name}'" + floor * (len(summary["floors"]) > 1)


def _clear_time(zone: Figures) -> float:
    """Infinite if it never cleared, and below zero if nobody was ever in it."""
    if zone["clear_time"] is not None:
        return float(zone["clear_time"])
    return math.inf if zone["peak_density"] else -math.inf


def _clear_text(zone: Figures) -> str:
    return "never" if _clear_time(zone) == math.inf else figure(zone["clear_time"])


def _last_first(summary: Summary) -> list[tuple[str, Figures]]:
    return sorted(summary["zones"].items(), key=lambda pair: -_clear_time(pair[1]))
