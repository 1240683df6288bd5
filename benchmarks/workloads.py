"""The scenarios that are timed."""

import math
from typing import Any

import exeunt

HALL_SIZE, HALL_PEOPLE = (30, 20), 1000
HALL_EXITS = [(x, y) for y in (0, 20) for x in (7.5, 22.5)]  # each 1 m wide


def hall(**model: Any) -> exeunt.Scenario:
    """The reference hall."""
    return _room(HALL_SIZE, HALL_EXITS, 1.0, HALL_PEOPLE, model)


def square(people: int) -> exeunt.Scenario:
    """Two people per m², and a 4 m exit in every 10 m of wall."""
    side = math.sqrt(people / 2)
    return _room((side, side), _round_the_walls(side, round(side / 10)), 4.0, people, {})


def plain_square(area: float, exits_per_side: int, people: int) -> exeunt.Scenario:
    """For varying one thing at a time."""
    side = math.sqrt(area)
    return _room((side, side), _round_the_walls(side, exits_per_side), 2.0, people, {})


def storeys(count: int) -> exeunt.Scenario:
    """Equal floors with 50 people each, and one stair."""
    landing = {"area": [34, 0, 36, 4], "arrives": [[34, 2], [34, 4]], "leaves": [[34, 0], [34, 2]]}
    flights = {"top": [[30, 2], [30, 4]], "bottom": [[30, 0], [30, 2]], "landings": [landing]}
    return exeunt.Scenario.from_dict(
        {
            "floors": {"level": {"walkable": [0, 0, 30, 20], "repeat": count, "storey_height": 4}},
            "stairs": {"main": {"upper": "level", "lower": "level", **flights}},
            "exits": {"out": {"floor": "level-1", "at": [15, 0], "width": 3}},
            "groups": {"all": {"floor": "level", "count": 50}},
        }
    )


def _round_the_walls(side: float, per_side: int) -> list[tuple[float, float]]:
    along = [(n + 0.5) * side / per_side for n in range(per_side)]
    return [at for a in along for at in ((a, 0), (a, side), (0, a), (side, a))]


def _room(
    size: tuple[float, float],
    exits: list[Any],
    width: float,
    people: int,
    model: dict[str, Any],
) -> exeunt.Scenario:
    return exeunt.Scenario.from_dict(
        {
            "floors": {"ground": {"walkable": [0, 0, *size]}},
            "exits": {f"exit-{n}": {"at": at, "width": width} for n, at in enumerate(exits)},
            "groups": {"all": {"count": people}},
            "model": model,
        }
    )
