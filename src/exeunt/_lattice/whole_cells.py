"""A lattice of plain whole cells, as the papers have it. Slots follow `grid.DIRECTIONS`."""

import numpy as np
import shapely

from exeunt._arrays import Floats, Integers
from exeunt._lattice import grid
from exeunt._lattice.lattice import NONE, SLOTS, Sites
from exeunt._lattice.layout import Kind, Layout, Passage, left_normal, middle
from exeunt._lattice.sight import Sight, is_clear_across, just_inside


def whole_cell_sites(layout: Layout, size: float) -> Sites:
    """A site for each cell whose centre is on the floor, and for the cells of each doorway."""
    keys: list[Integers] = []
    links, exits = [], []
    for index, surface in enumerate(layout.surfaces):
        sight = Sight(layout, index)
        own_keys = grid.cells_inside(surface.polygon, size)
        own_links = _links(own_keys, sight, size)
        own_exits = np.full(len(own_keys), NONE, np.int32)
        for number, passage in enumerate(layout.passages):
            if passage.kind == Kind.EXIT and passage.area is None and passage.surface == index:
                cells, own_links = _doorway(passage, own_keys, own_links, own_exits, sight, size)
                own_keys = np.concatenate([own_keys, cells])
                own_exits = np.concatenate([own_exits, np.full(len(cells), number, np.int32)])
        links.append(np.where(own_links == NONE, NONE, own_links + sum(map(len, keys))))
        keys.append(own_keys)
        exits.append(own_exits)
    all_keys, all_exits = np.concatenate(keys), np.concatenate(exits)
    sites = Sites(
        xy=grid.centres(all_keys, size),
        cell=grid.key_cells(all_keys).astype(np.int32),
        area=np.where(all_exits == NONE, size**2, 0).astype(np.float32),
        surface=np.repeat(np.arange(len(keys), dtype=np.int32), [len(own) for own in keys]),
        exit=all_exits,
        links=np.concatenate(links),
    )
    for passage in layout.passages:
        if passage.kind == Kind.JOINT:
            _join(layout, passage, sites, all_keys, size)
    return sites


def _links(keys: Integers, sight: Sight, size: float) -> Integers:
    links = np.column_stack([grid.find(keys, keys + step) for step in grid.KEY_STEPS]).astype(
        np.int32
    )
    is_cut = grid.find(grid.cells_touched(sight.walls, size), keys) != NONE
    site, slot = np.nonzero(links[is_cut] != NONE)
    site = np.flatnonzero(is_cut)[site]
    other = links[site, slot]
    ends = grid.centres(keys[site], size), grid.centres(keys[other], size)
    blocked = ~sight.is_clear(*ends, may_graze=True)
    links[site[blocked], slot[blocked]] = links[other[blocked], (slot[blocked] + 4) % SLOTS] = NONE
    # A diagonal may pass one corner, but may not squeeze between two.
    for diagonal in range(1, SLOTS, 2):
        has_way_round = np.zeros(len(keys), bool)
        sides = (diagonal - 1, (diagonal + 1) % SLOTS)
        for first, second in (sides, sides[::-1]):
            has_way_round |= (links[:, first] != NONE) & (links[links[:, first], second] != NONE)
        links[~has_way_round, diagonal] = NONE
    return links


def _doorway(
    doorway: Passage, keys: Integers, links: Integers, exits: Integers, sight: Sight, size: float
) -> tuple[Integers, Integers]:
    """As many cells just outside the wall as its width rounds to, and the links with them added."""
    edge = np.flatnonzero((links == NONE).any(axis=1) & (exits == NONE))
    xy = grid.centres(keys[edge], size)
    is_near = shapely.dwithin(doorway.line, shapely.points(xy), 1.5 * size)
    edge, xy = edge[is_near], xy[is_near]
    edge = edge[sight.is_clear(xy, _nearest_on(doorway.line, xy))]
    site, slot = np.nonzero(links[edge] == NONE)
    site = edge[site]
    beyond = keys[site] + grid.KEY_STEPS[slot]
    inward, centre = left_normal(doorway.line), middle(doorway.line)
    is_outside = (grid.centres(beyond, size) - centre) @ inward < 1e-4
    outward_slot = 2 * np.argmin(grid.DIRECTIONS[::2] @ inward)
    candidates = np.unique(beyond[is_outside & (slot == outward_slot)])
    aside = np.abs((grid.centres(candidates, size) - centre) @ (inward[1], -inward[0]))
    count = max(1, int(doorway.width / size + 0.5 + 1e-6))
    cells = np.sort(candidates[np.argsort(aside.round(6), kind="stable")[:count]])
    target = grid.find(cells, beyond)
    site, slot, target = (
        site[target != NONE],
        slot[target != NONE],
        target[target != NONE] + len(keys),
    )
    links = np.concatenate([links, np.full((len(cells), SLOTS), NONE, np.int32)])
    links[site, slot], links[target, (slot + 4) % SLOTS] = target, site
    return cells, links


def _nearest_on(line: shapely.Geometry, points: Floats) -> Floats:
    along = shapely.line_locate_point(line, shapely.points(points))  # type: ignore[call-overload]
    along = np.clip(along, 0.02, shapely.length(line) - 0.02)
    return just_inside(line, shapely.get_coordinates(shapely.line_interpolate_point(line, along)))  # type: ignore[call-overload]


def _join(layout: Layout, joint: Passage, sites: Sites, keys: Integers, size: float) -> None:
    upper, lower = (
        np.flatnonzero((sites.surface == surface) & (sites.exit == NONE))
        for surface in (joint.surface, joint.lower_surface)
    )
    upper = upper[shapely.dwithin(joint.line, shapely.points(sites.xy[upper]), 1.5 * size)]
    sights = Sight(layout, joint.surfaces[0]), Sight(layout, joint.surfaces[1])
    for slot, step in enumerate(grid.KEY_STEPS):
        found = grid.find(keys[lower], keys[upper] + step)
        above, below = upper[found != NONE], lower[found[found != NONE]]
        back = (slot + 4) % SLOTS
        usable = (sites.links[above, slot] == NONE) & (sites.links[below, back] == NONE)
        usable &= is_clear_across(joint.line, joint.width, sights, sites.xy[above], sites.xy[below])
        sites.links[above[usable], slot] = below[usable]
        sites.links[below[usable], back] = above[usable]
