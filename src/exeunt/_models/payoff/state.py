"""What the payoff model's kernel works on."""

from typing import NamedTuple

import numpy as np

from exeunt._compiled import Array
from exeunt._models.shared.conflicts import Claims
from exeunt._models.shared.sorting import Sorting
from exeunt._models.shared.ways import Ways

RINGS_TO_A_CELL = 16  # of the histograms of distance
BARRED = -1e20  # the direction of a step that cannot be taken; finite, since weights may be zero

CELL = {
    "direction": ("f4", 8),  # equation 1, by slot
    "steepest": "f4",  # the greatest of those, and of staying
    "half_disc": "f4",  # the count area through this cell, over the floor's area
    "ring": "i4",  # its bin in a histogram of distance, or NONE where there is no way
}
WALKER = {
    "target": "u4",  # the site chosen in this tick
    "slot": "u1",
    "chooses": "?",  # whether they have a way to walk
    "seeks": "?",  # whether that site is empty
    "pushes": "?",  # or another's
}
TALLY = dict.fromkeys(("inside", "seen", "seekers", "pushers"), "i8")


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    cells: Array  # by site and field
    count_field: Array  # by epoch and exit: the field in which people are counted, or NONE
    width_share: Array  # by epoch, goal and exit
    alpha: np.float32
    beta: np.float32
    gamma: np.float32


class State(NamedTuple):
    """One run's own. The tally says how much of each list of people is in use."""

    walkers: Array
    fields: Array  # by person
    payoffs: Array  # room for one person's, by slot
    claims: Claims
    sorting: Sorting
    distances: Array  # by site: the sum of the distances of those who have chosen it
    seekers: Array  # those who have chosen an empty cell
    pushers: Array  # and an occupied one
    inside: Array
    places: Array  # the sites of those inside
    within: Array  # by exit and ring: how many are no farther from it
    last_ring: Array  # by exit: where `within` ends
    tally: Array
