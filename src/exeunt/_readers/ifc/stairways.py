"""Flights joined by their landings, from one floor to the next."""

import itertools
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._grouping import connected
from exeunt._readers.geometry import united
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.elements import Contents, Role, Storey
from exeunt._readers.ifc.flights import BOTTOM, TOP, Flight
from exeunt._readers.ifc.patches import STEP, Patch, level_patches
from exeunt._readers.ifc.slopes import sloped_flights
from exeunt._readers.ifc.treads import stepped_flights

REACH = 0.7  # metres from the end of a flight to its floor; the last tread is often missing
_OFF_HEIGHT = 0.33  # metres between that floor and where the risers lead
_TOUCHING = 0.05
_LARGEST_LANDING = 25.0  # m² of plain slabs
_LADDER = 1.7  # the slope from which it is one
_PAD = 1.0  # metres of floor that are assumed where the model has none


@dataclass(frozen=True, eq=False)
class Landing:
    shape: BaseGeometry
    height: float


@dataclass(frozen=True, eq=False)
class Stairway:
    """From the top down, and the patches that it meets."""

    flights: tuple[Flight, ...]
    landings: tuple[Landing, ...]
    ends: tuple[Patch, Patch]

    @property
    def outline(self) -> BaseGeometry:
        return united([*(f.outline for f in self.flights), *(part.shape for part in self.landings)])


@dataclass(frozen=True, eq=False)
class _Link:
    flight: Flight
    ends: tuple[Patch, Patch]


def stairways_of(
    contents: Contents, floors: list[Patch], doors: list[Doorway]
) -> tuple[list[Stairway], list[Patch]]:
    """And all patches that are no landings. One with a door or a third flight is a floor."""
    flights, patches = _flights(contents)
    patches += [*floors, *(Patch(door.passage(), door.sill) for door in doors)]
    links = _linked(flights, patches)
    patches = list(dict.fromkeys([*patches, *(end for link in links for end in link.ends)]))
    platform = dict(zip(patches, _platforms(patches), strict=True))
    members, up, down = defaultdict(list), defaultdict(list), defaultdict(list)
    for patch, number in platform.items():
        members[number].append(patch)
    for link in links:
        down[platform[link.ends[TOP]]].append(link)
        up[platform[link.ends[BOTTOM]]].append(link)
    stops = {
        number: _landing(members[number])
        for number in up
        if len(up[number]) == len(down[number]) == 1
        and _are_one_stair(up[number][0].flight, down[number][0].flight, contents.storeys)
        and _is_mere_landing(members[number], doors)
    }
    stairways = []
    for link in (link for link in links if platform[link.ends[TOP]] not in stops):
        chain, landings = [link], []
        while (number := platform[chain[-1].ends[BOTTOM]]) in stops:
            chain.append(down[number][0])
            landings.append(stops[number])
        ends = link.ends[TOP], chain[-1].ends[BOTTOM]
        if ends[TOP].height - ends[BOTTOM].height < _LADDER * sum(e.flight.run for e in chain):
            stairways.append(Stairway(tuple(e.flight for e in chain), tuple(landings), ends))
    met = {end for stairway in stairways for end in stairway.ends}
    return stairways, [p for p in patches if platform[p] not in stops and (p.element or p in met)]


def _flights(contents: Contents) -> tuple[list[Flight], list[Patch]]:
    flights, patches, sloping = [], [], contents.having(Role.RAMP, Role.FLOOR)
    for parts in contents.wholes(Role.STAIR).values():
        stepped, landings = stepped_flights(parts)
        flights += stepped
        patches += landings
        sloping += parts * all(flight.is_tentative for flight in stepped)
    for element in sloping:
        sloped, gentle = sloped_flights(element)
        flights += sloped
        patches += gentle + (level_patches(element) if element.role == Role.RAMP else [])
    return flights, patches


