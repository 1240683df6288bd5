"""Where the trouble is: neighbouring patches gathered into places, and those named."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers
from exeunt._lattice.grid import ranges
from exeunt._lattice.lattice import NONE
from exeunt._lattice.layout import Kind, Passage
from exeunt._results.crowding import CONGESTED_DENSITY, LEVELS
from exeunt._results.hills import hills
from exeunt._results.maps import Maps
from exeunt._results.patches import cells_across
from exeunt._results.zone_finder import zone_at
from exeunt._scenario.schema import Zone

_MOST_PLACES = 20
_SHORTEST_JAM = 5.0  # seconds, as a mean over all runs
_SUMMIT = 0.9  # a place lies in the middle of what is above this share of its peak
_NEAR = 5.0  # metres from its middle, within which a place is named after a passage in it
_BESIDE = 2.4  # metres from its middle, within which that passage need not lie in it
_LANDING = 2.4  # metres from a queue on a stair, within which another is part of it


def jams(maps: Maps, zones: Mapping[str, Zone]) -> list[dict[str, Any]]:
    """The places where people stand, by the time that they lose there."""
    duration, delay = maps.mean("jammed"), maps.mean("delay")
    first, last = maps.mean("jammed_from", "jammed"), maps.mean("jammed_until", "jammed")
    places = _places(maps, duration * (duration >= _SHORTEST_JAM / 2))
    places = [place for place in places if duration[place].max() >= _SHORTEST_JAM]
    found = []
    for name, place in _worst(maps, zones, places, duration, delay):
        core = place[duration[place].argmax()]
        found.append(
            _where(maps, name, place)
            | {
                "runs": int(maps.runs("jammed")[core]),
                "first": float(first[core]),
                "last": float(last[core]),
                "duration": float(duration[core]),
                "held": float(delay[place].sum() / duration[core]),
                "delay": float(delay[place].sum()),
                "density": float(maps.mean("density")[place].max()),
                "significant_runs": int(maps.runs("significant")[place].max()),
            }
        )
    return found


def congestion(maps: Maps, zones: Mapping[str, Zone]) -> dict[str, Any]:
    """Significant congestion by the IMO's definition: in how many runs, where and when."""
    runs = maps.runs("significant")
    first, last, duration = (
        maps.mean(name, "significant")
        for name in ("congested_from", "congested_until", "significant")
    )
    height = maps.mean("significant")
    places = _worst(maps, zones, _places(maps, height), height, height * maps.patches.area)
    cores = [place[height[place].argmax()] for _, place in places]
    return {
        "can_occur": maps.lattice.cell_size**-2 > CONGESTED_DENSITY,
        "runs": int(maps.tally.totals["significant_runs"][0]),
        "places": [
            _where(maps, name, place)
            | {
                "runs": int(runs[core]),
                "first": float(first[core]),
                "last": float(last[core]),
                "duration": float(duration[core]),
            }
            for (name, place), core in zip(places, cores, strict=True)
        ],
    }


def level_shares(maps: Maps) -> dict[str, float]:
    """The share of all people's time inside that is spent at each level of service."""
    times = maps.tally.totals["levels"]
    return dict(zip(LEVELS, (times / max(times.sum(), 1)).tolist(), strict=True))


def _worst(
    maps: Maps, zones: Mapping[str, Zone], places: list[Integers], height: Floats, harm: Floats
) -> list[tuple[str, Integers]]:
    """Names and patches, by harm. Those of one name, as at the two jambs of an exit, become one."""
    layout, named = maps.lattice.layout, defaultdict(list)
    for place in sorted(places, key=lambda place: -harm[place].sum())[: 2 * _MOST_PLACES]:
        centred = _middle_first(maps, place, height)
        floor = layout.surfaces[maps.patches.surface[centred[0]]].floor
        named[_name(maps, zones, centred), floor].append(centred)
    merged = []
    for (name, _), parts in named.items():
        place = np.concatenate(sorted(parts, key=lambda part: -height[part].max()))
        # The room comes last, or the two sides of a door would stay two places.
        merged.append((name + _in_room(maps, zones, place) * name.startswith("at door"), place))
    return sorted(merged, key=lambda pair: -harm[pair[1]].sum())[:_MOST_PLACES]


