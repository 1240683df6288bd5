"""Groups with no place of their own, spread over the rooms of a building."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._files.toml import inline
from exeunt._readers.geometry import area_of, mitred
from exeunt._readers.plan import Table
from exeunt._readers.wording import counted, listed
from exeunt._scenario.dead_ends import Cores, cores_of
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.room_groups import group_and_room, group_in_room
from exeunt._scenario.schema import ALTERNATIVES, Group, Spec, Zone

GROUP = "people"  # the one that there is where a scenario names none
_PLACES = {"floor", "area", "positions", "people"}
_FULLEST = 3.0  # people per m², beyond which a share goes to other rooms
_POCKET = 2.0  # m²; a smaller part of a room is a nook behind its furniture
_ALL_SEALED = "No room has a way out. Look for a missing door in the picture of exeunt check."
_FEW = 0.1  # the share of people that floors with no way out may have, and a run still be made


@dataclass(frozen=True)
class _Room:
    name: str
    floor: str
    start: BaseGeometry  # the part with a way out
    area: float
    lost: float  # m² with no way out, if the rest has one
    load: float  # people, not yet rounded


@dataclass
class Occupants:
    """By room, and what the user must know of them."""

    groups: dict[str, Group] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def spread_groups(groups: Mapping[str, Table], zones: Mapping[str, Table]) -> dict[str, Table]:
    """Those that are spread, as they were written."""
    spread = {name: table for name, table in groups.items() if not table.keys() & _PLACES}
    for name in spread:
        if room := group_and_room(str(name), zones)[1]:
            raise ScenarioError(
                f"groups.{name}: this is one room's part of a group. Set zones.{room}.people or "
                f"zones.{room}.use, or change the whole group."
            )
    return spread if groups else {GROUP: {}}


def has_head_count(table: Table) -> bool:
    return bool(table.keys() & set(ALTERNATIVES["groups"]))


def occupants_of(
    spec: Spec, spread: Mapping[str, Group], by_rooms: set[str], cell_size: float
) -> Occupants:
    """The groups `by_rooms` have no head count, and take that of each room."""
    zones = {
        n: z
        for n, z in spec.zones.items()
        if _load(z) and spec.floors[str(z.floor)].occupied is not False
    }
    found, total = Occupants(), sum(_rounded_up(_load(zone)) for zone in zones.values())
    if zones and not by_rooms:
        found.notes.append(
            f"By their uses the rooms would hold {counted(total, 'person', 'people')}. The "
            "scenario's head counts stand in for that. A group with none would add it."
        )
    if not (spread and zones):
        return found
    cores = cores_of(spec, cell_size)
    rooms = [_room(name, zone, cores[str(zone.floor)], cell_size) for name, zone in zones.items()]
    _tell_of_stranded(found, rooms, cores)
    if not any(room.start for room in rooms):
        found.problems = found.problems or [_ALL_SEALED]
        return found
    for name, group in spread.items():
        counts = _counts(group, rooms, by_rooms=name in by_rooms)
        own = {"density": None, "use": None}
        found.groups |= {
            group_in_room(name, room.name): group.model_copy(
                update=own | {"floor": room.floor, "area": room.start, "count": count}
            )
            for room, count in zip(rooms, counts, strict=True)
            if count
        }
    return found


def _load(zone: Zone) -> float:
    if zone.people is not None:
        return zone.people
    return float(zone.area.area / AREA_FOR_ONE.get(zone.use or "", math.inf))


def _rounded_up(people: float) -> int:
    return math.ceil(people - 1e-6)


def _room(name: str, zone: Zone, cores: Cores, cell_size: float) -> _Room:
    start, lost = zone.area if zone.area.intersects(cores.served) else shapely.Polygon(), 0.0
    if start.intersects(cores.stranded):
        lost = (start & mitred(cores.stranded, cell_size / 2)).area
        start = area_of(start & mitred(cores.served, cell_size / 2))
    return _Room(name, str(zone.floor), start, zone.area.area, lost, _load(zone))


def _counts(group: Group, rooms: list[_Room], *, by_rooms: bool) -> list[int]:
    """Those of rooms with no way out are put into the others, so that nobody is lost."""
    areas, loads = np.array([(room.area, room.load) for room in rooms]).T
    space = np.array([room.start.area for room in rooms])
    if group.use is not None or group.density is not None:
        loads = areas * (group.density if group.use is None else 1 / AREA_FOR_ONE[group.use])
    if by_rooms or group.use is not None:
        whole = np.array([*map(_rounded_up, loads)])
        own, total = whole * (space > 0), int(whole.sum())
    else:
        own = np.zeros(len(rooms), int)
        total = round(loads.sum()) if group.count is None else group.count
    most = np.maximum(_FULLEST * space - own, 0)
    return [int(n) for n in own + shared_out(total - int(own.sum()), loads * (space > 0), most)]


def shared_out(total: int, weights: Floats, most: Floats) -> np.ndarray:
    """Whole numbers by the weights, and no more than `most` as long as others have room."""
    if not total:
        return np.zeros(len(weights), int)
    is_full = most <= 0
    shares = total * most / most.sum() if most.any() else total * weights / weights.sum()
    while total < most.sum():
        rest = total - most[is_full].sum()
        shares = np.where(is_full, most, rest * weights / weights[~is_full].sum())
        if not (shares > most + 1e-9).any():
            break
        is_full = is_full | (shares > most)
    counts = np.floor(shares).astype(int)
    counts[np.argsort(counts - shares, kind="stable")[: total - counts.sum()]] += 1
    return np.asarray(counts)


def _tell_of_stranded(found: Occupants, rooms: list[_Room], cores: Mapping[str, Cores]) -> None:
    stranded = [room for room in rooms if not room.start]
    cut_off = [room for room in stranded if not cores[room.floor].served]
    moved = "start elsewhere, so their real way may be longer."
    if cut_off:
        floors = list(dict.fromkeys(room.floor for room in cut_off))
        cause = (
            f"No stair or exit serves floor{'s' * (len(floors) > 1)} {listed(map(repr, floors))}"
        )
        remedy = (
            "Add a [stairs.NAME] or [exits.NAME] table; or if nobody is there, set "
            f"occupied = false under [floors.{inline(floors[0])}]."
        )
        if sum(room.load for room in cut_off) > _FEW * sum(room.load for room in rooms):
            found.problems.append(f"{cause}, so people there have no way out. {remedy}")
        else:
            found.notes.append(f"{cause}. People from there {moved} {remedy}")
    sealed = [repr(room.name) for room in stranded if room not in cut_off]
    sealed += [f"{room.lost:,.0f} m² of {room.name!r}" for room in rooms if room.lost >= _POCKET]
    if sealed:
        found.notes.append(
            f"No way leads out of {listed(sealed)}. People from there {moved} If the model lacks "
            "a door, add its line to floors.NAME.doorways."
        )
