"""What is the same about the people in every run: how many, where they may start, where they go."""

import math
from dataclasses import dataclass

import numpy as np

from exeunt import _limits
from exeunt._arrays import Integers
from exeunt._crowd.access import Access
from exeunt._crowd.entrance import is_in_doubt, presumed_entrance, with_their_banks
from exeunt._crowd.goals import Goal, Itineraries, wishes_of
from exeunt._crowd.positions import snap_positions
from exeunt._errors import ScenarioError
from exeunt._lattice.build import sites_for
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.schema import Group, Spec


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
    own_leg: Integers  # by person: an index into `legs` if they have an exit of their own, or NONE
    first_legs: dict[str, dict[int, float]]  # by group: those of the others, with their shares
    legs: Integers  # goals in order; each itinerary ends with its exits
    goals: tuple[Goal, ...]
    zones: dict[str, Integers]  # the sites of each
    lacks_entrance: bool  # whether some would favour one, and none is marked
    warnings: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.group)


def head_count(spec: Spec, name: str, area: float) -> int:
    """The size of a group whose start area has `area` m² of floor."""
    group = spec.groups[name]
    if group.use is not None:  # the codes round up
        return math.ceil(area / AREA_FOR_ONE[group.use] - 1e-6)
    if group.density is not None:
        return round(group.density * area)
    return group.count if group.count is not None else len(group.positions or group.people or ())


def populate(spec: Spec, lattice: Lattice, *, has_habits: bool) -> Population:
    """Check that everyone fits and has a way out. Without habits, no entrance is presumed."""
    zones = zone_sites(spec, lattice)
    access = Access(spec, lattice, zones)
    cohorts = _cohorts(spec, lattice, access)
    doubtful = [c for c in cohorts if has_habits and c.count and is_in_doubt(spec, c.table)]
    starts = [(cohort.sites, cohort.count) for cohort in doubtful]
    presumed = presumed_entrance(spec, lattice, starts) if starts else None
    marked = [number for number, exit_ in enumerate(spec.exits.values()) if exit_.entrance]
    entrances = with_their_banks(spec, lattice, marked if presumed is None else [presumed])
    itineraries, first_leg, shares = Itineraries(), np.full(_total(cohorts), NONE, np.int32), {}
    for cohort in cohorts:
        group, own = cohort.table, first_leg[cohort.people]
        own_exits = np.array(group.own_exits())
        for name in sorted(set(own_exits.tolist()) - {""}):
            own[own_exits == name] = itineraries.first_leg(group, (access.exits[name],))
        if (own == NONE).any():
            allowed = access.exits_of(group)
            favoured = entrances if marked or cohort in doubtful else set()
            wishes = wishes_of(spec, cohort.name, allowed, favoured, is_guess=not marked)
            access.warn_of_vain_orders(cohort.name, cohort.sites, wishes)
            shares[cohort.name] = {
                itineraries.first_leg(group, allowed, wish): share for wish, share in wishes.items()
            }
    return Population(
        cohorts=tuple(cohorts),
        group=np.repeat(np.arange(len(cohorts), dtype=np.int32), [c.count for c in cohorts]),
        own_leg=first_leg,
        first_legs=shares,
        legs=itineraries.legs,
        goals=itineraries.goals,
        zones=zones,
        lacks_entrance=bool(doubtful),
        warnings=(*access.warnings,),
    )


def _total(cohorts: list[Cohort]) -> int:
    return int(cohorts[-1].people.stop) if cohorts else 0


def _cohorts(spec: Spec, lattice: Lattice, access: Access) -> list[Cohort]:
    taken = np.zeros(len(lattice.sites), bool)
    cohorts: list[Cohort] = []
    for name, group in spec.groups.items():
        start = _total(cohorts)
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
        if is_fixed:
            access.check_people(name, sites, np.array(group.own_exits()))
        cohorts.append(Cohort(name, group, slice(start, start + count), sites, is_fixed))
    return cohorts


def zone_sites(spec: Spec, lattice: Lattice) -> dict[str, Integers]:
    """The sites of each zone."""
    return {name: _zone_sites(name, spec, lattice) for name in spec.zones}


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
            + " One for a stair belongs to the stair's upper floor." * bool(spec.stairs)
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
