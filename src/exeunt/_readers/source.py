"""A file's own lines, as `Plan.source` holds them."""

from collections.abc import Iterable

import numpy as np

from exeunt._arrays import Floats


def pieces_of(lines: Iterable[Floats]) -> Floats:
    """The straight pieces of lines that are given by their points."""
    lines = [line for line in lines if len(line)]
    points = np.concatenate([np.zeros((0, 2)), *lines])
    is_last = np.zeros(len(points), bool)
    is_last[np.cumsum([len(line) for line in lines], dtype=int) - 1] = True
    return np.stack([points[:-1], points[1:]], axis=1)[~is_last[:-1]]
