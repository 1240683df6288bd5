"""The state of one run, as kernels see it."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._fire.air import Air

# A person's status.
EXPECTED, INSIDE, OUT, FALLEN = 0, 1, 2, 3

# A run's status.
RUNNING, COMPLETE, TIMEOUT, STALLED, OVERCOME = 0, 1, 2, 3, 4
STATUS_NAMES = ("running", "complete", "timeout", "stalled", "overcome")

PERSON = {
    "site": "i4",
    "leg": "i4",  # an index into World.legs
    "bucket": "i4",  # on the agenda, or NONE
    "before": "i4",
    "after": "i4",
    "nearest": "f4",  # the least that has remained of the way
    "turn": "f8",  # when the next turn is due
    "ready": "f8",  # when the last step, or the pre-movement, ends
    "distance": "f8",
    "wait": "f8",
    "exit": "i4",
    "exit_changes": "i2",
    "status": "i1",
}
SITE = {
    "free_at": "f8",
    "occupant": "i4",
    # These two spare most steps a look into other tables.
    "crosses": "u1",  # a bit for each slot whose link has a crossing
    "is_sloped": "?",
}
CLOCK = {
    "tick": "i8",
    "tick_length": "f8",
    "now": "f8",  # the start of this tick
    "horizon": "f8",  # its end: what is due before this happens now
    "max_time": "f8",
    "patience": "f8",
    "last_progress": "f8",
    "remaining": "i8",  # people not yet out
    "appeared": "i8",  # people who are, or have been, inside
    "due": "i8",  # how many have their turn in this tick
    "turns": "i8",  # since the kernel last returned
    "moves": "i8",  # entries in the two logs
    "passes": "i8",
    "random_state": "u8",
    "status": "i1",
}
GATE = {
    "headway": "f8",  # the least time between two crossings
    "free_at": "f8",
    "first_period": "i4",  # its rows of World.periods
    "end_period": "i4",
    "is_counted": "?",
}
# Someone appears where `origin` is NONE, and is out at `end` where `leaves`.
MOVE = {
    "start": "f8",
    "end": "f8",
    "person": "i4",
    "origin": "i4",
    "site": "i4",
    "length": "f4",  # metres in plan
    "leaves": "?",
}
PASS = {"time": "f8", "person": "i4", "passage": "i4", "direction": "i1"}
DOSE = {
    "until": "f8",  # what they have breathed is counted up to this moment
    "toxic": "f8",
    "heat": "f8",
    "overcome_at": "f8",  # infinite until a dose reaches 1
    "without_toxic": "f8",  # seconds for which it was not known
    "without_heat": "f8",
    "gaps": "i4",  # all that they have met
}


class World(NamedTuple):
    """Models read all of this, and change it through the engine's functions."""

    links: Array
    exit_of: Array
    stretch: Array
    first_crossing: Array
    crossings: Array
    legs: Array
    periods: Array  # from and until, of each time that a passage is open
    entries: Array  # the sites at which groups may appear
    entry_range: Array  # by person: their part of `entries`
    premovement: Array
    clock: Array  # one record
    people: Array
    sites: Array
    gates: Array  # by passage
    agenda: Array  # by bucket and chain: the first person
    due: Array  # those whose turn it is, in random order
    appeared: Array  # the first `clock.appeared` are those people, in order of appearing
    entered: Array  # by person: when they appeared
    entry_site: Array  # by person: and where
    move_log: Array  # empty unless someone watches
    pass_log: Array
    air: Air
    doses: Array  # by person; empty without a fire, like the next
    left_at: Array  # by site: when anyone was last there
