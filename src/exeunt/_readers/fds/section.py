"""A model at the height of one floor."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt._readers.fds.boxes import HIGH, LOW, TINY, Boxes, Z, sizes_of
from exeunt._readers.fds.footprints import HAIR, between, footprint, inner, outer, tidied
from exeunt._readers.fds.model import Model
from exeunt._readers.geometry import closed, united

STEP_UP, STEP_DOWN, HEAD = 0.1, 0.2, 1.8  # metres from the floor
_SEAM = 0.02  # metres between meshes that are meant to meet


@dataclass(frozen=True)
class Section:
    """Each shape is in plan."""

    model: Model
    elevation: float

    @property
    def band(self) -> tuple[float, float]:
        """The heights that someone who walks needs clear."""
        return self.elevation + STEP_UP, self.elevation + HEAD

    @cached_property
    def domain(self) -> BaseGeometry:
        """Where the meshes have room to stand."""
        low, high = self.band
        both = self._meshes_at(low + TINY).intersection(self._meshes_at(high - TINY))
        return tidied(closed(tidied(both), _SEAM))

    @cached_property
    def in_the_way(self) -> Boxes:
        """The obstructions at walking height."""
        return between(self.model.solids, *self.band)

    @cached_property
    def burners(self) -> BaseGeometry:
        """Flat ones too."""
        low = self.elevation - STEP_DOWN - 2 * TINY
        return footprint(outer(between(self.model.burners, low, self.band[1])))

    @cached_property
    def sides(self) -> Boxes:
        """The upright OPEN vents at walking height."""
        vents = between(self.model.open_vents, *self.band)
        return vents[sizes_of(vents["written"])[:, Z] > TINY]

    @cached_property
    def sky(self) -> BaseGeometry:
        """Where the top of the domain is OPEN, whatever lies below that."""
        heights = np.unique(self.model.meshes[:, Z, HIGH])
        return united(
            opened.difference(self._meshes_at(top + _SEAM))
            for top in heights[heights > self.elevation + STEP_UP].tolist()
            if (opened := self._opened_at(top))
        )

    @cached_property
    def roofs(self) -> BaseGeometry:
        """The obstructions overhead."""
        return footprint(outer(between(self.model.solids, self.band[1], np.inf)))

    def ground(self, down: float = STEP_DOWN, up: float = STEP_UP) -> BaseGeometry:
        """What there is to stand on, from so far below the elevation to so far above."""
        low, high = self.elevation - down - TINY, self.elevation + up + TINY
        solids, meshes = self.model.solids, self.model.meshes
        top, bottom = solids["written"][:, Z, HIGH], meshes[:, Z, LOW]
        tops = solids[(top >= low) & (top <= high) & ~solids["is_switched"]]
        bottoms = (
            tidied(closed(footprint(meshes[bottom == height], HAIR), _SEAM))
            .difference(self._meshes_at(height - _SEAM))
            .difference(self._opened_at(height))
            for height in np.unique(bottom[(bottom >= low) & (bottom <= high)]).tolist()
        )
        return united([footprint(outer(tops)), *bottoms])

    def _meshes_at(self, height: float) -> BaseGeometry:
        bottom, top = self.model.meshes[:, Z].T
        return footprint(self.model.meshes[(bottom <= height) & (height <= top)], HAIR)

    def _opened_at(self, height: float) -> BaseGeometry:
        vents = self.model.open_vents
        return footprint(outer(vents[(np.abs(inner(vents)[:, Z] - height) < TINY).all(axis=1)]))
