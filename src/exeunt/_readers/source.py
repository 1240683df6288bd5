"""A file's own lines, as `Plan.source` holds them."""

from collections.abc import Iterable

import numpy as np

from exeunt._arrays import Floats


def pieces_of(lines: Iterable[Floats]) -> Floats:
    """The straight pieces of lines that are given by their points."""
    pieces = [np.stack([line[:-1], line[1:]], axis=1) for line in lines]
    return np.concatenate([np.zeros((0, 2, 2)), *pieces])
