"""What each key of the scenario holds, as the schema has it. Forms and figures follow from this."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import PlainValidator

from exeunt._scenario import shapes
from exeunt._scenario.quantities import Quantity
from exeunt._scenario.schema import Spec
from exeunt._scenario.table import Table

_GEOMETRY = {
    shapes.parse_point: ("point", False),
    shapes.parse_line: ("line", False),
    shapes.parse_shape: ("shape", False),
    shapes.parse_lines: ("line", True),
    shapes.parse_places: ("place", True),
}
_PLAIN = {float: "number", int: "whole", str: "text", bool: "flag", Quantity: "quantity"}


@dataclass(frozen=True)
class Holding:
    """`sort` is one of _GEOMETRY's or _PLAIN's, 'choice', 'table', or 'value' for any other."""

    sort: str
    is_list: bool = False
    is_named: bool = False  # a table for each name
    table: type[Table] | None = None
    choices: tuple[str, ...] = ()

    @property
    def is_geometry(self) -> bool:
        return any(self.sort == sort for sort, _ in _GEOMETRY.values())

    def entries(self, value: Any) -> list[Any]:
        """Of a list, which may be written as its only entry."""
        if self.sort in ("line", "place"):
            return (shapes.listed_lines if self.sort == "line" else shapes.listed_places)(value)
        return list(value) if isinstance(value, list | tuple) else [value]


@cache
def holdings(table: type[Table]) -> dict[str, Holding]:
    """By key."""
    return {key: _holding(own.annotation, own.metadata) for key, own in table.model_fields.items()}


def named_kinds() -> Iterator[tuple[str, type[Table]]]:
    """Floors, exits and so on, each with the schema of one."""
    for kind, holding in holdings(Spec).items():
        if holding.is_named and holding.table is not None:
            yield kind, holding.table


def _holding(annotation: Any, marks: Any = ()) -> Holding:
    for mark in marks:
        if isinstance(mark, PlainValidator) and mark.func in _GEOMETRY:
            return Holding(*_GEOMETRY[mark.func])
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _holding(parts[0], parts[1:])
    if origin in (Union, UnionType) and len(parts) == 2 and parts[1] is NoneType:
        return _holding(parts[0])
    if origin is Literal:
        return Holding("choice", choices=parts)
    if origin is tuple and parts[-1] is Ellipsis:
        entry = _holding(parts[0])
        return Holding(entry.sort, is_list=True, table=entry.table)
    if origin is dict and (entry := _holding(parts[1])).table is not None:
        return Holding("table", is_named=True, table=entry.table)
    is_table = origin is None and isinstance(annotation, type) and issubclass(annotation, Table)
    if is_table and annotation is not Quantity:
        return Holding("table", table=annotation)
    return Holding(_PLAIN.get(annotation, "value"))
