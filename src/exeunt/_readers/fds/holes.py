"""Obstructions less their holes, as pieces that are boxes too."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.fds.boxes import HIGH, LOW, TINY, Boxes, X, Y, Z, sizes_of
from exeunt._readers.fds.grid import Mesh

_FORMS = ("written", "snapped")
_DOOR_DEPTH, _DOOR_HEIGHT, _DIP = 0.8, 1.5, 0.5  # metres


class Cutter:
    """Cuts the obstructions of one mesh after another, and counts the work."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._cuts = self._pieces = 0

    def pieces_in(self, mesh: Mesh, obstructions: Boxes, holes: Boxes) -> Boxes:
        """What a switched hole takes out stays, as a switched piece."""
        whole, holes = mesh.obstructions(obstructions), mesh.near(holes)
        holes_of = self._holes_by_obstruction(whole, holes)
        thin_axes = sizes_of(whole["written"]).argmin(axis=1)
        is_cut = np.isin(np.arange(len(whole)), list(holes_of))
        kept = [_within(mesh, whole[~is_cut], thin_axes[~is_cut, None])]
        for number, own in holes_of.items():
            pieces, thin = whole[number : number + 1], thin_axes[number]
            for hole in holes[own]:
                if (is_hit := _hits(hole, pieces, thin)).any():
                    pieces = np.concatenate([pieces[~is_hit], *_rests(pieces[is_hit], hole, thin)])
                self._check(len(pieces))
            kept.append(_within(mesh, pieces, thin))
        self._pieces += sum(map(len, kept))
        self._check(0)
        return np.concatenate(kept)

    def _holes_by_obstruction(self, whole: Boxes, holes: Boxes) -> dict[int, list[int]]:
        holes_of: dict[int, list[int]] = defaultdict(list)
        if not len(holes):
            return holes_of
        tree = shapely.STRtree(shapely.box(*whole["written"][:, :2].T.reshape(4, -1)))
        for number, extent in enumerate(holes["written"]):
            near = tree.query(shapely.box(*extent[:2].T.ravel()))
            near = near[_overlaps(extent, whole["written"][near]) & whole["permits_holes"][near]]
            self._cuts += len(near)
            self._check(0)
            for obstruction in near.tolist():
                holes_of[obstruction].append(number)
        return holes_of

    def _check(self, pending: int) -> None:
        if self._cuts > limits.FDS_CUTS or self._pieces + pending > limits.FDS_PIECES:
            raise ScenarioError(
                f"{self._name}: its holes and meshes cut the obstructions too often. The limits "
                f"are {limits.FDS_CUTS:,} cuts by holes and {limits.FDS_PIECES:,} pieces. Remove "
                "what the plan does not need."
            )


def _overlaps(hole: Floats, extents: Floats) -> Flags:
    is_within = (extents[..., HIGH] > hole[:, LOW]) & (extents[..., LOW] < hole[:, HIGH])
    return np.asarray(is_within.all(axis=1))


def _hits(hole: np.void, pieces: Boxes, thin: int) -> Flags:
    """As in FDS, a hole that only touches a face on the grid does not cut."""
    snapped, cut = pieces["snapped"], hole["snapped"]
    shared = np.minimum(snapped[..., HIGH], cut[:, HIGH])
    shared -= np.maximum(snapped[..., LOW], cut[:, LOW])
    # A door that the grid shuts is still cut, so that its jambs tell of it.
    may_touch = (sizes_of(snapped) < TINY) | ((sizes_of(cut) < TINY) & (np.arange(3) != thin))
    is_hit = (shared > np.where(may_touch, -TINY, TINY)).all(axis=1)
    is_hit &= _overlaps(hole["written"], pieces["written"])
    if thin == Z and sizes_of(hole["written"])[:2].min() <= _DOOR_DEPTH:
        # A door's hole is often begun below the floor, which it is not meant to open.
        top, (sill, head) = pieces["written"][:, Z, HIGH], hole["written"][Z]
        is_hit &= (sill < top - _DIP) | (head < top + _DOOR_HEIGHT)
    return np.asarray(is_hit)


def _rests(pieces: Boxes, hole: np.void, thin: int) -> Iterator[Boxes]:
    """A skin that the grid loses is lost, but not a jamb: that would widen the door."""
    for axis in (X, Y, Z):
        for side, other, limit in ((LOW, HIGH, np.maximum), (HIGH, LOW, np.minimum)):
            rest = pieces.copy()
            for form in _FORMS:
                cut = limit(pieces[form][:, axis, side], hole[form][axis, side])
                rest[form][:, axis, other] = pieces[form][:, axis, side] = cut
            yield rest[sizes_of(rest["snapped" if axis == thin else "written"])[:, axis] > TINY]
    if hole["is_switched"]:
        pieces["is_switched"] = True
        yield pieces


def _within(mesh: Mesh, pieces: Boxes, thin: np.ndarray | int) -> Boxes:
    """Of what lies just outside, only a wall or slab that lines the boundary counts."""
    is_inside = mesh.reaches(pieces["written"], -TINY) | (np.arange(3) == thin)
    pieces = pieces[is_inside.all(axis=1)]
    pieces["written"] = mesh.clipped(pieces["written"])
    return pieces
