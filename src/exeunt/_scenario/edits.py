"""Changes to a scenario's tables, by dotted path."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._scenario.schema import ALTERNATIVES, FLOOR_OPTIONS

_DEEPEST = 12
_QUOTED_NAME = re.compile(r'^(\w+\.)"(.+)"(?=\.|$)')


def plain_copy(data: Any, depth: int = 0) -> Any:
    """A copy in dicts and lists that shares nothing changeable with `data`. None means absent."""
    if depth > _DEEPEST:
        raise ScenarioError(
            f"The scenario is nested more than {_DEEPEST} deep. Check its brackets."
        )
    if isinstance(data, Mapping):
        return {key: plain_copy(item, depth + 1) for key, item in data.items() if item is not None}
    if isinstance(data, list | tuple):
        return [plain_copy(item, depth + 1) for item in data]
    return data.tolist() if isinstance(data, np.ndarray | np.generic) else data


def amended(kind: str, table: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """One of the `kind` tables with `changes`, less the keys that those rule out."""
    dropped: set[str] = set()
    if changes.keys() & ALTERNATIVES.get(kind, ()):
        dropped.update(ALTERNATIVES[kind])
    if kind == "exits" and "area" in changes:
        dropped.add("width")
    if kind == "groups" and changes.keys() & {"positions", "people"}:
        dropped.add("area")
    if kind == "zones" and "use" in changes:
        dropped.add("people")
    return {key: value for key, value in table.items() if key not in dropped} | dict(changes)


def edited(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of `data` with a value at each dotted path. None removes a key."""
    result: dict[str, Any] = plain_copy(data)
    for path, value in changes.items():
        keys = _keys(result, path)
        parent = _parent(result, keys, path)
        if isinstance(parent, list):
            parent[_index(parent, keys[-1], path)] = plain_copy(value)
        elif value is None:
            parent.pop(keys[-1], None)
        elif len(keys) == 3:
            result[keys[0]][keys[1]] = amended(keys[0], parent, {keys[2]: plain_copy(value)})
        else:
            parent[keys[-1]] = plain_copy(value)
    return result


def unquoted(path: str) -> str:
    """A name may stand in quotes, as a scenario file needs it."""
    return _QUOTED_NAME.sub(r"\1\2", path) if isinstance(path, str) else path


def _keys(data: Mapping[str, Any], path: str) -> list[str]:
    """The parts of a path, where a name such as `door 1.2` stays whole."""
    kind, _, rest = path.partition(".")
    names = data.get(kind)
    for name in sorted(names, key=len, reverse=True) if isinstance(names, dict) else ():
        if "." in name and f"{rest}.".startswith(f"{name}."):
            return [kind, name, *rest[len(name) :].split(".")[1:]]
    return path.split(".")


def _parent(data: Any, keys: list[str], path: str) -> Any:
    for key in keys[:-1]:
        data = data[_index(data, key, path)] if isinstance(data, list) else data.setdefault(key, {})
        if not isinstance(data, dict | list):
            raise ScenarioError(f"{path}: {key} is a single value, with no parts. Set it whole.")
    return data


def _index(items: list[Any], key: str, path: str) -> int:
    if not key.isdecimal() or int(key) >= len(items):
        raise ScenarioError(f"{path}: '{key}' is not in this list. Give 0 to {len(items) - 1}.")
    return int(key)


def floor_read_by(path: str) -> str | None:
    """The floor, if a dotted path is one of its `FLOOR_OPTIONS` or lies below one."""
    kind, name, key, *_ = [*path.split("."), "", ""]
    return name if kind == "floors" and key in FLOOR_OPTIONS else None


def own_tables(kind: str, own: Any) -> Mapping[str, Any]:
    """The tables of a kind as the user wrote them, if they are tables at all."""
    if not isinstance(own, Mapping):
        raise ScenarioError(f"{kind}: each one needs a name. Write it as [{kind}.NAME].")
    for name, table in own.items():
        if not isinstance(table, Mapping):
            raise ScenarioError(f"{kind}.{name}: this needs a table. Put it under [{kind}.NAME].")
    return own
