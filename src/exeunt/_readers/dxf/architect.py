"""A plan from an architect's drawing."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.dxf import notes, tables
from exeunt._readers.dxf.building import Building, find_building, lines_of
from exeunt._readers.dxf.choices import chosen_roles
from exeunt._readers.dxf.document import too_many
from exeunt._readers.dxf.roles import (
    ROLES,
    UNKNOWN,
    Sorted,
    by_role,
    role_notes,
    with_unknown_as_walls,
)
from exeunt._readers.dxf.strokes import Sheet, Stroke
from exeunt._readers.dxf.units import guess_scale
from exeunt._readers.dxf.vocabulary import names_open_air
from exeunt._readers.geometry import area_of, check_coordinates, single_parts
from exeunt._readers.placing import crop_window
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.units import given_scale
from exeunt._readers.wording import listed

_BLOCKING = ("walls", "windows", "obstacles", "doors", "openings")


def plan_of_drawing(sheet: Sheet, options: PlanOptions, path: Path) -> Plan:
    """Layers of unknown meaning count as walls only if the known ones enclose nothing."""
    chosen = chosen_roles(options, sheet, ROLES)
    named = by_role(sheet.strokes, chosen)
    attempts = [named]
    if named[UNKNOWN] and "walls" not in chosen.values():
        attempts.append(with_unknown_as_walls(named))
    scale_notes: list[str] = []
    for roles in attempts:
        if not len(lines_of(roles["walls"])):
            continue
        scale, scale_notes = _scale(roles, sheet, options, path)
        in_metres, window = _in_metres(roles, scale, options, path)
        labels = [s.rings[0][0] * scale for s in sheet.labels if names_open_air(s.text or "")]
        building = find_building(in_metres, labels)
        if building is not None and building.space.parts:
            plan = _plan(building, in_metres["exits"], window)
            return replace(plan, notes=(*scale_notes, *plan.notes, *role_notes(in_metres, chosen)))
    layers = listed(sorted({s.layer + " (hidden)" * bool(s.hidden_by) for s in sheet.strokes}))
    remedy = (
        f'Name the layers that hold walls, as in layers = {{ walls = ["NAME"] }}, from: {layers}.'
        if layers
        else "Its model space has no lines; draw the plan there."
    )
    raise ScenarioError(
        " ".join([f"{path}: no walls enclose a room.", remedy, *scale_notes, *sheet.notes])
    )


def _scale(
    roles: Sorted, sheet: Sheet, options: PlanOptions, path: Path
) -> tuple[float, list[str]]:
    if (given := given_scale(options)) is not None:
        return given, []
    walls, doors = lines_of(roles["walls"]), lines_of(roles["doors"] + roles["openings"])
    if len(walls) + len(doors) > limits.WALL_SEGMENTS:
        raise too_many(path, limits.WALL_SEGMENTS, "straight pieces of wall and door")
    scale, note = guess_scale(walls, doors, sheet.unit_code)
    return scale, [note]


def _in_metres(
    roles: Sorted, scale: float, options: PlanOptions, path: Path
) -> tuple[Sorted, BaseGeometry]:
    """The strokes that matter to the crop, and the window that it keeps."""
    roles = {role: [stroke.scaled(scale) for stroke in roles[role]] for role in roles}
    blocking = [stroke for role in _BLOCKING for stroke in roles[role]]
    boxes = _boxes(blocking)
    check_coordinates(shapely.bounds(boxes), str(path))
    window: BaseGeometry = shapely.box(*shapely.total_bounds(boxes))
    if options.crop is not None:
        window = crop_window(options.crop, window)
        # A building is read whole and cut afterwards, or the cut would let the outside in.
        groups = single_parts(shapely.union_all(boxes))
        region = shapely.union_all([window, *(g.envelope for g in groups if g.intersects(window))])
        shapely.prepare(region)
        roles = {
            role: [strokes[n] for n in np.flatnonzero(shapely.intersects(region, _boxes(strokes)))]
            for role, strokes in roles.items()
        }
    lines = lines_of([stroke for role in _BLOCKING for stroke in roles[role]])
    if len(lines) > limits.WALL_SEGMENTS:
        raise too_many(path, limits.WALL_SEGMENTS, "straight pieces of wall and door")
    if lines.lengths.sum() > limits.DRAWN_METRES:
        raise ScenarioError(
            f"{path} has {lines.lengths.sum():,.0f} m of wall lines; the limit is "
            f"{limits.DRAWN_METRES:,} m. Check units, or set crop or layers.walls."
        )
    return roles, window


def _boxes(strokes: list[Stroke]) -> np.ndarray:
    """Each stroke's bounds, wide enough to overlap those of its neighbours across a door."""
    points = [np.concatenate(stroke.rings) for stroke in strokes]
    bounds = np.array([[*p.min(axis=0) - 1.5, *p.max(axis=0) + 1.5] for p in points])
    return np.asarray(shapely.box(*bounds.reshape(-1, 4).T))


def _plan(building: Building, marks: list[Stroke], window: BaseGeometry) -> Plan:
    rooms, voids = tables.rooms_of(building)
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
        *notes.floor_notes(rooms, sealed, voids),
        *notes.building_notes(building, window),
    )
