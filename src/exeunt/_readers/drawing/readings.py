"""Several ways to read a drawing, weighed by how much each looks like a building."""

import contextlib
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.drawing.building import Building, find_building
from exeunt._readers.drawing.doorway import opens_onto, thresholds
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.linework import lines_of, linework_of
from exeunt._readers.drawing.roles import UNKNOWN, Sorted, by_role, with_walls
from exeunt._readers.drawing.scope import check_size, in_metres, scales_of
from exeunt._readers.drawing.sheet import Sheet, Stroke
from exeunt._readers.drawing.units import Scale
from exeunt._readers.lines import normal
from exeunt._readers.plan import PlanOptions

_TRUST_IN_NAMES = 1.5  # other roles for the layers must do so many times as well
_MERIT_AS_FIT = 3.0  # a reading that does e times as well makes up for so much misfit of its sizes
_MORE = 1.05  # times as much line as the last reading had, or it would read the same
_ENOUGH_DOORS = 4  # to show that the unit is right
_BESIDE_DOOR = 0.35  # metres
_LEAST_COVER = 0.3  # of the area of the reading that encloses most


@dataclass(frozen=True, eq=False)
class Reading:
    """One way to read the drawing, in metres."""

    building: Building | None
    roles: Sorted
    scale: Scale
    window: BaseGeometry
    hints: Hints

    @cached_property
    def area(self) -> float:
        return sum(part.area for part in self.building.parts) if self.building else 0.0

    @cached_property
    def parting_doors(self) -> int:
        """The inner doors that lead from one room to another."""
        if self.building is None:
            return 0
        space = self.building.space
        lines, rooms = thresholds(space.inner), shapely.STRtree(space.rooms)
        sides = np.full((2, len(lines)), -1)
        for side, step in zip(sides, (_BESIDE_DOOR, -_BESIDE_DOOR), strict=True):
            points = shapely.points(lines.ends.mean(axis=1) + step * normal(lines.directions))
            door, room = rooms.query(points, "within")
            side[door] = room
        return int(((sides.min(axis=0) >= 0) & (sides[0] != sides[1])).sum())

    @cached_property
    def connected(self) -> float:
        """The share of all that it encloses from which a way leads out, or to a stair."""
        if self.building is None:
            return 0.0
        parts, outer = self.building.parts, self.building.space.outer
        stairs = shapely.MultiPoint([f.outline.centroid for f in self.building.lines.flights])
        served = sum(p.area for p in parts if opens_onto(outer, p) or p.intersects(stairs))
        whole = self.area + sum(shaft.area for shaft in self.building.shafts)
        return max(served, max(part.area for part in parts) / 2) / whole

    @property
    def merit(self) -> float:
        """Rooms with doors, all connected. An outer door earns less, as it may show a leak."""
        outer = len(self.building.doors) - len(self.building.space.inner) if self.building else 0
        return (1 + self.parting_doors + min(outer, self.parting_doors) / 2) * self.connected

    @property
    def is_convincing(self) -> bool:
        if self.building is None:
            return False
        space = self.building.space
        lost = len(self.building.strays) + len(space.inner) - self.parting_doors
        gaps = sum(not doorway.sign.is_door for doorway in space.outer)
        return self.connected > 0.6 and lost + gaps < self.parting_doors / 2


def weigh_readings(
    sheet: Sheet, chosen: dict[str, str], options: PlanOptions, path: Path
) -> tuple[Reading | None, Reading | None]:
    """The best reading, and its rival in another unit. A convincing one ends the search."""
    found: list[tuple[Reading, Reading | None]] = []
    refusal = None
    for roles in _castings(by_role(sheet.strokes, chosen), chosen):
        try:
            found.append(_at_best_scale(roles, sheet, options, path))
        except ScenarioError as error:
            refusal = error
            continue
        if found[-1][0].is_convincing:
            break
    if refusal is not None and not any(reading.building for reading, _ in found):
        raise refusal
    if not found:
        return None, None
    most = max(reading.area / reading.scale.metres**2 for reading, _ in found) or 1.0

    def weight(pair: tuple[Reading, Reading | None]) -> float:
        cover = min(1.0, pair[0].area / pair[0].scale.metres ** 2 / most / _LEAST_COVER)
        return pair[0].merit * cover * (_TRUST_IN_NAMES if pair is found[0] else 1)

    return max(found, key=weight)


def _castings(named: Sorted, chosen: dict[str, str]) -> Iterator[Sorted]:
    """The roles by the layers' names, and then with more and more of the others as walls."""
    if len(lines_of(named["walls"])):
        yield named
    if "walls" in chosen.values():
        return
    unknown = named[UNKNOWN]
    windows = [stroke for stroke in named["windows"] if stroke.layer not in chosen]
    glass = windows if _length(windows) > _length(named["walls"]) else []
    tried = 0.0
    for more in (glass, glass + drawn_as_walls(unknown), glass + unknown):
        if (added := _length(more)) > _MORE * tried:
            tried = added
            yield with_walls(named, more)


def _length(strokes: list[Stroke]) -> float:
    return float(lines_of(strokes).lengths.sum())


def drawn_as_walls(strokes: list[Stroke]) -> list[Stroke]:
    """Those of the layers that are mostly long double lines."""
    layers: defaultdict[str, list[Stroke]] = defaultdict(list)
    for stroke in strokes:
        layers[stroke.layer].append(stroke)
    found = []
    for own in layers.values():
        lines = lines_of([stroke for stroke in own if not stroke.is_dashed])
        if not len(lines):
            continue
        long = lines[np.argsort(-lines.lengths, kind="stable")[:2000]]
        spacings = long.spacings(float(np.median(long.lengths[:50])) / 4)
        is_double = spacings < long.lengths / 4
        found += own * bool(long.lengths[is_double].sum() > 0.5 * lines.lengths.sum())
    return found


def _at_best_scale(
    roles: Sorted, sheet: Sheet, options: PlanOptions, path: Path
) -> tuple[Reading, Reading | None]:
    first, *others = scales_of(roles, sheet, options, path)
    readings = [_reading(roles, first, sheet, options, path)]
    fits = readings[0].is_convincing or readings[0].parting_doors >= _ENOUGH_DOORS
    for scale in [] if fits else others:
        with contextlib.suppress(ScenarioError):  # in that unit it is beyond the limits
            readings.append(_reading(roles, scale, sheet, options, path))

    def misfit(reading: Reading) -> float:
        return reading.scale.misfit - _MERIT_AS_FIT * math.log(reading.merit + 1e-3)

    best, *rest = sorted(readings, key=misfit)
    return best, rest[0] if rest and misfit(rest[0]) < misfit(best) + 1 else None


def _reading(
    roles: Sorted, scale: Scale, sheet: Sheet, options: PlanOptions, path: Path
) -> Reading:
    roles, window = in_metres(roles, scale.metres, options, path)
    places = np.array([label.rings[0][0] for label in sheet.labels]).reshape(-1, 2) * scale.metres
    lines = linework_of(roles)
    hints = Hints(options, [label.text or "" for label in sheet.labels], places, lines.flights)
    check_size(lines.walls + lines.windows + lines.obstacles + lines.doors + lines.openings, path)
    return Reading(find_building(lines, hints), roles, scale, window, hints)
