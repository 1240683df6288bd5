"""What the standard model's kernels work on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._engine.local_view import Memory, View
from exeunt._lattice.lattice import SLOTS
from exeunt._models.shared.sorting import Sorting

LEVEL, UP, DOWN = 0, 1, 2  # the rows of a crowd's speeds
QUEUE_BINS = 32

SPOT = {
    "x": "f4",
    "y": "f4",
    "elevation": "f4",
    "effort": ("f4", 2),  # what a metre in plan counts in the fields: alone, and in a crowd
    "slowness": "f4",  # how much longer a metre in plan takes, by slope and slow zones
    "rest": ("f4", 2),  # seconds per metre of progress: on the level or going up, and going down
    "back": ("i1", SLOTS),  # by slot: the slot in which that neighbour has this site
    "is_flight": "?",
}
FIELD = {"first": "i8", "width": "i4", "is_for_crowds": "i4"}  # `width` routes to a site
WALKER = {
    "route": "i8",  # an index into Terrain.routes, or NONE
    "field": "i4",
    "queue_label": "i4",  # where they are counted as queuing, or NONE
    "next_review": "f4",
    "joined": "f4",  # when they first headed for that portal
    "speed": ("f4", 3),
    "crowded_until": "f4",
    "bulk": "f4",  # their headway at a meter, over the mean
    "last_site": "i4",
    "epoch": "i2",
    "changes": "i2",  # of mind
    "queue_bin": "i1",
    "climb": "i1",  # UP or DOWN: the way of their last step on a flight
    "swings_wide": "?",  # round corners, when in a crowd
}
MARK = {
    "delay": "f4",  # see `delays`
    "bonds": "u1",  # a bit for each slot whose site the occupant is waiting for
    "waiters": "u1",  # and for each whose occupant may be waiting for this one
}
TRACE = {"time": "f4", "dx": "f4", "dy": "f4"}  # the mean heading of those who have left a site


class Terrain(NamedTuple):
    """The same in every run."""

    spots: Array  # by site
    routes: Array
    fields: Array
    field_of: Array  # by epoch, goal and whether one is in a crowd
    labels: Array  # by field and label
    overlooked: Array  # likewise; see `storeys`
    epoch_ends: Array
    headway: Array  # by label: seconds between two people at full flow
    service: Array  # by label: the same, or the door's cap if that is slower
    outlook: View
    local_field: int  # the field that holds the view's routes
    caution: float
    restart: float
    queue_weight: float
    following: float
    has_goals: bool  # more than one


class Traffic(NamedTuple):
    """One run's own."""

    walkers: Array
    meters: Array  # by passage: when the next person may cross
    queues: Array  # by label: how many head there from within each distance
    traces: Array  # by site, where there are streams
    marks: Array  # by site
    sorting: Sorting
    memory: Memory
