"""Parts of a floor that are cut off from the rest."""

import shapely

from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Plan
from exeunt._readers.wording import counted, listed, place

_POCKET = 1.0  # m²; a smaller part is a gap between furniture
_IN_THE_WALL = 0.05  # metres from a doorway's middle to the floor that it serves


def noting_sealed_parts(plan: Plan) -> Plan:
    """Name the parts that have no exit or, where none has, all but the largest."""
    parts = [part for part in polygons_of(plan.walkable) if part.area >= _POCKET]
    if len(parts) < 2:
        return plan
    parts.sort(key=lambda part: -part.area)
    exits = shapely.STRtree(
        [t.get("area") or shapely.Point(t["at"]).buffer(_IN_THE_WALL) for t in plan.exits.values()]
    )
    sealed = [part for part in parts if not len(exits.query(part, "intersects"))]
    sealed = sealed if plan.exits else sealed[1:]
    if not sealed:
        return plan
    places = (f"{p.area:,.0f} m² at {place(*p.point_on_surface().coords[0])}" for p in sealed)
    return plan.noting(
        f"Sealed off from {'its exits' if plan.exits else 'the rest'} in the file: "
        f"{counted(len(sealed), 'part')} of {sum(part.area for part in sealed):,.0f} m² in all "
        f"({listed(places)})."
    )
