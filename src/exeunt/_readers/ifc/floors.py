"""What is kept of a plot: its floor, the doors at which that ends, and its rooms."""

from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import area_of, mitred, polygons_of, united
from exeunt._readers.ifc.egress import Egress
from exeunt._readers.ifc.fitting import MOUTH
from exeunt._readers.ifc.flights import BOTTOM, NARROWEST, TOP
from exeunt._readers.ifc.lines import edges_of, strip
from exeunt._readers.ifc.network import Climb, Network, OuterDoor
from exeunt._readers.ifc.plots import SLIVER, Plot
from exeunt._readers.ifc.rooms import Room, rooms_on
from exeunt._readers.ifc.solids import GRID, opened, tidied
from exeunt._readers.lines import length
from exeunt._readers.source import pieces_of

PAD = 0.7  # metres of ground at the end of an outer stair
_WALL = 0.05  # metres round that ground
_SURROUNDINGS = 4.0  # metres of paving that are drawn
_NARROWEST_GAP = 0.65
_COARSE = 0.02


@dataclass(frozen=True, eq=False)
class Floor:
    """One of the building's."""

    plot: Plot
    shape: BaseGeometry
    outer_doors: list[OuterDoor]  # those beyond which nothing is kept
    mouths: list[tuple[Climb, int]]  # each with its end

    def rooms(self, name: str) -> list[Room]:
        """Furniture takes no floor from a room, since occupant loads allow for it."""
        plot, barriers = self.plot, self.plot.barriers
        indoors = self.shape - plot.envelope.outdoors
        if furniture := barriers.furniture & plot.slabs:
            beside = (part for part in polygons_of(furniture) if part.dwithin(indoors, SLIVER))
            grown = united(mitred(part, SLIVER) for part in beside)
            blocked = united([barriers.walls, barriers.fittings, plot.envelope.outdoors])
            indoors = united([indoors, (grown & plot.slabs) - blocked])
        wells = united(climb.stairway.outline for climb, _ in self.mouths)
        rooms = rooms_on(name, plot.height, area_of(indoors - wells), plot.spaces)
        core = (self.shape - wells).buffer(-NARROWEST / 2)
        return [replace(r, shape=tidied(r.shape)) for r in rooms if r.shape.intersects(core)]

    def gaps(self) -> list[Floats]:
        """The lines at which its rooms are open to the street."""
        barriers, envelope = self.plot.barriers, self.plot.envelope
        if not (rim := self.shape.boundary & envelope.leaks.buffer(_WALL)):
            return []
        blocked = united([barriers.shell, barriers.walls, barriers.fittings]).buffer(_WALL, 1)
        edges = edges_of(shapely.line_merge((rim & envelope.unfenced) - blocked), _COARSE)
        return [edge for edge in edges if length(edge) > _NARROWEST_GAP]

    def source(self) -> Floats:
        """The model's own lines, for the picture of `check`."""
        barriers = self.plot.barriers
        slabs = self.plot.slabs & self.shape.envelope.buffer(_SURROUNDINGS, join_style="mitre")
        drawn = slabs, barriers.walls, barriers.fittings, barriers.furniture
        rings = shapely.get_rings([part for shape in drawn for part in polygons_of(shape)] or None)
        return pieces_of(map(shapely.get_coordinates, shapely.simplify(rings, _COARSE))).round(2)


def floors_of(network: Network, egress: Egress) -> list[Floor]:
    """From the lowest up."""
    plots = {piece.plot for piece in egress.pieces}
    plots |= {climb.ends[end].plot for climb, end in egress.stair_exits}
    return [_floor(plot, network, egress) for plot in sorted(plots, key=lambda plot: plot.height)]


def _floor(plot: Plot, network: Network, egress: Egress) -> Floor:
    kept = [piece for piece in network.pieces if piece.plot is plot and piece in egress.pieces]
    doors = [d for d in network.doors if d.inner in kept and d.outer not in kept]
    mouths = [(c, end) for c in egress.climbs for end in (TOP, BOTTOM) if c.ends[end].plot is plot]
    pads = [
        c.stairway.flights[end].apron(end, PAD)
        for c, end in mouths
        if (c, end) in egress.stair_exits
    ]
    shape = opened(united(mitred(piece.shape, GRID) for piece in kept), SLIVER)
    shape -= united(
        [*map(_beyond, doors), *(pad.buffer(_WALL, join_style="mitre") for pad in pads)]
    )
    steps = [climb.stairway.flights[end].apron(end, MOUTH) for climb, end in mouths]
    return Floor(plot, tidied(united([shape, *pads, *steps])), doors, mouths)


def _beyond(door: OuterDoor) -> BaseGeometry:
    """The outer half of its doorway, which is no floor any more."""
    doorway = door.doorway
    wider = replace(doorway, clear=doorway.clear + 0.02)
    return strip(wider.line, door.side * doorway.across, 0, doorway.depth / 2 + 0.3)
