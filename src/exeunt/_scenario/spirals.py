"""The lines across a spiral stair, from its two ends and its turn."""

import cmath
import math

from shapely import LineString

_APART = 15  # degrees between two lines, at most
_PLAY = 10  # degrees by which the bottom may miss the end of the turn
_ASKEW = 30  # degrees by which an end may point past the centre, as real treads do a little


def spiral_lines(
    top: LineString, bottom: LineString, centre: tuple[float, float], turn: float
) -> list[LineString]:
    """From `top` to `bottom`, which come first and last."""
    hub = complex(*centre)
    (start, first), (stop, last) = _radial("top", top, hub), _radial("bottom", bottom, hub)
    miss = math.remainder(math.degrees(stop - start) - turn, 360)
    if abs(miss) > _PLAY:
        least = (turn + miss) % 360
        fitting = [round(least + 360 * laps) for laps in (-2, -1, 0, 1)]
        raise ValueError(
            f"a spiral.turn of {turn:g} degrees does not lead from top to bottom. Turns that do "
            f"are {', '.join(str(n) for n in fitting if n)} and so on, anticlockwise on the way "
            "down if positive. Give one of those, or move bottom."
        )
    count, between = math.ceil(abs(turn + miss) / _APART - 1e-6), []
    for share in (step / count for step in range(1, count)):
        rotation = cmath.rect(1, start + share * math.radians(turn + miss))
        ends = (hub + (a + share * (b - a)) * rotation for a, b in zip(first, last, strict=True))
        between.append(LineString([(end.real, end.imag) for end in ends]))
    return [top, *between, bottom]


def _radial(key: str, line: LineString, hub: complex) -> tuple[float, list[complex]]:
    """A line's bearing from the centre; and its inner and outer end, if that bearing were 0."""
    inner, *_, outer = sorted((complex(*point) - hub for point in line.coords), key=abs)
    bearing = cmath.phase(outer)
    ends = [end * cmath.rect(1, -bearing) for end in (inner, outer)]
    if len(line.coords) != 2 or abs(math.degrees(cmath.phase(ends[1] - ends[0]))) > _ASKEW:
        raise ValueError(
            f"{key} must be a straight line that points away from spiral.centre. "
            "Draw it from the newel to the rim, or move the centre."
        )
    return bearing, ends
