"""Zones for the rooms, each with its use or its head count."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.ifc.names import distinct
from exeunt._readers.ifc.solids import breadth, opened
from exeunt._readers.ifc.spaces import Space
from exeunt._readers.ifc.vocabulary import RoomKind, use_of
from exeunt._readers.plan import Table
from exeunt._readers.wording import counted, listed

OFFICE, _DWELLING = "ibc-office", "ibc-dwelling"
_ANCILLARY = ("ibc-storage", "ibc-car-park", "ibc-kitchen")
_NARROWEST = 0.5  # metres; less is what a doorway or a wall leaves over
_SMALLEST_REST = 4.0  # m²
_NARROWEST_REST = 1.0


@dataclass(frozen=True, eq=False)
class Room:
    """What a space has of one floor. The rest of a floor has no space."""

    floor: str
    shape: BaseGeometry
    space: Space | None

    @property
    def name(self) -> str:
        return (self.space.element.facts["name"] or "Room") if self.space else self.floor

    @property
    def use(self) -> str | None:
        return use_of(self.space.element.facts["texts"]) if self.space else None

    @property
    def people(self) -> int | None:
        """As the model has them."""
        facts = self.space.element.facts if self.space else {}
        if facts.get("area_for_one") and not facts["people"]:
            return math.ceil(self.shape.area / facts["area_for_one"] - 1e-6)
        return None if facts.get("people") is None else math.ceil(facts["people"] - 1e-6)


def rooms_on(floor: str, height: float, indoors: BaseGeometry, spaces: list[Space]) -> list[Room]:
    """Where spaces overlap, the one that starts on this floor comes first, and then the smaller."""

    def rank(space: Space) -> tuple[bool, bool, float]:
        return space.kind == RoomKind.OVERLAY, not space.starts_at(height), space.shape.area

    rooms: list[Room] = []
    for space in sorted(spaces, key=rank):
        taken = united(room.shape for room in rooms if room.shape.intersects(space.shape))
        own = (space.shape & indoors) - taken
        if shape := _wide(own, _NARROWEST, 0) if rank(space)[:2] == (False, False) else _rest(own):
            rooms.append(Room(floor, shape, space))
    rest = _rest(indoors - united(room.shape for room in rooms))
    return [*sorted(rooms, key=lambda room: room.name), *[Room(floor, rest, None)] * bool(rest)]


def zones_of(rooms: list[Room]) -> tuple[dict[str, dict[str, Table]], list[str]]:
    """By floor and name; and a note on each kind of guess."""
    with_spaces = {room.floor for room in rooms if room.space}
    names = distinct(
        [r.name + ", elsewhere" * (not r.space and r.floor in with_spaces) for r in rooms],
        [room.space.element.id if room.space else room.floor for room in rooms],
    )
    main = _main_use(rooms)
    is_counted = any(room.people for room in rooms)  # zeros alone only mean that nobody has counted
    zones: defaultdict[str, dict[str, Table]] = defaultdict(dict)
    sources, homes = defaultdict(list), _largest_parts(rooms)
    for name, room in zip(names, rooms, strict=True):
        kind = room.space.kind if room.space else RoomKind.ROOM
        general = _DWELLING if main == _DWELLING else OFFICE
        use = room.use or (main if kind == RoomKind.ROOM and room.space else general)
        zones[room.floor][name] = {"area": room.shape, "use": use}
        if is_counted and room.people is not None and room in homes:
            zones[room.floor][name]["people"] = room.people
            sources["counted", ""].append(name)
        elif kind == RoomKind.STAIR:
            zones[room.floor][name]["people"] = 0
        else:
            sources["named" if room.use else "other", use].append(name)
    return zones, _notes(sources)


def _wide(shape: BaseGeometry, width: float, area: float) -> BaseGeometry:
    parts = polygons_of(opened(shape, _NARROWEST - 0.1))
    return united(part for part in parts if part.area >= area and breadth(part) >= width)


def _rest(shape: BaseGeometry) -> BaseGeometry:
    return _wide(shape, _NARROWEST_REST, _SMALLEST_REST)


def _largest_parts(rooms: list[Room]) -> set[Room]:
    """Of a space that has several floors, the one on which its head count is put."""
    by_area = sorted(rooms, key=lambda room: room.shape.area)
    return set({room.space: room for room in by_area}.values())


def _main_use(rooms: list[Room]) -> str:
    areas = Counter[str]()
    for room in rooms:
        if room.use and room.use not in _ANCILLARY:
            areas[room.use] += round(room.shape.area)
    return areas.most_common(1)[0][0] if areas else OFFICE


def _notes(sources: dict[tuple[str, str], list[str]]) -> list[str]:
    def alike(wanted: str) -> str:
        found = sorted((use, names) for (source, use), names in sources.items() if source == wanted)
        return "; ".join(f"{use} for {listed(map(repr, names))}" for use, names in found)

    own = len(sources.get(("counted", ""), ()))
    remedy = "Set zones.NAME.use or zones.NAME.people."
    return [
        *[f"The model gives the head count of {counted(own, 'room')}."] * bool(own),
        *[f"Uses guessed from names: {alike('named')}. {remedy}"] * bool(alike("named")),
        *[f"Uses assumed, for want of any: {alike('other')}. {remedy}"] * bool(alike("other")),
    ]
