"""Stairs as surfaces of their own, joined to the floors at their ends."""

import itertools
import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.flights import cuts_of, facing_down, runs_of, uncrossed
from exeunt._lattice.layout import Kind, Passage, Surface, left_normal, localised, middle
from exeunt._lattice.wells import PLAY, Mouth, without_wells
from exeunt._lattice.winding import STEEPEST, Winding
from exeunt._memory import remembered
from exeunt._scenario.schema import Spec, Stair

_STEEPEST_RAMP = 4  # metres in plan for each of height


def add_stairs(
    spec: Spec, floors: list[Surface], origin: Floats, cell_size: float
) -> tuple[list[Surface], list[Passage]]:
    """All surfaces, with each stair's well cut out of its two floors; and the ends of flights."""
    if not spec.stairs:
        return floors, []
    levels = [replace(floor, polygon=shapely.Polygon()) for floor in floors]
    surfaces, joints, parts_at, mouths = _laid_out(dict(spec.stairs), levels, origin, cell_size)
    surfaces[: len(floors)] = floors
    for floor, parts in parts_at.items():
        own = [mouth for level, mouth in mouths if level == floor]
        left = without_wells(spec, floors[floor], parts, own, origin, cell_size)
        surfaces[floor] = replace(floors[floor], polygon=left)
    for level, mouth in mouths:
        surfaces[level] = _meeting(mouth, surfaces[level])
    return surfaces, joints


@remembered
def _laid_out(
    stairs: dict[str, Stair], floors: list[Surface], origin: Floats, cell_size: float
) -> tuple[list[Surface], list[Passage], dict[int, list[Surface]], list[tuple[int, Mouth]]]:
    """Surfaces, joints, the parts that meet each floor, and mouths. It needs no floor's outline."""
    surfaces, joints = list(floors), []
    index = {floor.floor: number for number, floor in enumerate(floors)}
    parts_at: defaultdict[int, list[Surface]] = defaultdict(list)
    mouths: list[tuple[int, Mouth]] = []
    for name, stair in stairs.items():
        upper, lower = index[stair.upper], index[stair.lower]
        parts, own = _flights_and_landings(
            name, stair, floors[upper], floors[lower], origin, cell_size
        )
        for floor in (upper, lower):
            parts_at[floor] += parts
        chain = [upper, *range(len(surfaces), len(surfaces) + len(parts)), lower]
        surfaces += parts
        between = [
            f"landings.{n}.{key}"
            for n in range(len(stair.landings))
            for key in ("arrives", "leaves")
        ]
        keys = iter(["top", *between, "bottom"])
        for unplaced, (above, below) in zip(own, itertools.pairwise(chain), strict=True):
            joints.append(
                replace(
                    unplaced,
                    name=name if below == lower else None,
                    surface=above,
                    lower_surface=below,
                    is_portal=above == upper or below == lower,
                    is_ramp=stair.kind == "ramp",
                )
            )
            if not (surfaces[above].flight and surfaces[below].flight):
                mouths.append(_mouth(f"stairs.{name}.{next(keys)}", joints[-1], surfaces))
    return surfaces, joints, parts_at, mouths


def _flights_and_landings(
    name: str, stair: Stair, upper: Surface, lower: Surface, origin: Floats, cell_size: float
) -> tuple[list[Surface], list[Passage]]:
    """From the top down; and the joints before, between and after them."""
    rise = upper.elevation - lower.elevation
    if rise <= 0:
        raise ScenarioError(
            f"stairs.{name}: its upper floor '{upper.floor}' ({upper.elevation:g} m) is not above "
            f"its lower floor '{lower.floor}' ({lower.elevation:g} m). Give each its elevation."
        )
    flights = [
        facing_down(name, [localised(line, origin) for line in lines], cell_size)
        for lines in stair.flights()
    ]
    runs = [runs_of(lines) for lines in flights]
    slope = _slope(name, stair, rise, sum(map(sum, runs)))
    joints: list[Passage] = []
    parts, height = [], upper.elevation
    for number, (lines, own_runs) in enumerate(zip(flights, runs, strict=True)):
        height -= slope * sum(own_runs)
        foot = Surface(shapely.Polygon(), upper.floor, height, name, is_ramp=stair.kind == "ramp")
        if len(lines) == 2:
            parts.append(_flight(foot, lines, slope, own_runs[0]))
            joints += map(_joint, lines)
        else:
            pieces, own_joints = _wound(foot, Winding(lines, np.array(own_runs), slope))
            parts += pieces
            joints += own_joints
        if number < len(stair.landings):
            parts.append(replace(foot, polygon=localised(stair.landings[number].area, origin)))
    return parts, joints


def _slope(name: str, stair: Stair, rise: float, run: float) -> float:
    if stair.kind == "ramp" and run < _STEEPEST_RAMP * rise - 1e-6:
        raise ScenarioError(
            f"stairs.{name}: it drops {rise:g} m over {run:.1f} m, and a ramp can be no steeper "
            f'than 1 in {_STEEPEST_RAMP}. Lengthen it, or give it kind = "stair".'
        )
    if math.degrees(math.atan(rise / run)) > STEEPEST:
        raise ScenarioError(
            f"stairs.{name}: it drops {rise:g} m over {run:.1f} m, steeper than a stair can "
            "be. Lengthen it, add a landing, or check the floors' elevations."
        )
    return rise / run


def _flight(foot: Surface, lines: Floats, slope: float, run: float) -> Surface:
    """Between the first and last of these lines, up from the level of `foot`."""
    return replace(
        foot,
        polygon=shapely.Polygon([*lines[0], *lines[-1, ::-1]]),
        flight=(LineString(lines[0]), LineString(lines[-1])),
        rise=slope * run,
        stretch=math.hypot(1, slope),
    )


def _joint(ends: Floats) -> Passage:
    line = LineString(ends)
    return Passage(Kind.JOINT, None, 0, line, line.length, depth=math.inf)


def _wound(foot: Surface, drawn: Winding) -> tuple[list[Surface], list[Passage]]:
    """The pieces of a winding flight. Its tightest place sets the flow at all their joints."""
    winding = replace(drawn, lines=uncrossed(drawn.lines))
    cuts, pieces, joints = cuts_of(winding), [], []
    for first, last in itertools.pairwise(cuts):
        part, height = winding.part(first, last), foot.elevation + float(winding.heights[last])
        piece = _flight(foot, part.lines, part.slope, float(part.runs.sum()))
        pieces.append(replace(piece, polygon=part.outline, elevation=height, winding=part))
    narrowest, walkable = drawn.tightest()
    for cut in cuts:
        width, joint = math.dist(*drawn.lines[cut]), _joint(winding.lines[cut])
        joints.append(
            replace(joint, width=width, pinch=width - narrowest, steep=narrowest - walkable)
        )
    return pieces, joints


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
