"""The tables of a scenario file. docs/scenario.md describes each key."""

import itertools
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, field_validator, model_validator

from exeunt import _limits
from exeunt._scenario.fire import Fire
from exeunt._scenario.quantities import FASTEST, SLOWEST, Delay, FactorRange, ShareRange, Speed
from exeunt._scenario.shapes import Line, Lines, Places, Point, Shape
from exeunt._scenario.spirals import spiral_lines
from exeunt._scenario.table import Names, Number, Positive, Share, Table, Time, Times, Whole

FORMAT = 1
_ROUNDED_SHARES = 0.021  # six of 0.17 will do

# Keys of which a table has exactly one: setting one of them takes the others away.
ALTERNATIVES = {
    "floors": ("walkable", "map", "plan"),
    "exits": ("at", "area"),
    "groups": ("count", "density", "use", "positions", "people"),
}
# The keys of a floor that say how to read its plan.
READING_KEYS = (
    *("units", "scale", "layers", "crop", "offset", "page"),
    *("inside", "outside", "doorways", "guess_exits", "upper_storey"),
)
FLOOR_OPTIONS = (*READING_KEYS, "walls")  # all that must be known before a plan is read
BEARINGS = {"north": 0.0, "east": 90.0, "south": 180.0, "west": 270.0}


def _in_degrees(value: Any) -> Any:
    if isinstance(value, str) and value not in BEARINGS:
        raise ValueError(f"give {', '.join(BEARINGS)}, or degrees clockwise from north.")
    return BEARINGS[value] if isinstance(value, str) else value


Bearing = Annotated[Number, Field(ge=-360, le=360), BeforeValidator(_in_degrees)]
Shift = Annotated[Number, Field(ge=-100, le=100)]
Height = Annotated[Number, Field(ge=-10_000, le=10_000)]


class Floor(Table):
    """One storey, or `repeat` equal ones above each other."""

    walkable: Shape | None = None
    map: str | None = None
    plan: str | None = None
    rooms: tuple[Shape, ...] | None = None
    obstacles: tuple[Shape, ...] = ()
    walls: Lines | None = None
    elevation: Height = 0.0
    repeat: Annotated[Whole, Field(ge=1, le=_limits.FLOORS)] | None = None
    storey_height: Annotated[Height, Field(gt=0)] | None = None
    units: str | None = None
    scale: Positive | None = None
    layers: dict[str, Names] | None = None
    crop: tuple[Number, Number, Number, Number] | None = None
    offset: Point | None = None
    page: Annotated[Whole, Field(ge=1)] | None = None
    inside: Places | None = None
    outside: Places | None = None
    doorways: Lines | None = None
    guess_exits: bool | None = None
    upper_storey: bool | None = None
    traced: bool | None = None
    occupied: bool | None = None

    def is_read(self) -> bool:
        """Whether a map or a plan gives its outline."""
        return self.map is not None or (self.plan is not None and not self.traced)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.rooms or any(getattr(self, key) is not None for key in ALTERNATIVES["floors"]):
            self._exactly_one_of(*ALTERNATIVES["floors"])
        if self.traced and not self.rooms:
            raise ValueError("a traced plan is not read. Give rooms, or remove traced.")
        if (self.repeat is None) != (self.storey_height is None):
            raise ValueError("repeat and storey_height belong together. Give both or neither.")
        for key in (*READING_KEYS, "traced"):
            if getattr(self, key) is not None and self.plan is None:
                raise ValueError(f"{key} says how to read a plan file. Give plan, or remove {key}.")
        return self


class OnFloor(Table):
    """Something that lies on one floor."""

    floor: str | None = None


class Controlled(OnFloor):
    """An opening that may be capped, or shut for some time."""

    max_flow: Annotated[Number, Field(ge=1e-4)] | None = None
    opens: Times = ()
    closes: Times = ()
    closed: bool = False

    @model_validator(mode="after")
    def _check_times(self) -> Self:
        if set(self.opens) & set(self.closes):
            raise ValueError("it opens and closes at the same moment. Change one of the times.")
        changes = [time in self.opens for time in sorted(self.opens + self.closes)]
        if any(this == following for this, following in itertools.pairwise(changes)):
            raise ValueError("opens and closes must take turns. Add the missing time between them.")
        return self

    def open_periods(self) -> list[tuple[float, float]]:
        """When it is open. It starts open unless the first thing that it does is to open."""
        if self.closed:
            return []
        times = sorted(self.opens + self.closes)
        if not times or times[0] in self.closes:
            times.insert(0, 0.0)
        periods = zip(times[::2], [*times[1::2], float("inf")], strict=False)
        return [(start, end) for start, end in periods if start < end]

    def is_controlled(self) -> bool:
        """Whether it can hold anyone up."""
        return bool(self.max_flow or self.opens or self.closes or self.closed)


