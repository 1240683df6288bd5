"""The slice that serves each head best, for each quantity."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from exeunt._arrays import Floats
from exeunt._readers.fire.fds.meshes import Mesh
from exeunt._readers.fire.fds.offers import Headroom, Neighbourhood, Offer
from exeunt._readers.fire.fds.slice_files import DamagedError, SliceFile, open_slice
from exeunt._readers.fire.fds.slices import Slice
from exeunt._readers.fire.source import Quantity


class Picks:
    """By head, for one quantity."""

    def __init__(self, heads: int) -> None:
        self.slice = np.full(heads, -1, np.int32)
        self.place = np.zeros(heads, np.int32)
        self.lift = np.zeros(heads)
        self.cost = np.full(heads, np.iinfo(np.int64).max)
        # Of meshes that overlap at a head, the first with a horizontal slice for it.
        self.holder = np.full(heads, -1, np.int32)


class Choice:
    """Only the files of slices that would serve someone are opened."""

    def __init__(self, meshes: Sequence[Mesh], slices: Sequence[Slice], xyz: Floats) -> None:
        self.picks: dict[Quantity, Picks] = defaultdict(lambda: Picks(len(xyz)))
        self.files: dict[int, SliceFile] = {}
        self.damaged: list[str] = []
        room = Headroom(meshes, xyz)
        by_mesh = defaultdict(list)
        for number, one in enumerate(slices):
            by_mesh[one.mesh].append((number, one))
        for mesh in sorted(by_mesh):
            around = Neighbourhood(meshes[mesh], room)
            if len(around.heads):
                for number, one in sorted(by_mesh[mesh], key=lambda pair: _promise(pair[1])):
                    self._consider(number, one, around.offer(one))

    def _consider(self, number: int, one: Slice, offer: Offer) -> None:
        if not len(offer.heads):
            return
        picks = self.picks[one.meaning.quantity]
        holder = picks.holder[offer.heads]
        is_free = ~offer.is_inside | (holder < 0) | (holder == one.mesh)
        wins = is_free & (offer.cost < picks.cost[offer.heads])
        if wins.any():
            try:
                self.files[number] = open_slice(one.path, one.label, one.extent)
            except DamagedError:
                self.damaged.append(one.path.name)
                return
        heads = offer.heads[wins]
        picks.slice[heads], picks.cost[heads] = number, offer.cost[wins]
        picks.place[heads], picks.lift[heads] = offer.place[wins], offer.lift[wins]
        if one.is_horizontal:
            picks.holder[offer.heads[is_free & offer.is_inside]] = one.mesh


def _promise(one: Slice) -> tuple[bool, bool, int]:
    """Likely winners come first, so that fewer files are opened in vain."""
    return not one.is_horizontal, not one.is_centred, one.meaning.form
