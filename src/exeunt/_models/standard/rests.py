"""How many people the floor lets through: a site rests after each one."""

import math

import numpy as np

from exeunt._arrays import Flags, Floats
from exeunt._lattice.banks import banks_of
from exeunt._lattice.distances import lines_of
from exeunt._lattice.doubles import SAME_PLACE
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind, Passage
from exeunt._lattice.nearby import sites_near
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
    widths = np.array([p.width * (p.area is None) for p in lattice.layout.passages])
    for bank in banks_of(lattice.layout):
        widths[bank.members] = bank.width
    meters = [
        (passage.line, surface, _needs(passage, width, level, parameters))
        for passage, width in zip(lattice.layout.passages, widths.tolist(), strict=True)
        if passage.kind != Kind.DOOR and passage.convergence != 0
        for surface in passage.surfaces
    ]
    if not meters:
        return capacity
    lines, surfaces, needs = zip(*meters, strict=True)
    table = np.array(needs).T
    reach = np.fmax(table[0] / level, table[1]) + 0.1  # a joint's neck is not a number
    meter, near = sites_near(lattice.sites, lines, np.array(surfaces), reach, 0.5)
    feed, neck, thickness, along_neck, most, convergence = table.take(meter, axis=1)
    distance = lines_of(lines).distances(meter, lattice.sites.xy.take(near, axis=0))
    needed = np.minimum(feed / np.maximum(distance, constants.NEAREST_FEED), most)
    # A thick wall has its meter at one face only.
    is_in_wall = (distance <= thickness) & (lattice.sites.links == NONE).any(axis=1)[near]
    needed = np.maximum(needed, ((distance <= neck) | is_in_wall) * along_neck)
    np.maximum.at(capacity, near, level + convergence * (needed - level))
    return capacity


def _needs(
    passage: Passage, width: float, level: float, parameters: Parameters
) -> tuple[float, ...]:
    """What feeds a meter, how far its neck and its wall go, and the capacities there."""
    own = capacity_of(passage, parameters)
    feed = max(level * _reach(own * width), constants.LEAST_FEED)
    neck = constants.NECK_REACH * passage.depth * (passage.depth <= constants.LONGEST_NECK)
    thickness = passage.depth + 0.01 if passage.depth <= SAME_PLACE else 0.0
    along_neck = own * np.interp(passage.narrowing, (0, 1), constants.NECK_HEADROOM)
    most = max(
        constants.MOST_HEADROOM * own,
        np.interp(passage.width, constants.NARROW_WIDTHS, (constants.NARROW_FEED, 0)),
    )
    return feed, neck, thickness, along_neck, most, passage.convergence


def _reach(flow: float) -> float:
    """The radius of the half circle that can feed this flow."""
    return max(
        constants.LEAST_REACH,
        min(flow / (math.pi * constants.CONVERGING_FLOW), constants.MOST_REACH),
    )
