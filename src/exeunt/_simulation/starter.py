"""A commented scenario file to start from."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.building import is_building
from exeunt._readers.formats import is_fds
from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Plan, Table
from exeunt._readers.wording import place
from exeunt._scenario.edits import floor_read_by, plain_copy
from exeunt._scenario.files import Files
from exeunt._scenario.occupants import GROUP
from exeunt._scenario.resolve import Review
from exeunt._scenario.schema import FLOOR_OPTIONS
from exeunt._scenario.shapes import to_wkt
from exeunt._simulation.building_starter import building_starter
from exeunt._simulation.fds_starter import fire_hint, stair_hints
from exeunt._simulation.loading import FLOOR, is_scenario_file
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.stacking import Stack, stack_of
from exeunt._simulation.starter_text import (
    GROUP_HINTS,
    HEADER,
    PREMOVEMENT_HINT,
    SETTINGS,
    as_toml,
    comment,
    path_from,
)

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
entrance = true  # people came in here, so many will leave here
# max_flow = 1.5  # people per second; also: opens, closes, closed
"""
_AREA_HINT = "# area = [0, 0, 30, 10]  # where they start; by default anywhere on the floor\n"
_PLAIN_KEYS = ("count", "arrive", "via", "exits")
_STARTING_DENSITY = 0.5  # people per m², where the user names no number


def starter(
    plan_files: list[Path],
    people: int | None,
    folder: Path,
    scale: float | None,
    changes: Mapping[str, Any],
) -> tuple[str, list[str], str]:
    """A scenario that will stand in `folder` as text, what it assumes, and what is left to do."""
    if people is not None and people < 0:
        raise ScenarioError(f"--people: {people} cannot be used. Give 0 or more.")
    if len(plan_files) == 1 and is_building(plan_files[0]):
        return building_starter(plan_files[0], people, folder, scale, changes), [], "Edit it"
    if others := [path for path in changes if floor_read_by(path) is None]:
        keys = f"a floor's {', '.join(FLOOR_OPTIONS)}, as in floors.{FLOOR}.units"
        raise ScenarioError(
            f"--set {others[0]}: init takes only {keys}. Write the rest into the file."
        )
    if not plan_files:
        if changes or scale is not None:
            raise ScenarioError("--scale and --set say how to read a plan. Name one.")
        group = f"[groups.audience]\ncount = {500 if people is None else people}\n"
        return f"{HEADER}{_HALL}\n{group}{_AREA_HINT}{GROUP_HINTS}\n{SETTINGS}", [], "Edit it"
    for file in filter(is_scenario_file, plan_files):
        raise ScenarioError(f"{file} is a scenario already. Give a plan, or nothing.")
    files = Files(Path.cwd())
    stack = stack_of(plan_files, files, scale, changes)
    review = _review(stack, files)
    plans, is_fire_model = review.plans, is_fds(plan_files[0])
    parts = [
        HEADER + as_toml({"title": plan_files[0].absolute().stem}),
        *["".join(map(comment, stack.remarks))] * bool(stack.remarks),
        *(_floor(name, table, review, folder) for name, table in stack.floors.items()),
        *(as_toml({"stairs": {name: table}}) for name, table in stack.stairs.items()),
        *(stair_hints(list(plans)) if is_fire_model else ()),
        _exits(plans),
        _groups(plans[FLOOR], people) if len(plans) == 1 else _groups_by_floor(plans, people),
        *(fire_hint(plan_files[0], folder) if is_fire_model else ()),
        SETTINGS,
    ]
    has_exit = any(plan.exits for plan in plans.values())
    task = "Add the stairs there" if is_fire_model and len(plans) > 1 else "Edit it"
    return (
        "\n".join(parts),
        stack.remarks,
        task if has_exit else "The plan marks no exit: add one there",
    )


def _review(stack: Stack, files: Files) -> Review:
    """In a building of several floors, each exit is named after its own."""
    scenario = Scenario(plain_copy({"floors": stack.floors, "stairs": stack.stairs}), files)
    names = [
        f"exits.{floor}-{name}"
        for floor, plan in scenario._setup.review.plans.items()
        for name in plan.exits
        if len(stack.floors) > 1 and not name.startswith(f"{floor}-")
    ]
    return scenario.replace({name: {} for name in names})._setup.review


