"""How far it is from the farthest place of each zone to the nearest exit."""

from weakref import WeakKeyDictionary

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats, Integers
from exeunt._lattice.build import sites_for
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import segments
from exeunt._lattice.routes import exit_target, walking_distance
from exeunt._lattice.sight import Sight
from exeunt._scenario.schema import Zone
from exeunt._simulation.setup import Setup

_OFF_THE_WALL = 1e-3  # metres
_NEAREST_SITES = (6, 96)  # the tip of a sharp corner has its nearest sites behind its walls

_known: WeakKeyDictionary[Setup, dict[str, float | None]] = WeakKeyDictionary()


def longest_walks(setup: Setup) -> dict[str, float | None]:
    """Metres by zone, of those parts that have a way out. What is closed throughout is a wall."""
    if setup not in _known:
        _known[setup] = _measured(setup) if setup.spec.zones else {}
    return _known[setup]


def _measured(setup: Setup) -> dict[str, float | None]:
    spec, lattice, shut = setup.spec, setup.lattice, setup.spec.never_open()
    exits = [number for number in range(len(spec.exits)) if number not in shut]
    distance = walking_distance(lattice, exit_target(lattice, exits), shut)
    surfaces: dict[int, _Surface] = {}
    walks: dict[str, float | None] = {}
    for name, zone in spec.zones.items():
        area, found = lattice.layout.to_local(zone.area), []
        for number, sites in _sites_of(zone, area, lattice).items():
            if np.isfinite(distance[sites]).any():
                if number not in surfaces:
                    surfaces[number] = _Surface(lattice, number, distance, shut)
                found += [distance[sites], surfaces[number].walks_from_edge(area)]
        every = np.concatenate([np.zeros(0), *found])
        walks[name] = round(float(every[every < np.inf].max(initial=0)), 2) if found else None
    return walks


def _sites_of(zone: Zone, area: BaseGeometry, lattice: Lattice) -> dict[int, Integers]:
    """By surface: those on its floor, or on its stairs if it lies on them alone."""
    layout = lattice.layout
    floor = layout.floors[str(zone.floor)]
    if len(sites := lattice.within(floor, area)):
        return {floor: sites}
    own = (number for number, surface in enumerate(layout.surfaces) if surface.floor == zone.floor)
    on_stairs = {number: sites for number in own if len(sites := lattice.within(number, area))}
    return on_stairs or {floor: sites_for(lattice, floor, area)}


class _Surface:
    """Carries the distances of its sites on to the places between them and the walls."""

    def __init__(self, lattice: Lattice, number: int, distance: Floats, shut: list[int]) -> None:
        layout, sites = lattice.layout, lattice.within(number)
        self._distance, self._xy = distance[sites], lattice.sites.xy[sites]
        self._tree, self._sight = KDTree(self._xy), Sight(layout, number)
        self._stretch, self._spacing = layout.surfaces[number].stretch, lattice.cell_size / 2
        barriers = (layout.passages[passage] for passage in shut)
        self._shut = shapely.STRtree([p.line for p in barriers if p.surface == number])
        shapely.prepare(self._sight.polygon)

    def walks_from_edge(self, area: BaseGeometry) -> Floats:
        """From its corners, and all along its outline; infinite where there is no way."""
        inside = self._sight.polygon.intersection(area).buffer(-_OFF_THE_WALL, join_style="mitre")
        points = shapely.get_coordinates(inside.segmentize(self._spacing))
        walks = np.full(len(points), np.nan)
        for count in _NEAREST_SITES:
            unseen = np.isnan(walks)
            walks[unseen] = self._by_sites_in_sight(points[unseen], min(count, len(self._xy)))
        return np.where(np.isnan(walks), np.inf, walks)

    def _by_sites_in_sight(self, points: Floats, count: int) -> Floats:
        """The shortest walk by one of the `count` nearest sites; NaN where it sees none."""
        away, near = (np.reshape(part, (-1, count)) for part in self._tree.query(points, count))
        offers, walks = self._distance[near] + self._stretch * away, np.full(len(points), np.nan)
        for choice in offers.argsort(axis=1).T:
            if not len(rows := np.flatnonzero(np.isnan(walks))):
                break
            rows = rows[self._is_clear(points[rows], self._xy[near[rows, choice[rows]]])]
            walks[rows] = offers[rows, choice[rows]]
        return walks

    def _is_clear(self, starts: Floats, ends: Floats) -> Flags:
        is_clear = self._sight.is_clear(starts, ends)
        is_clear[self._shut.query(segments(starts, ends), predicate="intersects")[0]] = False
        return is_clear
