"""From lines in metres to the floor that they enclose."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import Doorway, Sign, opens_onto, thresholds
from exeunt._readers.drawing.frame import space_within_frame, without_remarks
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.linework import Linework
from exeunt._readers.drawing.panels import find_panels
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.space import Barriers, Space
from exeunt._readers.drawing.swings import find_swings
from exeunt._readers.drawing.vocabulary import names_void
from exeunt._readers.drawing.walls import (
    between_jambs,
    capped,
    distinct,
    is_glazed,
    opened,
    pierced,
)
from exeunt._readers.geometry import polygons_of

_SMALLEST_FLOOR = 1.0  # m²
_SMALLEST_ROOM = 2.2  # metres across; a narrower space without a door is a shaft or a pier
_AT_EDGE = 0.3


@dataclass(frozen=True)
class Building:
    """The floor, and what was guessed on the way to it."""

    lines: Linework
    space: Space
    parts: list[Polygon]  # of the floor, each connected within itself
    shafts: list[Polygon]
    voids: list[BaseGeometry]
    margin: BaseGeometry | None  # between the building and the frame of the sheet
    glass: list[Doorway]
    strays: list[Floats]
    windows: int
    cuts: int
    small_gaps: int
    remarks: int

    @property
    def doors(self) -> list[Doorway]:
        """The doorways with a symbol, outer and inner."""
        return [door for door in self.space.outer + self.space.inner if door.sign.is_door]


def find_building(lines: Linework, hints: Hints) -> Building | None:
    """None where the walls enclose no room."""
    symbols = lines.doors + lines.openings
    swings = find_swings(
        lines.walls, lines.obstacles, lines.windows, symbols, lines.unknown + lines.ignored
    )
    fixed = swings.glass + lines.obstacles
    own_walls = Segments.along(map(shapely.get_coordinates, hints.options.walls))
    if not len(swings.walls + own_walls):
        return None
    panels = find_panels(swings.walls + fixed, lines.doors, lines.openings, swings)
    given = Segments.along(map(shapely.get_coordinates, hints.options.doorways)).ends
    doorways = distinct(
        [*(Doorway(line, Sign.GIVEN) for line in given), *swings.doorways, *panels.doorways]
        + lines.meetings * (not swings.doorways)
    )
    (walls, windows, others), cuts = zip(
        *(
            opened(pierced(blocking, given), doorways)
            for blocking in (
                swings.walls,
                sum(panels.windows, swings.glass),
                sum(panels.surrounds, lines.obstacles),
            )
        ),
        strict=True,
    )
    doorways = between_jambs(doorways, walls + windows + others + own_walls)
    walls, remarks = without_remarks(walls, windows + others + thresholds(doorways), hints)
    walls, small_gaps = capped(walls)
    barriers = Barriers(walls + own_walls, windows, others)
    if not len(barriers.walls):
        return None
    space, margin = space_within_frame(barriers, lines.named_walls + own_walls, doorways, hints)
    if sum(part.area for part in space.parts) < _SMALLEST_FLOOR:
        return None
    outer = [d for d in space.outer if d.sign != Sign.GAP or not is_glazed(d.line, lines.unknown)]
    parts, shafts, voids = _floor_and_holes(space, lines, hints)
    if not parts:
        return None
    return Building(
        lines,
        replace(space, outer=outer),
        parts,
        shafts,
        voids,
        margin,
        glass=panels.glass,
        strays=swings.strays + panels.strays,
        windows=len(panels.windows) + len(space.outer) - len(outer),
        cuts=max(cuts),
        small_gaps=small_gaps,
        remarks=remarks,
    )


def _floor_and_holes(
    space: Space, lines: Linework, hints: Hints
) -> tuple[list[Polygon], list[Polygon], list[BaseGeometry]]:
    """The parts that are floor, those that are the inside of something, and the voids."""
    doorways = space.outer + space.inner
    swings = thresholds([door for door in doorways if door.sign == Sign.SWING])
    crosses = [
        cross
        for cross in lines.crosses
        if not len(swings.near(cross.buffer(-_AT_EDGE), 2 * _AT_EDGE))
        and not hints.is_inside(cross)
    ]
    crossed = shapely.union_all(crosses)
    fills, bends = shapely.STRtree(lines.fills), shapely.STRtree(lines.bends)
    widest = max(space.parts, key=lambda part: part.area)
    parts: list[Polygon] = []
    shafts: list[Polygon] = []
    voids = [cross for cross in crosses if any(cross.intersects(part) for part in space.parts)]
    for part in space.parts:
        is_wide = not part.buffer(-_SMALLEST_ROOM / 2).is_empty
        is_pointed_at = any(not p.area and part.intersects(p) for p in hints.options.inside)
        if part is widest or is_pointed_at or opens_onto(doorways, part):
            parts += _less(part, crossed)
        elif not is_wide or len(fills.query(part.point_on_surface(), "within")):
            shafts += _less(part, crossed)
        elif not hints.is_inside(part) and (
            len(bends.query(part, "dwithin", 0.02)) or any(map(names_void, hints.texts_in(part)))
        ):
            voids.append(part)
        else:
            parts += _less(part, crossed)
    return parts, shafts, voids


def _less(part: Polygon, holes: BaseGeometry) -> list[Polygon]:
    """Without the slivers between a hole and its walls."""
    if not part.intersects(holes):
        return [part]
    rests = polygons_of(part.difference(holes))
    return [rest for rest in rests if rest.buffer(-_AT_EDGE / 2 * np.sqrt(2))]
