"""Drawings whose layers follow JuPedSim's convention."""

import re
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.drawing.choices import chosen_roles
from exeunt._readers.drawing.sheet import Sheet, Stroke
from exeunt._readers.geometry import (
    area_of,
    check_coordinates,
    repaired,
    require_valid,
    single_parts,
    united,
)
from exeunt._readers.jupedsim.parts import plan_of_parts
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.settling import wall_of
from exeunt._readers.source import pieces_of
from exeunt._readers.units import METRES_PER, given_scale
from exeunt._readers.wording import counted, listed, place

_WORDS = {
    "walkable": "walkablearea",
    "obstacles": "obstacles",
    "exits": "exits",
    "starts": "distributions",
    "waypoints": "waypoints",
    "journeys": "journeys",
}
_LARGEST_SITE = 2_000  # metres; beyond it, the header's smaller unit is believed
_SHORTEST_BARRIER = 0.05  # metres; a shorter line is a slip of the hand
_HAIR = 1e-6  # metres
_HEAD_COUNT = re.compile(r"number\s*=\s*(\d{1,9})")


def follows_jupedsim(sheet: Sheet, options: PlanOptions) -> bool:
    """Whether a layer holds the walkable area itself."""
    layers = {stroke.layer for stroke in sheet.strokes}
    is_chosen = any(role.lower() == "walkable" for role, _ in options.layers)
    return is_chosen or any(_role_of(layer) == "walkable" for layer in layers)


def plan_of_layers(sheet: Sheet, options: PlanOptions, name: str) -> Plan:
    """The walkable area less the obstacles, with the exits, start areas and waypoints."""
    chosen = chosen_roles(options, sheet, (*_WORDS, "ignore"))
    by_role: dict[str | None, list[Stroke]] = {role: [] for role in (*_WORDS, "ignore", None)}
    for stroke in sheet.strokes:
        guess = None if stroke.hidden_by else _role_of(stroke.layer)
        by_role[chosen.get(stroke.layer, guess)].append(stroke)
    if not by_role["walkable"]:
        raise ScenarioError(
            f"{name}: the layer of the walkable area is hidden. Show it, or name it in "
            'layers = { walkable = "NAME" }.'
        )
    scale, notes = _scale(by_role["walkable"], sheet, options)
    areas: dict[str, list[BaseGeometry]] = {role: [] for role in _WORDS if role != "journeys"}
    barriers: list[BaseGeometry] = []
    strays = []
    for role, found in areas.items():
        for stroke in by_role[role]:
            area = _area(stroke, scale, name)
            lines = _lines_beside(area, stroke, scale) if role == "obstacles" else []
            barriers += lines
            if not area.is_empty:
                found.append(area)
            elif not lines:
                strays.append(f"{place(*stroke.rings[0][0] * scale)} on {stroke.layer}")
    walkable, obstacles, exits, starts, waypoints = areas.values()
    if not walkable:
        raise ScenarioError(
            f"{name}: the line at {strays[0]} encloses no area, nor does any other there. "
            "Join the outline of the walkable area into a closed polyline."
        )
    floor = area_of(united(walkable).difference(united([*obstacles, *map(wall_of, barriers)])))
    if floor.is_empty:
        raise ScenarioError(f"{name}: the obstacles leave no walkable area. Check their layers.")
    journeys: list[BaseGeometry] = [
        shapely.LineString(stroke.rings[0] * scale) for stroke in by_role["journeys"]
    ]
    plan = plan_of_parts(floor, exits, starts, waypoints, journeys)
    shown = (
        ring * scale
        for s in sheet.strokes
        if not s.hidden_by or s.layer in chosen
        for ring in s.rings
    )
    return replace(plan, scale=scale, source=pieces_of(shown)).noting(
        *notes, *_line_notes(barriers, strays), *_left_out(by_role[None], sheet.labels)
    )


def _role_of(layer: str) -> str | None:
    letters = re.sub(r"[\W_]", "", layer.lower())
    return next((role for role, word in _WORDS.items() if word in letters), None)


def _scale(walkable: list[Stroke], sheet: Sheet, options: PlanOptions) -> tuple[float, list[str]]:
    if (given := given_scale(options)) is not None:
        return given, []
    unit = sheet.unit or "m"
    if unit == "m":
        return 1.0, []
    outlines = [s.rings[0] for s in walkable if not _enclosed(s.rings[0]).is_empty]
    extent = np.ptp(np.concatenate(outlines), axis=0).max() if outlines else 0
    if extent > _LARGEST_SITE:
        return METRES_PER[unit], [
            f"Units: {unit}, as the header says; in metres the plan would be {extent:,.0f} m long. "
            "If that is wrong, set units."
        ]
    return 1.0, [
        f"Units: m, as JuPedSim takes them, though the header says {unit}. "
        "If that is wrong, set units."
    ]


def _area(stroke: Stroke, scale: float, name: str) -> BaseGeometry:
    where = f"{name}, layer {stroke.layer}"
    check_coordinates(np.concatenate(stroke.rings), where, scale)
    shape: BaseGeometry = shapely.Polygon()
    for ring in stroke.rings:
        points = (ring * scale).round(9)
        if not _enclosed(points).is_empty:
            shape = shape.symmetric_difference(require_valid(shapely.Polygon(points), where))
    return area_of(shape)


def _enclosed(points: Floats) -> BaseGeometry:
    return repaired(shapely.Polygon(points)) if len(points) > 2 else shapely.Polygon()


def _lines_beside(area: BaseGeometry, stroke: Stroke, scale: float) -> list[BaseGeometry]:
    """What an obstacle has apart from its area: all of a bare line, or a spur of an outline."""
    lines = shapely.MultiLineString([ring * scale for ring in stroke.rings])
    if lines.length < _SHORTEST_BARRIER:
        return []
    rest = shapely.line_merge(lines.difference(area.buffer(_HAIR)))
    return [
        line.buffer(stroke.width * scale / 2, cap_style="flat") if stroke.width else line
        for line in single_parts(rest)
        if line.length >= _SHORTEST_BARRIER
    ]


def _line_notes(barriers: list[BaseGeometry], strays: list[str]) -> list[str]:
    notes = []
    if barriers:
        places = listed(place(*line.point_on_surface().coords[0]) for line in barriers)
        notes.append(
            f"Taken as thin walls, as they enclose no area: the lines among the obstacles at "
            f"{places}. If one does not block, move it to another layer."
        )
    if strays:
        notes.append(
            f"Left out, as they enclose no area: the points and lines at {listed(strays, '; ')}. "
            "If one is meant, draw it as a closed polyline."
        )
    return notes


def _left_out(strokes: list[Stroke], labels: list[Stroke]) -> list[str]:
    notes = []
    if strokes:
        layers = listed(s.layer + " (hidden)" * bool(s.hidden_by) for s in strokes)
        notes.append(f'Layers left out: {layers}. If one blocks, set layers.obstacles = "NAME".')
    if counts := [int(n) for label in labels for n in _HEAD_COUNT.findall(label.text or "")]:
        notes.append(
            f"Texts in the drawing speak of {counted(sum(counts), 'person', 'people')}. "
            "They do not carry over: give a group that count."
        )
    return notes
