"""The walls round a floor's `rooms`, and the openings that doors `cut` into walls."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.geometry import area_of, single_parts, united
from exeunt._readers.lines import direction, length, normal, seen_from
from exeunt._scenario.schema import Door, Floor, Spec

THICKEST_WALL = 1.0  # metres
_HAIR = 1e-4  # metres
_IN_WALL = 0.1  # metres from a door's line to the wall that it means
_PROBES = np.linspace(0.02, 0.98, 9)  # along a door


def walls_round(rooms: Sequence[BaseGeometry], floor: BaseGeometry) -> list[BaseGeometry]:
    """The lines on which a room meets other floor. Its outer walls need no thickness."""
    rim = floor.boundary.buffer(_HAIR)
    lines = shapely.union_all([room.boundary for room in rooms]).difference(rim)
    return [line for line in single_parts(shapely.line_merge(lines)) if line.length > 10 * _HAIR]


def free_space(floor: Floor) -> BaseGeometry:
    """Of a resolved floor."""
    assert floor.walkable is not None
    return area_of(floor.walkable.difference(shapely.union_all(floor.obstacles)))


def with_doors_cut(spec: Spec) -> Spec:
    """The openings are then part of the floors, and the doors are like any other."""
    floors, doors = dict(spec.floors), dict(spec.doors)
    for name, floor in spec.floors.items():
        own = {key: door for key, door in doors.items() if door.floor == name and door.cut}
        if own:
            space = free_space(floor)
            floors[name] = _opened(floor, united(_opening(n, d, space) for n, d in own.items()))
            doors |= {key: door.model_copy(update={"cut": None}) for key, door in own.items()}
    return spec.model_copy(update={"floors": floors, "doors": doors})


def _opened(floor: Floor, openings: BaseGeometry) -> Floor:
    assert floor.walkable is not None
    rest = (area_of(o - openings) if o.intersects(openings) else o for o in floor.obstacles)
    walkable = floor.walkable
    if not walkable.covers(openings):
        walkable = united([walkable, openings])
    return floor.model_copy(update={"walkable": walkable, "obstacles": tuple(filter(None, rest))})


def _opening(name: str, door: Door, space: BaseGeometry) -> BaseGeometry:
    """As wide as the door and as deep as the wall, so that nothing beside the wall is lost."""
    line = shapely.get_coordinates(door.line)[[0, -1]]
    faces = [_faces(line, share, space) for share in _PROBES * length(line)]
    if not (walls := [pair for pair in faces if pair is not None]):
        if space.covers(door.line.centroid.buffer(_IN_WALL)):
            return shapely.Polygon()
        raise ScenarioError(
            f"doors.{name}.line: no wall of up to {THICKEST_WALL:g} m with floor on both sides "
            "lies along it. Move it onto one, or remove it; a way to the outside is an exit."
        )
    right, left = np.median(walls, axis=0) + np.array([-_HAIR, _HAIR])
    step = normal(direction(line))
    return shapely.Polygon([*(line + right * step), *(line + left * step)[::-1]])


def _faces(line: Floats, along: float, space: BaseGeometry) -> tuple[float, float] | None:
    """How far to the left of the line the wall begins and ends there, if it has two faces."""
    point, reach = line[0] + along * direction(line), THICKEST_WALL + 2 * _IN_WALL
    probe = shapely.LineString(point + np.outer([-reach, reach], normal(direction(line))))
    blocked = single_parts(shapely.line_merge(probe.difference(space)))
    wall = min(blocked, key=shapely.Point(point).distance, default=None)
    if wall is None or not wall.dwithin(shapely.Point(point), _IN_WALL):
        return None
    offsets = seen_from(line, shapely.get_coordinates(wall))[1]
    is_wall = wall.length <= THICKEST_WALL + _HAIR
    return (float(offsets.min()), float(offsets.max())) if is_wall else None
