"""How many people the floor lets through: a site rests after each one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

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

_PAIRS_AT_ONCE = 50_000  # of a meter and a site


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
        (passage, surface, width)
        for passage, width in zip(lattice.layout.passages, widths, strict=True)
        if passage.kind != Kind.DOOR and passage.convergence != 0
        for surface in passage.surfaces
    ]
    if not meters:
        return capacity
    passages, surfaces, fed_widths = zip(*meters, strict=True)
    needs = _needs_of(passages, np.array(fed_widths), level, parameters)
    lines, reach = [p.line for p in passages], np.maximum(needs.feed / level, needs.neck) + 0.1
    pairs = sites_near(lattice.sites, lines, np.array(surfaces), reach, 0.5)
    measured, is_by_wall = lines_of(lines), (lattice.sites.links == NONE).any(axis=1)
    for start in range(0, len(pairs[0]), _PAIRS_AT_ONCE):
        meter, near = (column[start : start + _PAIRS_AT_ONCE] for column in pairs)
        own = _Needs(*(column[meter] for column in needs))
        distance = measured.distances(meter, lattice.sites.xy.take(near, axis=0))
        needed = np.minimum(own.feed / np.maximum(distance, constants.NEAREST_FEED), own.most)
        # A thick wall has its meter at one face only.
        is_in_wall = (distance <= own.thickness) & is_by_wall[near]
        needed = np.maximum(needed, ((distance <= own.neck) | is_in_wall) * own.along_neck)
        np.maximum.at(capacity, near, level + own.convergence * (needed - level))
    return capacity


class _Needs(NamedTuple):
    """By meter: what it asks of the floor round it."""

    feed: Floats  # capacity times distance
    most: Floats  # capacity
    neck: Floats  # metres
    thickness: Floats  # metres
    along_neck: Floats  # capacity
    convergence: Floats


def _needs_of(
    passages: Sequence[Passage], fed_widths: Floats, level: float, parameters: Parameters
) -> _Needs:
    own, width, depth, narrowing, convergence = np.array(
        [
            (capacity_of(p, parameters), p.width, p.depth, p.narrowing, p.convergence)
            for p in passages
        ]
    ).T
    if_narrow = np.interp(width, constants.NARROW_WIDTHS, (constants.NARROW_FEED, 0))
    neck = np.where(depth <= constants.LONGEST_NECK, constants.NECK_REACH * depth, 0)
    return _Needs(
        feed=np.maximum(level * _reach(own * fed_widths), constants.LEAST_FEED),
        most=np.maximum(constants.MOST_HEADROOM * own, if_narrow),
        neck=np.where(np.isinf(depth), -np.inf, neck),  # a joint has none, even on its line
        thickness=np.where(depth <= SAME_PLACE, depth + 0.01, 0),
        along_neck=own * np.interp(narrowing, (0, 1), constants.NECK_HEADROOM),
        convergence=convergence,
    )


def _reach(flow: Floats) -> Floats:
    """The radius of the half circle that can feed this flow."""
    radius = flow / (math.pi * constants.CONVERGING_FLOW)
    return np.asarray(np.clip(radius, constants.LEAST_REACH, constants.MOST_REACH))