class Exit(Controlled):
    """A doorway in a wall, or an area in which people leave."""

    at: Point | None = None
    width: Positive | None = None
    area: Shape | None = None
    entrance: bool | None = None
    guessed: bool | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._exactly_one_of(*ALTERNATIVES["exits"])
        if self.at is not None and self.width is None:
            raise ValueError("a doorway needs its width. Add width, in metres.")
        if self.area is not None and self.width is not None:
            raise ValueError("an area has its own width. Remove width, or give at instead of area.")
        return self


class Door(Controlled):
    """A line at which crossings are counted, and perhaps controlled."""

    line: Line
    cut: bool | None = None


class Seats(OnFloor):
    """A block of rows, and the people who sit in them."""

    area: Shape
    facing: Bearing = 180.0
    pitch: Annotated[Number, Field(ge=0.3, le=10)] = 0.95
    depth: Annotated[Number, Field(ge=0.05, le=10)] = 0.45
    spacing: Annotated[Number, Field(ge=0.3, le=10)] = 0.55

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.depth >= self.pitch:
            raise ValueError(
                "the seats leave no way between the rows. Raise pitch, or lower depth."
            )
        return self


class Landing(Table):
    """A level part of a stair: the flight from above `arrives`, the one below `leaves`."""

    area: Shape
    arrives: Line
    leaves: Line
    winders: tuple[Line, ...] | None = None  # of the flight that leaves


class Spiral(Table):
    """How a flight winds round a newel."""

    centre: Point
    turn: Annotated[Number, Field(ge=-3600, le=3600)]  # degrees, anticlockwise on the way down


class Stair(Table):
    """Flights and landings between two floors, listed from the top down."""

    upper: str
    lower: str
    top: Line
    bottom: Line
    landings: tuple[Landing, ...] = ()
    closed: bool | None = None
    kind: Literal["stair", "ramp"] | None = None
    winders: tuple[Line, ...] | None = None  # lines across the first flight, where it winds
    spiral: Spiral | None = None

    def flights(self) -> list[list[Line]]:
        """The lines across each flight, from its upper end to its lower."""
        if self.spiral is not None:
            return [spiral_lines(self.top, self.bottom, self.spiral.centre, self.spiral.turn)]
        winders = [self.winders, *(landing.winders for landing in self.landings)]
        tops = [self.top, *(landing.leaves for landing in self.landings)]
        bottoms = [*(landing.arrives for landing in self.landings), self.bottom]
        return [
            [top, *(between or ()), bottom]
            for top, between, bottom in zip(tops, winders, bottoms, strict=True)
        ]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.spiral is not None and (self.winders or self.landings):
            raise ValueError(
                "a spiral is one flight, with no winders or landings. Remove those, or give "
                "each flight's winders instead of the spiral."
            )
        self.flights()
        return self


class Zone(OnFloor):
    """An area that is measured, and in which people may be slower."""

    area: Shape
    speed_factor: Annotated[Number, Field(ge=0.01, le=10)] = 1.0
    use: str | None = None
    people: Annotated[Whole, Field(ge=0, le=_limits.PEOPLE)] | None = None


class Person(Table):
    """A row of a people file."""

    x: Annotated[Number, Field(ge=-_limits.COORDINATE_METRES, le=_limits.COORDINATE_METRES)]
    y: Annotated[Number, Field(ge=-_limits.COORDINATE_METRES, le=_limits.COORDINATE_METRES)]
    t: Time | None = None
    speed: Annotated[Number, Field(ge=SLOWEST, le=FASTEST)] | None = None
    premovement: Time | None = None
    exit: str | None = None


