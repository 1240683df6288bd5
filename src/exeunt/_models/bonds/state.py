"""What the bonds model's kernel works on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._models.shared.conflicts import Claims
from exeunt._models.shared.sorting import Sorting
from exeunt._models.shared.ways import Ways

TICKS_TO_A_UNIT = 2  # a diagonal step takes three halves
LEVEL, UP, DOWN = range(3)

WALKER = {
    "period": ("f8", 3),  # in ticks: on the level, up and down
    "lag": "f8",  # the part of a tick by which their last turn was really later
    "next_lag": "f8",  # and their next one is
    "group": "u4",
    "temper": "u4",  # which alpha they have
    "predicted": "i4",  # the site to which their last step, continued, leads; or NONE
    "bond": "i4",  # the site of their blocker, or NONE
    "slot": "i1",  # the last that they chose
}


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    appeal: Array  # by alpha, field, site and slot: the part of equation 5 that never changes
    factors: Array  # the rest, by group and by a cell's bits: 1 occupied, 2 predicted, 4 barred
    slowness: Array  # by site: a factor on the period
    elevation: Array
    friction: float
    diagonal_time: float


class State(NamedTuple):
    """One run's own."""

    walkers: Array
    fields: Array  # by person
    predictions: Array  # by site: how many people are expected there
    weights: Array  # room for one person's, by slot
    claims: Claims
    sorting: Sorting
    tally: Array  # one record: waiting `lists`, `conflicts` among them, and those `unresolved`
