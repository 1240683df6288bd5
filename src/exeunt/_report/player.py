"""What the player in the page is given."""

from typing import Any

import numpy as np
import shapely
from matplotlib.colors import to_hex
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._lattice.layout import Kind
from exeunt._report.drawing import PENS, SLAB, STAIR, Drawing, Pen, drawing_of, stair_lines, strokes
from exeunt._report.page import asset, data_address
from exeunt._report.people import BODY, IDLE_COLOUR, OVERCOME_COLOUR, SPEED_COLOURS, TOP_SPEED
from exeunt._report.sheet import SIGN_COLOURS, Sheet
from exeunt._report.stack import stack_of
from exeunt._report.style import MUTED, SERIES, label
from exeunt._report.tracks import packed_tracks
from exeunt._results.kept_run import KeptRun
from exeunt._scenario.room_groups import whole_groups
from exeunt._simulation.setup import Setup

_MODULES = (
    "tracks",
    "stack",
    "view",
    "colours",
    "canvas",
    "people",
    "building",
    "painter",
    "readout",
    "gestures",
    "player",
)
_MOST_PLAN_POINTS = 30_000


def import_map(*, with_fire: bool = False) -> dict[str, Any]:
    """The player's modules by name, each held in its own address."""
    return {
        "imports": {
            f"exeunt/{name}": data_address("text/javascript", asset(f"{name}.js").encode())
            for name in (*_MODULES, *["overlay"] * with_fire)
        }
    }


def player_data(run: KeptRun, sheet: Sheet, jams: list[dict[str, Any]]) -> dict[str, Any]:
    """Coordinates are local. Adding a floor's offset sets it beside the others."""
    setup = run._setup
    floors = [drawing.floor for drawing in sheet.drawings]
    points = sum(shapely.get_num_coordinates(d.layers["floor"]) for d in sheet.drawings)
    tolerance = setup.cell_size / 4 * (points > _MOST_PLAN_POINTS)
    offsets = sheet.offsets * (len(floors) > 1)
    return {
        **crowd_data(run, floors),
        "pens": [pen._asdict() for pen in PENS.values()],
        "floors": [
            _floor(drawing, tolerance) | {"offset": offset.tolist()}
            for drawing, offset in zip(sheet.drawings, offsets, strict=True)
        ],
        "building": _building(setup, floors, tolerance) if len(floors) > 1 else None,
        "jams": [
            {
                "floor": floors.index(jam["floor"]),
                "at": (np.array([jam["x"], jam["y"]]) - setup.layout.origin).tolist(),
                "reach": 4 + 1.5 * jam["area"] ** 0.5,
                "time": (2 * jam["first"] + jam["last"]) / 3,
            }
            for jam in jams
        ],
    }


def crowd_data(run: KeptRun, floors: list[str]) -> dict[str, Any]:
    """All that it takes to paint the people of a run."""
    setup = run._setup
    return {
        "endTime": run._outcome.end_time,
        "radius": BODY * run._spots.spacing,
        "groups": [label(name) for name in whole_groups(setup.spec.groups, setup.spec.zones)],
        "exits": [label(name) for name in setup.spec.exits],
        "colours": {
            "series": SERIES,
            "speeds": [to_hex(SPEED_COLOURS(step)) for step in range(SPEED_COLOURS.N)],
            "topSpeed": TOP_SPEED,
            "idle": IDLE_COLOUR,
            **({} if setup.spec.fire is None else {"overcome": OVERCOME_COLOUR}),
        },
        "tracks": packed_tracks(run, floors),
    }


def _building(setup: Setup, floors: list[str], tolerance: float) -> dict[str, Any]:
    """For assets/stack.js and building.js, with the floors in the page's order."""
    stack, layout = stack_of(setup), setup.layout
    order = [layout.floors[name] for name in floors]
    stairs = []
    for number in range(len(floors), len(layout.surfaces)):
        surface = layout.surfaces[number]
        upper, lower = (order.index(floor) for floor in stack.floors[:, number])
        outline, treads = (
            _rounded(np.column_stack([xy, surface.elevation_at(xy)]).ravel())
            for xy in stair_lines(surface)
        )
        stairs.append({"upper": upper, "lower": lower, "outline": outline, "treads": treads})
    return {
        "paths": [layer_paths(drawing_of(layout, f, with_stairs=False), tolerance) for f in floors],
        "elevations": stack.elevation[order].tolist(),
        "elevationTexts": np.array(stack.elevation_texts)[order].tolist(),
        "stairs": stairs,
        "columns": stack.columns,
        "slab": SLAB._asdict(),
        "stair": STAIR._asdict(),
        "edge": Pen(MUTED, 0.6)._asdict(),
        "tread": PENS["treads"]._asdict(),
        "stances": [
            {
                "matrix": stance.matrix.ravel().round(6).tolist(),
                "offset": _rounded(stance.offset[order]),
                "lift": _rounded(stance.lift[order]),
                "nameAt": _rounded(stance.name_at[order]),
                "nameSide": stance.name_side[order].tolist(),
                "bounds": _rounded(stance.bounds),
            }
            for stance in stack.stances()
        ],
    }


def _rounded(metres: Floats) -> Any:
    return metres.round(2).tolist()


def layer_paths(drawing: Drawing, tolerance: float) -> list[str]:
    """For each pen, as SVG writes paths."""
    return [svg_path(drawing.layers[layer].simplify(tolerance), pen) for layer, pen in PENS.items()]


def svg_path(shape: BaseGeometry, pen: Pen) -> str:
    """To the centimetre."""
    return "".join("M" + " ".join(map(str, _rounded(line.ravel()))) for line in strokes(shape, pen))


def _floor(drawing: Drawing, tolerance: float) -> dict[str, Any]:
    return {
        "name": label(drawing.floor),
        "bounds": drawing.bounds.tolist(),
        "paths": layer_paths(drawing, tolerance),
        "signs": [
            {
                "text": label(sign.text),
                "colour": SIGN_COLOURS[sign.kind],
                "isExit": sign.kind == Kind.EXIT,
                "at": sign.at.tolist(),
                "side": sign.side.tolist(),
            }
            for sign in drawing.signs
        ],
    }
