"""A plan from an architect's drawing."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.drawing import doubting, tables
from exeunt._readers.drawing.building import Building, find_building
from exeunt._readers.drawing.choices import chosen_roles
from exeunt._readers.drawing.exits import Setting, judge_openings
from exeunt._readers.drawing.linework import lines_of
from exeunt._readers.drawing.marks import find_marks
from exeunt._readers.drawing.notes import building_notes
from exeunt._readers.drawing.readings import Reading, drawn_as_walls, weigh_readings
from exeunt._readers.drawing.roles import HIDDEN, ROLES, UNKNOWN, layer_roles, role_notes
from exeunt._readers.drawing.sheet import Sheet
from exeunt._readers.drawing.stair_exits import stair_exits
from exeunt._readers.drawing.titles import is_upstairs
from exeunt._readers.drawing.views import find_views
from exeunt._readers.geometry import area_of, polygons_of, united
from exeunt._readers.lines import direction, normal
from exeunt._readers.names import numbered_as
from exeunt._readers.plan import Plan, PlanOptions, shape_of
from exeunt._readers.settling import NO_FLOOR_LEFT
from exeunt._readers.stairways import stairways_of
from exeunt._readers.wording import listed

_AT_EXIT = 0.15  # metres
_THICKEST_WALL = 0.8
_NO_WAY_OUT = (
    "No door leads outside. Add [exits.NAME] tables with at and width, or stairs; if the doors "
    'have a layer of their own, set layers.doors = "NAME".'
)


def plan_of_drawing(sheet: Sheet, options: PlanOptions, path: Path) -> Plan:
    """The reading that looks most like a building, with the doubts that are left."""
    chosen = chosen_roles(options, sheet, ROLES)
    reading, rival = weigh_readings(sheet, chosen, options, path)
    scale_notes = [reading.scale.note] if reading and reading.scale.note else []
    if reading is None or reading.building is None:
        if reading and options.outside:
            raise ScenarioError(NO_FLOOR_LEFT)
        raise _no_room(sheet, scale_notes, path)
    plan = _plan(reading.building, reading, chosen)
    if options.inside or options.outside or options.walls:
        plan = numbered_as(plan, _unsettled(reading.building, reading, chosen))
    shown = [s for role, strokes in reading.roles.items() if role != HIDDEN for s in strokes]
    return replace(
        plan,
        notes=(*scale_notes, *plan.notes, *role_notes(reading.roles, chosen)),
        doubts=(*doubting.unit_doubts(reading, rival), *plan.doubts),
        scale=reading.scale.metres,
        roles=layer_roles(reading.roles),
        source=lines_of(shown).ends,
    )


def _unsettled(building: Building, reading: Reading, chosen: dict[str, str]) -> Plan:
    """The plan whose names the user saw before settling what is floor."""
    hints = replace(
        reading.hints, options=replace(reading.hints.options, inside=(), outside=(), walls=())
    )
    plain = find_building(building.lines, hints)
    return _plan(plain, replace(reading, hints=hints), chosen) if plain else Plan(shapely.Polygon())


def _no_room(sheet: Sheet, scale_notes: list[str], path: Path) -> ScenarioError:
    layers = listed(sorted({s.layer + " (hidden)" * bool(s.hidden_by) for s in sheet.strokes}))
    remedy = (
        f'Name the layers that hold walls, as in layers = {{ walls = ["NAME"] }}, from: {layers}. '
        "Or give the floor's outline as inside."
        if layers
        else "Its model space has no lines; draw the plan there."
    )
    return ScenarioError(
        " ".join([f"{path}: no walls enclose a room.", remedy, *scale_notes, *sheet.notes])
    )


def _plan(building: Building, reading: Reading, chosen: dict[str, str]) -> Plan:
    window = reading.window
    if not (parts := [part for part in building.parts if part.intersects(window)]):
        return Plan(united(building.parts))  # cropping it tells the user where the plan is
    views = find_views(parts, building, reading.hints)
    floor = area_of(united(view.floor for view in views.kept).intersection(window))
    shown = united(view.outline.envelope for view in views.kept).intersection(window)
    stairways = stairways_of(building.lines.flights, floor)
    stairs, wells, likely = stair_exits(stairways, floor)
    outer_glass = [panel for panel in building.glass if not _parts_rooms(panel.line, floor)]
    outer = tables.on_outline(building.space.outer + outer_glass, floor)
    marks = find_marks(reading.roles["exits"], chosen, outer, floor)
    landings = united(landing for stairway in stairways for landing in stairway.landings)
    ways = judge_openings(
        outer,
        marks,
        Setting(building, floor, views.upstairs, bool(stairs), landings, reading.hints),
    )
    doors = tables.door_tables(building.space.inner, floor, building.voids)
    titles = views.kept[0].titles * (views.level is not None)
    is_titled = any(is_upstairs(t, is_imperial=reading.scale.is_imperial) for t in titles)
    seems_upstairs = bool(stairs and not views.storeys) and (is_titled or not ways.is_grounded)
    ways_out = list(map(shape_of, ways.exits.values()))
    if seems_upstairs or views.storeys:
        ways_out += wells.values()
    reached = shapely.GeometryCollection(ways_out)
    sealed = [part for part in polygons_of(floor) if not part.dwithin(reached, _AT_EXIT)]
    served = floor.difference(united(sealed))
    doubts = (
        *doubting.view_doubts(views),
        *ways.doubts,
        *(doubting.sealed_doubts(sealed, served) if served else ()),
        *doubting.space_doubts(building, floor, shown.buffer(_THICKEST_WALL)),
        *doubting.recess_doubts([d for d in outer if d.sign.is_door], floor),
        *doubting.layer_doubts(drawn_as_walls(reading.roles[UNKNOWN]), floor),
        *doubting.glass_doubts([p for p in building.glass if p not in outer_glass]),
    )
    return Plan(
        floor,
        ways.exits,
        doors,
        notes=(*[_NO_WAY_OUT] * (not ways.exits and not stairs), *building_notes(building, shown)),
        doubts=doubts,
        guessed=frozenset(ways.guessed | likely),
        proposals=ways.proposals | stairs,
        wells=wells,
        flights=tuple(flight for stairway in stairways for flight in stairway.flights),
        level=views.level,
        seems_upstairs=seems_upstairs,
        storeys=views.as_storeys(),
    )


def _parts_rooms(line: np.ndarray, floor: BaseGeometry) -> bool:
    step = normal(direction(line)) * _THICKEST_WALL
    return bool(shapely.contains_xy(floor, *(line.mean(axis=0) + np.array([step, -step])).T).all())
