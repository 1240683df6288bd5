"""Who waits sleeps, bonded to the sites in their way, and wakes when one of those is free."""

from exeunt._compiled import Record, helper, known, wide
from exeunt._engine.agenda import schedule
from exeunt._engine.world import World
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._processor import lowest_bit


@helper
def sleep(
    world: World, terrain: Terrain, traffic: Traffic, person: int, slots: int, until: float
) -> None:
    """Bond someone to the sites in `slots`, a bit for each."""
    site = known(world.people[person].site)
    traffic.marks[site].bonds = slots
    traffic.marks[site].bound_for = destination(traffic.walkers[person])
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        traffic.marks[known(world.links[site, slot])].waiters |= 1 << terrain.spots[site].back[slot]
    schedule(world, person, until)


@helper
def destination(walker: Record) -> int:
    """A short number that tells apart those who head for different portals or zones."""
    return wide(walker.queue_label + walker.is_for_zone * walker.field) & 0xFFFF


@helper
def vacate(world: World, terrain: Terrain, traffic: Traffic, site: int, free_at: float) -> None:
    """Open a site again at `free_at`, and bring forward the turns of those bonded to it."""
    world.sites[site].free_at, traffic.marks[site].bonds = free_at, 0
    slots, traffic.marks[site].waiters = wide(traffic.marks[site].waiters), 0
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        if is_bonded(world, terrain, traffic, site, slot):
            waiter = known(world.sites[known(world.links[site, slot])].occupant)
            entry = world.people[waiter]
            if entry.turn > free_at:
                schedule(world, waiter, max(free_at, entry.ready))


@helper
def is_bonded(world: World, terrain: Terrain, traffic: Traffic, site: int, slot: int) -> bool:
    """Whether the one who stands in a site's `slot` sleeps until that site is free."""
    beside = known(world.links[site, slot])
    return bool(traffic.marks[beside].bonds >> terrain.spots[site].back[slot] & 1)
