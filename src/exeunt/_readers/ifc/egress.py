"""Which outer doors are ways out, and which pieces of floor belong to the building."""

import math
from dataclasses import dataclass, field

import shapely

from exeunt._readers.ifc.elements import Contents
from exeunt._readers.ifc.flights import BOTTOM, TOP
from exeunt._readers.ifc.ground import RAISED, Terrain, stated_ground
from exeunt._readers.ifc.network import Climb, Network, OuterDoor, Piece

_SMALLEST_ROOM = 1.5  # m²
_BEFORE = 1.5  # metres before a door or stair, at which the terrain is looked for


@dataclass
class Egress:
    """What is kept of a network."""

    ground: float  # its height
    is_ground_guessed: bool  # from the lowest outer door, as the model has none at its ground floor
    pieces: set[Piece] = field(default_factory=set)
    climbs: list[Climb] = field(default_factory=list)
    exits: list[OuterDoor] = field(default_factory=list)
    last_resorts: list[OuterDoor] = field(default_factory=list)  # doubtful, but there is no other
    stair_exits: list[tuple[Climb, int]] = field(default_factory=list)  # with the end outdoors
    reached: set[Piece] = field(default_factory=set)  # those with a way out


def egress_of(network: Network, contents: Contents) -> Egress:
    """Floor out of doors is kept only where people must cross it, or it leads to an outer stair."""
    on_stairs = {end for climb in network.climbs for end in climb.ends}
    rooms = {p for p in network.pieces if p.is_indoors and (p in on_stairs or _is_room(p))}
    open_doors = [d for d in network.doors if d.inner in rooms and not d.is_fenced]
    egress = Egress(*_ground(open_doors, rooms, contents), rooms)
    terrain = Terrain(contents)
    at_ground = [
        door
        for door in open_doors
        if _is_low(door.inner, egress)
        or terrain.meets(door.doorway.before(door.side, _BEFORE), door.inner.plot.height)
    ]
    egress.exits = [door for door in at_ground if door.doorway.is_door]
    street = {door.outer for door in at_ground if door.outer}
    street |= {p for p in network.pieces if _is_unfenced(p) and _is_low(p, egress)}
    for climb in network.climbs:
        foot = shapely.Point(climb.stairway.flights[BOTTOM].ahead(BOTTOM, _BEFORE))
        if _is_unfenced(climb.ends[BOTTOM]) and terrain.meets(foot, climb.ends[BOTTOM].plot.height):
            street.add(climb.ends[BOTTOM])
    decks = list(network.parts({p for p in network.pieces if not p.is_indoors} - street))
    for deck in decks:
        beside = {other for piece in deck for other in network.beside[piece]}
        if beside & rooms and any(_leads(climb, deck, street) for climb in network.climbs):
            egress.pieces = egress.pieces | deck
    egress.stair_exits = [
        (climb, end)
        for climb in network.climbs
        for end, other in ((TOP, BOTTOM), (BOTTOM, TOP))
        if climb.ends[end] in street and climb.ends[other] in egress.pieces
        if not _is_doorstep(climb, other, egress.exits)
    ]
    _rescue(egress, network, decks)
    _drop_dead_ends(egress, network)
    return egress


def _is_room(piece: Piece) -> bool:
    """Shafts, cavities and lofts have neither a door nor a space."""
    plot, shape = piece.plot, piece.shape
    rooms = (s.shape for s in plot.spaces if s.is_room and s.starts_at(plot.height))
    return shape.area >= _SMALLEST_ROOM and (
        any(shape.intersects(shapely.Point(doorway.centre)) for doorway in plot.doorways)
        or any((shape & room).area >= _SMALLEST_ROOM for room in rooms if room.intersects(shape))
        or shape.intersects(plot.envelope.leaks.buffer(-0.1))
    )


def _ground(doors: list[OuterDoor], rooms: set[Piece], contents: Contents) -> tuple[float, bool]:
    """As the model has it; or else at the lowest outer door, and whether that is much higher."""
    heights = [piece.plot.height for piece in rooms] or [0.0]
    lowest = min((d.inner.plot.height for d in doors if d.doorway.is_door), default=min(heights))
    stated = stated_ground(contents, heights, otherwise=-math.inf)
    return max(stated, lowest), lowest > stated + RAISED


def _is_low(piece: Piece, egress: Egress) -> bool:
    return piece.plot.height <= egress.ground + RAISED


def _is_unfenced(piece: Piece) -> bool:
    return not piece.is_indoors and piece.plot.envelope.unfenced.intersects(
        piece.shape.buffer(-0.05)
    )


def _leads(climb: Climb, whence: set[Piece], whither: set[Piece]) -> bool:
    return bool(set(climb.ends) & whence and set(climb.ends) & whither)


def _is_doorstep(climb: Climb, end: int, exits: list[OuterDoor]) -> bool:
    """Steps that begin in the doorway of an exit are beyond it."""
    mouth = climb.stairway.flights[end].apron(end, 0.2)
    return any(d.inner is climb.ends[end] and d.doorway.frame.intersects(mouth) for d in exits)


def _rescue(egress: Egress, network: Network, decks: list[set[Piece]]) -> None:
    """Rooms with no way out get one across a deck or terrace; or else by a doubtful door."""
    while True:
        starts = [door.inner for door in (*egress.exits, *egress.last_resorts)]
        starts += [
            climb.ends[TOP if end == BOTTOM else BOTTOM] for climb, end in egress.stair_exits
        ]
        egress.reached = network.reach(starts, egress.pieces)
        stranded = {p for p in egress.pieces - egress.reached if p.is_indoors and _is_room(p)}
        doubtful = [
            door
            for door in network.doors
            if door.inner in stranded
            and _is_low(door.inner, egress)
            and not egress.is_ground_guessed
        ]
        for deck in (deck for deck in decks if not deck <= egress.pieces):
            beside = {other for piece in deck for other in network.beside[piece]}
            if beside & stranded and beside & egress.reached:
                egress.pieces = egress.pieces | deck
                break
        else:
            if not doubtful:
                return
            doors = [door for door in doubtful if door.doorway.is_door]
            egress.last_resorts += doors or doubtful


def _drop_dead_ends(egress: Egress, network: Network) -> None:
    """A stair to a roof or a hatch leads to no floor."""
    leaving = [climb for climb, _ in egress.stair_exits]
    with_exit = {door.inner for door in (*egress.exits, *egress.last_resorts)}
    while True:
        climbs = [c for c in network.climbs if set(c.ends) <= egress.pieces or c in leaving]
        ends = [end for climb in climbs for end in climb.ends]
        ends += [d.outer for d in network.doors if d.outer and d.inner in egress.pieces]
        ends += [d.inner for d in network.doors if d.outer in egress.pieces]
        dead = {
            piece
            for piece in egress.pieces - with_exit
            if ends.count(piece) < 2 and not (piece.is_indoors and _has_people(piece))
        }
        if not dead:
            egress.climbs = climbs
            return
        egress.pieces = egress.pieces - dead
        egress.stair_exits = [e for e in egress.stair_exits if not set(e[0].ends) & dead]
        leaving = [climb for climb, _ in egress.stair_exits]


def _has_people(piece: Piece) -> bool:
    """An open storey may have no door and no space."""
    return _is_room(piece) or piece.shape.area > 4 * _SMALLEST_ROOM
