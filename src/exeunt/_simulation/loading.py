"""Scenarios from files: a scenario file, a building, or a bare plan."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._files.toml import parse_toml
from exeunt._models.registry import find_model
from exeunt._readers.building import is_building
from exeunt._readers.plan import Plan, Table
from exeunt._scenario.edits import edited, floor_read_by, plain_copy
from exeunt._scenario.files import Files
from exeunt._scenario.occupants import GROUP
from exeunt._scenario.resolve import plan_options
from exeunt._scenario.room_groups import whole_groups
from exeunt._scenario.schema import Floor, ModelChoice
from exeunt._simulation.scenario import Scenario

FLOOR = "ground"  # the name that a bare plan gets


def load(
    path: str | os.PathLike[str], *, people: int | None = None, scale: float | None = None
) -> Scenario:
    """Read a scenario file (.toml), an IFC model, or any readable plan.

    `people` puts that many into a plan, in its start areas if it marks any, instead of its own.
    `scale` is a plan's metres per pixel, cell or unit.
    """
    return load_changed(Path(path), people, scale, {})


def load_changed(
    file: Path, people: int | None, scale: float | None, changes: Mapping[str, Any]
) -> Scenario:
    """The scenario in a file, with a new value at each dotted path."""
    files = Files(file.absolute().parent)
    if is_building(file):
        data = _building_tables(file, files, people, scale, changes)
        changes = {path: value for path, value in changes.items() if path != "furniture"}
    elif not is_scenario_file(file):
        storey = f"floors.{FLOOR}.elevation"
        own = [path for path in changes if floor_read_by(path) == FLOOR or path == storey]
        floors = {FLOOR: {"plan": file.absolute().name, "scale": scale}}
        floor = edited({"floors": floors}, {path: changes[path] for path in own})["floors"][FLOOR]
        data = _plan_tables(file, floor, read_floor(FLOOR, floor, files), people)
        changes = {path: value for path, value in changes.items() if path not in own}
    elif scale is not None:
        raise ScenarioError(
            f"{file} is a scenario, in which each plan has its own scale. Set it there."
        )
    else:
        data = parse_toml(read_text(file), file)
    try:
        scenario = Scenario(plain_copy(data), files)
        if people is not None and is_scenario_file(file):
            scenario = _with_people(scenario, people)
        return scenario.replace(changes) if changes else scenario
    except ScenarioError as error:
        raise ScenarioError(f"{file}: {error}") from None


def is_scenario_file(file: Path) -> bool:
    """Whether the file is a scenario, rather than a plan."""
    return file.suffix.lower() == ".toml"


def default_cell_size() -> float:
    """For a plan that has no model yet. Asking loads the standard model, so it is done late."""
    return find_model(ModelChoice().name).cell_size


def read_floor(name: str, table: Table, files: Files) -> Plan:
    """The plan as the table of a floor reads it."""
    floor = Floor.parse(table, f"floors.{name}")
    return files.plan(str(floor.plan), plan_options(floor, default_cell_size()))


def _building_tables(
    file: Path, files: Files, people: int | None, scale: float | None, changes: Mapping[str, Any]
) -> dict[str, Any]:
    """The smallest scenario for a building. It is read here, so that an error names it once."""
    if scale is not None:
        raise ScenarioError(f"{file} states its own unit. Leave out the scale.")
    name, furniture = file.absolute().name, changes.get("furniture")
    files.building(name, with_furniture=furniture is True)
    return {
        "title": file.absolute().stem,
        "building": name,
        "furniture": furniture,
        "groups": {GROUP: {"count": people}},
    }


def _plan_tables(file: Path, floor: Table, plan: Plan, people: int | None) -> dict[str, Any]:
    """The smallest scenario for a plan."""
    data: dict[str, Any] = {"title": file.absolute().stem, "floors": {FLOOR: floor}}
    if people is not None:
        data["groups"] = {name: {"count": 0} for name in plan.groups}
        data["groups"][GROUP] = {"count": people, "area": plan.start_area}
    return data


def _with_people(scenario: Scenario, people: int) -> Scenario:
    groups = whole_groups(scenario._setup.spec.groups, scenario._setup.spec.zones)
    if len(groups) > 1:
        raise ScenarioError(
            f"there are {len(groups)} groups, so it is not clear where {people} people go. "
            "Set groups.NAME.count instead."
        )
    if groups:
        return scenario.replace({f"groups.{next(iter(groups))}.count": people})
    return scenario.replace({f"groups.{GROUP}": {"count": people}})
