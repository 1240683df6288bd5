"""The doubts about a drawing's floor, each with the line that settles it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import Doubt, Position, Stake
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.doorway import Doorway, thresholds
from exeunt._readers.drawing.linework import lines_of
from exeunt._readers.drawing.open_air import AT_YARD
from exeunt._readers.drawing.readings import Reading
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.drawing.views import Views
from exeunt._readers.geometry import polygons_of
from exeunt._readers.lines import direction, length, normal
from exeunt._readers.wording import listed, quoted

_DOOR = 0.9  # metres
_NOTABLE = 2.0  # m²
_NOTABLE_WALL = 8.0  # metres of line
_MANY_DOORS = 3


def unit_doubts(reading: Reading, rival: Reading | None) -> list[Doubt]:
    """Where another unit does nearly as well."""
    if rival is None:
        return []
    factor = rival.scale.metres / reading.scale.metres
    finding = f"The unit is a close call, and all might be {factor:.3g} times as long"
    return [Doubt(finding, "If so", *rival.scale.setting, stake=Stake(scale=factor))]


def space_doubts(building: Building, floor: BaseGeometry, window: BaseGeometry) -> Iterator[Doubt]:
    """What was taken for indoors, for open air or for a hole."""
    doors = thresholds(building.doors)
    for yard in building.space.yards:
        if yard.is_settled or not yard.area.intersects(window):
            continue
        width = float(doors.lengths[doors.near(yard.area, AT_YARD)].sum())
        if yard.is_open_air:
            finding = "Taken for open air, and no floor"
            yield _about(yard.area, finding, "If it is indoors", "inside", -width * yard.leads_away)
        elif floor.contains(shapely.Point(_middle(yard.area))):
            finding = "Taken for a room, though it lies at the rim with no way out of its own"
            yield _about(yard.area, finding, "If it is open air", "outside", width)
    for void in building.voids:
        if void.area > _NOTABLE and void.intersects(window):
            yield _about(void, "Taken for a void or shaft, by its mark", "If it is floor", "inside")
    if building.margin is not None:
        finding = "Left out, as lying between the plan and a frame round the sheet"
        yield _about(building.margin, finding, "If it is floor", "inside")


def recess_doubts(doors: list[Doorway], floor: BaseGeometry) -> Iterator[Doubt]:
    """Many doors to one recess are also what a hall gives whose outer wall is not drawn."""
    lines = thresholds(doors)
    for part in polygons_of(floor):
        hull = part.convex_hull
        for recess in polygons_of(hull.difference(Polygon(part.exterior))):
            near = lines.near(recess.buffer(-_DOOR / 4), _DOOR / 2)
            is_deep = (
                recess.boundary.intersection(hull.boundary.buffer(0.01)).length < recess.length / 3
            )
            if len(near) >= _MANY_DOORS and is_deep:
                finding = "Taken for outdoors, with several exits to it, though it lies in a recess"
                doubt = _about(
                    recess, finding, "If it is a hall", "inside", -float(lines.lengths[near].sum())
                )
                yield replace(doubt, value=[_rounded(recess.simplify(_DOOR / 4).convex_hull)])


def layer_doubts(strokes: list[Stroke], floor: BaseGeometry) -> Iterator[Doubt]:
    """For the strokes of unread layers that look like walls. Without them, ways are too short."""
    core = floor.buffer(-_DOOR / 2)
    shapely.prepare(core)
    for layer in dict.fromkeys(stroke.layer for stroke in strokes):
        lines = lines_of([stroke for stroke in strokes if stroke.layer == layer])
        within = lines[shapely.contains_xy(core, *lines.ends.mean(axis=1).T)]
        if within.lengths.sum() > _NOTABLE_WALL:
            at = _position(within.ends[within.lengths.argmax()].mean(axis=0))
            finding = "Left out for its name, though it has double lines across the floor"
            size = f"layer {quoted(layer)}"
            yield Doubt(finding, "If it blocks", "layers.obstacles", [layer], at, size)


def glass_doubts(panels: list[Doorway]) -> list[Doubt]:
    """For those in inner walls."""
    return [
        Doubt(
            "Shut, as a glass panel in an inner wall may be fixed",
            "If it slides",
            "doorways",
            [panel.line.round(2).tolist()],
            _position(panel.line.mean(axis=0)),
            f"{length(panel.line):.1f} m",
        )
        for panel in panels
    ]


def sealed_doubts(sealed: list[Polygon], served: BaseGeometry) -> list[Doubt]:
    """Each with a doorway through its thinnest wall, to be moved to where the door is."""
    doubts = []
    for room in sorted(sealed, key=lambda room: -room.area):
        if room.area < _NOTABLE:
            continue
        core = room.buffer(-_DOOR / 2) or room
        near = served.intersection(room.envelope.buffer(3)).buffer(-_DOOR / 2) or served
        way = shapely.get_coordinates(shapely.shortest_line(core, near))
        middle, side = way.mean(axis=0), normal(direction(way)) * _DOOR / 2
        doubts.append(
            Doubt(
                "No way leads to an exit, so nobody starts there",
                "If a door is missing (this place for it is only an example)",
                "doorways",
                [np.round([middle - side, middle + side], 2).tolist()],
                _middle(room),
                f"{room.area:,.0f} m²",
                stake=Stake(area=room.area),
            )
        )
    return doubts


def view_doubts(views: Views) -> Iterator[Doubt]:
    """What lies side by side on the sheet."""
    for others, finding in (
        (views.copies, "Left out as another view of the same floor"),
        (views.sections, "Left out as a section or legend, lying apart with no door"),
    ):
        for view in others:
            if view.floor.area > _NOTABLE:
                at, size = _middle(view.floor), f"{view.floor.area:,.0f} m²"
                yield Doubt(finding, "To read it instead", "crop", view.crop, at, size)
    shown = views.storeys or views.kept
    if len(shown) > 1:
        crops = listed(view.crop for view in shown)
        finding = (
            f"The drawing shows {len(shown)} storeys, read here as one floor, so that nobody comes "
            f"down a stair. `exeunt init` joins them. From the lowest, their crops are {crops}"
            if views.storeys
            else f"The drawing shows {len(shown)} separate plans, all read as one floor: {crops}"
        )
        rest = sum(view.floor.area for view in shown[1:])
        stake = Stake(area=rest if views.storeys else -rest)
        yield Doubt(finding, "To read one alone", "crop", shown[0].crop, stake=stake)


def _about(area: BaseGeometry, finding: str, unless: str, key: str, width: float = 0.0) -> Doubt:
    at, stake = _middle(area), Stake(area.area if key == "inside" else -area.area, width)
    return Doubt(finding, unless, key, [list(at)], at, f"{area.area:,.0f} m²", stake=stake)


def _middle(area: BaseGeometry) -> Position:
    """A point well inside, so that it stays there when rounded."""
    largest = max(polygons_of(area), key=lambda part: part.area)
    return _position(np.array(shapely.maximum_inscribed_circle(largest, 0.1).coords[0]))


def _rounded(area: BaseGeometry) -> list[list[float]]:
    return list(shapely.get_coordinates(area)[:-1].round(2).tolist())


def _position(point: np.ndarray) -> Position:
    return round(float(point[0]), 1) + 0.0, round(float(point[1]), 1) + 0.0
