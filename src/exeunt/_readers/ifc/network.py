"""The pieces of floor on all levels, and the stairs and outer doors that join them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import polygons_of
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.fitting import MOUTH
from exeunt._readers.ifc.flights import BOTTOM, TOP
from exeunt._readers.ifc.plots import Plot
from exeunt._readers.ifc.stairways import Stairway

_SMALLEST_ROOM, _SMALLEST_GALLERY = 1.5, 6.0  # m²
_WALLED = 0.75  # of its outline
_PROBE = 0.25  # metres off a wall, at which its side is told


@dataclass(frozen=True, eq=False)
class Piece:
    """Floor that hangs together."""

    plot: Plot
    shape: BaseGeometry
    is_indoors: bool

    @cached_property
    def is_room(self) -> bool:
        """Shafts, cavities and lofts have no door, space or window."""
        plot, shape = self.plot, self.shape
        rooms = (s.shape for s in plot.spaces if s.is_room and s.starts_at(plot.height))
        return shape.area >= _SMALLEST_ROOM and (
            any(shape.intersects(shapely.Point(doorway.centre)) for doorway in plot.doorways)
            or any(
                (shape & room).area >= _SMALLEST_ROOM for room in rooms if room.intersects(shape)
            )
            or shape.intersects(plot.envelope.leaks.buffer(-0.1))
            or self._has_windows()
        )

    def _has_windows(self) -> bool:
        """A loft may have one too, but ends at its roof and not at walls."""
        barriers = self.plot.barriers
        if self.shape.area < _SMALLEST_GALLERY or not any(
            self.shape.dwithin(window.frame, _PROBE) for window in barriers.windows
        ):
            return False
        rim = self.shape.boundary
        return bool((rim & barriers.walls.buffer(_PROBE, 1)).length >= _WALLED * rim.length)

    @property
    def has_people(self) -> bool:
        """If a way leads to it. An open gallery may have no door and no space."""
        return self.is_indoors and (self.is_room or self.shape.area >= _SMALLEST_GALLERY)

    @property
    def is_unfenced(self) -> bool:
        unfenced = self.plot.envelope.unfenced
        return not self.is_indoors and unfenced.intersects(self.shape.buffer(-0.05))


@dataclass(frozen=True, eq=False)
class OuterDoor:
    """A doorway between indoors and outdoors."""

    doorway: Doorway
    side: int  # on which the outdoors is
    inner: Piece
    outer: Piece | None

    @property
    def is_fenced(self) -> bool:
        """Also by a railing right before it, as a French balcony is."""
        plot, before = self.inner.plot, self.doorway.before(self.side, _PROBE)
        way = shapely.LineString([shapely.Point(self.doorway.centre), before])
        return plot.barriers.fittings.intersects(way) or not plot.envelope.unfenced.intersects(
            before
        )


@dataclass(frozen=True, eq=False)
class Climb:
    """A stairway between two pieces."""

    stairway: Stairway
    ends: tuple[Piece, Piece]


class Network:
    """`stairways` come with the plots at their top and bottom."""

    def __init__(self, plots: list[Plot], stairways: dict[Stairway, tuple[Plot, Plot]]) -> None:
        self._on = {plot: _pieces(plot) for plot in plots}
        self.pieces = [piece for pieces in self._on.values() for piece in pieces]
        self.doors = [door for plot in plots for door in self._outer_doors(plot)]
        self.climbs: list[Climb] = []
        self.beside: defaultdict[Piece, list[Piece]] = defaultdict(list)
        for door in self.doors:
            if door.outer:
                self._join(door.inner, door.outer)
        for stairway, ends in stairways.items():
            top, bottom = (
                self._at(ends[end], shapely.Point(stairway.flights[end].ahead(end, MOUTH / 2)))
                for end in (TOP, BOTTOM)
            )
            if top and bottom:
                self.add(Climb(stairway, (top, bottom)))

    def add(self, climb: Climb) -> None:
        self.climbs.append(climb)
        self._join(*climb.ends)

    def reach(self, starts: Iterable[Piece], among: Collection[Piece]) -> set[Piece]:
        """The pieces to which a way leads from `starts`, by none but those `among`."""
        found, pending = set(), list(starts)
        while pending:
            if (piece := pending.pop()) in among and piece not in found:
                found.add(piece)
                pending += self.beside[piece]
        return found

    def parts(self, among: Collection[Piece]) -> Iterator[set[Piece]]:
        """These pieces, as they hang together."""
        left = set(among)
        for piece in self.pieces:
            if piece in left:
                left -= (part := self.reach([piece], left))
                yield part

    def _join(self, one: Piece, other: Piece) -> None:
        self.beside[one].append(other)
        self.beside[other].append(one)

    def _at(self, plot: Plot, point: BaseGeometry) -> Piece | None:
        return next((piece for piece in self._on[plot] if piece.shape.intersects(point)), None)

    def _outer_doors(self, plot: Plot) -> Iterator[OuterDoor]:
        for doorway in plot.doorways:
            sides = [
                s for s in (-1, 1) if plot.envelope.outdoors.intersects(doorway.before(s, _PROBE))
            ]
            inner = self._at(plot, doorway.before(-sides[0], 0.05)) if len(sides) == 1 else None
            if inner and inner.is_indoors:
                outer = self._at(plot, doorway.before(sides[0], _PROBE))
                yield OuterDoor(doorway, sides[0], inner, outer)


def _pieces(plot: Plot) -> list[Piece]:
    outdoors = plot.envelope.outdoors
    return [
        Piece(plot, part, is_indoors)
        for shape, is_indoors in ((plot.free - outdoors, True), (plot.free & outdoors, False))
        for part in polygons_of(shape)
    ]
