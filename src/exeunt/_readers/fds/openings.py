"""Where a floor ends at an OPEN vent or at the open air."""

import itertools
import re
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._readers.fds.boxes import Z
from exeunt._readers.fds.footprints import HAIR, between, footprint, grown, inner, rectangles
from exeunt._readers.fds.section import Section
from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Table

_SPECK = 0.1  # metres
_DROP = 0.5  # metres down to the ground outside a door
_BEYOND = 0.02  # metres outside a doorway, where the ground is looked for


@dataclass(frozen=True)
class Opening:
    """A straight stretch of the floor's edge."""

    line: LineString
    name: str = ""
    is_vent: bool = False
    is_switched: bool = False
    has_ground: bool = True

    @property
    def table(self) -> Table:
        """As an exit."""
        at = np.round(self.line.centroid.coords[0], 4).tolist()
        return {"at": at, "width": round(self.line.length, 3)}


def vent_openings(section: Section, floor: BaseGeometry) -> list[Opening]:
    """Where vents, alone or one above another, are open from the floor to head height."""
    vents = section.sides
    heights = np.unique(np.clip([*vents["written"][:, Z].ravel(), *section.band], *section.band))
    opened = grown(section.domain.boundary)  # between two meshes a vent opens nothing
    for low, high in itertools.pairwise(heights.tolist()):
        if high - low > HAIR:
            opened = opened.intersection(footprint(inner(between(vents, low, high)), HAIR))
    tree = shapely.STRtree(rectangles(inner(vents), HAIR))
    openings = []
    for line in _edges_in(floor, opened):
        own = vents[np.sort(tree.query(grown(line.centroid, line.length / 4), "intersects"))]
        names = (section.model.vent_names[record] for record in own["record"])
        name = re.sub(r"\s+", " ", next(filter(None, names), ""))
        openings.append(Opening(line, name, True, bool(own["is_switched"].any())))
    return openings


def doorways(
    section: Section, floor: BaseGeometry, air: BaseGeometry, blocked: BaseGeometry
) -> list[Opening]:
    """Where the floor meets the open air."""
    if air.is_empty:
        return []
    ground = section.ground(_DROP).intersection(air).difference(blocked)
    openings = []
    for line in _edges_in(floor, air):
        outside = line.buffer(_BEYOND, cap_style="flat").intersection(ground)
        openings.append(Opening(line, has_ground=outside.area > _BEYOND * line.length / 2))
    return openings


def _edges_in(floor: BaseGeometry, place: BaseGeometry) -> list[LineString]:
    """The straight stretches of the floor's outline that lie in a place, or on its edge."""
    rings = shapely.get_rings(polygons_of(floor))
    shared = shapely.get_parts(shapely.intersection(rings, place))
    merged = shapely.line_merge(shapely.MultiLineString([s for s in shared if s.length > 0]))
    lines = [
        LineString(ends)
        for part in shapely.get_parts(merged.simplify(0))
        for ends in itertools.pairwise(part.coords)
    ]
    return [line for line in lines if line.length > _SPECK]
