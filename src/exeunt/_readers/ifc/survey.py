"""From a model's elements to the network of its floors."""

from exeunt._readers.ifc.barriers import Obstructions
from exeunt._readers.ifc.doorways import holes_of, on_its_floor
from exeunt._readers.ifc.elements import Contents, Role
from exeunt._readers.ifc.fitting import between_walls
from exeunt._readers.ifc.flights import BOTTOM, TOP
from exeunt._readers.ifc.ground import RAISED, stated_ground
from exeunt._readers.ifc.network import Network
from exeunt._readers.ifc.patches import Level, floor_patches, levels_of
from exeunt._readers.ifc.plots import plot_of
from exeunt._readers.ifc.sky import Sky
from exeunt._readers.ifc.spaces import OFF_LEVEL, space_patches, spaces_of
from exeunt._readers.ifc.stairways import stairways_of

_SMALLEST_LEVEL = 1.5  # m²


def survey_of(contents: Contents) -> Network:
    """Only levels with a sign of use are looked at, as a model has many that are ledges."""
    spaces, slabs = spaces_of(contents), floor_patches(contents)
    holes = [on_its_floor(hole, slabs) for hole in holes_of(contents)]
    doors = [hole for hole in holes if hole.is_a_way]
    floors = slabs + space_patches(spaces, slabs, doors)
    stairways, patches = stairways_of(contents, floors, doors)
    met = {end for stairway in stairways for end in stairway.ends}
    obstructions, sky = Obstructions(contents, holes), Sky(contents)
    levels = [
        level
        for level in levels_of(patches, sky.is_hidden)
        if met & {*level.patches} or _is_used(level, contents)
    ]
    level_of = {patch: level for level in levels for patch in level.patches}
    barriers = {level: obstructions.at(level.height) for level in levels}
    fitted = {}
    for stairway in stairways:
        upper, lower = (level_of[end] for end in stairway.ends)
        if upper is not lower:
            walls = barriers[upper].walls, barriers[lower].walls
            fitted[between_walls(stairway, walls, obstructions)] = upper, lower
    heights = [level.height for level in levels]
    plots, ground = {}, stated_ground(contents, heights, otherwise=min(heights, default=0))
    for level in levels:
        mouths = [
            (stairway.flights[end], end)
            for stairway, ends in fitted.items()
            for end in (TOP, BOTTOM)
            if ends[end] is level
        ]
        plots[level] = plot_of(
            level, barriers[level], mouths, spaces, sky, is_upstairs=level.height > ground + RAISED
        )
    ends = {way: (plots[upper], plots[lower]) for way, (upper, lower) in fitted.items()}
    return Network(list(plots.values()), ends)


def _is_used(level: Level, contents: Contents) -> bool:
    signs = contents.having(Role.DOOR, Role.SPACE, Role.WALL)
    return sum(patch.shape.area for patch in level.patches) >= _SMALLEST_LEVEL and any(
        abs(sign.bottom - level.height) <= OFF_LEVEL for sign in signs
    )
