"""What each product of a model is to someone who walks. Only the child process imports this."""

import re
from typing import Any

import ifcopenshell.util.element

from exeunt._readers.ifc.elements import Role
from exeunt._readers.ifc.vocabulary import role_named

Entity = Any

_BY_CLASS = {
    "IfcOpeningElement": Role.OPENING,
    "IfcDoor": Role.DOOR,
    "IfcSpace": Role.SPACE,
    "IfcWall": Role.WALL,
    "IfcCurtainWall": Role.WALL,
    "IfcChimney": Role.WALL,
    "IfcSlab": Role.FLOOR,
    "IfcRoof": Role.ROOF,
    "IfcStair": Role.STAIR,
    "IfcStairFlight": Role.STAIR,
    "IfcRamp": Role.RAMP,
    "IfcRampFlight": Role.RAMP,
    "IfcRailing": Role.RAILING,
    "IfcColumn": Role.PANEL,
    "IfcPlate": Role.PANEL,
    "IfcMember": Role.PANEL,
    "IfcWindow": Role.PANEL,
    "IfcBeam": Role.BEAM,
    "IfcCovering": Role.COVERING,
    "IfcTransportElement": Role.LIFT,
    "IfcFurnishingElement": Role.FURNITURE,
    "IfcSanitaryTerminal": Role.FURNITURE,
    "IfcSite": Role.TERRAIN,
}
_BY_TYPE = {
    ("IfcSlab", "ROOF"): Role.ROOF,
    ("IfcCovering", "FLOORING"): Role.FLOOR,
    ("IfcCovering", "ROOFING"): Role.ROOF,
    ("IfcGeographicElement", "TERRAIN"): Role.TERRAIN,
}
_BY_WORD = {
    "wall": Role.WALL,
    "slab": Role.FLOOR,
    "roof": Role.ROOF,
    "stair": Role.STAIR,
    "ramp": Role.RAMP,
    "column": Role.PANEL,
    "railing": Role.RAILING,
    "door": Role.DOOR,
    "lift": Role.LIFT,
}
_PROXIES = ("IfcBuildingElementProxy", "IfcBuiltElement", "IfcProxy")
_TERRAIN = re.compile(r"terrain|terreno|topo(graph|solid|surface)|gel(ä|ae)nde\b|maaiveld", re.I)
_KEPT_IN_A_WHOLE = (Role.RAILING, Role.DOOR, Role.OPENING)


def role_of(product: Entity) -> Role | None:
    """A part has the role of its whole, as the landing of a stair or the layer of a wall has."""
    own, whole = _own_role(product), whole_of(product)
    if whole == product or own in _KEPT_IN_A_WHOLE:
        return own
    outer = _own_role(whole)
    if outer == Role.DOOR:
        return None
    is_named_part = own is not None and product.is_a() not in _PROXIES
    return (
        own if is_named_part and outer not in (Role.STAIR, Role.RAMP, Role.ROOF) else outer or own
    )


def whole_of(product: Entity) -> Entity:
    """The outermost element with a role that it is part of, or else itself."""
    seen = [product]
    while (parent := ifcopenshell.util.element.get_aggregate(seen[-1])) and parent not in seen:
        if not parent.is_a("IfcElement") or _own_role(parent) is None:
            break
        seen.append(parent)
    return seen[-1]


def is_proxy(product: Entity) -> bool:
    """Whether the model does not say what it is."""
    return product.is_a() in _PROXIES


def _own_role(product: Entity) -> Role | None:
    is_vague = is_proxy(product) or product.is_a("IfcGeographicElement")
    if is_vague and _TERRAIN.match(product.Name or ""):
        return Role.TERRAIN
    if is_proxy(product):
        return _BY_WORD.get(role_named(product.Name or "") or "", Role.FURNITURE)
    if role := _BY_TYPE.get((product.is_a(), getattr(product, "PredefinedType", None) or "")):
        return role
    return next((role for name, role in _BY_CLASS.items() if product.is_a(name)), None)
