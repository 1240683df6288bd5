"""Where lines cross, right to the last digit, so that equal gaps measure the same.

A number is carried as the sum of two floats (Dekker 1971).
"""

import numpy as np

from exeunt._arrays import Floats

_Sum = tuple[Floats, Floats]
_SPLITTER = 2.0**27 + 1


def crossing_points(lines: Floats, others: Floats) -> Floats:
    """For pairs of lines that are not parallel, each given as (line, end, xy)."""
    start, end, first, last = np.concatenate([lines, others], axis=1).transpose(1, 2, 0).copy()
    way, other_way = _sum(end, -start), _sum(last, -first)
    share = _quotient(_cross(_sum(first, -start), other_way), _cross(way, other_way))
    return _plus((start, 0 * start), _times(share, way))[0].T


def _cross(one: _Sum, other: _Sum) -> _Sum:
    high, low = _times(one, (other[0][::-1], other[1][::-1]))
    return _plus((high[0], low[0]), (-high[1], -low[1]))


def _sum(one: Floats, other: Floats) -> _Sum:
    total = one + other
    part = total - one
    return total, (one - (total - part)) + (other - part)


def _plus(one: _Sum, other: _Sum) -> _Sum:
    total, error = _sum(one[0], other[0])
    return _sum(total, error + (one[1] + other[1]))


def _times(one: _Sum, other: _Sum) -> _Sum:
    product, (a, b), (c, d) = one[0] * other[0], _halves(one[0]), _halves(other[0])
    error = ((a * c - product) + a * d + b * c) + b * d
    return _sum(product, error + (one[0] * other[1] + one[1] * other[0]))


def _quotient(one: _Sum, other: _Sum) -> _Sum:
    rough = one[0] / other[0]
    rest = _plus(one, _times((-rough, 0 * rough), other))
    return _sum(rough, rest[0] / other[0])


def _halves(value: Floats) -> _Sum:
    """Each has so few digits that their products are exact."""
    scaled = _SPLITTER * value
    high = scaled - (scaled - value)
    return high, value - high
