"""Where a floor joins a full stair, the two streams take turns."""

from exeunt._compiled import helper, known, wide
from exeunt._engine.world import FALLEN, INSIDE, World
from exeunt._lattice.lattice import NONE
from exeunt._models.standard import constants
from exeunt._models.standard.routes import shortest_route
from exeunt._models.standard.state import Terrain, Traffic
from exeunt._processor import lowest_bit


@helper
def giving_way(
    world: World, terrain: Terrain, traffic: Traffic, person: int, ahead: int, free: int
) -> int:
    """The slots that lead onto a landing, if it is the turn of the other stream.

    Whoever wants to go there, and has no `free` slot or gives way, is noted as waiting.
    """
    site, onto, landing = known(world.people[person].site), wide(0), wide(NONE)
    slots = ahead | free
    while slots:
        slot, slots = lowest_bit(slots), slots & (slots - 1)
        entered = _entered(terrain, traffic, person, site, known(world.links[site, slot]))
        if entered != NONE:
            onto, landing = onto | 1 << slot, entered
    if landing == NONE:
        return 0
    merge, side = traffic.climbing.merges[landing], wide(terrain.spots[site].is_flight)
    other = merge.waiter[1 - side]
    is_awaited = other != NONE and world.people[other].site == merge.site[1 - side]
    is_awaited = is_awaited and world.people[other].status != FALLEN
    is_awaited |= world.clock[0].now < merge.queues_until[1 - side]
    is_busy = merge.people >= terrain.stairways.busy[landing]
    gives_way = is_awaited and is_busy and merge.lead * (1 - 2 * side) >= constants.MERGE_LEAD
    if gives_way or not free & onto:
        merge.waiter[side], merge.site[side] = person, site
    elif merge.waiter[side] == person:  # it is a door that holds them, if anything
        merge.waiter[side] = NONE
    return wide(onto * gives_way)


@helper
def count_merging(
    world: World, terrain: Terrain, traffic: Traffic, person: int, origin: int
) -> None:
    """Someone has stepped on from `origin`. A head start is not paid back."""
    entry, climber = world.people[person], traffic.climbing.climbers[person]
    now_on = terrain.stairways.treads[entry.site].merge if entry.status == INSIDE else NONE
    if climber.merge != NONE:
        traffic.climbing.merges[climber.merge].people -= 1
    if now_on != NONE:
        traffic.climbing.merges[now_on].people += 1
    climber.merge = now_on
    landing = _entered(terrain, traffic, person, origin, known(entry.site))
    if landing != NONE:
        climber.joined = landing
        merge = traffic.climbing.merges[landing]
        side = wide(terrain.spots[origin].is_flight)
        lead = merge.lead + 1 - 2 * side
        merge.lead = min(max(lead, -constants.MERGE_LEAD), constants.MERGE_LEAD)
        if climber.stood >= constants.HELD_ON_A_STAIR / 2:
            merge.queues_until[side] = world.clock[0].now + constants.MERGE_GAP


@helper
def _entered(terrain: Terrain, traffic: Traffic, person: int, origin: int, site: int) -> int:
    """The landing that a step leads onto, for someone who goes on by the stair; or NONE."""
    treads, field = terrain.stairways.treads, known(traffic.walkers[person].field)
    label = terrain.routes[shortest_route(terrain, field, site)].label
    landing, joined = treads[site].merge, traffic.climbing.climbers[person].joined
    is_new = landing != treads[origin].merge and landing != joined
    return wide(landing if is_new and terrain.stairways.is_end[label] else NONE)
