"""Where doors and bare openings lie in their walls, and how wide they are in the clear."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.ifc.elements import Contents, Element, Role
from exeunt._readers.ifc.lines import plan_hull, strip
from exeunt._readers.ifc.patches import HEADROOM, STEP, Patch
from exeunt._readers.ifc.solids import footprint, joined
from exeunt._readers.ifc.vocabulary import is_vehicle_door
from exeunt._readers.lines import direction, length, normal

_LINING = 0.05  # metres at each side, unless the model has more
_WIDEST_LEAF = 1.2  # metres; the rest of a wider single door is a side light
_DEEPEST_DOOR = 0.6  # metres, with its handles and trim
_HEAD = 0.04  # metres of a frame that lie above its leaf
_HANGING = 0.75  # metres
_THINNEST, _USUAL_WALL = 0.06, 0.25
_LEAF_GAP = 0.1  # metres by which a door may be wider than its leaf
_PAIR = re.compile(r"doub|dbl|doppel|dubbel|dobl|doppi|pair|2[ -]?fl|zweifl|двуп|двуств", re.I)


@dataclass(frozen=True, eq=False)
class Doorway:
    """A rectangle in a wall."""

    element: Element
    centre: Floats
    along: Floats
    width: float  # with its frame
    clear: float
    depth: float
    sill: float  # its height

    @property
    def across(self) -> Floats:
        return normal(self.along)

    @property
    def is_door(self) -> bool:
        return self.element.role == Role.DOOR

    @property
    def has_opening(self) -> bool:
        return self.element.whole != self.element.id

    @property
    def is_filled(self) -> bool:
        """By a door or a window."""
        return self.is_door or self.element.facts["is_filled"]

    @property
    def is_a_way(self) -> bool:
        """A door, or a bare opening that is as high as one."""
        return self.is_door or (not self.is_filled and self.element.top - self.sill >= HEADROOM)

    @property
    def line(self) -> Floats:
        """From jamb to jamb."""
        return np.asarray(self.centre + np.outer([-0.5, 0.5], self.along) * self.clear)

    @cached_property
    def frame(self) -> BaseGeometry:
        return replace(self, clear=self.width).passage()

    def passage(self, beyond: float = 0.0) -> BaseGeometry:
        """The way through, and so far `beyond` each face."""
        return strip(self.line, self.across, -self.depth / 2 - beyond, self.depth / 2 + beyond)

    def way(self, beyond: float) -> shapely.LineString:
        """The middle line of its `passage`."""
        return shapely.LineString([self.before(side, beyond) for side in (-1, 1)])

    def before(self, side: int, distance: float) -> shapely.Point:
        """A point off the face on the side 1 or -1."""
        return shapely.Point(self.centre + side * (self.depth / 2 + distance) * self.across)


def holes_of(contents: Contents) -> list[Doorway]:
    """Doors and other openings in walls. A "door" as deep as a toilet's cubicle is left out."""
    hosts, doors = contents.wholes(Role.WALL, Role.PANEL), []
    for door in contents.having(Role.DOOR):
        shape, host = plan_hull(door.points), hosts.get(door.whole, [])
        found = doorway_in(door, shape, host)
        if not found.has_opening and found.depth > _DEEPEST_DOOR:  # it may stand open
            found = doorway_in(
                door, plan_hull(door.points[door.points[:, 2] > door.top - _HEAD]), []
            )
        if found.has_opening or found.depth <= _DEEPEST_DOOR:
            doors.append(replace(found, clear=clear_width(door.facts, found.width)))
    return doors + [
        doorway_in(opening, plan_hull(opening.points), hosts[opening.whole])
        for opening in contents.having(Role.OPENING)
        if opening.whole in hosts
    ]


def on_its_floor(door: Doorway, floors: list[Patch]) -> Doorway:
    """At a split level a door is often put on the wrong storey, and hangs above both its floors."""

    def heights(side: int) -> list[float]:
        near = (floor for floor in floors if -STEP <= door.sill - floor.height <= _HANGING)
        return [floor.height for floor in near if floor.shape.intersects(door.before(side, STEP))]

    sides = [heights(side) for side in (-1, 1)] if door.is_door else [[]]
    return replace(door, sill=min(door.sill, max(map(max, sides)))) if all(sides) else door


def doorway_in(element: Element, shape: BaseGeometry, host: list[Element]) -> Doorway:
    """An opening's `shape` often reaches far out of its wall."""
    within = shape & _whole_wall(host)
    misses = bool(host) and within.area < 0.01
    within = within if within.area >= 0.01 else shape
    corners = shapely.get_coordinates(shapely.oriented_envelope(within.buffer(1e-4, 1)))
    longer, shorter = sorted([corners[:2], corners[1:3]], key=length, reverse=True)
    stated = element.facts.get("width", 0)
    is_deep = abs(length(shorter) - stated) < _LEAF_GAP < abs(length(longer) - stated) / 2
    along = direction(shorter if stated and is_deep else longer)
    axes = np.array([along, normal(along)])
    spans = [shapely.get_coordinates(s) @ a for s, a in zip((shape, within), axes, strict=True)]
    centre = np.array([(span.min() + span.max()) / 2 for span in spans]) @ axes
    width, depth = (float(np.ptp(span)) for span in spans)
    depth = _USUAL_WALL if misses else max(depth, _THINNEST)
    return Doorway(element, centre, along, width, width, depth, element.bottom)


def clear_width(facts: dict[str, Any], opening: float) -> float:
    """As the model states it; or else the door's width less its frame and fixed parts."""
    nominal = min(width for width in (opening, facts["width"]) if width > opening / 4)
    if nominal / 3 < facts["clear_width"] <= nominal + 1e-3:
        return float(facts["clear_width"])
    lining = min(max(facts["lining"], _LINING), nominal / 6)
    clear = (nominal - 2 * lining) * (1 - min(facts["fixed_share"], 0.75))
    return float(min(clear, _WIDEST_LEAF) if _is_one_leaf(facts) else clear)


def is_gate(door: Element) -> bool:
    """Whether it is made for vehicles."""
    is_rolled = door.facts.get("operation") in ("ROLLINGUP", "GATE")
    return is_rolled or is_vehicle_door(door.facts.get("names", ""))


def is_revolving(door: Element) -> bool:
    return str(door.facts.get("operation")).startswith("REVOLVING")


def has_side_light(door: Doorway) -> bool:
    """Whether much of it is taken to be fixed."""
    return (
        _is_one_leaf(door.element.facts) and door.width - 3 * _LINING > door.clear >= _WIDEST_LEAF
    )


def _is_one_leaf(facts: dict[str, Any]) -> bool:
    is_single = facts["operation"].startswith(("SINGLE_SWING", "DOUBLE_SWING", "SWING_FIXED"))
    return is_single and not _PAIR.search(facts["names"])


def _whole_wall(parts: list[Element]) -> BaseGeometry:
    """In plan, with the gaps that its openings may have left in a straight one."""
    if not parts:
        return shapely.Polygon()
    hull = plan_hull(np.concatenate([part.points for part in parts]))
    is_straight = hull.buffer(-_DEEPEST_DOOR / 2).is_empty
    return hull if is_straight else joined([footprint(part) for part in parts])
