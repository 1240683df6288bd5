"""The exits, proposals and doors of one floor, as a scenario has them."""

import math
from dataclasses import dataclass, field, replace

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.doubts import ON_UPPER_STOREY, Doubt, Stake, guessed_exit, shut_exit
from exeunt._readers.flights import stair_flow
from exeunt._readers.ifc.doorways import Doorway, is_gate, is_revolving
from exeunt._readers.ifc.egress import Egress
from exeunt._readers.ifc.flights import NARROWEST, TOP, Flight
from exeunt._readers.ifc.floors import PAD
from exeunt._readers.ifc.ground import RAISED
from exeunt._readers.ifc.network import Network, OuterDoor
from exeunt._readers.lines import length
from exeunt._readers.plan import Table

_ONE_FILE = 1.0  # people per second, as through a single door
_LARGEST_PLATFORM = 30.0  # m²; a larger one may be left at any edge
_NO_CAP = 100.0


@dataclass
class Openings:
    """By name."""

    exits: dict[str, Table] = field(default_factory=dict)
    proposals: dict[str, Table] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add_door(self, name: str, door: OuterDoor, egress: Egress, network: Network) -> None:
        """An outer door that people do not merely pass on to a deck."""
        doorway, height = door.doorway, door.inner.plot.height
        table = exit_table(doorway.centre, doorway.clear)
        if doorway.clear < NARROWEST:
            return
        if door not in egress.exits and door not in egress.last_resorts:
            self.proposals[name] = table
            if reason := _why_shut(door, is_high=height > egress.ground + RAISED):
                self.doubts.append(shut_exit(name, table, reason))
            return
        self.exits[name] = table
        if sign := _why_open(door, egress):
            self.doubts.append(guessed_exit(name, table, sign))
        table |= _cap(doorway)
        if flow := _flow_of_steps(door, network):
            table["max_flow"] = min(flow, table.get("max_flow", flow))
            self.notes.append(f"The steps before {name} are narrower than it, and limit its flow.")
        if is_revolving(doorway.element):
            finding, unless = "Passes one person a second, as it revolves", "If it folds open"
            at, size = tuple(table["at"]), f"{table['width']:.1f} m"
            stake = Stake(width=max(doorway.clear - 1, 0))
            self.doubts.append(Doubt(finding, unless, "max_flow", _NO_CAP, at, size, name, stake))

    def add_stair(self, name: str, flight: Flight, end: int) -> None:
        """The end of an outer stair."""
        self.exits[name] = exit_table(flight.ahead(end, PAD), length(flight.lines[end]))
        self.doubts.append(guessed_exit(name, self.exits[name], "a stair that ends out of doors"))

    def add_gap(self, name: str, line: Floats, *, is_open: bool) -> None:
        """Where a room has no wall."""
        table = exit_table(line.mean(axis=0), length(line) - 0.1)
        (self.exits if is_open else self.proposals)[name] = table
        self.doubts.append(
            guessed_exit(name, table, "a gap in the wall, as its rooms have no other way out")
            if is_open
            else shut_exit(name, table, "a gap with no door may be a wall that the model lacks")
        )


def exit_table(at: Floats, width: float) -> Table:
    """A hair narrower than its doorway, so that rounding cannot make it too wide for that."""
    return {"at": at.round(3).tolist(), "width": math.floor(width * 1000 - 1.5) / 1000}


def door_table(doorway: Doorway, floor: BaseGeometry) -> Table | None:
    """None unless a body fits through it, and on to floor on both sides."""
    way = replace(doorway, clear=NARROWEST).passage(NARROWEST / 2)
    if not floor.covers(way):
        return None
    return {"line": shapely.LineString(doorway.line.round(3))} | _cap(doorway)


def _cap(doorway: Doorway) -> Table:
    is_slow = is_gate(doorway.element) or is_revolving(doorway.element)
    return {"max_flow": _ONE_FILE} if is_slow else {}


def _flow_of_steps(door: OuterDoor, network: Network) -> float | None:
    """Its share of what the steps from a small platform pass, if they are the narrower."""
    steps = [climb for climb in network.climbs if climb.ends[TOP] is door.outer]
    if not steps or not door.outer or door.outer.shape.area > _LARGEST_PLATFORM:
        return None
    widths = [
        min(length(line) for f in climb.stairway.flights for line in f.lines) for climb in steps
    ]
    doors = sum(other.doorway.clear for other in network.doors if other.outer is door.outer)
    flow = sum(map(stair_flow, widths)) * door.doorway.clear / doors
    return round(flow, 2) if sum(widths) < doors else None


def _why_shut(door: OuterDoor, *, is_high: bool) -> str | None:
    """None for the door of a balcony, which needs no thought."""
    if door.is_fenced:
        return None if is_high else "it leads to a place that is walled or railed in"
    if is_high:
        return ON_UPPER_STOREY
    if door.doorway.is_door:
        return "the ground before it is at another level"
    return "an opening with no door may lack its window"


def _why_open(door: OuterDoor, egress: Egress) -> str | None:
    """None for a door to the open at the ground, which needs no thought."""
    if door in egress.last_resorts:
        what = "a door to a yard with no gate" if door.is_fenced else "a door above the terrain"
        what = what if door.doorway.is_door else "an opening with no door"
        return f"{what}, as its rooms have no other way out"
    if is_gate(door.doorway.element):
        return "a gate for vehicles, which passes one person a second"
    heights = [egress.ground, *(exit_.inner.plot.height for exit_ in egress.exits)]
    if max(heights) - min(heights) > RAISED or egress.is_ground_guessed:
        return "a door to the open, on a floor that may not be at the ground"
    return None
