"""Stairs cut out of a floor.

Floor that is not really there would make results too quick. So the whole outline is cut, and floor
over or under a stair is put back only as far as the stair could not be used without it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.bridges import bridge, joins, paved, pieces_of
from exeunt._lattice.headroom import HEADROOM, overlaps_of
from exeunt._lattice.layout import Surface, localised
from exeunt._memory import remembered
from exeunt._scenario.schema import Spec

PLAY = 0.05  # metres by which a flight may miss the floor that it meets
_BESIDE = 0.55  # metres; an exit this near a piece of floor is taken to serve it
_AROUND = 3.0  # metres round the stairs within which a way is looked for


@dataclass(frozen=True, eq=False)
class Mouth:
    """Where a flight meets a floor or a landing."""

    place: str
    flight: Surface
    line: BaseGeometry
    outward: Floats

    def apron(self, depth: float) -> BaseGeometry:
        ends = shapely.get_coordinates(self.line)
        return shapely.Polygon(np.vstack([ends, ends[::-1] + depth * self.outward]))

    def stand(self, body: float) -> BaseGeometry:
        """Where the middle of someone is who is about to step onto the flight."""
        return self.apron(0.75 * body).buffer(-0.25 * body)

    def is_met_by(self, level: BaseGeometry) -> bool:
        first_step = shapely.transform(self.line, lambda ends: ends + 1.5 * PLAY * self.outward)
        return bool(first_step.intersection(level).length >= self.line.length - 2.1 * PLAY)


def without_wells(
    spec: Spec,
    floor: Surface,
    parts: list[Surface],
    mouths: list[Mouth],
    origin: Floats,
    size: float,
) -> BaseGeometry:
    """What is left of a floor when the `parts` of the stairs that meet it are cut out."""
    stairs = dict.fromkeys(part.stair for part in parts)
    outlines = [[part.polygon for part in parts if part.stair == stair] for stair in stairs]
    left, wells, takes_floor = _cut_out(floor.polygon, outlines)
    if not takes_floor:
        return left
    exits = [
        (localised(table.area or shapely.Point(table.at or ()), origin), table.width or 0.0)
        for table in spec.exits.values()
        if table.floor == floor.floor
    ]
    groups = [
        group.area
        or shapely.MultiPoint(group.positions or [(p.x, p.y) for p in group.people or ()])
        for group in spec.groups.values()
        if group.floor == floor.floor
    ]
    return _put_back(_Plan(floor, parts, wells, left, exits, groups, origin, size), mouths)


@remembered
def _cut_out(
    floor: BaseGeometry, stairs: list[list[BaseGeometry]]
) -> tuple[BaseGeometry, list[BaseGeometry], bool]:
    """The floor that is left, each stair's well, and whether any floor is lost."""
    left, wells = floor, [shapely.union_all(parts) for parts in stairs]
    for well in wells:
        left = left.difference(well)
    return left, wells, floor.intersection(shapely.union_all(wells)).area > PLAY**2


class _Plan(NamedTuple):
    """All that decides which floor is put back."""

    floor: Surface
    parts: list[Surface]
    wells: list[BaseGeometry]
    left: BaseGeometry
    exits: list[tuple[BaseGeometry, float]]  # with their widths
    groups: list[BaseGeometry]  # where they start, in the user's coordinates
    origin: Floats
    cell_size: float


@remembered
def _put_back(plan: _Plan, mouths: list[Mouth]) -> BaseGeometry:
    return _Wells(plan).mended(mouths)


