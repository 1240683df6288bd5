"""Flights from the treads of a stair. What a model says of risers and flights is not relied on."""

import itertools

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.geometry import polygons_of, single_parts
from exeunt._readers.ifc.elements import Element
from exeunt._readers.ifc.flights import NARROWEST, Flight, simplified
from exeunt._readers.ifc.lines import aligned, apart, edges_of, normal_towards
from exeunt._readers.ifc.patches import Patch, level_patches, uncovered
from exeunt._readers.ifc.solids import breadth, joined, opened
from exeunt._readers.lines import length

_GOINGS = (0.11, 0.68)  # metres; less is a handrail or stringer, and more is a landing
_RISERS = (0.05, 0.4)
_USUAL_RISER = 0.18
_NOSING = 0.06  # metres by which two treads may miss each other in plan
_SMOOTH = 0.02


def stepped_flights(parts: list[Element]) -> tuple[list[Flight], list[Patch]]:
    """The flights of one stair, and its landings."""
    steps, landings = list[Patch](), list[Patch]()
    for tread in _treads(parts):
        (steps if breadth(tread.shape) <= _GOINGS[1] else landings).append(tread)
    chains = _chains(steps)
    chained = joined([step.shape for chain in chains if len(chain) > 1 for step, _ in chain])
    # A lone face along a flight is its bearing or its trim.
    chains = [c for c in chains if len(c) > 1 or _riser(c[0][0].shape, chained) is None]
    return [flight for chain in chains for flight in _flights(chain)], landings


def _treads(parts: list[Element]) -> list[Patch]:
    """From the lowest up, as they are seen from above."""
    faces = sorted((face for part in parts for face in level_patches(part)), key=_height)
    wide = []
    for _, group in itertools.groupby(faces, lambda face: round(face.height, 2)):
        alike = list(group)
        wide += _wide_parts(joined([face.shape for face in alike]), alike[0])
    seen = zip(uncovered(wide), wide, strict=True)
    return [tread for shape, face in seen for tread in _wide_parts(opened(shape, 0.01), face)]


def _height(patch: Patch) -> float:
    return patch.height


def _wide_parts(shape: BaseGeometry, like: Patch) -> list[Patch]:
    return [
        Patch(part, like.height, like.element)
        for part in polygons_of(shape)
        if part.area >= _GOINGS[0] * NARROWEST and breadth(part) >= _GOINGS[0]
    ]


def _chains(steps: list[Patch]) -> list[list[tuple[Patch, Floats | None]]]:
    """Treads that follow each other upwards, each with the riser that leads on to it."""
    chains: list[list[tuple[Patch, Floats | None]]] = []
    for step in steps:
        risers = [
            (riser, chain)
            for chain in chains
            if _RISERS[0] < step.height - chain[-1][0].height < _RISERS[1]
            and (riser := _riser(step.shape, chain[-1][0].shape)) is not None
        ]
        if risers:
            riser, chain = max(risers, key=lambda pair: len(pair[1]) * length(pair[0]))
            chain.append((step, riser))
        else:
            chains.append([(step, None)])
    return chains


def _riser(upper: BaseGeometry, lower: BaseGeometry) -> Floats | None:
    """The edge of a tread that borders on the one below."""
    near, pieces = lower.buffer(_NOSING, join_style="mitre", mitre_limit=1.5), []
    for edge in map(shapely.LineString, edges_of(upper, _SMOOTH)):
        within = max(single_parts(edge & near), key=shapely.length, default=None)
        if within is not None and within.length > 2 * _NOSING:
            pieces.append(edge if within.length > edge.length - 2 * _NOSING else within)
    bent = shapely.line_merge(shapely.GeometryCollection(pieces))
    edges = edges_of(bent, 0.12 * bent.length)  # a curved front counts as its chord
    return max((edge for edge in edges if length(edge) >= NARROWEST), key=length, default=None)


def _flights(chain: list[tuple[Patch, Floats | None]]) -> list[Flight]:
    first, last = chain[0][0], chain[-1][0]
    assert first.element is not None
    risers = [riser for _, riser in chain if riser is not None]
    is_single = not risers
    if is_single:
        risers = [max(edges_of(first.shape.convex_hull, _SMOOTH), key=length)]
    lines = list(itertools.accumulate(risers, lambda below, line: aligned(line, below)))
    lines.append(_far_edge(last.shape, lines[-2:]))
    if not is_single:
        lines.insert(0, _far_edge(first.shape, lines[1::-1]))
    rise = _USUAL_RISER if is_single else (last.height - first.height) / len(risers)
    heights = last.height + rise, first.height - rise
    if is_single:
        both_ways = map(simplified, (np.array(lines), np.array(lines[::-1])))
        return [Flight(way, heights, first.element, is_tentative=True) for way in both_ways]
    return [Flight(simplified(np.array(lines[::-1])), heights, first.element, rise)]


def _far_edge(tread: BaseGeometry, lines: list[Floats]) -> Floats:
    """The edge of a tread that goes on from `lines`, the last of which is its other edge."""
    known, centre = lines[-1], shapely.get_coordinates(tread.centroid)[0]
    normal = normal_towards(known, centre)
    straight_on = known + ((shapely.get_coordinates(tread) - known[0]) @ normal).max() * normal
    expected = [straight_on, *(2 * known - before for before in lines[:-1])]
    edges = [
        edge
        for edge in (aligned(edge, known) for edge in edges_of(tread.convex_hull, _SMOOTH))
        if length(edge) > 0.6 * length(known) and (edge.mean(axis=0) - known[0]) @ normal > 0.08
    ]
    return min(edges, key=lambda edge: apart(edge, expected[-1]), default=straight_on)
