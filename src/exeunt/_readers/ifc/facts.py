"""What a model says of its doors, spaces and storeys. Only the child process imports this."""

import math
import re
from typing import Any

import ifcopenshell.util.element
import ifcopenshell.util.placement

from exeunt._readers.ifc.roles import Entity

_CLEAR_WIDTH = re.compile(r"clear(opening)?width|durchgangslichtebreite|lichtedurchgangsbreite")
_HEAD_COUNT = re.compile(
    r"occupancynumber(peak)?|numberof(people|occupants|persons)|occupantload|occupancy"
    r"|personen(an)?zahl|anzahlpersonen|aantalpersonen"
)
_CATEGORY = re.compile(r"occupancytype|categorydescription|category|omniclasstable13category")
_MOVING_PANELS = ("SWINGING", "DOUBLE_ACTING", "SLIDING", "FOLDING")


def door_facts(door: Entity, metres: float) -> dict[str, Any]:
    """`metres` is the length of the file's unit."""
    kind, values = ifcopenshell.util.element.get_type(door), _properties(door)
    definitions = getattr(kind, "HasPropertySets", None) or ()
    linings = [d.LiningThickness for d in definitions if d.is_a("IfcDoorLiningProperties")]
    panels = [d for d in definitions if d.is_a("IfcDoorPanelProperties")]
    fixed = [p.PanelWidth for p in panels if p.PanelOperation not in _MOVING_PANELS]
    operation = getattr(door, "OperationType", None) or getattr(kind, "OperationType", None)
    is_gate = "GATE" in (getattr(of, "PredefinedType", None) for of in (door, kind))
    return {
        "names": " ".join(text for text in (door.Name, getattr(kind, "Name", None)) if text),
        "width": metres * min(_positive([getattr(door, "OverallWidth", None)]), default=0),
        "clear_width": metres * min(_positive(_matching(values, _CLEAR_WIDTH)), default=0),
        "lining": metres * max(_positive(linings), default=0),
        "fixed_share": sum(_positive(fixed)) if len(fixed) < len(panels) else 0,
        "operation": "GATE" if is_gate else str(operation or ""),
        "is_external": values.get("isexternal") is True,
    }


def space_facts(space: Entity, square_metres: float) -> dict[str, Any]:
    """Of several head counts the largest holds."""
    values, side = _properties(space), getattr(space, "InteriorOrExteriorSpace", None)
    names = [text for text in (space.Name, space.LongName) if isinstance(text, str)]
    others = [space.ObjectType, *_matching(values, _CATEGORY), *_matching(values, _HEAD_COUNT)]
    counts = [_as_number(value) for value in _matching(values, _HEAD_COUNT)]
    kind = getattr(space, "PredefinedType", None)
    area_for_one = min(_positive([values.get("areaperoccupant")]), default=0)
    return {
        "name": _printable(" ".join(dict.fromkeys(names))),
        "texts": [*names[::-1], *(text for text in others if isinstance(text, str))],
        "people": max(_positive(counts), default=0 if 0 in counts else None),
        "area_for_one": square_metres * area_for_one,
        "is_external": "EXTERNAL" in (side, kind),
        "is_overlay": kind == "GFA",
    }


def storey_facts(storey: Entity, metres: float) -> dict[str, Any]:
    """The fields of a `Storey`."""
    height = metres * ifcopenshell.util.placement.get_local_placement(storey.ObjectPlacement)[2, 3]
    elevation = height if storey.Elevation is None else metres * storey.Elevation
    return {
        "name": _printable(storey.Name or storey.LongName),
        "height": float(height),
        "elevation": float(elevation),
        "is_entrance": _properties(storey).get("entrancelevel") is True,
    }


def label_of(product: Entity) -> str:
    """How a user finds it in the model."""
    name = _printable(product.Name)[:40]
    return f"{product.is_a()} {f'{name!r} ' * bool(name)}({product.GlobalId})"


def _printable(text: Any) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in str(text or "")).split())


def _properties(product: Entity) -> dict[str, Any]:
    """By name in plain small letters, whichever set they are in."""
    return {
        re.sub(r"[\W_]", "", str(name).lower()): value
        for values in ifcopenshell.util.element.get_psets(product).values()
        for name, value in values.items()
    }


def _matching(values: dict[str, Any], names: re.Pattern[str]) -> list[Any]:
    return [value for name, value in values.items() if names.fullmatch(name)]


def _as_number(value: Any) -> Any:
    return int(value) if isinstance(value, str) and value.strip().isdecimal() else value


def _positive(values: Any) -> list[float]:
    return [v for v in values if type(v) in (int, float) and 0 < v < math.inf]
