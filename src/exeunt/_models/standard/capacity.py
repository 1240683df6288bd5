"""How many people a place lets through: rests on the open floor, and meters in openings."""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Kind, Passage
from exeunt._lattice.routes import label_count
from exeunt._models.standard.parameters import NOMINAL_SPEEDS, Parameters
from exeunt._scenario.profiles import STAIR_RATIOS

_BODY = 0.4  # metres, across and from front to back in a standing queue
_UP_AND_DOWN = np.array([0.8, 1.0])  # the flows on a stair, by IMO MSC.1/Circ.1533: 0.88 and 1.1
_SHORT, _LONG = 1.25, 3.0  # metres; an opening's capacity falls from a doorway's to a passage's
_IN_A_WIDE_WALL = 0.8  # the narrowing from which people come from all sides
_LONGEST_NECK = 5.0  # metres; in anything longer people keep their ordinary gaps
_CONVERGING_FLOW = 1.2  # people per metre and second that a crowd brings towards one point
_LEAST_REACH, _MOST_REACH = 1.0, 5.0  # metres
_MOST_HEADROOM = 3.0  # times the flow of the meter
_NECK_HEADROOM = (1.4, 2.0)  # the same along a neck that narrows nothing, and everything


def headways(lattice: Lattice, parameters: Parameters) -> Floats:
    """By label: the mean seconds between two people at a passage; zero where it has no meter."""
    result = np.zeros((label_count(lattice) // 2, 2))
    for number, passage in enumerate(lattice.layout.passages):
        if passage.kind == Kind.JOINT:
            result[number] = 1 / (passage.width * parameters.stair_capacity * _UP_AND_DOWN[::-1])
        elif passage.kind != Kind.DOOR:
            result[number] = 1 / (passage.width * _capacity_of(passage, parameters))
    return result.ravel()


def rests(lattice: Lattice, is_flight: Flags, parameters: Parameters) -> Floats:
    """By site, going up (or level) and down: seconds of rest per metre of progress served.

    This is Newell's following rule: in single file, a visit and its rest together last for the
    time gap and the time to walk one body. A site with more area serves more people.
    """
    speed = NOMINAL_SPEEDS[parameters.preset]
    level = 1 / (_BODY * (parameters.time_gap + _BODY / speed))
    capacity = _with_headroom(level, lattice, parameters)[:, None]
    on_flight = is_flight[:, None]
    capacity = capacity * np.where(on_flight, _UP_AND_DOWN * _stair_share(parameters), 1)
    pace = lattice.stretch[:, None] / (speed * np.where(on_flight, STAIR_RATIOS[1:, 0], 1))
    area = np.maximum(lattice.sites.area, 1e-3)[:, None]
    return np.asarray(np.maximum(1 / (capacity * area) - pace, 0))


def _stair_share(parameters: Parameters) -> float:
    """Flights have as much room to spare over their meters as the design preset's floors have."""
    return parameters.stair_capacity / 1.25


def _capacity_of(passage: Passage, parameters: Parameters) -> float:
    """People accept shorter gaps for a moment, and more so the more sides they come from."""
    from_the_sides = min(passage.narrowing / _IN_A_WIDE_WALL, 1) ** 2
    like_doorway = float(np.interp(passage.depth, (_SHORT, _LONG), (1, 0))) * from_the_sides
    return parameters.capacity + like_doorway * (parameters.doorway_capacity - parameters.capacity)


def _with_headroom(level: float, lattice: Lattice, parameters: Parameters) -> Floats:
    """People close up as they converge on a meter, so that its true width sets the flow."""
    capacity = np.full(len(lattice.sites), level)
    trees: dict[int, KDTree] = {}
    for passage in lattice.layout.passages:
        if passage.kind == Kind.DOOR:
            continue
        own = _capacity_of(passage, parameters)
        reach = _reach(passage, own)
        neck = 0.6 * passage.depth if passage.depth <= _LONGEST_NECK else 0.0
        along_neck = own * np.interp(passage.narrowing, (0, 1), _NECK_HEADROOM)
        samples = shapely.get_coordinates(shapely.segmentize(passage.line, 0.5))
        for surface in passage.surfaces:
            on = lattice.on_surface(surface)
            if surface not in trees:
                trees[surface] = KDTree(lattice.sites.xy[on], balanced_tree=False)
            found = np.concatenate(trees[surface].query_ball_point(samples, max(reach, neck) + 0.1))
            near = np.unique(found).astype(int) + on.start
            distance = shapely.distance(passage.line, shapely.points(lattice.sites.xy[near]))
            needed = np.minimum(level * reach / np.maximum(distance, 0.3), _MOST_HEADROOM * own)
            needed = np.maximum(needed, (distance <= neck) * along_neck)
            capacity[near] = np.maximum(capacity[near], needed)
    return capacity


def _reach(passage: Passage, capacity: float) -> float:
    """The radius of the half circle that can feed the passage."""
    flow = capacity * passage.width if passage.area is None else 0.0
    return max(_LEAST_REACH, min(flow / (math.pi * _CONVERGING_FLOW), _MOST_REACH))
