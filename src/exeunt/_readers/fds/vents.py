"""Vents, in whichever form they are given, as flat boxes on a mesh."""

from dataclasses import replace

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.fds.boxes import TINY, Boxes, boxes_of, sizes_of
from exeunt._readers.fds.grid import Mesh
from exeunt._readers.fds.records import is_switched, number, text
from exeunt._readers.namelists import Namelist

_SIDES = ("XMIN", "XMAX", "YMIN", "YMAX", "ZMIN", "ZMAX")


def vents_of(records: list[Namelist], mults: dict[str, Namelist], meshes: list[Mesh]) -> Boxes:
    """A box for each mesh that a vent lies on."""
    extents = np.array([mesh.extent for mesh in meshes])
    domain = np.column_stack([extents.min(axis=(0, 2)), extents.max(axis=(0, 2))])
    boxes = boxes_of([_with_extent(record, domain) for record in records], mults, limits.FDS_BOXES)
    owners = boxes["record"]
    boxes["is_switched"] = np.array([is_switched(record) for record in records], bool)[owners]
    sides = np.array([_side(record, "MB") for record in records], int)[owners]
    own_mesh = np.array([text(record, "MESH_ID") for record in records], str)[owners]
    placed, count = [], 0
    for mesh in meshes:
        for side in set(sides.tolist()) - {-1}:
            boxes["written"][sides == side] = _face(mesh.extent, side)
        is_on = mesh.reaches(boxes["written"], TINY).all(axis=1)
        near = mesh.near(boxes[is_on & np.isin(own_mesh, ("", mesh.name))])
        near["written"] = mesh.clipped(near["written"])
        placed.append(near[(sizes_of(near["written"]) < TINY).sum(axis=1) == 1])
        if (count := count + len(near)) > limits.FDS_BOXES:
            raise ScenarioError(
                f"{records[0].path}: its meshes have over {limits.FDS_BOXES:,} vents, which is "
                "the limit. Remove what the plan does not need."
            )
    return np.concatenate(placed)


def _with_extent(record: Namelist, domain: Floats) -> Namelist:
    """A plane, or a side of the domain, as an XB."""
    planes = [axis for axis, letter in enumerate("XYZ") if f"PB{letter}" in record.values]
    extent = domain.copy()
    for axis in planes:
        extent[axis] = number(record, f"PB{'XYZ'[axis]}")
    if not planes:
        if (side := max(_side(record, "MB"), _side(record, "DB"))) < 0:
            return record
        extent = _face(domain, side)
    return replace(record, values={**record.values, "XB": [*extent.ravel().tolist()]})


def _side(record: Namelist, key: str) -> int:
    """-1 if it names none."""
    if not (name := text(record, key)):
        return -1
    if name not in _SIDES:
        raise ScenarioError(f"{record.place}: {key} is no side. Give one of {', '.join(_SIDES)}.")
    return _SIDES.index(name)


def _face(extent: Floats, side: int) -> Floats:
    face = extent.copy()
    face[side // 2] = extent[side // 2, side % 2]
    return face
