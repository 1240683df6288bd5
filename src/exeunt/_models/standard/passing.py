"""Streams that meet: people squeeze past each other rather than lock."""

from exeunt._compiled import helper, wide
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE
from exeunt._lattice.marching import BARRED
from exeunt._models.standard.bonds import is_bonded
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._models.standard.steps import Step, plan_step, take_step
from exeunt._processor import lowest_bit

_SQUEEZE = 1.5  # how much longer a step takes past someone else
_INSISTENCE = 8.0  # seconds of standing, after which one passes anyone who is bound elsewhere


@helper
def squeeze_past(
    world: World, terrain: Terrain, traffic: Traffic, person: int, bonds: int, may_insist: bool
) -> bool:
    """Change places with someone in the way who waits too, and is bound somewhere else."""
    entry = world.people[person]
    site, insists = wide(entry.site), may_insist and entry.turn - entry.ready > _INSISTENCE
    slots = bonds if insists else bonds & traffic.marks[site].waiters
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        if not _would_swap(world, terrain, traffic, person, slot, insists):
            continue
        other = wide(world.sites[world.links[site, slot]].occupant)
        back = wide(terrain.spots[site].back[slot])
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
def _would_swap(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slot: int, insists: bool
) -> bool:
    site = wide(world.people[person].site)
    other = wide(world.sites[world.links[site, slot]].occupant)
    walker, blocker = traffic.walkers[person], traffic.walkers[other]
    if blocker.route == NONE:
        return False
    route = terrain.routes[blocker.route]
    is_same_way = route.label == terrain.routes[walker.route].label
    if is_same_way and blocker.field == walker.field:
        return False
    if world.people[other].ready > world.clock[0].now:
        return False
    return is_bonded(world, terrain, traffic, site, slot) or bool(
        insists
        and not (is_same_way and route.label >> 1 < len(world.gates))
        and route.distance > 0
        and route.slope[terrain.spots[site].back[slot]] != BARRED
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
