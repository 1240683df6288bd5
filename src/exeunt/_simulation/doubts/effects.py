"""By what share the rough time would change if a doubt were settled the other way."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from exeunt._arrays import Flags, Floats
from exeunt._readers.doubts import Doubt, Stake
from exeunt._simulation.doubts.blocks import blocks_of
from exeunt._simulation.doubts.entrance import entrance_time
from exeunt._simulation.doubts.occupants import occupants_of
from exeunt._simulation.doubts.rough_time import WayOut, regions_of, rough_time
from exeunt._simulation.reach import approaches, open_links
from exeunt._simulation.setup import Setup

_BESIDE = 2.0  # metres from a doubt's place to the middle of a block that it lies at


@dataclass(frozen=True)
class _Annex:
    """Floor that is added, and entered from one block."""

    surface: int
    point: Floats
    block: int
    area: float


@dataclass
class _Reading:
    """The building as one answer to a doubt would have it."""

    ways: list[WayOut]
    kept: Floats  # by block: the share that is still floor
    annexes: list[_Annex] = field(default_factory=list)
    scale: float = 1.0


@dataclass(frozen=True)
class _Outcome:
    time: float
    people: Floats  # by block
    walks: Floats  # by block
    has_way: Flags  # by block
    can_leave: Flags  # by group


class Estimator:
    """For a set-up whose lattice is built."""

    def __init__(self, setup: Setup) -> None:
        self._layout, self._is_marked = setup.layout, setup.spec.has_entrance()
        self._blocks = blocks = blocks_of(setup.lattice, open_links(setup))
        self._regions, self._groups = regions_of(blocks), occupants_of(setup, blocks)
        widths = {passage.name: passage.width for passage in setup.layout.passages}
        self._ways = [
            WayOut(
                name, np.unique(blocks.of_site[sites]), widths[name], table.max_flow, table.entrance
            )
            for name, sites in approaches(setup).items()
            if len(sites) and (table := setup.spec.exits[name])
        ]
        delays = setup.crowds.draw(0).premovement if setup.has("stage") else np.zeros(1)
        self._delay = float(np.median(delays))
        self._present = self._outcome(self._as_read())

    def effect(self, doubt: Doubt, suffixes: list[str]) -> float:
        """Positive if the time would be longer; infinite if a group's only way out is at stake.

        The doubt holds on each storey whose name is that of its floor with one of `suffixes`.
        """
        reading = replace(self._as_read(), scale=doubt.stake.scale)
        for suffix in suffixes if doubt.at else ():
            surface = self._layout.floors[f"{doubt.floor}{suffix}"]
            point = np.array(doubt.at) - self._layout.origin
            self._apply(doubt.stake, surface, point, doubt.exit and doubt.exit + suffix, reading)
        now, then = self._present, self._outcome(reading)
        if (now.can_leave != then.can_leave).any() and doubt.stake.width:
            return math.copysign(math.inf, -doubt.stake.width)
        if not now.people.any():
            return math.nan
        change = then.time / now.time - 1
        # People who are cut off drop out of a run. That must not pass for a gain.
        cut_off = float((now.people * reading.kept)[~then.has_way].sum() / now.people.sum())
        return max(change, cut_off) if cut_off else change

    def _as_read(self) -> _Reading:
        return _Reading(list(self._ways), np.ones(len(self._blocks)))

    def _apply(
        self, stake: Stake, surface: int, point: Floats, exit_: str | None, reading: _Reading
    ) -> None:
        blocks, has_way = self._blocks, self._present.has_way
        if (block := blocks.block_at(surface, point)) is None:
            return
        # An exit for a sealed part brings in that part's floor by itself.
        is_unsealed = stake.width > 0 and not has_way[block]
        if stake.area > 0 and not (is_unsealed and math.dist(blocks.xy[block], point) < _BESIDE):
            entry = blocks.block_at(surface, point, has_way)
            block = block if entry is None else entry
            reading.annexes.append(_Annex(surface, point, block, stake.area))
        elif stake.area < 0:
            block = self._take_away(-stake.area, block, reading)
        if stake.width > 0:
            reading.ways.append(WayOut(None, np.array([block]), stake.width))
        elif stake.width < 0:
            reading.ways = self._narrowed(reading.ways, -stake.width, block, exit_)

    def _take_away(self, area: float, middle: int, reading: _Reading) -> int:
        """The floor nearest to a block goes. Returns the nearest block of what is left."""
        blocks = self._blocks
        # Of blocks about as near, those towards a dead end go first, or its corners would stay.
        depth = np.nan_to_num(self._present.walks, posinf=0)
        walks = blocks.walks_from(np.array([middle])) - depth / 2
        order = np.flatnonzero((blocks.piece == blocks.piece[middle]) & (blocks.area > 0))
        order = order[np.argsort(walks[order], kind="stable")]
        left = np.clip((np.cumsum(blocks.area[order]) - area) / blocks.area[order], 0, 1)
        reading.kept[order] = left
        return int(order[np.argmax(left > 0)])

    def _narrowed(
        self, ways: list[WayOut], width: float, block: int, exit_: str | None
    ) -> list[WayOut]:
        """Without the exit that is named; or else without that width of the nearest ones."""
        if any(way.name == exit_ for way in ways if exit_):
            return [way for way in ways if way.name != exit_]
        walks, left = self._blocks.walks_from(np.array([block])), []
        for way in sorted(ways, key=lambda way: walks[way.blocks].min()):
            lost = min(width, way.width) if np.isfinite(walks[way.blocks].min()) else 0.0
            width -= lost
            if way.width - lost >= self._blocks.lattice.cell_size or not lost:
                left.append(way._replace(width=way.width - lost))
        return left

    def _outcome(self, reading: _Reading) -> _Outcome:
        blocks = self._blocks
        walks = blocks.walks_from(np.array([n for way in reading.ways for n in way.blocks], int))
        has_way, can_leave = np.isfinite(walks), []
        people, favouring = np.zeros((2, len(blocks)))
        for group in self._groups:
            annexes = [a for a in reading.annexes if group.takes_in(a.surface, a.point)]
            own = np.append(group.blocks, np.array([annex.block for annex in annexes], int))
            room = np.append(group.room * reading.kept[group.blocks], [a.area for a in annexes])
            room *= has_way[own]
            can_leave.append(room.any())
            if room.any():
                density = group.heads / room.sum() or group.density * reading.scale**2
                np.add.at(people, own, density * room)
                np.add.at(favouring, own, density * room * group.habit)
        for annex in reading.annexes:
            if any(group.takes_in(annex.surface, annex.point) for group in self._groups):
                to_middle = math.dist(blocks.xy[annex.block], annex.point)
                walks[annex.block] += to_middle + math.sqrt(annex.area) / 2
        time = max(
            rough_time(blocks, self._regions, reading.ways, people, walks, reading.scale),
            entrance_time(
                blocks, reading.ways, favouring, reading.scale, is_marked=self._is_marked
            ),
        )
        return _Outcome(self._delay + time, people, walks, has_way, np.array(can_leave))
