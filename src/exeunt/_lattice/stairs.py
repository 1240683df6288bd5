"""Stairs as surfaces of their own, joined to the floors at their ends."""

import math
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Passage, Surface, left_normal, localised, middle
from exeunt._scenario.schema import Spec, Stair

_PLAY = 0.05  # metres by which a flight may miss the floor that it meets
_STEEPEST = 61  # degrees; beyond this it is a ladder


def add_stairs(
    spec: Spec, floors: list[Surface], origin: Floats, cell_size: float
) -> tuple[list[Surface], list[Passage]]:
    """All surfaces, with each stair's well cut out of its two floors; and the ends of flights."""
    surfaces, joints = list(floors), []
    index = {floor.floor: number for number, floor in enumerate(floors)}
    for name, stair in spec.stairs.items():
        upper, lower = index[stair.upper], index[stair.lower]
        parts = _flights_and_landings(name, stair, floors[upper], floors[lower], origin, cell_size)
        well = shapely.union_all([part.polygon for part in parts])
        for floor in (upper, lower):
            cut = surfaces[floor].polygon.difference(well)
            surfaces[floor] = replace(surfaces[floor], polygon=cut)
        chain = [upper, *range(len(surfaces), len(surfaces) + len(parts)), lower]
        surfaces += parts
        ends = [end for part in parts for end in part.flight or ()]
        keys = [
            f"landings.{n}.{key}"
            for n in range(len(stair.landings))
            for key in ("arrives", "leaves")
        ]
        for number, (line, key) in enumerate(zip(ends, ["top", *keys, "bottom"], strict=True)):
            joint = Passage(
                Kind.JOINT,
                name if key == "bottom" else None,
                chain[number],
                line,
                line.length,
                depth=math.inf,
                is_portal=key in ("top", "bottom"),
                lower_surface=chain[number + 1],
            )
            joints.append((f"stairs.{name}.{key}", joint))
    for place, joint in joints:
        _meet(place, joint, surfaces)
    return surfaces, [joint for _, joint in joints]


def _flights_and_landings(
    name: str, stair: Stair, upper: Surface, lower: Surface, origin: Floats, cell_size: float
) -> list[Surface]:
    rise = upper.elevation - lower.elevation
    if rise <= 0:
        raise ScenarioError(
            f"stairs.{name}: its upper floor '{upper.floor}' ({upper.elevation:g} m) is not above "
            f"its lower floor '{lower.floor}' ({lower.elevation:g} m). Give each its elevation."
        )
    between = [line for landing in stair.landings for line in (landing.arrives, landing.leaves)]
    lines = [localised(line, origin) for line in (stair.top, *between, stair.bottom)]
    flights = [
        _flight(name, *ends, cell_size) for ends in zip(lines[::2], lines[1::2], strict=True)
    ]
    runs = [math.dist(middle(top), middle(bottom)) for top, bottom in flights]
    slope = rise / sum(runs)
    if math.degrees(math.atan(slope)) > _STEEPEST:
        raise ScenarioError(
            f"stairs.{name}: it drops {rise:g} m over {sum(runs):.1f} m, steeper than a stair can "
            "be. Lengthen it, add a landing, or check the floors' elevations."
        )
    parts, height = [], upper.elevation
    for number, ((top, bottom), run) in enumerate(zip(flights, runs, strict=True)):
        height -= slope * run
        polygon = shapely.Polygon([*top.coords, *bottom.coords[::-1]])
        stretch = math.hypot(1, slope)
        parts.append(
            Surface(polygon, upper.floor, height, name, (top, bottom), slope * run, stretch)
        )
        if number < len(stair.landings):
            parts.append(
                Surface(localised(stair.landings[number].area, origin), upper.floor, height, name)
            )
    return parts


def _flight(
    name: str, top: BaseGeometry, bottom: BaseGeometry, cell_size: float
) -> tuple[LineString, LineString]:
    """Both ends, turned so that down is their positive direction."""
    down = middle(bottom) - middle(top)
    ends = []
    for end in (top, bottom):
        points = shapely.get_coordinates(end)
        if len(points) != 2 or end.length < cell_size or abs(left_normal(end) @ down) < cell_size:
            raise ScenarioError(
                f"stairs.{name}: a flight needs two straight ends that face each other, at least "
                f"{cell_size:g} m wide and as far apart in plan. Move its top or bottom."
            )
        ends.append(LineString(points if left_normal(end) @ down < 0 else points[::-1]))
    if not shapely.Polygon([*ends[0].coords, *ends[1].coords[::-1]]).is_valid:
        raise ScenarioError(f"stairs.{name}: the ends of a flight cross. Move its top or bottom.")
    return ends[0], ends[1]


def _meet(place: str, joint: Passage, surfaces: list[Surface]) -> None:
    """Check that the level side of a joint is there, and close a hairline gap to it."""
    assert joint.lower_surface is not None
    is_top = surfaces[joint.surface].flight is None
    level = joint.surface if is_top else joint.lower_surface
    outward = left_normal(joint.line) * (1 if is_top else -1)
    ends = shapely.get_coordinates(joint.line)
    polygon = surfaces[level].polygon
    threshold = LineString(ends + 1.5 * _PLAY * outward)
    if threshold.intersection(polygon).length < joint.width - 2.1 * _PLAY:
        what = "its landing" if surfaces[level].stair else f"floor '{surfaces[level].floor}'"
        raise ScenarioError(
            f"{place}: the flight does not meet {what} here: there is no floor to step onto along "
            "its whole width. Move the line to the edge of the walkable area or into it, with the "
            "flight leading away."
        )
    if not polygon.intersects(shapely.Point(middle(joint.line) + 1e-6 * outward)):
        strip = shapely.Polygon(np.vstack([ends, ends[::-1] + 2 * _PLAY * outward]))
        surfaces[level] = replace(surfaces[level], polygon=polygon.union(strip))
