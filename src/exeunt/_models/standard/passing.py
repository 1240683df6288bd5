"""Streams that meet: people keep to lanes, and squeeze past each other rather than lock."""

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import BARRED
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import Step, is_bonded, plan_step, slot_to, take_step

_TRACE_LIFE = 5.0  # seconds for which people mind who last came through a site
_AVOIDANCE = 0.02  # the weight that is left to a site in an oncoming lane
_SQUEEZE = 2.0  # how much longer a step takes past someone else
_INSISTENCE = 8.0  # seconds of standing, after which one passes anyone who is bound elsewhere


@helper
def lane_weight(world: World, terrain: Terrain, traffic: Traffic, person: int, site: int) -> float:
    """Less than 1 for a site that someone has lately left in the opposite direction."""
    entry, trace = world.people[person], traffic.traces[site]
    if trace.goal == world.legs[entry.leg] or trace.time + _TRACE_LIFE < world.clock[0].now:
        return 1.0
    here, there = terrain.spots[entry.site], terrain.spots[site]
    is_oncoming = trace.dx * (there.x - here.x) + trace.dy * (there.y - here.y) < -0.01
    return _AVOIDANCE if is_oncoming else 1.0


@helper
def squeeze_past(world: World, terrain: Terrain, traffic: Traffic, person: int, bonds: int) -> bool:
    """Change places with someone in the way who waits too, and is bound somewhere else."""
    entry = world.people[person]
    for slot in range(SLOTS):
        other = world.sites[world.links[entry.site, slot]].occupant if bonds >> slot & 1 else NONE
        if other == NONE or not _would_swap(world, terrain, traffic, person, other):
            continue
        back = slot_to(world, world.people[other].site, entry.site)
        start = max(entry.turn, world.people[other].ready)
        mine = plan_step(world, terrain, traffic, person, slot, start)
        theirs = plan_step(world, terrain, traffic, other, back, start)
        start = max(mine.start, theirs.start)
        is_leaving = mine.exit != NONE or theirs.exit != NONE
        if start < world.clock[0].horizon and not is_leaving:
            take_step(world, terrain, traffic, person, _squeezed(mine, start))
            take_step(world, terrain, traffic, other, _squeezed(theirs, start))
            return True
    return False


@helper
def _would_swap(world: World, terrain: Terrain, traffic: Traffic, person: int, other: int) -> bool:
    entry, walker, blocker = world.people[person], traffic.walkers[person], traffic.walkers[other]
    if blocker.route == NONE or world.people[other].ready > world.clock[0].now:
        return False
    route = terrain.routes[blocker.route]
    if blocker.field == walker.field and route.label == terrain.routes[walker.route].label:
        return False
    if is_bonded(world, traffic, other, entry.site):
        return True
    return bool(
        entry.turn - entry.ready > _INSISTENCE
        and route.distance > 0
        and route.slope[slot_to(world, world.people[other].site, entry.site)] != BARRED
    )


@helper
def _squeezed(step: Step, start: float) -> Step:
    return Step(
        step.slot,
        step.route,
        step.exit,
        step.climb,
        step.progress,
        step.length,
        step.pace,
        start,
        _SQUEEZE * step.duration,
    )
