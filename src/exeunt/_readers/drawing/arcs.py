"""Circular arcs among straight pieces, however they were drawn, and the door leaves in them."""

from dataclasses import dataclass

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.lines import cross

_LEAST_TURN, _GREATEST_TURN = np.radians([0.1, 31])  # from one piece to the next
_LEAST_SWEEP, _GREATEST_SWEEP = np.radians([8, 190])
_FREEHAND_DEGREES = 60
_FREEHAND_REACH = 3  # radii
_ROUNDNESS = 0.03  # these are shares of the radius
_AT_HINGE = 0.15
_LEAF_THICKNESS = 0.08


@dataclass(frozen=True, eq=False)
class Arc:
    """An arc that may be the swing of a door. `pieces` and `leaves` number the segments."""

    hinge: Floats
    radius: float
    degrees: float
    arms: Floats  # directions from the hinge to both ends and the middle
    pieces: Integers
    leaves: Integers  # lines from the hinge out to the arc
    leaf_arms: frozenset[int]  # the arms that those lie nearest to


def find_arcs(segments: Segments, radii: tuple[float, float] = (0, np.inf)) -> list[Arc]:
    """All arcs of up to a half circle with a radius in the range, in any unit of length."""
    ends, lengths, directions = segments.ends, segments.lengths, segments.directions
    turns = np.arctan2(
        cross(directions[:-1], directions[1:]), (directions[:-1] * directions[1:]).sum(axis=1)
    )
    bends = (
        (np.hypot(*(ends[1:, 0] - ends[:-1, 1]).T) < 0.01 * lengths[1:])
        & (np.abs(turns) > _LEAST_TURN)
        & (np.abs(turns) < _GREATEST_TURN)
        & (np.abs(np.log(lengths[1:] / lengths[:-1])) < 1)
    )
    labels = np.cumsum(np.concatenate([[True], ~bends]))[: len(segments)] - 1
    counts, spans = np.bincount(labels), np.bincount(labels, lengths)
    sweeps = (
        np.bincount(labels[1:], np.abs(turns) * bends, len(counts)) * counts / (counts - 1).clip(1)
    )
    is_likely = (counts >= 3) & (sweeps > 0.9 * _LEAST_SWEEP) & (sweeps < 1.1 * _GREATEST_SWEEP)
    least = np.where(sweeps < np.radians(_FREEHAND_DEGREES), 1 / _FREEHAND_REACH, 0.8) * radii[0]
    is_likely &= (spans > least * sweeps) & (spans < 2 * radii[1] * _GREATEST_SWEEP)
    starts = np.cumsum(counts) - counts
    runs = (np.arange(starts[n], starts[n] + counts[n]) for n in np.flatnonzero(is_likely))
    arcs = (_fitted(segments, run) for run in runs)
    return [arc for arc in arcs if arc is not None and radii[0] <= arc.radius <= radii[1]]


def find_chords(segments: Segments, shortest: float, longest: float) -> list[Arc]:
    """Quarter swings that are drawn as a leaf of such a length and a slanting line from its tip."""
    lengths = segments.lengths
    leaves = np.flatnonzero((lengths >= shortest) & (lengths <= longest))
    spokes = np.concatenate([segments.ends[leaves], segments.ends[leaves, ::-1]])
    leaves = np.tile(leaves, 2)
    spoke, chord = segments.tree.query(shapely.points(spokes[:, 1]), "dwithin", 0.01 * shortest)
    is_diagonal = np.abs(lengths[chord] / lengths[leaves[spoke]] - np.sqrt(2)) < 0.05
    arcs = []
    for number, piece in zip(spoke[is_diagonal], chord[is_diagonal], strict=True):
        (hinge, tip), radius = spokes[number], float(lengths[leaves[number]])
        shut = max(segments.ends[piece], key=lambda end: float(np.hypot(*(end - tip))))
        arms = np.array([tip - hinge, shut - hinge, (tip + shut - 2 * hinge) / np.sqrt(2)]) / radius
        if abs(arms[0] @ arms[1]) < 0.05 and abs(np.hypot(*arms[1]) - 1) < 0.05:
            arcs.append(
                Arc(hinge, radius, 90.0, arms, piece[None], leaves[number, None], frozenset({0}))
            )
    return arcs