class _Wells:
    """The stairs that meet one floor."""

    def __init__(self, plan: _Plan) -> None:
        floor, self._cut = plan.floor, plan.left
        self._floor, self._origin, self._cell_size = floor, plan.origin, plan.cell_size
        self._exits, self._groups = plan.exits, plan.groups
        self._overlaps = [
            each for part in plan.parts for each in overlaps_of(part, floor.elevation)
        ]
        self._slices = [piece for overlap in self._overlaps for piece in overlap.clear]
        self._outline = shapely.union_all(plan.wells)
        self._least_room = max(well.area for well in plan.wells)  # less is a mere landing
        # The laps of a spiral leave corners a rounding error apart, which cannot be mitred.
        corners_once = shapely.remove_repeated_points(self._outline, 1e-9)
        self._near = corners_once.buffer(_AROUND, join_style="mitre")
        low = shapely.union_all([overlap.low for overlap in self._overlaps])
        self._allowed = (floor.polygon & self._near) - low

    def mended(self, mouths: list[Mouth]) -> BaseGeometry:
        """The floor that is left, with what must be put back."""
        mouths = [mouth for mouth in mouths if mouth.is_met_by(self._floor.polygon)]
        for mouth in mouths:
            self._reach(mouth, mouths)
        self._dig_out_exits(mouths)
        self._rejoin_rooms(mouths)
        return self._cut

    def _reach(self, mouth: Mouth, mouths: list[Mouth]) -> None:
        """Join a flight that the cut has buried, or left on a mere landing, to the floor."""
        width, step = mouth.line.length, mouth.apron(self._cell_size)
        own = self._pieces_at(step) if self._is_open(mouth) else shapely.Polygon()
        rooms = self._rooms()
        if own.intersects(rooms) or self._has_exit(own):
            return
        if not self._is_open(mouth):
            self._cut = paved(self._cut, self._allowed, [mouth.apron(width)])
            if not self._is_open(mouth):
                raise self._too_low(mouth)
        start = own | (mouth.stand(self._cell_size) if mouth.flight.winding else mouth.apron(width))
        is_joined = False
        for place, exit_width in self._exits:
            before = place.buffer(exit_width / 2 + 2 * _BESIDE)
            if place.dwithin(self._outline, PLAY) and self._join(start, before, width):
                self._cut, is_joined = paved(self._cut, self._allowed, [before]), True
        ways_on = shapely.union_all([rooms, *filter(self._has_exit, self._pieces())])
        if self._join(start, ways_on, width) or is_joined or self._has_people(own):
            return
        # Those who only go on to the next flight need no more, unless the floor's people do.
        others = [other.apron(self._cell_size) for other in mouths if other is not mouth]
        leads_on = any(own.intersects(other) for other in others)
        is_needed = bool(self._groups) and not self._has_way_out(rooms, mouths)
        if (is_needed or not leads_on) and joins(
            (self._floor.polygon & self._near) - mouth.flight.polygon,
            start,
            ways_on,
            self._cell_size,
        ):
            raise self._too_low(mouth)

    def _is_open(self, mouth: Mouth) -> bool:
        """Before a spiral the floor is a wedge, and a body must fit there, not just beside it."""
        if not mouth.is_met_by(self._cut):
            return False
        stand = mouth.stand(self._cell_size)
        return not mouth.flight.winding or joins(self._cut, stand, stand, self._cell_size)

    def _dig_out_exits(self, mouths: list[Mouth]) -> None:
        """Join each exit that the cut has buried, as one under a half landing, to the floor."""
        for place, width in self._exits:
            if place.dwithin(self._outline, _BESIDE) and not any(
                piece.dwithin(place, _BESIDE) for piece in self._pieces()
            ):
                steps = [mouth.stand(self._cell_size) for mouth in mouths]
                before = place.buffer(width / 2 + _BESIDE)
                if self._join(
                    place.buffer(_BESIDE), shapely.union_all([self._rooms(), *steps]), width
                ):
                    self._cut = paved(self._cut, self._allowed, [before])

    def _rejoin_rooms(self, mouths: list[Mouth]) -> None:
        """Join each room that the cut has parted from all stairs and exits to the nearest."""
        width = max((mouth.line.length for mouth in mouths), default=0.0)
        for room in [*shapely.get_parts(self._rooms()), *filter(self._has_people, self._pieces())]:
            if room.intersects(self._near) and not self._has_way_out(self._pieces_at(room), mouths):
                ways_out = [piece for piece in self._pieces() if self._has_way_out(piece, mouths)]
                self._join(room, shapely.union_all(ways_out), width)

    def _join(self, one: BaseGeometry, other: BaseGeometry, width: float) -> bool:
        widths = self._cell_size, width
        slices = bridge(self._cut & self._near, self._allowed, self._slices, (one, other), widths)
        if slices:
            self._cut = paved(self._cut, self._allowed, slices)
        return slices is not None

    def _pieces(self) -> tuple[BaseGeometry, ...]:
        return pieces_of(self._cut, self._cell_size)

    def _pieces_at(self, place: BaseGeometry) -> BaseGeometry:
        inner = place.buffer(-PLAY / 2)
        return shapely.union_all([piece for piece in self._pieces() if piece.intersects(inner)])

    def _rooms(self) -> BaseGeometry:
        least = min(self._least_room, max((piece.area for piece in self._pieces()), default=0))
        rooms = [piece.buffer(-PLAY) for piece in self._pieces() if piece.area >= least]
        return shapely.union_all(rooms)

    def _has_exit(self, piece: BaseGeometry) -> bool:
        return any(piece.dwithin(place, _BESIDE) for place, _ in self._exits)

    def _has_way_out(self, piece: BaseGeometry, mouths: list[Mouth]) -> bool:
        steps = [mouth.apron(self._cell_size).buffer(-PLAY / 2) for mouth in mouths]
        return self._has_exit(piece) or any(piece.intersects(step) for step in steps)

    def _has_people(self, piece: BaseGeometry) -> bool:
        """Whether a group is put on this very piece."""
        middles = shapely.get_coordinates(shapely.centroid(shapely.get_parts(self._groups)))
        return bool(shapely.contains_xy(piece, *(middles - self._origin).T).any())

    def _too_low(self, mouth: Mouth) -> ScenarioError:
        ahead = mouth.apron(self._cell_size).centroid
        ground = self._floor.polygon - mouth.flight.polygon
        in_the_way = [
            (low, overlap.part)
            for overlap in self._overlaps
            if (low := (overlap.low & ground).buffer(-PLAY / 5))
        ]
        if not in_the_way:
            return ScenarioError(
                f"{mouth.place}: the floor before it has no room for a body. Draw more floor there."
            )
        low, part = min(in_the_way, key=lambda pair: pair[0].distance(ahead))
        point = shapely.get_coordinates(shapely.shortest_line(low, ahead))[:1]
        height = float(part.elevation_at(point)[0]) - self._floor.elevation
        x, y = point[0] + self._origin
        return ScenarioError(
            f"{mouth.place}: the way to it passes {'under' if height > 0 else 'over'} "
            f"{part.stair_title} at ({x:.1f}, {y:.1f}) on floor '{self._floor.floor}', with "
            f"{np.floor(abs(height) * 10 + 1e-6) / 10:g} m of headroom where {HEADROOM:g} m are "
            "needed. Move the flights, draw floor that leads round them, or check the elevations."
        )
