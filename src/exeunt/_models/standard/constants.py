"""The standard model's constants, each with its unit and source. docs/constants.md lists them."""

from typing import NamedTuple, TypeVar

JUDGEMENT = "judgement"
JUELICH = "judgement, with the Jülich experiments in view"
GRID = "judgement, so that the grid does not set the flow"
SFPE = "SFPE Handbook, hydraulic model"
FRANTZICH = "Frantzich and Nilsson (2003), as FDS+Evac has it"
FRIDOLF = "Fridolf and others (2019), method 3; at second hand"
ENTRANCES = "judgement, with the shares at entrances in view"

_Value = TypeVar("_Value", int, float, tuple[float, float])


class Entry(NamedTuple):
    """A line of the catalogue."""

    value: float | tuple[float, float]
    unit: str
    meaning: str
    source: str


CATALOGUE: dict[str, list[Entry]] = {}  # by subject


def _subject(title: str) -> None:
    CATALOGUE[title] = []


def _listed(value: _Value, unit: str, meaning: str, source: str) -> _Value:
    next(reversed(CATALOGUE.values())).append(Entry(value, unit, meaning, source))
    return value


_subject("Steps")
TICK = _listed(0.1, "s", "Turns within it come in random order", JUDGEMENT)
STALL = _listed(
    120.0, "s", "Without anyone getting nearer, after which a run has stalled", JUDGEMENT
)
FORWARD = _listed(0.25, "cosine", "The least directness of a step forward", JUDGEMENT)
SIDEWAYS = _listed(-0.2, "cosine", "The least directness of a step aside", JUDGEMENT)
DIRECTNESS = _listed(
    10.0, "per cosine", "What directness adds to the logarithm of a step's weight", JUELICH
)
IMPATIENCE = _listed(15.0, "1/s", "What the delay beyond a site takes from it", JUELICH)
WORTH_A_SIDESTEP = _listed(0.3, "s", "The delay that a step aside must save", JUDGEMENT)
SIDESTEP = _listed(0.7, "share", "Of its length, the least that a step counts", JUDGEMENT)
STANDSTILL = _listed(1.0, "s", "Standing, from which one starts again from rest", JUDGEMENT)
CLOSE_BEHIND = _listed(
    1.0, "s", "After a site's rest, for which whoever enters is close behind", JUDGEMENT
)
DELAY_LEARNING = _listed(0.3, "share", "The weight of the newest step in a site's delay", JUDGEMENT)
DELAY_FORESIGHT = _listed(
    0.96, "share", "What a delay counts one step further back; it reaches about 10 m", JUDGEMENT
)
DELAY_MEMORY = _listed(10.0, "s", "After which an unused site's delay counts half", JUDGEMENT)
LONGEST_SLEEP = _listed(4.0, "s", "For which someone who is blocked does not look round", JUDGEMENT)
HEMMED_IN_SLEEP = _listed(8.0, "s", "The same with no empty site around", JUDGEMENT)
SWINGING_WIDE = _listed(0.75, "share", "Of a crowd, who give wide corners a wide berth", JUDGEMENT)
CROWDED = _listed(0.5, "s", "The delay ahead from which they do", JUDGEMENT)
CROWD_MEMORY = _listed(15.0, "s", "For which they go on doing so", JUDGEMENT)

