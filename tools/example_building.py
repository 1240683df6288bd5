"""Write examples/library.ifc, a small public library: python tools/example_building.py

It is 24 by 14 m inside, with floors at 0 and 3.4 m, and was made up for the purpose. The constants
are its true facts, in metres. Only the doors in EXITS lead out: the balcony has no way down.
"""

from pathlib import Path
from typing import NamedTuple

import shapely
from ifc_writer import SLAB, Model, arc, rect, spiral, switchback

PATH = Path(__file__).resolve().parents[1] / "examples" / "library.ifc"


class Door(NamedTuple):
    at: tuple[float, float]  # its middle, on the axis of the wall
    width: float
    operation: str = "SINGLE_SWING_LEFT"


INSIDE = rect(0, 0, 24, 14)
OUTER_WALL = 0.3
UPPER_LEVEL = 3.4
CORNER_LEVEL = 0.5  # of the children's corner
MEETING_OCCUPANTS = 30

# The enclosed stair has 20 risers of 0.17 and a landing at 1.7, the spiral 18 risers of 0.189. The
# upper floor is the last tread of each.
STAIR_WIDTH = 1.2
STAIR = switchback((1.9, 10.28), 90, width=STAIR_WIDTH, risers=(10, 10), going=0.28)
SPIRAL_CENTRE = (8.0, 4.0)
SPIRAL_RADII = (0.1, 1.1)
SPIRAL = spiral(SPIRAL_CENTRE, *SPIRAL_RADII, risers=18, start=20, sweep=360)
RAMP = ((13.0, 0.75), (19.0, 0.75))  # 1 in 12
RAMP_WIDTH = 1.5

# Holes in the upper floor.
VOID = rect(1.8, 2, 5.4, 6.4)
STAIR_WELL = rect(0, 10.28, 2.5, 14)
SPIRAL_WELL = shapely.Polygon([SPIRAL_CENTRE, *arc(SPIRAL_CENTRE, 1.15, 90, 360, 9)])
LIFT = rect(2.7, 8.6, 4.7, 10.6)

CORNER = rect(19, 0, 24, 4)
BALCONY = rect(11, -2.3, 15, -0.3)
_CORE = {
    "Stair": rect(0, 8.6, 2.5, 14),
    "Lift": LIFT,
    "Store": rect(2.7, 8.6, 7.5, 14) - rect(2.7, 8.6, 4.9, 10.8),
    "Toilets": rect(7.7, 8.6, 11.5, 14),
}
GROUND_ROOMS = {
    "Entrance hall": rect(0, 0, 9.9, 8.4),
    "Reading room": rect(10.1, 0, 24, 8.4) - CORNER,
    "Children's corner": CORNER,
    "Meeting room": rect(16.1, 8.6, 24, 14),
    "Office": rect(11.7, 8.6, 15.9, 14),
    **_CORE,
}
UPPER_ROOMS = {
    "Gallery": rect(0, 0, 15.9, 8.4) - VOID - SPIRAL_WELL,
    "Classroom": rect(16.1, 0, 24, 8.4),
    "Study": rect(11.7, 8.6, 24, 14),
    "Balcony": BALCONY,
    **_CORE,
}

# In m², with columns and furniture. The upper "Stair" includes its well, the gallery no hole.
_CORE_AREAS = {"Stair": 13.5, "Lift": 4.0, "Store": 21.08, "Toilets": 20.52}
GROUND_AREAS = {
    "Entrance hall": 83.16,
    "Reading room": 96.76,
    "Children's corner": 20.0,
    "Meeting room": 42.66,
    "Office": 22.68,
    **_CORE_AREAS,
}
UPPER_AREAS = {"Gallery": 114.74, "Classroom": 66.36, "Study": 66.42, "Balcony": 8.0, **_CORE_AREAS}

EXITS = {
    "Main entrance": Door((3.6, -0.15), 1.8, "DOUBLE_DOOR_SINGLE_SWING"),
    "Side exit": Door((-0.15, 9.4), 1.0),
}
_CORE_DOORS = {
    "Stair door": Door((1.25, 8.5), 1.0),
    "Lift door": Door((3.7, 8.5), 0.9, "SLIDING_TO_LEFT"),
    "Store door": Door((6.2, 8.5), 0.9),
    "Toilet door": Door((8.8, 8.5), 0.9),
}
GROUND_DOORS = {
    **EXITS,
    **_CORE_DOORS,
    "Reading room door": Door((10, 6.8), 1.6, "DOUBLE_DOOR_SINGLE_SWING"),
    "Office door": Door((13, 8.5), 0.9),
    "Meeting room door": Door((17.2, 8.5), 1.0),
}
UPPER_DOORS = {
    **_CORE_DOORS,
    "Classroom door": Door((16, 6.8), 1.0),
    "Study door": Door((13, 8.5), 0.9),
    "Balcony door": Door((13, -0.15), 0.9),
}

