"""What the gain model's kernel works on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._models.shared.ways import Ways

EQUAL = 1e-9  # gains, or values of a field, that differ by less


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    lower: Array  # by field and site: the slots that lead down it
    level: Array  # and those that lead to an equal value
    exits: Array  # by exit: its `throughput`, and the `cell_share` of one cell of its surroundings
    first_near: Array  # by site: where its part of `near` starts
    near: Array  # the exits in whose surroundings each site lies
    largest_distance: float
    w_distance: float
    w_density: float
    w_fragrance: float
    w_throughput: float


class State(NamedTuple):
    """One run's own."""

    fields: Array  # by person: the field of all their exits together
    walkers: Array  # by person: their `exit`, and the site at which they are `counted`
    crowds: Array  # by exit: how many are `around` it, and `heading` for it
    settled: Array  # by site: the `field` that all of a `goal` choose there, where nothing varies
    gains: Array  # room for one person's, by exit
    tally: Array  # one record: how many are `inside`, and how many have been `seen` to appear
