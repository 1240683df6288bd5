"""What the page asks to have changed, and what else must change with it."""

import copy
import json
import tomllib
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from pydantic import BaseModel, Field, JsonValue

from exeunt._editor.fields import Holding, holdings, named_kinds
from exeunt._editor.toml_text import Keys, TomlText
from exeunt._errors import ScenarioError
from exeunt._files.toml import parse_toml, parse_value
from exeunt._scenario.edits import amended, plain_copy
from exeunt._scenario.schema import ModelChoice, Spec

# By the kind of table that is named: the keys that may name one.
_REFERENCES = {
    "floors": ("floor", "upper", "lower"),
    "exits": ("exits", "exit_shares"),
    "zones": ("via", "small_rooms", "exempt"),
}
_LIMITS = ["fire", "limits"]
_BY_HAND = "This change does not fit the way that the file is written. Make it under Text."


class Change(BaseModel):
    """`set` with no value removes. `write` takes its value as text, as --set does."""

    verb: Literal["set", "write", "append", "rename"] = "set"
    path: list[str | int] = Field(min_length=1, max_length=6)
    value: JsonValue = None


def changed(text: str, changes: Sequence[Change], file: str) -> str:
    """The text of a scenario file after these changes."""
    revision = _Revision(text, file)
    try:
        for change in changes:
            revision.make(change)
        result = str(revision.text)
        is_true = _canonical(tomllib.loads(result)) == _canonical(revision.data)
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        raise ScenarioError(_BY_HAND) from error
    if not is_true:
        raise ScenarioError(_BY_HAND)
    return result


def keeping_shut(proposals: set[str], changes: Sequence[Change]) -> list[Change]:
    """To name a proposal opens it, which a change of its place or width does not mean."""
    named = {own.path[1] for own in changes if own.path[0] == "exits" and len(own.path) > 2}
    shut = [Change(path=["exits", name, "closed"], value=True) for name in named & proposals]
    return [*shut, *changes]


def _canonical(data: dict[str, Any]) -> str:
    return json.dumps({k: v for k, v in data.items() if v != {}}, sort_keys=True, default=str)


