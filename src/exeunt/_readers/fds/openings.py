"""Where a floor ends at an OPEN vent or at the open air."""

import itertools
import math
import re
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._readers.fds.boxes import Z
from exeunt._readers.fds.footprints import (
    HAIR,
    between,
    footprint,
    grown,
    inner,
    rectangles,
    tidied,
)
from exeunt._readers.fds.section import Section
from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.plan import Table

NARROWEST = 0.45  # metres, of an exit
_SPECK = 0.1
_ROUNDING = 0.0008  # by which a point in whole millimetres may lie off a slanted line
_WINDOW = re.compile(r"window|glaz|fenster|fen[eê]tre|finestra|ventana", re.IGNORECASE)
_DROP = 0.5  # metres down to the ground outside a door
_BEYOND = 0.02  # metres outside a doorway, where the ground is looked for


@dataclass(frozen=True)
class Opening:
    """A straight stretch of the floor's edge."""

    line: LineString
    name: str = ""
    is_vent: bool = False
    is_switched: bool = False
    objection: str = ""  # why it may be no way out

    @property
    def is_sure(self) -> bool:
        """Whether people can count on it."""
        return not (self.objection or self.is_switched) and self.line.length >= NARROWEST

    @property
    def table(self) -> Table:
        """As an exit."""
        at = np.round(self.line.centroid.coords[0], 4).tolist()
        return {"at": at, "width": math.floor(self.line.length * 1000 + 1e-6) / 1000}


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
        objection = "it is named as a window" if _WINDOW.search(name) else ""
        openings.append(Opening(line, name, True, bool(own["is_switched"].any()), objection))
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
        is_drop = outside.area < _BEYOND * line.length / 2
        openings.append(Opening(line, objection="there is no ground just outside it" * is_drop))
    return openings


def with_thresholds(floor: BaseGeometry, air: BaseGeometry, blocked: BaseGeometry) -> BaseGeometry:
    """A door in a slanted wall ends in steps. A little more floor gives it a straight edge."""
    thresholds = []
    for stretch in _stretches_in(floor, air):
        chord = LineString([stretch.coords[0], stretch.coords[-1]])
        depth = stretch.hausdorff_distance(chord) + _BEYOND
        if len(stretch.coords) > 3 and chord.length >= NARROWEST > depth:
            thresholds.append(chord.buffer(depth, cap_style="flat").intersection(air))
    if not thresholds:
        return floor
    return tidied(united([floor, united(thresholds).difference(blocked)]))


def _stretches_in(floor: BaseGeometry, place: BaseGeometry) -> list[LineString]:
    """Those of the floor's outline that lie in a place, or on its edge."""
    rings = shapely.get_rings(polygons_of(floor))
    shared = shapely.get_parts(shapely.intersection(rings, place))
    merged = shapely.line_merge(shapely.MultiLineString([s for s in shared if s.length > 0]))
    return list(shapely.get_parts(merged.simplify(_ROUNDING)))


def _edges_in(floor: BaseGeometry, place: BaseGeometry) -> list[LineString]:
    """The straight pieces of those, without scraps beside a proper one."""
    edges = []
    for stretch in _stretches_in(floor, place):
        lines = [LineString(ends) for ends in itertools.pairwise(stretch.coords)]
        wide = [line for line in lines if line.length >= NARROWEST]
        edges += wide or [line for line in lines if line.length > _SPECK]
    return edges
