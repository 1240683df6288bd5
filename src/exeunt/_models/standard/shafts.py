"""What a metre of stair counts in the ways, made true for each storey.

The grid misjudges a switchback's length by up to a tenth. Over twenty storeys that would decide
which of two equal stairs people take.
"""

import itertools
from collections import defaultdict

import numpy as np
import shapely

from exeunt._arrays import Flags, Floats
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Surface, middle
from exeunt._lattice.marching import new_front
from exeunt._lattice.rooms import Rooms
from exeunt._lattice.routes import Target, ground_of, march_from
from exeunt._models.standard import constants
from exeunt._models.standard.state import Stairways


def stair_efforts(lattice: Lattice, rooms: Rooms, stairways: Stairways, is_flight: Flags) -> Floats:
    """By site: how many level metres one along the slope counts."""
    effort = np.where(is_flight, constants.STAIR_EFFORT, 1.0)
    joints, gateways = _joints_by_stair(lattice), rooms.gateways
    below = _stairs_below(rooms, stairways, joints)
    if not below:
        return effort
    feet = [2 * own[-1] for name, own in joints.items() if name not in below]
    is_start, in_plan = np.isin(gateways.labels, feet), effort * lattice.stretch
    sites, front = gateways.sites[is_start], new_front(len(effort))
    ground = ground_of(
        lattice, np.where(stairways.treads.sites > 0, in_plan, np.inf), lattice.sites.links
    )
    march_from(ground, front, Target(sites, sites, gateways.distances[is_start] * in_plan[sites]))
    reached = np.full(len(stairways.is_end), np.inf)
    to_the_line = gateways.distances * in_plan[gateways.sites]
    np.minimum.at(reached, gateways.labels, front.distance[gateways.sites] + to_the_line)
    for name, own in joints.items():
        onward = joints[below[name]][:1] if name in below else []
        marched = float(reached[2 * own[0] + 1]) - sum(float(reached[2 * n + 1]) for n in onward)
        flights, turns = _true_lengths(lattice, own + onward)
        error = np.nan_to_num((marched - flights - turns) / flights, posinf=0, neginf=0)
        factor = 1 - np.clip(error, -constants.MOST_MISJUDGED, constants.MOST_MISJUDGED)
        for surface in (lattice.layout.passages[joint].surface for joint in own):
            if lattice.layout.surfaces[surface].flight:
                effort[lattice.on_surface(surface)] *= factor
    return effort


def _joints_by_stair(lattice: Lattice) -> dict[str, list[int]]:
    """Passages, from the top down."""
    joints, surfaces = defaultdict(list), lattice.layout.surfaces
    for number, passage in enumerate(lattice.layout.passages):
        if passage.is_stair_joint:
            upper, lower = (surfaces[index] for index in passage.surfaces)
            joints[str(upper.stair or lower.stair)].append(number)
    return joints


def _stairs_below(
    rooms: Rooms, stairways: Stairways, joints: dict[str, list[int]]
) -> dict[str, str]:
    """For each stair that ends on a landing from which another goes on down: that one."""
    landing = np.full(len(stairways.is_end), NONE)
    if joints:
        np.maximum.at(landing, rooms.gateways.labels, stairways.treads.merge[rooms.gateways.sites])
    heads = {landing[2 * own[0]]: name for name, own in joints.items()}
    feet = {name: landing[2 * own[-1] + 1] for name, own in joints.items()}
    return {name: heads[at] for name, at in feet.items() if at != NONE and at in heads}


def _true_lengths(lattice: Lattice, joints: list[int]) -> tuple[float, float]:
    """Of the flights between these joints, by their effort; and of the turns after them."""
    layout = lattice.layout
    flights = turns = 0.0
    for above, below in itertools.pairwise(layout.passages[joint] for joint in joints):
        if (between := layout.surfaces[below.surface]).flight:
            flights += _length_of(between)
        else:
            turns += shapely.distance(above.line, below.line) + 2 * constants.BODY
    return float(constants.STAIR_EFFORT * flights), float(turns)


def _length_of(flight: Surface) -> float:
    if flight.winding:
        return flight.rise * flight.winding.length_per_rise
    top, foot = map(middle, flight.flight or ())
    return float(np.hypot(*(top - foot)) * flight.stretch)
