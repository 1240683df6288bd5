"""The results of one run of FDS."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from exeunt._arrays import Integers
from exeunt._readers.fire.fds.index import Index, Listing, read_index
from exeunt._readers.fire.fds.labels import GASES, Meaning, gas_by_mass, meaning_of
from exeunt._readers.fire.fds.meshes import Mesh, homes_of
from exeunt._readers.fire.fds.requests import slice_lines
from exeunt._readers.fire.fds.samples import sample_slices
from exeunt._readers.fire.fds.settings import Settings, read_settings
from exeunt._readers.fire.fds.slice_files import DamagedError, read_header
from exeunt._readers.fire.fds.slices import Slice
from exeunt._readers.fire.folders import beside
from exeunt._readers.fire.source import Box, Cover, Heads, Quantity, Samples
from exeunt._readers.wording import listed


@dataclass(frozen=True, eq=False)
class FdsFire:
    meshes: Sequence[Mesh]
    slices: Sequence[Slice]
    settings: Settings
    quantities: frozenset[Quantity]
    notes: Sequence[str]
    kind: str = "FDS"

    @property
    def boxes(self) -> list[Box]:
        return [mesh.box for mesh in self.meshes]

    def cover(self, heads: Heads) -> Integers:
        homes = homes_of(self.meshes, np.asarray(heads.xyz, float))
        return np.select([homes.mesh < 0, homes.is_solid], [Cover.NOTHING, Cover.SOLID], Cover.GAS)

    def sample(self, heads: Heads) -> Samples:
        xyz = np.asarray(heads.xyz, float)
        samples = sample_slices(self.meshes, self.slices, xyz, self.settings)
        return replace(samples, notes=[*self.notes, *samples.notes])

    def lines_for(self, quantity: Quantity, heads: Heads) -> list[str]:
        xyz = np.asarray(heads.xyz, float)
        near = [mesh for mesh in self.meshes if mesh.spans(xyz).any()] or self.meshes
        cell = max(np.diff(nodes).max() for mesh in near for nodes in mesh.nodes)
        return slice_lines(quantity, xyz, float(cell))


def read_fds(text: str, path: Path) -> FdsFire:
    """From the text of a .smv."""
    path = path.absolute()
    index = read_index(text, path)
    settings = read_settings(path, index.input_name)
    useful = [(e, m) for e in index.slices if (m := meaning_of(e.label, e.unit, settings))]
    if any(
        meaning.species == "SOOT" for _, meaning in useful
    ):  # then any other is mist or a tracer
        useful = [pair for pair in useful if pair[1].species in ("", "SOOT")]
    slices, damaged = [], []
    for entry, meaning in useful:
        try:
            slices.append(_slice(entry, meaning, index.meshes[entry.mesh], path))
        except DamagedError:
            damaged.append(entry.file)
    sliced = {meaning.quantity for _, meaning in useful}
    tracked = {gas for gas, name in GASES.items() if name in settings.species}
    tracked |= {gas for entry in index.slices if (gas := gas_by_mass(entry.label))}
    quantities = frozenset(sliced | tracked)
    # A centred plane with the index 0 lies in the cells outside the mesh.
    slices = [one for one in slices if not (one.is_centred and 0 in one.extent[1::2])]
    return FdsFire(index.meshes, slices, settings, quantities, _notes(index, sliced, damaged))


def _slice(entry: Listing, meaning: Meaning, mesh: Mesh, smv: Path) -> Slice:
    if (path := beside(smv, entry.file)) is None:
        raise DamagedError
    extent = entry.extent or read_header(path)[1]
    for first, last, nodes in zip(extent[::2], extent[1::2], mesh.nodes, strict=True):
        if not 0 <= first <= last < len(nodes):
            raise DamagedError
    return Slice(path, entry.label, meaning, entry.mesh, entry.is_centred, extent)


def _notes(index: Index, sliced: set[Quantity], damaged: list[str]) -> list[str]:
    notes = []
    if damaged:
        notes.append(
            f"These slice files are missing or damaged, and count as absent: {listed(damaged)}. "
            "Copy them again."
        )
    by_mass = (gas_by_mass(entry.label) for entry in index.slices)
    if unused := [GASES[gas].lower() for gas in by_mass if gas and gas not in sliced]:
        notes.append(
            f"There are only mass fractions of {listed(unused)}, which are not used. Ask FDS for "
            "QUANTITY='VOLUME FRACTION'."
        )
    if index.has_geometry:
        notes.append(
            "The solids of &GEOM are not read, and their cells hold clean air. Check that nobody "
            "can walk where one stands."
        )
    return notes
