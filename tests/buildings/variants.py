"""A building, a change that cannot make it slower, and another drawing of it."""

from dataclasses import dataclass, replace

from buildings.chance import Chance
from buildings.description import Building
from buildings.drawing import Drawing
from buildings.fittings import outer_stretch, widened
from buildings.generator import building_of
from buildings.ordinary import is_ordinary

ATTEMPTS = 10  # to find room for a change, before another kind is tried


@dataclass(frozen=True)
class Variant:
    name: str
    building: Building
    drawing: Drawing


def variants_of(seed):
    """The original, an eased one and a redrawn one."""
    chance, building = Chance(seed, 1), building_of(seed)
    drawing = Drawing(angle=chance.number(0, 360) * chance.happens(0.25))
    original = Variant("original", building, drawing)
    return original, _eased(chance, original), _redrawn(chance, original)


def wider_door(chance, building):
    extra = chance.length(0.1, 0.8)
    before = chance.pick([0, extra / 2, extra])
    exits, doors = list(building.exits), list(building.doors)
    if doors and chance.happens(0.5):
        k = chance.count(0, len(doors) - 1)
        doors[k] = replace(doors[k], line=widened(doors[k].line, before, extra - before))
    else:
        k = chance.count(0, len(exits) - 1)
        exits[k] = widened(exits[k], before, extra - before)
    return replace(building, exits=exits, doors=doors)


def one_more_exit(chance, building):
    added = outer_stretch(chance, building, chance.door_width())
    return replace(building, exits=[*building.exits, added])


def fewer_people(chance, building):
    """From one group only, which also shifts the load between the ways out."""
    groups, k = list(building.groups), chance.count(0, len(building.groups) - 1)
    groups[k] = replace(groups[k], count=int(groups[k].count * chance.number(0.6, 0.97)))
    return replace(building, groups=groups)


def _eased(chance, original):
    # Fewer people seldom show a fault, so they come up least often.
    changes = chance.shuffled([wider_door, one_more_exit] * 2 + [fewer_people])
    drafts = (
        Variant(change.__name__, change(chance, original.building), original.drawing)
        for change in changes
        for _ in range(ATTEMPTS)
    )
    return next(draft for draft in drafts if is_ordinary(draft.building))


def _redrawn(chance, original):
    changes = [
        ("turned", {"angle": chance.number(0, 360)}),
        ("turned", {"angle": original.drawing.angle + chance.pick([1, 30, 45, 90])}),
        ("mirrored", {"is_mirrored": True}),
        ("exits_as_stubs", {"exits_as": "stub"}),
        ("exits_as_strips", {"exits_as": "strip"}),
    ]
    if original.building.doors:
        changes.append(("doors_named", {"names_doors": True}))
    name, change = chance.pick(changes)
    return Variant(name, original.building, replace(original.drawing, **change))
