"""The files that a scenario names."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from exeunt._readers.building import Building
from exeunt._readers.formats import read_in_place
from exeunt._readers.ifc.reader import read_building
from exeunt._readers.people import read_people
from exeunt._readers.placing import before_offset, placed
from exeunt._readers.plan import Plan, PlanOptions


@dataclass
class Files:
    """Each is read once, so that its variants see the same."""

    folder: Path
    _plans: dict[tuple[str, PlanOptions], Plan] = field(default_factory=dict)
    _people: dict[str, tuple[list[dict[str, Any]], list[str]]] = field(default_factory=dict)
    _buildings: dict[tuple[str, bool], Building] = field(default_factory=dict)

    def building(self, name: str, *, with_furniture: bool) -> Building:
        if (key := (name, with_furniture)) not in self._buildings:
            self._buildings[key] = read_building(self.path(name), with_furniture=with_furniture)
        return self._buildings[key]

    def plan(self, name: str, options: PlanOptions) -> Plan:
        key = name, before_offset(options)
        if key not in self._plans:
            self._plans[key] = read_in_place(self.path(name), key[1])
        return placed(self._plans[key], options)

    def people(self, name: str) -> tuple[list[dict[str, Any]], list[str]]:
        if name not in self._people:
            self._people[name] = read_people(self.path(name))
        return self._people[name]

    def path(self, name: str) -> Path:
        return self.folder / name.replace("\\", "/")
