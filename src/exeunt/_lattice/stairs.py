"""Stairs as surfaces of their own, joined to the floors at their ends."""

import math
from collections import defaultdict
from dataclasses import replace

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Passage, Surface, left_normal, localised, middle
from exeunt._lattice.wells import PLAY, Mouth, Wells
from exeunt._scenario.schema import Spec, Stair

_STEEPEST = 61  # degrees; beyond this it is a ladder


def add_stairs(
    spec: Spec, floors: list[Surface], origin: Floats, cell_size: float
) -> tuple[list[Surface], list[Passage]]:
    """All surfaces, with each stair's well cut out of its two floors; and the ends of flights."""
    surfaces, joints = list(floors), []
    index = {floor.floor: number for number, floor in enumerate(floors)}
    parts_at: defaultdict[int, list[Surface]] = defaultdict(list)
    mouths: list[tuple[int, Mouth]] = []
    for name, stair in spec.stairs.items():
        upper, lower = index[stair.upper], index[stair.lower]
        parts = _flights_and_landings(name, stair, floors[upper], floors[lower], origin, cell_size)
        for floor in (upper, lower):
            parts_at[floor] += parts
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
            joints.append(joint)
            mouths.append(_mouth(f"stairs.{name}.{key}", joint, surfaces))
    for floor, parts in parts_at.items():
        wells = Wells(spec, floors[floor], parts, origin, cell_size)
        left = wells.cut([mouth for level, mouth in mouths if level == floor])
        surfaces[floor] = replace(floors[floor], polygon=left)
    for level, mouth in mouths:
        surfaces[level] = _meeting(mouth, surfaces[level])
    return surfaces, joints


def _flights_and_landings(
    name: str, stair: Stair, upper: Surface, lower: Surface, origin: Floats, cell_size: float
) -> list[Surface]:
    rise = upper.elevation - lower.elevation
    if rise <= 0:
        raise ScenarioError(
            f"stairs.{name}: its upper floor '{upper.floor}' ({upper.elevation:g} m) is not above "
            f"its lower floor '{lower.floor}' ({lower.elevation:g} m). Give each its elevation."
        )
    lines = [localised(line, origin) for line in stair.ends()]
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


def _mouth(place: str, joint: Passage, surfaces: list[Surface]) -> tuple[int, Mouth]:
    """The level side of a joint, and how its flight opens onto that."""
    above, below = joint.surfaces
    if surfaces[above].flight is None:
        return above, Mouth(place, surfaces[below], joint.line, left_normal(joint.line))
    return below, Mouth(place, surfaces[above], joint.line, -left_normal(joint.line))


def _meeting(mouth: Mouth, level: Surface) -> Surface:
    """Check that the level side of a joint is there, and close a hairline gap to it."""
    if not mouth.is_met_by(level.polygon):
        what = "its landing" if level.stair else f"floor '{level.floor}'"
        raise ScenarioError(
            f"{mouth.place}: the flight does not meet {what} here: there is no floor to step onto "
            "along its whole width. Move the line to the edge of the walkable area or into it, "
            "with the flight leading away."
        )
    if level.polygon.intersects(shapely.Point(middle(mouth.line) + 1e-6 * mouth.outward)):
        return level
    return replace(level, polygon=level.polygon.union(mouth.apron(2 * PLAY)))
