"""All that an FDS input says of its building."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from exeunt._arrays import Flags, Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.fds.boxes import Boxes, boxes_of
from exeunt._readers.fds.grid import Mesh, meshes_of
from exeunt._readers.fds.holes import Cutter
from exeunt._readers.fds.records import flag, is_switched, number, text
from exeunt._readers.fds.unread import Geom, geom_of, on_unread
from exeunt._readers.fds.vents import vents_of
from exeunt._readers.namelists import Namelist, read_namelists

_Groups = dict[str, list[Namelist]]


@dataclass(frozen=True)
class Model:
    """Each box lies within one mesh."""

    meshes: Floats  # by mesh, axis and end
    solids: Boxes
    open_vents: Boxes
    vent_names: list[str]  # by record
    burners: Boxes
    geoms: list[Geom]
    notes: list[str]


def read_model(path: Path) -> Model:
    """Without the records that only FDS+Evac's own meshes use."""
    records = read_namelists(path)
    groups: _Groups = defaultdict(list)
    for record in records:
        if not flag(record, "EVACUATION"):
            groups[record.group].append(record)
    if not groups["MESH"]:
        raise ScenarioError(
            f"{path} has no &MESH for a fire, and so no floor. Name the main input of the fire."
        )
    mults = {text(record, "ID"): record for record in groups["MULT"]}
    meshes = meshes_of(groups["MESH"], mults)
    fuels = {text(record, "ID") for record in groups["SURF"] if _is_burner(record)} - {""}
    solids = _solids(groups, mults, meshes, fuels, str(path))
    opened = [record for record in groups["VENT"] if text(record, "SURF_ID") == "OPEN"]
    burning = [record for record in groups["VENT"] if _surfaces(record) & fuels]
    return Model(
        np.array([mesh.extent for mesh in meshes]),
        solids,
        vents_of(opened, mults, meshes),
        [text(record, "ID") for record in opened],
        np.concatenate([solids[solids["burns"]], vents_of(burning, mults, meshes)]),
        [geom_of(record) for record in groups["GEOM"]],
        on_unread(records),
    )


def _solids(
    groups: _Groups, mults: dict[str, Namelist], meshes: list[Mesh], fuels: set[str], name: str
) -> Boxes:
    boxes, holes = (boxes_of(groups[key], mults, limits.FDS_BOXES) for key in ("OBST", "HOLE"))

    def each(test: Callable[[Namelist], bool]) -> Flags:
        return np.asarray(np.array(list(map(test, groups["OBST"])), bool)[boxes["record"]])

    thickens = any(flag(record, "THICKEN_OBSTRUCTIONS") for record in groups["MISC"])
    boxes["is_switched"] = each(is_switched)
    boxes["burns"] = each(lambda record: bool(_surfaces(record) & fuels))
    boxes["permits_holes"] = each(lambda record: flag(record, "PERMIT_HOLE", default=True))
    boxes["thickens"] = each(lambda record: flag(record, "THICKEN", default=thickens))
    holes["is_switched"] = np.array(list(map(is_switched, groups["HOLE"])), bool)[holes["record"]]
    own_mesh = np.array([text(hole, "MESH_ID") for hole in groups["HOLE"]], str)[holes["record"]]
    cutter = Cutter(name)
    return np.concatenate(
        [cutter.pieces_in(m, boxes, holes[np.isin(own_mesh, ("", m.name))]) for m in meshes]
    )


def _is_burner(surface: Namelist) -> bool:
    """A lining that must first catch fire, such as a carpet, is none."""
    releases = number(surface, "HRRPUA") > 0 or number(surface, "MLRPUA") > 0
    return releases and "IGNITION_TEMPERATURE" not in surface.values


def _surfaces(record: Namelist) -> set[str]:
    keys = [key for key in record.values if key.startswith("SURF_ID")]
    return {str(name).strip() for key in keys for name in record.values[key]}
