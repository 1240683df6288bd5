"""Chords that can hold nobody up, since narrower ones close by make a shorter cut."""

import math

import numpy as np

from exeunt._arrays import Flags
from exeunt._compiled import Array, kernel, known
from exeunt._heap import TAKEN, UNSEEN, Heap, new_heap, pop, push
from exeunt._lattice.chords import Chords
from exeunt._lattice.obstacles import previous_edges
from exeunt._lattice.walls import Places, Walls, wall_between

# What a metre of wall counts in such a cut. It keeps the floor between the two cuts small.
_ALONG_A_WALL = 0.3


def has_shortcut(chords: Chords, asked: Flags, walls: Walls) -> Flags:
    """For each chord that is `asked` about: whether a cheaper way leads from end to end."""
    if not asked.any():
        return asked
    count, (jambs, jamb_pieces) = len(asked), walls.jambs()
    points = np.vstack([chords.ends.reshape(-1, 2), jambs])
    pieces = np.concatenate([chords.pieces.ravel(), jamb_pieces])
    # Each end leads to the one before it on its wall, to the one after, and along its chord.
    beside, cost = np.zeros((len(points), 3), np.int64), np.full((len(points), 3), np.inf)
    order = np.lexsort((np.hypot(*(points - walls.starts[pieces]).T), pieces))
    pairs = np.stack([order, order[previous_edges(walls.ring[pieces[order]])]])
    beside[pairs[0], 0], beside[pairs[1], 1] = pairs[1], pairs[0]
    between = np.hypot(*(points[pairs[1]] - points[pairs[0]]).T)
    _cheapen_along_walls(walls.places(pieces, points), pairs, between)
    cost[pairs[0], 0] = cost[pairs[1], 1] = between
    beside[: 2 * count, 2] = np.roll(np.arange(2 * count), count)
    cost[: 2 * count, 2] = np.tile(chords.width, 2)
    result = asked.copy()
    _search(beside, cost, result, new_heap(len(points)), np.empty(len(points), np.int64))
    return result


@kernel
def _cheapen_along_walls(places: Places, pairs: Array, cost: Array) -> None:
    """Ends with no wall between them have an exit or a flight there, which counts in full."""
    for pair in range(len(cost)):
        wall = wall_between(places, pairs[0, pair], pairs[1, pair])
        if wall < math.inf:
            cost[pair] = _ALONG_A_WALL * wall


@kernel
def _search(beside: Array, cost: Array, asked: Array, heap: Heap, reached: Array) -> None:
    """Leave those chords `asked` whose far end is reached for less than their width."""
    for chord in range(len(asked)):
        count = 0
        if asked[chord]:
            push(heap, chord, 0.0)
        while heap.size[0]:
            spent = heap.keys[0]
            end = reached[count] = pop(heap)
            count += 1
            # Once the far end is found, the heap is only emptied.
            for way in range(3 if heap.place[beside[chord, 2]] == UNSEEN else 0):
                other, total = known(beside[end, way]), spent + cost[end, way]
                place = heap.place[other]
                is_nearer = place == UNSEEN or (place != TAKEN and total < heap.keys[place])
                if is_nearer and total < cost[chord, 2] - 1e-4:
                    push(heap, other, total)
        asked[chord] = heap.place[beside[chord, 2]] == TAKEN
        for index in range(count):
            heap.place[reached[index]] = UNSEEN
