"""The room or zone in which a place lies."""

from collections.abc import Mapping
from itertools import compress

import shapely

from exeunt._arrays import Floats
from exeunt._scenario.schema import Zone


def zone_at(zones: Mapping[str, Zone], floor: str, point: Floats) -> str | None:
    """Such as "room 'hall'": the smallest that holds a point in the user's coordinates."""
    own = [name for name, zone in zones.items() if zone.floor == floor]
    is_around = shapely.intersects([zones[name].area for name in own], shapely.Point(point))
    if not is_around.any():
        return None
    name = min(compress(own, is_around), key=lambda name: zones[name].area.area)
    return f"{noun_for(zones[name].use)} '{name}'"


def noun_for(use: str | None) -> str:
    """A zone that has a use is a room."""
    return "zone" if use is None else "room"
