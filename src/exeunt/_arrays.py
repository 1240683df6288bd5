"""Names for the kinds of array in use."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]


def records(shape: int | tuple[int, ...], **fields: Any) -> Any:
    """Zeroed records, whose fields are attributes both in kernels and outside."""
    return np.zeros(shape, np.dtype(list(fields.items()), align=True)).view(np.recarray)
