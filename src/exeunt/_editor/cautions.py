"""What a hand can easily do to a plan that makes its time too short."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._editor.scene import are_outer
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout
from exeunt._readers.wording import listed
from exeunt._scenario.room_groups import group_and_room
from exeunt._scenario.schema import Spec
from exeunt._simulation.reach import sealed_sites
from exeunt._simulation.setup import Setup

_MOST_SHUNNED = 0.1  # of a floor, as for the floors of a building that no stair serves
_A_SLIVER = 0.03  # of a group's area
_A_STOREY = 2.0  # metres
_TOO_SOON = "exits.{}: it lies {}, and people count as out there. If they are not safe there, {}."


def shunned_area(setup: Setup) -> float:
    """The floor with no way out, which groups with no area avoid. Too much of it is refused."""
    sites, total = setup.lattice.sites, 0.0
    is_sealed = sealed_sites(setup)
    for floor, number in setup.layout.floors.items():
        groups = [
            repr(name)
            for name, group in setup.spec.groups.items()
            if group.floor == floor and group.area is None
            if group.count or group.density or group.use
        ]
        is_here = (sites.surface == number) & bool(groups)
        area = float(sites.area[is_here & is_sealed].sum(dtype=float))
        if area > _MOST_SHUNNED * sites.area[is_here].sum(dtype=float):
            place = setup.layout.place(number, sites.xy[np.argmax(is_here & is_sealed)])
            raise ScenarioError(
                f"{area:,.0f} m² have no way out, as at {place}. The people of {listed(groups)} "
                "would all start elsewhere, which makes the time too short. Give that part a door; "
                "or if nobody is there, give the people an area."
            )
        total += area
    return total


def empty_floors(spec: Spec) -> list[str]:
    """Those that nobody starts on or leaves by, while others have people."""
    peopled = {group.floor for group in spec.groups.values() if group.count != 0}
    used = peopled | {way.floor for way in spec.exits.values() if way.open_periods()}
    empty = [
        repr(n) for n, own in spec.floors.items() if n not in used and own.occupied is not False
    ]
    advice = f"Nobody is on {listed(empty)}. Add its people, or set Occupied to no in its settings."
    return [advice] * bool(empty and peopled)


def scattered_groups(spec: Spec, spaces: dict[str, list[BaseGeometry]]) -> list[str]:
    """Those whose area lies on both sides of a wall, as it does after the wall has been moved."""
    cautions = []
    for name, group in spec.groups.items():
        if group.area is None or group_and_room(name, spec.zones)[1] is not None:
            continue
        own = np.array(spaces.get(str(group.floor), []), object)
        parts = shapely.area(shapely.intersection(own, group.area))
        if parts.sum() and (share := 1 - parts.max() / parts.sum()) > _A_SLIVER:
            cautions.append(
                f"groups.{name}: about {100 * share:.0f} % of its area lies beyond a wall or door, "
                "and people start there too. If they are all in one room, give them that area."
            )
    return cautions


def doubtful_exits(spec: Spec, layout: Layout) -> list[str]:
    """Those behind which there is more of the building, or a drop."""
    exits = [p for p in layout.passages if p.kind == Kind.EXIT and p.name in spec.exits]
    exits = [p for p in exits if spec.exits[str(p.name)].open_periods()]
    ground = max(min((layout.surfaces[p.surface].elevation for p in exits), default=0), 0)
    cautions = []
    for way in exits:
        floor, ends = layout.surfaces[way.surface], shapely.get_coordinates(way.line)[[0, -1]]
        if way.area is None and not are_outer(floor.polygon, ends[None])[0]:
            remedy = "move it to an outer wall, or make it a door"
            cautions.append(_TOO_SOON.format(way.name, "in an inner wall or a court", remedy))
        elif floor.elevation >= ground + _A_STOREY:
            height = f"{floor.elevation - ground:g} m above the ground"
            cautions.append(_TOO_SOON.format(way.name, height, "draw their stair instead"))
    return cautions