def lone_arcs(arcs: list[Arc], segments: Segments) -> list[Arc]:
    """Less the short ones that lie among other curves, as the back of a chair does."""
    owner = np.full(len(segments), -1)
    for number, arc in enumerate(arcs):
        owner[arc.pieces] = number
    hinges = np.array([arc.hinge for arc in arcs])

    def is_alone(arc: Arc) -> bool:
        middle = shapely.Point(segments.ends[arc.pieces[len(arc.pieces) // 2], 0])
        near = segments.near(middle, _LEAF_THICKNESS * arc.radius)
        near = near[segments.lengths[near] < _AT_HINGE * arc.radius]
        # It may be drawn twice, or meet the other leaf of a pair.
        is_twin = shapely.dwithin(
            shapely.LineString(segments.ends[arc.pieces].reshape(-1, 2)),
            segments.lines[near],
            arc.radius / 100,
        )
        is_partner = (owner[near] >= 0) & (
            np.hypot(*(hinges[owner[near]] - arc.hinge).T) > 1.5 * arc.radius
        )
        return bool(np.all(is_twin | is_partner))

    return [arc for arc in arcs if arc.degrees > _FREEHAND_DEGREES or is_alone(arc)]


def symbol_of(arc: Arc, segments: Segments) -> set[int]:
    """The arc, its leaves and the short lines that give these a thickness."""
    pieces = set(arc.pieces.tolist())
    for leaf in segments.lines[arc.leaves]:
        outline = leaf.buffer(_LEAF_THICKNESS * arc.radius)
        pieces.update(segments.tree.query(outline, "contains").tolist())
    return pieces


def _fitted(segments: Segments, run: Integers) -> Arc | None:
    points = np.concatenate([segments.ends[run, 0], segments.ends[run[-1:], 1]])
    local = points - points[0]
    # On a circle, x² + y² is a linear function of x and y.
    terms = np.column_stack([2 * local, np.ones(len(local))])
    hinge = points[0] + np.linalg.lstsq(terms, (local**2).sum(axis=1))[0][:2]
    radii = np.hypot(*(points - hinge).T)
    radius = float(radii.mean())
    sweep = float(segments.lengths[run].sum()) / radius
    if np.ptp(radii) > 2 * _ROUNDNESS * radius or not _LEAST_SWEEP < sweep < _GREATEST_SWEEP:
        return None
    arc = _about(hinge, points, segments, run)
    if not len(arc.leaves) and (pivot := _freehand_hinge(arc, segments)) is not None:
        return _about(pivot, points, segments, run)
    return arc


def _about(hinge: Floats, points: Floats, segments: Segments, run: Integers) -> Arc:
    radii = np.hypot(*(points - hinge).T)
    radius = float(radii.mean())
    sweep = float(segments.lengths[run].sum()) / radius
    arms = ((points - hinge) / radii[:, None])[[0, -1, len(points) // 2]]
    near = segments.near(shapely.Point(hinge), _AT_HINGE * radius)
    spokes = segments.ends[near] - hinge
    reaches = np.hypot(spokes[..., 0], spokes[..., 1])
    bearings = spokes[np.arange(len(near)), reaches.argmax(axis=1)] / reaches.max(axis=1)[:, None]
    is_leaf = (
        (reaches.min(axis=1) < _AT_HINGE * radius)
        & (np.abs(reaches.max(axis=1) / radius - 1) < _AT_HINGE)
        & (bearings @ arms[2] > np.cos(sweep / 2 + 0.15))
    )
    leaf_arms = frozenset((bearings[is_leaf] @ arms[:2].T).argmax(axis=1).tolist())
    return Arc(hinge, radius, float(np.degrees(sweep)), arms, run, near[is_leaf], leaf_arms)


def _freehand_hinge(arc: Arc, segments: Segments) -> Floats | None:
    """A short arc drawn by eye has the wrong centre. The far end of its leaf is the hinge."""
    if arc.degrees > _FREEHAND_DEGREES:
        return None
    curve = shapely.LineString(segments.ends[arc.pieces].reshape(-1, 2))
    near = segments.tree.query(shapely.box(*curve.bounds).buffer(_AT_HINGE * arc.radius, 1))
    reaches = segments.lengths[near]
    outwards = segments.directions[near] @ arc.arms[2]
    is_leaf = (reaches > arc.radius / 2) & (reaches < _FREEHAND_REACH * arc.radius)
    is_leaf &= np.abs(outwards) > 0.9
    if not is_leaf.any():
        return None
    leaves = np.where(
        outwards[is_leaf, None, None] > 0, *(segments.ends[near[is_leaf], ::way] for way in (1, -1))
    )
    misses = shapely.distance(curve, shapely.points(leaves[:, 1])) / reaches[is_leaf]
    return leaves[misses.argmin(), 0] if misses.min() < _AT_HINGE else None
