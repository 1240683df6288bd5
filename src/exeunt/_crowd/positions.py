"""Given positions onto sites."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers
from exeunt._errors import ScenarioError
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.sight import Sight
from exeunt._scenario.schema import Group

_IN_A_WALL = 0.25  # metres; measured head positions lean this far over walls
_FARTHEST = 4  # cells that someone may be moved to find room
_NEIGHBOURS = 48


def snap_positions(name: str, group: Group, lattice: Lattice, taken: Flags) -> Integers:
    """The nearest site in sight of each position. Those who are there at the start take theirs."""
    key = "positions" if group.people is None else "people"
    given = group.places()
    if not given:
        return np.zeros(0, int)

    def refuse(index: int, cause: str) -> ScenarioError:
        x, y = given[index]
        return ScenarioError(f"groups.{name}.{key}: person {index + 1} at ({x:g}, {y:g}) {cause}")

    surface = lattice.layout.floors[str(group.floor)]
    sight = Sight(lattice.layout, surface)
    points = _onto_floor(np.array(given) - lattice.layout.origin, sight.polygon)
    candidates = lattice.within(surface)
    for index in np.flatnonzero(np.isnan(points[:, 0]) | (len(candidates) == 0)).tolist():
        raise refuse(index, f"is not on the walkable area of floor '{group.floor}'. Move them.")
    is_later = np.array([bool(person.t) for person in group.people or ()] or [False] * len(given))
    is_later |= group.arrive is not None
    sites = _nearest_free(points, is_later, candidates, lattice, sight, taken)
    for index in np.flatnonzero(sites == NONE).tolist():
        raise refuse(
            index,
            f"finds no free site within {_FARTHEST * lattice.cell_size:g} m; at most "
            f"{lattice.cell_size**-2:.3g} people per m² fit, and none into a gap narrower than "
            f"{lattice.cell_size:g} m. Spread the people out.",
        )
    return sites


def _onto_floor(points: Floats, polygon: shapely.Geometry) -> Floats:
    """The points, with those in a wall moved just off it; NaN for those deep in one."""
    astray = np.flatnonzero(~shapely.contains_xy(polygon, points[:, 0], points[:, 1]))
    if len(astray):
        ways = shapely.shortest_line(shapely.points(points[astray]), shapely.buffer(polygon, -0.01))
        is_near = shapely.length(ways) <= _IN_A_WALL + 0.01
        points[astray] = np.nan
        points[astray[is_near]] = shapely.get_coordinates(np.asarray(ways)[is_near])[1::2]
    return points


def _nearest_free(
    points: Floats,
    is_later: Flags,
    candidates: Integers,
    lattice: Lattice,
    sight: Sight,
    taken: Flags,
) -> Integers:
    tree = KDTree(lattice.sites.xy[candidates])
    sites = np.full(len(points), NONE)
    for rank in range(1, _NEIGHBOURS + 1):
        asking = np.flatnonzero(sites == NONE)
        if not len(asking):
            break
        # The nudge settles ties in the same way on every platform.
        distance, found = tree.query(points[asking] + (1e-6, 2e-6), k=[rank])
        is_near = np.ravel(distance) <= _FARTHEST * lattice.cell_size
        asking, wanted = asking[is_near], candidates[np.ravel(found)[is_near]]
        is_seen = sight.is_clear(points[asking], lattice.sites.xy[wanted], may_graze=True)
        later = is_seen & is_later[asking]
        sites[asking[later]] = wanted[later]
        now = np.flatnonzero(is_seen & ~is_later[asking] & ~taken[wanted])
        won, first = np.unique(wanted[now], return_index=True)
        sites[asking[now[first]]], taken[won] = won, True
    return sites
