"""What the text of a draft means, as far as it means anything yet."""

import os
from dataclasses import dataclass, field
from typing import Any

from exeunt._editor.folder import FolderFiles
from exeunt._errors import ScenarioError
from exeunt._files.toml import parse_toml
from exeunt._scenario.edits import own_tables, plain_copy
from exeunt._simulation.loading import FLOOR
from exeunt._simulation.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Meaning:
    """There is a `scenario` or an `error`. With `blank` floors, the scenario is not to be run."""

    data: dict[str, Any] = field(default_factory=dict)
    scenario: Scenario | None = None
    error: str | None = None
    blank: tuple[str, ...] = ()  # the floors that have no outline yet

    def runnable(self) -> Scenario:
        """Or an error that says why there is none."""
        if self.scenario is None or self.blank:
            raise ScenarioError(self.error or f"floors.{self.blank[0]}: it is empty. Draw a room.")
        return self.scenario

    def proposals(self) -> set[str]:
        """The exits that a plan offers, and that are shut until the scenario names them."""
        plans = self.scenario._setup.review.plans.values() if self.scenario else ()
        return {name for plan in plans for name in plan.proposals}


def meaning_of(text: str, file: str, files: FolderFiles) -> Meaning:
    """A floor that is still empty gets a stand-in, so that all else can be checked and shown."""
    data: dict[str, Any] = {}
    blank: tuple[str, ...] = ()
    try:
        data = plain_copy(parse_toml(text, file))
        floors = dict(own_tables("floors", data.get("floors", {})))
        if "building" in data:
            is_furnished = data.get("furniture") is True
            brought = files.building(str(data["building"]), with_furniture=is_furnished).floors
        else:
            brought, floors = {}, floors or {FLOOR: {}}
        blank = tuple(n for n, table in floors.items() if n not in brought and _is_blank(table))
        floors |= {name: {**floors[name], "rooms": [[0, 0, 1, 1]], "walls": None} for name in blank}
        scenario = Scenario(plain_copy(data | {"floors": floors}), files)
        files.give_fire(scenario._setup)
        return Meaning(data, scenario, None, blank)
    except ScenarioError as error:
        return Meaning(data, None, str(error).replace(f"{files.folder}{os.sep}", ""), blank)


def _is_blank(floor: dict[str, Any]) -> bool:
    has_plan = "plan" in floor and floor.get("traced") is not True
    return not (has_plan or floor.get("rooms") or floor.keys() & {"walkable", "map"})
