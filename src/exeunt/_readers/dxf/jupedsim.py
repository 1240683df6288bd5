"""Drawings whose layers follow JuPedSim's convention."""

import re

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.drawing.choices import chosen_roles
from exeunt._readers.drawing.sheet import Sheet, Stroke
from exeunt._readers.geometry import area_of, check_coordinates, require_valid, united
from exeunt._readers.jupedsim.parts import plan_of_parts
from exeunt._readers.plan import Plan, PlanOptions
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
    walkable, obstacles, exits, starts, waypoints = (
        [_area(stroke, scale, name) for stroke in by_role[role]] for role in list(_WORDS)[:5]
    )
    floor = area_of(united(walkable).difference(united(obstacles)))
    if floor.is_empty:
        raise ScenarioError(f"{name}: the obstacles leave no walkable area. Check their layers.")
    journeys: list[BaseGeometry] = [
        shapely.LineString(stroke.rings[0] * scale) for stroke in by_role["journeys"]
    ]
    plan = plan_of_parts(floor, exits, starts, waypoints, journeys)
    return plan.noting(*notes, *_left_out(by_role[None], sheet.labels))


def _role_of(layer: str) -> str | None:
    letters = re.sub(r"[\W_]", "", layer.lower())
    return next((role for role, word in _WORDS.items() if word in letters), None)


def _scale(walkable: list[Stroke], sheet: Sheet, options: PlanOptions) -> tuple[float, list[str]]:
    if (given := given_scale(options)) is not None:
        return given, []
    unit = sheet.unit or "m"
    if unit == "m":
        return 1.0, []
    extent = np.ptp(np.concatenate([stroke.rings[0] for stroke in walkable]), axis=0).max()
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
        if len(points) > 2:
            shape = shape.symmetric_difference(require_valid(shapely.Polygon(points), where))
    if shape.is_empty:
        raise ScenarioError(
            f"{where}: the line at {place(*stroke.rings[0][0] * scale)} encloses no area. "
            "Join it into a closed polyline, or move it to another layer."
        )
    return area_of(shape)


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