COLUMNS = [(13, 4), (16, 4)]  # 0.3 square
SHELVES = [rect(x, 5.2, x + 0.5, 7.2) for x in (19, 20.7, 22.4)]
TABLES = [rect(x, 2.7, x + 0.9, 4.5) for x in (11.1, 14.05, 17)]


def library() -> Model:
    model = Model("IFC4", "mm", name="Library")
    _ground_floor(model)
    _upper_floor(model)
    return model


def _ground_floor(model: Model) -> None:
    model.storey("Ground floor", 0, UPPER_LEVEL - SLAB)
    _shell(model, holes=[LIFT])
    model.wall((10, 0), (10, 8.4))
    model.wall((16, 8.6), (16, 14))
    _doors(model, GROUND_DOORS)
    _spaces(model, GROUND_ROOMS, "0")
    for at in COLUMNS:
        model.column(at)
    for number, shelf in enumerate(SHELVES, start=1):
        model.furniture(shelf, 1.8, name=f"Shelf {number}")
    for number, table in enumerate(TABLES, start=1):
        model.furniture(table, name=f"Table {number}")

    model.slab(CORNER, top=CORNER_LEVEL, thickness=CORNER_LEVEL, name="Platform")
    model.ramp(*RAMP, RAMP_WIDTH, CORNER_LEVEL, name="Ramp")
    edge = [(x, y, CORNER_LEVEL) for x, y in [(19.025, 1.525), (19.025, 3.975), (24, 3.975)]]
    model.railing([(13, 1.525, 0), *edge], name="Platform railing")
    _stairs(model)


def _stairs(model: Model) -> None:
    model.stair(STAIR, UPPER_LEVEL, has_last_tread=False, kind="HALF_TURN_STAIR", name="Main stair")
    model.stair(SPIRAL, UPPER_LEVEL, has_last_tread=False, kind="SPIRAL_STAIR", name="Spiral stair")
    post = shapely.Point(SPIRAL_CENTRE).buffer(SPIRAL_RADII[0], quad_segs=3)
    model.block("IfcColumn", post, UPPER_LEVEL + 1.1, "Newel")
    rim = arc(SPIRAL_CENTRE, SPIRAL_RADII[1] + 0.04, 20, 360, len(SPIRAL) - 1)
    path = [(*at, UPPER_LEVEL * step / len(SPIRAL)) for step, at in enumerate(rim, start=1)]
    model.railing(path, 0.9, name="Spiral railing")


def _upper_floor(model: Model) -> None:
    model.storey("First floor", UPPER_LEVEL, 3.0)
    _shell(model, holes=[VOID, STAIR_WELL, SPIRAL_WELL, LIFT])
    model.wall((16, 0), (16, 8.4))
    _doors(model, UPPER_DOORS)
    _spaces(model, UPPER_ROOMS, "1")
    model.railing(VOID.exterior.coords, name="Gallery railing")
    rim = arc(SPIRAL_CENTRE, 1.2, 90, 360, 9)
    model.railing([SPIRAL_CENTRE, *rim], name="Spiral well railing")
    model.railing([(1.25, 10.28), (2.5, 10.28)], name="Stair well railing")
    model.slab(BALCONY, name="Balcony")
    model.railing([(11, -0.3), (11, -2.3), (15, -2.3), (15, -0.3)], name="Balcony railing")
    model.roof(INSIDE.buffer(OUTER_WALL, join_style="mitre"), name="Roof")


def _shell(model: Model, holes: list[shapely.Polygon]) -> None:
    """The slab, walls and windows that both floors have."""
    model.room(INSIDE, OUTER_WALL, holes)
    model.wall((0, 8.5), (24, 8.5))
    for x in (2.6, 7.6, 11.6):
        model.wall((x, 8.6), (x, 14))
    model.wall((4.8, 8.6), (4.8, 10.8))
    model.wall((2.7, 10.7), (4.7, 10.7))
    for at in [(7.5, 0), (17.5, 0), (21.5, 0), (24, 6), (20, 14), (13.8, 14), (0, 4.2)]:
        model.window(at, 2.4, sill=1.2)


def _doors(model: Model, doors: dict[str, Door]) -> None:
    for name, (at, width, operation) in doors.items():
        is_external = not INSIDE.contains(shapely.Point(at))
        model.door(at, width, name=name, operation=operation, IsExternal=is_external)


def _spaces(model: Model, rooms: dict[str, shapely.Polygon], floor: str) -> None:
    particulars = {
        "Meeting room": {"OccupancyNumber": MEETING_OCCUPANTS},
        "Children's corner": {"base": CORNER_LEVEL, "height": UPPER_LEVEL - SLAB - CORNER_LEVEL},
    }
    for number, (name, outline) in enumerate(rooms.items(), start=1):
        # In normal form, the corners' order does not depend on the version of GEOS.
        model.space(outline.normalize(), name, f"{floor}.{number:02}", **particulars.get(name, {}))


if __name__ == "__main__":
    library().save(PATH)
