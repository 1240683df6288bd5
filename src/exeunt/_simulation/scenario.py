"""The scenario that users hold."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from exeunt._errors import ScenarioError, suggest
from exeunt._models.registry import find_model
from exeunt._readers.plan import TABLE_KINDS
from exeunt._scenario.edits import edited, floor_read_by, plain_copy, unquoted
from exeunt._scenario.files import Files
from exeunt._scenario.resolve import resolve
from exeunt._scenario.room_groups import whole_groups
from exeunt._scenario.schema import ModelChoice
from exeunt._scenario.table import shown
from exeunt._simulation.features import check_features
from exeunt._simulation.setup import Setup

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Scenario:
    """A place, its people and how to simulate them. It never changes: `replace` makes another.

    Make one with `exeunt.load` or `Scenario.from_dict`.
    """

    __slots__ = ("__weakref__", "_data", "_files", "_setup")

    def __init__(self, data: dict[str, Any], files: Files) -> None:
        choice = ModelChoice.parse(data.get("model", {}), "model")
        model = find_model(choice.name)
        parameters = model.parameters.parse(
            choice.model_extra, "model", beside=ModelChoice.model_fields
        )
        spec, review = resolve(data, files, choice.cell_size or model.cell_size)
        check_features(spec, model)
        self._data, self._files = data, files
        self._setup = Setup(spec, model, parameters, review)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any], *, folder: str | os.PathLike[str] = ".") -> Self:
        """A scenario from the tables of a scenario file. Paths in it are relative to `folder`."""
        if not isinstance(data, Mapping):
            raise ScenarioError(f"A scenario is a dict of tables, not {shown(data)}.")
        return cls(plain_copy(data), Files(Path(folder).absolute()))

    def to_dict(self) -> dict[str, Any]:
        """The scenario as it runs, with defaults filled in and files and repeats written out."""
        setup = self._setup
        data: dict[str, Any] = plain_copy(setup.spec.model_dump(exclude_none=True))
        data["model"] = {"name": setup.model.name, "cell_size": setup.cell_size}
        data["model"]["grid_offset"] = list(setup.spec.model.grid_offset)
        data["model"] |= plain_copy(setup.parameters.model_dump(exclude_none=True))
        for kind in ("floors", "stairs", *TABLE_KINDS):
            data[kind] = {name: _without_empty(table) for name, table in data[kind].items()}
        if "fire" in data:
            data["fire"] = _without_empty(data["fire"])
        return {key: value for key, value in data.items() if value != {}}

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A scenario with a new value at each dotted path. None removes a key or a table."""
        changes = {unquoted(path): value for path, value in changes.items()}
        data = _for_model(self._data, changes, self._setup)
        # How a plan is read decides which names there are.
        drawn = {name for name, table in data.get("floors", {}).items() if "plan" in table}
        reading = {
            path: changes[path]
            for path in changes
            if floor_read_by(str(path)) in drawn or path in ("building", "furniture")
        }
        reread = self.replace(reading) if 0 < len(reading) < len(changes) else self
        for kind, name in filter(None, (reread._table_at(str(path)) for path in changes)):
            if "." in name:  # so that the path is not split there
                tables = data.get(kind, {})
                data = {**data, kind: {**tables, name: tables.get(name, {})}}
        other = type(self)(edited(data, changes), self._files)
        other._setup.share_lattice_of(self._setup)
        return other

    def plot(
        self, ax: "Axes | None" = None, *, floor: str | None = None, lattice: bool = False
    ) -> "Axes":
        """Draw the plan of one floor or of all, with the sites of the `lattice` if asked."""
        from exeunt._report.plots import plot_scenario

        return plot_scenario(self, ax, floor, lattice)

    def _repr_png_(self) -> bytes:
        from exeunt._report.plots import scenario_png

        return scenario_png(self)

    def _table_at(self, path: str) -> tuple[str, str] | None:
        """The kind and name of the table in which a path changes a key.

        A mistyped name would add a table, or remove none, when a change was meant.
        """
        kind, _, rest = path.partition(".")
        if kind not in ("floors", "stairs", *TABLE_KINDS) or "." not in rest:
            return None
        own, built = self._data.get(kind, {}), getattr(self._setup.spec, kind)
        for repeated in own.keys() - built.keys():
            storey = re.match(rf"{re.escape(repeated)}-\d+(?=\.)", rest)
            if storey and storey[0] not in own:
                raise ScenarioError(
                    f"{path}: '{storey[0]}' is one storey of '{repeated}', which repeats. Change "
                    f"{kind}.{repeated} for all storeys, or use the scenario.toml of a results "
                    "folder, which lists each."
                )
        plans = self._setup.review.plans.values() if kind == "exits" else ()
        known = own.keys() | built.keys() | {name for plan in plans for name in plan.proposals}
        known |= whole_groups(built, self._setup.spec.zones).keys() if kind == "groups" else set()
        if names := [name for name in known if f"{rest}.".startswith(f"{name}.")]:
            return kind, max(names, key=len)
        name = rest.rpartition(".")[0] if "building" in self._data else rest.partition(".")[0]
        raise ScenarioError(
            f"{path}: there is no '{name}' among the {kind}. {suggest(name, sorted(known))} "
            f"To add one, set {kind}.{name} to a whole table."
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((frozenset(self._setup.spec.floors), frozenset(self._setup.spec.exits)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario, (self._data, self._files)

    def __repr__(self) -> str:
        spec = self._setup.spec
        counts = ", ".join(
            f"{kind}: {len(getattr(spec, kind))}" for kind in ("floors", "exits", "groups")
        )
        return f"<Scenario {spec.title or 'untitled'!r}; {counts}; model: {spec.model.name}>"


def _without_empty(table: dict[str, Any]) -> dict[str, Any]:
    needed = ("positions", "people")
    return {key: value for key, value in table.items() if value not in ([], {}) or key in needed}


def _for_model(data: dict[str, Any], changes: Mapping[str, Any], setup: Setup) -> dict[str, Any]:
    """Another model or preset does not inherit the values that belong to this one."""
    table = data.get("model", {})
    if changes.get("model.name", setup.model.name) != setup.model.name:
        kept = {key: table[key] for key in ("cell_size", "grid_offset") if key in table}
        if kept.get("cell_size") == setup.model.cell_size:
            del kept["cell_size"]
        return {**data, "model": kept}
    if "model.preset" in changes:
        preset = {key: value for key, value in table.items() if key == "preset"}
        usual = plain_copy(setup.model.parameters.parse(preset).model_dump())
        return {
            **data,
            "model": {k: v for k, v in table.items() if k not in usual or usual[k] != v},
        }
    return data
