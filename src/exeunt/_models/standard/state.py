"""What the standard model's kernels work on."""

from typing import NamedTuple

from exeunt._compiled import Array
from exeunt._heap import Heap
from exeunt._lattice.lattice import SLOTS
from exeunt._models.shared.sorting import Sorting

LEVEL, UP, DOWN = 0, 1, 2  # the rows of a crowd's speeds
ALONE, IN_A_CROWD = 0, 1  # the columns of a spot's effort, and the tables of local routes
BY_SIGHT = 2  # the table of the strangers' routes
QUEUE_BINS = 32
MOMENTS = 32  # of a forecast; each lies its number squared, in seconds, ahead

SPOT = {
    "x": "f4",
    "y": "f4",
    "elevation": "f4",
    "effort": ("f4", 2),  # what a metre in plan counts in the fields
    "slowness": "f4",  # how much longer a metre in plan takes, by slope and slow zones
    "rest": ("f4", 2),  # seconds per metre of progress: on the level or going up, and going down
    "back": ("i1", SLOTS),  # by slot: the slot in which that neighbour has this site
    "is_flight": "?",
    "is_by_stair": "?",  # a site of a stair or its landings, or beside one
}
WALKER = {
    "route": "i4",  # an index into Terrain.routes, or NONE
    "field": "i4",  # that of their goal
    "queue_label": "i4",  # where they are counted as queuing, or NONE
    "came_by": "i4",  # the label of the last portal that they passed, or NONE
    "next_review": "f4",
    "joined": "f4",  # when they first headed for their portal
    "speed": ("f4", 3),
    "crowded_until": "f4",
    "spacing": "f4",  # their headway at a meter over the mean, if they are not slow
    "attachment": "f4",  # seconds that they would lose for the entrance; negative if not even none
    "left_exit": "i4",  # the label of the last exit from whose queue they turned, or NONE
    "left_until": "f4",  # and until when they expected to stand in that queue
    "last_site": "i4",
    "round_to_go": "f4",  # of their way round smoke, beyond the portal that they head for
    "presses_on_until": "f4",  # through smoke, having seen no better way
    "epoch": "i2",
    "changes": "i2",  # of mind
    "smoke_turns": "i1",  # how often they have turned from smoke
    "setbacks": "i1",  # and how often their way round has led no nearer
    "queue_bin": "i1",
    "climb": "i1",  # UP or DOWN: the way of their last step on a flight
    "swings_wide": "?",  # round corners, when in a crowd
    "is_on_a_detour": "?",  # the last portal was not that of the shortest way
    "is_for_zone": "?",  # and not yet for an exit
    "is_on_a_wish": "?",  # for an exit of their own, that they may still give up
    "is_undecided": "?",  # they have not yet weighed the ways out of this room
}
MARK = {
    "delay": "f4",  # see `delays`
    "bound_for": "u2",  # the `bonds.destination` of who last slept here
    "bonds": "u1",  # a bit for each slot whose site the occupant is waiting for
    "waiters": "u1",  # and for each whose occupant may be waiting for this one
}
METER = {
    "due": "f8",  # when the next person may cross
    "passed": "f4",  # when the last one did
    "label": "i4",  # and which way
    "found_shut": "f4",  # when someone who was bound for it first saw that it is, for good
    "pace": "f4",  # seconds for each of those who have lately had to stand before it
}
TRACE = {"time": "f4", "dx": "f4", "dy": "f4"}  # the mean heading of those who have left a site

TREAD = {
    "sites": "f4",  # how many someone who stands here takes up, on average; 0 off the stairs
    "merge": "i4",  # the landing on which a floor joins the stair, or NONE
}
CLIMBER = {
    "behind": ("i4", 2),  # the sites that they keep free, the last first
    "room": "f4",  # from 0 to 1: how readily they take a further one
    "stood": "f4",  # seconds before each of their last steps
    "merge": "i4",  # the landing on which they are counted, or NONE
    "joined": "i4",  # and the last at which they have had their turn
    "climbed": "f4",  # metres
    "fresh_speed": "f4",  # up
    "tiring": "f4",
}
MERGE = {  # the columns are those who come from the floor, and from a flight
    "people": "i4",
    "lead": "i4",  # of the first over the second
    "waiter": ("i4", 2),  # someone who was held at the landing's edge, or NONE
    "site": ("i4", 2),  # and where
    "queues_until": ("f4", 2),  # for as long as the one behind may take to get there
}

MANNER = {  # of those who head for a goal
    "queue_weight": "f4",  # against a second of walking, at the next portal
    "foresight": "f4",  # the same beyond it
    "doubt": "f4",  # the share of the hold-up that another way must gain
    "loyalty": "f4",  # and of the time spent on one's own
    "only_exit": "i4",  # its label, or NONE
    "wish": "i1",
    "knows_all": "?",  # every queue, whether in sight or not
    "keeps_exit": "?",
}
LEG = {  # from one portal to the next
    "start": "i4",
    "end": "i4",
    "length": "f4",
    "detour": "f4",  # metres that it adds to the shortest way
    "is_shortest": "?",
}
PROSPECT = {  # of someone who passes a portal
    "to_go": "f4",  # seconds; infinite if no way leads on
    "service": "f4",  # seconds for each person, at the tightest place from here on
    "next": "i4",  # the label of the portal after it
    "last": "i4",  # the label of the exit that it leads to
    "drift": "i4",  # how many more have turned to it than from it, since the forecast
}
EDITION = {"field": "i4", "count": "i4", "stale_at": "f8"}  # of a forecast; `count` of its `order`

