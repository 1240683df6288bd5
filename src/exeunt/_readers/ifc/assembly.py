"""The floors, stairs, exits, doors and zones of a surveyed model, as a scenario has them."""

from collections import Counter
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.building import Building
from exeunt._readers.ifc import notes
from exeunt._readers.ifc.egress import Egress
from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.exits import Openings, door_table
from exeunt._readers.ifc.flights import BOTTOM, TOP, Flight
from exeunt._readers.ifc.floors import Floor, floors_of
from exeunt._readers.ifc.ground import RAISED
from exeunt._readers.ifc.names import floor_names, tags
from exeunt._readers.ifc.network import Climb, Network
from exeunt._readers.ifc.rooms import zones_of
from exeunt._readers.ifc.solids import tidied
from exeunt._readers.plan import Plan, Table


class Assembly:
    """Names all that is kept, and puts it together."""

    def __init__(self, network: Network, egress: Egress, contents: Contents) -> None:
        self._network, self._egress, self._contents = network, egress, contents
        floors = floors_of(network, egress)
        heights, areas = [f.plot.height for f in floors], [f.shape.area for f in floors]
        self._floors = dict(zip(floor_names(heights, areas, contents.storeys), floors, strict=True))
        self._names = {floor.plot: name for name, floor in self._floors.items()}
        self._doorways = [doorway for floor in floors for doorway in floor.plot.doorways]
        ids = [doorway.element.id for doorway in self._doorways]
        self._tags = dict(zip(self._doorways, tags(ids), strict=True))
        self._climbs = self._tagged(egress.climbs)
        self._labels: dict[str, str] = {}

    def building(self) -> Building:
        """A floor with no room that lies on nobody's way is a scrap, and left out."""
        rooms = [room for name, floor in self._floors.items() for room in floor.rooms(name)]
        zones, reached = zones_of(rooms), {piece.plot for piece in self._egress.reached}
        plans = {
            name: replace(self._plan(name, floor), zones=zones.on(name))
            for name, floor in self._floors.items()
            if zones.on(name) or floor.mouths or floor.plot in reached
        }
        elevations = {name: round(self._floors[name].plot.height, 3) + 0.0 for name in plans}
        names = {climb: self._stair_name(climb) for climb in self._climbs}
        stairs = {name: self._stair(climb) for climb, name in names.items()}
        self._labels |= {name: _head(climb).element.label for climb, name in names.items()}
        remarks = (
            *self._contents.notes,
            *notes.on_stairs(self._contents, names),
            *notes.on_floors(self._floors),
            *notes.on_unused({*self._network.pieces} - self._egress.pieces, self._contents.storeys),
            *notes.on_rooms(self._contents, rooms),
            *zones.notes(),
            *notes.on_doors([doorway for doorway in self._doorways if doorway.is_door], plans),
            *notes.on_furniture(self._contents),
        )
        return Building(plans, elevations, stairs, self._labels, zones.bases, remarks)

    def _tagged(self, climbs: list[Climb]) -> dict[Climb, str]:
        """From the lowest up. One element may serve several floors, which then tell them apart."""
        climbs = sorted(climbs, key=lambda climb: climb.ends[TOP].plot.height)
        wholes = [_head(climb).element.whole for climb in climbs]
        uses = Counter(wholes)
        ids = [
            whole + self._names[climb.ends[TOP].plot] * (uses[whole] > 1)
            for whole, climb in zip(wholes, climbs, strict=True)
        ]
        return dict(zip(climbs, tags(ids), strict=True))

    def _plan(self, floor_name: str, floor: Floor) -> Plan:
        openings, doors = Openings(), {}
        outer = {door.doorway: door for door in floor.outer_doors}
        for doorway in sorted(floor.plot.doorways, key=lambda way: tuple(way.centre.round(2))):
            name = f"{'exit' if doorway in outer else 'door'}-{self._tags[doorway]}"
            self._labels[name] = doorway.element.label
            if doorway in outer:
                openings.add_door(name, outer[doorway], self._egress, self._network)
            elif doorway.is_door and (table := door_table(doorway, floor.shape)):
                doors[name] = table
        for climb, end in (mouth for mouth in self._egress.stair_exits if mouth in floor.mouths):
            name, flight = f"exit-{self._climbs[climb]}", climb.stairway.flights[end]
            self._labels[name] = flight.element.label
            openings.add_stair(name, flight, end)
        gaps = floor.gaps() if floor.plot.height <= self._egress.ground + RAISED else []
        places = [f"{floor_name} {gap.mean(axis=0).round(1)}" for gap in gaps]
        for gap, tag in zip(gaps, tags(places), strict=True):
            self._labels[f"exit-{tag}"] = "a gap in the wall"
            openings.add_gap(f"exit-{tag}", gap, is_open=not self._egress.reached)
        return Plan(
            floor.shape,
            openings.exits,
            doors,
            notes=(*openings.notes, *notes.on_walled_doors(floor.plot)),
            doubts=tuple(openings.doubts),
            guessed=frozenset(openings.exits),
            proposals=openings.proposals,
            source=floor.source(),
        )

    def _stair_name(self, climb: Climb) -> str:
        kind = "stair" if _head(climb).element.role == Role.STAIR else "ramp"
        return f"{kind}-{self._climbs[climb]}"

    def _stair(self, climb: Climb) -> Table:
        flights, landings = climb.stairway.flights, climb.stairway.landings
        return {
            "upper": self._names[climb.ends[TOP].plot],
            "lower": self._names[climb.ends[BOTTOM].plot],
            "top": _line(flights[TOP].lines[TOP]),
            "bottom": _line(flights[BOTTOM].lines[BOTTOM]),
            "landings": [
                {
                    "area": tidied(landing.shape),
                    "arrives": _line(above.lines[BOTTOM]),
                    "leaves": _line(below.lines[TOP]),
                    **_winders(below),
                }
                for landing, above, below in zip(landings, flights, flights[1:], strict=False)
            ],
            **_winders(flights[TOP]),
            **({"kind": "ramp"} if flights[TOP].is_ramp else {}),
        }


def _head(climb: Climb) -> Flight:
    return climb.stairway.flights[TOP]


def _winders(flight: Flight) -> Table:
    return {"winders": [*map(_line, flight.lines[1:-1])]} if len(flight.lines) > 2 else {}


def _line(ends: Floats) -> BaseGeometry:
    return shapely.LineString(np.round(ends, 3))