_subject("Openings")
BODY = _listed(
    0.4,
    "m",
    "A person's room in a standing queue, each way",
    "Burstedde et al. 2001, after Weidmann 1993",
)
BODY_SHARE = _listed(0.25, "share", "Of a headway, the part that grows for the slow", JUDGEMENT)
SCATTER = _listed(
    0.6, "share", "Of the mean headway, over which people's own spread evenly", JUDGEMENT
)
CATCH_UP = _listed(
    1.0, "s", "The gap in those who reach it that a busy opening makes up for", JUDGEMENT
)
DOORWAY_DEPTH = _listed(1.25, "m", "Up to which an opening is a doorway", JUELICH)
PASSAGE_DEPTH = _listed(3.0, "m", "From which it is a long passage", JUELICH)
IN_A_WIDE_WALL = _listed(
    0.8, "share", "The narrowing from which people come from all sides", JUELICH
)
PASSAGE_LAYER = _listed(4 / 3, "times", "A doorway's boundary layer: that of a long passage", SFPE)
MOST_LOST = _listed(0.5, "share", "Of any width, the most that boundary layers take", JUDGEMENT)
MOST_LOST_IN_DESIGN = _listed(
    1 / 6,
    "share",
    "The same on the level under `design`",
    "judgement, with three drills' doors in view",
)
JUST_BEYOND = _listed(
    6, "sites", "Beyond an opening, within which someone is a `hindrance`", JUDGEMENT
)
LONGEST_NECK = _listed(5.0, "m", "In anything longer, people keep their ordinary gaps", JUELICH)
NECK_REACH = _listed(
    0.6, "times", "A shorter neck's length: how far from its meter people close up", GRID
)
NEAREST_FEED = _listed(0.3, "m", "From an opening, within which they close up no further", GRID)
CONVERGING_FLOW = _listed(1.2, "1/(m s)", "What a crowd brings towards one point", GRID)
LEAST_REACH = _listed(1.0, "m", "From an opening, within which people always close up", GRID)
MOST_REACH = _listed(5.0, "m", "From an opening, beyond which they never do", GRID)
LEAST_FEED = _listed(
    2.1, "1/(m s)", "The least that the floor can carry a metre from an opening", GRID
)
MOST_HEADROOM = _listed(
    3.0, "times", "An opening's capacity: the most that the floor before it carries", GRID
)
NARROW_FEED = _listed(
    6.0, "1/(m s)", "What that floor may carry up to the first of the next widths", GRID
)
NARROW_WIDTHS = _listed((1.0, 3.0), "m", "Between which that falls to nothing", GRID)
NECK_HEADROOM = _listed(
    (1.4, 2.0),
    "times",
    "Its capacity: what a neck's floor carries if it narrows nothing, and everything",
    GRID,
)

_subject("Stairs")
UP_SHARE = _listed(
    0.8, "share", "Of the flow down a stair, the flow up it", "IMO MSC.1/Circ.1533: 0.88 and 1.1"
)
FLIGHT_HEADROOM = _listed(
    1.25, "1/(m s)", "The `stair_capacity` at which a flight carries as much as level floor", GRID
)
STAIR_EFFORT = _listed(
    1.7,
    "times",
    "A level metre: what one of stair counts in a choice",
    "The profiles' speeds up and down",
)
MOST_MISJUDGED = _listed(
    0.2, "share", "Of a stair's length, the most that is put down to the grid and corrected", GRID
)
TREAD_REACTION = _listed(
    0.3, "s", "From one person's step on a stair to the follower's, at least", JUDGEMENT
)
HELD_ON_A_STAIR = _listed(
    0.4, "s", "Standing before a step, from which people keep their distance", JUDGEMENT
)
STAIR_LEARNING = _listed(0.3, "share", "The weight of the last step in that", JUDGEMENT)
MERGE_GAP = _listed(
    3.0, "s", "For which a stream waits for the next of the other, if that has a queue", JUDGEMENT
)
BUSY_LANDING = _listed(
    0.5, "1/m²", "The density on a landing from which streams take turns", JUDGEMENT
)
WIDE_STAIR = _listed(
    1.0, "m", "The width from which a queue closes up at the inner corner of a turn", GRID
)
NEWEL_REACH = _listed(0.8, "times", "The width beyond that: how far from the corner it does", GRID)
MERGE_LEAD = _listed(
    2,
    "people",
    "By which one stream onto a landing may get ahead of the other",
    "judgement; the even merge is from Boyce, Purser and Shields 2012",
)
MERGE_REACH = _listed(
    1.25, "times", "A flight's width: how far its landing reaches over the floor", JUDGEMENT
)
MERGE_LOOK = _listed(
    0.5, "s", "Between two looks of someone who lets the other stream go first", JUDGEMENT
)
FRESH_CLIMB = _listed(6.0, "m", "The height that people climb without tiring", JUDGEMENT)
TIRING_HEIGHT = _listed(
    10.0,
    "m",
    "Beyond that, over which they lose 63 % of what they will",
    "judgement, with Kretz et al. 2008 in view",
)
RAMP_LOSS = _listed(
    (0.55, 5.5),
    "share",
    "Of the level speed, lost on a ramp either way: times its slope, and times the slope squared",
    "fitted to about 4, 11 and 20 % uphill at 5, 10 and 15 %: Weidmann 1993, at second hand",
)

