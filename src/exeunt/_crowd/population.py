"""What is the same about the people in every run: how many, where they may start, where they go."""

from dataclasses import dataclass

import numpy as np

from exeunt import _limits
from exeunt._arrays import Integers
from exeunt._crowd.access import Access
from exeunt._crowd.positions import snap_positions
from exeunt._errors import ScenarioError
from exeunt._lattice.build import sites_for
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._scenario.schema import Group, Spec


@dataclass(frozen=True)
class Goal:
    """A zone to pass, or else the exits (by number) among which to leave."""

    exits: tuple[int, ...] = ()
    zone: str | None = None


@dataclass(frozen=True, eq=False)
class Cohort:
    """A group on the lattice."""

    name: str
    table: Group
    people: slice
    sites: Integers  # one for each person if `is_fixed`, else those to draw from
    is_fixed: bool

    @property
    def count(self) -> int:
        return int(self.people.stop - self.people.start)


@dataclass(frozen=True, eq=False)
class Population:
    """Everyone, numbered from 0 in the order of the groups."""

    cohorts: tuple[Cohort, ...]
    group: Integers  # by person
    first_leg: Integers  # by person: an index into `legs`
    legs: Integers  # goals in order; each itinerary ends with its exits
    goals: tuple[Goal, ...]
    zones: dict[str, Integers]  # the sites of each
    warnings: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.group)


def head_count(spec: Spec, name: str, area: float) -> int:
    """The size of a group whose start area has `area` m² of floor."""
    group = spec.groups[name]
    if group.density is not None:
        return round(group.density * area)
    return group.count if group.count is not None else len(group.positions or group.people or ())


def populate(spec: Spec, lattice: Lattice) -> Population:
    """Check that everyone fits and has a way out."""
    zones = {name: _zone_sites(name, spec, lattice) for name in spec.zones}
    access = Access(spec, lattice, zones)
    taken = np.zeros(len(lattice.sites), bool)
    cohorts: list[Cohort] = []
    itineraries = _Itineraries()
    first_legs: list[Integers] = [np.zeros(0, np.int32)]
    for name, group in spec.groups.items():
        start = cohorts[-1].people.stop if cohorts else 0
        if is_fixed := group.positions is not None or group.people is not None:
            sites = snap_positions(name, group, lattice, taken)
            count = len(sites)
        else:
            sites, count = _start_sites(name, spec, lattice, access)
        if start + count > _limits.PEOPLE:
            raise ScenarioError(
                f"groups.{name}: with it there are {start + count:,} people; the limit is "
                f"{_limits.PEOPLE:,}. Lower the count or density."
            )
        access.warn_of_lost_zones(name, sites)
        allowed = access.exits_of(group)
        first_leg = np.full(count, itineraries.first_leg(group.via, allowed), np.int32)
        own_exits = np.array([person.exit or "" for person in group.people or ()])
        if is_fixed:
            access.check_people(name, sites, own_exits)
        for own in set(own_exits.tolist()) - {""}:
            first_leg[own_exits == own] = itineraries.first_leg(group.via, (access.exits[own],))
        cohorts.append(Cohort(name, group, slice(start, start + count), sites, is_fixed))
        first_legs.append(first_leg)
    group_of = np.repeat(np.arange(len(cohorts), dtype=np.int32), [c.count for c in cohorts])
    starts, legs, goals = itineraries.in_use(np.concatenate(first_legs))
    return Population(tuple(cohorts), group_of, starts, legs, goals, zones, (*access.warnings,))


class _Itineraries:
    def __init__(self) -> None:
        self._numbers: dict[tuple[Goal, ...], int] = {}

    def first_leg(self, via: tuple[str, ...], exits: tuple[int, ...]) -> int:
        itinerary = (*(Goal(zone=zone) for zone in via), Goal(exits))
        return self._numbers.setdefault(itinerary, len(self._numbers))

    def in_use(self, numbers: Integers) -> tuple[Integers, Integers, tuple[Goal, ...]]:
        """Each person's first leg, all legs and the goals, less those that nobody has."""
        used = set(np.unique(numbers).tolist())
        goals: dict[Goal, int] = {}
        legs: list[int] = []
        starts = np.full(len(self._numbers), NONE, np.int32)
        for itinerary, number in self._numbers.items():
            if number in used:
                starts[number] = len(legs)
                legs += [goals.setdefault(goal, len(goals)) for goal in itinerary]
        return starts[numbers], np.array(legs, np.int32), tuple(goals)


def _zone_sites(name: str, spec: Spec, lattice: Lattice) -> Integers:
    """The zone's sites on its floor, and on the stairs that lead down from there."""
    zone, layout = spec.zones[name], lattice.layout
    area = layout.to_local(zone.area)
    surfaces = [n for n, surface in enumerate(layout.surfaces) if surface.floor == zone.floor]
    sites = np.concatenate([lattice.within(surface, area) for surface in surfaces])
    if not len(sites):
        sites = sites_for(lattice, surfaces[0], area)
    if not len(sites):
        raise ScenarioError(
            f"zones.{name}.area: it covers none of floor '{zone.floor}'. Move it onto the floor."
        )
    return sites


def _start_sites(name: str, spec: Spec, lattice: Lattice, access: Access) -> tuple[Integers, int]:
    group, layout = spec.groups[name], lattice.layout
    surface = layout.floors[str(group.floor)]
    floor = layout.surfaces[surface].polygon
    if group.area is None:
        sites = lattice.within(surface)
    else:
        floor = floor.intersection(layout.to_local(group.area))
        sites = sites_for(lattice, surface, layout.to_local(group.area))
    if group.count == 0 or group.density == 0:
        return sites, 0
    if floor.area == 0:
        raise ScenarioError(
            f"groups.{name}.area: it covers none of floor '{group.floor}'. Move it onto the floor."
        )
    usable = access.usable_sites(name, sites)
    lost = float(lattice.sites.area[np.setdiff1d(sites, usable, assume_unique=True)].sum())
    count = head_count(spec, name, max(floor.area - lost, 0))
    if count > len(usable) and (group.arrive is None or not len(usable)):
        raise ScenarioError(
            f"groups.{name}: {count:,} people do not fit into {floor.area:,.1f} m²; at most "
            f"{len(usable):,} do. Enlarge the area, lower the number, or let them arrive over time."
        )
    return usable, count