class Group(OnFloor):
    """People who share a place, a population and a way to go."""

    count: Annotated[Whole, Field(ge=0, le=_limits.PEOPLE)] | None = None
    density: Annotated[Number, Field(ge=0, le=100)] | None = None
    use: str | None = None
    positions: tuple[Point, ...] | None = None
    people: tuple[Person, ...] | None = None
    area: Shape | None = None
    profile: str | None = None
    speed: Speed | None = None
    speed_up: Speed | None = None
    speed_down: Speed | None = None
    premovement: Delay | None = None
    exits: Annotated[Names, Field(min_length=1)] | None = None
    exit_choice: Literal["observed", "quickest", "nearest", "entrance"] = "observed"
    exit_shares: dict[str, Share] | None = None
    via: Names = ()
    arrive: tuple[Time, Time] | None = None
    familiarity: Share = 1.0
    model: dict[str, Any] = {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._exactly_one_of(*ALTERNATIVES["groups"])
        if self.area is not None and (self.positions is not None or self.people is not None):
            raise ValueError(
                "area is for count, density or use; these people have places. Remove it."
            )
        if self.arrive and self.arrive[0] > self.arrive[1]:
            raise ValueError("arrive ends before it starts. Write [from, until].")
        if self.arrive and any(person.t is not None for person in self.people or ()):
            raise ValueError("arrive and the people's column t exclude each other. Keep one.")
        return self

    def places(self) -> list[tuple[float, float]]:
        """Those of its `positions` or `people`."""
        return list(self.positions or [(person.x, person.y) for person in self.people or ()])

    def own_exits(self) -> list[str]:
        """For each row of `people`, its exit; '' where it has none."""
        return [person.exit or "" for person in self.people or ()]

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        if self.exit_shares is None:
            return self
        if abs((total := sum(self.exit_shares.values())) - 1) > _ROUNDED_SHARES:
            raise ValueError(f"exit_shares add up to {total:g}. Make them add up to 1.")
        if self.exit_choice in ("nearest", "entrance"):
            raise ValueError(
                f"exit_shares and exit_choice = '{self.exit_choice}' exclude each other. Keep one."
            )
        for name, share in self.exit_shares.items():
            if share and self.exits and name not in self.exits:
                raise ValueError(f"exit_shares has '{name}', which exits forbids. Add it there.")
        return self


class ModelChoice(Table):
    """The model's name and grid. The model checks the other keys, which are its parameters."""

    model_config = ConfigDict(extra="allow")

    name: str = "standard"
    cell_size: Annotated[Number, Field(ge=0.1, le=2)] | None = None
    grid_offset: tuple[Shift, Shift] = (0.0, 0.0)  # from the plan's south-west corner


class RunSettings(Table):
    """How often and for how long to run."""

    runs: Annotated[Whole, Field(ge=1, le=_limits.RUNS)] = 100
    seed: Annotated[Whole, Field(ge=0, lt=2**53)] = 0
    max_time: Annotated[Time, Field(gt=0)] = 86_400.0


class Unknowns(Table):
    """For `assess`: the 90 % range of each, in place of the one from the field data."""

    door_flow: FactorRange | None = None
    stair_flow: FactorRange | None = None
    speed: FactorRange | None = None
    premovement: FactorRange | None = None
    head_count: FactorRange | None = None
    habit: ShareRange | None = None


class Spec(Table):
    """A whole scenario. Once resolved it has no files, seats or repeats, and all has a floor."""

    format: Whole = FORMAT
    title: str | None = None
    building: str | None = None
    furniture: bool | None = None
    floors: dict[str, Floor]
    exits: dict[str, Exit] = {}
    doors: dict[str, Door] = {}
    stairs: dict[str, Stair] = {}
    seats: dict[str, Seats] = {}
    zones: dict[str, Zone] = {}
    groups: dict[str, Group] = {}
    fire: Fire | None = None
    model: ModelChoice = ModelChoice()
    run: RunSettings = RunSettings()
    unknowns: Unknowns = Unknowns()

    def controls(self) -> list[Controlled]:
        """The exits and then the doors, which are the first passages of a layout."""
        return [*self.exits.values(), *self.doors.values()]

    def has_entrance(self) -> bool:
        """Whether any exit is marked as one."""
        return any(exit_.entrance for exit_ in self.exits.values())

    def never_open(self) -> list[int]:
        """The numbers of those `controls` that are shut throughout."""
        return [number for number, door in enumerate(self.controls()) if not door.open_periods()]

    @model_validator(mode="before")
    @classmethod
    def _check_format(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and data.get("format", FORMAT) != FORMAT:
            raise ValueError(
                f"format: this version reads format {FORMAT}, not {data['format']!r}. "
                "Upgrade Exeunt, or correct the number."
            )
        return data

    @field_validator("floors")
    @classmethod
    def _check_floors(cls, floors: dict[str, Floor]) -> dict[str, Floor]:
        if not 1 <= len(floors) <= _limits.FLOORS:
            raise ValueError(f"there are {len(floors)} floors. Give 1 to {_limits.FLOORS}.")
        return floors
