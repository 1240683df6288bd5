"""Streams that meet: people squeeze past each other rather than lock."""

from exeunt._compiled import helper, wide
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE, SLOTS
from exeunt._lattice.marching import BARRED
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import Step, is_bonded, plan_step, slot_to, take_step

_SQUEEZE = 1.5  # how much longer a step takes past someone else
_INSISTENCE = 8.0  # seconds of standing, after which one passes anyone who is bound elsewhere


@helper
def squeeze_past(world: World, terrain: Terrain, traffic: Traffic, person: int, bonds: int) -> bool:
    """Change places with someone in the way who waits too, and is bound somewhere else."""
    site = wide(world.people[person].site)
    for slot in range(SLOTS):
        other = wide(world.sites[world.links[site, slot]].occupant if bonds >> slot & 1 else NONE)
        if other == NONE or not _would_swap(world, terrain, traffic, person, other):
            continue
        back = slot_to(world, wide(world.people[other].site), site)
        start = max(world.people[person].turn, world.people[other].ready)
        mine = plan_step(world, terrain, traffic, person, slot, start)
        theirs = plan_step(world, terrain, traffic, other, back, start)
        start = max(mine.start, theirs.start)
        if start < world.clock[0].horizon and mine.exit == NONE and theirs.exit == NONE:
            for turn in range(2):
                who, step = (other, theirs) if turn else (person, mine)
                take_step(world, terrain, traffic, who, _squeezed(step, start))
            return True
    return False


@helper
def _would_swap(world: World, terrain: Terrain, traffic: Traffic, person: int, other: int) -> bool:
    entry, walker, blocker = world.people[person], traffic.walkers[person], traffic.walkers[other]
    if blocker.route == NONE or world.people[other].ready > world.clock[0].now:
        return False
    route = terrain.routes[blocker.route]
    is_same_way = route.label == terrain.routes[walker.route].label
    if is_same_way and blocker.field == walker.field:
        return False
    if is_bonded(world, traffic, other, wide(entry.site)):
        return True
    return bool(
        entry.turn - entry.ready > _INSISTENCE
        and not (is_same_way and route.label >> 1 < len(world.gates))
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
        step.free_duration,
        start,
        _SQUEEZE * step.duration,
    )
