"""A plan put together from another simulator's scenario, with notes on what does not fit."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.geometry import area_of, united
from exeunt._readers.plan import Plan, Table
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.wording import listed

Route = tuple[str, ...]  # names of zones, and at the end perhaps of an exit
_LEAST_AREA = 1e-4  # m²
_DENSEST = 5.0  # people per m² that fit on the usual lattice, however it lies
_SLOWEST, _FASTEST = _limits.SPEEDS


@dataclass(frozen=True)
class Wave:
    """People who are there at the start, or who arrive within a time."""

    count: int
    arrive: tuple[float, float] | None = None


class CarryOver:
    """Collects exits, then zones, then groups."""

    def __init__(self, walkable: BaseGeometry, file: str) -> None:
        if walkable.is_empty:
            raise ScenarioError(f"{file} leaves no walkable area. Check its obstacles.")
        self.walkable, self.file = walkable, file
        self.exits: dict[str, Table] = {}
        self.zones: dict[str, Table] = {}
        self.groups: dict[str, Table] = {}
        self._exits_by_stage: dict[str, list[str]] = {}
        self._standing: list[tuple[BaseGeometry, float]] = []  # areas, with people per m²
        self._starts: list[BaseGeometry] = []
        self._remarks: defaultdict[str, list[str]] = defaultdict(list)

    def remark(self, text: str, *names: str) -> None:
        """Note `text` once, followed by all the names that it holds for."""
        self._remarks[text] += names

    def add_exit(
        self, name: str, area: BaseGeometry, stage: str | None = None, **controls: Any
    ) -> None:
        """Routes call it `stage`, or else by its name. Exits may not overlap."""
        if not self._is_on_floor(name, area):
            return
        if not self.covers_floor(area.buffer(0.01).difference(area)):
            self.remark("Left out, since nobody can walk into them", name)
            return
        meant = self._exits_by_stage.setdefault(stage or name, [])
        for other, table in self.exits.items():
            shared = area.intersection(table["area"]).area
            if shared > min(area.area, table["area"].area) / 2:
                own = area.difference(united(t["area"] for t in self.exits.values()))
                table["area"] = united([table["area"], own])
                meant.append(other)
                self.remark("Exits in the same place are joined", f"{name} to {other}")
                return
            if shared > 0:
                area = area_of(area.difference(table["area"]))
        meant.append(name)
        self.exits[name] = {"area": area, **controls}

    def add_zone(self, name: str, area: BaseGeometry, speed_factor: float = 1.0) -> None:
        if not 0.01 <= speed_factor <= 10:
            raise ScenarioError(
                f"{self.file}, {name}: a speed factor of {speed_factor:g} cannot be used. "
                "Give 0.01 to 10."
            )
        if self._is_on_floor(name, area):
            self.zones[name] = {"area": area, "speed_factor": speed_factor}

    def add_people(
        self,
        name: str,
        area: BaseGeometry,
        waves: list[Wave],
        routes: dict[Route, float],
        traits: Table,
    ) -> None:
        """A group for each wave and route, where `routes` gives their shares."""
        if sum(wave.count for wave in waves) > _limits.PEOPLE:
            raise self._too_many()
        if not self._is_on_floor(name, area):
            return
        self._starts.append(area)
        waves = [wave if wave.arrive else self._with_room(name, area, wave) for wave in waves]
        tables = [
            {"count": count, "area": area, **traits, **self.itinerary(route)}
            | ({"arrive": list(wave.arrive)} if wave.arrive else {})
            for wave in waves
            for route, count in zip(routes, _apportion(wave.count, [*routes.values()]), strict=True)
            if count
        ]
        if len(tables) > 1:
            self.remark("Divided into a group for each route and time of arrival", name)
        if len(self.groups) + len(tables) > limits.MARKED_PATCHES:
            raise self._too_many()
        if not tables:
            self.remark("Nobody starts in", name)
        for number, table in enumerate(tables, 1):
            self.groups[name if len(tables) == 1 else f"{name}-{number}"] = table

    def itinerary(self, route: Route) -> Table:
        """The `via` and `exits` of a group. The route ends at its first exit."""
        via: list[str] = []
        for stage in route:
            if exits := self._exits_by_stage.get(stage):
                return ({"via": via} if via else {}) | {"exits": list(dict.fromkeys(exits))}
            if stage in self.zones:
                via.append(stage)
            else:
                self.remark("Routes pass over what is missing or off the floor", stage)
        self.remark("Those whose route ends at no exit choose one by the model's rule")
        return {"via": via} if via else {}

    def speed(self, mean: float, sd: float, low: float = 0.0, high: float = _FASTEST) -> Any:
        """A group's `speed`: normal, and cut off."""
        low, high = max(min(low, mean), _SLOWEST), min(max(high, mean), _FASTEST)
        if not low <= mean <= high:
            raise ScenarioError(
                f"{self.file}: a mean speed of {mean:g} m/s cannot be used. "
                f"Give {low:g} to {high:g}."
            )
        return {"normal": [mean, sd], "min": low, "max": high} if sd and low < high else mean

    def plan(self) -> Plan:
        if sum(group.get("count", 0) for group in self.groups.values()) > _limits.PEOPLE:
            raise self._too_many()
        notes = [
            f"{t}: {listed(names)}." if names else f"{t}." for t, names in self._remarks.items()
        ]
        start = united(self._starts) if self._starts else None
        plan = Plan(self.walkable, self.exits, {}, self.zones, self.groups, start, tuple(notes))
        return noting_sealed_parts(plan)

    def covers_floor(self, area: BaseGeometry) -> bool:
        return bool(area.intersection(self.walkable).area >= _LEAST_AREA)

    def _with_room(self, name: str, area: BaseGeometry, wave: Wave) -> Wave:
        """Other programs pack people closer than a lattice can, or hold them back."""
        floor = area.intersection(self.walkable)
        others = sum(density * floor.intersection(other).area for other, density in self._standing)
        if wave.count + others <= max(1, _DENSEST * floor.area):
            self._standing.append((floor, wave.count / floor.area))
            return wave
        self.remark("People enter as room becomes free, since they may not all fit into", name)
        return Wave(wave.count, (0.0, 0.0))

    def _too_many(self) -> ScenarioError:
        return ScenarioError(
            f"{self.file} brings more than the limit of {_limits.PEOPLE:,} people or "
            f"{limits.MARKED_PATCHES:,} groups. Shorten its inflow."
        )

    def _is_on_floor(self, name: str, area: BaseGeometry) -> bool:
        if self.covers_floor(area):
            return True
        self.remark("Left out, since they cover none of the floor", name)
        return False


def _apportion(count: int, weights: list[float]) -> list[int]:
    """Whole numbers that sum to `count`, by the largest remainders."""
    exact = np.array(weights) / sum(weights) * count
    whole = np.floor(exact).astype(int)
    whole[np.argsort(whole - exact, kind="stable")[: count - whole.sum()]] += 1
    return [int(number) for number in whole]