_subject("Counterflow")
LANE_KEEPING = _listed(
    12.0,
    "number",
    "What a settled oncoming lane takes from the logarithm of a step's weight",
    JUELICH,
)
LANE_LEARNING = _listed(
    0.3, "share", "The weight of the last person in a site's heading", JUDGEMENT
)
LANE_MEMORY = _listed(20.0, "s", "After which an unused site's heading counts half", JUDGEMENT)
KEEP_RIGHT = _listed(
    3.5,
    "times",
    "Its opposition: what a step to the right makes up for in an oncoming lane",
    JUELICH,
)
IN_PASSING = _listed(0.1, "share", "The opposition that holds nobody up", JUELICH)
LANE_IN_USE = _listed(
    3.0, "s", "After the last person, for which one gives way to a lane", JUDGEMENT
)
GIVING_WAY = _listed(0.5, "s", "Standing, before a step against a settled lane", JUELICH)
SQUEEZE = _listed(2.0, "times", "A free step: one past somebody", JUDGEMENT)
INSISTENCE = _listed(
    2.0, "s", "That both must have stood, before one passes who is bound elsewhere", JUDGEMENT
)
TURNABOUT = _listed(
    0.12, "share", "Of a headway, lost when someone goes the other way than the last", JUDGEMENT
)

_subject("Choice of way")
REVIEW = _listed(4.0, "s", "Between two looks at the other ways, on average", JUDGEMENT)
FIRST_CHOICE = _listed(0.5, "s", "What another way must gain on the shortest", JUDGEMENT)
RELUCTANCE = _listed(
    1.5, "s", "What it must gain on a chosen one, and again for each change so far", JUDGEMENT
)
VAGUENESS = _listed(0.05, "share", "Of the hold-up, which it must gain too", JUDGEMENT)
SECOND_THOUGHTS = _listed(
    3, "times", "That share: what is added at a portal for each change so far", JUDGEMENT
)
LOYALTY = _listed(
    0.07, "share", "Of the time spent on one's way, which another must gain too", JUDGEMENT
)
TURNING_BACK = _listed(10.0, "s", "What going back through the last portal must gain", JUDGEMENT)
NEWCOMER_BINS = _listed(
    2, "distance classes", "Behind their own, that a newcomer expects to be served", JUDGEMENT
)
FORECAST_LIFE = _listed(4.0, "s", "For which a forecast of the queues is used", JUDGEMENT)
FORECAST_MOMENT = _listed(9.0, "s", "Ahead, the moment by which it ranks the ways", JUDGEMENT)
OFF_THE_WAY = _listed(1.0, "s", "What any other way must gain on the shortest in it", JUDGEMENT)
AS_GOOD = _listed(3.0, "s", "Within which it spreads people over several ways", JUDGEMENT)

_subject("Choice as observed")
SEEN_QUEUE = _listed(
    0.45,
    "share",
    "Of a second of walking: what one in a queue counts",
    "Haghani, Sarvi and Rajabifard 2018: 0.54 m for each person, at a door of 1 m",
)
STAYING_PUT = _listed(
    0.25,
    "share",
    "Of the hold-up, and of the time spent so far, which another way must gain",
    "judgement, with RiMEA 11 in view",
)
ATTACHMENT = _listed(
    300.0, "s", "The mean loss that those who favour the entrance accept for it", ENTRANCES
)
PRESUMED_PATIENCE = _listed(
    10.0, "s", "The longer wait that they accept for one that is only presumed", JUDGEMENT
)
WORST_UNSEEN = _listed(
    120.0, "s", "The wait up to which an unseen way is taken to be as bad as one's own", JUDGEMENT
)
QUEUE_IN_SIGHT = _listed(100.0, "m", "Within which a queue can be judged", JUDGEMENT)
AT_THE_DOOR = _listed(
    5.0, "m", "Within which a door that is not in sight is found to be shut", JUDGEMENT
)
WORD_OF_MOUTH = _listed(1.0, "m/s", "At which the news of a shut exit spreads from it", JUDGEMENT)
PORTALS_IN_MIND = _listed(
    6, "portals", "Within which people know that a way only leads back to their room", JUDGEMENT
)
GETTING_NOWHERE = _listed(
    45.0,
    "s",
    "Standing still on a detour, after which one goes back to the shortest way",
    JUDGEMENT,
)
PACE_LEARNING = _listed(
    0.15, "share", "The weight of the last person in how fast a queue is seen to move", JUDGEMENT
)

