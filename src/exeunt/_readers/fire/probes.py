"""One probe for all the heads that have the same data."""

from collections.abc import Iterable

import numpy as np

from exeunt._arrays import Flags, Integers


def shared_probes(keys: Iterable[Integers], has_data: Flags) -> tuple[Integers, Integers]:
    """By head its probe or -1, and by probe one of its heads. Heads share if all keys agree."""
    heads = np.flatnonzero(has_data)
    first, number = heads[:1] * 0, np.zeros(len(heads), np.int64)
    for key in keys:
        distinct, rank = np.unique(key[heads], return_inverse=True)
        both = number * len(distinct) + rank
        _, first, number = np.unique(both, return_index=True, return_inverse=True)
    probe = np.full(len(has_data), -1)
    probe[heads] = number
    return probe, heads[first]
