"""The child process, in which IfcOpenShell may crash or hang without harm.

It appends a line of JSON to a log before and after each element, so that the parent knows which one
was fatal, and can start it again after that one.
"""

import json
import sys
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit
import numpy as np

from exeunt._readers import limits
from exeunt._readers.ifc.elements import Element, Role, to_record
from exeunt._readers.ifc.facts import door_facts, label_of, space_facts, storey_facts
from exeunt._readers.ifc.meshing import Mesher, body_of
from exeunt._readers.ifc.roles import Entity, is_proxy, role_of, whole_of

Say = Callable[..., None]
_CUT_BY_THE_KERNEL = (Role.FLOOR, Role.ROOF, Role.COVERING, Role.STAIR, Role.RAMP)
_CUT_IN_PLAN = (Role.WALL, Role.PANEL, Role.FLOOR)
_MISSED = (Role.WALL, Role.FLOOR, Role.DOOR, Role.SPACE, Role.STAIR, Role.RAMP)  # if shapeless
_WIDEST_FURNITURE = 8.0  # metres, both ways


def main(model: str, log: str, first: str, furniture: str) -> None:
    """Log the elements from the `first` on."""
    _limit_resources()
    with Path(log).open("a", encoding="ascii") as file:

        def say(**record: Any) -> None:
            print(json.dumps(record), file=file, flush=True)

        say(started=True)
        try:
            _read(ifcopenshell.open(model), int(first), say, with_furniture=bool(furniture))
        except MemoryError:
            say(excess="it needs too much memory")
        except Exception as error:  # a broken file can raise anything
            say(error=" ".join(str(error).split())[:120] or type(error).__name__)


def _limit_resources() -> None:
    """The limit on processor time ends a child whose parent was killed."""
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_AS, limits.MODEL_MEMORY_BYTES),
            (resource.RLIMIT_CPU, limits.MODEL_SECONDS),
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError, OSError):  # a lower limit holds already
                resource.setrlimit(kind, (most, most))


def _read(model: Any, first: int, say: Say, *, with_furniture: bool) -> None:
    metres = ifcopenshell.util.unit.calculate_unit_scale(model)
    square_metres = ifcopenshell.util.unit.calculate_unit_scale(model, "AREAUNIT")
    products = sorted(model.by_type("IfcProduct"), key=lambda product: product.id())
    if len(products) > limits.MODEL_ELEMENTS:
        say(excess=f"it has {len(products):,} elements; the limit is {limits.MODEL_ELEMENTS:,}")
        return
    storeys = []
    for storey in model.by_type("IfcBuildingStorey"):
        with suppress(Exception):  # it only gives a floor its name
            storeys.append(storey_facts(storey, metres))
    say(
        storeys=storeys,
        classes=Counter(product.is_a() for product in products if product.is_a("IfcElement")),
    )
    mesher = Mesher(metres)
    for number, product in enumerate(products[first:], first):
        say(begun=number, label=label_of(product))
        try:
            if record := _record_of(product, mesher, (metres, square_metres), with_furniture):
                say(**record)
        except Exception:
            say(failed=label_of(product))
    say(ended=True)


def _record_of(
    product: Entity, mesher: Mesher, units: tuple[float, float], with_furniture: bool
) -> dict[str, Any] | None:
    if (role := role_of(product)) is None:
        return None
    if role == Role.FURNITURE and not with_furniture:
        return {"unused": "proxy" if is_proxy(product) else "furniture"}
    if (source := _source_of(product, role)) is None:
        return {"bodiless": label_of(product)} if role in _MISSED and _is_bare(product) else None
    element = _element(product, role, source, mesher, units)
    if role == Role.FURNITURE and is_proxy(product) and _is_vast(element):
        return {"vast": element.label}
    return {"element": to_record(element), "triangles": len(element.faces)}


def _source_of(product: Entity, role: Role) -> Entity | None:
    """What gives it its shape. Doors and windows are slow to mesh, and their openings will do."""
    if role == Role.OPENING:
        fillings = [link.RelatedBuildingElement for link in product.HasFillings]
        is_needed = role_of(_host_of(product)) in _CUT_IN_PLAN
        if not is_needed or any(role_of(filling) == Role.DOOR for filling in fillings):
            return None
    for link in getattr(product, "FillsVoids", ()):
        opening = link.RelatingOpeningElement
        if body_of(opening) and role_of(_host_of(opening)) in (Role.WALL, Role.PANEL):
            if role == Role.DOOR:
                return opening
            if product.is_a("IfcWindow"):
                return None
    return product if body_of(product) else None


def _element(
    product: Entity, role: Role, source: Entity, mesher: Mesher, units: tuple[float, float]
) -> Element:
    is_opening = source.is_a("IfcOpeningElement")
    facts: dict[str, Any] = {}
    if role == Role.DOOR:
        facts = door_facts(product, units[0])
    elif role == Role.SPACE:
        facts = space_facts(product, units[1])
    elif role == Role.OPENING:
        facts = {"is_filled": bool(product.HasFillings)}
    elif is_proxy(product):
        facts = {"is_proxy": True}
    whole = product if role == Role.DOOR else whole_of(product)
    if is_opening:
        host = _host_of(source)
        whole = whole_of(host) if role_of(host) == Role.WALL else host
    elif role in (Role.PANEL, Role.FLOOR):  # an opening names this very one
        whole = product
    mesh = mesher.mesh(source, is_cut=role in _CUT_BY_THE_KERNEL)
    return Element(product.GlobalId, role, label_of(product), whole.GlobalId, *mesh, facts)


def _host_of(opening: Entity) -> Entity:
    """An opening that cuts nothing is its own host."""
    return next((link.RelatingBuildingElement for link in opening.VoidsElements), opening)


def _is_vast(element: Element) -> bool:
    """Such as a massing or the soil, which would blank out a floor."""
    return bool(np.ptp(element.points[:, :2], axis=0).min() > _WIDEST_FURNITURE)


def _is_bare(product: Entity) -> bool:
    return not product.IsDecomposedBy or product.is_a("IfcDoor")


if __name__ == "__main__":
    main(*sys.argv[1:])
