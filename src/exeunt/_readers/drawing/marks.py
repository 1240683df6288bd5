"""What a layer of exits marks. Its name alone makes no exit."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.doorway import NARROWEST, Doorway, Sign, thresholds
from exeunt._readers.drawing.linework import area_within
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.geometry import polygons_of, united

_SMALLEST_AREA = 0.5  # m²; a smaller shape is a sign
_SMALLEST_ROOM = 1.5  # metres across
_AT_DOOR = 0.6
_AT_WALL = 0.15


@dataclass(frozen=True)
class Marks:
    """The `areas` and `doorways` are exits. The `unsure` areas lie at no way out."""

    areas: list[BaseGeometry]
    doorways: list[Doorway]
    covered: list[Doorway]  # the openings that the areas stand for
    unsure: list[BaseGeometry]
    is_chosen: bool


def find_marks(
    strokes: list[Stroke], chosen: dict[str, str], outer: list[Doorway], floor: BaseGeometry
) -> Marks:
    """On a layer that the scenario has `chosen`, every area is an exit."""
    openings = thresholds(outer)
    swings = thresholds([doorway for doorway in outer if doorway.sign == Sign.SWING])
    rim = shapely.multilinestrings([part.exterior for part in polygons_of(floor)])
    areas, unsure = [], []
    lines: list[Floats] = []
    for stroke in strokes:
        area = area_within(stroke) if stroke.is_closed else shapely.Polygon()
        is_roomy = not area.buffer(-_SMALLEST_ROOM / 2).is_empty
        if not _SMALLEST_AREA <= area.intersection(floor).area < floor.area / 4:
            lines += stroke.rings * (stroke.layer in chosen or not is_roomy)
        elif stroke.layer in chosen:
            areas.append(area)
        elif is_roomy and len(swings.near(area, _AT_DOOR)):
            continue  # the outline of a porch or hall
        elif len(openings.near(area, _AT_DOOR)) or (not is_roomy and rim.dwithin(area, _AT_WALL)):
            areas.append(area)
        else:
            unsure.append(area)
    marked, pointers = united(areas), Segments.along(lines)
    covered = [d for d in outer if marked.dwithin(shapely.LineString(d.line), NARROWEST)]
    doorways = [
        doorway
        for doorway in outer
        if len(pointers.near(doorway.middle, _AT_DOOR)) and doorway not in covered
    ]
    return Marks(list(polygons_of(marked)), doorways, covered, unsure, "exits" in chosen.values())
