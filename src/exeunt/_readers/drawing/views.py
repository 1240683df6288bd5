"""The plans that lie side by side on a sheet: storeys, copies of one storey, and sections."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from exeunt._readers.alignment import ALIKE, aligned
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.doorway import thresholds
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.titles import level_of
from exeunt._readers.geometry import single_parts, united
from exeunt._readers.plan import Storey

_APART = 2.0  # metres between plans that are drawn side by side
_SAME = 0.85  # of their walls
_LEAST_SHARE = 0.15  # of the largest plan's area
_MOST_COMPARED = 40


@dataclass(frozen=True, eq=False)
class View:
    """One group of rooms."""

    outline: BaseGeometry
    floor: BaseGeometry
    doors: int
    exits: int
    gaps: int
    treads: BaseGeometry
    titles: list[str]
    drawn: int  # how early in the file

    @property
    def level(self) -> int | None:
        """As its titles have it, if they agree."""
        levels = set(map(level_of, self.titles))
        return levels.pop() if len(levels) == 1 else None

    @property
    def has_stairs(self) -> bool:
        return not self.treads.is_empty

    @property
    def crop(self) -> list[int]:
        return [int(bound) for bound in np.round(self.outline.bounds)]


@dataclass(frozen=True)
class Views:
    """Of the `kept`, the `storeys` are those that belong above each other, from the lowest."""

    kept: list[View]
    sections: list[View]
    copies: list[View]
    storeys: list[View]

    @property
    def ground(self) -> int:
        """Which of the storeys is at the level of the ground."""
        titled = (n for n, view in enumerate(self.storeys) if view.level == 0)
        above = (n for n, view in enumerate(self.storeys) if (view.level or 0) >= 0)
        return next(titled, next(above, 0))

    @property
    def upstairs(self) -> BaseGeometry:
        """Where the storeys above the ground lie."""
        return united(view.outline for view in self.storeys[self.ground + 1 :])

    @property
    def level(self) -> int | None:
        """That of the only plan."""
        return self.kept[0].level if len(self.kept) == 1 else None

    def as_storeys(self) -> tuple[Storey, ...]:
        return tuple(Storey(tuple(v.crop), n - self.ground) for n, v in enumerate(self.storeys))


def find_views(parts: list[Polygon], building: Building, hints: Hints) -> Views:
    """Those that are read, and those that are left out."""
    views = _views(parts, building, hints)
    largest = max(view.floor.area for view in views)
    kept: list[View] = []
    sections, copies = [], []
    # Of equals, the one with most doors is read, and then the one that was drawn first.
    for view in sorted(
        views, key=lambda view: (-view.doors, -_is_large(view, largest), view.drawn)
    ):
        if hints.is_inside(view.outline):
            kept.append(view)
        elif any(_is_copy(view, other) for other in kept[:_MOST_COMPARED]):
            copies.append(view)
        elif kept and _is_section(view, kept[0], largest):
            sections.append(view)
        else:
            kept.append(view)
    return Views(sorted(kept, key=lambda view: view.crop), sections, copies, _storeys(kept))


def _views(parts: list[Polygon], building: Building, hints: Hints) -> list[View]:
    outlines = single_parts(united(part.convex_hull.buffer(_APART / 2) for part in parts))
    doors = thresholds(building.doors)
    exits = thresholds([door for door in building.space.outer if door.sign.is_door])
    gaps = thresholds([door for door in building.space.outer if not door.sign.is_door])
    titles: list[list[str]] = [[] for _ in outlines]
    for text, place in zip(hints.texts, hints.places, strict=True):
        if level_of(text) is not None:
            nearest = shapely.distance(shapely.envelope(outlines), shapely.Point(place)).argmin()
            titles[nearest].append(text)
    tree = shapely.STRtree(parts)
    return [
        View(
            outline,
            shapely.MultiPolygon([parts[n] for n in np.sort(tree.query(outline, "contains"))]),
            len(doors.near(outline, 0)),
            len(exits.near(outline, 0)),
            len(gaps.near(outline, 0)),
            united(f.outline for f in building.lines.flights if outline.contains(f.outline)),
            own,
            int(np.median(np.append(building.lines.walls.near(outline, 0), 0))),
        )
        for outline, own in zip(outlines, titles, strict=True)
    ]


def _is_large(view: View, largest: float) -> bool:
    return view.floor.area > _LEAST_SHARE * largest


def _is_section(view: View, main: View, largest: float) -> bool:
    """Where doors have symbols, a view with none is no plan, unless its stair fits the main one."""
    if view.doors:
        return False
    if not main.doors:
        return not _is_large(view, largest)
    if view.has_stairs and main.has_stairs:
        return not _lies_over(view, main)
    return view.floor.area < main.floor.area or not view.gaps


def _lies_over(view: View, main: View) -> bool:
    """Whether its walls fit, and its stairs too unless a title vouches for it."""
    if not _is_large(view, main.floor.area):
        return False
    fit = aligned(view.floor, main.floor)
    has_same_stair = translate(view.treads, *fit.offset).intersects(main.treads)
    return fit.share >= ALIKE and (has_same_stair or view.level is not None or not main.has_stairs)


def _is_copy(view: View, other: View) -> bool:
    """Equal upper storeys have stairs and no outer doors, or else their titles differ."""
    is_storey = (view.has_stairs and not other.exits) or (
        None not in (view.level, other.level) and view.level != other.level
    )
    if is_storey or (view.doors and view.exits < other.exits and view.has_stairs):
        return False
    is_as_large = abs(view.outline.area / other.outline.area - 1) < 1 - _SAME
    return is_as_large and aligned(view.floor, other.floor).mutual > _SAME


def _storeys(views: list[View]) -> list[View]:
    main = max(views, key=lambda view: (view.doors, view.floor.area))
    storeys = [view for view in views[:_MOST_COMPARED] if view is main or _lies_over(view, main)]
    if len(storeys) < 2 or not any(view.has_stairs or view.level is not None for view in storeys):
        return []
    levels = [view.level for view in storeys]
    if None not in levels and len(set(levels)) == len(levels):
        return sorted(storeys, key=lambda view: view.level or 0)
    # In rows from the top of the sheet, and in each from the left; or the other way round.
    height = main.outline.bounds[3] - main.outline.bounds[1]
    top = max(view.outline.centroid.y for view in storeys)
    storeys.sort(key=lambda v: (round((top - v.outline.centroid.y) / height), v.crop[0]))
    titled = [view.level for view in storeys if view.level is not None]
    is_rising = (
        titled[0] < titled[-1] if len(set(titled)) > 1 else storeys[0].exits >= storeys[-1].exits
    )
    return storeys if is_rising else storeys[::-1]