_subject("Strangers")
LOOK = _listed(3.0, "s", "Between two looks from the same sector", JUDGEMENT)
ORIENTING = _listed(
    2.0, "s", "Standing: at first, and whenever a lone stranger must guess anew", JUDGEMENT
)
STRANGERS_PATIENCE = _listed(
    30.0, "s", "The wait at an exit that nobody would look for another to save", JUDGEMENT
)
IN_COMPANY = _listed(
    5.0, "s", "After someone was in a sector, for which they count as being there", JUDGEMENT
)
FOLLOWING_A_GUIDE = _listed(
    10.0, "s", "For which one keeps in sight someone who knows the way", JUDGEMENT
)
GOING_ALONG = _listed(0.7, "chance", "Of taking up the search of another stranger", JUDGEMENT)
WAY_OUT = _listed(
    -40.0,
    "m",
    "What speaks against an exit in sight; a second of waiting counts a metre",
    JUDGEMENT,
)
KEEPING_ON = _listed(-10.0, "m", "Against the place that one has set out to see", JUDGEMENT)
WHIM = _listed(8.0, "m", "Against any other place, by chance, at most", JUDGEMENT)
UNKNOWN_DOOR = _listed(20.0, "m", "Against a door, beside the walk to it", JUDGEMENT)
WRONG_STAIR = _listed(
    10000.0, "m", "Against a stair that leads away from the exits' level", JUDGEMENT
)
ONWARD = _listed(0.02, "share", "Of a metre back over old ground: what a new one counts", JUDGEMENT)
OWN_QUEUE = _listed(
    0.7, "share", "Of the wait at the portal that one heads for, which counts", JUDGEMENT
)

_subject("Smoke")
SMOKE_LOSS = _listed(
    0.057 / 0.706, "m", "Share of the speed that is lost for each 1/m of smoke", FRANTZICH
)
LEAST_SHARE_IN_SMOKE = _listed(0.1, "share", "Of the speed, which is always left", FRANTZICH)
FREE_VISIBILITY = _listed(3.0, "m", "From which nobody is slowed", FRIDOLF)
BLIND_LOSS = _listed(0.34, "1/s", "Speed that is lost for each metre less", FRIDOLF)
BLIND_SPEED = _listed(0.2, "m/s", "The least that smoke leaves", FRIDOLF)
SMOKE_SIGHT = _listed(30.0, "m", "Of a way, whose smoke counts", JUDGEMENT)
ROUND_A_BEND = _listed(
    1.15, "ratio", "Of a way to its chord, beyond which its smoke is out of sight", JUDGEMENT
)
SMOKE_DETOUR = _listed(
    100.0, "m", "That one would walk to save a unit of optical depth on a smoky way", JUDGEMENT
)
TURNS_FROM_SMOKE = _listed(2, "times", "After which one presses on", JUDGEMENT)
PRESSING_ON = _listed(
    15.0, "s", "For which someone who saw no better way does not look again", JUDGEMENT
)
SETBACKS = _listed(
    3, "doors", "That lead no nearer, after which a way round smoke is given up", JUDGEMENT
)
ON_THE_SHORTEST = _listed(
    5.0, "m", "By which a way round smoke may be longer, and still count as the shortest", JUDGEMENT
)
INTO_SMOKE = _listed(200.0, "m", "Against a stranger's way into thick smoke", JUDGEMENT)
