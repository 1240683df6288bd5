"""Doors that are drawn with the arc of their swing."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.arcs import Arc, find_arcs, find_chords, lone_arcs, symbol_of
from exeunt._readers.drawing.doorway import Doorway, Sign, thresholds
from exeunt._readers.drawing.segments import Segments, strip
from exeunt._readers.lines import direction, length, stretch

_LEAVES = (0.38, 1.6)  # metres; the lesser leaf of a pair is narrow
_CHORD_LEAVES = (0.6, 1.25)
_FRAME = 0.25  # from a hinge or the tip of a shut leaf to the wall
_MEETING = 0.15  # between the tips of a double door
_WALL_DEPTH = 0.45


@dataclass(frozen=True)
class Swings:
    """The doors found, and the lines that are left without their symbols."""

    doorways: list[Doorway]
    walls: Segments
    glass: Segments
    swept: list[BaseGeometry]  # where the symbols lie, with their frames and sills
    on_doors: set[int]  # the pieces of the door layers that are swings and their leaves
    strays: list[Floats]  # the hinges of those that fit no wall


@dataclass(frozen=True)
class _Shut:
    """A position in which a leaf might be shut."""

    line: Floats
    is_clear: bool
    spans_gap: bool
    score: float


def find_swings(
    walls: Segments, posts: Segments, glass: Segments, doors: Segments, unknown: Segments
) -> Swings:
    """Arcs on door layers are trusted. Among walls they need a leaf or a gap, elsewhere a gap."""
    on_doors = find_arcs(doors, _LEAVES) + find_chords(doors, *_CHORD_LEAVES)
    on_walls, on_glass, on_unknown = map(swings_among, (walls, glass, unknown))
    on_walls += _open_triangles(walls)
    bare = _without(walls, on_walls) + posts + _without(glass, on_glass)
    # A door may hang in a surround that is drawn on its own layer.
    framed = bare + _without(doors, on_doors)
    arcs = [*on_doors, *on_walls, *on_glass, *on_unknown]
    tips = Segments.along(_arm(arc, n) for arc in arcs for n in (0, 1))
    found: dict[Arc, Doorway] = {}
    loose: dict[Arc, Floats] = {}
    for number, arc in enumerate(arcs):
        is_trusted = number < len(on_doors)
        shut = _shut_position(arc, bare, tips)
        if shut is None and is_trusted and _looks_like_swing(arc):
            shut = _shut_position(arc, framed, tips)
        if shut is None:
            continue
        may_cut = is_trusted or (number < len(on_doors) + len(on_walls) and len(arc.leaves) > 0)
        if may_cut or (shut.spans_gap and (len(arc.leaves) or _has_free_end(arc, bare))):
            found[arc] = Doorway(_along_wall(shut.line, bare), Sign.SWING, may_cut)
        elif shut.is_clear:
            loose[arc] = shut.line
    # The second leaf of a pair has no wall in line with it where more doors follow.
    hung = thresholds(list(found.values()))
    found |= {a: Doorway(line, Sign.SWING) for a, line in loose.items() if _meets(line, hung, at=1)}
    return Swings(
        _paired(list(found.values())),
        _without(walls, [arc for arc in on_walls if arc in found]),
        _without(glass, [arc for arc in on_glass if arc in found]),
        swept=[_swept(arc, doorway.line) for arc, doorway in found.items()],
        on_doors={piece for arc in on_doors for piece in symbol_of(arc, doors)},
        strays=[arc.hinge for arc in on_doors if arc not in found and _looks_like_swing(arc)],
    )


def swings_among(lines: Segments) -> list[Arc]:
    """The arcs that may be doors by their shape, whatever their layer."""
    return lone_arcs([arc for arc in find_arcs(lines, _LEAVES) if _looks_like_swing(arc)], lines)


def _without(lines: Segments, arcs: list[Arc]) -> Segments:
    return lines.without({piece for arc in arcs for piece in symbol_of(arc, lines)})


def _open_triangles(walls: Segments) -> list[Arc]:
    """Among walls, a leaf and a slanting line are a door only with nothing along the third side."""
    return [
        arc
        for arc in find_chords(walls, *_CHORD_LEAVES)
        if walls.distance(_arm(arc, 1).mean(axis=0)) > 0.3 * arc.radius
        and len(walls.near(shapely.Point(_arm(arc, 0)[1]), 0.2)) == 2
    ]


def _looks_like_swing(arc: Arc) -> bool:
    return arc.degrees < 120 if len(arc.leaves) else 80 < arc.degrees < 100


def _has_free_end(arc: Arc, walls: Segments) -> bool:
    """A rounded corner joins the walls at both ends."""
    return max(walls.distance(_arm(arc, n)[1]) for n in (0, 1)) > 0.03


def _arm(arc: Arc, number: int) -> Floats:
    return np.array([arc.hinge, arc.hinge + arc.radius * arc.arms[number]])


def _shut_position(arc: Arc, walls: Segments, tips: Segments) -> _Shut | None:
    """Which end of the arc is the shut door: best one in a gap, else the one without the leaf."""
    has_neighbour = any(
        _meets(_arm(arc, number)[::-1], tips, at=0) or _meets(_arm(arc, number), tips, at=1)
        for number in (0, 1)
    )
    if walls.distance(arc.hinge) > _FRAME and not has_neighbour:
        return None
    positions = []
    for number in range(3 if arc.degrees > 150 else 2):
        line = _arm(arc, number)
        slack = 0.0 if _meets(line, tips, at=1) else walls.distance(line[1])
        if slack > _FRAME:
            continue
        is_clear = walls.distance(line.mean(axis=0)) > 0.3 * arc.radius
        sequels = stretch(line, -0.4, -0.1), stretch(line, arc.radius + 0.1, arc.radius + 0.4)
        is_in_line = any(len(walls.beside(sequel, 0.15)) for sequel in sequels)
        score = is_clear * (3 if is_in_line else 1.5) + 2 * (number not in arc.leaf_arms)
        positions.append(_Shut(line, is_clear, is_clear and is_in_line, score - 4 * slack))
    return max(positions, key=lambda position: position.score, default=None)


def _meets(line: Floats, leaves: Segments, at: int) -> bool:
    """Whether the line runs straight on into another leaf, by its tip (1) or its hinge (0)."""
    near = leaves.near(shapely.Point(line[1]), _MEETING)
    touches = np.hypot(*(leaves.ends[near, at] - line[1]).T) < _MEETING
    ahead = leaves.directions[near] @ direction(line) * (-1 if at else 1)
    return bool(np.any(touches & (ahead > 0.95)))


def _along_wall(line: Floats, walls: Segments) -> Floats:
    """Turned about the hinge into the wall's direction, since arcs often overshoot."""
    near = walls.beside(stretch(line, -0.3, length(line) + 0.3), 0.15)
    if not len(near):
        return line
    wall = walls.directions[near[walls.lengths[near].argmax()]]
    return np.array([line[0], line[0] + wall * np.sign(wall @ direction(line)) * length(line)])


def _swept(arc: Arc, shut: Floats) -> BaseGeometry:
    sector = shapely.MultiPoint([arc.hinge, *(arc.hinge + 1.1 * arc.radius * arc.arms)])
    return shapely.union(sector.convex_hull.buffer(0.12), strip(shut, _WALL_DEPTH, 0.12))


def _paired(doorways: list[Doorway]) -> list[Doorway]:
    """Two leaves that shut tip to tip are one door."""
    leaves = thresholds(doorways)
    paired, taken = [], set()
    for number, doorway in enumerate(doorways):
        if number in taken:
            continue
        line = doorway.line
        for other in leaves.near(shapely.Point(line[1]), _MEETING):
            if other > number and other not in taken and _meets(line, leaves[other[None]], at=1):
                line = np.array([line[0], leaves.ends[other, 0]])
                taken.add(other)
                break
        paired.append(Doorway(line, Sign.SWING, doorway.may_cut))
    return paired
