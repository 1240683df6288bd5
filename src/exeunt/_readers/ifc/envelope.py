"""What is out of doors on one level."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import area_of, polygons_of, united
from exeunt._readers.ifc.barriers import Barriers
from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.patches import HEADROOM
from exeunt._readers.ifc.solids import closed, opened, upward

CHINK = 0.4  # metres; nobody passes a narrower gap
_WIDEST_LEAK = 3.0  # metres
_LARGEST_PORCH = 15.0  # m²
_OPEN_SHARE = 0.15  # of its outline, up to which a covered place is a room with a leak
_OPEN_SHARE_OF_SPACES = 0.5  # the same, where the model says that it is a room
_RIM = 1.0  # metres; the wall between a yard and the street
_SAMPLES = 8  # along each side of a place, to tell whether it is covered


class Sky:
    """Tells what has a roof or floor over it."""

    def __init__(self, contents: Contents) -> None:
        covers = contents.having(Role.FLOOR, Role.ROOF, Role.COVERING, Role.PANEL, Role.STAIR)
        faces = np.concatenate([np.zeros((0, 3, 3)), *(upward(cover)[0] for cover in covers)])
        shapes = np.asarray(shapely.polygons(faces[..., :2]))
        is_wide = shapely.area(shapes) > 0.02
        self._tree, self._heights = (
            shapely.STRtree(shapes[is_wide]),
            faces[is_wide, :, 2].max(axis=1),
        )

    def is_hidden(self, place: BaseGeometry, height: float) -> bool:
        """From most of a place at this height; or else the model has no roof at all."""
        if not (self._heights > height + HEADROOM).any():
            return True
        shares = (np.arange(_SAMPLES) + 0.47) / _SAMPLES
        west, south, east, north = place.bounds
        x, y = np.meshgrid(west + shares * (east - west), south + shares * (north - south))
        points = np.asarray(shapely.points(x, y))[shapely.contains_xy(place, x, y)]
        points = np.append(points, np.array(place.point_on_surface()))
        point, face = self._tree.query(points, "intersects")
        return 2 * len(np.unique(point[self._heights[face] > height + HEADROOM])) >= len(points)


@dataclass(frozen=True, eq=False)
class Envelope:
    """In plan."""

    outdoors: BaseGeometry
    unfenced: BaseGeometry  # the part of it from which one can walk away
    leaks: BaseGeometry  # rooms that no wall or door closes off from it


def envelope_of(
    barriers: Barriers, floor: BaseGeometry, rooms: BaseGeometry, sky: Sky, height: float
) -> Envelope:
    """`rooms` are the spaces that the model has indoors."""
    shell = closed(barriers.shell, CHINK)
    frame = united([shell, floor]).envelope.buffer(3 * _WIDEST_LEAK, join_style="mitre")
    street, *enclosed = _outermost_first(frame - shell, frame)
    yards = _yards(enclosed, street, barriers, sky, height)
    outdoors = united([street, *yards, *_porches(enclosed, street, barriers, rooms)])
    wide = _outermost_first(opened(street, _WIDEST_LEAK), frame)[0]
    candidates = [(part, _OPEN_SHARE) for part in polygons_of(street - wide) if not rooms]
    candidates += [
        (part, _OPEN_SHARE_OF_SPACES) for part in polygons_of(closed(rooms, 2 * CHINK) & outdoors)
    ]
    leaks = united(
        part
        for part, share in candidates
        if part.area > _LARGEST_PORCH
        and _open_length(part, shell) <= share * part.length
        and (share == _OPEN_SHARE_OF_SPACES or sky.is_hidden(part, height))
    )
    doors = [door.frame for door in barriers.doorways if door.is_door]
    fences = closed(united([barriers.walls, barriers.fittings, *doors]), CHINK)
    unfenced = _outermost_first(frame.envelope.buffer(1) - fences, frame)[0]
    return Envelope(area_of(opened(outdoors - leaks, CHINK / 2)), unfenced, leaks)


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
