"""A priority queue for kernels, whose items are whole numbers with keys that may fall."""

from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array, helper, known, wide

UNSEEN, TAKEN = -1, -2  # places of the items that are not in the queue


class Heap(NamedTuple):
    """Each item is in it once at most, so it never has to grow."""

    items: Array
    keys: Array  # beside `items`
    place: Array  # by item: where it stands in `items`, or UNSEEN or TAKEN
    size: Array  # one number


def new_heap(count: int) -> Heap:
    """For the items from 0 to `count` - 1."""
    items, keys = np.empty(count + 1, np.int32), np.empty(count + 1, np.float32)
    return Heap(items, keys, np.full(count, UNSEEN, np.int32), np.zeros(1, np.int64))


@helper
def push(heap: Heap, item: int, key: float) -> None:
    """Add an item, or lower its key."""
    place = wide(heap.place[item])
    if place < 0:
        place = heap.size[0]
        heap.size[0] += 1
    while place > 0 and heap.keys[known((place - 1) >> 1)] > key:
        parent = known((place - 1) >> 1)
        _put(heap, place, known(heap.items[parent]), float(heap.keys[parent]))
        place = parent
    _put(heap, place, item, float(key))


@helper
def pop(heap: Heap) -> int:
    """Take the item with the lowest key."""
    first, size = known(heap.items[0]), known(heap.size[0] - 1)
    item, key, place = known(heap.items[size]), float(heap.keys[size]), wide(0)
    heap.size[0] = size
    while 2 * place + 1 < size:
        child = known(2 * place + 1)
        child += heap.keys[child + 1] < heap.keys[child]
        if heap.keys[child] >= key:
            break
        _put(heap, place, known(heap.items[child]), float(heap.keys[child]))
        place = child
    _put(heap, place, item, key)
    heap.place[first] = TAKEN
    return first


@helper
def _put(heap: Heap, place: int, item: int, key: float) -> None:
    heap.items[known(place)], heap.keys[known(place)], heap.place[item] = item, key, place
