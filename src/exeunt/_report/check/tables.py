"""The tables in the text of `check`. Where there are many rows, the weightiest come first."""

import math
from typing import Any

from exeunt._report.rooms import NARROW_WALK, walk_text
from exeunt._report.tables import FEW_ROWS, PASSAGES, Table, figure
from exeunt._scenario.room_groups import group_title, whole_groups


def found_tables(found: dict[str, Any]) -> list[Table]:
    """Of what `inspect` found."""
    return [*(_passages(found, kind) for kind in PASSAGES), _zones(found), _groups(found)]


def _passages(found: dict[str, Any], kind: str) -> Table:
    passages = list(found[kind].items())
    if is_ranked := kind == "doors" and len(passages) > FEW_ROWS:
        passages.sort(key=lambda pair: pair[1]["width"])
    rows = [
        (name, *(figure(of[key], ".2f") for key in ("width", "x", "y")), of["floor"])
        for name, of in passages
    ]
    headings = (PASSAGES[kind], "Width, m", "x", "y", "Floor")
    return Table(headings, rows, leading="narrowest" if is_ranked else None)


def _zones(found: dict[str, Any]) -> Table:
    def walk(zone: dict[str, Any]) -> float:
        return math.inf if zone["longest_walk"] is None else float(zone["longest_walk"])

    has_floors, has_walks = len(found["floors"]) > 1, found["sites"] is not None
    rows = [
        (
            name,
            *[zone["floor"]] * has_floors,
            figure(zone["area"]),
            figure(zone["people"]).removesuffix(".0"),
            walk_text(zone["longest_walk"]) if has_walks else "-",
        )
        for name, zone in sorted(found["zones"].items(), key=lambda pair: -walk(pair[1]))
    ]
    headings = ("Zone", *["Floor"] * has_floors, "Area, m²", "People", NARROW_WALK)
    return Table(headings, rows, "", 1 + has_floors, leading="farthest" if has_walks else None)


def _groups(found: dict[str, Any]) -> Table:
    counts = [
        (group_title(group, parts), sum(found["groups"][part] for part in parts))
        for group, parts in whole_groups(found["groups"], found["zones"]).items()
    ]
    if len(counts) > FEW_ROWS:
        counts.sort(key=lambda pair: -pair[1])
    rows = [(title, f"{count:,}") for title, count in counts]
    return Table(("Group", "People"), rows, leading="largest")
