"""Things that hang together."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from exeunt._arrays import Integers


def connected(count: int, one: Integers, other: Integers) -> Integers:
    """A number for each of so many things, the same for those that these pairs link."""
    graph = coo_array((np.ones(len(one)), (one, other)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def grouped(labels: Integers) -> list[Integers]:
    """The positions of each label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []
