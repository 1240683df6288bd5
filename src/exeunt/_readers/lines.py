"""Straight lines in plan, as arrays of their two ends."""

import numpy as np

from exeunt._arrays import Floats


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def normal(directions: Floats) -> Floats:
    """Turned a quarter to the left."""
    return directions[..., ::-1] * (-1, 1)


def length(line: Floats) -> float:
    return float(np.hypot(*(line[1] - line[0])))


def direction(line: Floats) -> Floats:
    return np.asarray((line[1] - line[0]) / max(length(line), 1e-9))


def stretch(line: Floats, start: float, end: float) -> Floats:
    """Part of a line or of its continuation, by distances from its first point."""
    return np.asarray(line[0] + np.outer([start, end], direction(line)))


def seen_from(line: Floats, points: Floats) -> tuple[Floats, Floats]:
    """How far points lie along a line from its start, and how far to its left."""
    return (points - line[0]) @ direction(line), cross(direction(line), points - line[0])


def uncovered(line: Floats, pieces: Floats) -> list[tuple[float, float]]:
    """The stretches of a line beside which none of the pieces lies."""
    stretches, reached, end = [], 0.0, length(line)
    for first, last in sorted(np.sort(seen_from(line, pieces)[0], axis=1).tolist()):
        stretches.append((reached, min(first, end)))
        reached = max(reached, last)
    return [(a, b) for a, b in [*stretches, (reached, end)] if b - a > 1e-3]
