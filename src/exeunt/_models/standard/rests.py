"""How many people the floor lets through: a site rests after each one."""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats
from exeunt._lattice.banks import banks_of
from exeunt._lattice.doubles import SAME_PLACE
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind
from exeunt._models.standard import constants
from exeunt._models.standard.capacity import capacity_of, stair_capacities
from exeunt._models.standard.parameters import PRESETS, Parameters
from exeunt._scenario.profiles import STAIR_RATIOS


def rests(lattice: Lattice, is_flight: Flags, parameters: Parameters) -> Floats:
    """By site, going up (or level) and down: seconds of rest per metre of progress served.

    This is Newell's following rule: in single file, a visit and its rest together last for the
    time gap and the time to walk one body. A site with more area serves more people.
    """
    speed = PRESETS[parameters.preset].speed
    level = 1 / (constants.BODY * (parameters.time_gap + constants.BODY / speed))
    capacity = _with_headroom(level, lattice, parameters)[:, None]
    capacity = capacity * np.where(
        is_flight[:, None], stair_capacities(parameters) / constants.FLIGHT_HEADROOM, 1
    )
    area = np.maximum(lattice.sites.area, 1e-3)[:, None]
    return np.asarray(np.maximum(1 / (capacity * area) - paces(lattice, is_flight, parameters), 0))


def paces(lattice: Lattice, is_flight: Flags, parameters: Parameters) -> Floats:
    """By site, going up (or level) and down: the seconds that a metre in plan takes to walk."""
    share = np.where(is_flight[:, None], STAIR_RATIOS[1:, 0], 1)
    slowness = lattice.stretch * ramp_slowness(lattice)
    return np.asarray(slowness[:, None] / (PRESETS[parameters.preset].speed * share))


def ramp_slowness(lattice: Lattice) -> Floats:
    """By site: how much longer a metre along a ramp takes than a level one, up or down."""
    slope = np.array([surface.slope * surface.is_ramp for surface in lattice.layout.surfaces])
    linear, square = constants.RAMP_LOSS
    return np.asarray(1 / (1 - linear * slope - square * slope**2), np.float32)[
        lattice.sites.surface
    ]


def _with_headroom(level: float, lattice: Lattice, parameters: Parameters) -> Floats:
    """People close up as they converge on a meter, so that its true width sets the flow."""
    capacity = np.full(len(lattice.sites), level)
    trees: dict[int, KDTree] = {}
    widths = np.array([p.width * (p.area is None) for p in lattice.layout.passages])
    for bank in banks_of(lattice.layout):
        widths[bank.members] = bank.width
    for passage, width in zip(lattice.layout.passages, widths, strict=True):
        if passage.kind == Kind.DOOR or passage.convergence == 0:
            continue
        own = capacity_of(passage, parameters)
        feed = max(level * _reach(own * width), constants.LEAST_FEED)
        neck = constants.NECK_REACH * passage.depth * (passage.depth <= constants.LONGEST_NECK)
        thickness = passage.depth + 0.01 if passage.depth <= SAME_PLACE else 0.0
        along_neck = own * np.interp(passage.narrowing, (0, 1), constants.NECK_HEADROOM)
        most = max(
            constants.MOST_HEADROOM * own,
            np.interp(passage.width, constants.NARROW_WIDTHS, (constants.NARROW_FEED, 0)),
        )
        samples = shapely.get_coordinates(shapely.segmentize(passage.line, 0.5))
        for surface in passage.surfaces:
            on = lattice.on_surface(surface)
            if surface not in trees:
                trees[surface] = KDTree(lattice.sites.xy[on], balanced_tree=False)
            found = np.concatenate(
                trees[surface].query_ball_point(samples, max(feed / level, neck) + 0.1)
            )
            near = np.unique(found).astype(int) + on.start
            distance = shapely.distance(passage.line, shapely.points(lattice.sites.xy[near]))
            needed = np.minimum(feed / np.maximum(distance, constants.NEAREST_FEED), most)
            # A thick wall has its meter at one face only.
            is_in_wall = (distance <= thickness) & (lattice.sites.links[near] == NONE).any(axis=1)
            needed = np.maximum(needed, ((distance <= neck) | is_in_wall) * along_neck)
            needed = level + passage.convergence * (needed - level)
            capacity[near] = np.maximum(capacity[near], needed)
    return capacity


def _reach(flow: float) -> float:
    """The radius of the half circle that can feed this flow."""
    return max(
        constants.LEAST_REACH,
        min(flow / (math.pi * constants.CONVERGING_FLOW), constants.MOST_REACH),
    )
