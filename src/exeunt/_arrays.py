"""Names for the kinds of array in use."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

_CACHE_LINE = 64  # bytes


def records(shape: int | tuple[int, ...], **fields: Any) -> Any:
    """Zeroed records, whose fields are attributes both in kernels and outside."""
    kind = np.dtype(list(fields.items()), align=True)
    size = int(np.prod(shape)) * kind.itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE  # so that few records lie across two lines
    return memory[start : start + size].view(kind).reshape(shape).view(np.recarray)
