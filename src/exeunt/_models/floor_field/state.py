"""What the floor field model's kernel works on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._engine.local_view import Memory, View
from exeunt._models.floor_field.traces import Spread, Traces
from exeunt._models.shared.conflicts import Claims
from exeunt._models.shared.sorting import Sorting
from exeunt._models.shared.ways import Ways

WALKER = {
    "moved_at": "i8",  # the tick in which they left `last_site`
    "lag": "f8",  # the part of a step that diagonals have run up
    "probability": "f8",  # of their choice
    "gained_at": "i8",  # the tick in which a stranger came `nearest` to the opening `label`
    "nearest": "f4",
    "label": "i4",
    "last_site": "i4",
    "last_slot": "i1",
    "free": "u1",  # the slots among which they choose
    "rank": "i1",  # of a stranger's route, or NONE
    "slot": "u1",  # the one chosen, or SLOTS for staying
}


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    spread: Spread
    own_trace: Array  # by age in steps: what is left of a trace where it was laid
    outlook: View
    k_static: float
    k_dynamic: float
    friction: float
    inertia_threshold: float  # infinite for no inertia
    diagonal_time: float  # in steps
    is_weighted: bool  # whether a claim counts by its probability
    is_drawn: bool  # or else the heaviest wins


class State(NamedTuple):
    """One run's own."""

    walkers: Array
    fields: Array  # by person
    weights: Array  # room for one person's options
    choosers: Array  # by number of free neighbours: who has their turn
    counts: Array  # and how many do
    seekers: Array  # room for those who choose to move
    claims: Claims
    sorting: Sorting
    traces: Traces
    memory: Memory