MIND = {
    "row": "i4",  # of the stranger's memory; NONE for one who knows the way
    "sector": "i4",
    "target": "i4",  # the sector or exit that they want to see, or NONE
    "next_look": "f4",
    "follows_until": "f4",  # someone who knows the way
    "has_found": "?",  # a route to an exit in sight
}
FOOTFALL = {"stranger": "i4", "stranger_at": "f4", "guide_goal": "i4", "guide_at": "f4"}
BORDER = {  # from a sector to the one beside it, or to an exit
    "start": "i4",
    "end": "i4",
    "portal": "i4",  # its label, or NONE
    "x": "f4",
    "y": "f4",
    "length": "f4",  # from one viewpoint to the other
    "after": "f4",  # the part of that beyond the border
    "viewpoints": ("i4", 2),  # the sites at its start and end
    "is_doorway": "?",
    "stair": "i1",  # 1 along a stair towards the exits' level, and -1 away from it
}
TRIAL = {  # the best way to a node that a search has found
    "distance": "f4",
    "walked": "f4",  # the same from where the stranger stands
    "effort": "f4",
    "obstacles": "f4",  # shut doors and wrong stairs
    "first": "i4",  # border
    "is_by_stair": "?",
}


class Network(NamedTuple):
    """Portals, and the legs between them. Arrays are by field and label."""

    beyond: Array  # metres from the portal to the goal; infinite if no way leads there
    room_before: Array  # by label alone
    first_leg: Array  # where the legs that start there begin in `legs`
    first_feeder: Array  # and where those that end there begin in `feeders`
    legs: Array
    feeders: Array  # indices into `legs`


class Vistas(NamedTuple):
    """What strangers go by. Its nodes are sectors, and then exits. Empty if all know the way."""

    sector_of: Array  # by site
    first_border: Array  # by node
    borders: Array  # a route's label less `len(headway)` is its row
    first_seen: Array  # by sector
    seen: Array  # nodes
    passed_by: Array  # a bit for each node that nobody would look into


class Stairways(NamedTuple):
    """Empty without stairs."""

    treads: Array  # by site
    is_end: Array  # by label: whether it is the top or bottom of a stair
    busy: Array  # by merge: the people from whom it has enough to keep its stair full


class SmokeHabits(NamedTuple):
    """What smoke does to people. Where both laws of speed hold, the slower wins."""

    is_linear: bool  # Frantzich and Nilsson's law
    visibility_factor: float  # of Fridolf's; 0 if that does not hold
    is_avoided: bool


class Terrain(NamedTuple):
    """The same in every run."""

    spots: Array  # by site
    routes: Array  # each field's by site, and then those of each table
    first_route: Array  # by table and site: where its routes that end nearby begin
    field_kind: Array  # by field: ALONE or IN_A_CROWD
    field_of: Array  # by epoch, goal and kind
    network: Network
    vistas: Vistas
    stairways: Stairways
    manners: Array  # by goal
    in_sight: Array  # by local route for crowds: whether a queue at its end can be seen
    epoch_ends: Array
    headway: Array  # by label: seconds between two people at full flow
    nominal_speed: float
    caution: float
    hindrance: float
    restart: float
    following: float
    smoke: SmokeHabits
    has_timed_doors: bool
    has_one_goal: bool
    has_streams: bool  # whether people may be bound opposite ways


class Forecast(NamedTuple):
    """The hold-ups that lie ahead, for each goal. See `forecast`."""

    editions: Array  # by goal
    prospects: Array  # by goal and label
    delays: Array  # by goal, label and moment of passing: seconds that are lost further on
    order: Array  # by goal: labels, the nearest to the goal first
    shares: Array  # by leg: of those who pass its start
    counts: Array  # by label and moment: room to work in
    waits: Array  # likewise
    heap: Heap


class Strangers(NamedTuple):
    """What those who do not know the plan have learnt of it."""

    minds: Array  # by person
    seen: Array  # by stranger: a bit for each node
    visited: Array
    footfall: Array  # by sector: who was there last
    trials: Array  # by node: room to search in
    tried: Array
    heap: Heap


class Climbing(NamedTuple):
    """Who takes up what room on the stairs. Empty without any."""

    climbers: Array  # by person
    keeper: Array  # by site: who keeps it free behind them, or NONE
    merges: Array


class WaysRound(NamedTuple):
    """What those who have turned from smoke tell each other. Empty unless it is avoided."""

    found: Array  # by label: the optical depth from which someone turned on the way there
    onward: Array  # by goal and label: metres beyond the portal, and more for smoke on the way
    following: Array  # likewise: the label of the next portal, or NONE
    editions: Array  # by goal


class Traffic(NamedTuple):
    """One run's own."""

    walkers: Array
    meters: Array  # by passage
    queues: Array  # by label: how many head there from within each distance
    service: Array  # by label: seconds for each of this crowd, or the door's cap if that is slower
    mean_speed: float
    traces: Array  # by site, where there are streams
    marks: Array  # by site
    sorting: Sorting
    forecast: Forecast
    strangers: Strangers
    climbing: Climbing
    ways_round: WaysRound
