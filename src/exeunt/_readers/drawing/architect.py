"""A plan from an architect's drawing."""

from dataclasses import dataclass, replace
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.drawing import notes, tables
from exeunt._readers.drawing.building import Building, find_building, lines_of
from exeunt._readers.drawing.choices import chosen_roles
from exeunt._readers.drawing.roles import (
    ROLES,
    UNKNOWN,
    Sorted,
    by_role,
    role_notes,
    with_unknown_as_walls,
)
from exeunt._readers.drawing.scope import in_metres, scale_of
from exeunt._readers.drawing.sheet import Sheet, Stroke
from exeunt._readers.drawing.vocabulary import names_open_air
from exeunt._readers.geometry import area_of
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.wording import listed


@dataclass(frozen=True)
class _Reading:
    """One way to read the drawing, in metres."""

    building: Building | None
    roles: Sorted
    window: BaseGeometry
    scale_notes: list[str]

    @property
    def merit(self) -> int:
        return -1 if self.building is None else self.building.placed_doors

    @property
    def is_doubtful(self) -> bool:
        return self.building is None or len(self.building.strays) > self.merit


def plan_of_drawing(sheet: Sheet, options: PlanOptions, path: Path) -> Plan:
    """Layers of unknown meaning are walls if the known ones enclose nothing, or miss most doors."""
    chosen = chosen_roles(options, sheet, ROLES)
    named = by_role(sheet.strokes, chosen)
    reading = _reading(named, sheet, options, path)
    if reading.is_doubtful and named[UNKNOWN] and "walls" not in chosen.values():
        other = _reading(with_unknown_as_walls(named), sheet, options, path)
        if reading.building is None or other.merit > 2 * reading.merit + 1:
            reading = other
    if reading.building is None:
        raise _no_room(sheet, reading.scale_notes, path)
    plan = _plan(reading.building, reading.roles["exits"], reading.window)
    guesses = (*reading.scale_notes, *plan.notes, *role_notes(reading.roles, chosen))
    return replace(plan, notes=guesses)


def _reading(roles: Sorted, sheet: Sheet, options: PlanOptions, path: Path) -> _Reading:
    if not len(lines_of(roles["walls"])):
        return _Reading(None, roles, shapely.Polygon(), [])
    scale, scale_notes = scale_of(roles, sheet.unit, options, path)
    roles, window = in_metres(roles, scale, options, path)
    labels = [s.rings[0][0] * scale for s in sheet.labels if names_open_air(s.text or "")]
    return _Reading(find_building(roles, labels), roles, window, scale_notes)


def _no_room(sheet: Sheet, scale_notes: list[str], path: Path) -> ScenarioError:
    layers = listed(sorted({s.layer + " (hidden)" * bool(s.hidden_by) for s in sheet.strokes}))
    remedy = (
        f'Name the layers that hold walls, as in layers = {{ walls = ["NAME"] }}, from: {layers}.'
        if layers
        else "Its model space has no lines; draw the plan there."
    )
    return ScenarioError(
        " ".join([f"{path}: no walls enclose a room.", remedy, *scale_notes, *sheet.notes])
    )


def _plan(building: Building, marks: list[Stroke], window: BaseGeometry) -> Plan:
    rooms, voids = tables.rooms_of(building)
    views = tables.other_views([room for room in rooms if room.intersects(window)], building.space)
    rooms = [room for room in rooms if not any(view.contains(room) for view in views)]
    whole = shapely.union_all(rooms)
    floor = area_of(whole.intersection(window))
    if floor.is_empty:
        return Plan(whole)  # cropping it tells the user where the plan is
    rooms, voids = ([part for part in parts if part.intersects(window)] for parts in (rooms, voids))
    outer = tables.on_outline(building.space.outer, floor)
    areas, marked = tables.marked_exits(marks, outer, floor)
    is_marked = bool(areas or marked)
    doorways = {f"exit-{n}": d for n, d in enumerate(marked if is_marked else outer, 1)}
    exits = {name: tables.exit_table(doorway.line) for name, doorway in doorways.items()}
    exits |= {f"exit-{n}": {"area": area} for n, area in enumerate(areas, len(exits) + 1)}
    doors = {
        f"door-{number}": {"line": shapely.LineString(doorway.line.round(3))}
        for number, doorway in enumerate(tables.across_floor(building.space.inner, floor), 1)
    }
    ways_out = shapely.GeometryCollection(
        [*areas, *(shapely.Point(d.line.mean(axis=0)) for d in doorways.values())]
    )
    sealed = [room for room in rooms if exits and not room.dwithin(ways_out, 0.01)]
    return Plan(floor, exits, doors).noting(
        *notes.exit_notes(doorways, [d for d in outer if d not in marked], is_marked),
        *notes.view_notes(tables.separate_plans(rooms), views),
        *notes.floor_notes(rooms, sealed, voids),
        *notes.building_notes(building, window),
    )