def _middle_first(maps: Maps, place: Integers, height: Floats) -> Integers:
    """On a broad summit, chance would decide where the very peak is."""
    patches, peak = maps.patches, place[height[place].argmax()]
    above = (height[place] - _SUMMIT * height[peak]).clip(0)
    weights = above * patches.area[place] * (patches.surface[place] == patches.surface[peak])
    away = np.hypot(*(patches.xy[place] - np.average(patches.xy[place], 0, weights)).T)
    return place[np.lexsort((away, weights == 0))]


def _places(maps: Maps, height: Floats) -> list[Integers]:
    """The patches with any height, by place."""
    # A queue on a stair thins out on each landing, but is one queue.
    borders, bridges = maps.patches.borders, height * maps.patches.is_stair
    for _ in range(_steps(maps, _LANDING)):
        ends = np.flatnonzero(bridges)
        onward = borders[ends]
        np.maximum.at(bridges, onward.indices, np.repeat(bridges[ends], np.diff(onward.indptr)))
    places = [hill[height[hill] > 0] for hill in hills(np.maximum(height, bridges), borders)]
    return [place for place in places if len(place)]


def _steps(maps: Maps, length: float) -> int:
    """How many patches side by side are about so long."""
    return max(round(length / (cells_across(maps.lattice) * maps.lattice.cell_size)), 1)


def _where(maps: Maps, name: str, place: Integers) -> dict[str, Any]:
    layout, surfaces = maps.lattice.layout, maps.patches.surface[place]
    x, y = (maps.patches.xy[place[0]] + layout.origin).round(2).tolist()
    floors = {layout.surfaces[surface].floor for surface in np.unique(surfaces)}
    return {
        "place": name,
        "floor": layout.surfaces[surfaces[0]].floor,
        "x": x,
        "y": y,
        "area": round(float(maps.patches.area[place].sum()), 2),
        "floors": [floor for floor in layout.floors if floor in floors],
    }


def _in_room(maps: Maps, zones: Mapping[str, Zone], place: Integers) -> str:
    """Of its middle, where zones are rooms: a building model names those better than its doors."""
    has_rooms = any(zone.use is not None for zone in zones.values())
    return _in_zone(maps, zones, place[0]) if has_rooms else ""


def _in_zone(maps: Maps, zones: Mapping[str, Zone], patch: int) -> str:
    layout = maps.lattice.layout
    floor = layout.surfaces[maps.patches.surface[patch]].floor
    zone = zone_at(zones, floor, maps.patches.xy[patch] + layout.origin)
    return "" if zone is None else f" in {zone}"


def _name(maps: Maps, zones: Mapping[str, Zone], place: Integers) -> str:
    """After the stair of its middle; or a named passage nearby; or a narrowing and zone there."""
    layout, surface, xy = maps.lattice.layout, maps.patches.surface[place], maps.patches.xy[place]
    if (under := layout.surfaces[surface[0]]).stair:
        return f"on {under.stair_title}"
    is_near = (surface == surface[0]) & (np.hypot(*(xy - xy[0]).T) <= _NEAR)
    beside = place[:1]
    borders = maps.patches.borders
    for _ in range(_steps(maps, _BESIDE)):
        entries = ranges(borders.indptr[beside], borders.indptr[beside + 1])[1]
        beside = np.union1d(beside, borders.indices[entries])
    around = np.append(beside, place[is_near])
    named = [passage for passage in _passages_at(maps, around) if passage.kind != Kind.OPENING]
    point = shapely.Point(xy[0])
    narrowings = [p for p in _passages_at(maps, beside) if p.line.distance(point) <= _BESIDE]
    passage = min(named or narrowings, key=lambda p: p.line.distance(point), default=None)
    if passage is None or passage.kind == Kind.OPENING:
        x, y = (round(along) for along in xy[0] + layout.origin)
        narrowing = "" if passage is None else f"in a {passage.width:.1f} m passage"
        return f"{narrowing}{_in_zone(maps, zones, place[0])} near ({x}, {y})".lstrip()
    if flight := layout.stair_at(passage):
        return f"at {flight.stair_title}"
    return f"at {passage.kind.name.lower()} '{passage.name}'"


def _passages_at(maps: Maps, among: Integers) -> list[Passage]:
    """Those that are one step from these patches, and so not behind a wall."""
    lattice, sites = maps.lattice, maps.patches.sites_of(among)
    links = lattice.sites.links[sites]
    crossed = lattice.crossings.passage[np.isin(lattice.crossings.site, sites)]
    numbers = np.union1d(crossed, lattice.sites.exit[links[links != NONE]])
    return [lattice.layout.passages[number] for number in numbers if number != NONE]
