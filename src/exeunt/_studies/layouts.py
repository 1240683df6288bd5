"""The exit layouts that a search may try, as points of a unit cube."""

import itertools
import math
from collections.abc import Sequence
from typing import Annotated, Any, Literal

import numpy as np
import shapely
from pydantic import Field

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.geometry import closed
from exeunt._scenario.shapes import Shape
from exeunt._scenario.table import Names, Number, Positive, Table, Whole
from exeunt._simulation.scenario import Scenario

_JAMB = 0.01  # metres of wall beside a doorway, so that rounding takes none round a corner
_TOLERANCE = 1e-3
_WALL = 0.8  # metres; a narrower slot in the outline is a partition that meets the outer wall

Layout = dict[str, Any]  # changes to the scenario, by path


class Brief(Table):
    """What may change, and to what end."""

    move: Names
    resize: Names
    total_width: Positive | None
    min_width: Positive
    separation: Annotated[Number, Field(ge=0)]
    within: tuple[Shape, ...]
    objective: Literal["mean", "p95", "p5"]
    layouts: Annotated[Whole, Field(ge=20, le=100_000)]


class Layouts:
    """A coordinate per moved exit, which goes once round the walls; then one per resized exit."""

    def __init__(self, scenario: Scenario, brief: Brief) -> None:
        self._brief, self._exits = brief, scenario._setup.spec.exits
        self._check_names()
        self._drawn = {n: e.width for n, e in self._exits.items() if e.width is not None}
        self.size = len(brief.move) + len(brief.resize)
        self._total = brief.total_width or sum(self._drawn[name] for name in brief.resize)
        if self._total < brief.min_width * len(brief.resize) - 1e-9:
            raise ScenarioError(
                f"total_width: {self._total:g} m is too little for {len(brief.resize)} exits of "
                f"at least {brief.min_width:g} m. Raise it, or lower min_width."
            )
        self._walls = {
            name: _outer_walls(scenario, str(self._exits[name].floor), brief.within)
            for name in brief.move
        }

    def _check_names(self) -> None:
        brief = self._brief
        if not brief.move and not brief.resize:
            raise ScenarioError("optimize: nothing may change. Name exits to move or to resize.")
        if brief.total_width is not None and not brief.resize:
            raise ScenarioError("total_width: no exit may be resized. Name those that share it.")
        for key, names in (("move", brief.move), ("resize", brief.resize)):
            for name in names:
                if name not in self._exits:
                    remedy = suggest(name, self._exits)
                    raise ScenarioError(f"{key}: there is no exit '{name}'. {remedy}")
                if names.count(name) > 1:
                    raise ScenarioError(f"{key}: '{name}' is named twice. Name it once.")
                if self._exits[name].at is None:
                    raise ScenarioError(f"{key}: exit '{name}' is an area. Give it at and width.")

    def at(self, point: Floats) -> Layout | None:
        """The layout at a point; None if it breaks a rule. Any real coordinates will do."""
        brief = self._brief
        shares = np.abs((point[len(brief.move) : self.size] + 1) % 2 - 1) + 1e-9
        spare = self._total - brief.min_width * len(brief.resize)
        # Rounding the running sum keeps the total.
        extra = np.diff((spare * np.cumsum(shares) / shares.sum()).round(3), prepend=0)
        widths = dict(zip(brief.resize, (brief.min_width + extra).round(6).tolist(), strict=True))
        places = {}
        for name, share in zip(brief.move, point, strict=False):
            place = _along(self._walls[name], share % 1, widths.get(name, self._drawn[name]))
            if place is None:
                return None
            places[name] = place
        if not self._are_apart(places, self._drawn | widths):
            return None
        return {f"exits.{name}.at": place for name, place in places.items()} | {
            f"exits.{name}.width": width for name, width in widths.items()
        }

    def allows_drawn(self) -> bool:
        """Whether the scenario's own layout keeps the rules."""
        brief = self._brief
        widths = [self._drawn[name] for name in brief.resize]
        are_on_walls = not brief.within or all(
            shapely.union_all(brief.within).contains(shapely.Point(self._exits[name].at or ()))
            for name in brief.move
        )
        return (
            are_on_walls
            and sum(widths) <= self._total + 1e-9
            and all(width >= brief.min_width for width in widths)
            and self._are_apart({}, self._drawn)
        )

    def _are_apart(self, places: dict[str, list[float]], widths: dict[str, float]) -> bool:
        changed = {*self._brief.move, *self._brief.resize}
        for one, other in itertools.combinations(widths, 2):
            if changed & {one, other} and self._exits[one].floor == self._exits[other].floor:
                first, second = (places.get(n) or self._exits[n].at or () for n in (one, other))
                gap = math.dist(first, second) - (widths[one] + widths[other]) / 2
                if gap < self._brief.separation - 1e-9:
                    return False
        return True


def _outer_walls(scenario: Scenario, floor: str, within: Sequence[Any]) -> Floats:
    """Straight stretches, in order round the floor: by stretch, end and coordinate."""
    layout = scenario._setup.layout
    polygon = layout.surfaces[layout.floors[floor]].polygon
    drawn = scenario._setup.spec.floors[floor].walkable
    assert drawn is not None
    outline = shapely.union_all(shapely.get_exterior_ring(shapely.get_parts(closed(drawn, _WALL))))
    # This leaves out the faces of obstacles that touch a wall.
    allowed: shapely.geometry.base.BaseGeometry = outline.buffer(_TOLERANCE)
    if within:
        allowed = allowed.intersection(shapely.union_all(within).buffer(_TOLERANCE))
    stretches = []
    for ring in shapely.get_exterior_ring(shapely.get_parts(polygon.simplify(_TOLERANCE))):
        for edge in itertools.pairwise(shapely.get_coordinates(ring) + layout.origin):
            parts = shapely.get_parts(shapely.LineString(edge).intersection(allowed))
            stretches += [shapely.get_coordinates(p)[[0, -1]] for p in parts if p.length > 0]
    return np.array(stretches).reshape(-1, 2, 2)


def _along(walls: Floats, share: float, width: float) -> list[float] | None:
    """The middle of a doorway, `share` of the way through all the places where it fits."""
    lengths = np.hypot(*(walls[:, 1] - walls[:, 0]).T)
    room = (lengths - width - 2 * _JAMB).clip(0)
    if not room.any():
        return None
    ends = np.cumsum(room)
    distance = min(share, 1 - 1e-12) * ends[-1]
    wall = np.searchsorted(ends, distance, side="right")
    part = (distance - ends[wall] + room[wall] + width / 2 + _JAMB) / lengths[wall]
    return list((walls[wall, 0] + part * (walls[wall, 1] - walls[wall, 0])).round(3).tolist())
