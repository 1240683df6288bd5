"""Who has a way out, told before the run."""

from collections.abc import Iterable

import numpy as np
import shapely

from exeunt._arrays import Flags, Integers
from exeunt._crowd.goals import Goal, Wish
from exeunt._errors import ScenarioError
from exeunt._lattice.lattice import NONE, Lattice, components
from exeunt._lattice.layout import middle
from exeunt._scenario.room_groups import group_and_room
from exeunt._scenario.schema import Group, Spec

_POCKET = 1.0  # m²; a smaller sealed part is a gap between furniture, not a room
_CLOSET = 6.0  # m²


class Access:
    """The connected parts of a lattice, where doors that never open are walls."""

    def __init__(self, spec: Spec, lattice: Lattice, zones: dict[str, Integers]) -> None:
        self.exits = {name: number for number, name in enumerate(spec.exits)}
        self.warnings: list[str] = []
        self._spec, self._lattice, self._zones = spec, lattice, zones
        self._shut = spec.never_open()
        links = lattice.links_without(self._shut).copy()
        # A doorway leads out, and not on to whatever else touches it.
        doorways = np.flatnonzero(lattice.sites.area == 0)
        self._exit_site, slot = np.nonzero(lattice.sites.exit[links] != NONE)
        target = links[self._exit_site, slot]
        self._exit_site, target = self._exit_site[target != NONE], target[target != NONE]
        self._exit_beside = lattice.sites.exit[target]
        links[doorways] = NONE
        self._part = components(links)
        self._warn_of_closets()

    def exits_of(self, group: Group) -> tuple[int, ...]:
        """The numbers of the exits that a group may use."""
        return tuple(sorted({self.exits[name] for name in group.exits or self.exits}))

    def usable_sites(self, name: str, sites: Integers) -> Integers:
        """Those of a group's start sites that are outside its exits and have a way to one."""
        group = self._spec.groups[name]
        exits = self.exits_of(group)
        sites = sites[~np.isin(self._lattice.sites.exit[sites], exits)]
        has_way = self._has_way(sites, exits, group.via)
        if has_way.all():
            return sites
        sealed = sites[~has_way]
        areas = np.bincount(self._part[sealed], self._lattice.sites.area[sealed])
        largest = sealed[self._part[sealed] == areas.argmax()]
        is_drawn = group.area is not None and not group_and_room(name, self._spec.zones)[1]
        if not has_way.any() or (is_drawn and areas.max() >= _POCKET):
            raise ScenarioError(f"groups.{name}: {self._why(largest, exits, group.via)}")
        if areas.max() >= _POCKET:
            self.warnings.append(
                f"Nobody of group '{name}' is placed in {areas.sum():,.0f} m² of its floor, since "
                + self._why(largest, exits, group.via)
            )
        return sites[has_way]

    def is_stranded(self, name: str, sites: Integers, own_exits: np.ndarray) -> Flags:
        """By start site: whether a group cannot leave from it. An own exit of '' is none."""
        group, has_way = self._spec.groups[name], np.zeros(len(sites), bool)
        for own in set(own_exits.tolist()) or {""}:
            these = own_exits == own if len(own_exits) else slice(None)
            exits = (self.exits[own],) if own else self.exits_of(group)
            has_way[these] = self._has_way(sites[these], exits, group.via)
        return ~has_way

    def check_people(self, name: str, sites: Integers, own_exits: np.ndarray) -> None:
        """Refuse people with given places who cannot leave."""
        group = self._spec.groups[name]
        if (is_stranded := self.is_stranded(name, sites, own_exits)).any():
            first = is_stranded.argmax()
            own = own_exits[first] if len(own_exits) else ""
            exits = (self.exits[own],) if own else self.exits_of(group)
            raise ScenarioError(f"groups.{name}: {self._why(sites[[first]], exits, group.via)}")

    def warn_of_lost_zones(self, name: str, sites: Integers) -> None:
        """Tell if doors that close for good can part a group from one of its via zones."""
        via, doors = self._spec.groups[name].via, self._spec.controls()
        closing = [
            n for n, door in enumerate(doors) if all(end < np.inf for _, end in door.open_periods())
        ]
        if not via or set(closing) == set(self._shut):
            return
        part = components(self._lattice.links_without(closing))
        for zone in via:
            if not np.isin(part[sites], part[self._zones[zone]]).all():
                self.warnings.append(
                    f"A door that closes for good can part group '{name}' from zone '{zone}'. "
                    "Those who have not got there by then go on without it, and so are out sooner."
                )
            sites = self._zones[zone]

    def warn_of_vain_orders(
        self, name: str, sites: Integers, wishes: Iterable[Goal | None]
    ) -> None:
        """Tell if some are sent to an exit by which they cannot leave."""
        for wish in (wish for wish in wishes if wish and wish.wish == Wish.ORDERED):
            is_in_reach = self._has_way(sites, wish.exits, ()).all()
            self.warnings += [
                f"Some of group '{name}' may be sent to '{exit_}', which is closed or out of their "
                "reach. They take another exit."
                for exit_, number in self.exits.items()
                if number in wish.exits and (number in self._shut or not is_in_reach)
            ]

    def _warn_of_closets(self) -> None:
        """An exit that has landed in a small sealed part does not serve those it was meant for."""
        areas = np.bincount(self._part, self._lattice.sites.area)
        served = np.zeros(len(self.exits))
        np.maximum.at(served, self._exit_beside, areas[self._part[self._exit_site]])
        self.warnings += [
            f"Exit '{name}' serves only {area:.1f} m² that are cut off from the rest. If it is "
            "meant for the space beside that, move it onto that space's wall."
            for name, area in zip(self.exits, served, strict=True)
            if area < min(_CLOSET, areas.sum() / 10)
        ]

    def _has_way(self, sites: Integers, exits: tuple[int, ...], via: tuple[str, ...]) -> Flags:
        is_wanted = np.isin(self._exit_beside, [n for n in exits if n not in self._shut])
        parts = self._part[self._exit_site[is_wanted]]
        for zone in via:
            parts = np.intersect1d(parts, self._part[self._zones[zone]])
        return np.isin(self._part[sites], parts)

    def _why(self, sites: Integers, exits: tuple[int, ...], via: tuple[str, ...]) -> str:
        """Cause and remedy for sites of one sealed part."""
        people = f"people at {self._lattice.place(sites[len(sites) // 2])}"
        if not self.exits:
            return f"{people} have no way out: there is no exit. Add an [exits.NAME] table."
        if set(exits) <= set(self._shut):
            return f"{people} have no way out: all their exits are closed throughout. Open one."
        for zone in via:
            if self._part[sites[0]] not in self._part[self._zones[zone]]:
                return f"{people} cannot reach zone '{zone}'. Open a way, or take it out of via."
        if obstacle := self._obstacle(np.flatnonzero(self._part == self._part[sites[0]])):
            return f"{people} have no way out: {obstacle}"
        whose = "that they may use" if len(exits) < len(self.exits) else "from there"
        return (
            f"{people} are sealed in: no way leads to an exit {whose}. Add an opening, a stair or "
            "an exit, or leave that part out of the group's area."
        )

    def _obstacle(self, part: Integers) -> str | None:
        lattice, layout = self._lattice, self._lattice.layout
        beside = lattice.crossings.passage[np.isin(lattice.crossings.site, part)]
        for number in np.intersect1d(beside, self._shut):
            return f"door '{layout.passages[number].name}' is closed throughout. Open it."
        floors = {layout.surfaces[n].floor for n in np.unique(lattice.sites.surface[part])}
        for name, stair in self._spec.stairs.items():
            if stair.closed and floors & {stair.upper, stair.lower}:
                return f"stair '{name}' is closed. Open it."
        for gap in sorted(layout.gaps, key=lambda gap: -gap.width):
            own = part[lattice.sites.surface[part] == gap.surface]
            ways = shapely.shortest_line(shapely.points(lattice.sites.xy[own]), gap.line.centroid)
            ways = ways[shapely.length(ways) <= 3 * lattice.cell_size]
            if shapely.covers(layout.surfaces[gap.surface].polygon, ways).any():
                return (
                    f"the gap at {layout.place(gap.surface, middle(gap.line))} is "
                    f"{gap.width:.2f} m wide, too narrow for cells of {lattice.cell_size:g} m. "
                    "Widen it, or lower model.cell_size."
                )
        return None
