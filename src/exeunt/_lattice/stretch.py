"""What a metre in plan counts at each site, so that the inside of a turn is no shortcut."""

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._lattice.layout import Surface


def stretches(
    surfaces: tuple[Surface, ...], surface: Integers, xy: Floats, links: Integers, heights: Floats
) -> Floats:
    """By site: length along the slope over length in plan."""
    stretch = np.array([own.stretch for own in surfaces], np.float32)[surface]
    windings = {n: own.winding for n, own in enumerate(surfaces) if own.winding}
    if not windings:
        return stretch
    per_rise = np.zeros(len(stretch))
    for number, winding in windings.items():
        on = slice(*np.searchsorted(surface, [number, number + 1]))
        stretch[on], per_rise[on] = winding.stretch_at(xy[on]), winding.length_per_rise
    # A link is straight, and so may pass nearer to the newel than either of its sites.
    winds = np.flatnonzero(per_rise)
    row, slot = np.nonzero(links[winds] >= 0)
    site, other = winds[row], links[winds[row], slot]
    length = np.maximum(np.hypot(*(xy[site] - xy[other]).T), 1e-3)
    needed = np.abs(heights[site] - heights[other]) * per_rise[site] / length
    # Half of a link to a floor is walked at the level pace, so the other half has all its treads.
    mean = (stretch[site] + stretch[other] * (per_rise[other] > 0)) / 2
    np.maximum.at(stretch, site, stretch[site] * needed / mean)
    return stretch