def _linked(flights: list[Flight], patches: list[Patch]) -> list[_Link]:
    """A flight that is modelled twice counts once."""
    tree = shapely.STRtree([patch.shape for patch in patches])
    ends: dict[Flight, list[Patch | None]] = {}
    for flight in flights:
        found = [_patch_at(flight, end, patches, tree) for end in (TOP, BOTTOM)]
        needs_both = flight.is_tentative or flight.element.role == Role.FLOOR
        if (all(found) or not needs_both) and not any(_repeats(flight, other) for other in ends):
            ends[flight] = found
    for above, below in itertools.permutations([f for f in ends if not all(ends[f])], 2):
        if not ends[above][BOTTOM] and not ends[below][TOP]:
            ends[above][BOTTOM] = ends[below][TOP] = _missing_landing(above, below)
    links = [
        _Link(flight, (top or _pad(flight, TOP), bottom or _pad(flight, BOTTOM)))
        for flight, (top, bottom) in ends.items()
    ]
    return [link for link in links if link.ends[TOP].height - link.ends[BOTTOM].height > STEP]


def _missing_landing(above: Flight, below: Flight) -> Patch | None:
    foot, head = _pad(above, BOTTOM), _pad(below, TOP)
    if abs(foot.height - head.height) > STEP or not foot.shape.dwithin(head.shape, REACH):
        return None
    return Patch((foot.shape | head.shape).convex_hull, foot.height)


def _patch_at(
    flight: Flight, end: int, patches: list[Patch], tree: shapely.STRtree
) -> Patch | None:
    """The nearest ahead, at about the right height."""
    ahead = shapely.LineString([flight.ahead(end, 0.05), flight.ahead(end, REACH)])
    before = ahead.buffer(0.2, cap_style="flat")
    near = [patches[number] for number in sorted(tree.query(before, "intersects"))]

    def miss(patch: Patch) -> float:
        gap = patch.shape.distance(shapely.Point(flight.ahead(end, 0.05)))
        return float(abs(patch.height - flight.heights[end]) + gap)

    low, high = np.sort([0, flight.riser * (-1 if end == TOP else 1)]) + flight.heights[end]
    fitting = (patch for patch in near if low - _OFF_HEIGHT <= patch.height <= high + _OFF_HEIGHT)
    return min(fitting, key=miss, default=None)


def _pad(flight: Flight, end: int) -> Patch:
    return Patch(flight.apron(end, _PAD), flight.heights[end])


def _repeats(flight: Flight, other: Flight) -> bool:
    if not np.allclose(flight.heights, other.heights, atol=STEP, rtol=0):
        return False
    return bool((flight.outline & other.outline).area > flight.outline.area / 2)


def _platforms(patches: list[Patch]) -> list[int]:
    """A number for each, the same for those between which one can step."""
    shapes = np.array([patch.shape for patch in patches], object)
    heights = np.array([patch.height for patch in patches])
    pairs = shapely.STRtree(shapes).query(shapely.buffer(shapely.envelope(shapes), _TOUCHING))
    one, other = pairs[:, np.abs(heights[pairs[0]] - heights[pairs[1]]) <= STEP]
    touches = shapely.dwithin(shapes[one], shapes[other], _TOUCHING)
    return list(connected(len(patches), one[touches], other[touches]).tolist())


def _are_one_stair(above: Flight, below: Flight, storeys: list[Storey]) -> bool:
    """Two stairs that meet at a storey are not, though there may be no more floor between them."""
    kinds = {(flight.is_ramp, flight.element.role == Role.STAIR) for flight in (above, below)}
    is_at_storey = any(abs(storey.height - below.heights[TOP]) <= STEP for storey in storeys)
    return len(kinds) == 1 and (above.element.whole == below.element.whole or not is_at_storey)


def _landing(patches: list[Patch]) -> Landing:
    return Landing(united(p.shape for p in patches), max(patch.height for patch in patches))


def _is_mere_landing(patches: list[Patch], doors: list[Doorway]) -> bool:
    landing = _landing(patches)
    slabs = (
        p.shape for p in patches if p.element and p.element.role not in (Role.STAIR, Role.RAMP)
    )
    return united(slabs).area <= _LARGEST_LANDING and not any(
        abs(door.sill - landing.height) <= STEP and door.frame.dwithin(landing.shape, STEP)
        for door in doors
    )
