"""The treads of common stairs in plan, from the lowest to the one level with the upper floor.

`start` is the middle of the first riser, and `heading` the way up in degrees from the x axis.
There is one tread or landing for each riser.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from ifc_entities import Point
from shapely import affinity


class Tread(NamedTuple):
    outline: shapely.Polygon
    is_landing: bool = False


def straight(
    start: Point, heading: float = 0, *, width: float = 1.2, risers: int = 17, going: float = 0.28
) -> list[Tread]:
    return _placed(_run((0, 0), 0, width, risers, going), start, heading)


def switchback(
    start: Point,
    heading: float = 0,
    *,
    width: float = 1.2,
    risers: tuple[int, int] = (9, 9),
    going: float = 0.28,
    gap: float = 0.1,
    turns_left: bool = True,
) -> list[Tread]:
    """Two flights, and between them a landing as deep as they are wide."""
    reach = (risers[0] - 1) * going
    treads = [
        *_run((0, 0), 0, width, risers[0] - 1, going),
        Tread(shapely.box(reach, -width / 2, reach + width, 1.5 * width + gap), is_landing=True),
        *_run((reach, width + gap), 180, width, risers[1], going),
    ]
    return _placed(treads, start, heading, turns_left)


def quarter_turn(
    start: Point,
    heading: float = 0,
    *,
    width: float = 1.0,
    before: int = 6,
    winders: int = 3,
    after: int = 8,
    going: float = 0.28,
    turns_left: bool = True,
) -> list[Tread]:
    """Winders in a square between two runs. A single winder is a landing."""
    reach = before * going
    square = shapely.box(reach, -width / 2, reach + width, width / 2)
    fan = spiral((reach, width / 2), 0, 2 * width, risers=winders, start=-90, sweep=90)
    treads = [
        *_run((0, 0), 0, width, before, going),
        *(Tread((ray.outline & square).simplify(1e-9), is_landing=winders == 1) for ray in fan),
        *_run((reach + width / 2, width / 2), 90, width, after, going),
    ]
    return _placed(treads, start, heading, turns_left)


def spiral(
    centre: Point,
    inner: float = 0.1,
    outer: float = 1.1,
    *,
    risers: int = 17,
    start: float = 0,
    sweep: float = 340,
) -> list[Tread]:
    """Treads between two radii from the angle `start`, anticlockwise for a positive sweep."""
    treads = []
    for step in range(risers):
        first, last = (start + sweep * edge / risers for edge in (step, step + 1))
        narrow_end = arc(centre, inner, last, first, 1) if inner else [centre]
        treads.append(Tread(shapely.Polygon([*arc(centre, outer, first, last, 2), *narrow_end])))
    return treads


def arc(centre: Point, radius: float, first: float, last: float, chords: int) -> list[Point]:
    angles = (math.radians(first + (last - first) * n / chords) for n in range(chords + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def well(treads: Sequence[Tread]) -> shapely.Polygon:
    """The hole that these treads need in the floor above."""
    grown = shapely.union_all([tread.outline.buffer(1e-4, join_style="mitre") for tread in treads])
    return shapely.Polygon(grown.exterior).buffer(-1e-4, join_style="mitre").simplify(1e-6)


def _run(start: Point, heading: float, width: float, count: int, going: float) -> list[Tread]:
    boxes = (shapely.box(n * going, -width / 2, (n + 1) * going, width / 2) for n in range(count))
    return _placed([Tread(box) for box in boxes], start, heading)


def _placed(
    treads: list[Tread], start: Point, heading: float, turns_left: bool = True
) -> list[Tread]:
    cos, sin = math.cos(math.radians(heading)), math.sin(math.radians(heading))
    side = 1 if turns_left else -1
    matrix = (cos, -sin * side, sin, cos * side, *start)
    return [Tread(affinity.affine_transform(t.outline, matrix), t.is_landing) for t in treads]
