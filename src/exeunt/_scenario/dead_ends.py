"""Floor from which no way leads out, even with every door and stair open."""

from collections import defaultdict
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import polygons_of, united
from exeunt._scenario.schema import Spec

_MARGIN = 0.02  # metres by which a way must be wider than a cell, to be sure of the lattice
_ON_TO_A_FLIGHT = 0.3  # metres
_AT_AN_EXIT = 1.2


class Cores(NamedTuple):
    """Where the middle of a body can be on one floor."""

    served: BaseGeometry
    stranded: BaseGeometry


def cores_of(spec: Spec, cell_size: float) -> dict[str, Cores]:
    """By floor. This is told from the shapes, as the lattice depends on where people start."""
    ends = [
        (name, floor, line)
        for name, stair in spec.stairs.items()
        for floor, line in ((stair.upper, stair.top), (stair.lower, stair.bottom))
    ]
    parts = {}
    for name, floor in spec.floors.items():
        mouths = [
            line.buffer(_ON_TO_A_FLIGHT, cap_style="flat") for _, on, line in ends if on == name
        ]
        free = united([floor.walkable or shapely.Polygon(), *mouths]) - united(floor.obstacles)
        parts[name] = polygons_of(free.buffer(-(cell_size + _MARGIN) / 2, 2))

    def at(floor: str | None, place: BaseGeometry) -> list[tuple[str, int]]:
        distances = shapely.distance(place, parts[str(floor)] or None).reshape(-1)
        is_met = (distances <= distances.min()) & (distances <= _AT_AN_EXIT)
        return [(str(floor), int(number)) for number in is_met.nonzero()[0]]

    stairs = defaultdict(set)
    for name, level, line in ends:
        stairs[name].update(at(level, line.centroid))
    served = {
        part
        for e in spec.exits.values()
        for part in at(e.floor, e.area or shapely.Point(e.at or ()))
    }
    while more := {part for met in stairs.values() if met & served for part in met} - served:
        served |= more
    return {
        name: Cores(
            *(
                shapely.MultiPolygon(
                    [p for n, p in enumerate(own) if ((name, n) in served) == wanted]
                )
                for wanted in (True, False)
            )
        )
        for name, own in parts.items()
    }
