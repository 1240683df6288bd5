"""How much smoke slows people, and how much of it they see along a way."""

import math

from exeunt._compiled import helper, known, wide
from exeunt._engine.breathing import has_fire
from exeunt._engine.doors import passes
from exeunt._engine.world import World
from exeunt._fire.air import smoke_at, thickest_at
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._models.standard import constants
from exeunt._models.standard.routes import route_from
from exeunt._models.standard.state import SmokeHabits, Terrain
from exeunt._scenario.fire import Fire

_VISIBILITY_FACTORS = {"slowest": 2.0, "fridolf": 2.0, "fridolf-3": 3.0}


def smoke_habits(fire: Fire | None) -> SmokeHabits:
    """As the scenario has them."""
    if fire is None:
        return SmokeHabits(False, 0.0, False)
    is_linear = fire.walking in ("slowest", "frantzich-nilsson")
    return SmokeHabits(is_linear, _VISIBILITY_FACTORS.get(fire.walking, 0.0), fire.is_avoided())


@helper
def slowing(world: World, terrain: Terrain, speed: float, one: int, other: int) -> float:
    """How many times longer all takes between two sites, for someone of this free speed."""
    if not has_fire(world):
        return 1.0
    now, habits = world.clock[0].now, terrain.smoke
    smoke, share = max(smoke_at(world.air, one, now), smoke_at(world.air, other, now)), 1.0
    if habits.is_linear:
        share = min(max(1 - constants.SMOKE_LOSS * smoke, constants.LEAST_SHARE_IN_SMOKE), 1.0)
    if 0 < habits.visibility_factor < constants.FREE_VISIBILITY * smoke:
        lost = constants.BLIND_LOSS * (constants.FREE_VISIBILITY - habits.visibility_factor / smoke)
        share = min(share, max(speed - lost, constants.BLIND_SPEED) / speed)
    return 1 / share


@helper
def may_see(world: World, terrain: Terrain, depth: float) -> bool:
    """Whether people mind smoke, and any way can have more than this optical depth by now."""
    if not terrain.smoke.is_avoided:
        return False
    thickest = thickest_at(world.air, world.clock[0].now)
    return bool(thickest > world.air.haze and thickest * constants.SMOKE_SIGHT > depth)


@helper
def is_thick(world: World, site: int) -> bool:
    """Whether thick smoke has been at a site. It never clears, so that nobody dithers."""
    return bool(world.air.places[site].thick_from <= world.clock[0].now + world.air.alarm)


@helper
def smoke_ahead(
    world: World, terrain: Terrain, site: int, route: int, length: float, enough: float
) -> tuple[float, bool]:
    """The optical depth of a way so long, and whether all up to its portal is in sight.

    What lies round a bend or beyond the portal is taken to be like the last that can be seen.
    Nobody looks further once the depth is more than `enough`.
    """
    eye, label = terrain.spots[site], wide(terrain.routes[route].label)
    length = min(length, constants.SMOKE_SIGHT)
    depth, walked, smoke, is_through = 0.0, 0.0, _seen(world, site), False
    while walked < length and depth <= enough and not is_through:
        slot = _steepest(terrain, route)
        if slot == NONE:
            break
        ahead = known(world.links[site, slot])
        here, there = terrain.spots[site], terrain.spots[ahead]
        step = math.sqrt((there.x - here.x) ** 2 + (there.y - here.y) ** 2)
        chord = math.sqrt((there.x - eye.x) ** 2 + (there.y - eye.y) ** 2)
        if walked > constants.ROUND_A_BEND * chord:
            break
        smoke = _seen(world, ahead)
        depth, walked = depth + smoke * step, walked + step
        route = route_from(terrain, route, site, ahead)
        is_through = route == NONE or terrain.routes[route].distance <= 0
        is_through |= passes(world, site, slot, label)
        site = ahead
    return depth + smoke * max(length - walked, 0.0) * (depth <= enough), is_through


@helper
def _seen(world: World, site: int) -> float:
    smoke = smoke_at(world.air, site, world.clock[0].now)
    return smoke if smoke > world.air.haze else 0.0


@helper
def _steepest(terrain: Terrain, route: int) -> int:
    best, steepest = wide(NONE), wide(0)
    for slot in range(SLOTS):
        if terrain.routes[route].slope[slot] > steepest:
            best, steepest = slot, wide(terrain.routes[route].slope[slot])
    return best
