"""The part of a domain that is out of doors."""

from collections.abc import Callable, Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.fds.footprints import HAIR, between, footprint, grown, outer, tidied
from exeunt._readers.fds.section import Section
from exeunt._readers.geometry import closed, polygons_of, single_parts, united

_WIDEST_DOOR = 3.0  # metres; walls with no wider gap enclose a room, even one with no roof
_OPEN_SHARE = 0.25  # of the domain's boundary round a place under the sky
_APRON = 2.5  # metres from an OPEN side, on average
_EAVES = 1.25  # metres from the open air, on average
_CORNER = 0.5  # metres that an OPEN side runs on round a corner
_HALF_WALL = 0.025


def open_air(section: Section, inside: Iterable[BaseGeometry] = ()) -> BaseGeometry:
    """What has no roof, lies outside the walls and reaches an OPEN side of the domain."""
    domain, head = section.domain, section.band[1]
    opened = footprint(section.sides["snapped"], 2 * HAIR)
    if domain.is_empty or opened.is_empty:
        return shapely.Polygon()
    # At head height, as neither a parapet nor a parked car makes a room.
    walls = footprint(outer(between(section.in_the_way, head - 0.05, head)))
    rim = domain.boundary.difference(opened).buffer(_HALF_WALL, cap_style="flat")
    clear = tidied(domain.difference(closed(united([walls, rim]), _WIDEST_DOOR)))
    places = list(inside)
    clear = tidied(clear.difference(united(places)))
    bare = clear.difference(section.roofs)

    def parts(shape: BaseGeometry, test: Callable[..., bool]) -> BaseGeometry:
        return united(
            part
            for part in polygons_of(shape)
            if part.area > HAIR * part.length  # not the seam along an OPEN vent
            and test(part, part.boundary.intersection(opened), domain)
            and not any(part.contains(place) for place in places)
        )

    air = parts(bare.intersection(section.sky), _is_yard) or parts(bare, _is_margin)
    if air.is_empty:
        return air
    air = _with_fringes(air, clear, lambda _: _EAVES)
    niches = domain.difference(united([walls, section.roofs, *places]))
    return _with_fringes(air, niches, lambda mouth: min(mouth / 2, _EAVES))


def _is_yard(part: BaseGeometry, opened: BaseGeometry, domain: BaseGeometry) -> bool:
    """A hall whose roof is not modelled has far more wall than opening."""
    edge = part.boundary.intersection(grown(domain.boundary, 2 * _HALF_WALL))
    return opened.length > max(_OPEN_SHARE * edge.length, _CORNER)


def _is_margin(part: BaseGeometry, opened: BaseGeometry, _: BaseGeometry) -> bool:
    """Under a closed top it may be a tunnel, unless it is shallow or open round a corner."""
    if opened.length < _CORNER:
        return False
    bounds = shapely.bounds(np.array(single_parts(grown(opened))))
    turns_corner = ((bounds[:, 2:] - bounds[:, :2]).min(axis=1) > _CORNER).any()
    return bool(turns_corner) or part.area <= _APRON * opened.length


def _with_fringes(
    air: BaseGeometry, space: BaseGeometry, deepest: Callable[[float], float]
) -> BaseGeometry:
    """With the parts of `space` beside it that are shallow for the length of their mouth."""
    reach = grown(air)
    fringes = []
    for part in polygons_of(tidied(space.difference(air))):
        mouth = part.boundary.intersection(reach).length
        if part.area <= mouth * deepest(mouth):
            fringes.append(part)
    return tidied(united([air, *fringes]))
