"""Writes results in the formats of FDS from Python functions, for tests and benchmarks.

    hall = Mesh.even((0, 20, 0, 10, 0, 3), 0.5, obstacles=[(5, 5.5, 0, 8, 0, 3)])
    smoke = Slice("extinction", lambda t, x, y, z: t * x / 1000, z=1.8)
    smv = write_case(folder, [hall], [smoke], times=range(0, 301, 5))

Functions get arrays, and give FDS's units: gases in mol/mol. One frame is in memory at a time.
"""

import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

LABELS = {
    "extinction": ("SOOT EXTINCTION COEFFICIENT", "1/m"),
    "optical_density": ("SOOT OPTICAL DENSITY", "1/m"),
    "soot": ("SOOT DENSITY", "kg/m3"),
    "visibility": ("SOOT VISIBILITY", "m"),
    "temperature": ("TEMPERATURE", "C"),
    "intensity": ("INTEGRATED INTENSITY", "kW/m2"),
    "co": ("CARBON MONOXIDE VOLUME FRACTION", "mol/mol"),
    "co2": ("CARBON DIOXIDE VOLUME FRACTION", "mol/mol"),
    "o2": ("OXYGEN VOLUME FRACTION", "mol/mol"),
    "hcn": ("HYDROGEN CYANIDE VOLUME FRACTION", "mol/mol"),
    "hcl": ("HYDROGEN CHLORIDE VOLUME FRACTION", "mol/mol"),
}

Bounds = Sequence[float]  # x1, x2, y1, y2, z1, z2


@dataclass
class Mesh:
    nodes: Sequence[Sequence[float]]  # along x, y and z
    obstacles: Sequence[Bounds] = ()

    @classmethod
    def even(cls, bounds: Bounds, cell: float, obstacles: Sequence[Bounds] = ()) -> "Mesh":
        ends = np.reshape(bounds, (3, 2))
        return cls(
            [np.linspace(a, b, max(1, round((b - a) / cell)) + 1) for a, b in ends], obstacles
        )

    def snapped(self, bounds: Bounds, centred: bool = False) -> list[int] | None:
        """The nearest nodes, or the cell of a centred plane. None if the mesh is missed."""
        extent = []
        for nodes, (low, high) in zip(self.nodes, np.reshape(bounds, (3, 2)), strict=True):
            if high < nodes[0] or low > nodes[-1]:
                return None
            if centred and low == high:
                extent += [max(1, int(np.searchsorted(nodes, low)))] * 2
            else:
                ends = np.clip([low, high], nodes[0], nodes[-1])
                extent += [int(np.abs(np.subtract(nodes, end)).argmin()) for end in ends]
        return extent


@dataclass
class Slice:
    """A plane at `z`, or what lies within `bounds`; with neither, the whole of each mesh."""

    quantity: str | tuple[str, str]  # a key of LABELS, or a label and a unit
    value: Callable  # of t, x, y and z
    z: float | None = None
    bounds: Bounds = (-np.inf, np.inf) * 3
    centred: bool = True
    times: Sequence[float] | None = None  # if not those of the case
    meshes: Sequence[int] | None = None  # from 0, if not all that it cuts
    id: str = ""

    @property
    def label(self) -> tuple[str, str]:
        return LABELS[self.quantity] if isinstance(self.quantity, str) else self.quantity

    def extent(self, mesh: Mesh) -> list[int] | None:
        bounds = self.bounds if self.z is None else (*self.bounds[:4], self.z, self.z)
        extent = mesh.snapped(bounds, self.centred)
        if extent and any(
            bounds[i] < bounds[i + 1] and extent[i] == extent[i + 1] for i in (0, 2, 4)
        ):
            return None  # it only touches the mesh
        return extent


