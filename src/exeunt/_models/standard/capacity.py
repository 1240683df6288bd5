"""How many people a place lets through: rests on the open floor, and meters in openings."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Kind, Passage
from exeunt._lattice.routes import label_count
from exeunt._models.standard.parameters import NOMINAL_SPEEDS, Parameters
from exeunt._scenario.profiles import STAIR_RATIOS

# Flow up and down a stair over that on the level, by IMO MSC.1/Circ.1533: 0.88 and 1.1 to 1.3.
_STAIR_CAPACITY = np.array([0.88, 1.1]) / 1.3
_SHORT, _LONG = 1.25, 3.0  # metres; an opening's capacity falls from a doorway's to a passage's
_FLOOR_GAIN = 1.1
_HEADROOM = 1.6
_APPROACH = 1.0


def headways(lattice: Lattice, parameters: Parameters) -> Floats:
    """By label: the mean seconds between two people at a passage; zero where it has no meter."""
    result = np.zeros((label_count(lattice) // 2, 2))
    for number, passage in enumerate(lattice.layout.passages):
        if passage.kind == Kind.JOINT:
            result[number] = 1 / (passage.width * parameters.capacity * _STAIR_CAPACITY[::-1])
        elif passage.kind != Kind.DOOR:
            result[number] = 1 / (passage.width * _capacity_of(passage, parameters))
    return result.ravel()


def rests(lattice: Lattice, is_flight: Flags, parameters: Parameters) -> Floats:
    """By site, going up (or level) and down: seconds of rest per metre of progress served.

    This is Newell's rule: a visit and its rest together last as long as the capacity asks.
    """
    capacity = np.full(len(lattice.sites), parameters.capacity * _FLOOR_GAIN)
    _make_headroom(capacity, lattice, parameters)
    capacity = capacity[:, None] * np.where(is_flight[:, None], _STAIR_CAPACITY, 1)
    speed = NOMINAL_SPEEDS[parameters.preset] * np.where(is_flight[:, None], STAIR_RATIOS[1:, 0], 1)
    area = np.maximum(lattice.sites.area, 1e-3)[:, None]
    return np.maximum(1 / (capacity * area) - lattice.stretch[:, None] / speed, 0)


def _capacity_of(passage: Passage, parameters: Parameters) -> float:
    ends = (parameters.doorway_capacity, parameters.capacity)
    return float(np.interp(passage.depth, (_SHORT, _LONG), ends))


def _make_headroom(capacity: Floats, lattice: Lattice, parameters: Parameters) -> None:
    """Shorten the rests about each meter, so that its true width sets the flow and no site does."""
    for surface in range(len(lattice.layout.surfaces)):
        on = lattice.on_surface(surface)
        metered = [
            passage
            for passage in lattice.layout.passages
            if passage.kind != Kind.DOOR and surface in (passage.surface, passage.lower_surface)
        ]
        tree = KDTree(lattice.sites.xy[on], balanced_tree=False) if metered else None
        for passage in metered:
            assert tree is not None
            reach = _APPROACH
            samples = shapely.get_coordinates(shapely.segmentize(passage.line, reach / 2))
            near = np.concatenate(tree.query_ball_point(samples, reach)).astype(int) + on.start
            capacity[near] = np.maximum(
                capacity[near], _HEADROOM * _capacity_of(passage, parameters)
            )