def _floor(name: str, table: Table, review: Review, folder: Path) -> str:
    prefix = f"floors.{name}: "
    notes = [note.removeprefix(prefix) for note in review.notes if note.startswith(prefix)]
    table = table | {"plan": path_from(folder, Path(table["plan"]))}
    return "".join(map(comment, notes)) + as_toml({"floors": {name: table}})


def _exits(plans: dict[str, Plan]) -> str:
    tables = [
        _exit(name, table, plan, floor if len(plans) > 1 else None)
        for floor, plan in plans.items()
        for name, table in plan.exits.items()
    ]
    if tables:
        return comment("From the plan. Add closed = true to one that is no way out.") + "\n".join(
            tables
        )
    floor, plan = next(iter(plans.items()))
    largest = max(polygons_of(plan.walkable), key=lambda part: part.area)
    corners = shapely.get_coordinates(largest.exterior)
    longest = np.argmax(np.hypot(*np.diff(corners, axis=0).T))
    x, y = corners[longest : longest + 2].mean(axis=0)
    return comment("The plan marks no exit. Add a table like this for each:") + (
        f"# [exits.main]\n# at = [{x:.2f}, {y:.2f}]  # the middle of the doorway\n# width = 1.2\n"
        + f'# floor = "{floor}"\n' * (len(plans) > 1)
    )


def _exit(name: str, table: Table, plan: Plan, floor: str | None) -> str:
    """An area and a stair's flow stay in the plan, so that they follow when it is changed."""
    own = {"floor": floor, **table, "area": None, "guessed": name in plan.guessed or None}
    own = plain_copy(own | ({"max_flow": None} if name in plan.wells else {}))
    text = as_toml({"exits": {name: own}})
    return text + comment(_area_at(table["area"])) if "area" in table else text


def _groups(plan: Plan, people: int | None) -> str:
    if plan.groups and people is None:
        tables = [
            as_toml({"groups": {name: {key: table[key] for key in _PLAIN_KEYS if key in table}}})
            + comment(_area_at(table["area"]) if "area" in table else "Placed one by one.")
            for name, table in plan.groups.items()
        ]
        remark = comment("From the plan. What is written here amends it.")
        return remark + "\n".join(tables) + PREMOVEMENT_HINT
    area = plan.start_area or plan.walkable
    count = _placeholder(area.area) if people is None else people
    groups: dict[str, Any] = {name: {"count": 0} for name in plan.groups if name != GROUP}
    groups[GROUP] = {"count": count}
    if plan.start_area is not None:
        groups[GROUP]["area"] = to_wkt(shapely.force_2d(plan.start_area))
    remark = comment("The count is a placeholder: put in the real one.") * (people is None)
    hint = _AREA_HINT * (plan.start_area is None)
    return remark + as_toml({"groups": groups}) + hint + GROUP_HINTS


def _groups_by_floor(plans: dict[str, Plan], people: int | None) -> str:
    """Everyone is shared out by area, so that no storey is forgotten."""
    areas = np.array([plan.walkable.area for plan in plans.values()])
    total = _placeholder(areas.sum()) if people is None else people
    counts = np.diff(np.round(total * np.cumsum([0, *areas]) / areas.sum())).astype(int).tolist()
    groups: dict[str, Table] = {
        name: {"count": 0} for plan in plans.values() for name in plan.groups
    }
    for floor, count in zip(plans, counts, strict=True):
        groups[f"{GROUP}-{floor}"] = {"floor": floor, "count": count}
    remark = "Shared out by area." + " The total is a placeholder." * (people is None)
    return comment(f"{remark} Put in the real counts.") + as_toml({"groups": groups}) + GROUP_HINTS


def _placeholder(area: float) -> int:
    return max(1, min(round(_STARTING_DENSITY * area), 1000))


def _area_at(area: BaseGeometry) -> str:
    return f"An area of {area.area:,.1f} m² at {place(*area.point_on_surface().coords[0])}."
