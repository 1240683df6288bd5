"""Exits, partitions and furniture, put into a building at random."""

import numpy as np
import shapely
from buildings.chords import segments_of
from buildings.description import GROUND, Door, band, extruded
from shapely import LineString
from shapely.ops import substring

WALL = 0.2


def stretch_of(chance, line, width, margin=0.2):
    """Some part of a line, of this width if there is room."""
    width = min(width, line.length - 2 * margin)
    start = chance.length(margin, line.length - margin - width)
    return substring(line, start, start + width)


def outer_stretch(chance, building, width):
    """Some part of a straight outer wall, with the building on its left."""
    sides, _ = segments_of(shapely.orient_polygons(building.ground.outline).exterior)
    sides = shapely.linestrings(sides)
    long_enough = sides[shapely.length(sides) >= min(width + 0.4, shapely.length(sides).max())]
    return stretch_of(chance, chance.pick(long_enough), width)


def add_exits(chance, building, count):
    building.exits += [outer_stretch(chance, building, chance.door_width()) for _ in range(count)]


def add_partition(building, line, openings, *, depth=WALL, floor=GROUND):
    building.floors[floor].walls.append(line.buffer(depth / 2, cap_style="square"))
    building.doors += [Door(opening, depth, floor) for opening in openings]


def bank_along(chance, find_stretch, widths):
    """A row of equal openings between posts, in a stretch that is found for its length."""
    width, post = chance.length(*widths), chance.length(0.1, 0.4)
    line = find_stretch(chance.count(3, 10) * (width + post) - post)
    starts = np.arange(0, line.length - width + 0.01, width + post)
    return [substring(line, start, start + width) for start in starts]


def add_porch(chance, building):
    """An exit at the end of a porch, which an inner door may make a vestibule."""
    width, depth = chance.door_width(), chance.length(1.2, 4)
    mouth = outer_stretch(chance, building, width + chance.pick([0, 0.6, 1.5, 2.5]))
    porch = extruded(mouth, 0, -depth)
    building.ground.outline = building.ground.outline.union(porch).simplify(0)
    end = LineString(porch.exterior.coords[2:4]).reverse()
    building.exits.append(stretch_of(chance, end, width, margin=0))
    if mouth.length > 1.3 and chance.happens(0.6):
        add_partition(building, mouth, [stretch_of(chance, mouth, chance.door_width())])


def add_pillars(chance, building):
    floor = chance.pick(list(building.floors))
    radius, corners_per_quarter = chance.length(0.15, 0.5), chance.pick([0, 3])
    for _ in range(chance.count(2, 8)):
        centre = shapely.Point(chance.point_in(building.floors[floor].outline))
        if corners_per_quarter:
            pillar = centre.buffer(radius, quad_segs=corners_per_quarter)
        else:
            pillar = centre.buffer(radius, cap_style="square")
        if building.walkable(floor).contains(pillar.buffer(0.6)):
            building.floors[floor].furniture.append(pillar)


def add_obstacle_before_opening(chance, building):
    """A pillar or a cupboard right in the way to an exit or a door."""
    door = chance.pick([Door(line, 0) for line in building.exits] + building.doors)
    line = door.line.reverse() if door.depth and chance.happens(0.5) else door.line
    gap = door.depth / 2 + chance.length(0.6, 1.5)
    front = _stretched(line, chance.length(-0.6, line.length / 2), chance.length(0.4, 2.5))
    obstacle = extruded(front, gap, gap + chance.length(0.4, 0.8))
    building.floors[door.floor].furniture.append(obstacle)


def add_cupboard_over_exit(chance, building):
    """It stands just off the wall, and leaves a part of the exit clear."""
    line = max(building.exits, key=lambda line: line.length)
    clear, gap = max(0.6, chance.length(0.4 * line.length, 0.8 * line.length)), 0.1
    back = _stretched(line, clear, line.length - clear + chance.length(0.3, 1.5))
    building.ground.furniture.append(extruded(back, gap, gap + 0.6))


def add_cupboard_at_wall(chance, building):
    back = outer_stretch(chance, building, chance.length(1, 3))
    building.ground.furniture.append(band(back, chance.length(0.4, 0.8)))


def widened(line, before, after):
    return _stretched(line, -before, line.length + before + after)


def _stretched(line, start, length):
    """A part of the endless line through a straight one."""
    first, last = np.array(line.coords)
    along = (last - first) / line.length
    return LineString([first + start * along, first + (start + length) * along])
