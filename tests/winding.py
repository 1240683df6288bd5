"""Spirals, winders and ramps between two floors."""

import cmath
import math

import shapely
from plans import moves_of, room

import exeunt

WALKER = {"positions": [[3, 3]], "speed": 1, "speed_down": 0.5, "speed_up": 0.4}
HALL = shapely.box(-5, -5, 5, 5)
USUAL = math.hypot(178, 279) / 178  # metres along a usual stair for each of height


def radial(degrees, inner, outer):
    ends = (cmath.rect(radius, math.radians(degrees)) for radius in (inner, outer))
    return [[end.real, end.imag] for end in ends]


def spiral(inner, outer, turn, start=0):
    return {
        "top": radial(start, inner, outer),
        "bottom": radial(start + turn, inner, outer),
        "spiral": {"centre": [0, 0], "turn": turn},
    }


def u_winder(width=0.9, leg=1.0, gap=0.0):
    """North, round a newel at the origin on six kites, and south again."""
    reach, winders = width + gap / 2, []
    for degrees in range(0, 181, 30):
        to_wall = reach / max(abs(f(math.radians(degrees))) for f in (math.cos, math.sin))
        winders.append(radial(degrees, gap / 2, to_wall))
    top, bottom = ([[side * gap / 2, -leg], [side * reach, -leg]] for side in (1, -1))
    return {"top": top, "winders": winders, "bottom": bottom}


def building(stair, rise=2.7, *, group=WALKER, upper=HALL, lower=HALL, is_up=False, **tables):
    """People go from one floor to a wide exit on the other."""
    start, goal = ("ground", "up") if is_up else ("up", "ground")
    parts = {
        "floors": {"ground": {"walkable": lower}, "up": {"walkable": upper, "elevation": rise}},
        "stairs": {"s": {"upper": "up", "lower": "ground", **stair}},
        "exits": {"out": {"floor": goal, "at": [0, -5], "width": 3}},
        "groups": {"all": {"floor": start, **group}},
    }
    return room(**(parts | tables))


def seconds_on_the_stair(scenario):
    """A lone walker's, less the level part of the first and last step, which is walked at 1 m/s."""
    lattice, moves = scenario._setup.lattice, moves_of(exeunt.simulate(scenario, seed=1))
    xy, surface, moments = lattice.sites.xy, lattice.sites.surface, []
    for move in moves[moves["origin"] >= 0]:
        ends = [move["origin"], move["site"]]
        is_floor = surface[ends] < len(lattice.layout.floors)
        if is_floor[0] != is_floor[1]:
            joint = next(p for p in lattice.layout.passages if {*p.surfaces} == {*surface[ends]})
            away = shapely.distance(joint.line, shapely.points(xy[ends]))
            level = math.dist(*xy[ends]) * away[is_floor].sum() / away.sum()
            moments.append(move["start"] + level if is_floor[0] else move["end"] - level)
    on, off = moments
    return off - on
