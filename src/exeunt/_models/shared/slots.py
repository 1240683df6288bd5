"""Sets of a site's eight links, each held as the bits of a number."""

import numpy as np

from exeunt._compiled import Array, helper, wide
from exeunt._engine.chance import one_of
from exeunt._engine.world import World
from exeunt._lattice.lattice import SLOTS

ALL_SLOTS, STRAIGHT_SLOTS = 0b11111111, 0b01010101

MEMBERSHIP = np.arange(1 << SLOTS)[:, None] >> np.arange(SLOTS) & 1  # by set and slot
_COUNTS = MEMBERSHIP.sum(axis=1).astype(np.uint8)
_MEMBERS = np.sort(np.where(MEMBERSHIP, np.arange(SLOTS), SLOTS)).astype(np.uint8)
_MEMBERS = np.pad(_MEMBERS, ((0, 0), (0, 1)), constant_values=SLOTS)


def slot_sets(flags: Array) -> Array:
    """From flags whose last axis is the slot."""
    return np.packbits(flags, axis=-1, bitorder="little")[..., 0]


@helper
def count_slots(slots: int) -> int:
    """How many there are."""
    return wide(_COUNTS[slots & ALL_SLOTS])


@helper
def nth_slot(slots: int, rank: int) -> int:
    """Counted from 0, in rising order. Past the last, it is SLOTS."""
    return wide(_MEMBERS[slots & ALL_SLOTS, rank])


@helper
def any_slot(world: World, slots: int) -> int:
    """One of them, all being equally likely."""
    return nth_slot(slots, one_of(world, count_slots(slots)))
