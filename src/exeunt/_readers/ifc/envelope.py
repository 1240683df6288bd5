"""What is out of doors on one level."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.ifc.barriers import Barriers
from exeunt._readers.ifc.sky import Sky
from exeunt._readers.ifc.solids import closed, opened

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
    outdoors = united([street, *yards, *_porches(enclosed, street, barriers, rooms)])
    if rooms:
        places, most_open = polygons_of(closed(rooms, 2 * CHINK) & outdoors), _OPEN_SHARE_OF_SPACES
    else:
        pockets = polygons_of(street - _outermost_first(opened(street, _WIDEST_LEAK), frame)[0])
        places = [p for p in pockets if sky.is_all_open(height) or sky.is_hidden(p, height)]
        most_open = _OPEN_SHARE
    leaks = united(
        place
        for place in places
        if place.area > _LARGEST_PORCH and _open_length(place, shell) <= most_open * place.length
    )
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


def _open_length(place: BaseGeometry, shell: BaseGeometry) -> float:
    near = shapely.clip_by_rect(shell, *place.buffer(1).bounds).buffer(CHINK / 2, 1)
    return float((place.boundary - near).length)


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
                has_no_space = bool(rooms) and (place & rooms).area < place.area / 4
                if own and (is_external or has_no_space or place.area <= _LARGEST_PORCH):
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
