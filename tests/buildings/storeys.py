"""Buildings of two or three storeys, bare of furniture and people."""

import itertools

from buildings.description import GROUND, STOREY_HEIGHT, Building, Door, Floor, Landing, Stair
from buildings.fittings import WALL, add_exits, stretch_of
from shapely import LineString, box


def straight_stairs(chance):
    """Flights that stand in the halls, along a wall or free."""
    building, width, depth = _storeys(chance)
    for lower, upper in itertools.pairwise(building.floors):
        for _ in range(chance.pick([1, 1, 2])):
            breadth, run = chance.length(1, 3.6), chance.length(4.5, 5.5)
            west = chance.length(3.2, width - run - 3.2)
            south = chance.pick([0, chance.length(1, depth - breadth - 1)])
            ends = chance.shuffled([(west, -1), (west + run, 1)])
            top, bottom = (_northward(x, south, breadth) for x, _ in ends)
            building.stairs.append(Stair(upper, lower, top, bottom))
            for floor, (x, facing) in zip((upper, lower), ends, strict=True):
                if chance.happens(0.35):
                    _add_lobby(chance, building, floor, _northward(x, south, breadth), facing)
    add_exits(chance, building, chance.count(1, 3))
    return building


def switchback_stairs(chance):
    """A stair tower on the west wall, and maybe another on the east wall."""
    building, width, depth = _storeys(chance)
    for x, facing in [(0, 1), (width, -1)][: chance.count(1, 2)]:
        breadth, turn = chance.length(1, 2), x - facing * chance.length(2.4, 3)
        span = 2 * breadth + WALL
        south = chance.length(1, depth - span - 1)
        down, on = chance.shuffled([south, south + breadth + WALL])
        area = box(turn, south, turn - facing * breadth, south + span)
        landing = Landing(area, _northward(turn, down, breadth), _northward(turn, on, breadth))
        for lower, upper in itertools.pairwise(building.floors):
            top, bottom = _northward(x, down, breadth), _northward(x, on, breadth)
            building.stairs.append(Stair(upper, lower, top, bottom, landing))
        for floor in building.floors:
            if chance.happens(0.5):
                _add_lobby(chance, building, floor, _northward(x, south, span), facing)
    add_exits(chance, building, chance.count(1, 3))
    return building


def _storeys(chance):
    width, depth = chance.length(14, 22), chance.length(8, 13)
    names = [GROUND, "first", "second"][: chance.count(2, 3)]
    floors = {
        name: Floor(box(0, 0, width, depth), elevation=k * STOREY_HEIGHT)
        for k, name in enumerate(names)
    }
    return Building(floors), width, depth


def _northward(x, south, length):
    return LineString([(x, south), (x, south + length)])


def _add_lobby(chance, building, floor, mouth, facing):
    """Walls round the end of a stair, with a door close in front of it."""
    x, south, _, north = mouth.bounds
    front = x + facing * chance.length(0.6, 2)
    shell = box(x - facing * WALL, south - WALL, front + facing * WALL, north + WALL)
    building.floors[floor].walls.append(shell.difference(box(x - facing, south, front, north)))
    wall = _northward(front + facing * WALL / 2, south, mouth.length)
    building.doors.append(Door(stretch_of(chance, wall, chance.door_width(), 0.05), WALL, floor))
