"""What the user settles, for a plan whose reader does not look for rooms among lines."""

from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.geometry import area_of, polygons_of, united
from exeunt._readers.plan import Plan, PlanOptions

NO_FLOOR_LEFT = "outside leaves no floor. Move its points, or give the shape to leave out."
_HALF_WALL = 0.025  # metres
_THICKEST_WALL = 0.7


def wall_of(line: BaseGeometry) -> BaseGeometry:
    """What one of a floor's `walls` covers. Its square ends leave no chink at a corner."""
    return line.buffer(_HALF_WALL, cap_style="square", join_style="mitre")


def settled(plan: Plan, options: PlanOptions) -> Plan:
    """A shape is added to the floor or taken from it; a point outside takes its part away."""
    if not (options.inside or options.outside or options.doorways or options.walls):
        return plan
    ways = [line.buffer(_THICKEST_WALL, cap_style="flat") for line in options.doorways]
    floor = united([plan.walkable, *options.inside, *ways])
    for place in options.outside:
        parts = [part for part in polygons_of(floor) if part.intersects(place)]
        floor = floor.difference(place if place.area else shapely.union_all(parts))
    floor = area_of(floor.difference(united(map(wall_of, options.walls))))
    if floor.is_empty:
        raise ScenarioError(NO_FLOOR_LEFT)
    return replace(plan, walkable=floor)
