"""The scenario's people, spread evenly over the blocks on which they may start."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats, Integers
from exeunt._engine.contract import Feature
from exeunt._lattice.build import sites_for
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.schema import Group
from exeunt._simulation.doubts.blocks import Blocks
from exeunt._simulation.setup import Setup

_DENSITY = 0.2  # people per m², where the scenario has none


class Occupants(NamedTuple):
    """A group. It has so many `heads`, whatever the floor; or else a `density`."""

    surface: int
    blocks: Integers
    room: Floats  # in each of those blocks: m², or people if they have places of their own
    heads: float = 0.0
    density: float = 0.0
    area: BaseGeometry | None = None  # local; None for the whole floor
    habit: float = 0.0  # the share who favour the entrance

    def takes_in(self, surface: int, point: Floats) -> bool:
        """Whether they would also start on floor that was added at a local point."""
        is_within = self.area is None or shapely.intersects_xy(self.area, *point)
        return surface == self.surface and bool(is_within)


def occupants_of(setup: Setup, blocks: Blocks) -> list[Occupants]:
    """Those of each group with people; with none, a uniform density on each floor."""
    groups = [_of_group(group, setup, blocks) for group in setup.spec.groups.values()]
    if peopled := [each for each in groups if len(each.blocks) and (each.heads or each.density)]:
        return peopled
    return [_of_group(Group(density=_DENSITY, floor=f), setup, blocks) for f in setup.spec.floors]


def _of_group(group: Group, setup: Setup, blocks: Blocks) -> Occupants:
    lattice, layout = setup.lattice, setup.layout
    surface, habit = layout.floors[str(group.floor)], _habit(group, setup)
    points = group.positions or [(person.x, person.y) for person in group.people or ()]
    if points and len(sites := lattice.within(surface)):
        sites = sites[KDTree(lattice.sites.xy[sites]).query(np.array(points) - layout.origin)[1]]
        own, heads = np.unique(blocks.of_site[sites], return_counts=True)
        return Occupants(
            surface, own, heads.astype(float), len(points), 0.0, shapely.Polygon(), habit
        )
    area = None if group.area is None else layout.to_local(group.area)
    sites = lattice.within(surface) if area is None else sites_for(lattice, surface, area)
    own, which = np.unique(blocks.of_site[sites], return_inverse=True)
    density = 1 / AREA_FOR_ONE[group.use] if group.use else group.density or 0.0
    room = np.bincount(which, lattice.sites.area[sites]).astype(float)
    return Occupants(surface, own, room, group.count or 0, density, area, habit)


def _habit(group: Group, setup: Setup) -> float:
    if Feature.EXIT_CHOICE not in setup.model.honours or group.exit_shares:
        return 0.0
    return {"observed": float(setup.parameters.habit), "entrance": 1.0}.get(group.exit_choice, 0.0)
