"""The density that bodies allow."""

import numpy as np

from exeunt._arrays import Floats

MOST_DENSITY = 8.0  # people per m²


def density_of(people: Floats, area: Floats | float) -> Floats:
    """People over area, or over the floor that their bodies cover if that is more.

    A place can hold the middles of more people than fit into it: they reach beyond it.
    """
    return np.asarray(np.minimum(people / area, MOST_DENSITY))
