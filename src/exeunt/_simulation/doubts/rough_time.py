"""A hand estimate of the time: the longest walk, plus the people over the flow out."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._grouping import connected
from exeunt._simulation.doubts.blocks import Blocks

# Round figures of the SFPE hand method. Only ratios of times are used.
SPEED = 1.2  # m/s
_DOOR_FLOW, _STAIR_FLOW = 1.3, 1.0  # people per second and metre of effective width
_BOUNDARY = 0.3  # metres of a way's width that people leave unused


class WayOut(NamedTuple):
    """An exit, and the blocks from which it is entered."""

    name: str | None
    blocks: Integers
    width: float
    max_flow: float | None = None
    entrance: bool | None = None

    def flow(self, scale: float) -> float:
        """People per second, if all lengths are multiplied by `scale`."""
        return min(_DOOR_FLOW * float(_effective(scale * self.width)), self.max_flow or np.inf)


@dataclass(frozen=True, eq=False)
class Regions:
    """Sets of pieces that must each be emptied through their own exits and the stairs out of them.

    They are the connected parts of the whole, and of what lies above or below each storey's stairs.
    """

    region: Integers  # with `piece`, a pair for each piece of each region
    piece: Integers
    stair_widths: Floats  # with `stair_region`, a pair for each stair that leads out of a region
    stair_region: Integers


def regions_of(blocks: Blocks) -> Regions:
    """The regions of a building."""
    layout, piece = blocks.lattice.layout, blocks.piece
    surface = blocks.surface[np.unique_all(piece).indices]
    one, other = piece[np.array(blocks.lengths.nonzero())].astype(np.int64)
    one, other = np.divmod(np.unique(one * len(surface) + other), len(surface))
    feet = {(p.surface, p.lower_surface): p for p in layout.passages if p.lower_surface is not None}
    joints = [feet.get(ends) for ends in zip(surface[one], surface[other], strict=True)]
    width = np.array([joint.width if joint and joint.name else 0.0 for joint in joints])
    level = {name: layout.surfaces[number].elevation for name, number in layout.floors.items()}
    height = np.array([level[each.floor] for each in layout.surfaces])[surface]
    labels, widths, sides, count = [], [], [], 0
    for cut in sorted(set(level.values())):
        is_kept = (height[one] >= cut) == (height[other] >= cut)
        label = connected(len(surface), one[is_kept], other[is_kept])
        labels.append(label + count)
        for side in (one, other):
            widths.append(width[~is_kept])
            sides.append(labels[-1][side[~is_kept]])
        count += int(label.max()) + 1
    pieces = np.tile(np.arange(len(surface)), len(labels))
    return Regions(np.concatenate(labels), pieces, np.concatenate(widths), np.concatenate(sides))


def rough_time(
    blocks: Blocks,
    regions: Regions,
    ways: list[WayOut],
    people: Floats,
    walks: Floats,
    scale: float,
) -> float:
    """Seconds for the slowest region. `people` and `walks` are by block; `scale` is for lengths."""
    is_peopled: Flags = people > 0
    pieces = blocks.piece.max() + 1
    longest, flow = np.zeros((2, pieces))
    np.maximum.at(longest, blocks.piece[is_peopled], scale * walks[is_peopled])
    for way in ways:
        served = np.unique(blocks.piece[way.blocks])
        flow[served] += way.flow(scale) / len(served)
    load = np.bincount(regions.region, np.bincount(blocks.piece, people, pieces)[regions.piece])
    flow = np.bincount(regions.region, flow[regions.piece])
    np.add.at(flow, regions.stair_region, _STAIR_FLOW * _effective(scale * regions.stair_widths))
    walk = np.zeros(len(load))
    np.maximum.at(walk, regions.region, longest[regions.piece])
    queue = np.divide(load, flow, out=np.zeros(len(load)), where=flow > 0)
    return float((walk / SPEED + queue).max())


def _effective(width: float | Floats) -> Floats:
    return np.asarray(np.maximum(width - _BOUNDARY, width / 2))
