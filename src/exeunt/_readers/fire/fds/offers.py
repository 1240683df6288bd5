"""The heads that one slice could serve, and how well."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._readers.fire.fds.meshes import ABOVE, BELOW, ROUNDING, Mesh, homes_of
from exeunt._readers.fire.fds.slices import Slice

_NOT_HORIZONTAL = 1 << 50  # a cost above that of any distance
_TOUCHING = 1e-3  # m between two meshes; a wider gap is a slab


class Offer(NamedTuple):
    heads: Integers
    cost: Integers  # the least wins
    place: Integers  # in a frame
    lift: Floats  # of the slice above the head
    is_inside: Flags  # whether the slice's mesh holds the head


class Headroom:
    """By head, as its own mesh has it: the solids below and above, and the mesh's ends."""

    def __init__(self, meshes: Sequence[Mesh], xyz: Floats) -> None:
        homes = homes_of(meshes, xyz)
        self.xyz = xyz
        self.floor, self.ceiling, self.bottom, self.top = np.full((4, len(xyz)), np.nan)
        for number, mesh in enumerate(meshes):
            if len(own := np.flatnonzero((homes.mesh == number) & ~homes.is_solid)):
                cells = mesh.cells_of(xyz[own])
                self.floor[own], self.ceiling[own] = mesh.clearance(xyz[own], cells)
                self.bottom[own], self.top[own] = mesh.nodes[2][[0, -1]]


class Neighbourhood:
    """The heads in the gas of a mesh, and those just above and below it."""

    def __init__(self, mesh: Mesh, room: Headroom) -> None:
        bottom, top = mesh.nodes[2][[0, -1]]
        z = room.xyz[:, 2]
        near = (room.bottom <= top + _TOUCHING) & (room.top >= bottom - _TOUCHING)
        near &= (z >= bottom - ABOVE - ROUNDING) & (z <= top + BELOW + ROUNDING)
        self.mesh = mesh
        self.heads = np.flatnonzero(near & mesh.spans(room.xyz, (0, 1)))
        if not len(self.heads):
            return
        xyz = room.xyz[self.heads]
        self.z, self.cells, self.is_inside = xyz[:, 2], mesh.cells_of(xyz), mesh.spans(xyz)
        self.is_gas = ~mesh.is_solid(self.cells)
        floor, ceiling = mesh.clearance(xyz, self.cells)
        self.floor = np.maximum(floor, room.floor[self.heads]) - ROUNDING
        self.ceiling = np.minimum(ceiling, room.ceiling[self.heads]) + ROUNDING

    @cached_property
    def thin_nodes(self) -> Flags | None:
        return self.mesh.thin_nodes()

    def offer(self, one: Slice) -> Offer:
        served, cost, lift = self._beside(one) if one.is_horizontal else self._within(one)
        place = one.places(self.cells[:, served])
        cost = cost * 32 + 16 * (not one.is_centred) + 2 * one.meaning.form + (lift < 0)
        whole = Offer(self.heads[served], cost, place, lift, self.is_inside[served])
        if one.is_centred or self.thin_nodes is None:
            return whole
        has_corner = one.are_unmixed(one.corners(place), self.thin_nodes).any(axis=0)
        return Offer._make(part[has_corner] for part in whole)

    def _beside(self, one: Slice) -> tuple[Integers, Integers, Floats]:
        levels, k = self.mesh.nodes[2], one.extent[4]
        low, high = levels[k - one.is_centred], levels[k]
        height = (low + high) / 2
        lift = height - self.z
        holds = one.is_centred & (low - ROUNDING <= self.z) & (self.z <= high + ROUNDING)
        near = holds | ((lift >= -BELOW - ROUNDING) & (lift <= ABOVE + ROUNDING))
        served = np.flatnonzero(
            near & self.is_gas & (self.floor <= height) & (height <= self.ceiling)
        )
        served = served[one.holds(self.cells[:, served], axes=2)]
        millimetres = np.rint(1000 * abs(lift[served])).astype(np.int64)
        return served, millimetres * ~holds[served], lift[served]

    def _within(self, one: Slice) -> tuple[Integers, Integers, Floats]:
        served = np.flatnonzero(self.is_inside & self.is_gas & one.holds(self.cells, axes=3))
        levels, k = self.mesh.nodes[2], self.cells[2, served]
        cost = np.full(len(served), _NOT_HORIZONTAL + 2 * one.mesh + any(one.is_flat))
        return served, cost, (levels[k - 1] + levels[k]) / 2 - self.z[served]