class _Revision:
    """Each step is made in the text and in its tables, so that the two can be compared."""

    def __init__(self, text: str, file: str) -> None:
        self.data = parse_toml(text, file)
        tables = {kind: own for kind, own in holdings(Spec).items() if own.table is not None}
        self.text = TomlText(text, {kind: 1 + own.is_named for kind, own in tables.items()})

    def make(self, change: Change) -> None:
        path, value = change.path, plain_copy(change.value)
        if change.verb == "rename":
            self._rename(str(path[0]), str(path[1]), str(value).strip())
        elif change.verb == "append":
            self._append(path, value)
        else:
            self._set(path, parse_value(str(value)) if change.verb == "write" else value)

    def _append(self, path: Keys, value: Any) -> None:
        if entries := self._as_list(path):
            self._put([*path, len(entries)], value)
        else:
            self._put(path, [value])

    def _set(self, path: Keys, value: Any) -> None:
        kind = str(path[0])
        is_named = holdings(Spec).get(kind, Holding("value")).is_named
        if is_named and len(path) == 2:
            self._set_table(kind, str(path[1]), value)
        elif list(path[:-1]) == _LIMITS:
            self._set_limit(str(path[-1]), value)
        elif isinstance(path[-1], int):
            is_emptied = len(self._as_list(path[:-1])) == 1 and value is None
            self._put(path[:-1] if is_emptied else path, value)
        else:
            if value is not None:
                self._drop_ruled_out(path, value, is_named=is_named)
            self._put(path, value)

    def _set_limit(self, key: str, value: Any) -> None:
        """Limits that only name a set are written as that name."""
        before = self._at(_LIMITS) or {}
        table = ({"set": before} if isinstance(before, str) else before) | {key: value}
        table = {name: own for name, own in table.items() if own is not None}
        if table.keys() <= {"set"}:
            self._put(_LIMITS, table.get("set"))
        elif isinstance(before, str):
            self._put(_LIMITS, table)
        else:
            self._put([*_LIMITS, key], value)

    def _drop_ruled_out(self, path: Keys, value: Any, *, is_named: bool) -> None:
        table = self._at(path[:-1]) or {}
        kept = table.keys()
        if is_named and len(path) == 3:
            kept = amended(str(path[0]), table, {str(path[2]): value}).keys()
        elif list(path) == ["model", "name"] and value != table.get("name", "standard"):
            kept = ModelChoice.model_fields.keys()  # the rest are another model's parameters
        for key in table.keys() - kept:
            self._put([*path[:-1], key], None)

    def _set_table(self, kind: str, name: str, table: Any) -> None:
        floors = list(self.data.get("floors", {}))
        is_second_floor = kind == "floors" and table is not None and len({*floors, name}) == 2
        if is_second_floor and "building" not in self.data:
            for path, own in list(self._tables()):
                if "floor" in dict(named_kinds())[path[0]].model_fields and "floor" not in own:
                    self._put([*path, "floor"], floors[0])
        if table is None and self._has_a_place(kind, name):
            self._forget(kind, name)
        self._put([kind, name], table)

    def _has_a_place(self, kind: str, name: str) -> bool:
        """A table with none only amends what a plan brings, and that stays."""
        own = holdings(dict(named_kinds())[kind])
        keys = (self._at([kind, name]) or {}).keys() & own.keys()
        is_brought = "building" in self.data and not keys & {"walkable", "rooms"}
        return not is_brought if kind == "floors" else any(own[key].is_geometry for key in keys)

    def _forget(self, kind: str, name: str) -> None:
        """A group's last exit stays named: with none it could use them all, in silence."""
        for path, value in list(self._naming(kind, name)):
            if kind == "floors":
                self._set_table(path[0], path[1], None)
            elif path[0] == "fire" and value == name:
                self._put(path, None)
            elif isinstance(value, list) and (len(value) > 1 or kind != "exits"):
                self._put(path, [other for other in value if other != name] or None)
        if kind == "seats":
            self._put(["groups", name], None)

    def _rename(self, kind: str, old: str, new: str) -> None:
        kinds = [kind, "groups"] if kind == "seats" else [kind]
        if not new or any(new in self.data.get(each, {}) for each in kinds):
            raise ScenarioError(f"{kind}.{old}: the name '{new}' is taken or empty. Give another.")
        for each in (each for each in kinds if old in self.data.get(each, {})):
            self.text.rename([each, old], new, self.data[each][old])
            self.data[each][new] = self.data[each].pop(old)
        for path, value in list(self._naming(kind, old)):
            if isinstance(value, dict):
                self._put(path, {new if key == old else key: own for key, own in value.items()})
            else:
                self._put(path, new if value == old else [new if n == old else n for n in value])

    def _naming(self, kind: str, name: str) -> Iterator[tuple[tuple[str, ...], Any]]:
        """The keys whose values name that table."""
        for path, table in (*self._tables(), (("fire",), self.data.get("fire", {}))):
            for key in table.keys() & _REFERENCES.get(kind, ()):
                if name in ([table[key]] if isinstance(table[key], str) else table[key]):
                    yield (*path, key), table[key]

    def _tables(self) -> Iterator[tuple[tuple[str, str], dict[str, Any]]]:
        for kind, _ in named_kinds():
            for name, table in self.data.get(kind, {}).items():
                yield (kind, name), table

    def _as_list(self, path: Keys) -> list[Any]:
        """The list at a key of a table. One that is written as its only entry gets brackets."""
        if (value := self._at(path)) is None:
            return []
        entries = holdings(dict(named_kinds())[str(path[0])])[str(path[2])].entries(value)
        if entries != value:
            self._put(path, entries)
        return entries

    def _at(self, path: Keys) -> Any:
        value: Any = self.data
        for key in path:
            if (value := value.get(key)) is None:
                break
        return value

    def _put(self, path: Keys, value: Any) -> None:
        if value is None and not isinstance(path[-1], int) and self._at(path) is None:
            return
        self.text.put(path, value)
        parent: Any = self.data
        for key in path[:-1]:
            parent = parent.setdefault(key, {})
        if value is None:
            del parent[path[-1]]
        elif path[-1] == len(parent):
            parent.append(copy.deepcopy(value))
        else:
            parent[path[-1]] = copy.deepcopy(value)
