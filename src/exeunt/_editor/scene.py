"""The floors as they are simulated, for the page to paint and to snap to."""

from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._editor.meaning import Meaning
from exeunt._lattice.layout import Kind, Layout, wall_edges
from exeunt._readers.lines import normal
from exeunt._report.drawing import PENS, drawing_of, solid_of
from exeunt._report.player import layer_paths
from exeunt._scenario.partitions import THICKEST_WALL
from exeunt._simulation.inspection import drawable_setup

_STRAIGHT = 0.002  # metres by which the pieces of one wall may stray
_BEYOND = np.linspace(0.03, THICKEST_WALL, 5)  # metres behind a wall


def scene_of(meaning: Meaning) -> dict[str, Any]:
    """Paths and walls are local. Equal storeys share one entry of `drawings`."""
    scene: dict[str, Any] = {"origin": (0, 0), "drawings": [], "floors": {}}
    scene["pens"] = [pen._asdict() | {"name": name} for name, pen in PENS.items()]
    if meaning.scenario is None:
        return scene
    layout, numbers = drawable_setup(meaning.scenario).layout, dict[bytes, int]()
    for floor in (floor for floor in layout.floors if floor not in meaning.blank):
        if (key := _looks(layout, floor)) not in numbers:
            numbers[key] = len(numbers)
            scene["drawings"].append(_drawing(layout, floor))
        scene["floors"][floor] = numbers[key]
    return scene | {"origin": layout.origin.tolist()}


def _looks(layout: Layout, floor: str) -> bytes:
    own = {n for n, surface in enumerate(layout.surfaces) if surface.floor == floor}
    lines = [p.line for p in layout.passages if p.kind != Kind.OPENING and own & {*p.surfaces}]
    return b"".join(shape.wkb for shape in (*(layout.surfaces[n].polygon for n in own), *lines))


def _drawing(layout: Layout, floor: str) -> dict[str, Any]:
    drawing, polygon = drawing_of(layout, floor), layout.surfaces[layout.floors[floor]].polygon
    walls = np.stack(wall_edges(polygon.simplify(_STRAIGHT))[:2], axis=1)
    return {
        "paths": layer_paths(drawing, 0),
        "bounds": drawing.bounds.tolist(),
        "walls": walls.round(4).tolist(),  # each with the floor on its left
        "isOuter": are_outer(polygon, walls).tolist(),
    }


def are_outer(floor: BaseGeometry, walls: Floats) -> Flags:
    """By wall: whether the open air lies behind its middle."""
    solid = solid_of(floor)
    along = walls[:, 1] - walls[:, 0]
    outward = -normal(along) / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    points = walls.mean(axis=1) + _BEYOND[:, None, None] * outward
    return np.asarray(~shapely.contains_xy(solid, points[..., 0], points[..., 1]).any(axis=0))
