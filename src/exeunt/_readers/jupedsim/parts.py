"""The five kinds of shape that JuPedSim's DXF and WKT files share."""

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import united
from exeunt._readers.plan import Plan
from exeunt._readers.wording import counted, listed


def plan_of_parts(
    walkable: BaseGeometry,
    exits: list[BaseGeometry],
    starts: list[BaseGeometry],
    waypoints: list[BaseGeometry],
    journeys: list[BaseGeometry],
) -> Plan:
    """Exits and waypoints are numbered in the order of the file."""
    named_exits = {f"exit-{number}": area for number, area in enumerate(exits, 1)}
    zones = {f"waypoint-{number}": area for number, area in enumerate(waypoints, 1)}
    notes = []
    if zones:
        notes.append(f"Waypoints are zones that a group's via can name: {listed(zones)}.")
    if journeys:
        ends = [_exit_at_end(journey, named_exits) for journey in journeys]
        tally = [f"{ends.count(end)} to {end}" for end in sorted(set(ends))]
        notes.append(
            f"Journeys do not carry over, since the file gives no head counts: "
            f"{counted(len(journeys), 'line')}, {listed(tally)}. People choose their exit; to "
            "prescribe a route, give a group area, via and exits."
        )
    return Plan(
        walkable,
        exits={name: {"area": area} for name, area in named_exits.items()},
        zones={name: {"area": area} for name, area in zones.items()},
        start_area=united(starts) if starts else None,
        notes=tuple(notes),
    )


def _exit_at_end(journey: BaseGeometry, exits: dict[str, BaseGeometry]) -> str:
    ends = shapely.multipoints(shapely.get_coordinates(journey)[[0, -1]])
    return next((name for name, area in exits.items() if area.intersects(ends)), "no exit")
