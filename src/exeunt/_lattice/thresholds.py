"""Where a stair ends at an exit, a short threshold of floor is laid between the two."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.layout import Surface, left_normal, localised, middle
from exeunt._scenario.schema import Exit, Spec

_NEAR = 0.5  # metres; an exit this near the end of a flight is meant to be at it
_BODY = 0.4  # metres
_DEPTH = 1.5  # cells or bodies; a row of whole cells fits into this at any angle
_WALL = 0.04  # metres; the thickness of a threshold's walls
_LAP = 0.01  # metres by which pieces of floor overlap, so that rounding cannot part them


@dataclass(frozen=True, eq=False)
class _End:
    """The top or bottom of a stair. Places are measured across it, and out from it."""

    floor: str
    corner: Floats
    axes: Floats
    width: float

    def measured(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: (points - self.corner) @ self.axes.T)

    def placed(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: points @ self.axes + self.corner)

    def box(self, left: float, near: float, right: float, far: float) -> BaseGeometry:
        return self.placed(shapely.box(left, near, right, far))


@dataclass(frozen=True)
class _Span:
    """Where an exit lies before an end."""

    left: float
    right: float
    out: float

    def shared_with(self, end: _End) -> float:
        return min(self.right, end.width) - max(self.left, 0)


def add_thresholds(
    spec: Spec, floors: list[Surface], origin: Floats, cell_size: float
) -> tuple[list[Surface], dict[str, Exit]]:
    """The floors with their thresholds, and all exits, with those moved to their far sides."""
    polygons, exits = {floor.floor: floor.polygon for floor in floors}, dict(spec.exits)
    depth = _DEPTH * max(cell_size, _BODY)
    ends = list(_ends(spec, origin))
    found = _exits_at(ends, exits, polygons, origin, cell_size, depth)
    at_ends = {name for spans in found.values() for name in spans}
    has_people = {group.floor for group in spec.groups.values()}
    has_people |= {end.floor for end in ends if end not in found}
    has_other_exit = {table.floor for name, table in exits.items() if name not in at_ends}
    for end, spans in found.items():
        floor, wall = polygons[end.floor], _wall_before(end, polygons[end.floor], depth)
        is_shared = wall is None and end.floor in has_people - has_other_exit
        if is_shared and all(exits[name].area is None for name in spans):
            # The floor beyond has no other way out, so its people must reach the doorway too.
            for name, span in spans.items():
                strip = end.box(span.left, 0, span.right, cell_size)
                exits[name] = exits[name].model_copy(update={"area": localised(strip, -origin)})
            continue
        floor = _with_threshold(floor, end, list(spans.values()), wall or 0.0, depth)
        for name, span in spans.items():
            if (area := exits[name].area) is None:
                at = end.placed(shapely.Point((span.left + span.right) / 2, depth))
                moved: dict[str, object] = {"at": tuple(at.coords[0] + origin)}
            else:
                floor = floor.union(end.box(span.left, depth - _LAP, span.right, 2 * depth))
                rest = localised(area, origin) - end.box(-_LAP, -_NEAR, end.width + _LAP, depth)
                beyond = end.box(span.left, depth, span.right, 2 * depth)
                moved = {"area": localised(rest.union(beyond), -origin)}
            exits[name] = exits[name].model_copy(update=moved)
        polygons[end.floor] = floor
    return [replace(floor, polygon=polygons[floor.floor]) for floor in floors], exits


def _ends(spec: Spec, origin: Floats) -> Iterator[_End]:
    for stair in spec.stairs.values():
        flights = stair.flights()
        first, last = flights[0], flights[-1]
        both = (stair.upper, first[0], first[1]), (stair.lower, last[-1], last[-2])
        for floor, line, facing in both:
            points = shapely.get_coordinates(line) - origin
            if len(points) == 2 and line.length > 0:  # any other is refused with its flight
                normal = left_normal(line)
                outward = normal if normal @ (middle(line) - middle(facing)) > 0 else -normal
                axes = np.array([(points[1] - points[0]) / line.length, outward])
                yield _End(floor, points[0], axes, line.length)


def _exits_at(
    ends: list[_End],
    exits: dict[str, Exit],
    polygons: dict[str, BaseGeometry],
    origin: Floats,
    cell_size: float,
    depth: float,
) -> dict[_End, dict[str, _Span]]:
    """Each exit belongs to the end that it covers most, if people can pass between them."""
    found: dict[_End, dict[str, _Span]] = {}
    for name, table in exits.items():
        polygon, spans = polygons[str(table.floor)], []
        for end in (end for end in ends if end.floor == table.floor):
            if table.area is not None:
                span = _area_span(localised(table.area, origin), end, polygon, cell_size)
            else:
                at = shapely.Point(np.array(table.at) - origin)
                span = _doorway_span(at, table.width or 0, end, polygon, depth)
            if span is not None and span.shared_with(end) >= cell_size * 0.999:
                spans.append((end, span))
        if spans:
            end, span = max(spans, key=lambda pair: pair[1].shared_with(pair[0]))
            found.setdefault(end, {})[name] = span
    return found


def _doorway_span(
    at: BaseGeometry, width: float, end: _End, floor: BaseGeometry, depth: float
) -> _Span | None:
    across, out = end.measured(at).coords[0]
    if abs(out) > _NEAR:
        return None
    way = shapely.shortest_line(at, floor.boundary)
    if way.length <= at.distance(end.placed(shapely.LineString([(0, 0), (end.width, 0)]))) + _LAP:
        # It is in a wall, which must face the flight and leave no room before it.
        across, out = end.measured(way).coords[1]
        jambs = shapely.points([(across - _BODY / 2, out), (across + _BODY / 2, out)])
        if out >= depth or not shapely.dwithin(end.measured(floor.boundary), jambs, _WALL).all():
            return None
    return _Span(across - width / 2, across + width / 2, out)


def _area_span(
    area: BaseGeometry, end: _End, floor: BaseGeometry, cell_size: float
) -> _Span | None:
    before = end.measured(area).intersection(shapely.box(0, 0, end.width, _NEAR))
    if before.area < _LAP**2:
        return None
    left, out, right, _ = before.bounds
    has_floor = floor.buffer(_WALL).covers(end.box(0, 0, end.width, cell_size))
    around = (floor & area.buffer(1.0)) - area - end.box(0, -1.0, end.width, 0)
    roomy = around.buffer(-cell_size / 2, join_style="mitre")
    mouth = area.boundary & roomy.buffer(cell_size / 2 + _LAP, join_style="mitre")
    # On a floor that has room round it, an area is an exit like any other.
    return None if has_floor and mouth.length >= right - left else _Span(left, right, out)


def _wall_before(end: _End, floor: BaseGeometry, depth: float) -> float | None:
    """How far out the floor ends; None if it goes on for more than `depth`."""
    ahead = shapely.LineString([(end.width / 2, _LAP), (end.width / 2, depth)])
    blocked = ahead.difference(end.measured(floor))
    return None if blocked.is_empty else blocked.bounds[1]


def _with_threshold(
    floor: BaseGeometry, end: _End, spans: list[_Span], wall: float, depth: float
) -> BaseGeometry:
    """From `wall` on it has walls of its own, or people could walk round a narrow exit."""
    left = min(0, *(span.left for span in spans))
    right = max(end.width, *(span.right for span in spans))
    near = min(0, *(span.out for span in spans)) - _LAP
    walled = floor.difference(end.box(left - _WALL, wall, right + _WALL, depth + _WALL))
    return walled.union(end.box(left, near, right, depth))
