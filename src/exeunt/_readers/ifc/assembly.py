"""The floors, stairs, exits, doors and zones of a surveyed model, as a scenario has them."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.building import Building
from exeunt._readers.geometry import area_of, polygons_of, united
from exeunt._readers.ifc.egress import Egress
from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.exits import PAD, Openings, beyond, door_table
from exeunt._readers.ifc.fitting import MOUTH
from exeunt._readers.ifc.flights import BOTTOM, NARROWEST, TOP, Flight
from exeunt._readers.ifc.ground import RAISED
from exeunt._readers.ifc.lines import edges_of, length
from exeunt._readers.ifc.names import floor_names, tags
from exeunt._readers.ifc.network import Climb, Network, OuterDoor, Piece
from exeunt._readers.ifc.notes import (
    on_doors,
    on_floors,
    on_furniture,
    on_rooms,
    on_stairs,
    on_unused,
    on_walled_doors,
)
from exeunt._readers.ifc.plots import SLIVER, Plot
from exeunt._readers.ifc.rooms import Room, rooms_on, zones_of
from exeunt._readers.ifc.solids import opened
from exeunt._readers.plan import Plan, Table
from exeunt._readers.source import pieces_of

_MILLIMETRE = 1e-3
_SURROUNDINGS = 4.0  # metres of paving that are drawn
_WALL = 0.05  # metres round the ground at the end of an outer stair


class Assembly:
    """Puts a building together."""

    def __init__(self, network: Network, egress: Egress, contents: Contents) -> None:
        self._network, self._egress, self._contents = network, egress, contents
        plots = {piece.plot for piece in egress.pieces}
        plots |= {climb.ends[end].plot for climb, end in egress.stair_exits}
        self._floors = {plot: self._floor(plot) for plot in sorted(plots, key=lambda p: p.height)}
        heights, areas = [p.height for p in self._floors], [f.area for f in self._floors.values()]
        self.names = dict(
            zip(self._floors, floor_names(heights, areas, contents.storeys), strict=True)
        )
        doorways = [doorway for plot in self._floors for doorway in plot.doorways]
        self._tags = dict(zip(doorways, tags([d.element.id for d in doorways]), strict=True))
        climbs = sorted(egress.climbs, key=lambda climb: climb.ends[TOP].plot.height)
        ids = [climb.stairway.flights[TOP].element.whole for climb in climbs]
        self._climbs = dict(zip(climbs, tags(ids), strict=True))
        self._labels: dict[str, str] = {}

    def building(self) -> Building:
        rooms = [room for plot in self._floors for room in self._rooms(plot)]
        zones = zones_of(rooms)
        floors = {
            name: replace(self._plan(plot), zones=zones.on(name))
            for plot, name in self.names.items()
            if zones.on(name)
            or any(p.plot is plot for p in self._egress.reached | self._stair_ends())
        }
        stairs = {}
        for climb, tag in self._climbs.items():
            flight = climb.stairway.flights[TOP]
            name = f"{'stair' if flight.element.role == Role.STAIR else 'ramp'}-{tag}"
            stairs[name], self._labels[name] = self._stair(climb), flight.element.label
        elevations = {
            name: round(plot.height, 3) + 0.0 for plot, name in self.names.items() if name in floors
        }
        names = dict(zip(self._climbs, stairs, strict=True))
        notes = (
            *self._contents.notes,
            *on_stairs(self._contents, names),
            *on_floors({name: (plot, self._floors[plot]) for plot, name in self.names.items()}),
            *on_unused({*self._network.pieces} - self._egress.pieces, self._contents.storeys),
            *on_rooms(self._contents, rooms),
            *zones.notes(),
            *on_doors([d for plot in self._floors for d in plot.doorways if d.is_door], floors),
            *on_furniture(self._contents),
        )
        return Building(floors, elevations, stairs, self._labels, zones.bases, notes)

    def _stair_ends(self) -> set[Piece]:
        return {end for climb in self._climbs for end in climb.ends}

    def _floor(self, plot: Plot) -> BaseGeometry:
        egress = self._egress
        pieces = [p.shape for p in self._network.pieces if p.plot is plot and p in egress.pieces]
        halves = [beyond(d) for d in self._ending_doors(plot)]
        ends = [
            (c, end) for c in egress.climbs for end in (TOP, BOTTOM) if c.ends[end].plot is plot
        ]
        pads = [
            c.stairway.flights[e].apron(e, PAD) for c, e in ends if (c, e) in egress.stair_exits
        ]
        mouths = [climb.stairway.flights[end].apron(end, MOUTH) for climb, end in ends]
        floor = opened(united(shapely.buffer(pieces, 1e-4, join_style="mitre")), SLIVER)
        floor -= united([*halves, *(pad.buffer(_WALL, join_style="mitre") for pad in pads)])
        return _tidy(united([floor, *pads, *mouths]))

    def _ending_doors(self, plot: Plot) -> list[OuterDoor]:
        kept = self._egress.pieces
        doors = (door for door in self._network.doors if door.inner.plot is plot)
        return [door for door in doors if door.inner in kept and door.outer not in kept]

    def _plan(self, plot: Plot) -> Plan:
        floor, openings, doors = self._floors[plot], Openings(), {}
        ending = {door.doorway: door for door in self._ending_doors(plot)}
        for doorway in sorted(plot.doorways, key=lambda doorway: tuple(doorway.centre.round(2))):
            name = f"{'exit' if doorway in ending else 'door'}-{self._tags[doorway]}"
            self._labels[name] = doorway.element.label
            if doorway in ending:
                openings.add_door(name, ending[doorway], self._egress, self._network)
            elif doorway.is_door and (table := door_table(doorway, floor)):
                doors[name] = table
        for climb, end in self._egress.stair_exits:
            if climb.ends[end].plot is plot:
                name, flight = f"exit-{self._climbs[climb]}", climb.stairway.flights[end]
                self._labels[name] = flight.element.label
                openings.add_stair(name, flight, end)
        self._add_gaps(openings, plot)
        drawn = [
            plot.slabs & floor.envelope.buffer(_SURROUNDINGS, join_style="mitre"),
            plot.barriers.walls,
            plot.barriers.fittings,
            plot.barriers.furniture,
        ]
        rings = shapely.get_rings([part for shape in drawn for part in polygons_of(shape)] or None)
        return Plan(
            floor,
            openings.exits,
            doors,
            notes=(*openings.notes, *on_walled_doors(plot)),
            doubts=tuple(openings.doubts),
            guessed=frozenset(openings.exits),
            proposals=openings.proposals,
            source=pieces_of(map(shapely.get_coordinates, shapely.simplify(rings, 0.02))).round(2),
        )

    def _add_gaps(self, openings: Openings, plot: Plot) -> None:
        if plot.height > self._egress.ground + RAISED:
            return
        blocked = united([plot.barriers.shell, plot.barriers.walls, plot.barriers.fittings])
        rim = self._floors[plot].boundary & plot.envelope.leaks.buffer(_WALL)
        rim = (rim & plot.envelope.unfenced) - blocked.buffer(_WALL, 1) if rim else rim
        lines = [
            line
            for line in edges_of(shapely.line_merge(rim), 0.02)
            if length(line) > NARROWEST + 0.2
        ]
        places = [f"{self.names[plot]} {line.mean(axis=0).round(1)}" for line in lines]
        has_exit = bool(self._egress.reached)
        for line, tag in zip(lines, tags(places), strict=True):
            self._labels[f"exit-{tag}"] = "a gap in the wall"
            openings.add_gap(f"exit-{tag}", line, is_open=not has_exit)

    def _rooms(self, plot: Plot) -> list[Room]:
        """Furniture takes no floor from a room, since occupant loads allow for it."""
        indoors = self._floors[plot] - plot.envelope.outdoors
        if furniture := plot.barriers.furniture & plot.slabs:
            beside = (part for part in polygons_of(furniture) if part.dwithin(indoors, SLIVER))
            grown = shapely.buffer([*beside], SLIVER, join_style="mitre")
            blocked = [plot.barriers.walls, plot.barriers.fittings, plot.envelope.outdoors]
            indoors = united([indoors, (united(grown) & plot.slabs) - united(blocked)])
        wells = united(
            climb.stairway.outline
            for climb in self._climbs
            if plot in (climb.ends[TOP].plot, climb.ends[BOTTOM].plot)
        )
        rooms = rooms_on(self.names[plot], plot.height, area_of(indoors - wells), plot.spaces)
        floor = (self._floors[plot] - wells).buffer(-NARROWEST / 2)
        return [replace(r, shape=_tidy(r.shape)) for r in rooms if r.shape.intersects(floor)]

    def _stair(self, climb: Climb) -> Table:
        flights, landings = climb.stairway.flights, climb.stairway.landings
        return {
            "upper": self.names[climb.ends[TOP].plot],
            "lower": self.names[climb.ends[BOTTOM].plot],
            "top": _line(flights[TOP].lines[TOP]),
            "bottom": _line(flights[BOTTOM].lines[BOTTOM]),
            "landings": [
                {
                    "area": _tidy(landing.shape),
                    "arrives": _line(above.lines[BOTTOM]),
                    "leaves": _line(below.lines[TOP]),
                    **_winders(below),
                }
                for landing, above, below in zip(landings, flights, flights[1:], strict=False)
            ],
            **_winders(flights[TOP]),
            **({"kind": "ramp"} if flights[TOP].is_ramp else {}),
        }


def _winders(flight: Flight) -> Table:
    return {"winders": [*map(_line, flight.lines[1:-1])]} if len(flight.lines) > 2 else {}


def _line(ends: Floats) -> BaseGeometry:
    return shapely.LineString(np.round(ends, 3))


def _tidy(shape: BaseGeometry) -> BaseGeometry:
    """To the millimetre, and without the corners that only meshing made."""
    rounded = shapely.set_precision(shape.simplify(_MILLIMETRE), _MILLIMETRE)
    return area_of(shapely.set_precision(rounded, 0))
