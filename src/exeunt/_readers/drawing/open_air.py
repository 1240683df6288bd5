"""Yards, porches and balconies: enclosed spaces at the rim that are not indoors."""

from dataclasses import dataclass

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.drawing.doorway import Doorway, opens_onto
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.vocabulary import names_balcony, names_open_air

AT_YARD = 0.75  # metres from a door to the space that it leads to
_ON_LINE = 0.05
_DOUBLE = 0.7  # the greatest spacing of a wall's two lines
_THICKEST = 1.5  # of an outer wall
_EXPOSED = 0.25  # of a space's outline that lies at the rim
_A_WINDOW = 1.0  # metres
_LEAST_AREA = 2.0  # m²
_LARGE = 50.0
_CORRIDOR = 4.0  # metres
_CONVINCING, _CERTAIN = 2, 4


@dataclass(frozen=True, eq=False)
class Yard:
    """A space that may be open air."""

    area: Polygon
    evidence: int
    leads_away: bool  # as a balcony or an inner court does not
    is_settled: bool = False  # by the scenario

    @property
    def is_certain(self) -> bool:
        """Whether a label or the scenario says so."""
        return self.evidence >= _CERTAIN

    @property
    def is_open_air(self) -> bool:
        return self.evidence >= _CONVINCING


def weigh_spaces(
    rooms: list[Polygon],
    envelope: BaseGeometry,
    walls: Segments,
    windows: Segments,
    doors: tuple[list[Doorway], list[Doorway]],
    hints: Hints,
) -> list[Yard]:
    """Those that are open air, and those that might be. `doors` are the outer and the inner."""
    inner = doors[1]
    outer, gaps = (
        [door for door in doors[0] if door.sign.is_door == is_door] for is_door in (True, False)
    )
    stairs = shapely.MultiPoint([flight.outline.centroid for flight in hints.flights])
    rim = _Rim(envelope.boundary, walls, windows)
    total, yards = sum(room.area for room in rooms), []
    for room in rooms:
        if hints.is_outside(room) and not hints.is_inside(room):
            yards.append(Yard(room, _CERTAIN, rim.exposure(room) > 0, is_settled=True))
        if hints.is_outside(room) or hints.is_inside(room) or room.area < _LEAST_AREA:
            continue
        if (exposure := rim.exposure(room)) < _EXPOSED / 2 or opens_onto(outer, room) or not inner:
            continue
        texts = hints.texts_in(room)
        is_named = any(map(names_open_air, texts)) and exposure > _EXPOSED
        looking_out, looking_on = rim.glazing(room)
        evidence = (
            _CERTAIN * is_named
            + 2 * (rim.thin_share(room) > _EXPOSED and room.area < total / 3)
            + (looking_on > _A_WINDOW)
            - 2 * (looking_out > _A_WINDOW and not is_named)
            - (any(text[:3].isalpha() for text in texts) and not is_named)
        )
        is_wide = bool(room.buffer(-_CORRIDOR / 2))
        is_large = is_wide and room.area > max(_LARGE, total / 6)
        # As a terrace is, or the strip between a facade and its dimension line.
        is_open = opens_onto(gaps, room) and (not outer or (not is_wide and exposure > 0.5))
        is_likely = (
            (is_large or is_open) and opens_onto(inner, room) and not room.intersects(stairs)
        )
        if evidence >= _CONVINCING or evidence + is_likely > 0:
            yards.append(Yard(room, evidence, not any(map(names_balcony, texts))))
    return yards


class _Rim:
    """The building's outline, and what it is made of."""

    def __init__(self, outline: BaseGeometry, walls: Segments, windows: Segments) -> None:
        self._band, self._windows = outline.buffer(_THICKEST), windows
        is_single = ~walls.are_double(_DOUBLE)
        has_double_walls = walls.lengths[is_single].sum() < 0.3 * walls.lengths.sum()
        self._edges = walls[is_single & has_double_walls]
        self._outline = outline
        shapely.prepare(self._band)

    def exposure(self, room: Polygon) -> float:
        """The share of a room's outline that lies at the rim."""
        if not self._band.intersects(room):
            return 0.0
        return float(room.exterior.intersection(self._band).length / room.exterior.length)

    def thin_share(self, room: Polygon) -> float:
        """The share of it that is a mere line with the outside beyond, among double walls."""
        edges = shapely.multilinestrings(self._edges.lines[self._edges.near(room, _ON_LINE)])
        thin = self._outline.intersection(edges.buffer(_ON_LINE)).buffer(_ON_LINE)
        return float(room.exterior.intersection(thin).length / room.exterior.length)

    def glazing(self, room: Polygon) -> tuple[float, float]:
        """The lengths of a room's outline at windows: those in the rim, and the others."""
        panes = self._windows.lines[self._windows.near(room, _DOUBLE / 2)]
        near = shapely.multilinestrings(panes).buffer(_DOUBLE / 2, quad_segs=1)
        glazed = room.exterior.intersection(near)
        outwards = glazed.intersection(self._band).length
        return outwards, glazed.length - outwards
