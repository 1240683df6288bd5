"""Names for the kinds of array in use."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

_CACHE_LINE, _HUGE_PAGE = 64, 1 << 21  # bytes


def records(shape: int | tuple[int, ...], **fields: Any) -> Any:
    """Zeroed records, whose fields are attributes both in kernels and outside."""
    kind = np.dtype(list(fields.items()), align=True)
    size = kind.itemsize * (math.prod(shape) if isinstance(shape, tuple) else shape)
    # Few records then lie across two cache lines, and a large array gets huge pages throughout.
    boundary = _HUGE_PAGE if size > _HUGE_PAGE else _CACHE_LINE
    memory = np.empty(size + 2 * boundary, np.uint8)
    memory = memory[-memory.ctypes.data % boundary :][:size]
    memory[:] = 0
    return memory.view(kind).reshape(shape).view(np.recarray)


def filled(fill: Callable[[Integers], int], guess: int, columns: int) -> Integers:
    """The rows that a kernel finds. It writes as many as fit, and says how many there are."""
    rows = np.empty((guess, columns), np.int64)
    if (count := fill(rows)) > guess:
        fill(rows := np.empty((count, columns), np.int64))
    return rows[:count]
