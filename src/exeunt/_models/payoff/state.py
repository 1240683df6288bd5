"""What the payoff model's kernel works on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._models.shared.conflicts import Claims
from exeunt._models.shared.ways import Ways

RINGS_TO_A_CELL = 16  # of the histograms of distance


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    direction: Array  # equation 1, by field, site and slot
    ring: Array  # by field and site: its bin in a histogram, or NONE
    count_field: Array  # by epoch and exit: the field in which people are counted, or NONE
    width_share: Array  # by epoch, goal and exit
    floor_cells: int
    alpha: float
    beta: float
    gamma: float


class State(NamedTuple):
    """One run's own."""

    fields: Array  # by person
    slots: Array  # by person: chosen in this tick, or NONE
    payoffs: Array  # room for one person's: by slot
    claims: Claims
    roster: Array  # the first `tally.inside` are the people inside
    within: Array  # by exit and ring: how many are no farther from it
    last_ring: Array  # by exit: where `within` ends
    tally: Array  # one record: how many are `inside`, and how many have been `seen` to appear
