"""Scenarios from files: a scenario file, or a bare plan."""

import os
import tomllib
from pathlib import Path
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.plan import PlanOptions
from exeunt._scenario.edits import plain_copy
from exeunt._scenario.resolve import Files
from exeunt._simulation.scenario import Scenario

_FLOOR, _GROUP = "ground", "people"


def load(path: str | os.PathLike[str], *, people: int | None = None) -> Scenario:
    """Read a scenario file (.toml), or any readable plan.

    `people` puts that many into a plan, in its start areas if it marks any, instead of its own.
    """
    file = Path(path)
    files = Files(file.absolute().parent)
    data = _read_toml(file) if is_scenario_file(file) else plan_tables(file, files, people)
    try:
        scenario = Scenario(plain_copy(data), files)
        return (
            scenario
            if people is None or not is_scenario_file(file)
            else _with_people(scenario, people)
        )
    except ScenarioError as error:
        raise ScenarioError(f"{file}: {error}") from None


def is_scenario_file(file: Path) -> bool:
    """Whether the file is a scenario, rather than a plan."""
    return file.suffix.lower() == ".toml"


def plan_tables(file: Path, files: Files, people: int | None) -> dict[str, Any]:
    """The smallest scenario for a plan."""
    name = file.absolute().name
    plan = files.plan(name, PlanOptions(cell_size=0.4))
    data: dict[str, Any] = {"title": file.stem, "floors": {_FLOOR: {"plan": name}}}
    if people is not None:
        data["groups"] = {name: {"count": 0} for name in plan.groups}
        data["groups"][_GROUP] = {"count": people, "area": plan.start_area}
    return data


def _read_toml(file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(file))
    except (ValueError, RecursionError) as error:
        raise ScenarioError(
            f"{file}: this is not valid TOML: {error}. Check quotes and brackets there; "
            "numbers take a decimal point, and paths take / or single quotes."
        ) from None


def _with_people(scenario: Scenario, people: int) -> Scenario:
    groups = scenario._setup.spec.groups
    if len(groups) > 1:
        raise ScenarioError(
            f"there are {len(groups)} groups, so it is not clear where {people} people go. "
            "Set groups.NAME.count instead."
        )
    if groups:
        return scenario.replace({f"groups.{next(iter(groups))}.count": people})
    return scenario.replace({f"groups.{_GROUP}": {"count": people}})
