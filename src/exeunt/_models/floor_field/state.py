"""What the floor field model's kernel works on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._engine.local_view import Memory, View
from exeunt._models.floor_field.traces import Spread, Traces
from exeunt._models.shared.conflicts import Claims
from exeunt._models.shared.ways import Ways

WALKER = {
    "own_trace": "f8",  # what is left of it on `last_site`
    "seen_at": "i8",  # the tick at which that was so
    "lag": "f8",  # the part of a step that diagonals have run up
    "last_site": "i4",
    "last_slot": "i1",
    "slot": "i1",  # chosen in this tick, or NONE
}


class Rules(NamedTuple):
    """The same in every run."""

    ways: Ways
    spread: Spread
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
    weights: Array  # room for one person's: by slot, and last for staying
    claims: Claims
    traces: Traces
    memory: Memory
