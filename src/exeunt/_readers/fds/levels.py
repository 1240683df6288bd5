"""The elevations at which a model has floor."""

from typing import NamedTuple

import numpy as np
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._memory import remembered
from exeunt._readers import limits
from exeunt._readers.fds.boxes import HIGH, LOW, Z, sizes_of
from exeunt._readers.fds.footprints import footprint, grown, outer
from exeunt._readers.fds.model import Model
from exeunt._readers.fds.open_air import open_air
from exeunt._readers.fds.section import HEAD, Section
from exeunt._readers.geometry import polygons_of
from exeunt._readers.wording import listed

_LEAST_FLOOR = 2.0  # m² in one piece
_HALF_WIDTH = 0.35  # metres; the top of a wall or a tread is no floor
_LEAST_STOREY = 10.0  # m², unless it is a fair share of the largest
_FAIR_SHARE = 0.25
_NEAR = 0.3  # metres by which a floor's elevation may be off
_MILLIMETRE = 1e-3


class Level(NamedTuple):
    """A height with floor."""

    elevation: float
    area: float
    is_indoors: bool = True


@remembered
def levels_of(model: Model) -> list[Level]:
    """Those indoors, from the lowest. With nothing indoors, the lowest in the open."""
    indoors, outdoors = [], []
    for elevation in _heights(model):
        section = Section(model, elevation)
        floor = section.ground(_MILLIMETRE, _MILLIMETRE).intersection(section.domain)
        if _roomy_area(floor):
            floor = floor.difference(footprint(outer(section.in_the_way)))
        if area := _roomy_area(floor):
            outdoors.append(Level(elevation, area, is_indoors=False))
            if area := _roomy_area(floor.difference(open_air(section))):
                indoors.append(Level(elevation, area))
    return indoors or outdoors[:1]


def storeys_among(levels: list[Level]) -> list[float]:
    """Their elevations. A stage, a landing or a table is too small, or too near a larger floor."""
    least = min(_LEAST_STOREY, _FAIR_SHARE * max((level.area for level in levels), default=0))
    storeys: list[float] = []
    for elevation, area, _ in sorted(levels, key=lambda level: -level.area):
        if area >= least and all(abs(elevation - other) > HEAD for other in storeys):
            storeys.append(elevation)
    return sorted(storeys)


def ground_of(storeys: list[float]) -> float:
    """The highest that is not above 0 by the height of a person, or else the lowest."""
    return max((elevation for elevation in storeys if elevation < HEAD), default=storeys[0])


def level_at(elevation: float, levels: list[Level], name: str) -> Level:
    """The largest at about this elevation."""
    near = [level for level in levels if abs(level.elevation - elevation) <= _NEAR + _MILLIMETRE]
    if near:
        return max(near, key=lambda level: level.area)
    if not levels:
        raise ScenarioError(
            f"{name} has no floor: nowhere in its meshes is there something to stand on with "
            f"{HEAD:g} m clear above it. Check that it is the model of a building."
        )
    storeys = listed((f"{storey:g}" for storey in storeys_among(levels)), most=30)
    raise ScenarioError(
        f"{name} has no floor at an elevation of {elevation:g} m, but at {storeys} m. Give one "
        "of those as the floor's elevation, or start with exeunt init."
    )


def _heights(model: Model) -> list[float]:
    """Of the bottoms of meshes, and of those tops of obstructions that may be large enough."""
    tops, which = np.unique(model.solids["written"][:, Z, HIGH].round(3), return_inverse=True)
    areas = np.bincount(which, sizes_of(outer(model.solids))[:, :2].prod(axis=1), len(tops))
    heights = np.union1d(tops[areas >= _LEAST_FLOOR], model.meshes[:, Z, LOW].round(3))
    if len(heights) > limits.FDS_LEVELS:
        raise ScenarioError(
            f"The input has level surfaces at {len(heights):,} heights; the limit is "
            f"{limits.FDS_LEVELS:,}. Remove terrain and all else that the plan does not need."
        )
    return [height + 0.0 for height in heights.tolist()]  # no negative zero


def _roomy_area(floor: BaseGeometry) -> float:
    large = MultiPolygon([part for part in polygons_of(floor) if part.area >= _LEAST_FLOOR])
    roomy = polygons_of(grown(grown(large, -_HALF_WIDTH), _HALF_WIDTH))
    return sum(part.area for part in roomy if part.area >= _LEAST_FLOOR)
