"""A commented scenario file to start from."""

import os
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
import shapely
import tomli_w

from exeunt._errors import ScenarioError
from exeunt._lattice.layout import wall_edges
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._scenario.resolve import Files
from exeunt._scenario.shapes import to_wkt
from exeunt._simulation.loading import is_scenario_file, load

_HEADER = "# Lengths are metres, times are seconds, and y points north.\n"
_HALL = """\
title = "A hall with two exits"

[floors.ground]
walkable = [0, 0, 30, 20]  # a rectangle, a list of points, or WKT; or: plan = "drawing.dxf"
obstacles = [[12, 8, 18, 12]]

[exits.north]
at = [15, 20]  # the middle of the doorway, on a wall
width = 1.2

[exits.east]
at = [30, 5]
width = 1.8
# max_flow = 1.5  # people per second; also: opens, closes, closed
"""
_GROUP_HINTS = """\
# profile = "adults"  # or "rimea", "imo-passengers", ...; or: speed = { normal = [1.3, 0.2] }
# premovement = { uniform = [10, 60] }  # without this, everyone starts at once
"""
_SETTINGS = """\
[model]
name = "standard"
preset = "design"  # conservative; "measured" is fitted to laboratory experiments

[run]
runs = 100
seed = 0
"""
_STARTING_DENSITY = 0.5  # people per m², where the user names no number


def starter(plan_file: Path | None, people: int | None, folder: Path) -> str:
    """The text of a scenario that will stand in `folder`: a hall, or what a plan brings."""
    if people is not None and people < 0:
        raise ScenarioError(f"--people: {people} cannot be used. Give 0 or more.")
    if plan_file is None:
        group = f"[groups.audience]\ncount = {500 if people is None else people}\n"
        hint = "# area = [0, 0, 30, 10]  # where they start; by default anywhere on the floor\n"
        return f"{_HEADER}{_HALL}\n{group}{hint}{_GROUP_HINTS}\n{_SETTINGS}"
    if is_scenario_file(plan_file):
        raise ScenarioError(f"{plan_file} is a scenario already. Give a plan, or nothing.")
    known = load(plan_file).to_dict()
    plan = Files(Path()).plan(str(plan_file), PlanOptions(cell_size=0.4))
    floor = {"floors": {"ground": {"plan": _path_from(folder, plan_file)}}}
    parts = [
        _HEADER + _toml({"title": plan_file.stem}),
        "".join(_comment(note) for note in plan.notes) + _toml(floor),
        _exits(plan, known.get("exits", {})),
        _groups(plan, people),
        _SETTINGS,
    ]
    return "\n".join(parts)


def _exits(plan: Plan, exits: dict[str, Any]) -> str:
    if exits:
        tables = {name: _as_written(table) for name, table in exits.items()}
        return _comment("From the plan. Add closed = true to one that is no way out.") + _toml(
            {"exits": tables}
        )
    starts, ends, _ = wall_edges(plan.walkable)
    longest = np.argmax(np.hypot(*(ends - starts).T))
    x, y = (starts[longest] + ends[longest]) / 2
    return _comment("The plan marks no exit. Add a table like this for each:") + (
        f"# [exits.main]\n# at = [{x:.2f}, {y:.2f}]  # the middle of the doorway\n# width = 1.2\n"
    )


def _groups(plan: Plan, people: int | None) -> str:
    if plan.groups and people is None:
        names = ", ".join(plan.groups)
        return _comment(f"The plan brings these groups: {names}. A [groups.NAME] table amends one.")
    area = plan.start_area or plan.walkable
    count = max(1, min(round(_STARTING_DENSITY * area.area), 1000)) if people is None else people
    groups: dict[str, Any] = {name: {"count": 0} for name in plan.groups if name != "people"}
    groups["people"] = {"count": count}
    if plan.start_area is not None:
        groups["people"]["area"] = to_wkt(shapely.force_2d(plan.start_area))
    remark = _comment("The count is a placeholder: put in the real one.") * (people is None)
    return remark + _toml({"groups": groups}) + _GROUP_HINTS


def _as_written(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if key != "floor" and value is not False}


def _toml(tables: dict[str, Any]) -> str:
    """With short lists on one line, as people write them."""
    return (
        tomli_w.dumps(tables, indent=0)
        .replace("[\n", "[")
        .replace(",\n]", "]")
        .replace(",\n", ", ")
    )


def _comment(text: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return "".join(f"# {line}\n" for line in textwrap.wrap(printable, 96))


def _path_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # another drive
        return file.resolve().as_posix()
