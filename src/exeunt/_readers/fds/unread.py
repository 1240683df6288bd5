"""What an FDS input may have that is not read, or only roughly."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.fds.records import number, numbers, text
from exeunt._readers.geometry import mitred, united
from exeunt._readers.namelists import Namelist

_LARGEST_GEOM = 10.0  # m² in plan; the box round a larger one may hide rooms
_HALF_SHEET = 0.025  # metres


class Geom(NamedTuple):
    """A body of triangles."""

    place: str
    extent: Floats | None  # by axis and end, if the record itself tells


def geom_of(record: Namelist) -> Geom:
    """Only the box round it."""
    keys = record.values.keys()
    if keys & {"MOVE_ID", "ZVALS", "POLY", "BINARY_FILE"} or any("VERTS(" in key for key in keys):
        return Geom(record.place, None)
    if "VERTS" in keys:
        count = max(len(record.values["VERTS"]) // 3, 1)
        points = np.reshape(numbers(record, "VERTS", 3 * count), (-1, 3))
    elif "XB" in keys:
        points = np.reshape(numbers(record, "XB", 6), (3, 2)).T
    elif "SPHERE_RADIUS" in keys:
        reach = np.array([[-1], [1]]) * number(record, "SPHERE_RADIUS")
        points = reach + numbers(record, "SPHERE_ORIGIN", 3, 0.0)
    else:
        return Geom(record.place, None)
    return Geom(record.place, np.column_stack([points.min(axis=0), points.max(axis=0)]))


def geom_obstacles(geoms: list[Geom], low: float, high: float) -> BaseGeometry:
    """The boxes round those between two heights. One that may be walls is refused."""
    boxes = []
    for place, extent in geoms:
        if extent is not None and (extent[2, 1] <= low or extent[2, 0] >= high):
            continue
        box = None if extent is None else shapely.box(*extent[:2].T.ravel())
        if box is None or box.area > _LARGEST_GEOM:
            raise ScenarioError(
                f"{place}: its shape is not read, and it may be walls of this storey. In a copy "
                "of the input, write it as &OBST records, or remove it if it is in nobody's way."
            )
        boxes.append(mitred(box.envelope if box.area else box.exterior, _HALF_SHEET))
    return united(boxes)


def on_unread(records: list[Namelist]) -> list[str]:
    """A note for each kind."""
    groups = {record.group for record in records}
    notes = {
        "&GEOM is not read. One at walking height blocks the whole box round it, and none is a "
        "floor or a roof.": "GEOM" in groups,
        "The stretching of the grid (&TRNX, &TRNY) is not read, so walls may lie up to a cell "
        "from where FDS has them.": groups & {"TRNX", "TRNY"},
        "The SHAPE of an obstruction is not read: all of its block is in the way.": any(
            record.group == "OBST" and text(record, "SHAPE") for record in records
        ),
        "A MIRROR or PERIODIC boundary is taken for a wall. The building beyond it is missing, "
        "with its people and exits.": any(
            text(record, "SURF_ID") in ("MIRROR", "PERIODIC") for record in records
        ),
        "What is only for FDS+Evac is not read: its meshes, obstructions, holes, exits, stairs "
        "and people.": any(record.values.get("EVACUATION") == [True] for record in records),
    }
    return [note for note, applies in notes.items() if applies]
