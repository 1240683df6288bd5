"""Which links cross which doors, joints and openings."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice.distances import Lines, lines_of
from exeunt._lattice.lattice import NONE, SLOTS, Sites
from exeunt._lattice.layout import Kind, Layout
from exeunt._lattice.nearby import sites_near

_LONGEST_LINK = 2.3  # cells
_NUDGE = (1.1e-6, 1.7e-6)  # metres; it puts a site that stands exactly on a line on one side of it
_Point = tuple[float, float]
# Site, slot, direction, share of the link, and passage.
_Hits = tuple[Integers, Integers, Integers, Floats, Integers]


def find_crossings(layout: Layout, sites: Sites, size: float) -> tuple[Integers, Array]:
    """For each link its first crossing, and the table of all crossings in order of their links."""
    columns = [_hits(layout, sites, size)]
    columns += [
        _entries(number, layout, sites)
        for number, passage in enumerate(layout.passages)
        if passage.mouth_of is not None
    ]
    site, slot, direction, share, number_of = map(np.concatenate, zip(*columns, strict=True))
    order = np.lexsort((number_of, share, site * SLOTS + slot))
    table = records(
        len(order), site="i4", passage="i4", share="f4", slot="i1", direction="i1", is_last="?"
    )
    table.site, table.slot, table.passage = site[order], slot[order], number_of[order]
    table.direction, table.share = direction[order], share[order]
    return indexed(table, sites)


def indexed(table: Array, sites: Sites) -> tuple[Integers, Array]:
    """For each link its first crossing in a sorted table; and that, with the last ones marked."""
    link = table.site.astype(np.int64) * sites.links.shape[1] + table.slot
    table.is_last = np.diff(link, append=-1) != 0
    firsts = np.flatnonzero(np.diff(link, prepend=-1))
    first = np.full(sites.links.shape, NONE, np.int32)
    first.flat[link[firsts]] = firsts
    return first, table


def _entries(number: int, layout: Layout, sites: Sites) -> _Hits:
    """The links into an exit's sites for which this is the nearest part of its edge."""
    mouth = layout.passages[number]
    inside = np.flatnonzero(sites.exit == mouth.mouth_of)
    site = np.unique(sites.links[inside])
    site = site[(site != NONE) & (sites.exit[site] != mouth.mouth_of)]
    parts = [passage for passage in layout.passages if passage.mouth_of == mouth.mouth_of]
    lines = np.array([part.line for part in parts], object)
    nearest = shapely.distance(lines[:, None], shapely.points(sites.xy[site])).argmin(axis=0)
    site = site[nearest == parts.index(mouth)]
    row, slot = np.nonzero(np.isin(sites.links[site], inside))
    return site[row], slot, np.ones(len(row), int), np.ones(len(row)), np.full(len(row), number)


def _hits(layout: Layout, sites: Sites, size: float) -> _Hits:
    """The links through doors, joints and openings, in both directions."""
    numbers = np.flatnonzero([p.kind != Kind.EXIT and p.mouth_of is None for p in layout.passages])
    passages = [layout.passages[number] for number in numbers]
    lines, reach = [p.line for p in passages], np.full(len(passages), (_LONGEST_LINK + 0.5) * size)
    surfaces = np.array([passage.surface for passage in passages], int)
    lower = np.array([NONE if p.lower_surface is None else p.lower_surface for p in passages], int)
    line, site = sites_near(sites, lines, surfaces, reach, size)
    directions, shares = np.zeros((len(site), SLOTS), np.int8), np.empty((len(site), SLOTS))
    plain = _Sites(sites.xy, sites.area, sites.surface, sites.links)
    _judge(plain, lines_of(lines), lower, np.column_stack([line, site]), directions, shares)
    row, slot = np.nonzero(directions)
    site, direction, share = site[row], directions[row, slot], shares[row, slot]
    other = sites.links[site, slot]
    back = np.argmax(sites.links[other] == site[:, None], axis=1)
    return (
        np.concatenate([site, other]),
        np.concatenate([slot, back]),
        np.concatenate([direction, -direction]),
        np.concatenate([share, 1 - share]),
        np.tile(numbers[line[row]], 2),
    )


class _Sites(NamedTuple):
    """As kernels take them."""

    xy: Array
    area: Array
    surface: Array
    links: Array


@kernel
def _judge(
    sites: _Sites, lines: Lines, lower: Array, pairs: Array, directions: Array, shares: Array
) -> None:
    """For each pair of line and site, by slot: in which direction the link crosses, and where."""
    for row in range(len(pairs)):
        line, site = pairs[row, 0], pairs[row, 1]
        is_joint = lower[line] != NONE
        for slot in range(SLOTS):
            other = sites.links[site, slot]
            is_across = sites.surface[other] != sites.surface[site]
            # Each link is judged once, from one end, so that its two directions cannot disagree.
            is_first = site < other or is_across
            if other == NONE or not (sites.surface[other] == lower[line] if is_joint else is_first):
                continue
            ax, ay = sites.xy[site, 0] + _NUDGE[0], sites.xy[site, 1] + _NUDGE[1]
            bx, by = sites.xy[other, 0] + _NUDGE[0], sites.xy[other, 1] + _NUDGE[1]
            # A line along a doorway, or the end of a flight, is passed by those who step into that.
            is_before = sites.area[site] == 0 or is_joint
            is_beyond = sites.area[other] == 0 or is_across
            if is_before or is_beyond:
                length = max(math.hypot(bx - ax, by - ay), 1e-9)
                dx, dy = 0.01 * (bx - ax) / length, 0.01 * (by - ay) / length
                ax, ay = ax - dx * is_before, ay - dy * is_before
                bx, by = bx + dx * is_beyond, by + dy * is_beyond
            directions[row, slot], shares[row, slot] = _through(lines, line, (ax, ay), (bx, by))


@helper
def _through(lines: Lines, line: int, start: _Point, end: _Point) -> tuple[int, float]:
    """The net direction in which a link crosses, and how far along itself."""
    net, share = 0, 0.0
    for piece in range(lines.first[line], lines.first[line + 1]):
        ax, ay = lines.ends[piece, 0, 0], lines.ends[piece, 0, 1]
        bx, by = lines.ends[piece, 1, 0], lines.ends[piece, 1, 1]
        before, after = _left_of((ax, ay), (bx, by), start), _left_of((ax, ay), (bx, by), end)
        if (before > 0) == (after > 0):
            continue
        if lines.first[line + 1] - lines.first[line] == 1:  # let a link that grazes the jamb count
            dx, dy = 1e-4 * (bx - ax), 1e-4 * (by - ay)
            ax, ay, bx, by = ax - dx, ay - dy, bx + dx, by + dy
        if (_left_of(start, end, (ax, ay)) > 0) != (_left_of(start, end, (bx, by)) > 0):
            net += 1 if before > 0 else -1
            share = before / (before - after)
    return (net > 0) - (net < 0), share


@helper
def _left_of(start: _Point, end: _Point, point: _Point) -> float:
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
