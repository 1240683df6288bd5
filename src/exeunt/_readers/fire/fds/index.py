"""The .smv file, in which FDS lists its meshes and slices."""

import math
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from exeunt import _limits
from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.fire.fds.meshes import Mesh
from exeunt._readers.fire.keywords import Block, blocks_of

MOST_NODES = 150_000_000  # of one mesh, whose solids are marked with a byte for each

_MESH_NUMBER = re.compile(r"\s*(\d{1,9})\b")
_EXTENT = re.compile(r"&((?:\s+\d{1,9}){6})\s*(?:![\s\d-]*)?$")


class Listing(NamedTuple):
    """Of a slice. Old versions leave the extent to the slice's own file."""

    mesh: int
    file: str
    label: str
    unit: str
    is_centred: bool
    extent: tuple[int, ...] | None  # i1, i2, j1, j2, k1, k2


@dataclass
class Index:
    meshes: list[Mesh] = field(default_factory=list)
    slices: list[Listing] = field(default_factory=list)
    input_name: str = ""
    has_geometry: bool = False  # &GEOM, whose solids are not read


def read_index(text: str, path: Path) -> Index:
    index = Index()
    blocks = blocks_of(text, path, "Copy the file again, or run FDS again.")
    grids = [number for number, block in enumerate(blocks) if block.keyword == "GRID"]
    for start, end in zip(grids, [*grids[1:], len(blocks)], strict=False):
        index.meshes.append(_mesh(blocks[start:end], len(index.meshes)))
    if not index.meshes:
        raise ScenarioError(f"{path} lists no mesh. Name the .smv that FDS wrote with its results.")
    for block in blocks:
        if block.keyword in ("SLCF", "SLCC") and len(block.rows) >= 3:
            index.slices.append(_slice(block, len(index.meshes)))
        elif block.keyword == "INPF" and block.rows:
            index.input_name = block.rows[0][1]
        elif block.keyword == "NMESHES" and block.count(0) != len(index.meshes):
            raise block.fault(f"{len(index.meshes)} of {block.count(0)} meshes are listed")
    index.slices = list({entry.file: entry for entry in index.slices}.values())  # after restarts
    index.has_geometry = any(block.keyword in ("GEOM", "CGEOM") for block in blocks)
    for number, absent in _never_there(blocks, len(index.meshes)).items():
        mesh = index.meshes[number]
        there = ~np.isin(np.arange(len(mesh.obstacles)), absent)
        index.meshes[number] = replace(mesh, obstacles=mesh.obstacles[there])
    return index


def _mesh(blocks: list[Block], number: int) -> Mesh:
    grid, parts = blocks[0], {block.keyword: block for block in reversed(blocks)}
    counts = [int(count) for count in grid.numbers(0, 1, 3)[0]]
    if min(counts) < 1 or math.prod(count + 1 for count in counts) > MOST_NODES:
        raise grid.fault(f"a mesh must have from 1 to {MOST_NODES:,} cells")
    # Without OBST, walls would read as clean air.
    if missing := [name for name in ("TRNX", "TRNY", "TRNZ", "OBST") if name not in parts]:
        raise grid.fault(f"the mesh has no {missing[0]}")
    nodes = tuple(_nodes(parts[f"TRN{axis}"], n) for axis, n in zip("XYZ", counts, strict=True))
    count = parts["OBST"].count(0)
    ranges = parts["OBST"].numbers(1 + count, count, 6).reshape(-1, 3, 2)
    obstacles = np.clip(ranges, 0, np.array(counts)[:, None]).astype(np.int32)
    return Mesh(grid.rest or f"mesh {number + 1}", nodes, obstacles)


def _nodes(block: Block, cells: int) -> Floats:
    numbers, nodes = block.numbers(1 + block.count(0), cells + 1, 2).T
    if (numbers != np.arange(cells + 1)).any() or (np.diff(nodes) <= 0).any():
        raise block.fault("the nodes are not in order")
    if abs(nodes).max() > _limits.COORDINATE_METRES:
        raise block.fault("the nodes are too far from the origin")
    return np.array(nodes)


def _slice(block: Block, meshes: int) -> Listing:
    file, label, _, unit = [*(text for _, text in block.rows), ""][:4]
    found = _EXTENT.search(block.rest[-200:])
    extent = tuple(map(int, found[1].split())) if found else None
    return Listing(_mesh_of(block, meshes), file, label, unit, block.keyword == "SLCC", extent)


def _mesh_of(block: Block, meshes: int) -> int:
    found = _MESH_NUMBER.match(block.rest)
    number = int(found[1]) if found else int(meshes == 1)
    if not 1 <= number <= meshes:
        raise block.fault(f"it names none of the {meshes} meshes")
    return number - 1


def _never_there(blocks: list[Block], meshes: int) -> dict[int, list[int]]:
    """By mesh, the obstacles that are hidden from the start and never shown.

    Any other counts as solid throughout, since its cells hold clean air while it is there.
    """
    hidden, shown = set(), set()
    for block in blocks:
        if block.keyword in ("HIDE_OBST", "SHOW_OBST") and block.rows:
            number, time = block.numbers(0, 1, 2)[0]
            obstacle = _mesh_of(block, meshes), int(number) - 1
            if block.keyword == "SHOW_OBST":
                shown.add(obstacle)
            elif time <= 0:
                hidden.add(obstacle)
    absent: dict[int, list[int]] = {}
    for mesh, number in hidden - shown:
        absent.setdefault(mesh, []).append(number)
    return absent
