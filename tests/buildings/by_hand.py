"""Buildings whose narrowest cut and longest walk can be worked out by hand."""

from buildings.description import GROUND, Building, Floor, Group, Landing, Stair
from shapely import LineString, box


def south_exit(west, east):
    return LineString([(west, 0), (east, 0)])


def one_floor(outline, exits, furniture=(), *, crowd=None, people=100):
    floors = {GROUND: Floor(outline, furniture=list(furniture))}
    return Building(floors, exits, groups=[Group(people, crowd or outline)])


def room(width=1.0, furniture=(), people=100):
    """10 m square, with an exit in the south wall that starts 4 m from the west."""
    return one_floor(box(0, 0, 10, 10), [south_exit(4, 4 + width)], furniture, people=people)


def divided_hall(*obstacles):
    """The crowd is north of the obstacles, and all the south wall is an exit."""
    return one_floor(box(0, 0, 10, 20), [south_exit(0, 10)], obstacles, crowd=box(0, 15, 10, 20))


def two_storeys(*, is_switchback=False, furniture=()):
    """A crowd upstairs, a stair 2 m wide that falls 3 m over 4 m, and an exit 6 m wide."""
    outline = box(0, 0, 10, 10)
    if is_switchback:
        landing = Landing(box(-4, 2, -2, 6.2), _flight_end(-2, 2), _flight_end(-2, 4.2))
        stair = Stair("first", GROUND, _flight_end(0, 2), _flight_end(0, 4.2), landing)
    else:
        stair = Stair("first", GROUND, _flight_end(2, 4), _flight_end(6, 4))
    floors = {
        GROUND: Floor(outline, furniture=list(furniture)),
        "first": Floor(outline, elevation=3),
    }
    crowd = Group(100, outline, "first")
    return Building(floors, [south_exit(2, 8)], stairs=[stair], groups=[crowd])


def _flight_end(x, south):
    return LineString([(x, south), (x, south + 2)])
