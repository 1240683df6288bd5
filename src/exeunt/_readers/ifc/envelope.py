"""What is out of doors on one level."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import closed, polygons_of, united
from exeunt._readers.ifc.barriers import Barriers
from exeunt._readers.ifc.sky import Sky
from exeunt._readers.ifc.solids import opened

CHINK = 0.4  # metres; nobody passes a narrower gap
_WIDEST_LEAK = 3.0  # metres
_LARGEST_PORCH = 15.0  # m²
_OPEN_SHARE = 0.15  # of its outline, up to which a covered place is a room with a leak
_OPEN_SHARE_OF_SPACES = 0.5  # the same, where the model says that it is a room
_RIM = 1.0  # metres; the wall between a yard and the street


@dataclass(frozen=True, eq=False)
class Envelope:
    """In plan."""

    outdoors: BaseGeometry
    unfenced: BaseGeometry  # the part of it from which one can walk away
    leaks: BaseGeometry  # rooms that no wall or door closes off from it


def envelope_of(
    barriers: Barriers,
    floor: BaseGeometry,
    rooms: BaseGeometry,
    sky: Sky,
    height: float,
    *,
    is_upstairs: bool,
) -> Envelope:
    """`rooms` are the spaces that the model has indoors."""
    shell = closed(barriers.shell, CHINK)
    frame = united([shell, floor]).envelope.buffer(3 * _WIDEST_LEAK, join_style="mitre")
    street, *enclosed = _outermost_first(frame - shell, frame)
    yards = _yards(enclosed, street, barriers, sky, height)
    # Only where most rooms have a space does the lack of one say anything.
    named = rooms if 2 * rooms.area > (floor - street).area else shapely.Polygon()
    outdoors = united([street, *yards, *_porches(enclosed, street, barriers, named)])
    spaces = polygons_of(closed(rooms, 2 * CHINK) & outdoors)
    pockets = [
        pocket
        for pocket in polygons_of(street - _outermost_first(opened(street, _WIDEST_LEAK), frame)[0])
        if _is_walled(pocket, shell, _OPEN_SHARE) and not _lacks_space(pocket, named)
        if sky.is_all_open(height) or sky.is_hidden(pocket, height)
    ]
    leaks = united([*pockets, *(s for s in spaces if _is_walled(s, shell, _OPEN_SHARE_OF_SPACES))])
    if is_upstairs:
        leaks = united([leaks, *_without_facade(floor, outdoors - leaks, sky, height)])
    doors = [door.frame for door in barriers.doorways if door.is_door]
    fences = closed(united([barriers.walls, barriers.fittings, *doors]), CHINK)
    unfenced = _outermost_first(frame.envelope.buffer(1) - fences, frame)[0]
    return Envelope(opened(outdoors - leaks, CHINK / 2), unfenced, leaks)


def _without_facade(
    floor: BaseGeometry, outdoors: BaseGeometry, sky: Sky, height: float
) -> list[Polygon]:
    """The roofed floor outside the walls, if that is most of a storey."""
    roofed = [part for part in polygons_of(floor & outdoors) if sky.is_hidden(part, height)]
    return roofed * (sum(part.area for part in roofed) > (floor - outdoors).area)


def _outermost_first(places: BaseGeometry, frame: BaseGeometry) -> list[BaseGeometry]:
    return sorted(polygons_of(places), key=lambda part: part.distance(frame.boundary))


def _is_walled(place: BaseGeometry, shell: BaseGeometry, most_open: float) -> bool:
    """Whether it is larger than a porch, and open for no more than this share of its outline."""
    if place.area <= _LARGEST_PORCH:
        return False
    near = shapely.clip_by_rect(shell, *place.buffer(1).bounds).buffer(CHINK / 2, 1)
    return bool((place.boundary - near).length <= most_open * place.length)


def _lacks_space(place: BaseGeometry, rooms: BaseGeometry) -> bool:
    return bool(rooms) and (place & rooms).area < place.area / 4


def _porches(
    enclosed: list[BaseGeometry], street: BaseGeometry, barriers: Barriers, rooms: BaseGeometry
) -> Iterator[BaseGeometry]:
    """Places behind a bare opening that are small, or that the model does not count as indoors."""
    doors = [door for door in barriers.doorways if door.is_door]
    for gap in (gap for gap in barriers.doorways if not gap.is_door):
        if street.intersects(way := gap.passage(CHINK / 2)):
            for place in filter(way.intersects, enclosed):
                own = [door.element for door in doors if place.intersects(door.passage(CHINK))]
                is_external = all(door.facts["is_external"] for door in own)
                if own and (
                    is_external or _lacks_space(place, rooms) or place.area <= _LARGEST_PORCH
                ):
                    yield place | way


def _yards(
    enclosed: list[BaseGeometry], street: BaseGeometry, barriers: Barriers, sky: Sky, height: float
) -> list[BaseGeometry]:
    """Walled places at the rim with no roof, and no door or window to the street.

    Any other stays indoors, as its roof may only be missing from the model.
    """
    places = [place for place in enclosed if place.area > 1]
    open_air = [place for place in places if not sky.is_hidden(place, height)]
    if len(open_air) == len(places):
        return []
    holes = (*barriers.doorways, *barriers.windows)
    outer = united(hole.passage(CHINK) for hole in holes if street.intersects(hole.passage(CHINK)))
    return [p for p in open_air if p.dwithin(street, _RIM) and not p.intersects(outer)]