def write_case(
    folder: Path,
    meshes: Sequence[Mesh],
    slices: Sequence[Slice],
    times: Sequence[float],
    chid: str = "case",
    records: str | None = "",
) -> Path:
    """The .smv. `records` are added to the .fds; with None there is no .fds."""
    folder.mkdir(parents=True, exist_ok=True)
    lines = ["INPF", f" {chid}.fds", "", "CHID", f" {chid}", "", "NMESHES", f"{len(meshes):6}", ""]
    for number, mesh in enumerate(meshes, 1):
        lines += _mesh_lines(mesh, number)
    for number, mesh in enumerate(meshes, 1):
        for count, one in enumerate(slices, 1):
            if (one.meshes is None or number - 1 in one.meshes) and (extent := one.extent(mesh)):
                name = f"{chid}_{number}_{count}.sf"
                frames = times if one.times is None else one.times
                _write_slice(folder / name, one, mesh, extent, frames)
                lines += _slice_lines(one, number, count, extent, name)
    if records is not None:
        inputs = [f"&HEAD CHID='{chid}' /", *map(_mesh_record, meshes), records, "&TAIL /", ""]
        (folder / f"{chid}.fds").write_text("\n".join(inputs))
    (smv := folder / f"{chid}.smv").write_text("\n".join([*lines, ""]))
    return smv


def _mesh_record(mesh: Mesh) -> str:
    cells = ",".join(str(len(nodes) - 1) for nodes in mesh.nodes)
    return f"&MESH IJK={cells}, XB={','.join(f'{n[0]:g},{n[-1]:g}' for n in mesh.nodes)} /"


def _mesh_lines(mesh: Mesh, number: int) -> list[str]:
    lines = [f"GRID   mesh{number}", "".join(f"{len(nodes) - 1:6}" for nodes in mesh.nodes), ""]
    lines += ["PDIM", "".join(f"{n[0]:14.5f}{n[-1]:14.5f}" for n in mesh.nodes), ""]
    for axis, nodes in zip("XYZ", mesh.nodes, strict=True):
        lines += [f"TRN{axis}", "    0", *(f"{i:5}{x:14.5f}" for i, x in enumerate(nodes)), ""]
    solids = [(bounds, extent) for bounds in mesh.obstacles if (extent := mesh.snapped(bounds))]
    lines += ["OBST", f"{len(solids):12}"]
    lines += ["".join(f"{x:14.5f}" for x in bounds) + "     -1" for bounds, _ in solids]
    return [*lines, *("".join(f"{i:5}" for i in (*extent, -1, -1)) for _, extent in solids), ""]


def _slice_lines(one: Slice, mesh: int, count: int, extent: list[int], name: str) -> list[str]:
    heading = f"{'SLCC' if one.centred else 'SLCF'}{mesh:6} # STRUCTURED"
    heading += f" %{one.id}" * bool(one.id) + " &" + "".join(f"{i:6}" for i in extent)
    label, unit = one.label
    return [f"{heading} !{count:7}{one.centred:7d}", f" {name}", f" {label}", " short", f" {unit}"]


def _write_slice(
    path: Path, one: Slice, mesh: Mesh, extent: list[int], times: Sequence[float]
) -> None:
    axes = []
    for nodes, first, last in zip(mesh.nodes, extent[::2], extent[1::2], strict=True):
        centres = np.append(nodes[0], np.add(nodes[:-1], nodes[1:]) / 2)
        axes.append((centres if one.centred else np.asarray(nodes, float))[first : last + 1])
    z, y, x = np.meshgrid(*axes[::-1], indexing="ij", sparse=True)
    solid = np.zeros((z.size, y.size, x.size), bool)
    for snapped in filter(None, map(mesh.snapped, mesh.obstacles if one.centred else ())):
        ranges = np.maximum(np.reshape(snapped, (3, 2)) + 1 - np.array(extent[::2])[:, None], 0)
        solid[tuple(slice(*ends) for ends in ranges[::-1])] = True
    label, unit = one.label
    with path.open("wb") as file:
        for text in (label, "short", unit):
            _record(file, text.encode().ljust(30)[:30])
        _record(file, struct.pack("<6i", *extent))
        values = np.empty(solid.shape, "<f4")
        for time in times:
            values[:] = one.value(time, x, y, z)
            values[solid] = 0  # as in FDS, the cells of solids tell nothing of the fire
            _record(file, struct.pack("<f", time))
            _record(file, values.tobytes())


def _record(file, content: bytes) -> None:
    length = struct.pack("<i", len(content))
    file.writelines([length, content, length])
