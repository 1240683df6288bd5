"""Zones for the rooms, each with its use or its head count."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.ifc.names import distinct
from exeunt._readers.ifc.solids import breadth, opened
from exeunt._readers.ifc.spaces import Space
from exeunt._readers.ifc.vocabulary import RoomKind, use_of
from exeunt._readers.plan import Table
from exeunt._readers.wording import counted, listed

_OFFICE, _DWELLING = "ibc-office", "ibc-dwelling"
_ANCILLARY = ("ibc-storage", "ibc-car-park", "ibc-kitchen")
_NARROWEST = 0.5  # metres; less is what a doorway or a wall leaves over
_SMALLEST_REST = 4.0  # m²
_NARROWEST_REST = 1.0
_LARGEST_STAIRWELL = 30.0  # m² of floor; more is a hall
_COUNTED, _NAMED, _ASSUMED = "the model's head count", "use guessed from its name", "use assumed"
_OPENINGS = {_NAMED: "Uses guessed from names", _ASSUMED: "Uses assumed, for want of any"}
_REMEDY = "exeunt check --json lists all. Set zones.NAME.use or zones.NAME.people."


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
            return math.ceil(self.shape.area / float(facts["area_for_one"]) - 1e-6)
        return None if facts.get("people") is None else math.ceil(float(facts["people"]) - 1e-6)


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


@dataclass
class Zones:
    """By name."""

    tables: dict[str, Table] = field(default_factory=dict)
    rooms: dict[str, Room] = field(default_factory=dict)
    bases: dict[str, str] = field(default_factory=dict)  # what its number of people rests on

    def on(self, floor: str) -> dict[str, Table]:
        return {name: self.tables[name] for name, room in self.rooms.items() if room.floor == floor}

    def notes(self) -> list[str]:
        """One for each basis."""
        notes = []
        for basis, opening in _OPENINGS.items():
            alike = defaultdict(list)
            for name in (name for name, own in self.bases.items() if own == basis):
                alike[self.tables[name]["use"]].append(repr(name))
            if found := "; ".join(
                f"{use} for {listed(alike[use], most=3)}" for use in sorted(alike)
            ):
                notes.append(f"{opening}: {found}. {_REMEDY}")
        own = list(self.bases.values()).count(_COUNTED)
        return [f"The model gives the head count of {counted(own, 'room')}."] * bool(own) + notes


def zones_of(rooms: list[Room]) -> Zones:
    """A room of no known use has the building's commonest, and a passage that of its gross area."""
    with_spaces = {room.floor for room in rooms if room.space}
    names = distinct(
        [r.name + ", elsewhere" * (not r.space and r.floor in with_spaces) for r in rooms],
        [room.space.element.id if room.space else room.floor for room in rooms],
    )
    main = _main_use(rooms)
    general = _DWELLING if main == _DWELLING else _OFFICE
    is_counted = any(room.people for room in rooms)  # a zero mostly means that nobody has counted
    zones, homes = Zones(rooms=dict(zip(names, rooms, strict=True))), _largest_parts(rooms)
    for name, room in zones.rooms.items():
        kind = room.space and room.space.kind
        table = {
            "area": room.shape,
            "use": room.use or (main if kind == RoomKind.ROOM else general),
        }
        may_be_empty = is_counted and (kind != RoomKind.ROOM or room.use in _ANCILLARY)
        if room.people or (room.people == 0 and may_be_empty):
            zones.tables[name] = table | {"people": room.people * (room in homes)}
            zones.bases[name] = _COUNTED
        elif kind == RoomKind.STAIR and room.shape.area <= _LARGEST_STAIRWELL:
            zones.tables[name], zones.bases[name] = (
                table | {"people": 0},
                "nobody starts at a stair",
            )
        else:
            zones.tables[name], zones.bases[name] = table, _NAMED if room.use else _ASSUMED
    return zones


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
    return areas.most_common(1)[0][0] if areas else _OFFICE
