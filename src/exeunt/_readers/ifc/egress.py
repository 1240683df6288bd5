"""Which outer doors are ways out, and which pieces of floor belong to the building."""

import math
from dataclasses import dataclass, field

import shapely

from exeunt._readers.ifc.assumed_steps import steps_between
from exeunt._readers.ifc.elements import Contents
from exeunt._readers.ifc.flights import BOTTOM, TOP
from exeunt._readers.ifc.ground import RAISED, Terrain, stated_ground
from exeunt._readers.ifc.network import Climb, Network, OuterDoor, Piece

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
    rooms = {p for p in network.pieces if p.is_indoors and (p in on_stairs or p.is_room)}
    open_doors = [d for d in network.doors if d.inner in rooms and not d.is_fenced]
    egress = Egress(*_ground(open_doors, rooms, contents), set(rooms))
    street = _street(egress, network, open_doors, Terrain(contents))
    decks = list(network.parts({p for p in network.pieces if not p.is_indoors} - street))
    for deck in decks:
        beside = {other for piece in deck for other in network.beside[piece]}
        if beside & rooms and any(_leads(climb, deck, street) for climb in network.climbs):
            egress.pieces |= deck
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


def _ground(doors: list[OuterDoor], rooms: set[Piece], contents: Contents) -> tuple[float, bool]:
    """As the model has it; or else at the lowest outer door, and whether that is much higher."""
    heights = [piece.plot.height for piece in rooms] or [0.0]
    lowest = min((d.inner.plot.height for d in doors if d.doorway.is_door), default=min(heights))
    stated = stated_ground(contents, heights, otherwise=-math.inf)
    return max(stated, lowest), lowest > stated + RAISED


def _is_low(piece: Piece, egress: Egress) -> bool:
    return piece.plot.height <= egress.ground + RAISED


def _leads(climb: Climb, whence: set[Piece], whither: set[Piece]) -> bool:
    return bool(set(climb.ends) & whence and set(climb.ends) & whither)


def _is_doorstep(climb: Climb, end: int, exits: list[OuterDoor]) -> bool:
    """Steps that begin in the doorway of an exit are beyond it."""
    mouth = climb.stairway.flights[end].apron(end, 0.2)
    return any(d.inner is climb.ends[end] and d.doorway.frame.intersects(mouth) for d in exits)


def _street(
    egress: Egress, network: Network, doors: list[OuterDoor], terrain: Terrain
) -> set[Piece]:
    """The pieces out of doors on which people are out. The doors to them become exits."""
    feet = {climb.ends[BOTTOM]: climb.stairway.flights[BOTTOM] for climb in network.climbs}
    sunken = {piece for piece in feet if piece.plot.height < egress.ground - RAISED}

    def is_out(piece: Piece | None, point: shapely.Point, height: float) -> bool:
        is_low = height <= egress.ground + RAISED and piece not in sunken
        is_low = is_low and not terrain.is_far_below(piece.shape if piece else point, height)
        return is_low or terrain.is_at(point, height)

    def stepping_off(piece: Piece) -> shapely.Point:
        is_foot = piece in feet
        return (
            shapely.Point(feet[piece].ahead(BOTTOM, _BEFORE)) if is_foot else piece.shape.centroid
        )

    at_ground = [
        door
        for door in doors
        if is_out(door.outer, door.doorway.before(door.side, _BEFORE), door.inner.plot.height)
    ]
    egress.exits = [door for door in at_ground if door.doorway.is_door]
    return {door.outer for door in at_ground if door.outer} | {
        piece
        for piece in network.pieces
        if piece.is_unfenced and is_out(piece, stepping_off(piece), piece.plot.height)
    }


def _rescue(egress: Egress, network: Network, decks: list[set[Piece]]) -> None:
    """Rooms with no way out get one: by a few steps, across a deck, or by a doubtful door."""
    while True:
        starts = [door.inner for door in (*egress.exits, *egress.last_resorts)]
        starts += [c.ends[TOP if end == BOTTOM else BOTTOM] for c, end in egress.stair_exits]
        egress.reached = network.reach(starts, egress.pieces)
        stranded = {p for p in egress.pieces - egress.reached if p.has_people}
        if not (
            _add_steps(egress, network)
            or _add_deck(egress, network, decks, stranded)
            or _add_last_resorts(egress, network, stranded)
        ):
            return


def _add_steps(egress: Egress, network: Network) -> bool:
    indoors = [piece for piece in network.pieces if piece.is_indoors]
    reached = [piece for piece in indoors if piece in egress.reached]
    for piece in (p for p in indoors if p not in egress.reached and p.has_people):
        if climb := next(filter(None, (steps_between(piece, other) for other in reached)), None):
            network.add(climb)
            egress.pieces.add(piece)
            return True
    return False


def _add_deck(
    egress: Egress, network: Network, decks: list[set[Piece]], stranded: set[Piece]
) -> bool:
    for deck in (deck for deck in decks if not deck <= egress.pieces):
        beside = {other for piece in deck for other in network.beside[piece]}
        if beside & stranded and beside & egress.reached:
            egress.pieces |= deck
            return True
    return False


def _add_last_resorts(egress: Egress, network: Network, stranded: set[Piece]) -> bool:
    low = [door for door in network.doors if door.inner in stranded and _is_low(door.inner, egress)]
    doubtful = [] if egress.is_ground_guessed else low
    egress.last_resorts += [door for door in doubtful if door.doorway.is_door] or doubtful
    return bool(doubtful)


def _drop_dead_ends(egress: Egress, network: Network) -> None:
    """A stair to a roof or a hatch leads to no floor."""
    with_exit = {door.inner for door in (*egress.exits, *egress.last_resorts)}
    while True:
        leaving = [climb for climb, _ in egress.stair_exits]
        climbs = [c for c in network.climbs if set(c.ends) <= egress.pieces or c in leaving]
        ends = [end for climb in climbs for end in climb.ends]
        ends += [d.outer for d in network.doors if d.outer and d.inner in egress.pieces]
        ends += [d.inner for d in network.doors if d.outer in egress.pieces]
        dead = {
            piece
            for piece in egress.pieces - with_exit
            if ends.count(piece) < 2 and not piece.has_people
        }
        if not dead:
            egress.climbs = climbs
            return
        egress.pieces -= dead
        egress.stair_exits = [e for e in egress.stair_exits if not set(e[0].ends) & dead]
