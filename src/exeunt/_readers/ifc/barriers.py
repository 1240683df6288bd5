"""What stands in the way on one level, with its doorways cut open."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags
from exeunt._readers.geometry import area_of
from exeunt._readers.ifc.doorways import Doorway, doorway_in
from exeunt._readers.ifc.elements import Contents, Element, Role
from exeunt._readers.ifc.flights import NARROWEST
from exeunt._readers.ifc.layers import Cutter, between_jambs
from exeunt._readers.ifc.lines import plan_hull
from exeunt._readers.ifc.patches import HEADROOM, STEP
from exeunt._readers.ifc.solids import joined, rough_shadow, shadow

LOWEST_BEAM = 1.4  # metres; people duck under a higher one
SILLS = (-0.5, 0.35)  # metres from a level to the foot of its doors
_HEAD_HIGH = 1.7  # metres; anything lower fences a place in, but does not make it a room
_KNEE = STEP + 0.005  # metres from which things block
_AROUND = 0.7  # metres round a landing, into which it may be drawn out
_WALLS = (Role.WALL, Role.PANEL)
_LAYERS = (*_WALLS, Role.COVERING)
_EXACT = (Role.WALL, Role.FLOOR, Role.ROOF)
_FITTINGS = (Role.RAILING, Role.STAIR, Role.RAMP, Role.FLOOR, Role.ROOF, Role.BEAM, Role.LIFT)


@dataclass(frozen=True, eq=False)
class Barriers:
    """In plan."""

    shell: BaseGeometry  # what is head high, with all doors and openings shut
    walls: BaseGeometry  # what nobody passes, even to reach a stair
    fittings: BaseGeometry  # railings, stairs and the like
    furniture: BaseGeometry
    low_beams: BaseGeometry
    doorways: list[Doorway]
    windows: list[Doorway]  # and the doors of other levels
    walled_up: list[Doorway]  # doors with a wall across them


class Obstructions:
    """A model's elements, as they block at any height."""

    def __init__(self, contents: Contents, holes: list[Doorway]) -> None:
        self._elements = contents.having(*_LAYERS, *_FITTINGS, Role.FURNITURE)
        self._spans = np.array([(e.bottom, e.top) for e in self._elements]).reshape(-1, 2)
        self._hulls = np.array([plan_hull(e.points) for e in self._elements], object)
        self._is_layer = np.array([e.role in _LAYERS for e in self._elements], bool)
        self._hosts, self._holes = contents.wholes(*_WALLS), holes

    def at(self, height: float) -> Barriers:
        """On a level."""
        return self._of(height, np.ones(len(self._elements), bool), self._holes)

    def walls_at(self, height: float, place: BaseGeometry) -> BaseGeometry:
        """Only those round a place, which is far quicker."""
        is_near = self._is_layer & shapely.dwithin(self._hulls, place, _AROUND)
        holes = [
            hole
            for hole in self._holes
            if _is_between(hole, height)
            and place.dwithin(shapely.Point(hole.centre), hole.width + _AROUND)
        ]
        return self._of(height, is_near, holes).walls

    def _of(self, height: float, is_wanted: Flags, holes: list[Doorway]) -> Barriers:
        low, high = height + _KNEE, height + HEADROOM
        is_wanted = is_wanted & (self._spans[:, 0] < high) & (self._spans[:, 1] > low)
        shadows = {
            element: (shadow if element.role in _EXACT else rough_shadow)(
                element, low, height + LOWEST_BEAM if element.role == Role.BEAM else high
            )
            for element in (self._elements[number] for number in np.flatnonzero(is_wanted))
        }
        return self._barriers(height, shadows, [h for h in holes if _is_between(h, height)])

    def _barriers(
        self, height: float, shadows: dict[Element, BaseGeometry], holes: list[Doorway]
    ) -> Barriers:
        def of(*roles: Role, top: float = height) -> list[BaseGeometry]:
            return [shape for e, shape in shadows.items() if e.role in roles and e.top >= top]

        doors = _distinct([hole for hole in holes if hole.is_door and _opens_on(hole, height)])
        shut = [hole for hole in holes if hole.is_filled and hole not in doors]
        gaps = self._gaps([hole for hole in holes if not hole.is_filled], height)
        for element in (element for element in shadows if element.role in _WALLS):
            for cut in (cut for gap, cut in gaps.items() if gap.element.whole == element.whole):
                shadows[element] = shadows[element] - cut
        layers = [shape for e, shape in shadows.items() if e.role in _LAYERS]
        walls = joined([*layers, *(hole.frame for hole in (*doors, *shut))])
        cutter = Cutter(layers, [gap.frame for gap in gaps])
        doors = [cutter.through_all_layers(door) for door in doors]
        open_walls = area_of(walls - joined([door.passage(0.02) for door in doors]))
        shapely.prepare(open_walls)
        fitted = {door: between_jambs(door, open_walls) for door in doors}
        doors = [door for door in fitted.values() if door]
        walls = area_of(walls - joined([door.passage(0.02) for door in doors]))
        bare = [cutter.through_all_layers(g) for g in gaps if _is_passable(g, walls, doors)]
        doorways = [*doors, *_distinct(bare)]
        walled_up = [door for door, left in fitted.items() if left is None]
        head = height + _HEAD_HIGH
        frames = [hole.frame for hole in (*doorways, *shut, *walled_up) if hole.element.top >= head]
        beams = [
            rough_shadow(element, height + LOWEST_BEAM, height + HEADROOM)
            for element in shadows
            if element.role == Role.BEAM
        ]
        return Barriers(
            shell=joined([*of(*_EXACT, Role.PANEL, top=head), *frames]),
            walls=walls,
            fittings=joined(of(*_FITTINGS)),
            furniture=joined(of(Role.FURNITURE)),
            low_beams=joined(beams),
            doorways=doorways,
            windows=shut,
            walled_up=walled_up,
        )

    def _gaps(self, holes: list[Doorway], height: float) -> dict[Doorway, BaseGeometry]:
        """The bare openings, where they are clear from a step up to the head."""
        gaps: dict[Doorway, BaseGeometry] = {}
        for opening in (hole.element for hole in holes):
            foot, head = (
                shadow(opening, at - 0.001, at) for at in (height + SILLS[1], height + _HEAD_HIGH)
            )
            if clear := area_of(foot & head):
                gap = doorway_in(opening, clear, self._hosts[opening.whole])
                gaps[gap] = clear.buffer(0.002, join_style="mitre")
        return gaps


def _is_between(hole: Doorway, height: float) -> bool:
    """Whether it reaches into the heights at which things block a level."""
    return hole.sill < height + HEADROOM and hole.element.top > height + _KNEE


def _opens_on(door: Doorway, height: float) -> bool:
    is_tall = door.element.top >= height + LOWEST_BEAM
    return is_tall and SILLS[0] <= door.sill - height <= SILLS[1]


def _distinct(doors: list[Doorway]) -> list[Doorway]:
    """Of two in one place, the narrower counts."""
    kept: list[Doorway] = []
    for door in sorted(doors, key=lambda door: (door.clear, door.element.id)):
        near = (other for other in kept if np.abs(other.centre - door.centre).max() < door.width)
        if not any(other.passage(0.1).contains(shapely.Point(door.centre)) for other in near):
            kept.append(door)
    return kept


def _is_passable(gap: Doorway, walls: BaseGeometry, doors: list[Doorway]) -> bool:
    """A niche is not, nor a hole that a door stands in."""
    has_door = any(door.frame.intersects(gap.frame.buffer(-0.01)) for door in doors)
    return gap.clear >= NARROWEST and not has_door and not walls.intersects(gap.way(0.05))
