"""The kinds of building with one floor, bare of furniture and people."""

import itertools

import numpy as np
import shapely
from buildings.description import GROUND, Building, Floor, extruded
from buildings.fittings import (
    add_exits,
    add_partition,
    add_porch,
    bank_along,
    outer_stretch,
    stretch_of,
)
from scipy.cluster.hierarchy import DisjointSet
from shapely import LineString, affinity, box


def hall(chance):
    building = _rectangle(chance)
    add_exits(chance, building, chance.count(1, 5))
    return building


def suite(chance):
    """A grid of rooms, with enough doors to join them all and some more that make loops."""
    xs = np.cumsum([0] + [chance.length(4, 8) for _ in range(chance.count(2, 4))])
    ys = np.cumsum([0] + [chance.length(4, 7) for _ in range(chance.count(2, 3))])
    building = _shell(box(0, 0, xs[-1], ys[-1]))
    spans = itertools.product(itertools.pairwise(xs), itertools.pairwise(ys))
    rooms = [box(west, south, east, north) for (west, east), (south, north) in spans]
    joined = DisjointSet(rooms)
    for one, other in chance.shuffled(list(itertools.combinations(rooms, 2))):
        wall = one.intersection(other)
        if wall.length:
            has_door = joined.merge(one, other) or chance.happens(0.5)
            doors = [stretch_of(chance, wall, chance.door_width())] if has_door else []
            add_partition(building, wall, doors)
    add_exits(chance, building, chance.count(1, 3))
    return building


def offices(chance):
    xs = np.cumsum([0] + [chance.length(3.5, 7) for _ in range(chance.count(3, 6))])
    half, depth = chance.length(0.7, 1.4), chance.length(4, 6)
    building = _shell(box(0, -half - depth, xs[-1], half + depth))
    for side, (west, east) in itertools.product((-1, 1), itertools.pairwise(xs)):
        front = LineString([(west, side * half), (east, side * half)])
        add_partition(building, front, [stretch_of(chance, front, chance.length(0.8, 1.2))])
        if west:
            add_partition(building, LineString([(west, side * half), (west, side * 9)]), [])
    ends = [LineString([(0, half), (0, -half)]), LineString([(xs[-1], -half), (xs[-1], half)])]
    for end in ends[: chance.count(1, 2)]:
        building.exits.append(stretch_of(chance, end, chance.door_width(), margin=0.1))
    if chance.happens(0.4):
        across = LineString([(xs[1], -half), (xs[1], half)])
        add_partition(building, across, [stretch_of(chance, across, chance.door_width())])
    return building


def wings(chance):
    """An L or a T, whose stem is anything from a corridor to a hall."""
    length, depth = chance.length(16, 30), chance.length(4, 11)
    stem = chance.length(1.2, 3) if chance.happens(0.5) else chance.length(3, 9)
    west, north = chance.pick([0, chance.length(3, length - stem - 3)]), chance.length(18, 28)
    outline = box(0, 0, length, depth).union(box(west, 0, west + stem, north))
    building = _shell(outline.simplify(0))
    end = LineString([(west + stem, north), (west, north)])
    building.exits.append(stretch_of(chance, end, chance.length(1, 4), margin=0))
    add_exits(chance, building, chance.count(0, 2))
    return building


def oblique(chance):
    width, depth = chance.length(16, 30), chance.length(12, 22)
    corners = np.array([(0, 0), (width, 0), (width, depth), (0, depth)])
    building = _shell(shapely.Polygon(corners + chance.generator.uniform(-4, 4, (4, 2))))
    if chance.happens(0.7):
        slant = LineString([(chance.number(0.25, 0.75) * width, y) for y in (-5, depth + 5)])
        inside = slant.intersection(building.ground.outline)
        doors = [stretch_of(chance, inside, chance.door_width()) for _ in range(chance.count(1, 3))]
        add_partition(building, slant, doors)
    add_exits(chance, building, chance.count(1, 3))
    return building


def curved(chance):
    """An oval hall with a flat side or two, which a round core or a bent passage may narrow."""
    long, short = chance.length(9, 15), chance.length(6, 10)
    oval = affinity.scale(shapely.Point(0, 0).buffer(1, quad_segs=10), long, short)
    south = -0.85 * short
    building = _shell(oval.intersection(box(-long, south, long, chance.pick([-south, short]))))
    if chance.happens(0.4):
        radius, width = chance.length(3, 6), chance.length(1, 3)
        bend = shapely.Point(radius, south)
        ring = bend.buffer(radius + width / 2, 8).difference(bend.buffer(radius - width / 2, 8))
        passage = ring.intersection(box(-9, south - 9, radius, south))
        end = LineString([(radius, south - radius + side * width / 2) for side in (-1, 1)])
        building.ground.outline = building.ground.outline.union(passage)
        building.ground.outline = building.ground.outline.union(extruded(end, 0.01, -1))
        building.exits.append(stretch_of(chance, affinity.translate(end, 1), 9, margin=0))
        return building
    if chance.happens(0.6):
        radius = chance.length(2, 4)
        core = shapely.Point(chance.length(-3, 3), south + radius + chance.length(0.6, 2))
        building.ground.furniture.append(core.buffer(radius, quad_segs=8))
    building.exits += [outer_stretch(chance, building, chance.length(2.2, 4))]
    return building


def porches(chance):
    building = _rectangle(chance)
    for _ in range(chance.count(1, 3)):
        add_porch(chance, building)
    return building


def exit_bank(chance):
    """Doors side by side in the outer wall, or turnstiles that lead straight out."""
    building = _rectangle(chance)
    has_turnstiles = chance.happens(0.4)
    widths = (0.6, 0.7) if has_turnstiles else (0.8, 1.2)
    building.exits += bank_along(chance, lambda span: outer_stretch(chance, building, span), widths)
    if has_turnstiles:
        for one, other in itertools.pairwise(building.exits):
            post = LineString([one.coords[1], other.coords[0]])
            building.ground.furniture.append(extruded(post, -0.1, 1.2))
    add_exits(chance, building, chance.count(0, 1))
    return building


def inner_bank(chance):
    building, wall = _two_halls(chance)
    widths, depth = chance.pick([((0.6, 0.7), 1.2), ((0.8, 1.2), 0.2)])
    gates = bank_along(chance, lambda span: stretch_of(chance, wall, span), widths)
    add_partition(building, wall, gates, depth=depth)
    return building


def wide_opening(chance):
    if chance.happens(0.4):
        building = _rectangle(chance)
        building.exits.append(outer_stretch(chance, building, chance.length(4, 16)))
        return building
    building, wall = _two_halls(chance)
    add_partition(building, wall, [stretch_of(chance, wall, chance.length(4, 16))])
    return building


def _shell(outline):
    return Building({GROUND: Floor(outline)})


def _rectangle(chance):
    return _shell(box(0, 0, chance.length(12, 32), chance.length(8, 22)))


def _two_halls(chance):
    """A hall, the line of a wall, and beyond that a foyer with a wide exit."""
    first, second, depth = chance.length(12, 22), chance.length(3, 9), chance.length(12, 24)
    building = _shell(box(0, 0, first + second, depth))
    east = LineString([(first + second, 0), (first + second, depth)])
    building.exits.append(stretch_of(chance, east, chance.length(0.7 * depth, depth)))
    return building, LineString([(first, 0), (first, depth)])
