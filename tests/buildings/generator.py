"""An ordinary building for every seed."""

import copy

import shapely
from buildings import families, fittings, storeys
from buildings.chance import Chance
from buildings.description import GROUND, Group, Zone
from buildings.ordinary import is_ordinary
from shapely import affinity

FAMILIES = (
    families.hall,
    families.suite,
    families.offices,
    families.wings,
    families.oblique,
    families.curved,
    families.porches,
    families.exit_bank,
    families.inner_bank,
    families.wide_opening,
    storeys.straight_stairs,
    storeys.switchback_stairs,
)
FEWEST_PEOPLE, MOST_PEOPLE = 60, 500
PEOPLE_PER_METRE_OF_EXIT = 35  # half a minute of queue, so that the bottlenecks matter
DENSEST_START = 2.5


def family_of(seed):
    return FAMILIES[seed % len(FAMILIES)]


def building_of(seed):
    chance = Chance(seed)
    while not is_ordinary(building := family_of(seed)(chance)):
        pass
    building = _furnished(chance, building)
    building.groups = _groups(chance, building)
    building.zones = [_zone(chance, building, size) for size in _zone_sizes(chance)]
    return building


def _furnished(chance, building):
    for add, probability in (
        (fittings.add_obstacle_before_opening, 0.35),
        (fittings.add_cupboard_over_exit, 0.2),
        (fittings.add_cupboard_at_wall, 0.3),
        (fittings.add_pillars, 0.35),
    ):
        if chance.happens(probability):
            add(chance, draft := copy.deepcopy(building))
            building = draft if is_ordinary(draft) else building
    return building


def _groups(chance, building):
    """A crowd in one part of a floor or all over it, and often others elsewhere."""
    enough = PEOPLE_PER_METRE_OF_EXIT * sum(line.length for line in building.exits)
    total = chance.count(int(min(max(FEWEST_PEOPLE, enough), 0.8 * MOST_PEOPLE)), MOST_PEOPLE)
    if total > 2 * enough and chance.happens(0.6):  # long queues cost time and show no more
        total = max(FEWEST_PEOPLE, total // 2)
    crowded = chance.pick([name for name in building.floors if name != GROUND] or [GROUND])
    others = [name for name in building.floors if chance.happens(0.5)]
    few = total // (4 * len(building.floors))
    groups = [Group(few, building.floors[name].outline, name) for name in others]
    count, outline = total - few * len(others), building.floors[crowded].outline
    walkable = building.walkable(crowded)
    for area in [_part_of(chance, outline) for _ in range(chance.pick([0, 5, 5]))]:
        if area.geom_type == "Polygon" and count < DENSEST_START * area.intersection(walkable).area:
            return [Group(count, area, crowded), *groups]
    return [Group(min(count, int(DENSEST_START * walkable.area)), outline, crowded), *groups]


def _part_of(chance, outline):
    """An end, a side or a corner."""
    shares = chance.shuffled([chance.number(0.3, 0.6), chance.pick([0.6, 1, 1])])
    corner = chance.pick(outline.envelope.exterior.coords[:4])
    part = affinity.scale(outline.envelope.buffer(0.5, join_style="mitre"), *shares, origin=corner)
    return outline.intersection(part)


def _zone_sizes(chance):
    small, thin = chance.length(0.3, 1), chance.length(0.15, 0.5)
    return (small, small), (thin, chance.length(2, 6)), (chance.length(2, 6), chance.length(2, 6))


def _zone(chance, building, size):
    """Mostly at an opening, where people are sure to come and to stand closest."""
    floor = chance.pick(list(building.floors))
    lines = [*building.openings(floor).values()]
    lines += [door.line for door in building.doors if door.floor == floor]
    walkable = building.walkable(floor)
    around = chance.pick(lines).buffer(1.5) if chance.happens(0.7) else walkable
    inside = walkable.buffer(-0.25)
    while not inside.contains(centre := shapely.Point(chance.point_in(around))):
        pass
    area = affinity.scale(centre.buffer(0.5, cap_style="square"), *size)
    return Zone(affinity.rotate(area, chance.pick([0, 90, chance.number(0, 180)])), floor)
