"""The random stream of a run's movement: SplitMix64 (Steele, Lea and Flood 2014)."""

import numpy as np

from exeunt._compiled import helper
from exeunt._engine.world import World

_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIX, _SECOND_MIX = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)


@helper
def uniform(world: World) -> float:
    """A number from 0 up to, but not including, 1."""
    clock = world.clock[0]
    clock.random_state += _STEP
    bits = clock.random_state
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_MIX
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_MIX
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@helper
def one_of(world: World, count: int) -> int:
    """A whole number from 0 to `count` - 1."""
    return int(uniform(world) * count)
