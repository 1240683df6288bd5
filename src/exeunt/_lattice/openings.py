"""The narrowest places between walls, found in the geometry so that no grid can change them."""

import math
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags, Floats
from exeunt._lattice.chords import Chords, find_chords
from exeunt._lattice.doubles import SAME_PLACE, distinct, uncrossed
from exeunt._lattice.layout import Kind, Passage, segments
from exeunt._lattice.necks import narrowing_of, surroundings_of
from exeunt._lattice.obstacles import furniture_rings
from exeunt._lattice.shortcuts import has_shortcut
from exeunt._lattice.walls import Walls
from exeunt._memory import remembered

_NOTABLE = 1.2  # the widening beside a portal; a bend in a corridor has 1.17
_INTO_A_ROOM = 1.6  # a crossing of two corridors, or a grid of pillars, has 1.41
_IN_A_WALL = 0.3  # the narrowing from which a chord matters though it has other walls near it
SEAT_ROW = (0.7, 3.0)  # metres wide and long; such ways are too many, and too alike, to weigh
_WIDEST_GATE = 2.5  # metres; wider gaps between pillars are not chosen one by one
_PLAY = 0.01  # metres
_ROUND_A_JAMB = 2.5  # all ways meet at its tip, so the few sites there must carry more
_FILLED = (6.0, 12.0)  # metres; a crowd closes up across the first, but not across the second


@remembered
def find_openings(walls: Walls, cell_size: float) -> tuple[list[Passage], list[Passage]]:
    """The openings of one surface that can be passed, and those that are too narrow."""
    chords = find_chords(walls)
    gaps = chords[chords.width < cell_size * 0.999]
    gaps = gaps[_is_open(walls, gaps)]
    gaps = gaps[distinct(walls, gaps, 1e-3)]
    openings = _passable(walls, chords, cell_size)
    if (bare := walls.without_furniture()) is not walls:
        gateways = _gateways(bare, walls, openings, cell_size)
        known = set(_places_of(gateways))
        openings = gateways + [
            replace(opening, is_portal=opening.is_portal and opening.is_by_furniture)
            for opening, place in zip(openings, _places_of(openings), strict=True)
            if place not in known
        ]
    return openings, [Passage(Kind.OPENING, None, 0, s, s.length) for s in segments(*gaps.ends)]


def _passable(
    walls: Walls, chords: Chords, cell_size: float, widest_closed: float = math.inf
) -> list[Passage]:
    """Those that are not open are left out if wider than `widest_closed`."""
    is_small = furniture_rings(walls.polygon, np.zeros(0, int))[walls.ring[chords.pieces]]
    chords = chords[~(is_small[0] & is_small[1]) | _is_open(walls, chords)]
    chords = chords[distinct(walls, chords, SAME_PLACE)]
    is_open, width = _is_open(walls, chords), chords.width
    is_wanted = (width >= cell_size * 0.999) & (is_open | (width <= widest_closed))
    is_wanted &= ~has_shortcut(chords, is_wanted & ~is_open, walls)
    chords, width, is_open = chords[is_wanted], width[is_wanted], is_open[is_wanted]
    mouth = _mouth_beside(walls, chords)
    depth, widening, in_the_end = surroundings_of(chords, walls)
    narrowing = narrowing_of(chords.ends, depth, walls)
    is_seat_row = (width <= SEAT_ROW[0]) & (depth >= SEAT_ROW[1])
    sides = walls.ring[chords.pieces]
    is_furniture = furniture_rings(walls.polygon, sides[:, is_seat_row])[sides]
    is_by_furniture, opens_wide = is_furniture[0] | is_furniture[1], widening >= _INTO_A_ROOM
    narrows_a_mouth = width < 0.95 * mouth
    is_gate = (opens_wide | narrows_a_mouth) & (width <= _WIDEST_GATE)
    is_neck = (in_the_end >= _NOTABLE) | narrows_a_mouth
    is_portal = is_open & np.where(is_by_furniture, is_gate & ~is_seat_row, is_neck)
    is_portal[is_portal] = uncrossed(chords[is_portal])
    # A chord with room on neither side only runs askew to narrower ones.
    has_room = (narrowing >= _IN_A_WALL) | (widening > 1) | (mouth > 0)
    matters = is_open | (has_room & ~(is_furniture[0] & is_furniture[1]))
    convergence = np.where(is_portal, 1, is_open * np.interp(width, _FILLED, (1, 0)))
    convergence[is_open & narrows_a_mouth] = _ROUND_A_JAMB
    lines = segments(*chords.ends)
    return [
        Passage(
            Kind.OPENING,
            None,
            0,
            lines[n],
            float(width[n]),
            float(depth[n]),
            float(narrowing[n]),
            float(convergence[n]),
            is_portal=bool(is_portal[n]),
            is_by_furniture=bool(is_by_furniture[n]),
            opens_wide=bool(opens_wide[n]),
        )
        for n in np.flatnonzero(matters)
    ]


def _gateways(
    bare: Walls, walls: Walls, openings: list[Passage], cell_size: float
) -> list[Passage]:
    """The portals that there would be without furniture: a pillar in a gateway does not hide it.

    One that is filled by a row of gates is left to those.
    """
    gates = shapely.STRtree([o.line for o in openings if o.is_portal and o.is_by_furniture])
    # Portals are open, and other chords bear on them only as rows of seats.
    found = _passable(bare, find_chords(bare), cell_size, widest_closed=SEAT_ROW[0])
    found = [opening for opening in found if opening.is_portal and not opening.is_by_furniture]
    lines = np.array([opening.line for opening in found], object)
    ends = shapely.get_coordinates(lines).reshape(-1, 2, 2)
    line, gate = gates.query(shapely.buffer(lines, _PLAY, quad_segs=16), "covers")
    in_gates = np.bincount(line, shapely.length(gates.geometries[gate]), len(found))
    widths = map(min, (opening.width for opening in found), _on_the_floor(walls.polygon, ends))
    return [
        replace(opening, width=width)
        for opening, width, filled in zip(found, widths, in_gates, strict=True)
        if width >= cell_size * 0.999 and filled < 0.8 * width
    ]


@remembered
def _on_the_floor(polygon: BaseGeometry, ends: Floats) -> list[float]:
    """How much of each line is."""
    strips = shapely.buffer(shapely.linestrings(ends), _PLAY, cap_style="flat")
    areas = np.ravel(shapely.area(shapely.intersection(strips, polygon)))
    return [round(area / (2 * _PLAY), 6) for area in areas.tolist()]


def _places_of(openings: list[Passage]) -> list[tuple[float, ...]]:
    bounds = shapely.bounds([opening.line for opening in openings])
    return list(map(tuple, bounds.round(3).tolist()))


def _is_open(walls: Walls, chords: Chords) -> Flags:
    """Whether the disc that a chord spans holds no other wall."""
    return ~walls.edges.come_within(chords.middles, chords.width / 2 * 0.996)


def _mouth_beside(walls: Walls, chords: Chords) -> Floats:
    """The width of the exit or flight at whose jamb each chord ends; 0 if there is none."""
    width = np.zeros(len(chords.width))
    chord, mouth = shapely.STRtree(walls.mouths).query(segments(*chords.ends), "dwithin", 0.02)
    np.maximum.at(width, chord, shapely.length(walls.mouths[mouth]))
    return width
