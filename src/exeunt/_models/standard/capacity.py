"""How many people a meter lets through."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats
from exeunt._engine.contract import Setting
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind, Passage
from exeunt._lattice.routes import label_count
from exeunt._models.standard import constants
from exeunt._models.standard.parameters import PRESETS, Parameters


class Service(NamedTuple):
    """By label: what someone who weighs a queue expects each person in it to take."""

    headway: Floats
    slowness: Floats  # by slow zones
    least: Floats  # seconds, by a door's cap

    def at(self, slowness: float) -> Floats:
        """Seconds, for a crowd that walks so many times slower than the preset's."""
        bulk = 1 + constants.BODY_SHARE * np.maximum(slowness * self.slowness - 1, 0)
        return np.asarray(np.maximum(self.headway * bulk, self.least))


def service_of(setting: Setting, parameters: Parameters, at_meters: Floats) -> Service:
    """A door has no meter of its own, but is expected to pass as many as a doorway."""
    lattice, slowness = setting.lattice, setting.slowness() / setting.lattice.stretch
    headway = at_meters.reshape(-1, 2).copy()
    least, worst = np.full(headway.shape, 1e-6), np.zeros(len(headway))
    for number, door in enumerate(setting.spec.controls()):
        width = effective_width(lattice.layout.passages[number], parameters)
        headway[number] = np.maximum(headway[number], 1 / (width * parameters.doorway_capacity))
        least[number] = 1 / (door.max_flow or 1e6)
    passages = lattice.layout.passages
    for exit_ in {passage.mouth_of for passage in passages} - {None}:  # people come to one part
        headway[exit_] = headway[[n for n, p in enumerate(passages) if p.mouth_of == exit_]].min()
    np.maximum.at(worst, lattice.crossings.passage, slowness[lattice.crossings.site])
    exits = np.flatnonzero(lattice.sites.exit != NONE)
    beside = lattice.sites.links[exits]
    np.maximum.at(worst, lattice.sites.exit[exits], (slowness[beside] * (beside != NONE)).max(1))
    return Service(headway.ravel(), np.repeat(worst, 2), least.ravel())


def headways(lattice: Lattice, parameters: Parameters) -> Floats:
    """By label: the mean seconds between two people at a passage; zero where it has no meter."""
    result = np.zeros((label_count(lattice) // 2, 2))
    for number, passage in enumerate(lattice.layout.passages):
        width = effective_width(passage, parameters)
        if passage.is_stair_joint:
            result[number] = 1 / (width * stair_capacities(parameters)[::-1])
        elif passage.kind != Kind.DOOR:
            result[number] = 1 / (width * capacity_of(passage, parameters))
    return result.ravel()


def effective_width(passage: Passage, parameters: Parameters) -> float:
    """The clear width, less the strip along each side that people leave unused."""
    if passage.is_stair_joint:
        layer, most = parameters.stair_boundary_layer, constants.MOST_LOST
    else:
        layer = parameters.boundary_layer * _by_depth(passage.depth, 1, constants.PASSAGE_LAYER)
        most = PRESETS[parameters.preset].most_lost
    return passage.width_within(layer, 1 - most)


def stair_capacities(parameters: Parameters) -> Floats:
    """People per metre and second, up and down."""
    return parameters.stair_capacity * np.array([PRESETS[parameters.preset].up_share, 1])


def capacity_of(passage: Passage, parameters: Parameters) -> float:
    """People accept shorter gaps for a moment, and more so the more sides they come from."""
    from_the_sides = min(passage.narrowing / constants.IN_A_WIDE_WALL, 1) ** 2
    like_doorway = _by_depth(passage.depth, 1, 0) * from_the_sides
    return parameters.capacity + like_doorway * (parameters.doorway_capacity - parameters.capacity)


@lru_cache(maxsize=256)  # depths come in steps
def _by_depth(depth: float, in_a_doorway: float, in_a_passage: float) -> float:
    depths = constants.DOORWAY_DEPTH, constants.PASSAGE_DEPTH
    return float(np.interp(depth, depths, (in_a_doorway, in_a_passage)))
