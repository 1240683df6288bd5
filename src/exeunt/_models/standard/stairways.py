"""Where people keep their distance as on a stair, and where a floor merges into one."""

from collections import defaultdict

import numpy as np
import shapely

from exeunt._arrays import Flags, Integers, records
from exeunt._lattice.lattice import NONE, Lattice, components
from exeunt._lattice.marching import new_front
from exeunt._lattice.rooms import Rooms
from exeunt._lattice.routes import Target, ground_of, label_count, march_from
from exeunt._models.standard import constants
from exeunt._models.standard.parameters import Parameters
from exeunt._models.standard.state import TREAD, Stairways


def survey_stairways(lattice: Lattice, rooms: Rooms, parameters: Parameters) -> Stairways:
    """Flights, the landings between them, and those on which they meet a floor."""
    layout, sites = lattice.layout, lattice.sites
    is_end = np.zeros(label_count(lattice), bool)
    is_end[:-2] = np.repeat([p.is_stair_joint and p.is_portal for p in layout.passages], 2)
    if not is_end.any():
        return Stairways(records(0, **TREAD), is_end, np.zeros(0))
    is_stair = lattice.is_stair
    treads = records(len(sites), **TREAD)
    treads.merge = _merges(lattice, rooms, is_end, is_stair)
    is_spaced = (is_stair | (treads.merge != NONE)) & (sites.area > 0)
    treads.sites[is_spaced] = 1 / (parameters.stair_density * sites.area[is_spaced])
    treads.sites[_round_the_newel(lattice)] = 1
    areas = np.bincount(treads.merge + 1, sites.area)[1:]
    return Stairways(treads, is_end, constants.BUSY_LANDING * areas)


def is_by_stair(lattice: Lattice, stairways: Stairways) -> Flags:
    """By site: whether it, or one beside it, is part of a stairway."""
    if not len(stairways.treads):
        return np.zeros(len(lattice.sites), bool)
    is_near = stairways.treads.sites > 0
    beside = lattice.sites.links[is_near]
    is_near[beside[beside != NONE]] = True
    return np.asarray(is_near)


def _round_the_newel(lattice: Lattice) -> Integers:
    """The sites at the inner corner of a wide turn, where all ways meet and people close up."""
    joints = [passage for passage in lattice.layout.passages if passage.is_stair_joint]
    heads = defaultdict(list)
    for joint in joints:
        heads[joint.surface].append(joint)
    found = [np.zeros(0, int)]
    for foot in joints:
        is_onto_level = lattice.layout.surfaces[foot.surfaces[1]].flight is None
        for head in heads[foot.surfaces[1]] * is_onto_level:
            width, turn = min(foot.width, head.width), shapely.shortest_line(foot.line, head.line)
            radius = constants.NEWEL_REACH * (width - constants.WIDE_STAIR)
            if radius > 0 and turn.length < width:
                corner = turn.buffer(radius)
                found += [lattice.within(on, corner) for on in {*foot.surfaces, *head.surfaces}]
    return np.concatenate(found)


def _merges(lattice: Lattice, rooms: Rooms, is_end: Flags, is_stair: Flags) -> Integers:
    """By site: a number for each piece of floor that lies before both a stair's foot and a head."""
    gateways = rooms.gateways
    is_mouth = is_end[gateways.labels] & ~is_stair[gateways.sites]
    sites, labels = gateways.sites[is_mouth], gateways.labels[is_mouth]
    width = np.array([passage.width for passage in lattice.layout.passages])[labels >> 1]
    reach = constants.MERGE_REACH * width
    starts = gateways.distances[is_mouth] + reach.max(initial=0) - reach  # the narrow get less far
    front = new_front(len(is_stair))
    front.limit[:] = reach.max(initial=0)
    ground = ground_of(lattice, np.ones(len(is_stair)), rooms.links)
    is_near = np.zeros(len(is_stair), bool)
    is_near[march_from(ground, front, Target(sites, labels, starts))] = True
    piece = components(np.where(is_near[:, None] & is_near[rooms.links], rooms.links, NONE))
    leads_down = labels % 2 == 0
    merges = np.intersect1d(piece[sites[leads_down]], piece[sites[~leads_down]])
    return np.where(np.isin(piece, merges), np.searchsorted(merges, piece), NONE)
