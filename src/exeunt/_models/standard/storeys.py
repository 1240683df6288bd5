"""People know their own floor well, and the way on other floors only roughly.

Without this, a few centimetres between two stairs would add up over a tower's storeys, and send
whole floors to the farther one.
"""

import numpy as np

from exeunt._arrays import Floats
from exeunt._compiled import Array
from exeunt._lattice.lattice import NONE
from exeunt._lattice.layout import Kind, Layout

_VAGUENESS = 0.1  # ways on from a floor seem equal if they differ by less than this share


def overlooked_metres(layout: Layout, labels: Array) -> Floats:
    """By label of one field: how much of its route's length people do not mind."""
    leaving: dict[int, list[int]] = {}
    for number, joint in enumerate(layout.passages):
        for label, surface in enumerate(joint.surfaces, 2 * number):
            if joint.kind == Kind.JOINT and labels.onward[label] != NONE:
                leaving.setdefault(surface, []).append(label)
    metres = np.zeros(len(labels))
    for stairs in leaving.values():
        least = labels.beyond[stairs].min()
        metres[stairs] = np.minimum(labels.beyond[stairs] - least, _VAGUENESS * least)
    # A door takes the figure of the stair that it leads to, which has less beyond it.
    joints = {label for stairs in leaving.values() for label in stairs}
    for label in np.argsort(labels.beyond, kind="stable").tolist() if joints else ():
        if label not in joints and labels.onward[label] != NONE:
            metres[label] = metres[labels.onward[label]]
    return metres
