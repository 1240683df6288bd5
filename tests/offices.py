"""A building of many rooms, as a building model resolves to: a zone, a door and a group each."""

from typing import Any

import shapely

from exeunt._scenario.room_groups import group_in_room

FLOORS = ("Level 1 +1.50", "1. Obergeschoss", "Уровень 3")
NAMES = (
    "{} OPEN OFFICE",
    "0-{} Wasser-/Gasverteilung",
    "1.{} Büro",
    "{} Студия-гостиная",
    '={} "Lab": <b>O\'Neil</b> $x^$',
    "{} 会議室",
)
WIDTH, DEPTH, CORRIDOR = 4.0, 5.0, 2.0


def offices(floors: int, rooms: int) -> dict[str, Any]:
    """Rooms on both sides of a corridor, which has a stair at each end and exits at the bottom."""
    length = WIDTH * ((rooms + 1) // 2)
    data: dict[str, Any] = {
        k: {} for k in ("floors", "exits", "doors", "stairs", "zones", "groups")
    }
    for level, floor in enumerate(FLOORS[:floors]):
        parts = [shapely.box(0, -1, length, 1)]
        for number in range(rooms):
            x, side = WIDTH * (number // 2), (1, -1)[number % 2]
            room = shapely.box(x + 0.1, 1.2 * side, x + WIDTH - 0.1, (1.2 + DEPTH) * side)
            parts += [room, shapely.box(x + 0.5, side, x + 1.4, 1.2 * side)]
            name = NAMES[number % len(NAMES)].format(100 * (level + 1) + number)
            line = [[x + 0.5, 1.1 * side], [x + 1.4, 1.1 * side]]
            data["doors"][f"door-{level}{number:04x}"] = {"floor": floor, "line": line}
            place = {"floor": floor, "area": list(room.bounds)}
            data["zones"][name] = place | {"use": "adb-office"}
            data["groups"][group_in_room("people", name)] = place | {"count": 2 + number % 5}
        data["zones"][f"Corridor {level}"] = {"floor": floor, "area": [0, -1, length, 1]}
        for end, x, outward in (("west", 0, -1), ("east", length, 1)):
            parts.append(shapely.box(x, -1, x + 2 * outward, 3))
            if level:
                data["stairs"][f"{end} {level}"] = _stair(level, x + 2 * outward, outward)
            else:
                data["exits"][end] = {"floor": floor, "at": [x + outward, -1], "width": 1.2}
        data["floors"][floor] = {"walkable": shapely.union_all(parts).wkt, "elevation": 3 * level}
    return data | {"title": "Offices"}


def _stair(level: int, x: float, outward: int) -> dict[str, Any]:
    far = x + 2.5 * outward
    landing = {
        "area": list(shapely.box(far, 0.4, far + 1.2 * outward, 3).bounds),
        "arrives": [[far, 1.8], [far, 3]],
        "leaves": [[far, 0.4], [far, 1.6]],
    }
    return {
        "upper": FLOORS[level],
        "lower": FLOORS[level - 1],
        "top": [[x, 1.8], [x, 3]],
        "bottom": [[x, 0.4], [x, 1.6]],
        "landings": [landing],
    }
