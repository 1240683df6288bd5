"""From strokes in metres to the space that they enclose."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import Doorway, Sign
from exeunt._readers.drawing.panels import find_panels
from exeunt._readers.drawing.roles import HIDDEN, UNKNOWN, Sorted
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.drawing.space import Space, find_space, without_frame
from exeunt._readers.drawing.swings import find_swings
from exeunt._readers.drawing.vocabulary import role_of_layer
from exeunt._readers.drawing.walls import between_jambs, capped, distinct, is_glazed, opened
from exeunt._readers.geometry import repaired

_THICKEST_FILL = 1.0  # metres; on a layer not known for walls, a wider fill colours a room
_LARGEST_PIER = 8.0  # m²
_SMALLEST_FLOOR = 1.0
_FRAMES = 2  # a sheet's border is often double


@dataclass(frozen=True)
class Building:
    """The space, and what was guessed on the way to it."""

    space: Space
    fills: list[BaseGeometry]
    hidden_doors: list[Floats]
    strays: list[Floats]
    windows: int
    cuts: int
    small_gaps: int
    dashed: int
    tints: int
    has_frame: bool

    @property
    def placed_doors(self) -> int:
        """How many door symbols fit the walls."""
        return sum(door.sign != Sign.GAP for door in self.space.outer + self.space.inner)


def lines_of(strokes: list[Stroke]) -> Segments:
    """All pieces of the strokes, in the order in which they were drawn."""
    return Segments.along(ring for stroke in strokes for ring in stroke.rings)


def area_within(stroke: Stroke) -> BaseGeometry:
    """What a stroke's rings enclose; a ring within another is a hole."""
    area: BaseGeometry = shapely.Polygon()
    for ring in stroke.rings:
        if len(ring) > 3:
            area = area.symmetric_difference(repaired(shapely.Polygon(ring)))
    return area


def find_building(roles: Sorted, open_air_labels: list[Floats]) -> Building | None:
    """None where the walls enclose no room."""
    dashed = [stroke for stroke in roles["walls"] if stroke.is_dashed]
    drawn = [s for s in roles["walls"] if not s.is_dashed and not _colours_a_room(s)]
    glass = _outlines(roles["windows"] + roles["obstacles"])
    doors, openings = lines_of(roles["doors"]), lines_of(roles["openings"])
    unknown, outlines = lines_of(roles[UNKNOWN] + dashed), _outlines(drawn)
    swings = find_swings(outlines, glass, doors + openings, unknown)
    if not len(swings.walls):
        return None
    panels = find_panels(swings.walls + glass, doors, openings, swings.swept)
    doorways = distinct(swings.doorways + panels.doorways)
    walls, wall_cuts = opened(swings.walls, doorways)
    glass, glass_cuts = opened(sum(panels.windows, glass), doorways)
    doorways = between_jambs(doorways, walls + glass)
    walls, small_gaps = capped(walls)
    space, has_frame = _within_frame(walls, glass, doorways, open_air_labels)
    if sum(part.area for part in space.parts) < _SMALLEST_FLOOR:
        return None
    outer = [d for d in space.outer if d.sign != Sign.GAP or not is_glazed(d.line, unknown)]
    none = Segments.along([])
    hidden = find_swings(lines_of(roles[HIDDEN]), walls, none, none).doorways
    return Building(
        replace(space, outer=outer),
        fills=[area_within(stroke) for stroke in drawn + roles["obstacles"] if _is_solid(stroke)],
        hidden_doors=[doorway.line.mean(axis=0) for doorway in hidden],
        strays=panels.strays,
        windows=len(panels.windows) + len(space.outer) - len(outer),
        cuts=max(wall_cuts, glass_cuts),
        small_gaps=small_gaps,
        dashed=len(dashed),
        tints=len(roles["walls"]) - len(dashed) - len(drawn),
        has_frame=has_frame,
    )


def _is_solid(stroke: Stroke) -> bool:
    """A fill, or a closed outline that is too small or slender to be a room's."""
    ring = stroke.rings[0]
    if stroke.is_filled or len(ring) < 4 or not np.array_equal(ring[0], ring[-1]):
        return stroke.is_filled
    outline = shapely.Polygon(ring)
    return outline.area < max(_LARGEST_PIER, _THICKEST_FILL * outline.length / 2)


def _colours_a_room(stroke: Stroke) -> bool:
    if not stroke.is_filled or role_of_layer(stroke.layer) == "walls":
        return False
    area = area_within(stroke)
    return bool(area.buffer(-_THICKEST_FILL / 2).area > 0.1 * area.area)


def _outlines(strokes: list[Stroke]) -> Segments:
    """With both edges of the polylines that have a width."""
    rings = [ring for stroke in strokes if not stroke.width for ring in stroke.rings]
    for stroke in (stroke for stroke in strokes if stroke.width):
        line = shapely.LineString(stroke.rings[0])
        band = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
        rings += map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(band)))
    return Segments.along(rings)


def _within_frame(
    walls: Segments, glass: Segments, doorways: list[Doorway], labels: list[Floats]
) -> tuple[Space, bool]:
    """Lines without an opening that surround a building with one are a frame, not its wall."""
    whole = space = find_space(walls, glass, doorways, labels)
    rest = walls
    for _ in range(_FRAMES):
        if space.outer:
            break
        rest = without_frame(rest)
        if rest.lengths.sum() < 0.2 * walls.lengths.sum():
            break
        space = find_space(rest, glass, doorways, labels)
    return (space, space is not whole) if space.outer and space.parts else (whole, False)
